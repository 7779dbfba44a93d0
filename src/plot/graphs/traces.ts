// What lies under the pointer in a graph, and where a graph shows a place.
import type { Curve } from "../../curves/curve.ts";
import { goldenPeak } from "../../fit/report/peaks.ts";
import { lerp } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { readingAt } from "../probe.ts";
import { type Datum, type Interval, type Pairs, type Panel, type Range, warp } from "../scene/scene.ts";
import type { Power } from "../style/units.ts";
import type { Axes } from "./series.ts";

/** A graph along a curve. */
export interface Trace {
  readonly curve: Curve;
  readonly name: string | undefined;
  /** Pairs of t and value, in order of t. */
  readonly pairs: () => Pairs;
  /** The value at any t. Without it, the graph is read off its line. */
  readonly exact?: (t: number) => number;
  /** For a graph of separate points, the one that a vertex stands for. */
  readonly datum?: (vertex: number) => Datum | undefined;
}

/** The t at which a graph is furthest from zero, near the vertex that starts at `i`. On a plateau that is its middle. */
export function peakNear(pairs: Pairs, i: number, exact: (t: number) => number): number {
  const isLevel = (k: number): boolean => Math.abs(pairs[k + 1] / pairs[i + 1] - 1) <= TOUCH;
  let [first, last] = [i, i];
  while (isLevel(first - 2)) first -= 2;
  while (isLevel(last + 2)) last += 2;
  const read = (t: number): { t: number; error: number } => ({ t, error: Math.abs(exact(t)) });
  if (last > first) return (pairs[first] + pairs[last]) / 2;
  // A vertex at a jump stands on the joint, where the curve itself has the value of the side after it.
  const inward = Number.isNaN(pairs[i - 2] ?? Number.NaN) ? pairs[i + 2] : pairs[i - 2];
  if (!Number.isFinite(pairs[i - 2] + pairs[i + 2]))
    return Math.abs(exact(pairs[i]) / pairs[i + 1] - 1) < SAME ? pairs[i] : lerp(pairs[i], inward || pairs[i], SAME);
  return goldenPeak(read, [pairs[i - 2], pairs[i], pairs[i + 2]].map(read)).t;
}

/** Values closer than this share look the same in a graph. */
const SAME = 1e-6;

/** The vertices at which a graph is further from zero than on either side. */
function peaksOf(pairs: Pairs): number[] {
  const peaks: number[] = [];
  const size = (i: number): number => Math.abs(pairs[i + 1]) || 0;
  for (let i = 0; i < pairs.length; i += 2)
    if (size(i) > (1 + SAME) * size(i - 2) || size(i) > (1 + SAME) * size(i + 2))
      if (size(i) >= size(i - 2) && size(i) >= size(i + 2)) peaks.push(i);
  return peaks;
}

/** The value of a graph at t: the true one, or that of its line or nearest point. It is NaN where a line has a gap. */
function valueAt({ exact, datum }: Trace, pairs: Pairs, t: number): number {
  if (exact) return exact(t);
  let nearest = 0;
  for (let i = 2; i < pairs.length; i += 2) {
    const share = (t - pairs[i - 2]) / (pairs[i] - pairs[i - 2]);
    if (!datum && share >= 0 && share <= 1) return lerp(pairs[i - 1], pairs[i + 1], share);
    if (Math.abs(pairs[i] - t) <= Math.abs(pairs[nearest] - t)) nearest = i;
  }
  return datum || pairs[nearest] === t ? pairs[nearest + 1] : Number.NaN;
}

/**
 * What makes a panel of graphs answer the pointer. It reads whichever graph passes nearest above or below, or the
 * nearest end of one where none does. `quantity` is what the readout calls the value.
 */
export function tracking(
  traces: readonly Trace[],
  quantity: readonly [name: string, power: Power],
  { knee }: Range,
  { abscissa, units }: Axes,
): Pick<Panel, "probe" | "locate" | "place" | "link" | "units"> {
  let made: { pairs: Pairs; xy: Pairs; peaks: number[] }[] | undefined;
  const graphs = (): NonNullable<typeof made> => {
    made ??= traces.map(({ curve, pairs: make, datum }) => {
      const pairs = make();
      return { pairs, xy: abscissa.graph(curve, pairs), peaks: datum ? [] : peaksOf(pairs) };
    });
    return made;
  };
  const probe: Panel["probe"] = (x, y, [reach] = [0, 0]) => {
    if (!Number.isFinite(x)) return undefined;
    let best = { k: -1, i: 0, t: 0, aside: Infinity, gap: Infinity };
    for (const [k, { pairs, xy }] of graphs().entries()) {
      for (let i = 0; i < xy.length; i += 2) {
        const next = traces[k].datum || Number.isNaN(xy[i + 2] ?? Number.NaN) ? i : i + 2;
        const share = (x - xy[i]) / (xy[next] - xy[i]);
        const within = Math.max(0, Math.min(1, share)) || 0;
        const off = share === within ? 0 : Math.abs(lerp(xy[i], xy[next], within) - x);
        // Of the separate points that are within reach, the nearest in height is meant.
        const aside = traces[k].datum ? Math.max(off, reach / 2) : off;
        const gap = Math.abs(warp(lerp(xy[i + 1], xy[next + 1], within), knee) - warp(y, knee)) || 0;
        if (aside < best.aside || (aside === best.aside && gap < best.gap))
          best = { k, i, t: lerp(pairs[i], pairs[next], within), aside, gap };
      }
    }
    if (best.k < 0) return undefined;
    const [{ curve, name, exact, datum }, { pairs, xy, peaks }] = [traces[best.k], graphs()[best.k]];
    const [low, high] = abscissa.span(curve);
    let t = (datum ? undefined : abscissa.parameterAt?.(curve, Math.max(low, Math.min(high, x)))) ?? best.t;
    const gapTo = (i: number): number => Math.abs(warp(xy[i + 1], knee) - warp(y, knee));
    const [peak] = peaks.filter((i) => Math.abs(xy[i] - x) < reach).sort((a, b) => gapTo(a) - gapTo(b));
    if (peak !== undefined) t = exact ? peakNear(pairs, peak, exact) : pairs[peak];
    const value = datum ? pairs[best.i + 1] : valueAt(traces[best.k], pairs, t);
    const own = { x: abscissa.at(curve, t), y: value, name, datum: datum?.(best.i / 2) };
    const reading = {
      ...readingAt(curve, t),
      ...own,
      quantity: [exact || datum ? quantity[0] : `${quantity[0]} ≈`, value, quantity[1]] as const,
    };
    return quantity[0] === "curvature" ? { ...reading, curvature: value } : reading;
  };
  const placeOn = (k: number, t: number): Interval => [
    abscissa.at(traces[k].curve, t),
    valueAt(traces[k], graphs()[k].pairs, t),
  ];
  return {
    probe,
    units,
    link: { quantity: quantity[0], against: abscissa.label, curves: traces.map(({ curve }) => curve) },
    locate(at) {
      const [x, y] = "point" in at ? at.point : placeOn(0, traces[0].curve.locate(at.place).t);
      return [x, y || 0];
    },
    place({ curve, t }) {
      const k = traces.findIndex((trace) => trace.curve === curve);
      if (k < 0 || t === undefined) return undefined;
      // Between separate points there is no value to mark.
      const [x, y] = placeOn(k, t);
      const { pairs } = graphs()[k];
      const isVertex = (): boolean => Array.prototype.some.call(pairs, (value, i) => i % 2 === 0 && value === t);
      return [x, traces[k].datum && !isVertex() ? Number.NaN : y];
    },
  };
}

/** A panel of graphs that is made again for each stretch of its axis that it is zoomed to. */
export function zoomable(axes: Axes, make: (axes: Axes) => Panel): Panel {
  return { ...make(axes), zoom: ([x]) => make({ ...axes, abscissa: axes.abscissa.within(x) }) };
}
