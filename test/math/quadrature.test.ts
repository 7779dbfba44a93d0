import { expect, test } from "vitest";
import { GAUSS } from "../../src/math/quadrature.ts";

test("the Gauss rule has converged: it integrates every power up to 2n − 1 to rounding", () => {
  const { nodes, weights } = GAUSS;
  for (let power = 0; power < 2 * nodes.length; power++) {
    const integral = nodes.reduce((sum, x, i) => sum + weights[i] * x ** power, 0);
    expect(Math.abs(integral - 1 / (power + 1))).toBeLessThan(1e-15);
  }
});
