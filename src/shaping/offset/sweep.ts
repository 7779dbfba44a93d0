// What a disc or a pen covers as it runs along curves in an xy plane. The untrimmed offset of a region's boundary winds
// about a point as many times as the part of the region within d of that point has pieces, less its holes. So but for
// holes that fit in a disc, the point is covered exactly if the winding is above 0.

import type { Curve } from "../../curves/curve.ts";
import { touchingDistance } from "../../curves/intersect/intersections.ts";
import { line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { bendAt } from "../../curves/query/differential.ts";
import { type SortedTree, sortedTree } from "../../math/box-tree.ts";
import { CORNER, GAP, TOUCH } from "../../math/tolerances.ts";
import { addScaled, cross, dot, sub, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { Arrangement } from "../../planar/arrangement/arrangement.ts";
import { pathAlong } from "../../planar/arrangement/trace.ts";
import { Cover } from "../../planar/regions/cover.ts";
import type { Flat } from "../../planar/regions/flat.ts";
import { areaInside } from "../../planar/regions/moments.ts";
import { windingAbout } from "../../planar/regions/winding.ts";
import { parallelsOverDents } from "./dents.ts";
import { ringsOverFolds, withFoldsCut } from "./folds.ts";
import { withoutHooks } from "./hooks.ts";
import { chained, type Join, linked, roundJoin, type Turn } from "./joins.ts";
import { shiftOf } from "./offset.ts";
import { isExact, parallelOf, type Shift, shifted, stretchesOf } from "./pieces.ts";
import { trimShallow } from "./trim.ts";

export interface Tool {
  /** How far it reaches to the right of the curves, or to their left if this is negative. */
  readonly d: number;
  /** Whether every corner and end is round, so that all points within d are covered. */
  readonly isRound: boolean;
  /** Whether the curves bound a region, and are offset to one side only. */
  readonly isOneSided?: boolean;
  /** The user's tolerance, and call. */
  readonly tol: number | undefined;
  readonly call: string;
}

/** The untrimmed offset of one side of a curve, and the curve's unit tangents at its ends. */
export interface Side {
  readonly curves: readonly Curve[];
  /** Those of them that only lead across an inner corner. */
  readonly detours: ReadonlySet<Curve>;
  readonly first: Vec3;
  readonly last: Vec3;
}

/** Where a loop of the result is examined, as shares of its length. They are uneven, so as to miss regular corners. */
const PROBES = [0.41, 0.07, 0.73, 0.23, 0.91, 0.59];

/** A boundary is sure not to cross itself only in features above this many touching distances. */
const HOOK = 8;

/** An inner corner that turns by more radians than this may really be an outer one, with a curl too small to see. */
const DOUBTFUL = 1.75;

export class Sweep {
  /** Closed paths with what they cover on their left. */
  readonly rings: Path[] = [];
  readonly #source: readonly Curve[];
  readonly #tool: Tool;
  /** A boundary may keep a curl that is too small to be cut off, as where a line bridges the overlap at a joint. */
  readonly #sliver: number;
  readonly #hook: number;
  /** The largest error of a piece so far: 0 while all are lines and arcs. */
  #error = 0;
  #sorted: SortedTree | undefined;

  constructor(source: Pick<Flat, "curves" | "tolerance">, tool: Tool) {
    this.#source = source.curves;
    this.#sliver = (GAP / TOUCH) * source.tolerance;
    this.#hook = HOOK * source.tolerance;
    this.#tool = tool;
  }

  /** The offset of a curve; nothing if that is a single point. */
  side(curve: Curve, isClosed: boolean, join: Join): Side | undefined {
    const { d, isRound, tol, call } = this.#tool;
    const shift = shiftOf(curve, -d, Z_AXIS, tol, call);
    const smooth = stretchesOf(curve, this.#sliver);
    const isFitted = !smooth.every(isExact);
    const stretches = isFitted ? smooth.flatMap((each) => withoutHooks(each, this.#hook, this.#sliver)) : smooth;
    if (stretches.length === 0) return undefined;
    const parallels = isRound ? parallelsOverDents(stretches, shift) : stretches.map((each) => parallelOf(each, shift));
    if (isFitted) this.#error = Math.max(this.#error, shift.tol);
    if (!isRound) for (const parallel of parallels) this.rings.push(...ringsOverFolds(parallel, d));
    const links = linked(isRound ? parallels.map(withFoldsCut) : parallels, isClosed, join, shift);
    trimShallow(links, shift);
    const detours = new Set<Curve>();
    const across = (inner: Turn): Curve[] => {
      const curves = this.#across(inner, shift);
      for (const each of curves) detours.add(each);
      return curves;
    };
    return {
      curves: chained(links, across, shift.touch),
      detours,
      first: parallels[0].first,
      last: parallels[parallels.length - 1].last,
    };
  }

  addRing(curves: readonly Curve[]): void {
    if (curves.length > 0) this.rings.push(new Path(membersOf(curves)));
  }

  /** There is at least one ring. */
  arrange(): Arrangement {
    return Arrangement.of(this.rings, { snap: touchingDistance(this.rings), areLoops: true });
  }

  /** The boundary of what the rings cover, as simple loops. */
  boundary(): Path[] {
    if (this.rings.length === 0) return [];
    const arrangement = this.arrange();
    const covered = arrangement.select(new Cover([{ loops: this.rings, rule: "positive" }]));
    const circuits = arrangement.circuits(covered).flatMap((circuit) => arrangement.untied(circuit));
    const loops = circuits.flatMap((circuit) => pathAlong(arrangement.graph, circuit) ?? []);
    // Whatever grows has an outline, so a single loop needs no test.
    if (loops.length === 1 && this.#tool.d > 0) return loops;
    return this.keepingDistance(loops).filter((loop) => !isThinnerThan(2 * this.#error, loop));
  }

  /**
   * The paths, without those that lie wholly within the sweep. Such a one is made by a hole that fits in a disc, or by
   * fitted pieces that cross where the true ones only run together.
   */
  keepingDistance(paths: readonly Path[]): Path[] {
    return paths.filter(
      (path) => !PROBES.every((share) => this.isWithin(path.point({ distance: share * path.length() }), this.#sliver)),
    );
  }

  /** Whether a point is covered by more than `margin`. Beside a corner or an end that is not round, it may not be. */
  isWithin(p: Vec3, margin = this.#hook): boolean {
    this.#sorted ??= sortedTree(this.#source.map((curve) => curve.bounds()));
    const { tree, order } = this.#sorted;
    const reach = Math.max(0, Math.abs(this.#tool.d) - 2 * this.#error - margin);
    let isFound = false;
    const visit = (item: number): number => {
      const curve = this.#source[order[item]];
      const { t, point, distance } = closestPoint(curve, p);
      const tangent = bendAt(curve, t)?.tangent;
      const isAbreast = tangent !== undefined && Math.abs(dot(sub(p, point), tangent)) <= CORNER * distance;
      isFound ||= distance < reach && (this.#tool.isRound || isAbreast);
      return isFound ? -1 : reach * reach;
    };
    tree.nearest(...p, visit, reach * reach);
    return isFound;
  }

  /**
   * The way across an inner corner, which a chord completes. The chord alone takes away a triangle that only round joins
   * are sure to cover again. Going round the outside adds a disc, which is always covered; where both sides are
   * offset, the other does that.
   */
  #across(inner: Turn, shift: Shift): Curve[] {
    const { point, before, angle } = inner;
    if (!this.#tool.isRound) return [line(shifted(point, before, shift), point)];
    return this.#tool.isOneSided && Math.abs(angle) > DOUBTFUL
      ? [roundJoin({ ...inner, angle: angle - Math.sign(angle) * 2 * Math.PI }, shift)]
      : [];
  }
}

/** Whether a simple loop is nowhere wider than `width`, judged by steps into it from all along. */
function isThinnerThan(width: number, loop: Path): boolean {
  const area = areaInside(loop);
  if (width === 0 || Math.abs(area) > (width * loop.length()) / 2) return false;
  return loop.members.every((member) =>
    PROBES.every((share) => {
      const { t } = member.locate({ fraction: share });
      const tangent = bendAt(member, t)?.tangent;
      const probe = tangent && addScaled(member.point(t), cross(Z_AXIS, tangent), Math.sign(area) * width);
      return (
        !probe || closestPoint(loop, probe).distance < width / 4 || windingAbout(loop, probe, width / 4).winding === 0
      );
    }),
  );
}
