// What lies under the pointer: the nearest place on a panel's curves, measured on the true curve and not on its stroke.

import type { Curve } from "../curves/curve.ts";
import { planeOf } from "../curves/query/plane.ts";
import { lerp } from "../math/arrays.ts";
import { derivative, dotProduct, roots, valueAt } from "../math/bernstein.ts";
import { boxOf } from "../math/box.ts";
import { BoxTree, sortedTree } from "../math/box-tree.ts";
import { ROUNDING } from "../math/tolerances.ts";
import { addScaled, times, type Vec3 } from "../math/vec.ts";
import type { Abscissa } from "./graphs/abscissa.ts";
import { project, type View } from "./scene/projection.ts";
import { type Pairs, type Panel, type Probe, type Range, type Reading, warp } from "./scene/scene.ts";

/** The directions in space of the page's right and up. */
type Basis = readonly [Vec3, Vec3];

interface Foot {
  readonly t: number;
  /** Its distance on the page from the pointer. */
  readonly away: number;
}

function basisOf(view: View): Basis {
  const [xx, xy, yx, yy, zx, zy] = project([1, 0, 0, 0, 1, 0, 0, 0, 1], view);
  return [
    [xx, yx, zx],
    [xy, yy, zy],
  ];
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
    const pointer = addScaled(times(basis[0], x), basis[1], y);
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

/** Curvature as `plotCurvature` draws it: signed for a planar curve. */
function curvatureOf(curve: Curve): (t: number) => number {
  const { plane, isPlanar } = planeOf([curve]);
  return (t) => (isPlanar ? curve.signedCurvature(t, plane.normal) : curve.curvature(t));
}

/** Reads the nearest of `curves` as `view` shows them. Nothing is indexed until a curve is first near the pointer. */
export function geometryProbe(curves: readonly Curve[], view: View): Probe {
  const basis = basisOf(view);
  const finders: ReturnType<typeof footFinder>[] = [];
  const curvatures: ReturnType<typeof curvatureOf>[] = [];
  let index: ReturnType<typeof sortedTree> | undefined;
  return (x, y): Reading | undefined => {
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
    curvatures[i] ??= curvatureOf(curves[i]);
    const [across, up] = project(curves[i].point(t), view);
    return { x: across, y: up, ...curves[i].locate(t), curvature: curvatures[i](t) };
  };
}

/** A graph along a curve, as pairs of t and value. */
export interface Trace {
  readonly curve: Curve;
  readonly pairs: () => Pairs;
}

/** The height of a graph at x; NaN where it has a gap or has ended. */
export function heightAt(xy: Pairs, x: number): number {
  for (let i = 0; i + 2 < xy.length; i += 2) {
    const share = (x - xy[i]) / (xy[i + 2] - xy[i]);
    if (share >= 0 && share <= 1) return lerp(xy[i + 1], xy[i + 3], share);
  }
  return Number.NaN;
}

/** Reads whichever graph passes nearest above or below the pointer, or the nearest end of one where none does. */
export function graphsProbe(traces: readonly Trace[], abscissa: Abscissa, { knee }: Range): Probe {
  let graphs: { pairs: Pairs; xy: Pairs; curvatureAt: (t: number) => number }[] | undefined;
  return (x, y) => {
    if (!Number.isFinite(x)) return undefined;
    graphs ??= traces.map(({ curve, pairs: make }) => {
      const pairs = make();
      return { pairs, xy: abscissa.graph(curve, pairs), curvatureAt: curvatureOf(curve) };
    });
    let best = { k: -1, t: 0, value: 0, aside: Infinity, gap: Infinity };
    for (const [k, { pairs, xy }] of graphs.entries()) {
      for (let i = 0; i < xy.length; i += 2) {
        const next = Number.isNaN(xy[i + 2] ?? Number.NaN) ? i : i + 2;
        const share = (x - xy[i]) / (xy[next] - xy[i]);
        const within = Math.max(0, Math.min(1, share)) || 0;
        const aside = share === within ? 0 : Math.abs(lerp(xy[i], xy[next], within) - x);
        const value = lerp(xy[i + 1], xy[next + 1], within);
        const gap = Math.abs(warp(value, knee) - warp(y, knee)) || 0;
        if (aside < best.aside || (aside === best.aside && gap < best.gap))
          best = { k, t: lerp(pairs[i], pairs[next], within), value, aside, gap };
      }
    }
    if (best.k < 0) return undefined;
    const { curve } = traces[best.k];
    const [low, high] = abscissa.span(curve);
    const t = abscissa.parameterAt?.(curve, Math.max(low, Math.min(high, x))) ?? best.t;
    const curvature = graphs[best.k].curvatureAt(t);
    return { x: abscissa.at(curve, t), y: best.value, ...curve.locate(t), curvature, isOnGraph: true };
  };
}

/** Where a graph shows a point of its own coordinates, or a place on its curve. */
export function graphLocator({ curve, pairs }: Trace, abscissa: Abscissa): NonNullable<Panel["locate"]> {
  return (at) => {
    if ("point" in at) return [at.point[0], at.point[1]];
    const [{ t }, graph] = [curve.locate(at.place), pairs()];
    let nearest = 0;
    for (let i = 2; i < graph.length; i += 2) if (Math.abs(graph[i] - t) <= Math.abs(graph[nearest] - t)) nearest = i;
    const height = heightAt(graph, t);
    return [abscissa.at(curve, t), Number.isNaN(height) ? (graph[nearest + 1] ?? 0) : height];
  };
}
