// A curve that steps back and then goes on over its own track has the same points as one that does not. Its offset would
// swing round both turns, however short the step, so the step is taken out.

import type { Curve } from "../../curves/curve.ts";
import { Line } from "../../curves/kinds/line.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { distance, dot, sub, unit } from "../../math/vec.ts";
import type { Shift } from "./pieces.ts";

/** The smooth stretches of a curve, without steps back that are shorter than d and stay within the tolerance of its track. */
export function withoutStepsBack(given: readonly Curve[], isClosed: boolean, { d, tol, touch }: Shift): Curve[] {
  const stretches: (Curve | undefined)[] = [...given];
  const count = given.length;
  // A wider step is left to trimming, which notices a piece that is too near by twice the tolerance and the touch.
  const slack = 2 * tol + 8 * touch;
  const indexOf = (i: number): number => (isClosed ? (i + count) % count : i);
  /** Whether a stretch lies on those that lead up to number `last`. */
  const isRetraced = (stretch: Curve, last: number): boolean =>
    [1, 0.5].every((fraction) => {
      const p = stretch.point({ fraction });
      for (let i = last, behind = 0; indexOf(i) >= 0 && i > last - count + 2 && behind <= Math.abs(d); i--) {
        const earlier = stretches[indexOf(i)];
        if (earlier && closestPoint(earlier, p).distance <= slack) return true;
        behind += earlier?.length() ?? 0;
      }
      return false;
    });
  for (let i = 0; i < count; i++) {
    const [before, back] = [stretches[i], stretches[indexOf(i + 1)]];
    if (!before || !back || count < 3) continue;
    const front = before.end;
    if (distance(back.end, front) > Math.abs(d)) continue;
    const ahead = before instanceof Line ? unit(sub(front, before.start)) : before.tangent(before.t1);
    if (dot(sub(back.end, back.start), ahead) >= 0) continue;
    for (let j = i + 1; j < i + count; j++) {
      const next = stretches[indexOf(j)];
      if (!next) break;
      if (dot(sub(next.end, front), ahead) <= slack) {
        if (isRetraced(next, i)) continue;
        break;
      }
      const passing = closestPoint(next, front);
      if (passing.distance > slack || passing.t === next.t1) break;
      for (let k = i + 1; k < j; k++) stretches[indexOf(k)] = undefined;
      stretches[indexOf(j)] = passing.t > next.t0 ? next.portion(passing.t, next.t1) : next;
      break;
    }
  }
  return stretches.filter((stretch) => stretch !== undefined);
}
