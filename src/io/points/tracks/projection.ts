// Longitudes and latitudes on WGS84 as metres on a plane, by a conformal map that is made for one line.
//
// GeographicLib gives each place its geodesic distance ρ and azimuth from the middle of the line, which knows no
// antimeridian and no pole. The radius 2R·tan(ρ/2R), with R the Gaussian radius there, makes that a stereographic map z.
// Then w = atan(mz)/m, with the real axis along the line, stays conformal and has the scale
//   1 + ((1 − c)·x² + (1 + c)·y²) / 4R²,  where c = (2Rm)².
// So c = 0 is stereographic, for a round track, and c = 1 is an oblique Mercator, which is true all along a straight one.
// Since the earth's curvature changes with latitude, angles are off by about (ρ/R)³/1000: 4e-9 at 100 km.
import { countStep } from "../../../base/listeners.ts";
import { toDegrees, toRadians } from "../../../math/angle.ts";
import { loadGeodesy } from "../../host.ts";

/** Longitude and latitude in degrees, or x and y. */
export type Pair = readonly [number, number, ...unknown[]];

/** In metres. Beyond a quarter of the way round the earth the map has singular points. */
const FARTHEST = 9e6;
/** So many places are enough to find the middle of a line. */
const SAMPLE = 500;
/** The first guess at the middle is made on a map about the line's start, and so is corrected once. */
const CENTRINGS = 2;

const turned = ([x, y]: Pair, angle: number): Pair => {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [c * x - s * y, s * x + c * y];
};

const towards = (azimuth: number, length: number): Pair => turned([0, length], -toRadians(azimuth));

function rangeOf(values: readonly number[]): Pair {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The box round some points along their principal axis: its angle, its middle and its sides. */
function boxAlong(points: readonly Pair[]): { angle: number; middle: Pair; sides: number[] } {
  const [mx, my] = [0, 1].map((c) => points.reduce((sum, p) => sum + (p[c] as number), 0) / points.length);
  const across = points.reduce((sum, [x, y]) => sum + 2 * (x - mx) * (y - my), 0);
  const along = points.reduce((sum, [x, y]) => sum + (x - mx) ** 2 - (y - my) ** 2, 0);
  const angle = Math.atan2(across, along) / 2;
  const level = points.map((p) => turned(p, -angle));
  const ranges = [rangeOf(level.map(([x]) => x)), rangeOf(level.map(([, y]) => y))];
  const [x, y] = ranges.map(([low, high]) => (low + high) / 2);
  return { angle, middle: turned([x, y], angle), sides: ranges.map(([low, high]) => high - low) };
}

/** Where a place is from another: `s12` metres away at the azimuth `azi1`, arriving at `azi2`; `m12` is the reduced length. */
function geodesic([lon1, lat1]: Pair, [lon2, lat2]: Pair): Record<"s12" | "m12" | "azi1" | "azi2", number> {
  const { WGS84, STANDARD, REDUCEDLENGTH } = loadGeodesy().Geodesic;
  return WGS84.Inverse(lat1, lon1, lat2, lon2, STANDARD | REDUCEDLENGTH) as ReturnType<typeof geodesic>;
}

/** Places as metres east and north of a centre, each at its true distance and azimuth from that. */
export const seenFrom = (centre: Pair, places: readonly Pair[]): Pair[] =>
  places.map((place) => geodesic(centre, place)).map(({ azi1, s12 }) => towards(azi1, s12));

/** About `count` of the items, evenly spread, with the first and the last. */
export function sampled<Item>(items: readonly Item[], count: number): Item[] {
  const stride = Math.ceil(items.length / count);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1);
}

function middleOf(places: readonly Pair[]): Pair {
  let [centre] = places;
  for (let round = 0; round < CENTRINGS; round++) {
    const [x, y] = boxAlong(seenFrom(centre, places)).middle;
    const azimuth = toDegrees(Math.atan2(x, y));
    const { lon2, lat2 } = loadGeodesy().Geodesic.WGS84.Direct(centre[1], centre[0], azimuth, Math.hypot(x, y));
    centre = [lon2 as number, lat2 as number];
  }
  return centre;
}

/** atan(mz)/m, and the size and angle of its derivative 1/(1 + m²z²). */
function straightened([x, y]: Pair, m: number): { w: Pair; scale: number; turn: number } {
  if (m === 0) return { w: [x, y], scale: 1, turn: 0 };
  const [a, b] = [m * x, m * y];
  const square = a * a + b * b;
  const [real, imaginary] = [1 + a * a - b * b, 2 * a * b];
  return {
    w: [Math.atan2(2 * a, 1 - square) / (2 * m), Math.atanh((2 * b) / (1 + square)) / (2 * m)],
    scale: 1 / Math.hypot(real, imaginary),
    turn: -Math.atan2(imaginary, real),
  };
}

/**
 * The places as metres east and north of the first, and the most by which a short length among them is off, as a share
 * of itself. Places that are spread over more than a hemisphere give nothing.
 */
export function projected(places: readonly Pair[]): { points: Pair[]; scaleError: number } | undefined {
  const { a, f } = loadGeodesy().Constants.WGS84;
  const sample = sampled(places, SAMPLE);
  const centre = middleOf(sample);
  const diameter = (2 * a * (1 - f)) / (1 - f * (2 - f) * Math.sin(toRadians(centre[1])) ** 2);
  const { angle, sides } = boxAlong(seenFrom(centre, sample));
  // This c gives one scale all round the ellipse in the box, which by Chebyshev's theorem is the best for that ellipse.
  const [long, wide] = sides.map((side) => side ** 2);
  const m = long > wide ? Math.sqrt((long - wide) / (long + wide)) / diameter : 0;
  let [least, most, north] = [1, 1, 0];
  const mapped: Pair[] = [];
  for (const place of places) {
    countStep("points", mapped.length, places.length);
    const { s12, m12, azi1, azi2 } = geodesic(centre, place);
    if (!(s12 < FARTHEST)) return undefined;
    const radius = diameter * Math.tan(s12 / diameter);
    const { w, scale, turn } = straightened(turned(towards(azi1, radius), -angle), m);
    if (mapped.length === 0) north = toRadians(azi2 - azi1) - angle + turn;
    const radial = scale * (1 + (radius / diameter) ** 2);
    // Within a metre of the centre the two scales are the same, and this quotient would be one of rounding errors.
    const sideways = m12 > 1 ? (scale * radius) / m12 : radial;
    [least, most] = [Math.min(least, radial, sideways), Math.max(most, radial, sideways)];
    mapped.push(w);
  }
  // As on a national grid, the whole is shrunk so that the scale errs as much one way as the other.
  const [[x0, y0], factor] = [mapped[0], 2 / (least + most)];
  const points = mapped.map(([x, y]) => turned([factor * (x - x0), factor * (y - y0)], -north));
  return { points, scaleError: (most - least) / (most + least) };
}
