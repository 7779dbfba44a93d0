// What the formats of roads share: elements in the plan, and the path that they make.
import { marked } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import type { SpiralType } from "../../curves/kinds/spiral-blends.ts";
import { addScaled, sub, times, type Vec3 } from "../../math/vec.ts";
import type { Report } from "./report.ts";

/**
 * Design programs often round to the millimetre, and an element's end that is worked out from several such numbers
 * misses the next start by a few. In metres, a miss up to this is rounding.
 */
export const RESOLUTION = 0.005;

export const leftOf = ([x, y]: Vec3): Vec3 => [0 - y, x, 0];

/** The arc from `start` whose centre is at `start` − `radial`. A positive `sweep`, in radians, turns left. */
export function arcFrom(start: Vec3, radial: Vec3, sweep: number): Arc {
  const v = leftOf(radial);
  // Measured from the start, since the centre of a flat arc is too far off to give the end all its digits.
  const chord = addScaled(times(v, Math.sin(sweep)), radial, -2 * Math.sin(sweep / 2) ** 2);
  return new Arc({
    center: sub(start, radial),
    u: radial,
    v,
    from: 0,
    to: sweep,
    start,
    end: addScaled(start, chord, 1),
  });
}

/** A whole spiral, without its place. Positive curvature turns left. */
export interface Transition {
  readonly type: SpiralType;
  readonly k0: number;
  readonly k1: number;
  readonly length: number;
}

export const spiralFrom = (start: Vec3, ahead: Vec3, transition: Transition): Spiral =>
  new Spiral({ ...transition, from: 0, to: transition.length, start, ahead, left: leftOf(ahead) });

/** The elements as they are stored, with a warning of the widest gap over `resolution`. */
export function alignmentOf(
  curves: readonly Curve[],
  named: { label: string | undefined; startStation: number },
  where: string,
  resolution: number,
  report: Report,
): Path {
  report.warnOfGaps(() => where, curves, false, resolution);
  return marked(new Path(membersOf(curves)), named);
}
