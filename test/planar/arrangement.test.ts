import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { near, range, refuses } from "../support/near.ts";
import { gridShape } from "../support/shapes.ts";

const { PI } = Math;
const box = (x, y, w, h) =>
  cs.copious(63, [
    [x, y],
    [x + w, y],
    [x + w, y + h],
    [x, y + h],
  ]);
const widestGap = (region) => Math.max(0, ...region.members.flatMap((loop) => loop.continuity().map(({ gap }) => gap)));
const areasOf = (regions) => regions.map((region) => region.area());

test("outlines that miss each other by about the touching distance give closed loops and the right areas", () => {
  const nudge = fc.tuple(number(-10.5, -7), number(-1, 1), number(-1, 1), number(-1, 1));
  const nudged = (shape, [power, x, y, turn]) =>
    shape.translate([x * 10 ** power, y * 10 ** power]).rotate(30 * turn * 10 ** power);
  const property = fc.property(gridShape, gridShape, nudge, nudge, (a, other, first, second) => {
    const b = cs.unionRegion(nudged(a, first), nudged(other, second));
    const [either, both, rest] = [a.unite(b), a.intersect(b), b.subtract(a)];
    near(both.area(), a.area(), 1e-5);
    near(either.area(), a.area() + rest.area(), 1e-6);
    for (const result of [either, both, rest]) {
      near(widestGap(result), 0, 1e-7);
      near(cs.parityRegion(result.members).area(), result.area(), 1e-6);
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test("a scribble a few touching distances wide leaves the area alone", () => {
  const scribble = range(150, (i) => [1e-7 * Math.sin(i * i), 3e-8 * Math.cos(i * i * i)]);
  const plate = cs.polyline([...scribble, [4, 0], [4, 3], [0, 3]]).close();
  near(plate.area(), 12, 1e-6);
  near(widestGap(plate.unite(plate)), 0, 1e-7);
});

test("lobes that almost meet have the area of their loop", () => {
  const [lobes] = cs.svgPath("M-27,9 L0 0 C0 0 -2,27 8,26 L5e-7 -1e-7 C5e-7 -1e-7 -21,29 -27,9 Z").members;
  const closed = lobes.inflate(2).inflate(-2);
  near(closed.subtract(lobes).area(), closed.area() - lobes.area(), 1e-4);
  expect(closed.area() - lobes.area()).toBeGreaterThan(6);
});

test("a chain of booleans gives what one does, and leaves loops that it does not touch as they are", () => {
  const disc = fc.tuple(number(0, 10), number(0, 10), number(0.2, 3)).map(([x, y, r]) => cs.circle([x, y], r));
  const step = fc.tuple(fc.constantFrom("unite", "subtract", "subtract", "intersect"), disc);
  const property = fc.property(fc.array(step, { minLength: 2, maxLength: 12 }), (steps) => {
    const tool = (call, circle) => (call === "intersect" ? box(0, 0, 10, 10).subtract(circle) : circle);
    const run = (fresh) =>
      steps.reduce((region, [call, circle]) => fresh(region)[call](fresh(tool(call, circle))), box(0, 0, 10, 10));
    // A region that is built anew is not known to be a boundary, so all its loops are arranged.
    const [quick, whole] = [run((region) => region), run((region) => cs.unionRegion(region))];
    near([quick.area(), quick.length()], [whole.area(), whole.length()], 1e-7);
  });
  fc.assert(property, { numRuns: 40 });
  const drilled = box(0, 0, 10, 10).subtract(cs.circle([2, 2], 1));
  const again = drilled.subtract(cs.circle([7, 7], 1));
  expect(again.members.map((loop) => drilled.members.indexOf(loop))).toEqual([0, 1, -1]);
  near(
    drilled
      .mirror({ normal: [1, 0] })
      .subtract(cs.circle([-7, 7], 1))
      .area(),
    100 - 2 * PI,
  );
});

test("a winding region has holes only where loops run against each other", () => {
  const [big, small] = [box(0, 0, 4, 4), box(1, 1, 2, 2)];
  near(areasOf([cs.windingRegion(big, small), cs.windingRegion(big, small.reverse())]), [16, 12]);
  const star = cs.copious(
    63,
    range(5, (i) => [Math.cos((4 * PI * i) / 5), Math.sin((4 * PI * i) / 5)]),
  );
  expect([star.contains([0, 0]), cs.windingRegion(star).contains([0, 0])]).toEqual([false, true]);
  near(
    cs
      .unionRegion(cs.windingRegion(big, small), box(3, 0, 4, 4))
      .rotate(40, { axis: [1, 1, 0] })
      .area(),
    28,
  );
  near(cs.windingRegion(big, small).subtract(small).area(), 12);
  refuses(() => cs.windingRegion(cs.line([0, 0], [1, 0])), /windingRegion: member 1 .* not closed/);
});

test("a bag's closed curves are filled by either rule", () => {
  const drawing = cs.bag(box(0, 0, 4, 4), cs.bag(box(2, 2, 4, 4)), cs.line([9, 9], [9, 12]));
  near(areasOf([drawing.fill(), drawing.fill({ rule: "nonzero" })]), [24, 28]);
  refuses(() => drawing.fill({ rule: "odd" }), /fill: rule is "odd"/);
  refuses(() => cs.bag(cs.line([0, 0], [1, 0])).fill(), /none of the curves is closed.*join/);
});

test("parts come largest first, each with its outer loop and then its holes", () => {
  const rings = [5, 4, 3, 1].map((r) => cs.circle([0, 0], r));
  const parts = cs.parityRegion(...rings, box(9, 0, 1, 1), box(10, 1, 2, 2)).parts();
  near(Math.max(...areasOf(parts).map((area, i) => Math.abs(area - [9 * PI, 8 * PI, 4, 1][i]))), 0);
  expect(parts.map(({ members }) => members.length)).toEqual([2, 2, 1, 1]);
  near(areasOf(parts[1].members), [9 * PI, PI]);
  const [crescent] = cs.parityRegion(cs.circle([0, 0], 2), cs.circle([1, 0], 1)).parts();
  near(areasOf(crescent.members), [4 * PI, PI]);
  expect(cs.parityRegion().parts()).toEqual([]);
});

test("faces are as many as Euler's formula says, and fill the hull", () => {
  const property = fc.property(fc.array(fc.tuple(number(0, 6), number(0, 0.9)), { maxLength: 8 }), (chords) => {
    const lines = chords.map(([angle, off], i) =>
      cs.line([-2, off + i / 100], [2, off + i / 100]).rotate((180 * angle) / PI + i),
    );
    const faces = cs
      .bag(cs.circle([0, 0], 1), ...lines)
      .faces()
      .filter(
        (face) =>
          Math.hypot(...face.centroid()) < 1 &&
          cs
            .loop(cs.circle([0, 0], 1))
            .intersect(face)
            .area() >
            face.area() / 2,
      );
    const inside = lines
      .flatMap((a, i) => lines.slice(i + 1).flatMap((b) => a.intersections(b)))
      .filter(({ point }) => Math.hypot(...point) < 1);
    near(
      areasOf(faces).reduce((a, b) => a + b),
      PI,
      1e-7,
    );
    expect(faces.length).toBe(1 + lines.length + inside.length);
  });
  fc.assert(property, { numRuns: 30 });
});

test("faces have holes, ignore dead ends and close gaps", () => {
  const faces = cs.bag(box(0, 0, 6, 4), cs.circle([2, 2], 1), cs.line([3, 2], [6, 2]), cs.line([5, 0], [5, 1])).faces();
  near(areasOf(faces), [24 - PI, PI]);
  expect(faces[0].members.length).toBe(2);
  const split = cs.bag(box(0, 0, 6, 4), cs.line([2, 0.004], [2, 4.003]));
  near(areasOf(split.faces({ gap: 0.01 })), [16, 8], 1e-9);
  expect(split.faces().length).toBe(1);
  refuses(() => cs.bag(box(0, 0, 1, 1), cs.line([0, 0, 1], [5, 0, 2])).faces(), /stray .* from one plane/);
  refuses(() => split.faces({ gap: -1 }), /faces: gap is -1/);
});

test("regions whose products would overflow are refused", () => {
  for (const [size, word] of [
    [1e200, /too large/],
    [1e-200, /too small/],
  ])
    refuses(() => box(0, 0, size, size).subtract(cs.circle([0, 0], size / 2)), word);
});
