import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circle, interp, polyline } from "../../../src/index.ts";
import { kindOf, laid, RAIL, randomRoad, seededUniform, surveyed } from "../../support/designs.ts";
import { near, range } from "../../support/near.ts";
import { noisy } from "../../support/noise.ts";
import { holdsCurve, holdsPoints, kindsOf } from "./holds.ts";

const BEND = [
  [120, 0, 0],
  [60, 0, 1 / 200],
  [150, 1 / 200, 1 / 200],
  [60, 1 / 200, 0],
  [120, 0, 0],
];

/** The fit has the design's kinds, and its radii within a share of them. */
function isDesign(fit, pieces, share) {
  expect(kindsOf(fit)).toEqual(pieces.map(kindOf));
  for (const [j, { startRadius, endRadius }] of fit.elements().entries()) {
    const [, from, to] = pieces[j];
    near(1 / startRadius, from, share * Math.abs(from));
    near(1 / endRadius, to, share * Math.abs(to));
  }
}

test("a random road comes back from a survey to 2 mm, in map coordinates", () => {
  const property = fc.property(fc.nat(), fc.nat(359), (seed, heading) => {
    const pieces = randomRoad(900, seed);
    const design = laid(pieces, [335_000, 4_084_000], heading);
    const points = surveyed(design, Math.ceil(design.length() / 2), 0.002, seed);
    const fit = interp(points).fitElements(0.005);
    holdsPoints(fit, points, 0.005);
    isDesign(fit, pieces, 0.01);
  });
  fc.assert(property, { numRuns: 8 });
});

test("a random profile of lines and arcs comes back exactly, from points or as a curve", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 7 }), fc.boolean(), (seed, count, isCurve) => {
    const random = seededUniform(seed);
    const pieces = range(count, (j) => {
      const radius = 2 * 30 ** random() * (random() < 0.5 ? 1 : -1);
      return j % 2 === 0 && random() < 0.7
        ? [3 + 40 * random(), 0, 0]
        : [Math.abs(radius) * (0.5 + random()), 1 / radius, 1 / radius];
    });
    const design = laid(pieces, [3, -4], 360 * random());
    isDesign(interp(isCurve ? design : surveyed(design, 600, 0)).fitElements(1e-6), pieces, 1e-8);
  });
  fc.assert(property, { numRuns: 8 });
});

test("a rail's head is two lines and five arcs, whichever way it is read", () => {
  const points = surveyed(laid(RAIL), 500, 5e-5);
  const fit = interp(points).fitElements(1e-3);
  holdsPoints(fit, points, 1e-3);
  isDesign(fit, RAIL, 1e-3);
  near(fit.elements()[1].station, 23.27, 0.01);
  isDesign(interp(points.toReversed()).fitElements(1e-3).reverse(), RAIL, 1e-3);
});

test.each([
  ["with continuous curvature", 260, { continuity: "curvature" }],
  ["from a point every 10 m", 52, {}],
  ["from a point every 5 cm", 10_000, {}],
])("a bend with transitions comes back %s", (_, count, options) => {
  const points = surveyed(laid(BEND), count, 0.002);
  const fit = interp(points).fitElements(0.005, options);
  holdsPoints(fit, points, 0.005, { continuity: "curvature" });
  isDesign(fit, BEND, 0.002);
});

test("spirals that meet at an inflection are straight there", () => {
  const pieces = [...BEND.slice(0, 4), [90, 0, -1 / 150], [120, -1 / 150, -1 / 150]];
  isDesign(interp(surveyed(laid(pieces), 300, 0.002)).fitElements(0.005), pieces, 0.002);
});

test("a road along an axis comes back from coordinates that are rounded, and so have errors in a pattern", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const pieces = randomRoad(900, seed);
    const rounded = surveyed(laid(pieces), 400, 0).map((p) => p.map((value) => Number(value.toFixed(3))));
    isDesign(interp(rounded).fitElements(0.005), pieces, 0.01);
  });
  fc.assert(property, { numRuns: 6 });
});

test("a true step of a tenth between a spiral and its arc is kept", () => {
  const pieces = [
    [100, 0, 0],
    [60, 0, 1 / 150],
    [200, 1 / 165, 1 / 165],
  ];
  isDesign(interp(surveyed(laid(pieces), 120, 0)).fitElements(0.01), pieces, 1e-4);
});

test("points that are closer together than their noise", () => {
  const pieces = [
    [1, 0, 0],
    [1.5, 1, 1],
  ];
  const points = noisy(surveyed(laid(pieces), 2000, 0), 0.002);
  const fit = interp(points).fitElements(0.012);
  holdsPoints(fit, points, 0.012);
  isDesign(fit, pieces, 0.01);
});

describe("the simplest kind that holds", () => {
  test.each([
    ["a straight that wanders by 1 mm", range(50, (i) => [4 * i, 0.001 * Math.sin(i / 10)]), "line"],
    [
      "two points",
      [
        [0, 0],
        [3, 4],
      ],
      "line",
    ],
    [
      "three points",
      [
        [0, 0],
        [5, 5],
        [10, 0],
      ],
      "arc",
    ],
    ["a clothoid that is nearly an arc", surveyed(laid([[50, 0.02, 0.0201]]), 60, 0), "arc"],
    ["three turns of a circle", surveyed(laid([[6 * Math.PI * 20, 0.05, 0.05]]), 200, 0), "arc"],
    ["a reverse clothoid", surveyed(laid([[90, -0.02, 0.03]]), 60, 0), "spiral"],
  ])("%s", (_, points, kind) => {
    const fit = interp(points).fitElements(0.25);
    holdsPoints(fit, points, 0.25);
    expect(kindsOf(fit)).toEqual([kind]);
  });

  test("a transition that the points show stays one, though an arc would hold", () => {
    const pieces = BEND.map(([length, from, to]) => [from === to ? length : 30, from, to]);
    isDesign(interp(surveyed(laid(pieces), 230, 0.002)).fitElements(0.02), pieces, 0.002);
  });
});

describe("closed", () => {
  const track = polyline([
    [0, 0],
    [60, 0],
    [50, 40],
    [0, 30],
  ])
    .close()
    .fillet(6);
  const points = surveyed(track, 801, 2e-4).slice(0, -1);

  test.each([0, 40, 333])("a rounded outline that starts at point %i has no joint for its seam", (first) => {
    const turned = [...points.slice(first), ...points.slice(0, first)];
    const fit = interp(turned, { closed: true }).fitElements(1e-3);
    holdsPoints(fit, turned, 1e-3);
    expect(kindsOf(fit).toSorted()).toEqual([...Array(4).fill("arc"), ...Array(4).fill("line")]);
    near(fit.close().area(), track.area(), 0.01);
    const rows = fit.errors();
    expect(rows.every(({ t }, i) => i === 0 || t >= rows[i - 1].t)).toBe(true);
  });

  test("the same as a curve", () => {
    const fit = interp(track).fitElements(1e-4);
    holdsCurve(fit, track, 1e-4);
    expect([fit.isClosed, fit.members.length]).toEqual([true, 8]);
  });

  test.each([3, 7, 200])("%i points on a circle are one arc, which starts at the first", (count) => {
    const ring = circle([1, 2], 5)
      .rotate(40)
      .reverse()
      .sample(count + 1)
      .map(({ x, y }) => [x, y]);
    const fit = interp(ring, { closed: true }).fitElements(1e-6);
    holdsPoints(fit, ring, 1e-6);
    expect(fit.elements()).toMatchObject([{ kind: "arc", startRadius: expect.closeTo(-5, 9) }]);
    near(fit.start, ring[0], 1e-9);
  });
});
