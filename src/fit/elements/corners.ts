// Runs that meet at corners. Each is fitted on its own with free ends, so that a corner's own error bends neither
// side. They are then made to end at one place: where they cross, if that is near enough to the corner's point.
import type { Alignment } from "./alignment.ts";
import { type Element, headingAt, lengthOf, type Track } from "./element.ts";
import { fitRun, refitRun } from "./run.ts";
import type { Rules } from "./search/trial.ts";
import { trackOf } from "./subset.ts";
import { placeOn } from "./walker.ts";

/** A corner lies within this share of its limit from its point, and this share of the elements that meet there. */
const LEEWAY = { limit: 0.95, length: 0.3 } as const;
/** The first pull towards the corner's point, which only settles where along two parallel ends they meet. */
const FIRST_PULL = 1e-9;
const NEWTON_STEPS = 3;

/** The runs in order. `corners` rise; on a ring the first run starts at the first of them. */
export function fitRuns(track: Track, corners: readonly number[], rules: Rules, isMeasured: boolean): Alignment[] {
  if (corners.length === 0) return [fitRun(track, rules, isMeasured)];
  const count = track.x.length;
  // The corners of a true curve are known exactly.
  for (const corner of isMeasured ? [] : corners) track.isPinned[corner] = 1;
  const ends = track.isRing ? [...corners, corners[0] + count] : [0, ...corners, count - 1];
  const runs = ends.slice(1).map((to, k) => fitRun(trackOf(track, ends[k], to - ends[k] + 1), rules, isMeasured));
  corners.forEach((corner, k) => {
    const [before, after] = track.isRing ? [runs.at(k - 1) as Alignment, runs[k]] : [runs[k], runs[k + 1]];
    if (track.isPinned[corner]) return;
    const point = [track.x[corner], track.y[corner]];
    const place = meeting(before.elements[before.size - 1], after.elements[0], point, track.limit[corner]);
    for (const [{ track: own }, i] of [
      [before, before.track.x.length - 1],
      [after, 0],
    ] as const) {
      [own.x[i], own.y[i], own.isPinned[i]] = [place[0], place[1], 1];
    }
  });
  for (const run of runs) refitRun(run, [0, run.track.x.length - 1], rules);
  return runs;
}

/** The place of least squared distances from two carriers, pulled towards a point until it is near enough to that. */
function meeting(before: Element, after: Element, [x, y]: readonly number[], limit: number): [number, number] {
  const most = Math.min(LEEWAY.limit * limit, LEEWAY.length * Math.min(lengthOf(before), lengthOf(after)));
  for (let pull = FIRST_PULL; pull < 1 / FIRST_PULL; pull *= 4) {
    let [dx, dy] = [0, 0];
    const feet = [before.to, after.from];
    for (let step = 0; step < NEWTON_STEPS && Math.hypot(dx, dy) <= most; step++) {
      let [xx, xy, yy, gx, gy] = [pull, 0, pull, 0, 0];
      [before, after].forEach((element, k) => {
        const [[px, py], heading] = [placeOn(element, feet[k]), headingAt(element, feet[k])];
        const [nx, ny] = [-Math.sin(heading), Math.cos(heading)];
        const offset = (px - x) * nx + (py - y) * ny;
        [xx, xy, yy, gx, gy] = [xx + nx * nx, xy + nx * ny, yy + ny * ny, gx + nx * offset, gy + ny * offset];
        feet[k] += (x + dx - px) * ny - (y + dy - py) * nx;
      });
      [dx, dy] = [(yy * gx - xy * gy) / (xx * yy - xy * xy), (xx * gy - xy * gx) / (xx * yy - xy * xy)];
    }
    if (Math.hypot(dx, dy) <= most) return [x + dx, y + dy];
  }
  return [x, y];
}
