// Notes in a chart, placed as in other figures but with no knowledge of what its marks have drawn.
import type { RenderFunction } from "@observablehq/plot";
import { make } from "../../render/dom.ts";
import { strokeWidth } from "../../render/paint.ts";
import { targetsOf, withNotes } from "../../scene/notes.ts";
import type { Axis } from "../../scene/scene.ts";
import { type Style, TEXT_SIZE } from "../../style/style.ts";

const axisOver = (length: number): Axis => ({ label: "", title: "", ticks: [], domain: [0, length] });

export function notesMark(style: Style): RenderFunction {
  const { scale, colors } = style;
  const targets = targetsOf(style.notes ?? [], {});
  return (_index, scales, _values, { width, height, marginLeft, marginRight, marginTop, marginBottom }) => {
    // In the scene's pixels, from the bottom left corner of the chart's frame.
    const bottom = height - marginBottom;
    const frame = {
      left: 0,
      top: 0,
      width: (width - marginLeft - marginRight) / scale,
      height: (bottom - marginTop) / scale,
    };
    const placed = targets.map(({ text, at: [x, y] }) => ({
      text,
      at: [(Number(scales.x?.(x)) - marginLeft) / scale, (bottom - Number(scales.y?.(y))) / scale] as const,
    }));
    const panel = { frame, x: axisOver(frame.width), y: axisOver(frame.height), layers: [] };
    const seen = placed.filter(({ at }) => Number.isFinite(at[0] + at[1]));
    const parts = withNotes(panel, seen, style).flatMap((layer) => {
      if (layer.type === "text")
        return layer.notes.map(({ x, y, text }) =>
          make("text", { x, y: 0.32 * TEXT_SIZE - y, fill: colors.ink }, text),
        );
      const pairs = Array.from({ length: layer.xy.length / 2 }, (_, i) => [layer.xy[2 * i], -layer.xy[2 * i + 1]]);
      if (layer.type === "dots")
        return pairs.map(([cx, cy]) => make("circle", { cx, cy, r: layer.radius, fill: layer.color }));
      const isLift = (i: number): boolean => Number.isNaN(pairs[i]?.[0] ?? Number.NaN);
      const d = pairs
        .map((pair, i) => (isLift(i) ? "" : (isLift(i - 1) ? "M" : "L") + pair.map((c) => c.toFixed(2))))
        .join("");
      const paint = layer.filled ? { fill: layer.color, stroke: "none" } : { fill: "none", stroke: layer.color };
      return [make("path", { d, ...paint, "stroke-width": strokeWidth(layer.width, style) })];
    });
    const transform = `translate(${marginLeft},${bottom}) scale(${scale})`;
    return make("g", { transform, "font-size": TEXT_SIZE }, ...parts) as SVGElement;
  };
}
