import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bspline, ellipse, interp, intersection, path, plane, polyline, sphere } from "../../../src/index.ts";
import { laid, RAIL, randomRoad, surveyed } from "../../support/designs.ts";
import { near, range, refuses } from "../../support/near.ts";
import { noisy } from "../../support/noise.ts";
import { holdsCurve, holdsPoints, kindsOf } from "./holds.ts";

const FORMS = [
  {},
  { continuity: "curvature" },
  { kinds: ["line", "arc"] },
  { kinds: ["arc"] },
  { kinds: ["spiral"] },
  { kinds: ["line", "spiral"] },
  { kinds: ["arc", "spiral"], continuity: "curvature" },
];
const HOOK = laid([
  [30, 0, 0],
  [25, 1 / 20, 1 / 20],
  [20, 0, 0],
]);
const SQUARE = [
  [0, 0],
  [40, 0],
  [40, 30],
  [0, 30],
];
const outline = (each) =>
  SQUARE.flatMap((from, j) =>
    range(each, (i) => from.map((value, c) => value + ((SQUARE[(j + 1) % 4][c] - value) * i) / each)),
  );

test.each(FORMS)("a curve, and a hook with %o", (form) => {
  const wave = bspline([
    [0, 0],
    [3, 4],
    [6, -2],
    [9, 3],
    [12, 0],
  ]);
  holdsCurve(interp(wave).fitElements(5e-3, form), wave, 5e-3, form);
  const points = surveyed(HOOK, 120, 0);
  holdsPoints(interp(points).fitElements(0.01, form), points, 0.01, form);
});

test("any few points are passed in order, with no long way round", () => {
  const point = fc.tuple(fc.nat(20), fc.nat(20));
  const points = fc.uniqueArray(point, { minLength: 3, maxLength: 8, selector: String });
  const property = fc.property(
    points,
    fc.boolean(),
    fc.constantFrom(...FORMS),
    fc.constantFrom(1e-5, 0.01, 0.3),
    (ps, closed, form, tol) => {
      const fit = interp(ps, { closed }).fitElements(tol, form);
      holdsPoints(fit, ps, tol, form);
      expect(fit.length()).toBeLessThan(2.5 * polyline(closed ? [...ps, ps[0]] : ps).length());
    },
  );
  fc.assert(property, { numRuns: 25 });
});

test("a step in curvature gets a spiral that has some length", () => {
  const fit = interp(surveyed(laid(RAIL), 300, 0)).fitElements(1e-3, { continuity: "curvature" });
  expect(kindsOf(fit).filter((kind) => kind !== "spiral").length).toBeGreaterThanOrEqual(6);
  expect(Math.min(...fit.members.map((member) => member.length()))).toBeGreaterThan(0.01);
});

test("a gross error is passed within the tolerance, and leaves the radius alone", () => {
  const points = surveyed(HOOK, 200, 0.001).map(([x, y], i) => [x, i === 30 ? y + 0.5 : y]);
  const fit = interp(points).fitElements(0.005);
  holdsPoints(fit, points, 0.005);
  near(fit.elements().at(-2).startRadius, 20, 0.02);
});

test("a curve that all but has a cusp gets no curl between its samples", () => {
  const curve = bspline([
    [0, 0],
    [10, 8],
    [0.4, 8],
    [10, 0],
  ]);
  const fit = interp(curve).fitElements(0.01);
  holdsCurve(fit, curve, 0.01);
  near(fit.length(), curve.length(), 0.1);
});

test("a small fillet between long straights", () => {
  const part = path([0, 0]).lineTo([1000, 0]).arcTo([1001, 1]).lineTo([1001, 1000]);
  expect(kindsOf(interp(part).fitElements(1e-3))).toEqual(["line", "arc", "line"]);
  const eased = interp(part).fitElements(1e-3, { continuity: "curvature" });
  holdsCurve(eased, part, 1e-3, { continuity: "curvature" });
  expect(kindsOf(eased)).toEqual(["line", "spiral", "arc", "spiral", "line"]);
});

test.each(FORMS.slice(0, 3))("a long gap between points is not bridged by a bulge, with %o", (form) => {
  const points = [
    [0, 0],
    [9, 7],
    [20, 9],
    [31, 6],
    [280, 0],
    [290, -8],
    [301, -10],
    [312, -6],
  ];
  const offChords = (curve) => Math.max(...curve.sample(200).map((p) => polyline(points).closest(p).distance));
  const fit = interp(points).fitElements(1, form);
  holdsPoints(fit, points, 1, form);
  expect(offChords(fit)).toBeLessThan(2 * offChords(interp(points).fit(1)) + 6);
});

test("points that come back to the first give a closed path", () => {
  const points = surveyed(polyline(SQUARE).close().fillet(5), 300, 0.002).slice(0, -1);
  const fit = interp([...points, points[0]]).fitElements(0.006);
  holdsPoints(fit, [...points, points[0]], 0.006, { corners: 1 });
  expect([fit.isClosed, fit.params[0], fit.params.at(-1)]).toEqual([true, ...fit.domain]);
});

describe("corners and pins", () => {
  test.each([[[0, 25, 50, 75]], [45]])(
    "a noisy rectangle with the corners %o is four lines that meet where they cross",
    (corners) => {
      const points = noisy(outline(25), 1e-3);
      const fit = interp(points, { closed: true, corners }).fitElements(5e-3, { kinds: ["line"] });
      holdsPoints(fit, points, 5e-3, { corners: 4 });
      for (const [j, { start }] of fit.elements().entries()) near(start, SQUARE[j], 1.5e-3);
    },
  );

  test("corners that are not given are rounded within the tolerance", () => {
    const fit = interp(outline(40), { closed: true }).fitElements(0.05);
    holdsPoints(fit, outline(40), 0.05);
    expect(fit.members.length).toBe(8);
  });

  test("a curve keeps its corners, but a fine polyline is read as the curve that it stands for", () => {
    const part = path([0, 0]).lineTo([8, 0]).arcTo([10, 3], [8, 8]).curveTo([6, 9], [3, 4], [0, 7]).close();
    const fit = interp(part).fitElements(1e-3);
    holdsCurve(fit, part, 1e-3, { corners: 4 });
    for (const { point } of part.corners()) near(fit.closest(point).distance, 0);
    const strokes = polyline(surveyed(HOOK, 300, 0));
    expect(kindsOf(interp(strokes).fitElements(0.01))).toEqual(["line", "arc", "line"]);
  });

  test("a chamfer of a few tolerances keeps its corners, and lines alone keep all", () => {
    const edge = polyline([
      [0, 0],
      [10, 0],
      [10.03, 0.03],
      [10.03, 10],
    ]);
    for (const tolerance of [0.01, 0.1])
      expect(interp(edge).fitElements(tolerance, { kinds: ["line"] }).members.length).toBe(3);
    expect(kindsOf(interp(edge).fitElements(0.01))).toEqual(["line", "line", "line"]);
  });

  test("the plane goes through pinned points whose heights scatter", () => {
    const points = noisy(
      HOOK.sample(80).map(({ x, y }) => [x, y, 5]),
      5e-4,
    );
    const fit = interp(points, { pinned: [0, 79] }).fitElements(0.005);
    near(fit.start, points[0]);
    near(fit.end, points[79]);
  });

  test("pinned points are hit, and the other ends are free", () => {
    const points = surveyed(HOOK, 150, 0.002);
    const fit = interp(points, { pinned: [0, 70] }).fitElements(0.006);
    holdsPoints(fit, points, 0.006);
    for (const i of [0, 70]) near(fit.point(fit.params[i]), points[i]);
    expect([fit.params[0], fit.members.length]).toEqual([0, 3]);
    expect(fit.errors().at(-1).error).toBeGreaterThan(1e-5);
  });
});

describe("sources", () => {
  test.each([1e-9, 1, 1e12])("repeated points in a tilted plane, at a scale of %d", (scale) => {
    const tilted = HOOK.rotate(50, { axis: [1, 2, 3] }).scale(scale);
    const points = tilted.sample(90).flatMap(({ x, y, z }, i) => Array(i % 7 ? 1 : 2).fill([x, y, z]));
    const fit = interp(points).fitElements(1e-4 * scale);
    holdsPoints(fit, points, 1e-4 * scale);
    near(fit.members[1].radius / scale, 20, 1e-6);
  });

  test("heights that scatter a little give a level path, and count in the error", () => {
    const points = surveyed(HOOK, 80, 0).map(([x, y], i) => [x, y, i % 2 ? 7.002 : 6.998]);
    const fit = interp(points).fitElements(0.005);
    holdsPoints(fit, points, 0.005);
    near(fit.maxError, 0.002, 1e-6);
    expect([fit.bounds().min[2], fit.bounds().max[2]]).toEqual([7, 7]);
  });

  test("a function, and a curve that only a solver knows", () => {
    const fit = interp((t) => [3 * Math.cos(t), Math.sin(t)], [0, 2]).fitElements(1e-3);
    holdsCurve(fit, ellipse([0, 0], 3, 1).trim(0, 2), 1e-3);
    const [branch] = intersection(sphere([0, 0, 0], 5), plane([0, 0, 3], [0, 0, 1]));
    expect(branch.fitElements(1e-6).members.map(({ radius }) => radius)).toEqual([expect.closeTo(4, 7)]);
  });
});

test("attributes keep a fit, and what moves it is a plain path", () => {
  const fit = interp(HOOK.with({ units: "m", layer: "axis" })).fitElements(1e-3);
  const named = fit.with({ label: "A1", color: "red", startStation: 500 });
  expect([named.maxError, named.units, named.layer]).toEqual([fit.maxError, "m", "axis"]);
  expect(named.elements().map(({ station }) => station)).toEqual(
    [500, 530, 555].map((each) => expect.closeTo(each, 4)),
  );
  expect(String(fit)).toMatch(/^fit of 3 elements \(2 lines, 1 arc\) for a true curve/);
  for (const made of [fit.reverse(), fit.translate([1, 0]), fit.inUnits("mm"), fit.trim(0, 1), fit.byDistance()]) {
    expect(made.maxError).toBeUndefined();
  }
});

describe("bad input", () => {
  const points = surveyed(HOOK, 100, 0.002);
  const bestOf = (call) => {
    try {
      call();
    } catch ({ message }) {
      return Number(/best error[a-z ]* is ([\d.e-]*\d)/.exec(message)[1]);
    }
  };

  test.each([400, 20_000])("a tolerance below the noise of %i m of road gives the best error", (length) => {
    const road = laid(randomRoad(length, 3));
    const survey = noisy(surveyed(road, Math.ceil(road.length() / 2), 0), 0.001);
    const call = () => interp(survey).fitElements(1e-4);
    refuses(call, /below the noise of the points, which scatter by about (0\.001|9\.\de-4)/);
    near(bestOf(call), 0.0035, 0.001);
  });

  test("noise on a part of the points", () => {
    const exact = surveyed(HOOK, 600, 0);
    const mixed = [...exact.slice(0, 400), ...noisy(exact.slice(400), 0.01)];
    refuses(() => interp(mixed).fitElements(0.003), /below the noise/);
  });

  test("points in no plane", () => {
    const call = () => interp(range(80, (i) => [Math.cos(i / 4), Math.sin(i / 4), i / 100])).fitElements(0.01);
    refuses(call, /one plane.*leave out z/);
    near(bestOf(call), 0.39, 0.03);
  });

  test("kinds that cannot join as asked, unless one will do", () => {
    refuses(
      () => interp(points).fitElements(0.01, { kinds: ["line"] }),
      /lines cannot join with a common tangent.*best error is \d/,
    );
    const form = { kinds: ["line", "arc"], continuity: "curvature" };
    refuses(
      () => interp(points).fitElements(0.01, form),
      /lines and arcs cannot join with continuous curvature.*"spiral"/,
    );
    expect(kindsOf(interp(points.slice(0, 30)).fitElements(0.01, form))).toEqual(["line"]);
  });

  test.each([
    [{}, 0, {}, /tolerance is 0/],
    [{}, 1e-15, {}, /lost in the rounding/],
    [{}, 1, { kinds: [] }, /kinds/],
    [{}, 1, { kinds: ["clothoid"] }, /kinds\[0\]/],
    [{}, 1, { continuity: "G2" }, /continuity/],
    [{ degree: 5 }, 1, {}, /leave out degree/],
    [{ weights: points.map(() => 1) }, 1, {}, /leave out weights/],
    [{ tangents: points.map(() => [1, 0]) }, 1, {}, /leave out tangents/],
  ])("arguments, case %#", (form, tolerance, options, says) => {
    refuses(() => interp(points, form).fitElements(tolerance, options), says);
  });
});
