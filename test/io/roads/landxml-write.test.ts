import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { FLAT_CURVES, scratchFolder } from "../../support/files.ts";
import { readAlignments } from "./oracle.ts";

const path = scratchFolder();
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const written = (thing, options) => readAlignments(cs.serialize(thing, "landxml", options));
const tagsOf = (curve) => written(curve)[0].elements.map(({ tag }) => tag);
const warningsOf = (thing, options) => cs.save(path("a.xml"), thing, options).warnings;
const clothoid = (startRadius, endRadius, length = 60) =>
  cs.spiral({ start: [3, 4], heading: 20, length, startRadius, endRadius });

test("another reader finds every station of a design where it is, and so does ours", () => {
  const radius = fc.constantFrom(Infinity, 25, -25, 60, -80, 300, -1000);
  const parts = fc.array(fc.tuple(radius, radius, fc.integer({ min: 1, max: 200 })), { minLength: 1, maxLength: 5 });
  const property = fc.property(parts, fc.boolean(), fc.boolean(), (list, isMirrored, isReversed) => {
    let [start, heading] = [[512345, 4212345], 33];
    const members = list.map(([startRadius, endRadius, length]) => {
      const made = cs.spiral({ start, heading, length, startRadius, endRadius });
      [start, heading] = [made.end, heading + ((length / startRadius + length / endRadius) * 90) / Math.PI];
      return made;
    });
    const placed = isMirrored ? cs.path(...members).scale([1, -1, 1]) : cs.path(...members);
    const road = (isReversed ? placed.reverse() : placed).with({ startStation: -50 });
    const text = cs.serialize(road, "landxml");
    const [theirs] = readAlignments(text);
    const {
      members: [ours],
      warnings,
    } = cs.parse(text, "landxml");
    expect([warnings, warningsOf(road)]).toEqual([[], []]);
    expect(theirs.length).toBeCloseTo(road.length(), 7);
    for (const { station, length, at, end } of theirs.elements) {
      expect(apart(at(length), end)).toBeLessThan(1e-7);
      const place = { station: station + 0.4 * length };
      expect(apart(at(0.4 * length), road.point(place))).toBeLessThan(1e-7);
      expect(apart(ours.point(place), road.point(place))).toBeLessThan(1e-7);
    }
  });
  fc.assert(property);
});

test("a spiral is written as what LandXML can state", () => {
  expect(tagsOf(clothoid(100, 300))).toEqual(["Spiral"]);
  expect(tagsOf(clothoid(100, 100))).toEqual(["Curve"]);
  expect(tagsOf(clothoid(Infinity, Infinity))).toEqual(["Line"]);
  expect(tagsOf(clothoid(-1e12, 50))).toEqual(["Spiral"]);
  expect(tagsOf(clothoid(Infinity, 8))).toEqual(["Spiral", "Spiral"]);
  const parts = written(clothoid(100, -300))[0].elements;
  const stated = parts.map(({ node }) =>
    ["rot", "radiusStart", "radiusEnd", "length"]
      .map((name) => node.getAttribute(name))
      .map((text) => (Number(text) ? Number(Number(text).toFixed(9)) : text)),
  );
  expect(stated).toEqual([
    ["ccw", 100, "INF", 45],
    ["cw", "INF", 300, 15],
  ]);
});

test("PI is where a spiral's tangents meet", () => {
  const curve = clothoid(200, 40).trim(10, 50);
  const [{ place }] = written(curve)[0].elements;
  for (const t of curve.domain) {
    const [[x, y], [dx, dy], pi] = [curve.point(t), curve.tangent(t), place("PI")];
    expect((pi[0] - x) * dy - (pi[1] - y) * dx).toBeCloseTo(0, 11);
  }
});

test.each(["bloss", "biquadratic", "cosine", "sine"])(
  "a whole %s spiral keeps its type, and a part is fitted",
  (type) => {
    const whole = cs.spiral({ start: [0, 0], length: 80, endRadius: -100, type }).reverse();
    const [back] = cs.parse(cs.serialize(whole, "landxml"), "landxml").members[0].members;
    expect([back.type, warningsOf(whole)]).toEqual([type, []]);
    expect(apart(back.point(30), whole.point(30))).toBeLessThan(1e-11);
    expect(warningsOf(whole.trim(0, 50), { tol: 0.01 })).toEqual([expect.stringMatching(/cannot state exactly/)]);
  },
);

test.each([
  ["JapaneseCubic", "japaneseCubic"],
  ["Czech", "japaneseCubic"],
  ["AustralianRailCorp", "japaneseCubic"],
  ["HalfCosine", "sineHalfWave"],
  ["Arema", "clothoid"],
])("a %s spiral is written as %s", (type, spiType) => {
  const transitionSpiral = { type, origin: [1, 2, 0], startBearing: 30, startRadius: 0, endRadius: -300, length: 100 };
  const [entry] = cs.parse(JSON.stringify({ transitionSpiral }), "imodeljson").members;
  for (const [curve, rot] of [
    [entry, "cw"],
    [entry.reverse(), "ccw"],
    [entry.scale([1, -1, 1]), "ccw"],
  ]) {
    const text = cs.serialize(curve, "landxml");
    expect(text).toContain(`rot="${rot}" spiType="${spiType}"`);
    const back = cs.parse(text, "landxml");
    expect(back.warnings).toEqual([]);
    expect(cs.deviation(back.members[0], curve).max).toBeLessThan(spiType === "clothoid" ? 1e-4 : 1e-11);
  }
});

test("an arc over half a turn is one element, and a circle is two", () => {
  expect(tagsOf(FLAT_CURVES.backwards)).toEqual(["Curve"]);
  expect(tagsOf(FLAT_CURVES.circle)).toEqual(["Curve", "Curve"]);
});

const tilted = ["line", "backwards", "spiral"].map((name) => FLAT_CURVES[name].rotate(50, { axis: [1, 2, 3] }));

test.each([...Object.values(FLAT_CURVES), ...tilted].map((curve, i) => [curve.kind, i, curve]))(
  "the plan of a %s (%i) is written within the tolerance, with no gap",
  (_, __, curve) => {
    const { min, max } = curve.bounds();
    const tol = 1e-3 * apart(min, max);
    const plan = curve.transform([
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 0, 0],
    ]);
    let end = plan.start;
    for (const { at, length } of written(curve, { tol })[0].elements) {
      expect(apart(at(0), end)).toBeLessThan(1e-4 * tol);
      expect(plan.closest(at(0.4 * length)).distance).toBeLessThanOrEqual(tol);
      end = at(length);
    }
    expect(apart(plan.end, end)).toBeLessThan(1e-4 * tol);
  },
);

test("a fitted stretch meets its neighbours without a kink", () => {
  const road = cs.path([0, 0]).lineTo([100, 0]).curveTo([150, 0], [200, 30], [200, 100]).lineTo([200, 150]);
  const [back] = cs.parse(cs.serialize(road, "landxml", { tol: 0.01 }), "landxml").members;
  for (const { gap, angle } of back.continuity()) expect(Math.max(gap, Math.abs(angle))).toBeLessThan(1e-6);
  expect(cs.deviation(back, road).max).toBeLessThanOrEqual(0.01);
});

test("a helix, whose plan lies on itself, keeps its length", () => {
  const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t], [0, 15]);
  expect(written(helix, { tol: 1e-3 })[0].length).toBeCloseTo(15, 6);
});

test("names differ, and stay text", () => {
  const labels = ["A", "A", undefined, "A 2", '"><b>&\u0001', "Alignment 1"];
  const curves = labels.map((label) => FLAT_CURVES.line.with({ label }));
  expect(written(curves).map(({ name }) => name)).toEqual(["A", "A 3", "Alignment 2", "A 2", '"><b>&', "Alignment 1"]);
  expect(warningsOf(curves)).toEqual(['the line "A": it is named "A 3", since names must differ']);
});

test("whatever is dropped or approximated is told", () => {
  const { line, circle, wave } = FLAT_CURVES;
  const things = [
    line.translate([0, 0, 7]),
    wave,
    cs.line([0, 0, 0], [0, 0, 0]),
    cs.copious(2, [[0, 0]]),
    cs.parityRegion(circle.close()).with({ hidden: true, layer: "Cut" }),
  ];
  expect(warningsOf(things, { tol: 0.01 })).toEqual([
    "a region is written as its outlines alone",
    "hidden shapes are written like the others",
    "layers and colours are dropped",
    'the alignment "Alignment 1": only its plan is written; its z, 7, is dropped',
    expect.stringMatching(
      /^the alignment "Alignment 2": what LandXML cannot state exactly is written as \d+ elements within 0.01;/,
    ),
    "skipped 1 × point set or annotation",
    "skipped 1 × curve of no length in the plan",
  ]);
});

test("what cannot be written is refused", () => {
  expect(() =>
    written([
      [0, 0],
      [1, 1],
    ]),
  ).toThrow(/these are points; save interp/);
  expect(() => written(FLAT_CURVES.line.with({ units: "yard" }))).toThrow(/no unit "yard".*inUnits/);
  expect(() => written(FLAT_CURVES.wave, { tol: 1e-15 })).toThrow(/cannot be fitted closer than/);
  expect(() => written(FLAT_CURVES.line, { tol: 0 })).toThrow(/serialize: tol/);
  expect(() => cs.serialize(FLAT_CURVES.line, "opendrive")).toThrow(/the format is "opendrive"/);
});

test("every other format warns that it drops a start station", () => {
  const road = cs.line([0, 0], [100, 0]);
  for (const name of ["a.dxf", "a.igs", "a.svg", "a.imjs", "a.csv"]) {
    const warningsAt = (startStation) => cs.save(path(name), cs.bag(road.with({ startStation }))).warnings;
    expect(warningsAt(1200)).toEqual([expect.stringContaining("start stations are dropped")]);
    expect(warningsAt(0)).toEqual([]);
  }
  expect(warningsOf(road.with({ startStation: 1200 }))).toEqual([]);
});
