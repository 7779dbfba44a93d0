// Hands a branch to the Hermite fitter: a few of its stations, and a `truePoint` that keeps to it.
import { add, angleBetween, distance, sub, type Vec3 } from "../../math/vec.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";
import { confined } from "../hermite/chart.ts";
import type { TruePoint } from "../hermite/true-point.ts";
import { type Interp, interp } from "../interp.ts";
import { MarchingError } from "./march.ts";
import { nearestOnCubic, nearestSpan, type Station, stationBeside, type Track } from "./track.ts";

/** The most that the curve may turn between two given points, in radians. */
const WIDEST_TURN = 0.5;
/** The most that a span's cubic may stray from the stations that it replaces, as a share of its length. */
const STRAY = 5e-4;

/** A station that the fit must have as a knot. */
type Stop = Station & { readonly isPole?: boolean };

/** The stations, with one more wherever the track passes through or close by a pole, where longitude swings round. */
function withPoles({ field, stations, isClosed }: Track): Stop[] {
  const poles = field.surfaces.flatMap((surface) => surface.poles.filter(({ isSmooth }) => isSmooth));
  const { touch } = field.scale;
  const isPole = (station: Station): boolean => poles.some(({ point }) => distance(point, station.point) <= touch);
  const stops = stations.flatMap((a, k): Stop[] => {
    const b = stations[k + 1];
    const passed = poles.flatMap(({ point }) => {
      if (!b || distance(a.point, point) <= touch || distance(b.point, point) <= touch) return [];
      const on = nearestOnCubic(a, b, point);
      const found =
        distance(on.point, point) < 0.01 * distance(a.point, b.point) &&
        on.share > 0 &&
        on.share < 1 &&
        stationBeside(field, a, b, on, point);
      return found ? [{ ...found, isPole: true }] : [];
    });
    return [{ ...a, isPole: isPole(a) }, ...passed];
  });
  const first = stops.findIndex((stop) => stop.isPole);
  return isClosed && first > 0 ? [...stops.slice(first, -1), ...stops.slice(0, first + 1)] : stops;
}

/** Whether one cubic from the first stop to the last can stand for them all. */
function isPlain(stops: readonly Stop[]): boolean {
  const [a, b] = [stops[0], stops[stops.length - 1]];
  const turn = stops.slice(1).reduce((sum, stop, k) => sum + angleBetween(stops[k].tangent, stop.tangent), 0);
  const allowed = STRAY * distance(a.point, b.point);
  const isNear = (p: Vec3): boolean => distance(nearestOnCubic(a, b, p).point, p) <= allowed;
  return turn <= WIDEST_TURN && stops.slice(1, -1).every((stop) => !stop.isPole && isNear(stop.point));
}

/** The stops that the fit starts from. */
function thinned(stops: readonly Stop[]): Stop[] {
  const kept = [0];
  for (let k = 2; k < stops.length; k++) if (!isPlain(stops.slice(kept[kept.length - 1], k + 1))) kept.push(k - 1);
  kept.push(stops.length - 1);
  // A greedy choice can leave a sliver before a pole or the end; the stop before it moves back to share the room.
  for (let i = 1; i < kept.length - 1; i++) {
    const gap = (from: number, to: number): number => distance(stops[from].point, stops[to].point);
    const isSliver = (): boolean => gap(kept[i], kept[i + 1]) < 0.2 * gap(kept[i - 1], kept[i]);
    while (!stops[kept[i]].isPole && kept[i] - 1 > kept[i - 1] && isSliver()) kept[i]--;
  }
  return kept.map((k) => stops[k]);
}

/** The parameters on surface number `index`, running on past seams and kept within the other edges. */
function parametersOf(stops: readonly Stop[], surface: Surface, index: number): Map<Stop, UV> {
  const places = new Map<Stop, UV>();
  const middle: UV = [0, 1].map((axis) => (surface.domain[axis][0] + surface.domain[axis][1]) / 2) as [number, number];
  let previous = middle;
  for (const stop of stops) {
    previous = confined(surface, surface.unwrap(stop.uv[index], previous));
    places.set(stop, previous);
  }
  return places;
}

/** The track was followed in coordinates that start at `origin`; `surfaces` are the user's own. */
export function toInterp(track: Track, surfaces: readonly Surface[], origin: Vec3): Interp {
  const stops = withPoles(track);
  const given = thinned(stops).slice(0, track.isClosed ? -1 : undefined);
  const truePoint: TruePoint = (guess) => {
    const target = sub(guess.point, origin);
    const near = nearestSpan(stops, target, guess.tangent) ?? nearestSpan(stops, target);
    const found = near && stationBeside(track.field, stops[near.span], stops[near.span + 1], near.on, target);
    if (!found) throw new MarchingError(guess.point);
    const uv = surfaces.map((surface, k) => confined(surface, surface.unwrap(found.uv[k], guess.uv[k])));
    return { point: add(found.point, origin), tangent: found.tangent, uv };
  };
  return interp(
    given.map(({ point }) => add(point, origin)),
    {
      tangents: given.map(({ tangent }) => tangent),
      closed: track.isClosed,
      truePoint,
      surfaces: surfaces.map((surface, index) => {
        const places = parametersOf(stops, surface, index);
        return { surface, uv: given.map((stop) => places.get(stop) ?? stop.uv[index]) };
      }),
    },
  );
}
