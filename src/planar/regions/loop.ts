import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import { agreedAlong } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { widestGap } from "../../curves/kinds/joints.ts";
import { line } from "../../curves/kinds/line.ts";
import { type Joined, readJoined } from "../../curves/kinds/make-path.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Rows } from "../../curves/shape.ts";
import { distance } from "../../math/vec.ts";
import { type Groups, measureOf } from "./area.ts";

/**
 * A closed path in one plane, which bounds an area.
 * @example
 * path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).close().area();
 */
export class Loop extends Path {
  declare transform: (rows: Rows) => Loop;
  declare reverse: () => Loop;
  override readonly kind: "loop" = "loop";

  /** @internal */
  constructor(curves: readonly Curve[]) {
    super(membersOf(curves));
    this.stamp(agreedAlong(curves));
  }

  override get isClosed(): boolean {
    return true;
  }

  /** @internal */
  groups(): Groups {
    return [[this]];
  }

  /** @internal */
  override copy(curves: readonly Curve[]): Loop {
    return new Loop(curves);
  }

  /** @internal */
  override summary(): string[] {
    return [...super.summary(), `area ${formatNumber(measureOf(this))}`];
  }
}

/** The loop of curves that are known to meet and close, if they stray no more than `allowed` from a plane. */
export function planarLoop(curves: readonly Curve[], allowed: number, call: string): Loop {
  if (curves.every((curve) => curve instanceof Path && curve.members.length === 0))
    throw new CurveError(`${call}: the path is empty; add curves to it first`);
  const made = new Loop(curves);
  const { deviation, isPlanar } = planeOf([made]);
  if (isPlanar || deviation <= allowed) return made;
  throw new CurveError(
    `${call}: the curves stray ${formatNumber(deviation, 6)} from one plane; a loop is planar, so use path() for a wire in space`,
  );
}

/**
 * Curves joined head to tail and back to the start, in any one plane.
 * @example
 * loop(arc([0, 0], [5, 5], [10, 0]), line([10, 0], [0, 0])).area();
 */
export function loop(...curves: Joined): Loop {
  const { curves: members, gap: allowed } = readJoined(curves, "loop");
  const [start, end] = [members[0].start, members[members.length - 1].end];
  const gap = distance(start, end);
  if (gap > allowed && gap > widestGap(members, allowed)) {
    throw new CurveError(
      `loop: the curves do not close: there is a gap of ${formatNumber(gap)} from the end ${formatPoint(end)} to the ` +
        `start ${formatPoint(start)}; use path(…).close() to add a line, or allow it with { gap }`,
    );
  }
  return planarLoop(members, allowed, "loop");
}

/** The curve as a loop, with a line added if its ends differ. */
export function close(curve: Curve): Loop {
  if (curve instanceof Loop) return curve;
  const gap = distance(curve.start, curve.end);
  const isClosed = gap === 0 || gap <= widestGap([curve], 0);
  return planarLoop(isClosed ? [curve] : [curve, line(curve.end, curve.start)], 0, "close");
}
