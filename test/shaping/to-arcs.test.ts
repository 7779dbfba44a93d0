import fc from "fast-check";
import { expect, test } from "vitest";
import {
  arc,
  bezier,
  bspline,
  circle,
  ellipse,
  interp,
  line,
  parametric,
  path,
  plot,
  plotError,
  polyline,
  spiral,
} from "../../src/index.ts";
import { toArcs } from "../../src/shaping/arcs/to-arcs.ts";
import * as any from "../support/arbitrary.ts";
import { near, range, refuses } from "../support/near.ts";

const { PI, sin, cos, exp } = Math;
const kinds = (arcs) => arcs.members.map((member) => member.kind);
const tilted = (curve) =>
  curve.transform([
    [0.6, 0, 0.8, 0],
    [0.64, 0.6, -0.48, 0],
    [-0.48, 0.8, 0.36, 0],
  ]);
const farthest = (points, curve) => points.reduce((most, p) => Math.max(most, curve.closest(p).distance), 0);

/** The arcs of a curve, checked for kind, distance in both directions, joints and corners. */
function checked(curve, tol, samples = 400) {
  const arcs = toArcs(curve, tol);
  expect(arcs.members.every((member) => member.isCircular || member.kind === "line")).toBe(true);
  const each = Math.ceil(samples / arcs.members.length);
  const onArcs = arcs.members.flatMap((member) => range(each, (i) => member.point({ fraction: (i + 0.3) / each })));
  expect(farthest(onArcs, curve)).toBeLessThanOrEqual(tol);
  expect(
    farthest(
      range(samples + 1, (i) => curve.point({ fraction: i / samples })),
      arcs,
    ),
  ).toBeLessThanOrEqual(tol);
  expect(arcs.maxError).toBeLessThanOrEqual(tol);
  expect(arcs.maxError).toBeGreaterThanOrEqual(farthest(onArcs, curve) - 1e-3 * tol);
  for (const { gap } of arcs.continuity()) near(gap, 0, tol * 1e-3);
  near(arcs.start, curve.start, tol * 1e-3);
  near(arcs.end, curve.end, tol * 1e-3);
  expect(arcs.corners().length).toBe(curve.corners().length);
  return arcs;
}

test("an ellipse takes few arcs, in any plane, unit and place", () => {
  const oval = ellipse([0, 0], 20, 10);
  const count = checked(oval, 1e-3).members.length;
  // The limit for short arcs, ∫∛(κ′ / (124.7·tol)) ds, is 33.3.
  expect(count).toBeLessThanOrEqual(1.3 * 33.3);
  for (const [curve, tol] of [
    [tilted(oval), 1e-3],
    [oval.scale(1e-9), 1e-12],
    [oval.scale(1e9), 1e6],
    [oval.translate([5e6, 4e6]), 1e-3],
  ]) {
    near(checked(curve, tol).members.length, count, 2);
  }
});

test("a clothoid takes nearly the least number of arcs", () => {
  // Arcs of length l miss a clothoid by at least κ′·l³/192, and tangent-continuous ones by κ′·l³/124.7.
  const least = 100 / Math.cbrt((124.7 * 1e-6) / (1 / 50 / 100));
  expect(checked(spiral({ start: [0, 0], length: 100, endRadius: 50 }), 1e-6).members.length).toBeLessThan(
    1.06 * least,
  );
});

test.each([
  ["a wave", parametric((t) => [t, sin(t)], [0, 20])],
  ["a helix", parametric((t) => [cos(t), sin(t), t / 4], [0, 12])],
  ["a narrow bump", parametric((t) => [t, 0.3 * exp(-((8 * (t - 3.3)) ** 2))], [0, 10])],
  ["an astroid", parametric((t) => [cos(t) ** 3, sin(t) ** 3], [0, 2 * PI])],
  [
    "a cusp",
    bezier([
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
    ]),
  ],
  [
    "a near cusp",
    bezier([
      [0, 0],
      [1, 1],
      [0.001, 1],
      [1, 0],
    ]),
  ],
  [
    "ends without speed",
    bezier([
      [0, 0],
      [0, 0],
      [2, 1],
      [3, 0],
      [3, 0],
    ]),
  ],
  [
    "jumps in curvature",
    bspline(
      [
        [0, 0],
        [1, 2],
        [2, 0],
        [3, 3],
        [5, 0],
      ],
      { degree: 2 },
    ),
  ],
  [
    "a closed spline",
    bspline(
      [
        [0, 0],
        [4, 0],
        [5, 3],
        [2, 1],
        [0, 3],
      ],
      { closed: true },
    ),
  ],
  ["a thin ellipse", ellipse([0, 0], 10, 0.01)],
  ["a line run to and fro", parametric((t) => [sin(t), 2 * sin(t)], [0, 7])],
  ["a flat point", parametric((t) => [t, t ** 8], [-1, 1])],
])("%s is followed at coarse and fine tolerances", (_, curve) => {
  for (const tol of [10, 0.03, 1e-5]) checked(curve, tol, 200);
});

test("lines and circular arcs stay, and polylines become lines", () => {
  const source = path(
    line([0, 0], [10, 0]),
    arc([10, 0], [15, 5], [10, 10]),
    polyline([
      [10, 10],
      [5, 10],
      [5, 10],
      [5, 5],
    ]),
  );
  const arcs = checked(source, 1e-3);
  expect(kinds(arcs)).toEqual(["line", "arc", "line", "line"]);
  expect(arcs.members[1]).toBe(source.members[1]);
  expect(toArcs(path([1, 2]), 1).start).toEqual([1, 2, 0]);
  expect(
    toArcs(
      bezier([
        [1, 2],
        [1, 2],
        [1, 2],
      ]),
      1,
    ).members,
  ).toEqual([]);
});

test("lines and circles in disguise are found", () => {
  expect(
    kinds(
      checked(
        tilted(
          bspline([
            [0, 0],
            [0, 0],
            [1, 2],
            [4, 8],
            [5, 10],
          ]),
        ),
        1e-6,
      ),
    ),
  ).toEqual(["line"]);
  for (const round of [circle([1, 2], 3).toBSpline(), parametric((t) => [3 * cos(t), 3 * sin(t)], [0, 2 * PI])]) {
    const { members } = checked(round, 1e-6);
    expect(members.length).toBe(1);
    near(members[0].radius, 3);
  }
  const slot = path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).lineTo([0, 10]).toBSpline();
  expect(kinds(checked(slot, 1e-6))).toEqual(["line", "arc", "line"]);
});

const ripple = (height) => parametric((t) => [t, height * sin(t / 40)], [0, 196]);

test("what is straight within the tolerance is a line, and knows its error", () => {
  for (const curve of [ripple(0.001), tilted(ripple(0.001)).translate([5e6, 4e6])]) {
    const arcs = checked(curve, 0.25);
    expect(kinds(arcs)).toEqual(["line"]);
    near(
      arcs.maxError,
      farthest(
        range(1001, (i) => curve.point({ fraction: i / 1000 })),
        arcs,
      ),
      1e-7,
    );
  }
  expect(kinds(checked(ripple(0.001), 1e-6))).not.toContain("line");
  for (const bent of [ellipse([0, 0], 20, 10), ripple(20), spiral({ start: [0, 0], length: 100, endRadius: 50 })]) {
    for (const tol of [0.1, 1e-3]) expect(kinds(toArcs(bent, tol))).not.toContain("line");
  }
});

test("the straights of a surveyed road become lines", () => {
  const design = path([0, 0]).lineTo([400, 0]).lineTo([700, 300]).lineTo([1200, 300]).fillet(150, { spiral: 40 });
  const road = interp(design.sample(300, { by: "distance" })).fit(1e-3);
  const lengths = (curve) => curve.members.filter(({ kind }) => kind === "line").map((member) => member.length());
  for (const tol of [0.25, 0.02]) {
    const arcs = checked(road, tol);
    const found = lengths(arcs);
    for (const fraction of [0, 1]) near(arcs.tangent({ fraction }), road.tangent({ fraction }), 1e-9);
    if (tol === 0.25) expect([kinds(arcs)[0], kinds(arcs).at(-1)]).toEqual(["line", "line"]);
    expect(found.length).toBe(3);
    lengths(design).forEach((length, i) => void near(found[i] / length, 1, 0.1));
  }
});

test("a line makes no corner at a smooth joint or a seam, and removes none", () => {
  const flat = ripple(0.1);
  const smooth = path(flat).arcTo([196, 50]);
  expect(kinds(checked(smooth, 0.25))).toEqual(["arc", "arc", "line", "arc", "arc", "arc"]);
  const track = path([50, 0]).lineTo([100, 0]).arcTo([100, 40]).lineTo([0, 40]).arcTo([0, 0]).lineTo([50, 0]);
  const points = range(80, (i) => track.point({ distance: (i * track.length()) / 80 })).map(([x, y], i) => [
    x,
    y + 0.002 * sin(7 * i),
  ]);
  expect(kinds(checked(interp(points, { closed: true }).fit(0), 0.05)).filter((kind) => kind === "line").length).toBe(
    3,
  );
  const [x, y] = flat.end;
  checked(path(flat).lineTo([x + 100, y + (100 * y) / x]), 0.25);
  expect(kinds(checked(path(flat).lineTo([x, 50]), 0.25))).toEqual(["line", "line"]);
});

test("the error stays with the path's geometry, and can be drawn", () => {
  const arcs = path(ripple(20)).lineTo([0, -50]).with({ layer: "Cut" }).toArcs(0.1);
  expect(arcs.maxError).toBeGreaterThan(0.05);
  expect(arcs.with({ color: "red" }).maxError).toBe(arcs.maxError);
  expect(arcs.errors().at(-1)).toMatchObject({ t: arcs.domain[1], error: 0 });
  for (const other of [arcs.scale(2), arcs.reverse(), arcs.lineTo([0, 0])]) expect(other.maxError).toBeUndefined();
  expect(plotError(arcs).svg()).toMatch(/tolerance 0\.1/);
});

test("figures take the result for a path, not a fit", () => {
  const arcs = ripple(20).toArcs(0.1);
  const texts = (thing) =>
    plot([thing, line([0, 0], [1, 1])], { legend: true })
      .svg()
      .match(/>[^<>]+<\/text/g);
  expect(texts(arcs)).toEqual(texts(path(...arcs.members)));
  expect(arcs.plot().svg()).toBe(
    path(...arcs.members)
      .plot()
      .svg(),
  );
});

test("corners keep their places and angles", () => {
  const source = path([0, 0]).curveTo([1, 2], [3, 2], [4, 0]).curveTo([5, 3], [6, 3], [7, 0]).lineTo([7, -3]);
  checked(source, 1e-4)
    .corners()
    .forEach((corner, i) => {
      near(corner.point, source.corners()[i].point);
      near(corner.angle, source.corners()[i].angle, 1e-8);
    });
});

test("a turn that far-off coordinates cannot hold becomes a corner", () => {
  for (const miss of [1e-5, -1e-6]) {
    const curve = bezier([
      [0, 0],
      [1, 1],
      [miss, 1],
      [1, 0],
    ]).translate([5e6, 5e6]);
    const arcs = toArcs(curve, 1e-3);
    expect(arcs.corners().length).toBe(1);
    near(
      farthest(
        range(201, (i) => curve.point(i / 200)),
        arcs,
      ),
      0,
      1e-3,
    );
    near(
      farthest(
        range(201, (i) => arcs.point({ fraction: i / 200 })),
        curve,
      ),
      0,
      1e-3,
    );
  }
});

test("bad tolerances are refused", () => {
  for (const tol of [0, -1, Number.NaN, undefined, "1"])
    refuses(() => toArcs(line([0, 0], [1, 1]), tol), /toArcs: tol/);
  refuses(() => toArcs(ellipse([1e9, 0], 2, 1), 1e-8), /give at least/);
});

test("any curve is followed", () => {
  fc.assert(
    fc.property(any.curve, fc.constantFrom(0.3, 1e-2, 1e-4), (curve, tol) => void checked(curve, tol, 100)),
    { numRuns: 60 },
  );
});
