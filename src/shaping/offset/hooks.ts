// An offset magnifies every turn, however small the feature that makes it. A hook or a curl below the touching distance
// may turn the wrong way round unnoticed, and its offset would then take a whole disc away. So such places are cut out,
// which leaves an ordinary corner.

import type { Curve } from "../../curves/curve.ts";
import { derivative, dotProduct, roots, valueAt } from "../../math/bernstein.ts";
import { hypot } from "../../math/vec.ts";
import { Chord, isExact, type Stretch } from "./pieces.ts";

/** The distances along a curve at which it turns with a radius below `size`. It does so where it is slowest. */
function hooksOf(curve: Curve, size: number): number[] {
  const { pieces } = curve;
  const found: number[] = [];
  for (let piece = 0; piece < pieces.count; piece++) {
    const velocity = pieces.bezier(piece, pieces.start(piece)).map(derivative);
    const acceleration = velocity.map(derivative);
    for (const v of [0, ...roots(dotProduct(velocity, acceleration)), 1]) {
      const [[vx, vy], [ax, ay]] = [velocity, acceleration].map((each) => each.map((b) => valueAt(b, v)));
      const speed = hypot(vx, vy, 0);
      if (speed * speed < size * Math.abs((vx / speed) * ay - (vy / speed) * ax))
        found.push(curve.arcLength.distanceIn(pieces.span(piece), pieces.local(piece, v)));
    }
  }
  return found;
}

/** The parts of a smooth stretch in an xy plane that are over `size` from every hook, and over `sliver` long. */
export function withoutHooks(stretch: Stretch, size: number, sliver: number): Stretch[] {
  if (stretch instanceof Chord || isExact(stretch)) return [stretch];
  const hooks = hooksOf(stretch, size);
  if (hooks.length === 0) return [stretch];
  const { arcLength } = stretch;
  return [-size, ...hooks].flatMap((hook, i) => {
    const [from, to] = [hook + size, i < hooks.length ? hooks[i] - size : arcLength.total];
    return to - from > sliver ? [stretch.portion(arcLength.parameterAt(from), arcLength.parameterAt(to))] : [];
  });
}
