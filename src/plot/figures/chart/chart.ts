import type * as Library from "@observablehq/plot";
import { isList, readInteger, refuse } from "../../../base/arguments.ts";
import { CurveError } from "../../../base/error.ts";
import { Figure, type Layout, type Size } from "../../figure.ts";
import { drawingWindow, loadPlot } from "../../host.ts";
import { type Canvas, withCanvases } from "../../render/canvas.ts";
import { make } from "../../render/dom.ts";
import { withOwnIds } from "../../render/ids.ts";
import { asGroup, numberIn, toXml } from "../../render/standalone.ts";
import { indented, LINE, letterText, titleScene } from "../../scene/heading.ts";
import type { Caption, Scene } from "../../scene/scene.ts";
import { wrap } from "../../scene/text.ts";
import { readAsked } from "../../style/asked.ts";
import type { Style } from "../../style/style.ts";
import { setLegends } from "./legends.ts";
import { type Margins, roomFor } from "./margins.ts";
import { notesMark } from "./notes.ts";
import { type ChartOptions, specOf, titleFor } from "./options.ts";
import { colorsFor, dressLines } from "./series.ts";

/** The clear space round Plot's own picture, whose labels touch its edges, unless the theme's is less. */
const PAD = 12;
/** The least height of Plot's own picture. */
const LEAST_HEIGHT = 80;
const CAPTION_LINE = 17;
const LEAST_FRAME = 24;
/** On paper a chart's frame is at most this high for its width, unless it is given a height or its title needs more. */
const PAPER_SHAPE = 0.58;
const SIDES = ["marginLeft", "marginRight", "marginTop", "marginBottom"] as const;

interface Drawn extends Margins {
  readonly svg: SVGElement;
  readonly legends: readonly Element[];
  /** The column that an axis is named for. */
  columnOf(axis: "x" | "y"): string | undefined;
  readonly color: Library.Scale | undefined;
  readonly painted: ReadonlyMap<string, Canvas>;
}

function draw(options: Library.PlotOptions): Drawn {
  const painted = new Map<string, Canvas>();
  let margins: Margins = { marginLeft: 0, marginRight: 0, marginTop: 0, marginBottom: 0 };
  const noteMargins: Library.RenderFunction = (_index, _scales, _values, dimensions) => {
    margins = dimensions;
    return null;
  };
  const [document, marks] = [withCanvases(drawingWindow().document, painted), [options.marks, noteMargins]];
  const captions = { title: undefined, subtitle: undefined, caption: undefined };
  try {
    const whole = loadPlot().plot({ ...options, ...captions, marks, document, figure: true });
    const parts = Array.from(whole.children);
    const svg = parts.pop() as SVGElement;
    const columnOf = (axis: string): string | undefined =>
      svg
        .querySelector(`[aria-label="${axis}-axis label"]`)
        ?.textContent?.replace(/[←↑→↓]/g, "")
        .trim();
    return { ...margins, svg, legends: parts, painted, columnOf, color: whole.scale("color") };
  } catch (cause) {
    if (cause instanceof CurveError) throw cause;
    throw Object.assign(new CurveError(`chart: ${cause instanceof Error ? cause.message : cause}`), { cause });
  }
}

const wordsOf = (value: string | Node | null | undefined): string =>
  typeof value === "object" ? (value?.textContent ?? "") : String(value ?? "");

/** What stands round Plot's own picture: its offset for the title of y, the texts, and the heights that they take. */
interface Parts
  extends Record<"aside" | "left" | "under" | "rest", number>,
    Record<"lines" | "xLines" | "yLines", string[]> {
  readonly legends: ReturnType<typeof setLegends>;
}

/** Plot draws in the pixels of the page, so that the sizes in its options are as given. The rest is in the scene's. */
function layOutChart(options: Library.PlotOptions, size: Size, style: Style): Scene {
  const { scale, theme, colors } = style;
  const pad = Math.min(PAD, theme.edge);
  const letter = size.letter ?? (style.letters ? 0 : undefined);
  const [words, subtitle] = [options.title, options.subtitle].map(wordsOf);
  const title = letter === undefined ? words : `${letterText(letter)} ${words}`;
  const head = titleScene({ name: "chart", title, subtitle, width: size.width }, style);
  const { width } = head;
  const marks = [options.marks, style.notes && notesMark(style)];
  // A ramp is drawn in the scene's pixels, and Plot's is 240 wide.
  const ramps = Object.fromEntries(
    (["color", "opacity"] as const).flatMap((name) =>
      style.isSized && options[name]?.legend ? [[name, { width: Math.min(240, 0.62 * width), ...options[name] }]] : [],
    ),
  );
  const plain = {
    ...options,
    ...ramps,
    marks,
    width: scale * (width - 2 * pad),
    height: options.height && options.height - 2 * pad,
  };
  let drawn = draw(plain);
  const [xTitle, yTitle] = (["x", "y"] as const).map((axis) => titleFor(axis, options, drawn.columnOf(axis), style));
  const changes: Library.PlotOptions = {
    ...(xTitle !== undefined && { x: { ...options.x, label: null } }),
    ...(yTitle !== undefined && { y: { ...options.y, label: null } }),
  };
  const color = colorsFor(ramps.color ?? options.color, drawn.color, style);
  if (color !== (ramps.color ?? options.color)) changes.color = color;
  // Plot's own height does not follow the width, and on paper would make a narrow chart a tall one.
  const isTall =
    style.isSized &&
    !options.height &&
    !options.aspectRatio &&
    numberIn(drawn.svg, "height") > PAPER_SHAPE * plain.width;
  const yBreadth = Math.min(style.measure(yTitle ?? "", "yLabel") / 2 + LINE, width);
  let spec: Library.PlotOptions = plain;
  const redraw = (more: Library.PlotOptions, from = spec): void => {
    const isSame = from === spec && Object.keys(more).length === 0;
    spec = isSame ? spec : { ...from, ...more };
    if (!isSame) drawn = draw(spec);
  };
  /** Draws it with `aside` left for the title of y. The rest depends on the margins that it then has. */
  const beside = (aside: number): Parts => {
    redraw({ ...changes, ...(aside > 0 && { width: plain.width - scale * aside }) }, plain);
    redraw(roomFor(drawn.svg, drawn, spec, style));
    const left = Math.min(pad + aside + drawn.marginLeft / scale, 90, width / 3);
    dressLines(drawn.svg, drawn.color, style);
    const legends = setLegends(drawn, left, width - left - pad, style);
    const lines = wrap(wordsOf(options.caption), width - left - pad, (line) => style.measure(line, "subtitle"));
    const xLines = wrap(xTitle ?? "", width - 2 * pad - left, (line) => style.measure(line, "xLabel"));
    const under = xLines.length * LINE + (xLines.length > 0 ? 2 : 0);
    const rest = Math.ceil(top + legends.height + under + lines.length * CAPTION_LINE + pad);
    const margins = drawn.marginTop + drawn.marginBottom;
    const own = isTall ? margins + Math.max(PAPER_SHAPE * plain.width, scale * yBreadth) : undefined;
    // A height would override the ratio of the scales.
    const height =
      size.height === undefined || options.aspectRatio
        ? own
        : Math.max(scale * LEAST_HEIGHT, margins + scale * LEAST_FRAME, scale * (size.height - rest));
    if (height) {
      redraw({ height });
      dressLines(drawn.svg, drawn.color, style);
    }
    const yLines = wrap(yTitle ?? "", (numberIn(drawn.svg, "height") - margins) / scale + LINE, (line) =>
      style.measure(line, "yLabel"),
    );
    // The title only ever takes more lines, and never more than half the page, so this ends.
    const needed = Math.min(yLines.length * LINE, width / 2);
    return needed > aside ? beside(needed) : { aside, left, legends, lines, xLines, yLines, under, rest };
  };
  const top = head.captions.length > 0 ? head.height - pad / 2 : pad;
  const { aside, left, legends, lines, xLines, yLines, under, rest } = beside(yTitle ? LINE : 0);
  const plotHeight = Math.ceil(Number((numberIn(drawn.svg, "height") / scale).toFixed(6)));
  if (!(plotHeight > 0 && plotHeight < 1e5)) refuse("chart: the height that Plot chose", plotHeight, "give a height");

  const { svg } = drawn;
  const [marginLeft, marginRight, marginTop, marginBottom] = SIDES.map((side) => drawn[side] / scale);
  const frame = { left: 0, top, width, height: legends.height + plotHeight };
  const background = svg.style.backgroundColor || svg.style.background;
  const paper = background ? [make("rect", { width, height: frame.height, fill: background })] : [];
  const group = make("g", {}, ...paper, ...legends.elements, asGroup(svg, pad + aside, legends.height, 1 / scale));
  const below = lines.map((text, i): Caption => {
    return { role: "subtitle", text, x: left, y: top + frame.height + under + (i + 0.7) * CAPTION_LINE };
  });
  const area = {
    left: Math.round(pad + aside + marginLeft),
    top: Math.round(top + legends.height + marginTop),
    width: Math.round(width - 2 * pad - aside - marginLeft - marginRight),
    height: Math.round(plotHeight - marginTop - marginBottom),
  };
  const widest = Math.max(0, ...xLines.map((line) => style.measure(line, "xLabel")));
  const middle = Math.min(area.left + area.width / 2, width - pad - widest / 2);
  const titles = [
    ...xLines.map(
      (text, i): Caption => ({ role: "xLabel", text, x: middle, y: top + frame.height + (i + 0.5) * LINE }),
    ),
    ...yLines.map(
      (text, i): Caption => ({ role: "yLabel", text, x: pad + 4 + i * LINE, y: area.top + area.height / 2 }),
    ),
  ];
  return {
    ...head,
    name: words || "chart",
    height: rest + plotHeight,
    captions: [...indented(head, letter === undefined ? left : pad), ...titles, ...below],
    insets: [{ frame, svg: withOwnIds(toXml(group, background || colors.paper)) }],
    charts: 1,
    area,
  };
}

/**
 * Any Observable Plot specification as a figure, with its title, subtitle, legends and caption inside the one SVG.
 * @example
 * const rows = bezier([[0, 0], [1, 2], [4, 0]]).sample(99);
 * chart({ title: "Speed", marks: [Plot.lineY(rows, { x: "distance", y: "speed" })] }).save("speed.svg");
 */
export function chart(options: ChartOptions): Figure {
  const mend = 'give Plot\'s options, such as { marks: [Plot.lineY(rows, { x: "t", y: "speed" })] }';
  if (typeof options !== "object" || options === null || isList(options) || "render" in options) {
    refuse("chart: options", options, mend);
  }
  if (options.marks !== undefined && !Array.isArray(options.marks)) refuse("chart: marks", options.marks, mend);
  const wrong = Array.isArray(options.styles)
    ? options.styles.findIndex((each) => (each?.marker ?? each?.fill) !== undefined)
    : -1;
  if (wrong >= 0)
    refuse(
      `chart: styles[${wrong}]`,
      options.styles?.[wrong],
      "give color, width and dash, and add a mark such as Plot.dot or Plot.area for the rest",
    );
  // In pixels, a chart may be smaller than other figures, and its height is that of Plot's own picture.
  const { width, height } = options;
  const isPixels = (side: unknown): boolean => side !== undefined && typeof side !== "string";
  if (isPixels(height)) readInteger(height, "chart: height", 60, 5000);
  const pixels = isPixels(width)
    ? ({ width: { pixels: readInteger(width, "chart: width", 100, 5000), unit: "px" } } as const)
    : {};
  const sides = { width: isPixels(width) ? undefined : width, height: isPixels(height) ? undefined : height };
  const shared = {
    ...options,
    ...sides,
    marks: undefined,
    grid: undefined,
    legend: options.legend === false ? false : undefined,
  };
  const own = { ...options, marks: options.marks?.slice() };
  const paint = (style: Style): Layout => {
    const spec = specOf(own, style);
    return (size) => layOutChart(spec, size, style);
  };
  return new Figure({ call: "chart", paint }, { ...readAsked(shared, "chart", Infinity), ...pixels });
}
