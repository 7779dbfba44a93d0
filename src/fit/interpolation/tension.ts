// Interpolation under tension. A point is pinched by giving all the derivatives there that the spline keeps continuous,
// which cuts it off from its neighbours at the price of `degree − 1` control points. As those derivatives shrink the
// spline tends to the polyline, so it comes to cross itself no more than that does.
import { add, ORIGIN, sub, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { type Condition, type Form, gap, type Run, TAUT, tensionAt, withSteps } from "../solver/run.ts";

/** The run with some points pinched. A given tangent keeps its direction. */
export function pinched(run: Run, { degree, closed }: Form, isPinched: (index: number) => boolean): Run {
  const given = new Map(run.conditions.filter(({ order }) => order > 0).map((own) => [own.index, own]));
  const conditions: Condition[] = [];
  for (let index = 0; index < run.t.length; index++) {
    const own = given.get(index);
    if (!isPinched(index) || degree < 2) {
      if (own) conditions.push(own);
      continue;
    }
    const motion = own?.order === 1 ? [vecAt(own.value, 0)] : turnAt(run, index, closed);
    const slack = slackAt(run, index, closed) ?? 1;
    for (let order = 1; order < degree; order++)
      conditions.push({ index, order, value: times(motion[order - 1] ?? ORIGIN, slack) });
  }
  return { ...run, conditions };
}

/**
 * The velocity and acceleration of a parabola that turns from one chord to the next at the slower one's speed. It keeps
 * advancing along their mean direction, so it cannot loop however sharp the turn, and it stops where the points do.
 */
function turnAt({ xyz, t }: Run, index: number, closed: boolean): Vec3[] {
  const gaps = t.length - 1;
  const sides = closed
    ? [(index + gaps - 1) % gaps, index % gaps]
    : [Math.max(0, index - 1), Math.min(gaps - 1, index)];
  const [before, after] = sides.map((i) => unit(sub(vecAt(xyz, i + 1), vecAt(xyz, i))));
  const speed = Math.min(...sides.map((i) => gap(xyz, i, i + 1) / (t[i + 1] - t[i])));
  const step = Math.max(...sides.map((i) => t[i + 1] - t[i]));
  return [times(add(before, after), speed / 2), times(sub(after, before), speed / step)];
}

/** So many levels of tension only even out the steps of t, which costs no control points. */
const SPACING_LEVELS = 3;

/** The share of its usual speed at a point that is pinched: by tension, or to keep a bend from rippling a straight. */
export function slackAt({ tension, widths, timed }: Run, index: number, closed: boolean): number | undefined {
  const level = tensionAt(tension, index, closed) - (timed ? 0 : SPACING_LEVELS);
  if (level > 0) return TAUT ** (level - 1);
  const endsStraight =
    widths && widths[index] < Infinity && Math.max(widths[index - 1], widths[index + 1]) === Infinity;
  return endsStraight ? 1 : undefined;
}

/** Each level takes a step halfway, in ratio, to the steps that border its stretch: the first makes t centripetal. */
export function spacedUnderTension(run: Run): Run {
  const { tension } = run;
  if (!tension || run.timed) return run;
  const steps = run.t.subarray(1).map((t, i) => t - run.t[i]);
  for (let from = 0, to = 0; from < steps.length; from = ++to) {
    while (tension[to] > 0) to++;
    const before = steps[from - 1] ?? steps[to] ?? 1;
    const border = Math.sqrt(before * (steps[to] ?? before));
    for (let i = from; i < to; i++)
      steps[i] = border * (steps[i] / border) ** (0.5 ** Math.min(tension[i], SPACING_LEVELS));
  }
  return withSteps(run, (i) => steps[i]);
}
