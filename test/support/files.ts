// What the tests of every file format share.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect } from "vitest";
import * as cs from "../../src/index.ts";

const zigzag = [
  [0, 0],
  [3, 0],
  [3, 4],
  [4, 4],
  [4, 12],
];
const slot = cs.path([0, 0]).lineTo([10, 0]).arcTo([10, 4]).curveTo([7, 6], [3, 2], [0, 4]).close();

/** One of every sort of curve, in the xy plane. */
export const FLAT_CURVES = {
  line: cs.line([1, 2], [4, 6]),
  lineString: cs.lineString(zigzag),
  polyline: cs.polyline(zigzag),
  polygon: cs.copious(63, zigzag),
  circle: cs.circle([1, 1], 2),
  arc: cs.arc({ center: [1, 1], radius: 2, from: 300, to: 420 }),
  backwards: cs.arc({ center: [1, 1], radius: 2, from: 100, to: -135 }),
  shallow: cs.arc([0, 0], [5, 1e-5], [10, 0]),
  wound: cs.arc({ center: [0, 0], radius: 1, to: 500 }),
  ellipse: cs.ellipse([5, 5], 300, 1000),
  skew: cs.arc({ center: [0, 0], u: [3, 0], v: [1, 2], from: 90, to: 405 }),
  spline: cs.bspline(zigzag),
  nurbs: cs.bspline(zigzag, { degree: 2, weights: [1, 2, 0.5, 3, 1], knots: [0, 1, 2, 3, 5, 6, 7, 8] }),
  ring: cs.bspline(zigzag, { closed: true }),
  spiral: cs.spiral({ start: [1, 1], heading: 20, length: 30, endRadius: -12 }),
  wave: cs.parametric((t) => [t, Math.sin(t)], [0, 7]),
  slot,
};

/** The same, and each of them tilted out of the plane. */
export const CURVES = [
  ...Object.values(FLAT_CURVES),
  ...Object.values(FLAT_CURVES).map((curve) => curve.rotate(50, { axis: [1, 2, 3], center: [1, 0, 2] })),
];

/** A function that names files in a folder which is removed after the tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "curvesmith-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** Whether another program is there to check our files. `.ci/run` installs them all, so in CI none may be missing. */
export function isInstalled(command, ...args) {
  const isThere = spawnSync(command, args, { input: "" }).status === 0;
  if (!isThere && process.env.CI) throw new Error(`${[command, ...args].join(" ")} fails, and CI needs it`);
  if (!isThere) console.warn(`Skipping the tests that need: ${[command, ...args].join(" ")}`);
  return isThere;
}

const JUNK = [
  "",
  "0",
  "-1",
  "9",
  "99999999",
  "1e308",
  "1e-320",
  "NaN",
  ".",
  ",",
  ";",
  " ",
  "\n",
  "H",
  '"',
  "[",
  "}",
  "<",
  "null",
];

/** What a text loads as, checked to be finite; nothing if it is refused with a CurveError. */
function soundGeometry(text, format) {
  let loaded;
  try {
    loaded = cs.parse(text, format);
  } catch (error) {
    if (error instanceof cs.CurveError) return undefined;
    throw error;
  }
  const count = loaded.leaves().length;
  const box = count > 0 ? loaded.bounds() : { min: [], max: [] };
  const measures = [loaded.length(), ...box.min, ...box.max];
  expect(measures.every(Number.isFinite)).toBe(true);
  return { count, measures: String(measures), faults: loaded.warnings.filter((note) => note.includes("left out:")) };
}

/**
 * Damaged copies of a text give a CurveError or sound geometry, and nothing else. Each outcome must occur, so that a
 * reader passes neither by refusing everything nor by ignoring what it reads.
 */
export function survivesDamage(text, format, numRuns = 600) {
  const edit = fc.tuple(fc.nat(text.length), fc.constantFrom("over", "number", "in", "cut"), fc.constantFrom(...JUNK));
  const apply = (old, [at, how, junk]) => {
    if (how === "cut") return old.slice(0, at) + old.slice(at + 10 * junk.length + 1);
    if (how === "number")
      return (
        old.slice(0, at) +
        old
          .slice(at)
          .replace(/\d[\d.]*/, (digits) =>
            format === "iges" ? junk.padStart(digits.length).slice(-digits.length) : junk,
          )
      );
    return old.slice(0, at) + junk + old.slice(how === "over" ? at + junk.length : at);
  };
  const whole = soundGeometry(text, format);
  expect(whole?.count ?? 0, "shapes in the undamaged text").toBeGreaterThan(0);
  expect(whole.faults, "faults in the undamaged text").toEqual([]);

  const outcomes = [];
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    outcomes.push(soundGeometry(edits.reduce(apply, text), format));
  });
  fc.assert(property, { numRuns: Math.max(numRuns, Number(process.env.RUNS ?? 0)) });

  const share = (holds) => outcomes.filter(holds).length / outcomes.length;
  // About three copies in four are refused. The bounds leave room for chance, since the edits differ from run to run.
  const refused = share((copy) => !copy);
  const loaded = share((copy) => copy?.count > 0);
  const changed = share((copy) => copy?.count > 0 && copy.measures !== whole.measures);
  const salvaged = share((copy) => copy?.count > 0 && copy.faults.length > 0);
  expect(refused, "the share of copies refused").toBeGreaterThan(0.5);
  expect(loaded, "the share of copies that load").toBeGreaterThan(0.1);
  expect(changed, "the share that load as other geometry").toBeGreaterThan(0);
  expect(salvaged, "the share that load with a bad entity left out").toBeGreaterThan(0);
}
