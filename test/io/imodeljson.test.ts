import * as itwin from "@itwin/core-geometry";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { imodeljson } from "../../src/io/imodeljson/format.ts";
import { CURVES, FLAT_CURVES, survivesDamage } from "../support/files.ts";
import { dist } from "../support/near.ts";

const read = (json) => cs.parse(JSON.stringify(json), "imodeljson");
const written = (thing) => JSON.parse(cs.serialize(thing, "imodeljson"));
const theirs = (json) => itwin.IModelJson.Reader.parse(structuredClone(json));
const pairs = (...numbers) => numbers.filter((_, i) => i % 2 === 0).map((x, i) => [x, numbers[2 * i + 1], 0]);
const FRACTIONS = [0, 0.13, 0.4, 0.77, 0.95, 1];
const SPIRALS = ["clothoid", "bloss", "biquadratic", "cosine", "sine"];
const POINTS = pairs(0, 0, 3, 1, 4, 5, 1, 7, -2, 4, -3, 1).map(([x, y], i) => [x, y, i % 3]);
const segment = { lineSegment: pairs(0, 0, 3, 4) };

/** iTwin's own `curveLength` takes a coarse rule on splines and ellipses, so its derivatives are summed finely. */
function theirLength(curve) {
  if (curve.children) return curve.children.reduce((sum, child) => sum + theirLength(child), 0);
  if (!curve.knotsRef && curve.curvePrimitiveType !== "arc") return curve.curveLength();
  const knots = curve.knotsRef ? [...new Set(curve.knotsRef)] : [0, 1];
  const breaks = knots.map((knot) => (knot - knots[0]) / (knots.at(-1) - knots[0]));
  const speed = (fraction) => curve.fractionToPointAndDerivative(fraction).direction.magnitude();
  let sum = 0;
  for (let i = 1; i < breaks.length; i++) {
    const h = (breaks[i] - breaks[i - 1]) / 400;
    for (let j = 0.5; j < 400; j++) {
      for (const side of [-1, 1]) sum += (h / 2) * speed(breaks[i - 1] + h * (j + side / Math.sqrt(12)));
    }
  }
  return sum;
}

function expectSamePoints(curve, other, tolerance = 1e-9) {
  for (const fraction of FRACTIONS) {
    const point = curve.point(curve.t0 + fraction * (curve.t1 - curve.t0));
    expect(dist(point, other.fractionToPoint(fraction).toArray())).toBeLessThan(tolerance);
  }
}

/** We read the JSON as iTwin does, and also what iTwin writes of it. */
function expectAgreement(json, tolerance) {
  const other = theirs(json);
  expectSamePoints(read(json).members[0], other, tolerance);
  const again = itwin.IModelJson.Writer.toIModelJson(other);
  expectSamePoints(read(again).members[0], other, tolerance);
}

describe("iTwin reads what we write", () => {
  test.each(CURVES.map((curve) => [curve.kind, curve]))("%s", (_, curve) => {
    const json = written(curve);
    expect(theirLength(theirs(json)) / curve.length()).toBeCloseTo(1, 7);
    const { members, warnings } = read(json);
    expect(warnings).toEqual([]);
    expect(members[0].length() / curve.length()).toBeCloseTo(1, 7);
    expect(dist(members[0].start, curve.start) + dist(members[0].end, curve.end)).toBeLessThan(1e-11);
  });

  test("the five collections, with unions within unions made one", () => {
    const ring = cs.parityRegion(cs.circle([0, 0], 5), cs.circle([0, 0], 2));
    const union = cs.unionRegion(ring, cs.unionRegion(FLAT_CURVES.polygon));
    const all = cs.bag(cs.path(FLAT_CURVES.line), FLAT_CURVES.slot, ring, union, cs.bag(FLAT_CURVES.arc));
    const other = theirs(written(all));
    const types = [other, ...other.children].map((child) => child.curveCollectionType);
    expect(types).toEqual(["bagOfCurves", "path", "loop", "parityRegion", "unionRegion", "bagOfCurves"]);
    expect(theirLength(other)).toBeCloseTo(all.length(), 8);
    const back = read(itwin.IModelJson.Writer.toIModelJson(other));
    expect(back.members.map((member) => member.kind)).toEqual(["path", "loop", "parityRegion", "unionRegion", "bag"]);
    expect(back.members[2].area()).toBeCloseTo(21 * Math.PI, 10);
    expect(Object.keys(written(back))).toEqual(["bagOfCurves"]);
  });

  test.each(SPIRALS)("%s spirals, trimmed, reversed, mirrored and tilted", (type) => {
    const whole = cs.spiral({ start: [4, 5], heading: 33, length: 80, startRadius: -300, endRadius: 45, type });
    const part = whole.trim(50, 71);
    for (const curve of [
      whole,
      part,
      part.reverse(),
      whole
        .trim(9, 60)
        .mirror({ normal: [1, 2, 3] })
        .scale(2),
    ]) {
      const json = written(curve);
      expect(json.transitionSpiral.type).toBe(type);
      expect(theirs(json).curveLength()).toBeCloseTo(curve.length(), 11);
      expectSamePoints(curve, theirs(json));
      expectSamePoints(read(json).members[0], theirs(json));
      expect(read(json).members[0].kind).toBe("spiral");
    }
  });

  test("points stand outside collections, where iTwin keeps them", () => {
    const json = written(cs.bag(cs.bag(cs.copious(2, POINTS), FLAT_CURVES.line), cs.copious(20, pairs(0, 0, 1, 1))));
    expect(theirs(json).map((item) => item.points?.length)).toEqual([undefined, 6, 2]);
    expect(read(json).members[1].vertices).toEqual(POINTS);
  });

  test("an empty bag, a flat arc and a tiny domain", () => {
    expect(read(written(cs.bag())).members).toEqual([]);
    expect(read(written(cs.arc({ center: [0, 0], u: [1, 0], v: [0, 0] }))).length()).toBeCloseTo(4, 9);
    const curve = cs.bspline(POINTS, { knots: [0, 0, 0, 0, 1, 2, 3, 3, 3, 3].map((knot) => knot * 1e-12) });
    expectSamePoints(curve, theirs(written(curve)));
  });
});

describe("we read what iTwin reads", () => {
  const ellipse = { center: { x: 1, y: 2 }, vectorX: [3, 0, 1], vectorY: { x: 1, y: 2, z: 0 } };
  test.each([
    { lineSegment: [{ x: 1, y: 2, z: 3 }, [4, 5]] },
    { arc: POINTS.slice(0, 3) },
    { arc: pairs(0, 0, 1, 1, 2, 2) },
    ...[[20, -100], { degrees: [10, 50] }, { radians: [1, 3] }, [30, 900], [40, 40]].map((sweepStartEnd) => ({
      arc: { ...ellipse, sweepStartEnd },
    })),
  ])("%j", (json) => expectAgreement(json));

  test("an arc by axes and radii", () => {
    const fields = { center: [1, 1], radiusX: 3, radiusY: 2, xyVectors: pairs(0, 5, -1, 1), sweepStartEnd: [0, 90] };
    const [arc] = read({ arc: fields }).members;
    expect(dist(arc.start, [1, 4, 0]) + dist(arc.end, [-1, 1, 0])).toBeLessThan(1e-14);
  });

  test.each([2, 3, 4, 5])("bcurves of order %i: open, periodic and legacy, plain and rational", (order) => {
    const rising = (count) => Array.from({ length: count }, (_, i) => i + (i % 2) / 3);
    const clamped = (count) => rising(count + order).map((_, i) => Math.max(order - 1, Math.min(count, i)));
    const weighted = POINTS.map((point, i) => [...point, 1].map((x) => x * (1 + i / 2)));
    for (const points of [POINTS, weighted]) {
      for (const knots of [clamped(6), clamped(6).slice(1, -1), rising(6 + order)]) {
        expectAgreement({ bcurve: { order, points, knots } });
      }
      expectAgreement({ bcurve: { order, points, closed: true, knots: rising(5 + 2 * order) } });
      const knots = [...Array(Math.floor(order / 2)).fill(-1), ...clamped(7), ...Array((order - 1) >> 1).fill(9)];
      expectAgreement({ bcurve: { order, points: [...points, points[0]], closed: true, knots } });
    }
  });

  test("interpolation curves with every option", () => {
    const flags = ["closed", "isChordLenKnots", "isColinearTangents", "isChordLenTangents", "isNaturalTangents"];
    const options = fc.record(
      {
        ...Object.fromEntries(flags.map((flag) => [flag, fc.constantFrom(0, 1)])),
        startTangent: fc.constantFrom([2, 1, 0], { x: 0, y: 0, z: 0 }),
        endTangent: fc.constant([0, -3, 1]),
      },
      { requiredKeys: [] },
    );
    const counts = fc.integer({ min: 2, max: 6 });
    const extras = fc.constantFrom(undefined, 0, 2, 3);
    const property = fc.property(options, counts, fc.boolean(), fc.boolean(), extras, (given, n, ring, twin, extra) => {
      const fitPoints = [...POINTS.slice(0, n), ...(ring ? [POINTS[0]] : [])];
      if (twin) fitPoints.splice(1, 0, POINTS[1]);
      // Where iTwin adds or drops the last point, it leaves given knots with the wrong period.
      const hasKnots = extra !== undefined && (ring ? n > 2 : !given.closed);
      const knots = Array.from({ length: fitPoints.length + 2 * (extra ?? 0) }, (_, i) => i + i ** 2 / 5);
      const json = { interpolationCurve: { ...given, fitPoints, knots: hasKnots ? knots : undefined } };
      expectSamePoints(read(json).members[0], theirs(json));
    });
    fc.assert(property, { numRuns: 1500 });
    expectAgreement({ interpolationCurve: { fitPoints: POINTS } });
    expectAgreement({ interpolationCurve: { fitPoints: [...POINTS, POINTS[0]], closed: true } });
  });

  const design = { startRadius: 200, endRadius: 50, startBearing: 30, endBearing: { radians: Math.PI / 6 + 1 } };
  const five = { origin: [1, 2, 3], ...design, length: 80 };
  test.each(SPIRALS)("%s spirals by any four values", (type) => {
    for (const missing of [...Object.keys(design), "length", "none"]) {
      const { [missing]: _, ...fields } = five;
      expectAgreement({ transitionSpiral: { ...fields, type } });
      expect(read({ transitionSpiral: { ...fields, type } }).warnings).toEqual([]);
    }
    for (const activeFractionInterval of [
      [0.2, 0.7],
      [0.9, 0.6],
      [-0.25, 1.25],
    ]) {
      expectAgreement({ transitionSpiral: { ...five, type, activeFractionInterval } }, 1e-7);
    }
  });

  test.each([
    { xyVectors: pairs(1, 1, 3, -2) },
    { zxVectors: POINTS.slice(1, 3) },
    {
      xyzVectors: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 1],
      ],
    },
    { yawPitchRollAngles: { yaw: 20, pitch: { radians: 0.4 }, roll: { degrees: -70 } } },
    { startBearing: { _degrees: 30 }, fractionInterval: [0.5, 1] },
    { startBearing: { _radians: Math.PI / 6 }, activeInterval: [0, 0.5] },
  ])("a spiral with %j", (more) => expectAgreement({ transitionSpiral: { ...five, ...more } }));

  test("a fifth value that disagrees is a warning", () => {
    expect(read({ transitionSpiral: { ...five, endBearing: 0 } }).warnings[0]).toMatch(/endBearing is 0°.*87\.29/);
  });
});

describe("trouble", () => {
  test("what is skipped is counted, and gaps stay", () => {
    const odd = [{ transitionSpiral: { type: "Viennese" } }, { sphere: {} }, { sphere: {} }, { path: [] }];
    const loaded = read([{ loop: [segment] }, ...odd]);
    expect(loaded.length()).toBe(5);
    expect(loaded.warnings).toEqual([
      expect.stringMatching(/^\[0\]\.loop: there is a gap of 5/),
      "skipped 1 × transitionSpiral of type Viennese",
      "skipped 2 × sphere",
      "skipped 1 × empty path",
    ]);
  });

  test("one bad entity is named, and the rest loads", () => {
    const bad = { bcurve: { order: 4, points: POINTS, knots: [0, 1] } };
    expect(read([segment, { path: [segment, bad] }]).warnings[0]).toMatch(/\[1\]\.path\[1\]\.bcurve.*2 knots.*10/);
    expect(() => read({ bagOfCurves: [{ path: [bad] }] })).toThrow(/2 knots/);
  });

  test.each([
    ['[\n{"arc":\n[[0,0],', /line 3: the JSON is cut short/],
    ['[\n{"lineString":[[0,0],\n[1,NaN],\n[2,2],[3,3],[4,4]]}]', /line 3: .*NaN/],
    ['[\n{"arc" 1}]', /line 2: it is not valid JSON/],
    ['{"bcurve":{"order":2,"points":[[0,0],[1,1]],"knots":[0,0,1e-320,1]}}', /bcurve.*too small to compute with/],
    ['{"bcurve":{"order":2,"points":[[0,0],[1,1,0,1e308]],"knots":[0,0,1,1]}}', /bcurve.*too large/],
    ['{"bcurve":{"order":2,"points":[[0,0],[1,1,0,0]],"knots":[0,0,1,1]}}', /points\[1\].*weight/],
    ["[[0,0],[1,1]]", /loadPoints/],
    ['{"lineSegment":[[0,0],[1e999,0]]}', /lineSegment\[1\]/],
    ['{"parityRegion":[{"path":[]}]}', /holds only loops/],
  ])("%j is refused", (text, message) => expect(() => cs.parse(text, "imodeljson")).toThrow(message));

  test.each([
    ["", "[", "]", ""],
    ["", '{"bagOfCurves":[', "]}", ""],
    ["", '{"path":[', "]}", ""],
    ['{"lineString":', "[", "]", "}"],
    ['{"arc":{"center":', '{"x":[', "]}", "}}"],
    ['{"transitionSpiral":{"type":', "[", "]", "}}"],
  ])("deep nesting of %s%s", (head, open, close, tail) => {
    const text = head + open.repeat(100_000) + close.repeat(100_000) + tail;
    expect(() => cs.parse(text, "imodeljson")).toThrow(cs.CurveError);
  });

  test("it is told from tables of points", () => {
    const tables = [POINTS, [{ x: 1, y: 2 }], { points: POINTS }, { path: POINTS }, { loop: [{ x: 1, y: 2 }] }, []];
    for (const json of tables) expect(imodeljson.reader.recognises(JSON.stringify(json))).toBe(false);
    const files = [segment, [[{ path: [segment] }]], { point: [1, 2] }, { loop: [] }, written(cs.bag())];
    for (const json of files) expect(imodeljson.reader.recognises(JSON.stringify(json, null, 2))).toBe(true);
  });

  test("damage gives a CurveError or sound geometry", () => {
    const { arc, nurbs, spiral, slot } = FLAT_CURVES;
    const fitted = { interpolationCurve: { fitPoints: POINTS, startTangent: [1, 0], knots: [0, 1, 2, 3, 4, 5] } };
    const shapes = [arc, nurbs, spiral.trim(3, 20), cs.parityRegion(slot)];
    survivesDamage(JSON.stringify([...shapes.map(written), fitted]), "imodeljson");
  });
});
