// Joins layers that look alike, so that thousands of curves are a few paths.
import type { DotLayer, LineLayer, Pairs } from "./scene.ts";

type Shown = LineLayer | DotLayer;

/** 1 for one ring that turns once counter-clockwise, −1 for one that turns once clockwise, and 0 for anything else. */
function sense(xy: Pairs): number {
  // The direction passes the horizontal twice in each turn, and the side that it turns to there gives the sign.
  let halves = 0;
  let [ax, ay] = [0, 0];
  const count = xy.length - 2;
  for (let k = 0, first = -1; k < count || k <= count + first; k += 2) {
    const i = k % count;
    const [bx, by] = [xy[i + 2] - xy[i], xy[i + 3] - xy[i + 1]];
    if (Number.isNaN(bx)) return 0;
    if (bx === 0 && by === 0) continue;
    if (first < 0) first = k;
    else if ((ay > 0 || (ay === 0 && ax > 0)) !== (by > 0 || (by === 0 && bx > 0)))
      halves += Math.sign(ax * by - ay * bx);
    [ax, ay] = [bx, by];
  }
  return Math.abs(halves) === 2 ? halves / 2 : 0;
}

/** A plain ring turned counter-clockwise, so that many can be filled as one without their overlaps cancelling. */
function asUnion(layer: LineLayer): LineLayer {
  const { xy } = layer;
  const turn = sense(xy);
  if (turn === 0) return layer;
  return {
    ...layer,
    fill: "union",
    xy: turn > 0 ? xy : Float64Array.from(xy, (_, i) => xy[xy.length - 2 - i + 2 * (i % 2)]),
  };
}

/** Filled outlines are joined only where there are many, since where they overlap they then no longer look darker. */
export function merged(layers: readonly Shown[], areMany: boolean): Shown[] {
  const groups = new Map<string | number, Shown[]>();
  for (const [i, given] of layers.entries()) {
    const layer = areMany && given.type === "line" && given.filled && !given.fill ? asUnion(given) : given;
    const key = layer.type === "line" && layer.filled && !layer.fill ? i : JSON.stringify({ ...layer, xy: undefined });
    const group = groups.get(key);
    if (group) group.push(layer);
    else groups.set(key, [layer]);
  }
  return Array.from(groups.values(), (group) => {
    if (group.length === 1) return group[0];
    const lift = group[0].type === "line" ? 2 : 0;
    const xy = new Float64Array(group.reduce((length, part) => length + part.xy.length + lift, 0)).fill(Number.NaN);
    let at = 0;
    for (const part of group) {
      xy.set(part.xy, at);
      at += part.xy.length + lift;
    }
    return { ...group[0], xy };
  });
}
