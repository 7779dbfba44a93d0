// Joins the tracks that meet at a junction, so that a branch runs smoothly through it.
import { SAME_BRANCH } from "../../math/tolerances.ts";
import { distance, dot, sub, times, unit } from "../../math/vec.ts";
import { siteUnder } from "./field.ts";
import { type Junction, reversed, type Station, type Track } from "./track.ts";

const lastOf = (track: Track): Station => track.stations[track.stations.length - 1];
const flipped = (track: Track): Track => ({
  ...track,
  stations: reversed(track.stations),
  ends: track.ends.toReversed(),
});
const bridged = (track: Track): Station[] => [...track.stations.slice(0, -1), { ...lastOf(track), isBridge: true }];

/** How far `next` is from continuing `track`: on one smooth curve, a chord halves the angle between its tangents. */
function mismatch(track: Track, next: Track): number {
  const [a, b] = [lastOf(track), next.stations[0]];
  const chord = unit(sub(b.point, a.point));
  if (next.ends[0] !== track.ends[1] || Math.min(dot(chord, a.tangent), dot(chord, b.tangent)) < SAME_BRANCH)
    return Infinity;
  return distance(sub(chord, a.tangent), sub(b.tangent, chord));
}

/** Extends `track` through junctions with tracks that it takes out of `rest`. */
function extended(track: Track, rest: Set<Track>): Track {
  while (!track.isClosed && track.ends[1]?.site) {
    const choices = [...rest].flatMap((other) => [other, flipped(other)].map((next) => ({ other, next })));
    const ranked = [{ other: track, next: track }, ...choices].map((choice) => ({
      ...choice,
      cost: mismatch(track, choice.next),
    }));
    const { other, next, cost } = ranked.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
    if (cost === Infinity) break;
    rest.delete(other);
    track =
      next === track
        ? { ...track, stations: [...bridged(track), track.stations[0]], isClosed: true, ends: [] }
        : { ...track, stations: [...bridged(track), ...next.stations], ends: [track.ends[0], next.ends[1]] };
  }
  return track;
}

/** Carries the track's end into its junction, if it has one, along the parabola that leaves along its tangent. */
function finished(track: Track): Track {
  const junction: Junction | undefined = track.ends[1];
  if (!junction) return track;
  const last = lastOf(track);
  const chord = unit(sub(junction.point, last.point));
  const tangent = sub(times(chord, 2 * dot(chord, last.tangent)), last.tangent);
  const uv = siteUnder(track.field, junction.point, last).uv.map((found, k) => {
    const tip = track.field.surfaces[k].poles.find((pole) => pole.point === junction.point);
    if (!tip) return found;
    return tip.axis ? ([last.uv[k][0], tip.at] as const) : ([tip.at, last.uv[k][1]] as const);
  });
  return { ...track, stations: [...bridged(track), { ...last, uv, point: junction.point, tangent }] };
}

/** Whole branches from tracks that stop short of junctions. */
export function joined(tracks: readonly Track[]): Track[] {
  const rest = new Set(tracks);
  const branches: Track[] = [];
  for (const track of rest) {
    rest.delete(track);
    const whole = extended(flipped(extended(track, rest)), rest);
    branches.push(finished(flipped(finished(whole))));
  }
  return branches;
}
