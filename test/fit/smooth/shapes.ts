import { range } from "../../support/near.ts";

const { PI, cos, sin, sqrt } = Math;

/** Points of a circle of radius 10 about the origin, over `sweep` radians less a step. */
export const ring = (count, sweep = 2 * PI) => range(count, (i) => [cos, sin].map((f) => 10 * f((sweep * i) / count)));

/** NACA 0012 at cosine spacing, to six decimals. Its nose radius is 1.1019·0.12². */
export const NACA_0012 = range(121, (i) => {
  const x = (1 + cos((PI * i) / 60)) / 2;
  const half = 0.6 * (0.2969 * sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
  return [x, i < 60 ? half : -half].map((v) => +v.toFixed(6));
});

export const curvatures = (curve, count = 400) =>
  range(count + 1, (i) => curve.signedCurvature({ fraction: i / count }));

/** How far the points of one curve get from another. */
export const farthest = (a, b) => Math.max(...range(101, (i) => b.closest(a.point({ fraction: i / 100 })).distance));
