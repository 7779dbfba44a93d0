import { chebyshevToBernstein } from "../../../math/chebyshev.ts";

/**
 * The Bézier points, relative to the first, of the unit circle from angle −`half` to `half`, as x and y. By the
 * Jacobi–Anger expansion, the Chebyshev coefficients of its velocity are Bessel functions Jₖ(half); cut where they no
 * longer count, they give the lowest degree that is right to rounding.
 */
export function unitArc(half: number): [number[], number[]] {
  const [dx, dy]: number[][] = [[], []];
  for (let k = 0, leading = 1; Math.abs(leading) > Number.EPSILON; leading *= half / 2 / ++k) {
    let bessel = 0;
    for (let m = 0, term = leading; Math.abs(term) > Number.EPSILON / 64; term *= (-half * half) / (4 * ++m * (m + k)))
      bessel += term;
    const coefficient = (k === 0 ? 1 : 2) * (k & 2 ? -bessel : bessel);
    dx.push(k & 1 ? -coefficient : 0);
    dy.push(k & 1 ? 0 : coefficient);
  }
  return [integrated(dx, half), integrated(dy, half)];
}

function integrated(velocity: readonly number[], half: number): number[] {
  const slopes = chebyshevToBernstein(velocity, velocity.length - 1);
  const points = [0];
  for (let i = 0; i < slopes.length; i++) points.push(points[i] + (2 * half * slopes[i]) / slopes.length);
  return points;
}
