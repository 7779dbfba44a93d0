import fc from "fast-check";
import { expect, test } from "vitest";
import { Banded } from "../../src/math/banded.ts";

test("solves plain and cyclic bands, symmetric or not", () => {
  const entries = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 50, maxLength: 50 });
  const shape = [fc.integer({ min: 1, max: 30 }), fc.integer({ min: 0, max: 9 }), fc.boolean(), fc.boolean()] as const;
  fc.assert(
    fc.property(...shape, entries, (size, width, cyclic, symmetric, values) => {
      const matrix = Banded.band(size, width, cyclic, symmetric);
      const x = new Float64Array(2 * size);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          const apart = Math.abs(i - j);
          if (Math.min(apart, cyclic ? size - apart : size) > width) continue;
          const value = i === j ? 20 : values[(symmetric ? i * j + i + j : 7 * i + j) % 50];
          if (!symmetric || j <= i) matrix.add(i, j, value);
          x[2 * i] += value * j;
          x[2 * i + 1] += value;
        }
      }
      expect(matrix.factor()).toBe(true);
      matrix.solve(x, 2);
      for (let i = 0; i < size; i++) expect(Math.hypot(x[2 * i] - i, x[2 * i + 1] - 1)).toBeLessThan(1e-12);
    }),
  );
});

test("reports a singular matrix", () => {
  const matrix = Banded.band(2, 1, false, false);
  for (const k of [0, 1, 2, 3]) matrix.add(k >> 1, k & 1, 1);
  expect(matrix.factor()).toBe(false);
});

test.each([
  [3, false],
  [3, true],
  [10, false],
  [10, true],
])("inverts within its profile as solving does (width %d, cyclic: %s)", (width, cyclic) => {
  const size = 4 * width + 2;
  const factored = () => {
    const matrix = Banded.band(size, width, cyclic, true);
    for (let i = 0; i < size; i++) {
      matrix.add(i, i, 2 * width + 2);
      for (let k = 1; k <= width; k++)
        if (cyclic || i + k < size)
          matrix.add(Math.max(i, (i + k) % size), Math.min(i, (i + k) % size), Math.sin(i * k + 1));
    }
    matrix.factor();
    return matrix;
  };
  const inverse = factored();
  inverse.invert();
  for (let j = 0; j < size; j++) {
    const column = new Float64Array(size).fill(1, j, j + 1);
    factored().solve(column);
    for (let i = j; i < size; i++) {
      if (i - j <= width || (cyclic && i >= size - width))
        expect(inverse.lower[inverse.row[i] + j]).toBeCloseTo(column[i], 14);
    }
  }
});
