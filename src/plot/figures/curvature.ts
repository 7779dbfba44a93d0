import { readNumbers, refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Bag } from "../../planar/bag.ts";
import { Collection } from "../../planar/collection.ts";
import type { ParityRegion, UnionRegion, WindingRegion } from "../../planar/regions/region.ts";
import { Figure } from "../figure.ts";
import { type BandRow, bandOf, bandOutline } from "../graphs/band.ts";
import { cornersByColumn, isDense, plainValue } from "../graphs/dense-curves.ts";
import { distanceScaleOf } from "../graphs/distance-scale.ts";
import { clippedRange, cutOff, fixedRange, withCrossings } from "../graphs/peak-scale.ts";
import { type Profile, profile, smoothBreaks } from "../graphs/profile.ts";
import { distanceRange, readSeries, seriesLabels } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { graphsProbe } from "../probe.ts";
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
import { CURVE_WIDTH, FRAME, seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";

interface Graph extends Profile {
  readonly curve: Curve;
  readonly color: string;
  readonly label?: string;
  /** The 95% interval of a smooth fit, as rows of distance, low and high. */
  readonly band?: readonly BandRow[];
  /** Where the curve has a corner, and by how many degrees it turns there unless they are too many to tell. */
  readonly corners: readonly { readonly distance: number; readonly angle?: number }[];
}

/** Markers of one sort for each graph. Only the first that has any is named in the legend. */
function markers(graphs: readonly Graph[], places: number[][], marker: Marker, label?: string): Layer[] {
  const first = places.findIndex((xy) => xy.length > 0);
  return places.flatMap((xy, i): Layer[] => {
    const radius = xy.length > 2 * 60 ? 2 : 4;
    const { color } = graphs[i];
    return xy.length > 0 ? [{ type: "dots", xy, marker, radius, color, label: i === first ? label : undefined }] : [];
  });
}

/** The radii that a band allows at a distance, to follow the radius that is read there. */
function radiiNear(band: readonly BandRow[] | undefined, distance: number): string {
  const row = band?.reduce((a, b) => (Math.abs(b.distance - distance) < Math.abs(a.distance - distance) ? b : a));
  if (!row) return "";
  const [least, most] = [row.low, row.high].map((curvature) => 1 / Math.abs(curvature)).sort((a, b) => a - b);
  if (row.low * row.high <= 0) return ` (at least ${typeset(least)})`;
  return typeset(least) === typeset(most) ? "" : ` (${typeset(least)} to ${typeset(most)})`;
}

/** Marks the tightest bend and gives its radius, unless it is off the scale or the whole curve is about as tight. */
function withPeak(panel: Panel, graphs: readonly Graph[]): Panel {
  if (graphs.length > 1) return panel;
  const { values, color, band } = graphs[0];
  const [min, max] = extent(values, 1, 2);
  const peak = max >= -min ? max : min;
  if (max - min <= 0.01 * Math.abs(peak) || peak < panel.y.domain[0] || peak > panel.y.domain[1]) return panel;
  // On an arc the peak is a plateau, and the mark goes to its middle.
  const isAtPeak = (i: number): boolean => Math.abs(values[i] / peak - 1) <= TOUCH;
  const first = values.findIndex((_, i) => i % 2 === 1 && isAtPeak(i));
  let last = first;
  while (isAtPeak(last + 2)) last += 2;
  const distance = (values[first - 1] + values[last - 1]) / 2;
  const label = `peak ${typeset(peak)}, radius ${typeset(1 / Math.abs(peak))}${radiiNear(band, distance)}`;
  const mark: Layer = { type: "dots", xy: [distance, peak], marker: "dot", radius: 3, color, label };
  return { ...panel, layers: [...panel.layers, mark] };
}

/** A single curve's turn at each corner, if they all have room. It stands for the impulse that curvature has there. */
function angleNotes(graphs: readonly Graph[], x: Range, y: Range): Layer[] {
  const { corners, color } = graphs[0];
  const length = x.domain[1] - x.domain[0];
  const hasRoom = corners.every(({ distance }, i) => i === 0 || distance - corners[i - 1].distance > length / 12);
  if (graphs.length > 1 || !hasRoom) return [];
  // Where the zero line runs along the top of the frame, the texts go below it.
  const rise = pixelScale(y, 0, 1)(0) > 0.85 ? 10 : -10;
  return corners.flatMap(({ distance, angle }): Layer[] => {
    if (angle === undefined) return [];
    const isLate = distance > 0.9 * length;
    const notes = [{ x: distance, y: 0, text: `${typeset(angle)}°` }];
    return [{ type: "text", notes, anchor: isLate ? "end" : "start", shift: [isLate ? -5 : 5, rise], color }];
  });
}

function graphPanel(
  graphs: readonly Graph[],
  title: string,
  symbol: string,
  x: Range,
  height: number,
  fixed?: Interval,
): Panel {
  const { range, limits } = fixed
    ? fixedRange(fixed, symbol)
    : clippedRange(
        graphs.map(({ values }) => values),
        symbol,
      );
  const cut = (xy: Pairs): ReturnType<typeof cutOff> => cutOff(fixed ? withCrossings(xy, limits) : xy, limits);
  const cuts = graphs.map(({ values }) => cut(values));
  const above = cuts.map((each) => each.above);
  const below = cuts.map((each) => each.below);
  // Corners stand on the zero line, or at the edge of a range that leaves zero out.
  const level = Math.max(limits[0], Math.min(limits[1], 0));
  const corners = graphs.map((graph) => graph.corners.flatMap(({ distance }) => [distance, level]));
  const firstBand = graphs.findIndex(({ band }) => band);
  const layers: Layer[] = [
    ...graphs.flatMap(({ band, color }, i): Layer[] => {
      const label = i === firstBand ? "95% band" : undefined;
      return band ? [{ type: "line", xy: bandOutline(band, range.domain), color, width: 0, filled: true, label }] : [];
    }),
    { type: "line", xy: level === 0 ? [x.domain[0], 0, x.domain[1], 0] : [], color: FRAME, width: 1 },
    ...graphs.flatMap(({ jumps, color, label }, i): Layer[] => [
      { type: "line", xy: cut(jumps).xy, color, width: 1, dash: [2, 3] },
      { type: "line", xy: cuts[i].xy, color, width: CURVE_WIDTH, label },
    ]),
    ...markers(graphs, corners, "diamond", "corner"),
    ...markers(graphs, above, "up", "off the scale"),
    ...markers(graphs, below, "down", above.some((xy) => xy.length > 0) ? undefined : "off the scale"),
    ...(level === 0 ? angleNotes(graphs, x, range) : []),
  ];
  const curves = graphs.map(({ curve }) => curve);
  const probe = graphsProbe(curves, () => cuts.map(({ xy }) => xy), range);
  return { title, x, y: range, layers, height, probe };
}

/** A panel of curvature, and one of torsion if any curve leaves every plane. Then all curvatures are unsigned. */
export function curvaturePanels(
  curves: readonly Curve[],
  labels: readonly (string | undefined)[],
  height: number,
  range?: Interval,
): Panel[] {
  const x = distanceRange(curves);
  const studies = curves.map((curve, i) => {
    const found: { t: number; angle?: number }[] = isDense(curve)
      ? cornersByColumn(curve).map((t) => ({ t }))
      : curve.corners();
    const breaks = smoothBreaks(
      curve,
      found.map(({ t }) => t),
    );
    const corners = found.map(({ t, angle }) => ({ distance: distanceScaleOf(curve).distanceAt(t), angle }));
    const style = { curve, color: seriesColor(i), label: labels[i], corners };
    const { plane, isPlanar } = planeOf([curve]);
    return { curve, breaks, normal: isPlanar ? plane.normal : undefined, style };
  });
  if (studies.every(({ normal }) => normal)) {
    const graphs = studies.map(({ curve, breaks, normal, style }) => ({
      ...profile(curve, breaks, {
        exact: (t) => curve.signedCurvature(t, normal),
        plain: (t) => plainValue(curve, t, "curvature", normal),
      }),
      band: bandOf(curve, normal),
      ...style,
    }));
    return [withPeak(graphPanel(graphs, "Signed curvature", "κ", x, height, range), graphs)];
  }
  const [curvatures, torsions] = (["curvature", "torsion"] as const).map((quantity) =>
    studies.map(({ curve, breaks, style }) => ({
      ...profile(curve, breaks, { exact: (t) => curve[quantity](t), plain: (t) => plainValue(curve, t, quantity) }),
      band: quantity === "curvature" ? bandOf(curve) : undefined,
      ...style,
    })),
  );
  const unlabelled = torsions.map((graph) => ({ ...graph, label: undefined, corners: [] }));
  return [
    withPeak(graphPanel(curvatures, "Curvature", "κ", { ...x, label: "" }, 0.7 * height, range), curvatures),
    graphPanel(unlabelled, "Torsion", "τ", x, 0.7 * height),
  ];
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
  const page = readFigureOptions(options, "plotCurvature", list.length, ["range"]);
  const panels = curvaturePanels(list, seriesLabels(page.labels, list.length, "curve"), 260, readRange(page.range));
  return new Figure((size) => layOut(panels, { ...page, name: "curvature", ...size }));
}
