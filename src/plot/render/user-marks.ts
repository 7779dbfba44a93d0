// The user's own Plot marks in one of our panels.
import type { Markish, Plot, PlotOptions } from "@observablehq/plot";
import { refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { drawingWindow, loadPlot } from "../host.ts";
import { extent, type Interval, type PlacedPanel, type Scene, type UserMarks } from "../scene/scene.ts";
import { type Style, TEXT_SIZE } from "../style/style.ts";
import { withCanvases } from "./canvas.ts";
import { make } from "./dom.ts";
import { withOwnIds } from "./ids.ts";
import { frameOptions } from "./paint.ts";
import { toXml } from "./standalone.ts";

function drawn(options: PlotOptions, name: string): Element & Plot {
  try {
    return loadPlot().plot({ ...options, document: withCanvases(drawingWindow().document, new Map()) });
  } catch (cause) {
    throw Object.assign(new CurveError(`${name}: ${cause instanceof Error ? cause.message : cause}`), { cause });
  }
}

/** The marks are drawn once on their own, which shows their faults and how far they reach. */
export function readMarks(value: unknown, name: string): UserMarks {
  const mend = 'give an array of Plot marks, such as [Plot.text([[0, 0]], { text: ["Hub"] })]';
  const isMark = (mark: unknown): boolean =>
    mark === null || mark === undefined || typeof mark === "function" || typeof Object(mark).render === "function";
  const list: Markish[] = Array.isArray(value) ? value.flat(Infinity) : refuse(name, value, mend);
  const wrong = list.findIndex((mark) => !isMark(mark));
  if (wrong >= 0) refuse(`${name}[${wrong}]`, list[wrong], mend);
  const alone = drawn({ marks: list, axis: null, x: { zero: false }, y: { zero: false } }, name);
  if (alone.scale("fx") ?? alone.scale("fy"))
    throw new CurveError(`${name}: a panel has no facets; use chart for those`);
  const [x, y] = (["x", "y"] as const).map((axis): Interval | undefined => {
    const { type = "linear", domain = [] } = alone.scale(axis) ?? {};
    if (type !== "linear") {
      const instead = "give numbers, and use Plot.rect for bars";
      throw new CurveError(
        `${name}: a mark wants ${axis} on a scale of type ${type}, but the panel's is numeric; ${instead}`,
      );
    }
    const ends = extent(Array.from(domain as Iterable<number>).filter(Number.isFinite));
    return ends[0] <= ends[1] ? ends : undefined;
  });
  // A text that is anchored to the frame has no place on the axis. Positions were rounded to a thousandth of a pixel.
  const slack = x ? (x[1] - x[0]) / 1000 : 0;
  const invert = alone.scale("x")?.invert;
  const texts = Array.from(invert ? alone.querySelectorAll("text") : [], (text): UserMarks["texts"][number] => {
    // The size on Plot's root is not the one that the figure will give its text.
    const inherited = (name: string): string | undefined =>
      text.closest(`g[${name}], text[${name}]`)?.getAttribute(name) ?? undefined;
    const [pixel, shift] = [text, text.parentElement].map((each) =>
      Number(/translate\(([-\d.e]+)/.exec(each?.getAttribute("transform") ?? "")?.[1] ?? 0),
    );
    const lines = text.children.length > 0 ? Array.from(text.querySelectorAll("tspan")) : [text];
    const words = lines.map((line) => line.textContent ?? "");
    const [size, before] = [
      Number.parseFloat(inherited("font-size") ?? ""),
      { start: 0, end: 1 }[inherited("text-anchor") ?? ""] ?? 0.5,
    ];
    const reach = ({ typeface, scale }: Style): Interval => {
      const width = Math.max(0, ...words.map((line) => typeface.width(line))) * (size / scale || TEXT_SIZE);
      return [before * width - shift / scale, (1 - before) * width + shift / scale];
    };
    const down = Number(/,([-\d.e]+)\)/.exec(text.getAttribute("transform") ?? "")?.[1]);
    return { x: Number(invert?.(pixel)), y: Number(alone.scale("y")?.invert?.(down)), reach };
  });
  return { list, x, y, texts: texts.filter((text) => x && text.x >= x[0] - slack && text.x <= x[1] + slack) };
}

/** The panel's marks as SVG. They are drawn in the pixels of the page, so that their widths and sizes are as given. */
export function marksSvg(panel: PlacedPanel, scene: Scene, index: number): string {
  if (!panel.marks) return "";
  const { scale, colors } = scene.style;
  const clip = Boolean(panel.fixed ?? panel.y.isFixed) || undefined;
  const root = drawn({ ...frameOptions(panel, scene, scale), clip, marks: [...panel.marks.list] }, "marks");
  const size = Number((TEXT_SIZE * scale).toFixed(3));
  const paint = { fill: "currentColor", "text-anchor": "middle", "font-size": size };
  const group = make("g", paint, ...Array.from(root.children));
  // The scale has more digits than places keep.
  return `<g transform="scale(${Number((1 / scale).toFixed(7))})">${withOwnIds(toXml(group, colors.paper), index)}</g>`;
}
