// From a pixel of a scene to the numbers shown for it, and to its markers in every panel.

import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { bendIn } from "../../curves/query/differential.ts";
import { toDegrees } from "../../math/angle.ts";
import { CORNER } from "../../math/tolerances.ts";
import { cross, dot, norm, type Vec3 } from "../../math/vec.ts";
import { type Interval, type PlacedPanel, pixelScale, type Reading, type Scene, valueScale } from "../scene/scene.ts";
import { NO_UNITS, type Power, type Units } from "../style/units.ts";
import type { Marker, Readout } from "./protocol.ts";

/** The pointer may be this many pixels outside a frame, where a graph ends at its edge. */
const MARGIN = 6;
/** It snaps to a point or a peak from this many pixels away. */
const REACH = 8;
const DIGITS = 7;

const isOver = ({ frame }: PlacedPanel, x: number, y: number): boolean =>
  [(x - frame.left) / frame.width, (y - frame.top) / frame.height].every(
    (share, i) => Math.abs(share - 0.5) <= 0.5 + MARGIN / frame[i ? "height" : "width"],
  );

function markerAt(panel: PlacedPanel, [a, b]: Interval): Marker[] {
  const { left, top, width, height } = panel.frame;
  const [x, y] = [pixelScale(panel.x, left, left + width)(a), pixelScale(panel.y, top + height, top)(b)];
  if (panel.stretch) return isOver(panel, x, y) ? [{ x, y }] : [];
  return isOver(panel, x, top) ? [{ x, y: isOver(panel, x, y) ? y : undefined, rule: [top, top + height] }] : [];
}

/** The degrees by which a curve turns at t, if that is a joint with a corner. */
function turnAt(curve: Curve, t: number): number {
  const isSeam = curve.isClosed && (t === curve.t0 || t === curve.t1);
  const [before, after] = isSeam ? [curve.spanCount - 1, 0] : [curve.spanBefore(t), curve.spanAt(t)];
  const [into, onward] = [bendIn(curve, before, 1)?.tangent, bendIn(curve, after, 0)?.tangent];
  const angle =
    (isSeam || before !== after) && into && onward ? Math.atan2(norm(cross(into, onward)), dot(into, onward)) : 0;
  return angle > CORNER ? toDegrees(angle) : 0;
}

/** A pixel is `share` of the whole x axis, and places get enough digits to tell one from the next. */
function valuesOf(reading: Reading, units: Units, share: number): Readout["values"] {
  const { name, curve, t, fraction, distance, curvature, datum, quantity } = reading;
  const digits = Math.min(16, Math.max(DIGITS, Math.ceil(-Math.log10(share)) + 1));
  const row = (label: string, value: number | undefined, power?: Power, count = DIGITS): [string, string][] => {
    const { unit, factor = 1 } = power ? units.axis(power) : {};
    return value === undefined || Number.isNaN(value)
      ? []
      : [
          [
            unit ? `${label} (${unit})` : label,
            Math.abs(value) === Infinity ? "∞" : formatNumber(value * factor, count),
          ],
        ];
  };
  const point = datum?.point ?? (t === undefined ? undefined : curve?.point(t));
  const coordinates = (p: Vec3): [string, string][] => {
    const box = curve?.bounds();
    const size = box ? Math.hypot(...box.max.map((high, c) => high - box.min[c])) : 0;
    // Far from the origin, the first digits say nothing of the place on the curve.
    const count = (value: number): number =>
      Math.min(16, digits + Math.max(0, Math.ceil(Math.log10(Math.abs(value) / size)) || 0));
    const rounded = (value: number): number => (!datum && Math.abs(value) < size * 10 ** -(digits + 5) ? 0 : value);
    const isFlat = p[2] === 0 && !box?.min[2] && !box?.max[2];
    return p
      .slice(0, isFlat ? 2 : 3)
      .flatMap((value, c) => row("xyz"[c], rounded(value), 1, datum ? 12 : count(value)));
  };
  // A graph shows one side of a corner. Elsewhere the corner itself is meant, and it has no curvature.
  const turn = !quantity && curve && t !== undefined ? turnAt(curve, t) : 0;
  const isSaid = !quantity || ["curvature", "distance"].includes(quantity[0]) || datum?.error !== undefined;
  return [
    ...(name ? [[curve ? "curve" : "set", name] as const] : []),
    ...row("point", datum?.index),
    ...(point ? coordinates(point) : []),
    ...row(quantity?.[0] === "deviation" ? "deviation" : "error", datum?.error, 1, 4),
    ...(isSaid ? [] : row(quantity[0], quantity[1], quantity[2], /^(error|deviation)/.test(quantity[0]) ? 3 : DIGITS)),
    ...row("t", t, undefined, digits),
    ...row("fraction", fraction, undefined, digits),
    ...row("distance", distance, 1, digits),
    ...(curve?.startStation && distance !== undefined
      ? row("station", curve.startStation + distance, 1, digits + 2)
      : []),
    ...(turn
      ? row("corner (°)", turn)
      : [
          ...row("curvature", curvature, -1),
          ...row("radius", curvature === undefined ? undefined : 1 / Math.abs(curvature), 1),
        ]),
  ];
}

/** What the panel under the pixel x, y shows nearest to it. `home` is the scene before it was zoomed. */
export function readOut(scene: Scene, home: Scene, x: number, y: number): Readout | undefined {
  const index = scene.panels.findIndex((panel) => isOver(panel, x, y));
  const panel = scene.panels[index];
  if (!panel?.probe) return undefined;
  const { left, top, width, height } = panel.frame;
  const [xAt, yAt] = [valueScale(panel.x, left, left + width), valueScale(panel.y, top + height, top)];
  const reach = [xAt(x + REACH) - xAt(x), yAt(y - REACH) - yAt(y)] as const;
  const reading = panel.probe(xAt(x), yAt(y), reach);
  // A number with no marker would be taken for one of the place under the pointer.
  if (!reading || markerAt(panel, [reading.x, reading.y]).length === 0) return undefined;
  const places = scene.panels.map((other) =>
    other === panel ? ([reading.x, reading.y] as const) : other.berth.source.place?.(reading),
  );
  const markers = scene.panels.flatMap((other, i) => (places[i] ? markerAt(other, places[i]) : []));
  // Beside a space curve a graph of curvature is unsigned, and the number is the one that is marked there.
  const graphed = [index, ...places.keys()].find(
    (i) => places[i] && scene.panels[i].berth.source.link?.quantity === "curvature",
  );
  const curvature = graphed === undefined ? reading.curvature : places[graphed]?.[1];
  const [low, high] = home.panels[index].x.domain;
  return {
    markers,
    values: valuesOf({ ...reading, curvature }, panel.berth.source.units ?? NO_UNITS, reach[0] / REACH / (high - low)),
  };
}
