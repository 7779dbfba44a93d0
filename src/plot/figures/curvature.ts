import { readNumbers, refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { isFitted } from "../../fit/report/report.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Bag } from "../../planar/bag.ts";
import { Collection } from "../../planar/collection.ts";
import type { ParityRegion, UnionRegion, WindingRegion } from "../../planar/regions/region.ts";
import { Figure, type Layout } from "../figure.ts";
import { type BandRow, bandEdges, bandOf } from "../graphs/band.ts";
import { cornersByColumn, isDense, plainValue } from "../graphs/dense-curves.ts";
import { distanceScaleOf } from "../graphs/distance-scale.ts";
import { clippedRange, cutOff, fixedRange, withCrossings } from "../graphs/peak-scale.ts";
import { type Profile, profile, smoothBreaks } from "../graphs/profile.ts";
import { type Axes, axesFor, graphLine, readSeries, seriesLabels, traceName } from "../graphs/series.ts";
import { peakNear, tracking, zoomable } from "../graphs/traces.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { aboveRounding } from "../probe.ts";
import { layOut } from "../scene/layout.ts";
import {
  extent,
  type Interval,
  type Layer,
  type Marker,
  type Pairs,
  type Panel,
  pixelScale,
  type Range,
} from "../scene/scene.ts";
import { typeset } from "../scene/text.ts";
import type { Pen, Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";

interface Graph extends Profile {
  readonly curve: Curve;
  readonly pen: Pen;
  readonly name: string;
  exact(t: number): number;
  /** The 95% interval of a smooth fit, over each stretch that is shown. */
  readonly bands: readonly (readonly BandRow[])[];
  /** Where the curve has a corner, and by how many degrees it turns there unless they are too many to tell. */
  readonly corners: readonly { readonly t: number; readonly angle?: number }[];
}

/** Markers of one sort for each graph. Only the first that has any is named in the legend. */
function markers(graphs: readonly Graph[], places: number[][], marker: Marker, label?: string): Layer[] {
  const first = places.findIndex((xy) => xy.length > 0);
  return places.flatMap((xy, i): Layer[] => {
    const radius = xy.length > 2 * 60 ? 2 : 4;
    const { color } = graphs[i].pen;
    return xy.length > 0 ? [{ type: "dots", xy, marker, radius, color, label: i === first ? label : undefined }] : [];
  });
}

/** The radii that a band allows at t, to follow the radius that is read there. */
function radiiNear(band: readonly BandRow[] | undefined, t: number, { number }: Units): string {
  const row = band?.reduce((a, b) => (Math.abs(b.t - t) < Math.abs(a.t - t) ? b : a));
  if (!row) return "";
  const [least, most] = [row.low, row.high].map((curvature) => 1 / Math.abs(curvature)).sort((a, b) => a - b);
  if (row.low * row.high <= 0) return ` (at least ${number(least)})`;
  return number(least) === number(most) ? "" : ` (${number(least)} to ${number(most)})`;
}

/** Marks the tightest bend and gives its radius, unless it is off the scale or the whole curve is about as tight. */
function peakOf(graphs: readonly Graph[], y: Range, { units, abscissa }: Axes): Layer[] {
  const { curve, values, pen, bands, exact } = graphs[0];
  const [min, max] = extent(values, 1, 2);
  const top = max >= -min ? max : min;
  if (graphs.length > 1 || max - min <= 0.01 * Math.abs(top) || top < y.domain[0] || top > y.domain[1]) return [];
  const t = peakNear(
    values,
    values.findIndex((value, i) => i % 2 === 1 && Math.abs(value / top - 1) <= TOUCH) - 1,
    exact,
  );
  const peak = exact(t);
  const radius = `${units.write(1 / Math.abs(peak))}${radiiNear(bands[0], t, units)}`;
  const label = `peak ${units.write(peak, -1)}, radius ${radius} ${abscissa.where(curve, t)}`;
  return [{ type: "dots", xy: [abscissa.at(curve, t), peak], marker: "dot", radius: 3, color: pen.color, label }];
}

/** A single curve's turn at each corner, if they all have room. It stands for the impulse that curvature has there. */
function angleNotes(graphs: readonly Graph[], y: Range, { abscissa }: Axes): Layer[] {
  const { curve, corners, pen } = graphs[0];
  const share = pixelScale(abscissa.range, 0, 1);
  const places = corners
    .map(({ t, angle }) => ({ x: abscissa.at(curve, t), angle }))
    .filter(({ x }) => share(x) >= 0 && share(x) <= 1)
    .sort((a, b) => a.x - b.x);
  const hasRoom = places.every(({ x }, i) => i === 0 || share(x) - share(places[i - 1].x) > 1 / 12);
  if (graphs.length > 1 || !hasRoom) return [];
  // Where the zero line runs along the top of the frame, the texts go below it.
  const rise = pixelScale(y, 0, 1)(0) > 0.85 ? 10 : -10;
  return places.flatMap(({ x, angle }): Layer[] => {
    if (angle === undefined) return [];
    const isLate = share(x) > 0.91;
    const notes = [{ x, y: 0, text: `${typeset(angle)}°` }];
    return [
      { type: "text", notes, anchor: isLate ? "end" : "start", shift: [isLate ? -5 : 5, rise], color: pen.color },
    ];
  });
}

/** A band is shaded. Without tints its edges are dotted. */
function bandLayer({ curve, bands, pen }: Graph, y: Range, label: string | undefined, axes: Axes): Layer {
  const lift = [Number.NaN, Number.NaN];
  const edges = bands.map((band) => bandEdges(band, y.domain).map((edge) => axes.abscissa.graph(curve, edge)));
  const line = { type: "line", color: pen.color, label } as const;
  if (axes.style.theme.tint === 0)
    return {
      ...line,
      xy: edges.flat().flatMap((edge) => edge.concat(lift)),
      width: 0.8,
      dash: [0.9, 1.3],
      isBlunt: true,
    };
  // Against x a band may double back, and its overlaps must not cancel.
  const fill = axes.abscissa.parameterAt ? undefined : "union";
  const xy = edges.flatMap(([upper, lower], i) => (i > 0 ? lift : []).concat(upper, lower, upper.slice(0, 2)));
  return { ...line, xy, width: 0, filled: true, fill };
}

/** The heading of a graph, its quantity's symbol, and what stands for both where the caption has the heading. */
type Names = readonly [title: string, symbol: string, terse: string];

function graphPanel(
  graphs: readonly Graph[],
  [title, symbol, terse]: Names,
  height: number,
  axes: Axes,
  fixed?: Interval,
): Panel {
  const { style, units, abscissa } = axes;
  const { isTerse } = style.theme;
  const byDistance = graphs.map(({ curve, values }) => {
    const scale = distanceScaleOf(curve);
    return values.map((value, i) => (i % 2 || Number.isNaN(value) ? value : scale.distanceAt(value)));
  });
  const label = isTerse && !style.isCramped ? terse : symbol;
  const { range, limits } = fixed ? fixedRange(fixed, label) : clippedRange(byDistance, label);
  const [x, y] = [abscissa.range, { ...range, ...units.axis(-1) }];
  const cut = (xy: Pairs): ReturnType<typeof cutOff> => cutOff(fixed ? withCrossings(xy, limits) : xy, limits);
  const cuts = graphs.map(({ curve, values }, i) =>
    cut(abscissa.isDistance ? byDistance[i] : abscissa.graph(curve, values)),
  );
  const above = cuts.map((each) => each.above);
  const below = cuts.map((each) => each.below);
  // Corners stand on the zero line, or at the edge of a range that leaves zero out.
  const level = Math.max(limits[0], Math.min(limits[1], 0));
  const corners = graphs.map(({ curve, corners }) => corners.flatMap(({ t }) => [abscissa.at(curve, t), level]));
  const banded = graphs.filter(({ bands }) => bands.length > 0);
  const layers: Layer[] = [
    ...banded.map((graph, i) => bandLayer(graph, y, i === 0 ? "95% band" : undefined, axes)),
    {
      type: "line",
      xy: level === 0 ? [x.domain[0], 0, x.domain[1], 0] : [],
      color: style.colors.frame,
      width: isTerse ? 0.6 : 1,
    },
    ...graphs.flatMap(({ curve, jumps, pen }, i): Layer[] => [
      { type: "line", xy: cut(abscissa.graph(curve, jumps)).xy, color: pen.color, width: 1, dash: [2, 3] },
      { ...graphLine(pen), xy: cuts[i].xy, label: pen.label },
    ]),
    ...markers(graphs, corners, "diamond", "corner"),
    ...markers(graphs, above, "up", "off the scale"),
    ...markers(graphs, below, "down", above.some((xy) => xy.length > 0) ? undefined : "off the scale"),
    ...(level === 0 ? angleNotes(graphs, y, axes) : []),
  ];
  const traces = graphs.map(({ curve, name, values, exact }) => ({ curve, name, exact, pairs: () => values }));
  return {
    title: isTerse ? undefined : title,
    x,
    y,
    layers,
    height,
    ...tracking(traces, [terse.split(" ")[0], -1], y, axes),
  };
}

/** A compact fit spends its tolerance on fewer control points, so its curvature is not that of the points. */
export const ADVICE = "to read radii, use smooth()";

/** A panel of curvature, and one of torsion if any curve leaves every plane. Then all curvatures are unsigned. */
export function curvaturePanels(
  curves: readonly Curve[],
  labels: readonly (string | undefined)[],
  height: number,
  axes: Axes,
  range?: Interval,
): Panel[] {
  const studies = curves.map((curve, i) => {
    const found: { t: number; angle?: number }[] = isDense(curve)
      ? cornersByColumn(curve).map((t) => ({ t }))
      : curve.corners();
    const breaks = smoothBreaks(
      curve,
      found.map(({ t }) => t),
    );
    const { line, ...pen } = axes.style.pen(i);
    // A fit's marker is for its data.
    const marker = isFitted(curve) && curve.report.data && curves.length === 1 ? undefined : line.marker;
    const style = {
      curve,
      name: traceName(curve, labels[i] === ADVICE ? undefined : labels[i]),
      pen: { ...pen, line: { ...line, marker }, label: labels[i] },
      corners: found,
    };
    const { plane, isPlanar } = planeOf([curve]);
    return { curve, breaks, normal: isPlanar ? plane.normal : undefined, style };
  });
  const isSigned = studies.every(({ normal }) => normal);
  const graphsOf = (kind: "curvature" | "torsion", { abscissa }: Axes): Graph[] =>
    studies.map(({ curve, breaks, normal: own, style }) => {
      const [normal, stretches] = [isSigned ? own : undefined, abscissa.stretches(curve)];
      const exact = (t: number): number => (normal ? curve.signedCurvature(t, normal) : curve[kind](t));
      const graph = {
        ...style,
        ...profile(curve, breaks, { exact, plain: (t) => plainValue(curve, t, kind, normal) }, stretches),
        exact: (t: number) => aboveRounding(exact(t), distanceScaleOf(curve).total),
      };
      if (kind === "torsion") return { ...graph, pen: { ...graph.pen, label: undefined }, corners: [], bands: [] };
      return {
        ...graph,
        bands: stretches.map((stretch) => bandOf(curve, stretch, normal)).filter((band) => band !== undefined),
      };
    });
  const share = isSigned ? 1 : 0.7;
  // The peak is that of the whole curve, however the graph is zoomed.
  let peak: Layer[] | undefined;
  const curvature = zoomable(axes, (shown) => {
    const graphs = graphsOf("curvature", shown);
    const panel = graphPanel(
      graphs,
      [isSigned ? "Signed curvature" : "Curvature", "κ", "curvature κ"],
      share * height,
      shown,
      range,
    );
    peak ??= peakOf(graphs, panel.y, axes);
    return { ...panel, layers: [...panel.layers, ...peak] };
  });
  if (isSigned) return [curvature];
  const names = ["Torsion", "τ", "torsion τ"] as const;
  return [curvature, zoomable(axes, (shown) => graphPanel(graphsOf("torsion", shown), names, share * height, shown))];
}

/**
 * The options of `plotCurvature`.
 * @example
 * plotCurvature(ellipse([0, 0], 3, 1), { range: [0, 2] });
 */
export interface CurvatureOptions extends FigureOptions {
  /** Fixes the curvature axis, as `[low, high]` on a linear scale. What lies beyond is cut off and marked. */
  readonly range?: readonly number[];
}

function readRange(given: unknown): Interval | undefined {
  if (given === undefined) return undefined;
  const name = "plotCurvature: range";
  const [low, high, ...more] = readNumbers(given, name);
  const isWide = high - low > TOUCH * Math.max(-low, high) && high - low < Infinity;
  return isWide && more.length === 0 ? [low, high] : refuse(name, given, "give [low, high], with low below high");
}

/**
 * Signed curvature against distance, or curvature and torsion for a space curve. Jumps are dotted, corners are
 * marked, and the scale turns logarithmic where a peak would flatten the rest.
 * @example
 * plotCurvature([ellipse([0, 0], 3, 1), circle([0, 0], 2)], { labels: ["ellipse", "circle"] }).save("curvature.svg");
 */
export function plotCurvature(
  curves: Curve | readonly Curve[] | Bag | ParityRegion | WindingRegion | UnionRegion,
  options?: CurvatureOptions,
): Figure {
  const given = curves instanceof Collection ? curves.curves() : curves;
  const list = readSeries(given, "plotCurvature: curves", (item) => item instanceof Curve, "a curve");
  const { title, labels, range, asked } = readFigureOptions(options, "plotCurvature", list.length, ["range"]);
  const [names, fixed] = [seriesLabels(labels, list.length, "curve"), readRange(range)];
  const paint = (style: Style): Layout => {
    const panels = curvaturePanels(list, names, 260, axesFor(list, style), fixed);
    return (size) => layOut(panels, { name: "curvature", title, ...size }, style);
  };
  return new Figure({ call: "plotCurvature", paint }, asked);
}
