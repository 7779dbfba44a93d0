// The circle of least squared distances, in the plane or in space.
//
// A circle is held by one of its points, its frame there and its curvature. Unlike a centre and a radius, those stay
// finite and well determined as an arc flattens, and can pass through a straight line to bend the other way.
import { Affine } from "../../math/affine.ts";
import { addOuter, eigenpairs, inEigenbasis, zeroMatrix } from "../../math/eigen.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { add, addScaled, cross, hypot, norm, ORIGIN, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { type Axes, type Cloud, fromAxes, inAxes } from "./principal.ts";

export interface Circle {
  readonly apex: Vec3;
  /** The tangent at the apex, the normal, and the normal of the circle's plane. */
  readonly axes: Axes;
  /** Positive if the centre lies along the normal. */
  readonly curvature: number;
}

/** An algebraic fit whose sum of squares is within this factor of the best one's may lead to a lower minimum. */
const RIVAL = 30;

/** A start is moved aside by this share of its error. On an axis of symmetry it could otherwise rest at a saddle. */
const NUDGE = 0.1;

/** Points near a circle take about five steps. A shapeless cloud converges linearly, and may take hundreds. */
const MOST_STEPS = 500;

/** The damping of Levenberg and Marquardt starts at the least, which only guards the division, and ends at the most. */
const DAMPING = { least: 1e-14, most: 1e4, factor: 30 };

/** The best circle for a cloud, in the cloud's own coordinates. */
export function leastSquaresCircle(cloud: Cloud): Circle {
  const found = algebraicCircles(cloud).map((start) => descend(cloud.points, start));
  return found.reduce((best, each) => (each.sum < best.sum ? each : best)).circle;
}

/**
 * Taubin's fit in the principal plane: A·(x² + y² − m) + B·x + C·y = 0, with m the mean of x² + y², whose gradient has
 * a mean square of 4·A²·m + B² + C² = 1. That makes (2·A·√m, B, C) an eigenvector, and the curvature 2·A.
 */
function algebraicCircles({ points, axes }: Cloud): Circle[] {
  const flat = points.map((p) => inAxes(axes, p));
  const mean = flat.reduce((sum, [x, y]) => sum + x * x + y * y, 0) / flat.length;
  const scatter = zeroMatrix(3);
  for (const [x, y] of flat) addOuter(scatter, [(x * x + y * y - mean) / (2 * Math.sqrt(mean)), x, y]);
  const pairs = eigenpairs(scatter);
  const rivals = pairs.filter(({ value }, i) => i === 2 || value <= RIVAL * pairs[2].value);
  return rivals.map(({ value, vector: [a, b, c] }) => {
    // The apex is the circle's point nearest to the centroid, along the gradient there.
    const slope = Math.hypot(b, c);
    const outward = slope > 0 ? fromAxes(axes, [b / slope, c / slope, 0]) : axes[1];
    const apex = times(outward, (a * Math.sqrt(mean)) / (1 + slope));
    const along = cross(outward, axes[2]);
    const nudge = NUDGE * Math.sqrt(Math.max(value, 0) / flat.length);
    return { apex: addScaled(apex, along, nudge), axes: [along, outward, axes[2]], curvature: -a / Math.sqrt(mean) };
  });
}

/** The sum of squares at a circle, with Jᵀ·J and Jᵀ·r for shifts along y and z, turns about x, y and z, and curvature. */
interface State {
  readonly circle: Circle;
  readonly sum: number;
  readonly matrix: number[][];
  readonly slope: number[];
}

/** A point is z off the plane, and within it d = (κ·(x² + y²) − 2·y) / (1 + w) off the circle, where w = 1 + κ·d. */
function stateAt(points: readonly Vec3[], circle: Circle): State {
  const { apex, axes, curvature: k } = circle;
  const [matrix, slope] = [zeroMatrix(6), [0, 0, 0, 0, 0, 0]];
  let sum = 0;
  for (const p of points) {
    const [x, y, z] = inAxes(axes, sub(p, apex));
    const w = hypot(k * x, 1 - k * y, 0);
    const d = (k * (x * x + y * y) - 2 * y) / (1 + w);
    // At the very centre every direction leads to the circle, and any will do.
    const [dx, dy, dk] = w > 0 ? [(k * x) / w, (k * y - 1) / w, (x * x + y * y - d * d) / (2 * w)] : [0, -1, 0];
    const [across, above] = [
      [-dy, 0, z * dy, -z * dx, y * dx - x * dy, dk],
      [0, -1, -y, x, 0, 0],
    ];
    addOuter(matrix, across);
    addOuter(matrix, above);
    for (let i = 0; i < 6; i++) slope[i] += across[i] * d + above[i] * z;
    sum += d * d + z * z;
  }
  return { circle, sum, matrix, slope };
}

function descend(points: readonly Vec3[], start: Circle): State {
  let state = stateAt(points, start);
  for (let step = 0, damping = DAMPING.least; step < MOST_STEPS && damping <= DAMPING.most; step++) {
    const { circle, sum, matrix, slope } = state;
    const pairs = eigenpairs(matrix);
    const move = inEigenbasis(pairs, slope, (value) => -1 / (Math.max(value, 0) + damping * pairs[0].value));
    const gain = -move.reduce((total, each, i) => total + each * slope[i], 0);
    if (gain <= ROUNDING * sum || Math.hypot(...move) <= ROUNDING) break;
    const turn = fromAxes(circle.axes, move.slice(2, 5));
    const rotation = Affine.rotation(norm(turn), unit(turn), ORIGIN);
    const [x, y] = circle.axes.map((axis) => unit(rotation.vector(axis)));
    const next = stateAt(points, {
      apex: add(circle.apex, fromAxes(circle.axes, [0, move[0], move[1]])),
      axes: [x, y, unit(cross(x, y))],
      curvature: circle.curvature + move[5],
    });
    damping = next.sum < sum ? Math.max(DAMPING.least, damping / DAMPING.factor) : damping * DAMPING.factor;
    if (next.sum < sum) state = next;
  }
  return state;
}
