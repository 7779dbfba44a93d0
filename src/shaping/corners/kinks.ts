// Joints that were meant to be smooth, and turn only because a drawing's numbers are rounded or its ends miss.

import type { Curve } from "../../curves/curve.ts";
import { type Corner, directedSpan } from "../../curves/query/corners.ts";
import { bendIn } from "../../curves/query/differential.ts";
import { toRadians } from "../../math/angle.ts";
import { distance, type Vec3, vecAt } from "../../math/vec.ts";
import { JoinedLoop } from "../../planar/regions/joined-loop.ts";

/** Arcs are stored by rounded angles or bulges, which leaves up to this many radians at a joint of any size. */
const SLIGHT = 2e-3;

/** A turn of more radians than this, about 3°, can be seen, and is a corner however short its sides are. */
const VISIBLE = 0.05;

/** The rounding of a drawing, as a share of its size: a hundredth of a millimetre on a plate of 100. */
const PRECISION = 1e-4;

/** A joined loop's ends may have missed by this share of its size, and `fill` leaves no trace of that but the kinks. */
const MISS = 1e-3;

/** Moving both ends and the middle of an arc by e turns its tangent by up to about this many times e over its length. */
const LEVERAGE = 4;

const buffer = new Float64Array(3);

function pointIn(curve: Curve, span: number, u: number): Vec3 {
  curve.evaluateSpan(span, u, 0, buffer);
  return vecAt(buffer, 0);
}

/** Whether a corner of a curve is a mere kink, in a drawing of some `size`. */
export function isKink(curve: Curve, { t, angle }: Corner, size: number): boolean {
  const turn = toRadians(Math.abs(angle));
  if (turn > VISIBLE) return false;
  const span = curve.spanAt(t);
  const previous = (span || curve.spanCount) - 1;
  const sides = [directedSpan(curve, previous, -1), directedSpan(curve, span, 1)];
  const gap = distance(pointIn(curve, previous, 1), pointIn(curve, span, 0));
  const isCurved = sides.some((side) => [0, 0.5].some((u) => bendIn(curve, side, u)?.binormal));
  if (isCurved && turn <= SLIGHT) return true;
  // The vertices of a polyline that is not from a drawing are taken as given.
  const [straight, curved] = curve instanceof JoinedLoop ? [PRECISION, MISS] : [0, PRECISION];
  const rounding = (isCurved ? curved : straight) * size;
  const lengths = sides.map((side) => curve.arcLength.distanceIn(side, 1) - curve.arcLength.distanceIn(side, 0));
  return turn * Math.min(...lengths) <= LEVERAGE * Math.max(rounding, gap);
}
