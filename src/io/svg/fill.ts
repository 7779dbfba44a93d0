// What the subpaths of one path make together. The curves stay as they are drawn; only their grouping is chosen.

import { refuse } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import type { Shape } from "../../curves/shape.ts";
import { lerp } from "../../math/arrays.ts";
import { roundingIn, sizeOf } from "../../math/box.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { addScaled, norm, type Vec3 } from "../../math/vec.ts";
import { Bag } from "../../planar/bag.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { ParityRegion, UnionRegion } from "../../planar/regions/region.ts";
import { windingAbout } from "../../planar/regions/winding.ts";
import { type Outline, readPathData } from "./path-data.ts";

/** The loops that wind about one point, by index, with their winding numbers. */
type Windings = Map<number, number>;

/** Where a loop is probed, as shares of its domain. They are uneven so as to miss the corners of regular shapes. */
const PLACES = [0.03, 0.16, 0.28, 0.41, 0.53, 0.66, 0.78, 0.91];

/** How far a probe is from its loop, beside the loop's size: clear of rounding, yet nearer than any neighbour drawn. */
const PROBE_DISTANCE = 1e-6;

/** A search radius that finds only the boxes around a point. Its square must still be over 0. */
const ZERO_RADIUS = 1e-150;

/** How many winding numbers may be worked out. Loops nested n deep need n² of them, which a file must not demand. */
const WINDING_BUDGET = 2e5;
const WINDING_BUDGET_PER_LOOP = 200;

/** Points just to either side of a loop, all along it. */
function probesOf(loop: Curve): Vec3[] {
  const step = PROBE_DISTANCE * sizeOf(loop.bounds()) + roundingIn(loop.bounds());
  return PLACES.flatMap((share) => {
    const [p, velocity] = loop.derivatives(lerp(loop.t0, loop.t1, share), 1);
    const [across, speed] = [[-velocity[1], velocity[0], 0] as const, norm(velocity)];
    return speed > 0 ? [step, -step].map((side) => addScaled(p, across, side / speed)) : [];
  });
}

/** For each loop, the windings at its probes. Nothing if that takes too long. */
function windingsAtProbes(loops: readonly Loop[]): Windings[][] | undefined {
  const { tree, order } = sortedTree(loops.map((loop) => loop.bounds()));
  let budget = WINDING_BUDGET + WINDING_BUDGET_PER_LOOP * loops.length;
  const windingsAt = (p: Vec3): Windings => {
    const near: number[] = [];
    const note = (item: number): number => {
      near.push(order[item]);
      return ZERO_RADIUS;
    };
    tree.nearest(p[0], p[1], 0, note, ZERO_RADIUS);
    budget -= near.length;
    const windings = near.map((i) => [i, windingAbout(loops[i], p, 0).winding] as const);
    return new Map(windings.filter(([, winding]) => winding !== 0));
  };
  const all = loops.map((loop) => (budget > 0 ? probesOf(loop).map(windingsAt) : []));
  return budget > 0 ? all : undefined;
}

const totalOf = (windings: Windings): number => [...windings.values()].reduce((sum, winding) => sum + winding, 0);

/** The outermost loop of each loop's group: a loop joins the smallest one around it, if that runs the other way. */
function groupsOf(loops: readonly Loop[], probes: readonly Windings[][]): number[] {
  const sizes = loops.map((loop) => sizeOf(loop.bounds()));
  const groups = [...loops.keys()];
  for (const i of [...groups].sort((a, b) => sizes[b] - sizes[a])) {
    const inside = probes[i].filter((windings) => windings.has(i));
    const [parent] = [...(inside[0]?.keys() ?? [])]
      .filter((j) => sizes[j] > sizes[i] && inside.every((windings) => windings.has(j)))
      .filter((j) => Math.sign(inside[0].get(j) ?? 0) !== Math.sign(inside[0].get(i) ?? 0))
      .sort((a, b) => sizes[a] - sizes[b]);
    if (parent !== undefined) groups[i] = groups[parent];
  }
  return groups;
}

/** The region of whole loops that comes nearest to what the nonzero rule fills. */
function nonzeroRegion(loops: readonly Loop[], warn: (note: string) => void): Shape {
  const probes = windingsAtProbes(loops);
  if (!probes) {
    warn("its loops are nested too densely to apply the nonzero rule; the even-odd rule is used");
    return new ParityRegion(loops);
  }
  const missesOf = (groups: readonly number[]): number =>
    probes.flat().filter((windings) => {
      const odd = new Set<number>();
      for (const [i, winding] of windings) if (winding % 2 !== 0 && !odd.delete(groups[i])) odd.add(groups[i]);
      return odd.size > 0 !== (totalOf(windings) !== 0);
    }).length;
  const groups = groupsOf(loops, probes);
  const [asParity, asUnion] = [missesOf(loops.map(() => 0)), missesOf(groups)];
  if (asParity > 0 && asUnion > 0) warn("its loops cross, so the region differs in places from the painted area");
  if (asParity <= asUnion) return new ParityRegion(loops);
  const parts = loops.map((): Loop[] => []);
  for (const [i, loop] of loops.entries()) parts[groups[i]].push(loop);
  return new UnionRegion(
    parts.filter((part) => part.length > 0).map((part) => (part.length > 1 ? new ParityRegion(part) : part[0])),
  );
}

const pointSetsOf = (dots: readonly Vec3[]): Shape[] =>
  dots.length > 0 ? [new PointSet({ form: 2, xyz: new Float64Array(dots.flat()) })] : [];

/** Several loops become one region, beside the open subpaths and the dots. */
export function shapesOf({ curves, dots }: Outline, isEvenOdd: boolean, warn: (note: string) => void): Shape[] {
  const loops = curves.filter((curve) => curve instanceof Loop);
  if (loops.length < 2) return [...curves, ...pointSetsOf(dots)];
  const region = isEvenOdd ? new ParityRegion(loops) : nonzeroRegion(loops, warn);
  return [region, ...curves.filter((curve) => !(curve instanceof Loop)), ...pointSetsOf(dots)];
}

/**
 * SVG path data as a bag with one member for each subpath, and y as written. A closed subpath is a loop.
 * @example
 * svgPath("M0 0 H10 A2 2 0 0 1 10 4 H0 Z").length();
 */
export function svgPath(d: string): Bag {
  if (typeof d !== "string") refuse("svgPath: the data", d, 'give a string such as "M0 0 L3 4"');
  const { curves, dots } = readPathData(d, "svgPath: the data");
  return new Bag([...curves, ...pointSetsOf(dots)]);
}
