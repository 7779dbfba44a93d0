import { CurveError } from "../../base/error.ts";
import { formatPoint, plural } from "../../base/print.ts";
import type { Affine } from "../../math/affine.ts";
import { Floats } from "../../math/arrays.ts";
import { type Box, boxAround, boxOf, toleranceIn } from "../../math/box.ts";
import { readPoint } from "../../math/read-points.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance, dot, type PointLike, sub, type Vec3 } from "../../math/vec.ts";
import { agreedAlong, carried, imageOf, madeFrom, marked, partOf } from "../attributes/rule.ts";
import { NONE, sharedIn, type Values } from "../attributes/values.ts";
import { Curve } from "../curve.ts";
import { type At, inSpan, type Spot } from "../kernel/place.ts";
import type { Rows } from "../shape.ts";
import { byDistance } from "./by-distance.ts";
import { arcThrough, tangentArc } from "./conic/make-arc.ts";
import { type Joint, jointsOf, lastTangent } from "./joints.ts";
import { line } from "./line.ts";
import { BSpline } from "./spline/bspline.ts";
import { bezierKnots } from "./spline/spline-data.ts";

/**
 * The first `count` curves of `list`, and the t at which each starts. Paths that extend one another share the two
 * arrays, which only ever grow, so that adding a member takes constant time.
 */
interface Members {
  readonly list: Curve[];
  readonly breaks: number[];
  readonly count: number;
}

/** Members in arrays of their own, with the paths among them replaced by their members. */
export function membersOf(curves: readonly Curve[]): Members {
  const list: Curve[] = [];
  for (const curve of curves) {
    if (curve instanceof Path) for (const member of curve.members) list.push(member);
    else list.push(curve);
  }
  const breaks = [0];
  for (const curve of list) breaks.push(breaks[breaks.length - 1] + (curve.t1 - curve.t0));
  return { list, breaks, count: list.length };
}

/**
 * Curves joined head to tail (IGES 102). t starts at 0, and each member adds the span of its own domain.
 * @example
 * path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).breaks;
 */
export class Path extends Curve {
  declare transform: (rows: Rows) => Path;
  declare trim: (from: At, to: At) => Path;
  declare reverse: () => Path;
  readonly kind: "path" | "loop" = "path";
  readonly #shared: Members;
  /** Where a path without members lies. */
  readonly #origin: Vec3;
  #members: readonly Curve[] | undefined;
  #breaks: readonly number[] | undefined;
  #box: Box | undefined;
  #noise: number | undefined;
  /** For each span its member, and its number within that member. */
  #owners: Uint32Array | undefined;

  /** @internal */
  constructor(members: Members, origin: Vec3 = members.list[0].start) {
    super(0, members.breaks[members.count]);
    this.#shared = members;
    this.#origin = origin;
  }

  /**
   * The curves, in order. None of them is itself a path.
   * @example
   * path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).members;
   */
  get members(): readonly Curve[] {
    this.#members ??= Object.freeze(this.#shared.list.slice(0, this.#shared.count));
    return this.#members;
  }

  /**
   * The t at which each member starts, and last the end of the domain.
   * @example
   * path(line([0, 0], [1, 0]), polyline([[1, 0], [1, 5]])).breaks;
   */
  get breaks(): readonly number[] {
    this.#breaks ??= Object.freeze(this.#shared.breaks.slice(0, this.#shared.count + 1));
    return this.#breaks;
  }

  override get start(): Vec3 {
    return [...this.#origin];
  }

  override get end(): Vec3 {
    return this.#shared.list[this.#shared.count - 1]?.end ?? this.start;
  }

  override get isClosed(): boolean {
    return this.#shared.count > 0 && distance(this.start, this.end) <= toleranceIn(this.bounds(), GAP);
  }

  [Symbol.iterator](): Iterator<Curve> {
    return this.members[Symbol.iterator]();
  }

  /**
   * The curves within, with paths and loops kept whole: here, the path itself.
   * @example
   * path([0, 0]).lineTo([1, 0]).curves();
   */
  curves(): Curve[] {
    return [this];
  }

  /**
   * The path with a straight line added.
   * @example
   * path([0, 0]).lineTo([4, 0]).lineTo([4, 3]).length();
   */
  lineTo(p: PointLike): Path {
    return this.#extended(line(this.end, readPoint(p, "lineTo: the point")));
  }

  /**
   * The path with a circular arc added: tangent to the path's end, or with two arguments through `via`.
   * @example
   * path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).arcTo([5, 12], [0, 10]);
   */
  arcTo(p: PointLike): Path;
  arcTo(via: PointLike, p: PointLike): Path;
  arcTo(first: PointLike, second?: PointLike): Path {
    const [start, p] = [this.end, readPoint(first, "arcTo: the point")];
    if (second !== undefined) return this.#extended(arcThrough(start, p, readPoint(second, "arcTo: the end")));
    const tangent = lastTangent(this.#shared.list, this.#shared.count);
    const arc = tangentArc(start, tangent, p);
    if (arc || dot(tangent, sub(p, start)) > 0) return this.#extended(arc ?? line(start, p));
    throw new CurveError(
      `arcTo: no tangent arc reaches ${formatPoint(p)}, which is at or straight behind the path's end; use arcTo(via, p)`,
    );
  }

  /**
   * The path with a cubic Bézier curve added.
   * @example
   * path([0, 0]).curveTo([1, 2], [3, 2], [4, 0]).length();
   */
  curveTo(c1: PointLike, c2: PointLike, p: PointLike): Path {
    const handles = [
      ...readPoint(c1, "curveTo: the first control point"),
      ...readPoint(c2, "curveTo: the second control point"),
    ];
    const xyz = Float64Array.of(...this.end, ...handles, ...readPoint(p, "curveTo: the end"));
    return this.#extended(new BSpline({ degree: 3, knots: bezierKnots(3), xyz }));
  }

  /**
   * The gap, turn and step in curvature at each joint. A loop's seam comes last.
   * @example
   * path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).continuity();
   */
  continuity(): Joint[] {
    return jointsOf(this, this.members, this.breaks, this.kind === "loop");
  }

  override bounds(): Box {
    this.#box ??= boxAround([boxOf(this.#origin), ...this.members.map((member) => member.bounds())]);
    return { min: [...this.#box.min], max: [...this.#box.max] };
  }

  /** @internal */
  protected reversed(): Path {
    return this.copy(this.members.map((member) => member.reverse()).reverse(), this.end);
  }

  /** @internal */
  mapped(map: Affine): Path {
    return this.copy(
      this.members.map((member) => imageOf(member, map)),
      map.point(this.#origin),
    );
  }

  /** @internal */
  override withUnitSpeed(): Path {
    return this.copy(
      this.members.map((member) => madeFrom(member, byDistance(member), { station: "kept" })),
      this.#origin,
    );
  }

  /** @internal */
  override get held(): readonly Curve[] {
    return this.members;
  }

  /** @internal */
  protected override agreedWithin(): Values {
    return agreedAlong(this.members);
  }

  /** @internal A path of the same kind with other members. */
  copy(curves: readonly Curve[], origin: Vec3 = this.#origin): Path {
    return new Path(membersOf(curves), curves[0]?.start ?? origin);
  }

  /** @internal */
  portion(t0: number, t1: number): Path {
    return this.between(t0, t1);
  }

  /** @internal */
  override between(from: Spot, to: Spot): Path {
    const start = inSpan(this, from);
    const parts = this.membersBetween(start, inSpan(this, to));
    return new Path(membersOf(parts), parts[0]?.start ?? this.point(this.parameterIn(start.span, start.u)));
  }

  /** @internal The members, whole or trimmed, from one place in a span to a later one. */
  membersBetween(from: { span: number; u: number }, to: { span: number; u: number }): Curve[] {
    const [first, last] = [this.#ownerTable()[2 * from.span], this.#ownerTable()[2 * to.span]];
    return this.#shared.list.slice(first, last + 1).flatMap((member, i) => {
      const t0 = i === 0 ? member.parameterIn(this.#spanWithin(from.span), from.u) : member.t0;
      const t1 = i === last - first ? member.parameterIn(this.#spanWithin(to.span), to.u) : member.t1;
      if (t0 === member.t0 && t1 === member.t1) return [member];
      return t0 < t1 ? [partOf(member, member.portion(t0, t1), () => member.length(member.t0, t0))] : [];
    });
  }

  /** @internal */
  override get pointError(): number {
    this.#noise ??= this.members.reduce((most, member) => Math.max(most, member.pointError), 0);
    return this.#noise;
  }

  /** @internal */
  override noiseIn(span: number): number {
    return this.pointError > 0 ? this.#shared.list[this.#ownerTable()[2 * span]].noiseIn(this.#spanWithin(span)) : 0;
  }

  /** @internal How far the rounding of t can move a point: far, in a fast member that follows one with a vast domain. */
  get slip(): number {
    const { breaks } = this;
    return this.members.reduce(
      (most, member, i) => Math.max(most, Number.EPSILON * breaks[i] * member.typicalSpeed),
      0,
    );
  }

  /** @internal The domains of the last members may be lost in the rounding of t. */
  override get endSpot(): Spot {
    const { list, breaks, count } = this.#shared;
    for (let i = count - 1; i >= 0 && breaks[i] === this.t1; i--) {
      if (list[i].t1 > list[i].t0 && distance(this.end, list[i].start) > toleranceIn(this.bounds())) {
        return { span: this.spanCount - 1, u: 1 };
      }
    }
    return this.t1;
  }

  /** @internal */
  protected override findSpans(): Float64Array {
    const { list, breaks, count } = this.#shared;
    const spans = new Floats(count + 2);
    for (let i = 0; i < count; i++) {
      const member = list[i];
      spans.push(breaks[i]);
      for (let j = 1; j < member.spanCount; j++)
        spans.push(Math.min(breaks[i + 1], breaks[i] + (member.spans[j] - member.t0)));
    }
    if (count === 0) spans.push(0);
    spans.push(this.t1);
    return spans.toArray();
  }

  /** @internal */
  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    const member = this.#memberAt(span);
    if (member) member.evaluateSpan(this.#spanWithin(span), u, order, out);
    else out.fill(0, 0, 3 * order + 3).set(this.#origin);
  }

  /** @internal */
  override spanWidth(span: number): number {
    return this.#memberAt(span)?.spanWidth(this.#spanWithin(span)) ?? 0;
  }

  /** @internal */
  override uniformLength(span: number): number | undefined {
    return this.#memberAt(span)?.uniformLength(this.#spanWithin(span));
  }

  /** @internal */
  override speeds(span: number, from: number, to: number, shares: Float64Array, out: Float64Array): void {
    const member = this.#memberAt(span);
    if (member) member.speeds(this.#spanWithin(span), from, to, shares, out);
    else out.fill(0);
  }

  /** @internal */
  override spanBoxes(span: number, boxes: Floats): number {
    return this.#memberAt(span)?.spanBoxes(this.#spanWithin(span), boxes) ?? 0;
  }

  /** @internal */
  override spanBeziers(span: number): readonly ArrayLike<number>[] | undefined {
    return this.#memberAt(span)?.spanBeziers(this.#spanWithin(span));
  }

  /** @internal */
  override summary(): string[] {
    const kinds = this.members.slice(0, 6).map((member) => member.kind);
    const listed =
      kinds.length === 0
        ? ` at ${formatPoint(this.#origin)}`
        : ` (${kinds.join(", ")}${this.members.length > 6 ? ", …" : ""})`;
    return [plural(this.members.length, "member") + listed, ...super.summary()];
  }

  #memberAt(span: number): Curve | undefined {
    return this.#shared.count > 0 ? this.#shared.list[this.#ownerTable()[2 * span]] : undefined;
  }

  #spanWithin(span: number): number {
    return this.#ownerTable()[2 * span + 1];
  }

  #ownerTable(): Uint32Array {
    if (this.#owners) return this.#owners;
    const owners = new Uint32Array(2 * this.spanCount);
    for (let i = 0, at = 0; i < this.#shared.count; i++) {
      for (let j = 0; j < this.#shared.list[i].spanCount; j++) {
        owners[at++] = i;
        owners[at++] = j;
      }
    }
    this.#owners = owners;
    return owners;
  }

  #extended(curve: Curve): Path {
    const { count } = this.#shared;
    const { list, breaks } = this.#shared.list.length === count ? this.#shared : membersOf(this.members);
    list.push(this.attributes === NONE ? curve : marked(curve, sharedIn(this.attributes)));
    breaks.push(this.t1 + (curve.t1 - curve.t0));
    return carried(this, new Path({ list, breaks, count: count + 1 }, this.#origin), this.startStation);
  }
}
