// What overlays are given, what they give back, and the ways in which they choose places on curves.

import { CurveError } from "../../../base/error.ts";
import type { Curve } from "../../../curves/curve.ts";
import { type At, parameterOf } from "../../../curves/kernel/place.ts";
import { type Bend, bendAt, bendIn } from "../../../curves/query/differential.ts";
import { forEachVertex } from "../../../curves/query/stroke.ts";
import { lerp } from "../../../math/arrays.ts";
import { roundingIn, sizeOf } from "../../../math/box.ts";
import { cross, distance, norm, ORIGIN, times, type Vec3, vecAt } from "../../../math/vec.ts";
import type { View } from "../../scene/projection.ts";
import type { AskedPen } from "../../style/pens.ts";
import type { Style } from "../../style/style.ts";
import type { Units } from "../../style/units.ts";
import type { Stroker } from "../drawing.ts";
import { type Sight, sees } from "../zoom.ts";
import type { Item } from "./glyphs.ts";
import type { Setting } from "./options.ts";

/** However far a view is magnified, stations need be no closer than this share of the curve's size. */
const LEAST_SPACING = 1e-3;

export interface Stage {
  /** The curves that are more than a point, each with its size and the colour and style of the thing it belongs to. */
  readonly curves: readonly {
    readonly curve: Curve;
    readonly size: number;
    readonly color: string;
    readonly asked?: AskedPen | undefined;
  }[];
  /** The size of the largest curve, to which teeth and arrows are in proportion. */
  readonly size: number;
  /** The length of a pixel, before overlays widen the frame. */
  readonly pixel: number;
  readonly view: View;
  readonly style: Style;
  readonly units: Units;
  /** Whether the curves are coloured by a value, and so have lost their own colours. */
  readonly isColored: boolean;
  readonly isCombed: boolean;
  /** How closely curves are stroked. */
  readonly tolerance: number;
  readonly stroke: Stroker;
  /** In a fixed frame: the box that was asked for, and all that the frame may show around it. */
  readonly window?: { readonly box: Sight; readonly around: Sight };
}

/** The stations that set an overlay's scale: in a fixed frame those in its box, if there are any. */
export function inSight({ window }: Stage, stations: Station[]): Station[] {
  const seen = window ? stations.filter(({ point }) => sees(window.box, point)) : [];
  return seen.length > 1 ? seen : stations;
}

export type Overlay = (stage: Stage, setting: Setting) => Item[];

/** A legend entry with nothing drawn, which says that an overlay found nothing to show. */
export const remark = (label: string): Item => ({ type: "tags", tags: [], color: "currentColor", label });

/** The principal normal, or zero where the curve is straight. */
export const normalOf = (bend: Bend | undefined): Vec3 =>
  bend?.binormal ? cross(bend.binormal, bend.tangent) : ORIGIN;

/** The point at t, its tangent, and the direction away from the centre of curvature, where texts have room. */
export function placeOn(curve: Curve, t: number): { point: Vec3; along: Vec3; away: Vec3 } {
  const bend = bendAt(curve, t);
  return { point: curve.point(t), along: bend?.tangent ?? ORIGIN, away: times(normalOf(bend), -1) };
}

/** For each curve, the t of those places that lie on it. A place that lies on none is an error. */
export function parametersAt({ curves }: Stage, places: readonly At[], name: string): number[][] {
  const found = curves.map((): number[] => []);
  for (const at of places) {
    const faults: string[] = [];
    for (const [i, { curve }] of curves.entries()) {
      try {
        found[i].push(parameterOf(curve, at));
      } catch (error) {
        if (!(error instanceof CurveError)) throw error;
        faults.push(error.message);
      }
    }
    if (faults.length > 0 && faults.length === curves.length) throw new CurveError(`${name}: ${faults[0]}`);
  }
  return found;
}

/** For each curve, the places that a setting names, or else the middles of equal lengths, by default `pixels` long. */
export function spread(stage: Stage, { at, count, name }: Setting, pixels: number, most: number): number[][] {
  if (at) return parametersAt(stage, at, name);
  return stage.curves.map(({ curve }) => {
    const length = curve.length();
    const n = count ?? Math.max(1, Math.min(most, Math.round(length / (pixels * stage.pixel))));
    return Array.from({ length: n }, (_, i) => parameterOf(curve, { distance: (length * (i + 0.5)) / n }));
  });
}

/** A place in a span, and how the curve runs there. */
export interface Station {
  readonly span: number;
  readonly u: number;
  readonly point: Vec3;
  readonly bend: Bend | undefined;
  readonly curvature: number;
  readonly speed: number;
  /** The length of the chord from the station before; 0 at the start of a span. */
  readonly step: number;
}

const jet = new Float64Array(6);

export function stationAt(curve: Curve, span: number, u: number, before?: Vec3): Station {
  const bend = bendIn(curve, span, u);
  curve.evaluateSpan(span, u, 1, jet);
  const point = vecAt(jet, 0);
  const step = before ? distance(before, point) : 0;
  return { span, u, point, bend, curvature: bend?.curvature ?? 0, speed: norm(vecAt(jet, 1)), step };
}

/** Stations a few pixels apart, closer in tight bends, and on both sides of each joint. */
export function stationsAlong(curve: Curve, { pixel, tolerance }: Stage): Station[] {
  const stations: Station[] = [];
  const box = curve.bounds();
  const longest = Math.max(3 * pixel, curve.length() / 5000, LEAST_SPACING * sizeOf(box));
  forEachVertex(curve, Math.max(tolerance / 2, roundingIn(box) + curve.pointError), (span, u) => {
    const last = stations.at(-1);
    if (u === 0 || !last) {
      stations.push(stationAt(curve, span, u));
      return;
    }
    const end = stationAt(curve, span, u, last.point);
    const parts = curve.uniformLength(span) === undefined ? Math.ceil(end.step / longest) : 1;
    let before = last.point;
    for (let k = 1; k < parts; k++) {
      const station = stationAt(curve, span, lerp(last.u, u, k / parts), before);
      stations.push(station);
      before = station.point;
    }
    stations.push(parts > 1 ? { ...end, step: distance(before, end.point) } : end);
  });
  return stations;
}

/** The value that `share` of the length stays at or below, among the stations where it is finite and above zero. */
export function quantile(stations: readonly Station[], of: "curvature" | "speed", share: number): number {
  const sorted = stations.filter((s) => s[of] > 0 && s[of] < Infinity).sort((a, b) => a[of] - b[of]);
  let left = share * sorted.reduce((sum, { step }) => sum + step, 0);
  for (const station of sorted) {
    left -= station.step;
    if (left <= 0) return station[of];
  }
  return sorted.at(-1)?.[of] ?? 0;
}
