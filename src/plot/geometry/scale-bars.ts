// The scale of a zoomed panel that has no axes in view.
import { makeAxis } from "../scene/axis.ts";
import { project, type View } from "../scene/projection.ts";
import type { Interval, Layer, Magnification } from "../scene/scene.ts";
import type { Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";

/** The longest that a bar is, and how far from the frame's bottom left corner the bars meet, in pixels. */
const LONGEST = 60;
const ORIGIN: Interval = [14, 42];

/** A bar of a round length along each axis that is seen, with that length. */
export function scaleBars(
  [x, y]: readonly Interval[],
  { pixel, stretch }: Magnification,
  view: View,
  { colors }: Style,
  units: Units,
): Layer[] {
  const start = [x[0] + ORIGIN[0] * pixel, y[0] + (ORIGIN[1] * pixel) / stretch];
  const bars = [0, 1, 2].flatMap((c) => {
    const [dx, dy] = project(
      [0, 1, 2].map((k) => Number(k === c)),
      view,
    );
    if (dx === 0 && dy === 0) return [];
    const longest = (LONGEST * pixel) / Math.hypot(dx, dy * stretch);
    const { ticks } = makeAxis({ label: "", domain: [0, longest], ...units.axis() }, 2.5, 1);
    const length = ticks[ticks.length - 1].value;
    return [{ x: start[0] + length * dx, y: start[1] + length * dy, text: `${"xyz"[c]} ${units.write(length)}` }];
  });
  const xy = bars.flatMap((end) => [...start, end.x, end.y, Number.NaN, Number.NaN]);
  return [
    { type: "line", xy, color: colors.ink, width: 1.2 },
    { type: "text", notes: bars, anchor: "start", shift: [4, 0], color: colors.ink, isVital: true },
  ];
}
