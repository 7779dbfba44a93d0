// A figure as plain data. What to draw is said in `Panel`s, layout.ts places them in a `Scene`, and a renderer such as
// render/svg.ts needs nothing else: it knows no curves, and the code that knows curves knows no renderer.

import type { Markish } from "@observablehq/plot";
import type { Curve } from "../../curves/curve.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Grip } from "../live/grips.ts";
import type { AskedNote } from "../style/asked.ts";
import type { Style } from "../style/style.ts";
import type { Power, Units } from "../style/units.ts";
import type { View } from "./projection.ts";

export type Interval = readonly [number, number];

/** Pairs of x, y in a panel's own coordinates. A pair of NaN lifts the pen. */
export type Pairs = ArrayLike<number>;

interface Drawn {
  readonly color: string;
  /** Its entry in the legend, if it has one. */
  readonly label?: string;
}

export interface LineLayer extends Drawn {
  readonly type: "line";
  readonly xy: Pairs;
  /** In pixels, like the dashes. With 0, a filled line has no outline. */
  readonly width: number;
  readonly dash?: readonly number[];
  /** Ends each dash square, so that dashes and gaps have their stated lengths. */
  readonly isBlunt?: boolean;
  /** Set at even steps along the line, or at its vertices if they are the user's own. */
  readonly marker?: Marker;
  readonly markerInside?: string;
  readonly hasOwnVertices?: boolean;
  /** Whether it is the line of one of the figure's things, and not something drawn about it. */
  readonly isThing?: boolean;
  /** Tints what lies inside an odd number of the line's rings. */
  readonly filled?: boolean;
  /** Fills what lies inside any ring instead, all of which run counter-clockwise: tinted, or in the full colour. */
  readonly fill?: "union" | "solid";
  /** In place of the tint: a colour, or hatching that leans to the right (1) or to the left (−1). */
  readonly inside?: string | 1 | -1;
  /** Its sample in the legend, where a plain stroke would not tell what it is. */
  readonly key?: "arrow" | "ticks" | "comb" | "circle" | "polygon";
  /** Makes its entry in the legend a ramp of colours over this range. */
  readonly ramp?: Range;
}

export type Marker = "dot" | "ring" | "square" | "diamond" | "up" | "down" | "plus" | "cross";

export interface DotLayer extends Drawn {
  readonly type: "dots";
  readonly xy: Pairs;
  readonly marker: Marker;
  /** Marks faults, which a terminal shows in full however many they are. */
  readonly isFault?: boolean;
  /** Hides what is inside a ring. */
  readonly opaque?: boolean;
  /** In place of the marker's usual filling: a colour, "own" or "none". */
  readonly inside?: string;
  /** In pixels. */
  readonly radius: number;
}

export interface Note {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  /** The point that it tells of, if that is not where it stands. */
  readonly of?: Pairs;
}

export interface TextLayer extends Drawn {
  readonly type: "text";
  readonly notes: readonly Note[];
  readonly anchor: "start" | "middle" | "end";
  /** In pixels, rightwards and downwards. */
  readonly shift: readonly [number, number];
  /** Where texts clash, the others give way. */
  readonly isVital?: boolean;
  /** Leaves out a text that would lie on a line. */
  readonly needsRoom?: boolean;
}

export type Layer = LineLayer | DotLayer | TextLayer;

/** What an axis must cover. */
export interface Range {
  readonly label: string;
  readonly domain: Interval;
  /** Makes the scale linear well below this magnitude and logarithmic well above it. */
  readonly knee?: number;
  /** The symbol of the unit that its ticks are in, and how many of those one of its values is. */
  readonly unit?: string;
  readonly factor?: number;
  /** Makes its ticks whole numbers, which count downwards from zero. */
  readonly counts?: "down";
  /** Whether the user set it, so that it does not grow. */
  readonly isFixed?: boolean;
}

/** One of the user's points. */
export interface Datum {
  readonly index: number;
  readonly point: Vec3;
  /** How far it is from its curve; signed if it is a deviation. */
  readonly error?: number;
}

/** A place on a curve, or a point, or both; and where a panel shows it, in the panel's own coordinates. */
export interface Reading {
  readonly x: number;
  readonly y: number;
  readonly name?: string;
  readonly curve?: Curve;
  readonly t?: number;
  readonly fraction?: number;
  readonly distance?: number;
  readonly curvature?: number;
  readonly datum?: Datum;
  /** What a graph shows there. */
  readonly quantity?: readonly [name: string, value: number, power: Power];
}

/** Finds what a panel shows nearest to x, y in its own coordinates. Within `reach` of a point or a peak, that is it. */
export type Probe = (x: number, y: number, reach?: Interval) => Reading | undefined;

/** The user's own Plot marks, and the ranges that they cover. */
export interface UserMarks {
  readonly list: readonly Markish[];
  readonly x?: Interval;
  readonly y?: Interval;
  /** Their texts: the place of each, and how many pixels it reaches to the left and right of that. */
  readonly texts: readonly { readonly x: number; readonly y: number; readonly reach: (style: Style) => Interval }[];
}

/** How large geometry is drawn: the length of a pixel in x, and how many times y is stretched. */
export interface Magnification {
  readonly pixel: number;
  readonly stretch: number;
}

/** One pair of axes, and what is drawn on them from back to front. */
export interface Panel {
  readonly title?: string;
  readonly x: Range;
  readonly y: Range;
  readonly layers: readonly Layer[];
  /** The frame's height in pixels, or "equal" for geometry: scales in the style's `aspect`, and a height to suit. */
  readonly height: number | "equal";
  /** What its notes need, where the height is its own to choose. */
  readonly leastHeight?: number;
  /** Keeps a graph below a tall shape, where it would else stand beside it. */
  readonly needsWidth?: boolean;
  /** No frame, grid or ticks, for layers that draw their own axes. */
  readonly bare?: boolean;
  /** The pixels that the texts of such axes need to the left and right of the drawing. */
  readonly sides?: Interval;
  /** The ranges were asked for, and the layers may run beyond them. */
  readonly isFixed?: boolean;
  readonly probe?: Probe;
  /** Where the panel shows what a note points at. Without it, only a point can be given. */
  readonly locate?: (at: AskedNote["at"]) => Interval;
  /** If it has arrowheads or texts: the magnification that they were made for, and the same panel for another. */
  readonly fitting?: Magnification & { refit(to: Magnification): Panel };
  /** The panel made again for a window, at that magnification. A graph takes only x. Without it, the layers are cut. */
  readonly zoom?: (window: readonly [Interval, Interval], at: Magnification) => Panel;
  /** For geometry, the shortest pixel at which it is still drawn truly, when y is stretched so many times. */
  readonly finest?: (stretch: number) => number;
  /** Where it shows what was read in another panel. A graph with no value there gives NaN for y. */
  readonly place?: (reading: Reading) => Interval | undefined;
  /** For a graph, what it shows, what its x measures, and along which curves. */
  readonly link?: { readonly quantity: string; readonly against: string; readonly curves: readonly unknown[] };
  readonly units?: Units;
  readonly grips?: readonly { readonly grip: Grip; readonly point: Vec3; readonly view: View }[];
}

export interface Tick {
  readonly value: number;
  /** Empty for a minor tick. */
  readonly text: string;
}

export interface Axis extends Range {
  /** The label with its unit, and with the number that the ticks count from. */
  readonly title: string;
  /** Leaves the texts of its ticks to the panel below. */
  readonly isMute?: boolean;
  readonly ticks: readonly Tick[];
}

/** In pixels from the figure's top left corner. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A note, with the place in a panel's coordinates that it points at. */
export interface Target {
  readonly text: string;
  readonly at: Interval;
}

/** How a panel was placed, so that it can be drawn again there. Lengths are from its frame, and so move with it. */
export interface Berth {
  /** What its captions have as their `owner`. */
  readonly id: symbol;
  readonly source: Panel;
  readonly style: Style;
  readonly targets: readonly Target[];
  /** The user's titles for its axes. */
  readonly titles?: { readonly y?: string };
  readonly letter?: string;
  /** Whether the panel below has the title of its x axis. */
  readonly isShared: boolean;
  /** The height and width of its header; the width for the ticks of y; and the page to its left and right. */
  readonly above: number;
  readonly breadth: number;
  readonly gutter: number;
  readonly beside: Interval;
}

export interface PlacedPanel {
  readonly berth: Berth;
  readonly frame: Frame;
  readonly x: Axis;
  readonly y: Axis;
  readonly layers: readonly Layer[];
  readonly bare: boolean;
  readonly hasGrid: boolean;
  /** For geometry, how many times y is stretched. */
  readonly stretch?: number;
  readonly marks?: UserMarks;
  /** The ranges of x and y that were asked for, if any. A renderer must then cut the layers to its frame. */
  readonly fixed?: readonly [Interval, Interval];
  readonly probe?: Probe;
}

/** A picture that is not made of layers, as SVG elements whose origin is the frame's top left corner. */
export interface Inset {
  readonly frame: Frame;
  readonly svg: string;
}

/** A line of text outside the frames; x and y are the pixel where it is anchored, at half its height. */
export interface Caption extends Note {
  readonly role: "title" | "subtitle" | "letter" | "heading" | "legend" | "xLabel" | "yLabel";
  /** The layer of which a sample is drawn before a legend's text. */
  readonly sample?: Layer;
  /** The panel that it belongs to, unless it is a title. */
  readonly owner?: symbol;
  /** In pixels, if the sample is a ramp. */
  readonly rampWidth?: number;
}

export interface Scene {
  /** What the figure shows, in a few words. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly panels: readonly PlacedPanel[];
  readonly insets?: readonly Inset[];
  readonly captions: readonly Caption[];
  readonly style: Style;
  /** What neighbours align with, where that is not the box round the panels' frames. */
  readonly area?: Frame;
  /** How many of the insets are charts. */
  readonly charts?: number;
}

/** The symmetric logarithm, in which a range with a knee is uniform. */
export function warp(value: number, knee: number | undefined): number {
  return knee ? Math.sign(value) * Math.log1p(Math.abs(value) / knee) : value;
}

export function unwarp(value: number, knee: number | undefined): number {
  return knee ? Math.sign(value) * Math.expm1(Math.abs(value)) * knee : value;
}

/** The map from an axis's values to pixels, its domain going to `from`..`to`. */
export function pixelScale({ domain, knee }: Range, from: number, to: number): (value: number) => number {
  const start = warp(domain[0], knee);
  const span = warp(domain[1], knee) - start;
  return (value) => from + ((warp(value, knee) - start) / span) * (to - from);
}

/** The least and greatest of every `stride`th value from `first` on, NaN aside. */
export function extent(values: ArrayLike<number>, first = 0, stride = 1): Interval {
  let min = Infinity;
  let max = -Infinity;
  for (let i = first; i < values.length; i += stride) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** The interval that covers them all. */
export function cover(intervals: readonly Interval[]): Interval {
  return intervals.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, -Infinity]);
}

/** The inverse of `pixelScale`. */
export function valueScale({ domain, knee }: Range, from: number, to: number): (pixel: number) => number {
  const start = warp(domain[0], knee);
  const span = warp(domain[1], knee) - start;
  return (pixel) => unwarp(start + ((pixel - from) / (to - from)) * span, knee);
}
