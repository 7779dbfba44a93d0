import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { survivesDamage } from "../../support/files.ts";
import { near } from "../../support/near.ts";
import { clothoid } from "./oracle.ts";

const geometry = (shape, length, [s, x, y, hdg] = [0, 0, 0, 0]) =>
  `<geometry s="${s}" x="${x}" y="${y}" hdg="${hdg}" length="${length}">${shape}</geometry>`;
const road = (plan, attributes = 'id="1"', rest = "") =>
  `<road ${attributes}><planView>${plan}</planView>${rest}</road>`;
const parse = (body) => cs.parse(`<OpenDRIVE>${body}</OpenDRIVE>`, "opendrive");
/** One element from (5, 7), heading north, where u is y − 7 and v is 5 − x. */
const north = (shape, length) => parse(road(geometry(shape, length, [0, 5, 7, Math.PI / 2])));
const placed = ([u, v]) => [5 - v, 7 + u];
const cubic = (range, [aU, bU, cU, dU], [aV, bV, cV, dV]) =>
  `<paramPoly3 ${Object.entries({ aU, bU, cU, dU, aV, bV, cV, dV, pRange: range })
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}="${value}"`))
    .join(" ")}/>`;

test.each([
  ["<line/>", "line", [30, 0]],
  ['<arc curvature="-0.2"/>', "arc", [5 * Math.sin(6), 5 * Math.cos(6) - 5]],
  ['<arc curvature="0"/>', "line", [30, 0]],
  ['<spiral curvStart="0.02" curvEnd="-0.05"/>', "spiral", clothoid(0.02, -0.05, 30)],
  ['<spiral curvStart="5e-10" curvEnd="5e-10"/>', "arc", [30, 450 * 5e-10]],
  ['<userData/><spiral curvStart="0" curvEnd="-0"/>', "line", [30, 0]],
])("%s", (shape, kind, end) => {
  const { members, warnings, units } = north(shape, 30);
  expect([members[0].members[0].kind, warnings, units]).toEqual([kind, [], "m"]);
  expect(members[0].length()).toBeCloseTo(30, 10);
  near(members[0].end, placed(end));
});

test("a poly3 ends where its arc length is the stated one", () => {
  // The length of v = 1 + u²/20 from 0 to 10.
  const [curve] = north('<poly3 a="1" b="0" c="0.05" d="0"/>', 5 * (Math.SQRT2 + Math.asinh(1))).members;
  near(curve.start, placed([0, 1]));
  near(curve.end, placed([10, 6]));
});

test("a paramPoly3 runs over its pRange, or else over the range that gives its length", () => {
  const [u, v] = [
    [1, 30, 2, -1],
    [2, 3, 4, 5],
  ];
  const length = cs.parametric((p) => [u, v].map(([a, b, c, d]) => a + p * (b + p * (c + p * d))), [0, 1]).length();
  const scaled = [u, v].map((terms) => terms.map((term, power) => term / length ** power));
  for (const shape of [
    cubic("normalized", u, v),
    cubic("arcLength", ...scaled),
    cubic(undefined, u, v),
    cubic(undefined, ...scaled),
  ]) {
    const {
      members: [curve],
      warnings,
    } = north(shape, length);
    expect(warnings).toEqual([]);
    near(curve.point(curve.t1 / 2), placed([16.375, 5.125]));
    near(curve.end, placed([32, 14]));
  }
  expect(north(cubic("normalized", ...scaled), length).warnings).toEqual([
    expect.stringMatching(/but its cubic is 0\.89/),
  ]);
});

test("elements go by s; empty ones are counted, short ones kept, and a jump is told", () => {
  const at = (s, length, y = 0) => geometry("<line/>", length, [s, s, y, 0]);
  const {
    members: [path],
    warnings,
  } = parse(road(at(20, 5, 2) + at(10, 10) + at(20, 0) + at(25, 1e-6, 2)));
  expect([path.startStation, path.members.length, path.start]).toEqual([10, 3, [10, 0, 0]]);
  expect(warnings).toEqual([
    'line 1, <road id="1">: there is a gap of 2 after member 1, at [20, 0]',
    "skipped 1 × geometry of no length",
  ]);
});

test("the label is the name, with the id where that is needed", () => {
  const roads = ['id="1" name="High St"', 'id="2" name=""', 'id="3" name="Ramp"', 'id="4" name="Ramp"'];
  const { members } = parse(roads.map((each) => road(geometry("<line/>", 1), each)).join(""));
  expect(members.map(({ label }) => label)).toEqual(["High St", "2", "Ramp (3)", "Ramp (4)"]);
});

test("all but the reference lines is counted, and the offset is not applied", () => {
  const profile = (a) => `<elevationProfile><elevation s="0" a="${a}" b="0.0" c="0" d="0"/></elevationProfile>`;
  const lanes = '<link><successor/></link><lanes><laneSection><line length="3"/></laneSection></lanes><objects/>';
  const roads = [0, 2].map((a) => road(geometry("<line/>", 1), `id="${a}"`, profile(a) + lanes)).join("");
  const loaded = parse(`<header><offset x="100" y="0" z="0" hdg="0"/></header>${roads}${road("")}<junction/>`);
  expect(loaded.bounds()).toEqual({ min: [0, 0, 0], max: [1, 0, 0] });
  expect(loaded.warnings).toEqual([
    "line 1, <offset>: the header's offset (x 100, y 0, z 0, hdg 0) is not applied",
    ...["2 × lanes", "1 × elevationProfile", "1 × road without geometry", "1 × junction"].map(
      (what) => `skipped ${what}`,
    ),
  ]);
});

test.each([
  ["<arc/>", 1, /line 1, <geometry>: it has no curvature/],
  ["<clothoid/>", 1, /it has no shape: one of line, arc/],
  ["<line/>", -1, /its length -1 is negative/],
  ["<line/>", "1,5", /"1,5" in length is not a number/],
  ['<spiral curvStart="0" curvEnd="1e9"/>', 1, /over 200000 times its smaller radius/],
  [cubic("unit", [0, 1, 0, 0], [0, 0, 0, 0]), 1, /pRange is "unit"/],
])("%s of length %s is refused", (shape, length, message) => {
  expect(() => north(shape, length)).toThrow(message);
});

test("another document is refused", () => {
  expect(() => cs.parse("<OpenSCENARIO/>", "opendrive")).toThrow(/the document is not <OpenDRIVE>/);
});

test("damage gives a CurveError or sound geometry", () => {
  const shapes = [
    "<line/>",
    '<arc curvature="0.1"/>',
    '<spiral curvStart="0.1" curvEnd="0"/>',
    '<poly3 a="0" b="0" c="0.1" d="0.01"/>',
    cubic("arcLength", [0, 1, 0, 0], [0, 0, 0.001, 0]),
  ];
  survivesDamage(
    `<OpenDRIVE>${road(shapes.map((shape, i) => geometry(shape, 9, [i, 2, 3, 0.5])).join(""))}</OpenDRIVE>`,
    "opendrive",
  );
});
