import fc from "fast-check";
import { expect, test } from "vitest";
import { CurveError } from "../../src/base/error.ts";
import { rootBetween } from "../../src/math/root.ts";

function solve(f: (x: number) => number, width?: number): { root: number; calls: number } {
  let calls = 0;
  const counted = (x: number): number => {
    calls++;
    return f(x);
  };
  const root = rootBetween(counted, f(0), f(1), width);
  return { root, calls };
}

test("a simple root takes few rounds", () => {
  const { root, calls } = solve((x) => x * x - 0.5);
  expect(Math.abs(root - Math.SQRT1_2)).toBeLessThanOrEqual(1e-14);
  expect(calls).toBeLessThan(20);
});

test.each<[string, (x: number) => number]>([
  ["a triple root", (x) => x ** 3],
  ["a root of the ninth order", (x) => x ** 9],
  ["an infinite slope", Math.cbrt],
  ["a lopsided jump", (x) => (x < 0 ? -1e-30 : 1)],
  ["infinite values", (x) => (x < 0 ? -Infinity : Infinity)],
])("the width is reached within the bound at %s", (_, shape) => {
  fc.assert(
    fc.property(fc.double({ min: 0.001, max: 0.999, noNaN: true }), fc.constantFrom(1, -1), (at, sign) => {
      const { root, calls } = solve((x) => sign * shape(x - at));
      expect(Math.abs(root - at)).toBeLessThanOrEqual(1e-14);
      expect(calls).toBeLessThanOrEqual(112);
    }),
  );
});

test("a width of zero ends at the spacing of the numbers", () => {
  const { root, calls } = solve((x) => (x < 0.7 ? -1 : 1e-30), 0);
  expect(Math.abs(root - 0.7)).toBeLessThanOrEqual(Number.EPSILON);
  expect(calls).toBeLessThanOrEqual(112);
});

test("a root at an end is that end", () => {
  expect(Math.abs(solve((x) => -x).root)).toBe(0);
  expect(solve((x) => x - 1).root).toBe(1);
});

test("NaN is refused, at an end or on the way", () => {
  expect(() => rootBetween((x) => x, Number.NaN, 1)).toThrow(CurveError);
  expect(() => rootBetween((x) => x, -1, Number.NaN)).toThrow(CurveError);
  expect(() => rootBetween(() => Number.NaN, -1, 1)).toThrow(/NaN/);
});
