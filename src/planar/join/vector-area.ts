import { Chain } from "../../curves/kinds/chain.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { addScaled, cross, ORIGIN, sub, type Vec3, vecAt } from "../../math/vec.ts";
import type { End } from "./strand.ts";

const jet = new Float64Array(6);

/**
 * ½∮ p × dp round a closed strand, with gaps as chords: its area times the normal about which it runs counter-clockwise.
 * It is good for the sign, and needs none of the indexes that an exact area would build for every curve.
 */
export function vectorArea(entries: readonly End[]): Vec3 {
  const origin = entries[0].point;
  let sum = ORIGIN;
  const sweep = (p: Vec3, step: Vec3, weight: number): void => {
    sum = addScaled(sum, cross(sub(p, origin), step), weight / 2);
  };
  entries.forEach(({ curve, isStart, opposite }, i) => {
    const sense = isStart ? 1 : -1;
    for (let span = 0; span < curve.spanCount; span++) {
      if (curve instanceof Chain) {
        const from = vecAt(curve.xyz, span);
        sweep(from, sub(vecAt(curve.xyz, span + 1), from), sense);
        continue;
      }
      GAUSS.nodes.forEach((u, k) => {
        curve.evaluateSpan(span, u, 1, jet);
        sweep(vecAt(jet, 0), vecAt(jet, 1), sense * GAUSS.weights[k] * curve.spanWidth(span));
      });
    }
    sweep(opposite.point, sub(entries[(i + 1) % entries.length].point, opposite.point), 1);
  });
  return sum;
}
