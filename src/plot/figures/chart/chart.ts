import type * as Library from "@observablehq/plot";
import { isList, readInteger, refuse } from "../../../base/arguments.ts";
import { CurveError } from "../../../base/error.ts";
import { Figure, type Layout, type Size } from "../../figure.ts";
import { drawingWindow, loadPlot } from "../../host.ts";
import { type Canvas, withCanvases } from "../../render/canvas.ts";
import { make } from "../../render/dom.ts";
import { withOwnIds } from "../../render/ids.ts";
import { asGroup, numberIn, toXml } from "../../render/standalone.ts";
import { indented, letterText, titleScene } from "../../scene/heading.ts";
import type { Caption, Scene } from "../../scene/scene.ts";
import { wrap } from "../../scene/text.ts";
import { readAsked } from "../../style/asked.ts";
import type { Style } from "../../style/style.ts";
import { setLegends } from "./legends.ts";
import { type Margins, roomFor } from "./margins.ts";
import { notesMark } from "./notes.ts";
import { type ChartOptions, specOf } from "./options.ts";

/** The clear space round Plot's own picture, whose labels touch its edges, unless the theme's is less. */
const PAD = 12;
/** The least height of Plot's own picture. */
const LEAST_HEIGHT = 80;
const CAPTION_LINE = 17;
/** On paper a chart is at most this high for its width, unless it is given a height. */
const PAPER_SHAPE = 0.72;
const SIDES = ["marginLeft", "marginRight", "marginTop", "marginBottom"] as const;

interface Drawn extends Margins {
  readonly svg: SVGElement;
  readonly legends: readonly Element[];
  /** The column that an axis is named for. */
  columnOf(axis: "x" | "y"): string | undefined;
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
    const parts = Array.from(loadPlot().plot({ ...options, ...captions, marks, document, figure: true }).children);
    const svg = parts.pop() as SVGElement;
    const columnOf = (axis: string): string | undefined =>
      svg
        .querySelector(`[aria-label="${axis}-axis label"]`)
        ?.textContent?.replace(/[←↑→↓]/g, "")
        .trim();
    return { ...margins, svg, legends: parts, painted, columnOf };
  } catch (cause) {
    if (cause instanceof CurveError) throw cause;
    throw Object.assign(new CurveError(`chart: ${cause instanceof Error ? cause.message : cause}`), { cause });
  }
}

const wordsOf = (value: string | Node | null | undefined): string =>
  typeof value === "object" ? (value?.textContent ?? "") : String(value ?? "");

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
  let spec = {
    ...options,
    ...ramps,
    marks,
    width: scale * (width - 2 * pad),
    height: options.height && options.height - 2 * pad,
  };
  // Plot's own height does not follow the width, and on paper would make a narrow chart a tall one.
  let drawn = draw(spec);
  if (
    style.isSized &&
    !options.height &&
    !options.aspectRatio &&
    numberIn(drawn.svg, "height") > PAPER_SHAPE * spec.width
  )
    spec.height = PAPER_SHAPE * spec.width;
  const roomier = roomFor(drawn.svg, drawn, spec, style);
  if (Object.keys(roomier).length > 0 || style.isSized) {
    spec = { ...spec, ...roomier } as typeof spec;
    drawn = draw(spec);
  }

  const left = Math.min(pad + drawn.marginLeft / scale, 90, width / 3);
  const top = head.captions.length > 0 ? head.height - pad / 2 : pad;
  const legends = setLegends(drawn.legends, drawn.painted, left, width - left - pad, style);
  const lines = wrap(wordsOf(options.caption), width - left - pad, (line) => style.measure(line, "subtitle"));
  const rest = Math.ceil(top + legends.height + lines.length * CAPTION_LINE + pad);
  // A height would override the ratio of the scales.
  if (size.height !== undefined && !options.aspectRatio)
    drawn = draw({ ...spec, height: scale * Math.max(LEAST_HEIGHT, size.height - rest) });
  const plotHeight = Math.ceil(Number((numberIn(drawn.svg, "height") / scale).toFixed(6)));
  if (!(plotHeight > 0 && plotHeight < 1e5)) refuse("chart: the height that Plot chose", plotHeight, "give a height");

  const { svg } = drawn;
  const [marginLeft, marginRight, marginTop, marginBottom] = SIDES.map((side) => drawn[side] / scale);
  const frame = { left: 0, top, width, height: legends.height + plotHeight };
  const background = svg.style.backgroundColor || svg.style.background;
  const paper = background ? [make("rect", { width, height: frame.height, fill: background })] : [];
  const group = make("g", {}, ...paper, ...legends.elements, asGroup(svg, pad, legends.height, 1 / scale));
  const below = lines.map((text, i): Caption => {
    return { role: "subtitle", text, x: left, y: top + frame.height + (i + 0.7) * CAPTION_LINE };
  });
  return {
    ...head,
    name: words || "chart",
    height: rest + plotHeight,
    captions: [...indented(head, letter === undefined ? left : pad), ...below],
    insets: [{ frame, svg: withOwnIds(toXml(group, background || colors.paper)) }],
    charts: 1,
    area: {
      left: Math.round(pad + marginLeft),
      top: Math.round(top + legends.height + marginTop),
      width: Math.round(width - 2 * pad - marginLeft - marginRight),
      height: Math.round(plotHeight - marginTop - marginBottom),
    },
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
  if ("styles" in options && options.styles !== undefined)
    refuse("chart: styles", options.styles, "give a chart's marks their own stroke, strokeDasharray, symbol and fill");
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
    const spec = specOf(own, style, (axis) => draw({ marks: own.marks }).columnOf(axis));
    return (size) => layOutChart(spec, size, style);
  };
  return new Figure({ call: "chart", paint }, { ...readAsked(shared, "chart", 0), ...pixels });
}
