// What panels and legends paint alike: markers, widths of lines and hatching.
import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import { lerp } from "../../math/arrays.ts";
import type { Axis, DotLayer, Marker, Pairs, PlacedPanel, Scene } from "../scene/scene.ts";
import type { Style } from "../style/style.ts";

export type Attributes = Record<string, string | number | undefined>;

export const HATCH_WIDTH = 0.6;
/** From one line of hatching to the next, measured along x. */
const HATCH_PITCH = 7;
/** The markers along a line, and how far apart they stand. */
export const MARKER_RADIUS = 2.8;
const MARKER_PITCH = 36;
const MOST_ALONG = 400;

export const strokeWidth = (width: number, { theme }: Style): number => Number((width * theme.pen).toFixed(4));

/** The corners of a plus sign, turned by `angle`. Its arms are 0.3 to either side. */
const plus = (angle: number): number[] =>
  [0, 1, 2, 3].flatMap((quarter) => {
    const [c, s] = [Math.cos(angle + (quarter * Math.PI) / 2), Math.sin(angle + (quarter * Math.PI) / 2)];
    return [1.4, 1.4, 0.25].flatMap((x, k) => {
      const y = k ? 0.25 : -0.25;
      return [Number((c * x - s * y).toFixed(3)), Number((s * x + c * y).toFixed(3))];
    });
  });

/** The corners of each marker of radius 1, as x, y with y downwards. The rest are circles. */
const CORNERS: Partial<Record<Marker, readonly number[]>> = {
  square: [-1, -1, 1, -1, 1, 1, -1, 1],
  diamond: [0, -1, 1, 0, 0, 1, -1, 0],
  up: [0, -1, 1, 1, -1, 1],
  down: [0, 1, 1, -1, -1, -1],
  plus: plus(0),
  cross: plus(Math.PI / 4),
};

/** A marker's corners in pixels about its centre, or undefined if it is round. */
export function markerCorners({ marker, radius }: DotLayer): [number, number][] | undefined {
  return CORNERS[marker]?.flatMap((c, i, all): [number, number][] =>
    i % 2 ? [[all[i - 1] * radius, c * radius]] : [],
  );
}

/** How a marker is painted. A ring leaves what it surrounds visible. */
export function markerPaint(
  { marker, color, opaque, inside }: DotLayer,
  style: Style,
): { fill: string; stroke: string; strokeWidth: number } {
  const outlined = (fill: string, width: number): ReturnType<typeof markerPaint> => ({
    fill,
    stroke: color,
    strokeWidth: strokeWidth(width, style),
  });
  if (inside && inside !== "own") return outlined(inside, 1.2);
  if (!inside && marker === "ring" && !opaque) return outlined("none", 1.4);
  if (!inside && (marker === "diamond" || opaque)) return outlined(style.colors.paper, 1.2);
  return { fill: color, stroke: "none", strokeWidth: 0 };
}

/** Points of the line `xy` at even steps on the page, where it is `pixels`. */
export function along(xy: Pairs, pixels: Pairs): number[] {
  const stepAt = (i: number): number => Math.hypot(pixels[i] - pixels[i - 2], pixels[i + 1] - pixels[i - 1]) || 0;
  let total = 0;
  for (let i = 2; i < xy.length; i += 2) total += stepAt(i);
  const pitch = total / Math.min(MOST_ALONG, Math.ceil(total / MARKER_PITCH));
  const places: number[] = [];
  for (let i = 2, next = pitch / 2; i < xy.length; next -= stepAt(i), i += 2) {
    for (; next < stepAt(i); next += pitch)
      places.push(lerp(xy[i - 2], xy[i], next / stepAt(i)), lerp(xy[i - 1], xy[i + 1], next / stepAt(i)));
  }
  return places;
}

/** Lines at 45° inside the rings, by the even-odd rule or else by winding. They are plain lines, so no format needs patterns. */
export function hatching(rings: Pairs, slant: 1 | -1, byWinding: boolean): number[] {
  // Line k of the hatching is where x + slant·y is k pitches.
  const levelAt = (i: number): number => (rings[i] + slant * rings[i + 1]) / HATCH_PITCH;
  const crossings = new Map<number, { y: number; turn: number }[]>();
  for (let i = 2; i < rings.length; i += 2) {
    const [from, to] = [levelAt(i - 2), levelAt(i)];
    for (let k = Math.ceil(Math.min(from, to)); k < Math.max(from, to); k++) {
      const row = crossings.get(k) ?? [];
      crossings.set(k, row);
      row.push({ y: lerp(rings[i - 1], rings[i + 1], (k - from) / (to - from)), turn: Math.sign(to - from) });
    }
  }
  return [...crossings].flatMap(([k, row]) => {
    let winding = 0;
    return row
      .sort((a, b) => a.y - b.y)
      .flatMap(({ y, turn }, i) => {
        winding += turn;
        if ((byWinding ? winding : winding % 2) === 0 || i + 1 === row.length) return [];
        return [...[y, row[i + 1].y].flatMap((end) => [k * HATCH_PITCH - slant * end, end]), Number.NaN, Number.NaN];
      });
  });
}

function scale({ domain, knee }: Axis): ScaleOptions {
  // Plot's own axes and grid are off: ours are drawn at the scene's ticks.
  return { domain, axis: null, ...(knee ? { type: "symlog", constant: knee } : { type: "linear" }) };
}

/** What makes Plot draw in a panel's frame on the whole page, with `zoom` of its pixels to each of the scene's. */
export function frameOptions({ frame, x, y }: PlacedPanel, { width, height }: Scene, zoom: number): PlotOptions {
  return {
    width: zoom * width,
    height: zoom * height,
    marginLeft: zoom * frame.left,
    marginTop: zoom * frame.top,
    marginRight: zoom * (width - frame.left - frame.width),
    marginBottom: zoom * (height - frame.top - frame.height),
    x: scale(x),
    y: scale(y),
  };
}
