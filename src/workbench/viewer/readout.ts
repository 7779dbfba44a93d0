// From a pixel of a figure to the numbers shown for it.
import { formatNumber } from "../../base/print.ts";
import { type PlacedPanel, pixelScale, type Range, type Scene, valueScale } from "../../plot/scene/scene.ts";
import type { Readout } from "./protocol.ts";

/** The pointer may be this many pixels outside a frame, where a graph ends at its edge. */
const MARGIN = 6;

/** A coordinate to a millionth of its axis, however far from the origin that is. */
function formatCoordinate(value: number, { domain }: Range): string {
  const digits = Math.ceil(Math.log10(Math.abs(value) / Math.abs(domain[1] - domain[0]))) + 6;
  return digits >= 1 ? formatNumber(value, Math.min(digits, 16)) : "0";
}

function isOver({ frame }: PlacedPanel, x: number, y: number): boolean {
  const isWithin = (offset: number, length: number): boolean => offset >= -MARGIN && offset <= length + MARGIN;
  return isWithin(x - frame.left, frame.width) && isWithin(y - frame.top, frame.height);
}

/** What the panel under the pixel x, y shows nearest to it. */
export function readOut(scene: Scene, x: number, y: number): Readout | undefined {
  const panel = scene.panels.find((panel) => isOver(panel, x, y));
  if (!panel?.probe) return undefined;
  const { left, top, width, height } = panel.frame;
  const bottom = top + height;
  const reading = panel.probe(valueScale(panel.x, left, left + width)(x), valueScale(panel.y, bottom, top)(y));
  if (!reading) return undefined;
  const isMap = [panel.x, panel.y].every(({ label }) => /^[xyz]$/.test(label));
  const isGraph = reading.isOnGraph;
  const value = reading.y;
  const up = pixelScale(panel.y, bottom, top)(value);
  const measures = (["t", "fraction", "distance", "curvature"] as const).map(
    (name) => [name, formatNumber(reading[name], 7)] as const,
  );
  const place = (["x", "y"] as const).map((k) => [panel[k].label, formatCoordinate(reading[k], panel[k])] as const);
  // Other heights, such as error or speed, are read off the drawn line, so they get few digits.
  const isNews = isGraph && !Number.isNaN(value) && !["κ", "distance"].includes(panel.y.label);
  return {
    x: pixelScale(panel.x, left, left + width)(reading.x),
    y: up >= top - MARGIN && up <= bottom + MARGIN ? up : undefined,
    rule: isGraph ? [top, bottom] : undefined,
    values: [
      ...measures,
      ["radius", reading.curvature ? formatNumber(1 / Math.abs(reading.curvature), 7) : "∞"],
      ...(isMap ? place : []),
      ...(isNews ? [[panel.y.label, `≈ ${formatNumber(value, 3)}`] as const] : []),
    ],
  };
}
