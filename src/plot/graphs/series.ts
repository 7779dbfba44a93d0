// What the graphs along one or several curves share.

import { refuse } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import { kindName } from "../geometry/names.ts";
import type { LineLayer } from "../scene/scene.ts";
import { CURVE_WIDTH, type Pen, type Style } from "../style/style.ts";
import { type Units, unitsFor } from "../style/units.ts";
import { type Abscissa, abscissaFor } from "./abscissa.ts";

/** One `T` or an array of them, as an array. `what` names a `T` in the message. */
export function readSeries<T>(value: unknown, name: string, is: (item: unknown) => item is T, what: string): T[] {
  if (is(value)) return [value];
  if (!Array.isArray(value) || value.length === 0) refuse(name, value, `give ${what}, or an array of them`);
  return Array.from(value, (item, i) => (is(item) ? item : refuse(`${name}[${i}]`, item, `give ${what}`)));
}

/** The user's labels. Where there are none and the graphs need telling apart, they are numbered. */
export function seriesLabels(
  given: readonly (string | undefined)[] | undefined,
  count: number,
  noun: string,
): readonly (string | undefined)[] {
  return given ?? (count > 1 && count <= 8 ? Array.from({ length: count }, (_, i) => `${noun} ${i + 1}`) : []);
}

/** How a figure's graphs are drawn. */
export interface Axes {
  readonly style: Style;
  readonly units: Units;
  readonly abscissa: Abscissa;
}

export function axesFor(curves: readonly Curve[], style: Style): Axes {
  const units = unitsFor(curves, style.units);
  return { style, units, abscissa: abscissaFor(curves, units, style.against) };
}

/** A pen's line in a graph, where it is `usual` wide unless the user gave a width. */
export const graphLine = ({ color, line }: Pen, usual = CURVE_WIDTH): Omit<LineLayer, "xy"> => ({
  type: "line",
  color,
  ...line,
  width: line.width === CURVE_WIDTH ? usual : line.width,
});

/** What the readout calls a curve: its name in the legend, or its own. */
export const traceName = (curve: Curve, label: string | undefined): string => label ?? curve.label ?? kindName(curve);

/** The rows that are in the stretches, with the next on either side so that a line runs out of the frame. */
export function rowsIn<Row extends { t: number }>(
  rows: readonly Row[],
  curve: Curve,
  { abscissa }: Axes,
): readonly Row[] {
  if (!abscissa.isZoomed) return rows;
  const stretches = abscissa.stretches(curve);
  const [from, to] = [stretches[0]?.[0], stretches.at(-1)?.[1] ?? Number.NaN];
  return rows.filter((row, i) =>
    [row, rows[i - 1], rows[i + 1]].some(
      (each) => each && Math.min(row.t, each.t) <= to && Math.max(row.t, each.t) >= from,
    ),
  );
}
