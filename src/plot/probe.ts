// What lies under the pointer: the nearest place on a panel's curves, measured on the true curve and not on its stroke.

import type { Curve } from "../curves/curve.ts";
import { planeOf } from "../curves/query/plane.ts";
import { derivative, dotProduct, roots, valueAt } from "../math/bernstein.ts";
import { boxOf } from "../math/box.ts";
import { BoxTree, sortedTree } from "../math/box-tree.ts";
import { ROUNDING, TOUCH } from "../math/tolerances.ts";
import { addScaled, dot, times, type Vec3 } from "../math/vec.ts";
import { project, type View } from "./scene/projection.ts";
import type { Probe, Reading } from "./scene/scene.ts";

/** The directions in space of the page's right and up. */
type Basis = readonly [Vec3, Vec3];

interface Foot {
  readonly t: number;
  /** Its distance on the page from the pointer. */
  readonly away: number;
}

function basisOf(view: View, stretch: number): Basis {
  const [xx, xy, yx, yy, zx, zy] = project([1, 0, 0, 0, 1, 0, 0, 0, 1], view);
  return [[xx, yx, zx], times([xy, yy, zy], stretch)];
}

/** Boxes in space, as six numbers each, to boxes at z = 0 that hold their images on the page. */
function projectBoxes(boxes: ArrayLike<number>, basis: Basis): Float64Array {
  const flat = new Float64Array(boxes.length);
  for (let at = 0; at < boxes.length; at += 6) {
    for (let k = 0; k < 2; k++) {
      for (let c = 0; c < 3; c++) {
        const [low, high] = [basis[k][c] * boxes[at + c], basis[k][c] * boxes[at + 3 + c]];
        flat[at + k] += Math.min(low, high);
        flat[at + 3 + k] += Math.max(low, high);
      }
    }
  }
  return flat;
}

/** Finds the nearest place on a curve's image, if one is within `reach`. The image of a Bézier piece is one too. */
function footFinder({ pieces }: Curve, basis: Basis): (x: number, y: number, reach: number) => Foot | undefined {
  const { leaves, nodes } = pieces.tree;
  const tree = new BoxTree(projectBoxes(nodes.subarray(6 * leaves, 6 * (leaves + pieces.count)), basis));
  const flatten = ([xs, ys, zs]: number[][]): number[][] =>
    basis.map(([a, b, c]) => xs.map((x, i) => a * x + b * ys[i] + c * zs[i]));
  const largest = (rows: number[][]): number => Math.max(...rows.flat().map(Math.abs));
  return (x, y, reach) => {
    const pointer = addScaled(times(basis[0], x), basis[1], y / dot(basis[1], basis[1]));
    let best: Foot | undefined;
    const visit = (piece: number): number => {
      const offset = flatten(pieces.bezier(piece, pointer));
      const velocity = flatten(pieces.bezier(piece, pieces.start(piece))).map(derivative);
      for (const v of [...roots(dotProduct(offset, velocity), ROUNDING * largest(offset) * largest(velocity)), 0, 1]) {
        const away = Math.hypot(valueAt(offset[0], v), valueAt(offset[1], v));
        if (away < (best?.away ?? reach)) best = { t: pieces.parameter(piece, v), away };
      }
      return squared(best?.away ?? reach);
    };
    tree.nearest(x, y, 0, visit, squared(reach));
    return best;
  };
}

/** Finite, so that a tree's empty nodes, which are infinitely far, stay out of reach. */
const squared = (length: number): number => Math.min(length * length, Number.MAX_VALUE);

const normals = new WeakMap<Curve, Vec3 | undefined>();

/** A curvature or a torsion, or zero if it turns the curve by no more than rounding over its whole length. */
export const aboveRounding = (value: number, length: number): number => (Math.abs(value) * length > TOUCH ? value : 0);

/** The place at t, with its curvature as `plotCurvature` draws it for that curve alone: signed if it is planar. */
export function readingAt(curve: Curve, t: number): Omit<Reading, "x" | "y"> {
  if (!normals.has(curve)) {
    const { plane, isPlanar } = planeOf([curve]);
    normals.set(curve, isPlanar ? plane.normal : undefined);
  }
  const normal = normals.get(curve);
  const curvature = aboveRounding(normal ? curve.signedCurvature(t, normal) : curve.curvature(t), curve.length());
  return { curve, ...curve.locate(t), curvature };
}

/** Reads the nearest of `curves` as `view` shows them, with y stretched so many times. Nothing is indexed until a curve is first near the pointer. */
export function geometryProbe(curves: readonly Curve[], view: View, stretch = 1): Probe {
  const basis = basisOf(view, stretch);
  const finders: ReturnType<typeof footFinder>[] = [];
  let index: ReturnType<typeof sortedTree> | undefined;
  return (x, plainY): Reading | undefined => {
    const y = stretch * plainY;
    if (curves.length === 0 || !Number.isFinite(x + y)) return undefined;
    index ??= sortedTree(
      curves.map((curve) => boxOf(projectBoxes([...curve.bounds().min, ...curve.bounds().max], basis))),
    );
    const { tree, order } = index;
    let best = { i: -1, t: 0, away: Infinity };
    tree.nearest(x, y, 0, (item) => {
      const i = order[item];
      finders[i] ??= footFinder(curves[i], basis);
      const foot = finders[i](x, y, best.away);
      if (foot) best = { i, ...foot };
      return squared(best.away);
    });
    const { i, t } = best;
    if (i < 0) return undefined;
    const [across, up] = project(curves[i].point(t), view);
    return { x: across, y: up, ...readingAt(curves[i], t) };
  };
}
