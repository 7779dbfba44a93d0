// A curve as the lines, arcs and spirals that LandXML can state.
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { DIRECT_FORMS } from "../../curves/kinds/direct-forms.ts";
import { DirectSpiral } from "../../curves/kinds/direct-spiral.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import { lerp } from "../../math/arrays.ts";
import { addScaled, cross, distance, ORIGIN, toPoints, type Vec3 } from "../../math/vec.ts";
import { arcParts } from "../lowering/arcs.ts";
import { leftOf, spiralFrom } from "../reading/plan.ts";
import { fittedTo } from "./fitted.ts";
import { CUBIC_PARABOLA, HALF_COSINE, SPIRAL_TYPES } from "./names.ts";

/** An element of a `CoordGeom`, with its attributes and points in the order in which they are written. */
export interface PlanElement {
  readonly tag: "Line" | "Curve" | "Spiral";
  readonly length: number;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly points: Readonly<Record<string, Vec3>>;
}

/** A curvature that turns an element by fewer radians moves it less than the rounding of so far a centre would. */
const STRAIGHT = 4e-8;

/** An arc whose ends nearly meet can be taken for an empty one, so one of more radians is written in parts. */
const MOST_SWEEP = 1.95 * Math.PI;

/** The tangents of a spiral meet ahead of it only if it turns by less than half a turn. */
const MOST_TURN = 0.9 * Math.PI;

const rotOf = (turn: number): string => (turn > 0 ? "ccw" : "cw");

function straight(Start: Vec3, End: Vec3): PlanElement[] {
  const length = distance(Start, End);
  return length > 0 ? [{ tag: "Line", length, attributes: {}, points: { Start, End } }] : [];
}

/** A curve whose curvature is `k` throughout, about `center` if that is known. */
function circular(curve: Curve, k: number, center?: Vec3): PlanElement[] {
  const [length, radius, { start, end }] = [curve.length(), 1 / Math.abs(k), curve];
  if (length / radius <= STRAIGHT) return straight(start, end);
  const Center = center ?? addScaled(start, leftOf(curve.tangent(curve.t0)), 1 / k);
  const attributes = {
    rot: rotOf(k),
    crvType: "arc",
    radius: curve instanceof Arc ? (curve.radius ?? radius) : radius,
    chord: distance(start, end),
  };
  return [{ tag: "Curve", length, attributes, points: { Start: start, Center, End: end } }];
}

/** Nothing if LandXML has no such spiral. Every part of a clothoid is a clothoid, which is so of no other type. */
function transition(curve: Spiral): PlanElement[] | undefined {
  const { type, from, to, ahead, left, ...whole } = curve.data;
  const spiType = SPIRAL_TYPES.find(([, each]) => each === type)?.[0];
  const length = curve.t1;
  if (!spiType) return undefined;
  const isClothoid = type === "clothoid" || whole.k0 === whole.k1;
  const side = Math.sign(cross(ahead, left)[2]);
  const [a, b] = [from, to].map((s) => side * lerp(whole.k0, whole.k1, s / whole.length));
  const cut = (t: number): PlanElement[] | undefined =>
    isClothoid ? [curve.portion(0, t), curve.portion(t, length)].flatMap((part) => transition(part) ?? []) : undefined;
  if (!isClothoid && Math.abs(from) + Math.abs(to - whole.length) > STRAIGHT * length) return undefined;
  if (Math.max(Math.abs(a), Math.abs(b)) * length <= STRAIGHT) return straight(curve.start, curve.end);
  if (Math.abs(a - b) * length <= STRAIGHT)
    return Math.abs(a) * length > MOST_SWEEP ? cut(length / 2) : circular(curve, (a + b) / 2);
  const [k0, k1] = [a, b].map((k) => (Math.abs(k) * length <= STRAIGHT ? 0 : k));
  if (k0 * k1 < 0) return cut((length * a) / (a - b));
  const turn = (length * (k0 + k1)) / 2;
  if (Math.abs(turn) > MOST_TURN) return cut(length / 2);
  // PI is found from a copy at the origin, where a slight turn keeps its digits.
  const [x, y] = spiralFrom(ORIGIN, [1, 0, 0], { type, k0, k1, length }).end;
  const points = { Start: curve.start, PI: addScaled(curve.start, ahead, x - y / Math.tan(turn)), End: curve.end };
  const [radiusStart, radiusEnd] = [k0, k1].map((k) => (k === 0 ? "INF" : 1 / Math.abs(k)));
  return [{ tag: "Spiral", length, attributes: { rot: rotOf(turn), spiType, radiusStart, radiusEnd }, points }];
}

/** A whole cubic parabola, whichever railway's rule gave its size, or half cosine. Nothing for any other formula. */
function direct(curve: DirectSpiral): PlanElement[] | undefined {
  const { type, length, radius, from, to, origin, ahead, left } = curve.data;
  const { x, y, wave } = DIRECT_FORMS[type](length / radius);
  if (x.length > 2 || y.length > 4 || Math.min(from, to) !== 0 || Math.max(from, to) !== 1) return undefined;
  const { spiType, offset, tangent } = wave === 0 ? CUBIC_PARABOLA : HALF_COSINE;
  const reach = length * x[1];
  // The radius that goes into the formula with this reach.
  const nominal = Math.abs(wave === 0 ? (offset * reach ** 2) / (length * y[3]) : radius);
  const [radiusStart, radiusEnd] = from === 0 ? ["INF", nominal] : [nominal, "INF"];
  const attributes = { rot: rotOf(cross(ahead, left)[2] * radius * (to - from)), spiType, radiusStart, radiusEnd };
  const points = { Start: curve.start, PI: addScaled(origin, ahead, tangent * reach), End: curve.end };
  return [{ tag: "Spiral", length: curve.length(), attributes, points }];
}

function exactly(curve: Curve): PlanElement[] | undefined {
  if (curve.length() === 0) return [];
  if (curve instanceof Chain) return toPoints(curve.xyz).flatMap((p, i, all) => (i > 0 ? straight(all[i - 1], p) : []));
  if (curve instanceof Spiral) return transition(curve);
  if (curve instanceof DirectSpiral) return direct(curve);
  if (!(curve instanceof Arc && curve.radius)) return undefined;
  const { u, v, from, to, center } = curve.data;
  const k = Math.sign(cross(u, v)[2] * (to - from)) / curve.radius;
  return arcParts(curve, MOST_SWEEP).flatMap((part) => circular(part, k, center));
}

/** The elements of a curve in the xy plane, and how many of them only come within `tol` of it. */
export function planOf(curve: Curve, tol: number): { elements: PlanElement[]; fitted: number } {
  const runs: (PlanElement[] | { others: Curve[] })[] = [];
  for (const member of curve instanceof Path ? curve.members : [curve]) {
    const [exact, last] = [exactly(member), runs.at(-1)];
    if (exact) runs.push(exact);
    else if (last && "others" in last && distance(last.others[last.others.length - 1].end, member.start) <= tol / 10) {
      last.others.push(member);
    } else runs.push({ others: [member] });
  }
  let fitted = 0;
  const elements = runs.flatMap((run) => {
    if (!("others" in run)) return run;
    const made = fittedTo(new Path(membersOf(run.others)), tol).flatMap((member) => exactly(member) ?? []);
    fitted += made.length;
    return made;
  });
  return { elements, fitted };
}
