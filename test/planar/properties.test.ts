import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { dist, near, range } from "../support/near.ts";
import { freeShape, gridShape } from "../support/shapes.ts";

const holds = (...args) => fc.assert(fc.property(...args));
const spots = range(60, (i) => [((i * 0.754877666) % 1) * 6 - 1, ((i * 0.569840291) % 1) * 6 - 1]);

/** The even-odd rule on a fine polygon, which shares no code with the regions. */
function insideStroke(points, [x, y]) {
  const crosses = (a, b) => a[1] > y !== b[1] > y && a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]) > x;
  return points.filter((p, i) => crosses(p, points.at(i - 1))).length % 2 === 1;
}

describe.each([
  ["in general position", freeShape],
  ["on a grid", gridShape],
])("shapes %s", (_, shape) => {
  test("areas add up", () =>
    holds(shape, shape, (a, b) => {
      const [either, both] = [a.unite(b).area(), a.intersect(b).area()];
      near(either + both, a.area() + b.area(), 1e-8);
      near(a.subtract(b).area(), a.area() - both, 1e-8);
      near(cs.unionRegion(a, b).area(), either, 1e-8);
      near(cs.parityRegion(a, b).area(), either - both, 1e-8);
    }));

  test("a point is in a result exactly when the rule says so", () =>
    holds(shape, shape, shape, (a, b, c) => {
      const result = a.unite(b).subtract(c);
      const strokes = [a, b, c].map((loop) => loop.stroke(1e-4));
      for (const p of spots.filter((q) => [a, b, c].every((loop) => loop.closest(q).distance > 2e-4))) {
        const [inA, inB, inC] = strokes.map((stroke) => insideStroke(stroke, p));
        expect([a.contains(p), result.contains(p)]).toEqual([inA, (inA || inB) && !inC]);
      }
      for (const loop of result) {
        for (const { gap } of loop.continuity()) near(gap, 0, 1e-7);
        expect(loop.members.every(({ kind }) => ["line", "copious", "arc", "bspline"].includes(kind))).toBe(true);
      }
    }));

  test("results can be combined with their own operands", () =>
    holds(shape, shape, (a, b) => {
      const [rest, both] = [a.subtract(b), a.intersect(b)];
      near(rest.unite(both).area(), a.area(), 1e-8);
      expect(a.subtract(rest.unite(both)).members).toEqual([]);
      expect([rest.intersect(b).members, both.subtract(a).members]).toEqual([[], []]);
    }));

  test("nothing changes under rotation, scaling or a far translation", () =>
    holds(shape, shape, (a, b) => {
      const kinds = (p, q) =>
        p
          .intersections(q)
          .map((hit) => hit.kind)
          .sort();
      const both = a.intersect(b);
      for (const [move, scale, tol] of [
        [(s) => s.rotate(37), 1, 1e-8],
        [(s) => s.rotate(70, { axis: [1, 2, 3] }).scale(1e-9), 1e-9, 1e-8],
        [(s) => s.rotate(11).scale(1e9), 1e9, 1e-8],
        [(s) => s.translate([4e6, -7e6]), 1, 1e-6],
      ]) {
        const moved = move(a).intersect(move(b));
        near(moved.area() / scale ** 2, both.area(), tol);
        expect(kinds(move(a), move(b))).toEqual(kinds(a, b));
      }
    }));

  test("intersections lie on both curves, and are the same from either", () =>
    holds(shape, shape, (a, b) => {
      const hits = a.intersections(b);
      for (const { t, u, point } of hits) near(Math.max(dist(a.point(t), point), dist(b.point(u), point)), 0, 1e-7);
      expect(
        b
          .intersections(a)
          .map((hit) => hit.kind)
          .sort(),
      ).toEqual(hits.map((hit) => hit.kind).sort());
      // Closed curves in a plane cross an even number of times.
      if (hits.every((hit) => hit.kind !== "overlap"))
        expect(hits.filter((hit) => hit.kind === "cross").length % 2).toBe(0);
    }));
});
