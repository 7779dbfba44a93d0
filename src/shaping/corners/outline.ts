// A curve taken apart at its corners, and put together again.

import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import type { Corner } from "../../curves/query/corners.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { distance } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { membersIn, Side, type Vertex } from "./side.ts";

/** The widest gap at a joint of a curve, its seam included if it is closed. */
export function gapIn(curve: Curve): number {
  const members = curve instanceof Path ? curve.members : [curve];
  return members
    .slice(0, curve.isClosed ? undefined : -1)
    .reduce((widest, { end }, i) => Math.max(widest, distance(end, members[(i + 1) % members.length].start)), 0);
}

export class Outline {
  readonly sides: readonly Side[];
  readonly vertices: readonly Vertex[];
  readonly gap: number;
  readonly #curve: Curve;

  /** Sides end at the `corners`, of which those with a name are to be cut. */
  constructor(curve: Curve, corners: readonly (Corner & { name: string | undefined })[]) {
    const runs = runsBetween(curve, corners);
    if (curve.isClosed && corners.length > 0) runs.push([...(runs.pop() ?? []), ...(runs.shift() ?? [])]);
    const lost = corners.length > 0 ? runs.findIndex((run) => run.length === 0) : -1;
    if (lost >= 0) {
      const near = formatPoint(corners[Math.min(lost, corners.length - 1)].point);
      throw new CurveError(`the corners near ${near} are lost in the rounding of t; call byDistance() first`);
    }
    this.#curve = curve;
    this.gap = gapIn(curve);
    this.sides = runs.filter((run) => run.length > 0).map((run) => new Side(run));
    const shift = curve.isClosed ? 0 : 1;
    this.vertices = corners.flatMap(({ point, name }, i) => {
      if (name === undefined) return [];
      const [before, after] = [this.sides.at(i + shift - 1) as Side, this.sides[i + shift]];
      const vertex = { name, point, before, after };
      before.last = vertex;
      after.first = vertex;
      return [vertex];
    });
  }

  /** The path of new members, or their loop if they close in a plane. It starts where the curve did, if that is left. */
  joined(members: readonly Curve[]): Path {
    const curve = this.#curve;
    const { start } = curve;
    if (members.length === 0) return curve instanceof Path ? curve : new Path(membersOf([curve]));
    if (!curve.isClosed) return new Path(membersOf(members));
    const seam = members.findIndex((member) => distance(member.start, start) === 0);
    const ring = seam > 0 ? [...members.slice(seam), ...members.slice(0, seam)] : members;
    return curve instanceof Loop || planeOf([curve]).isPlanar ? new Loop(ring) : new Path(membersOf(ring));
  }
}

/** The members before the first corner, between each corner and the next, and after the last. */
function runsBetween(curve: Curve, corners: readonly Corner[]): Curve[][] {
  if (corners.length === 0) return [membersIn(curve)];
  const starts = [curve.t0, ...corners.map(({ t }) => t)];
  return starts.map((from, i) => {
    const to = starts[i + 1] ?? curve.endSpot;
    return from === to ? [] : membersIn(curve.between(from, to));
  });
}
