import fc from "fast-check";
import { expect, test } from "vitest";
import { distanceToChord } from "../../../src/math/vec.ts";
import { packDots, packLine, thinLine } from "../../../src/plot/render/decimate.ts";

const pixel = fc.double({ min: 1, max: 6, noNaN: true });

function unpack({ d, cell }) {
  const steps = d.replaceAll("h0", "").match(/-?\d+/g).map(Number);
  for (let i = 2; i < steps.length; i++) steps[i] += steps[i - 2];
  return steps.map((step) => step * cell);
}

test("a thinned line passes within 0.3 pixels of every vertex", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(pixel, pixel), { minLength: 2, maxLength: 60 }), (points) => {
      const kept = thinLine(points.flat()).map((i) => points[i]);
      for (const [x, y] of points) {
        const gaps = kept.slice(1).map(([bx, by], i) => {
          const [ax, ay] = kept[i];
          return distanceToChord(x - ax, y - ay, 0, bx - ax, by - ay, 0);
        });
        expect(Math.min(...gaps)).toBeLessThan(0.3);
      }
    }),
  );
});

test("one spike among 100,000 noisy values survives", () => {
  const xy = Array.from({ length: 1e5 }, (_, i) => [i * 0.006, i === 54321 ? 90 : 50 + 20 * Math.sin(i * i)]).flat();
  const kept = thinLine(xy);
  expect(kept).toContain(54321);
  expect(kept.length).toBeLessThan(10_000);
});

test("the pen stays lifted between runs", () => {
  const xy = [1, 1, 2, 2, 3, 3, Number.NaN, Number.NaN, 5, 1, 4, 2];
  expect(thinLine(xy)).toEqual([0, 2, 3, 4, 5]);
  const packed = packLine(xy, thinLine(xy));
  expect(packed.d.match(/m/g)).toHaveLength(2);
  expect(unpack(packed)).toEqual([1, 1, 3, 3, 5, 1, 4, 2]);
});

test("packed dots keep their places, each once", () => {
  expect(unpack(packDots([10, 20, 3.25, 7, 10.01, 20.01, 1, 20]))).toEqual([3.25, 7, 1, 20, 10, 20]);
});

test("a scribble over the budget becomes the pixels that it covers", () => {
  // To and fro along two sides of a square.
  const corners = [
    [100, 50],
    [400, 50],
    [400, 250],
    [400, 50],
  ];
  const xy = Array.from({ length: 120_003 }, (_, i) => corners[i % 4]).flat();
  const { d, cell } = packLine(xy, thinLine(xy));
  expect(cell).toBe(1);
  expect(d).toBe(`m100 50h300${"m0 1h0".repeat(200)}`);
});
