// Outlines with their corners cut at one size. All is worked out on demand, so that to try a size at one corner costs
// only what lies near that corner.

import { agreedBy, changed, NONE, sharedIn } from "../../curves/attributes/values.ts";
import type { Curve } from "../../curves/curve.ts";
import { findContacts, SAME } from "../../curves/intersect/contacts.ts";
import { touchingDistance } from "../../curves/intersect/intersections.ts";
import { Track } from "../../curves/intersect/track.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { type Box, boxAround, toleranceIn } from "../../math/box.ts";
import { BoxTree, sortedTree } from "../../math/box-tree.ts";
import { distance } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { classify } from "../../planar/regions/queries.ts";
import type { Outline } from "./outline.ts";
import { type Cut, type Cutter, type Fault, type Side, TOO_SHORT, type Vertex } from "./side.ts";

/** The outlines of one curve or region, which must keep clear of one another. */
export class Layout {
  readonly outlines: readonly Outline[];
  readonly #sides: readonly { side: Side; outline: Outline }[];
  #index: ReturnType<typeof sortedTree> | undefined;

  constructor(outlines: readonly Outline[]) {
    this.outlines = outlines;
    this.#sides = outlines.flatMap((outline) => outline.sides.map((side) => ({ side, outline })));
  }

  /** The sides that may reach into a box, with the cut at their start: at any size that lies in the hull of its sides. */
  near(box: Box): { side: Side; outline: Outline }[] {
    this.#index ??= sortedTree(
      this.#sides.map(({ side }) => boxAround([side.path.bounds(), (side.first?.before ?? side).path.bounds()])),
    );
    const { tree, order } = this.#index;
    const found: { side: Side; outline: Outline }[] = [];
    const query = new BoxTree(Float64Array.of(...box.min, ...box.max));
    tree.pairs(query, toleranceIn(box), (item) => found.push(this.#sides[order[item]]));
    return found;
  }
}

/** A corner to be cut, and what it belongs to. */
export interface Site {
  readonly vertex: Vertex;
  readonly outline: Outline;
  readonly layout: Layout;
}

export class Trial {
  readonly #cutter: Cutter;
  readonly #cuts = new Map<Vertex, Cut | Fault>();
  readonly #remains = new Map<Side, Curve[]>();

  constructor(cutter: Cutter) {
    this.#cutter = cutter;
  }

  /** Why a corner cannot be cut at this size, along with all the others; nothing if it can. */
  faultAt(site: Site): Fault | undefined {
    const cut = this.#attempt(site.vertex);
    if (typeof cut === "string") return cut;
    for (const side of [site.vertex.before, site.vertex.after]) {
      const [from, to] = this.#range(side);
      if (from > to + side.slack) return TOO_SHORT;
    }
    if (this.#crosses(cut, site)) return "it would run into another part of the outline";
    return this.#encloses(cut, site) ? "it would pass over another loop" : undefined;
  }

  /** An outline in which no corner has a fault. */
  resultOf(outline: Outline): Path {
    const curves = outline.sides.flatMap((side) => [...this.#remainsOf(side), ...this.#curvesAt(side.last)]);
    return outline.joined(curves);
  }

  /** The cut at a corner, with the layer, colour and units on which the two members there agree. */
  #curvesAt(vertex: Vertex | undefined): readonly Curve[] {
    const cut = this.#cut(vertex);
    if (!vertex || !cut) return [];
    const beside = [...vertex.before.path.members.slice(-1), vertex.after.path.members[0]];
    const shared = changed(NONE, sharedIn(agreedBy(beside)));
    return cut.curves.map((curve) => curve.stamp(shared));
  }

  #attempt(vertex: Vertex): Cut | Fault {
    if (!this.#cuts.has(vertex)) this.#cuts.set(vertex, this.#cutter(vertex));
    return this.#cuts.get(vertex) as Cut | Fault;
  }

  /** A corner that cannot be cut stays as it is, and answers for that itself. */
  #cut(vertex: Vertex | undefined): Cut | undefined {
    const cut = vertex && this.#attempt(vertex);
    return typeof cut === "string" ? undefined : cut;
  }

  /** The distances between which a side is left. */
  #range(side: Side): [number, number] {
    return [this.#cut(side.first)?.ahead ?? 0, side.length - (this.#cut(side.last)?.back ?? 0)];
  }

  #remainsOf(side: Side): Curve[] {
    if (!this.#remains.has(side)) this.#remains.set(side, side.between(...this.#range(side)));
    return this.#remains.get(side) as Curve[];
  }

  /** The cut at the start of a side, and what is left of the side. */
  #curvesOf(side: Side): Curve[] {
    return [...(this.#cut(side.first)?.curves ?? []), ...this.#remainsOf(side)];
  }

  #crosses({ curves }: Cut, { outline, layout }: Site): boolean {
    const mine = new Track(curves.length > 1 ? new Path(membersOf(curves)) : curves[0], false);
    const { start, end } = mine.curve;
    const box = mine.curve.bounds();
    const meets = (other: Curve): boolean => {
      if (curves.includes(other) || !overlap(box, other.bounds())) return false;
      const tolerance = touchingDistance([mine.curve, other]);
      const { points, overlaps } = findContacts(mine, new Track(other, false), tolerance);
      // Its neighbours meet it at its ends, or as far from there as members may overlap at a joint.
      const margin = 2 * (SAME * tolerance + outline.gap);
      return (
        overlaps.some((shared) => shared.end.a.s - shared.start.a.s > margin) ||
        points.some(({ a }) => Math.min(distance(mine.point(a), start), distance(mine.point(a), end)) > margin)
      );
    };
    return layout.near(box).some(({ side }) => this.#curvesOf(side).some(meets));
  }

  /** Whether another loop lies between the cut and its corner. The points that its own cuts leave in place tell. */
  #encloses({ back, ahead, curves }: Cut, { vertex: { before, after }, outline: own, layout }: Site): boolean {
    if (layout.outlines.length < 2) return false;
    const removed = [...before.between(before.length - back, before.length), ...after.between(0, ahead)];
    const ear = new Loop([...removed, ...curves.map((curve) => curve.reverse()).reverse()]);
    const box = ear.bounds();
    return layout.near(box).some(({ side, outline }) => {
      const point = outline === own ? undefined : this.#curvesOf(side)[0]?.start;
      return point && overlap(box, { min: point, max: point }) && classify(ear, point) === "inside";
    });
  }
}

function overlap(p: Box, q: Box): boolean {
  const margin = toleranceIn(p) + toleranceIn(q);
  return [0, 1, 2].every((c) => p.min[c] <= q.max[c] + margin && q.min[c] <= p.max[c] + margin);
}
