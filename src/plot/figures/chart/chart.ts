import type * as Library from "@observablehq/plot";
import { isList, readInteger, refuse } from "../../../base/arguments.ts";
import { CurveError } from "../../../base/error.ts";
import { Figure, type FigureScene, type Size } from "../../figure.ts";
import { drawingWindow, loadPlot } from "../../host.ts";
import { make } from "../../render/dom.ts";
import { indented, titleScene } from "../../scene/heading.ts";
import type { Caption } from "../../scene/scene.ts";
import { TEXT } from "../../scene/style.ts";
import { textWidth, typeset, wrap } from "../../scene/text.ts";
import { type Canvas, withCanvases } from "./canvas.ts";
import { withOwnIds } from "./ids.ts";
import { setLegends } from "./legends.ts";
import { asGroup, numberIn, toXml } from "./standalone.ts";

/** The clear space round Plot's own picture, whose labels touch its edges. */
const PAD = 12;
const CAPTION_LINE = 17;

type Margins = Pick<Library.Dimensions, "marginLeft" | "marginRight" | "marginTop" | "marginBottom">;

interface Drawn extends Margins {
  readonly svg: SVGElement;
  readonly legends: readonly Element[];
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
    return { ...margins, svg: parts.pop() as SVGElement, legends: parts, painted };
  } catch (cause) {
    throw Object.assign(new CurveError(`chart: ${cause instanceof Error ? cause.message : cause}`), { cause });
  }
}

/** Plot's side margins are fixed, and long tick labels run off the page. These are wide enough, where none is given. */
function widerMargins(drawn: Drawn, options: Library.PlotOptions, width: number): Partial<Margins> {
  const wider: Partial<Margins> = {};
  const size = Number.parseFloat(drawn.svg.style.fontSize) || 10;
  for (const axis of ["y", "fy"]) {
    const labels = drawn.svg.querySelector(`[aria-label="${axis}-axis tick label"]`);
    const anchor = labels?.querySelector("text")?.closest("[text-anchor]")?.getAttribute("text-anchor");
    const side = anchor === "start" ? "marginRight" : "marginLeft";
    if (!labels || (options[side] ?? options.margin) !== undefined) continue;
    const lines = Array.from(labels.querySelectorAll("text, tspan")).filter((line) => !line.querySelector("tspan"));
    const widest = lines.reduce((most, line) => Math.max(most, textWidth(line.textContent ?? "", size)), 0);
    const isNamedBeside = drawn.svg.querySelector(`[aria-label="${axis}-axis label"] [transform*="rotate"]`);
    const needed = Math.ceil(Math.min(width / 2, widest + 10 + (isNamedBeside ? 2 * size : 0)));
    if (needed > (wider[side] ?? drawn[side])) wider[side] = needed;
  }
  return wider;
}

/** Plot writes a logarithmic axis with SI prefixes, and among lengths "20m" for 0.02 reads as metres. */
function plainLog(scale: Library.ScaleOptions | undefined): Library.ScaleOptions | undefined {
  if (scale?.type !== "log" || scale.tickFormat !== undefined) return scale;
  return { ...scale, tickFormat: (value: number) => typeset(value, 6) };
}

const wordsOf = (value: string | Node | null | undefined): string =>
  typeof value === "object" ? (value?.textContent ?? "") : String(value ?? "");

function layOutChart(options: Library.PlotOptions, size: Size): FigureScene {
  const [title, subtitle] = [options.title, options.subtitle].map(wordsOf);
  const head = titleScene({ name: "chart", title, subtitle, width: size.width ?? options.width });
  const { width } = head;
  let spec = { ...options, width: width - 2 * PAD, height: options.height && options.height - 2 * PAD };
  let drawn = draw(spec);
  const wider = widerMargins(drawn, options, width);
  spec = { ...spec, ...wider };
  if (Object.keys(wider).length > 0) drawn = draw(spec);

  const left = Math.min(PAD + drawn.marginLeft, 90);
  const top = head.captions.length > 0 ? head.height - 6 : PAD;
  const legends = setLegends(drawn.legends, drawn.painted, left, width - left - PAD);
  const lines = wrap(wordsOf(options.caption), width - left - PAD, TEXT.subtitle.size);
  const rest = top + legends.height + lines.length * CAPTION_LINE + PAD;
  // A height would override the ratio of the scales.
  if (size.height !== undefined && !options.aspectRatio)
    drawn = draw({ ...spec, height: Math.max(80, size.height - rest) });
  const plotHeight = Math.ceil(numberIn(drawn.svg, "height"));
  if (!(plotHeight > 0 && plotHeight < 1e5)) refuse("chart: the height that Plot chose", plotHeight, "give a height");

  const { svg, marginLeft, marginRight, marginTop, marginBottom } = drawn;
  const frame = { left: 0, top, width, height: legends.height + plotHeight };
  const background = svg.style.backgroundColor || svg.style.background;
  const paper = background ? [make("rect", { width, height: frame.height, fill: background })] : [];
  const group = make("g", {}, ...paper, ...legends.elements, asGroup(svg, PAD, legends.height));
  const below = lines.map((text, i): Caption => {
    return { role: "subtitle", text, x: left, y: top + frame.height + (i + 0.7) * CAPTION_LINE };
  });
  return {
    ...head,
    height: rest + plotHeight,
    captions: [...indented(head, left), ...below],
    insets: [{ frame, svg: withOwnIds(toXml(group, background || "white")) }],
    charts: 1,
    area: {
      left: PAD + marginLeft,
      top: top + legends.height + marginTop,
      width: spec.width - marginLeft - marginRight,
      height: plotHeight - marginTop - marginBottom,
    },
  };
}

/**
 * Any Observable Plot specification as a figure, with its title, subtitle, legends and caption inside the one SVG.
 * @example
 * const rows = bezier([[0, 0], [1, 2], [4, 0]]).sample(99);
 * chart({ title: "Speed", marks: [Plot.lineY(rows, { x: "distance", y: "speed" })] }).save("speed.svg");
 */
export function chart(options: Library.PlotOptions): Figure {
  const mend = 'give Plot\'s options, such as { marks: [Plot.lineY(rows, { x: "t", y: "speed" })] }';
  if (typeof options !== "object" || options === null || isList(options) || "render" in options) {
    refuse("chart: options", options, mend);
  }
  if (options.marks !== undefined && !Array.isArray(options.marks)) refuse("chart: marks", options.marks, mend);
  if (options.width !== undefined) readInteger(options.width, "chart: width", 100, 5000);
  if (options.height !== undefined) readInteger(options.height, "chart: height", 60, 5000);
  const own = { ...options, x: plainLog(options.x), y: plainLog(options.y), marks: options.marks?.slice() };
  return new Figure((size) => layOutChart(own, size));
}
