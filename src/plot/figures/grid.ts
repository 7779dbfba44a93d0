// Several figures as one. Each is laid out again in its cell, so text keeps its size and frames can line up.

import { isList, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { Shape } from "../../curves/shape.ts";
import { Figure, type FigureScene, type Layout } from "../figure.ts";
import { readSeries } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { indented, titleScene } from "../scene/heading.ts";
import type { Page } from "../scene/layout.ts";
import type { Caption, Frame } from "../scene/scene.ts";
import { withOwnIds } from "./chart/ids.ts";

/** A cell's width where there are several columns and no width is given. */
const CELL_WIDTH = 480;
/** To line up with its neighbours, a frame gives up at most this many pixels of width, and grows at most this much. */
const MOST_INDENT = 70;
const MOST_STRETCH = 2;
const MOST_FIGURES = 400;

const largest = (values: readonly number[]): number => Math.max(...values);
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function boxRound(frames: readonly Frame[]): Frame {
  const [left, top] = [Math.min(...frames.map(({ left }) => left)), Math.min(...frames.map(({ top }) => top))];
  const width = largest(frames.map((frame) => frame.left + frame.width)) - left;
  return { left, top, width, height: largest(frames.map((frame) => frame.top + frame.height)) - top };
}

const areaOf = ({ area, panels }: FigureScene): Frame => area ?? boxRound(panels.map(({ frame }) => frame));

/**
 * A scene in the cell at x, y, its frames moved on by `indent` and `drop`. Titles and y labels keep to the cell's edge.
 */
function moved(scene: FigureScene, x: number, y: number, indent: number, drop: number): FigureScene {
  const area = areaOf(scene);
  const move = (frame: Frame): Frame => ({ ...frame, left: frame.left + x + indent, top: frame.top + y + drop });
  const moveCaption = (caption: Caption): Caption => {
    const isAtSide = caption.role === "yLabel" && caption.x < area.left;
    const isAtTop = (caption.role === "title" || caption.role === "subtitle") && caption.y < area.top;
    return { ...caption, x: caption.x + x + (isAtSide ? 0 : indent), y: caption.y + y + (isAtTop ? 0 : drop) };
  };
  return {
    ...scene,
    area: move(area),
    panels: scene.panels.map((panel) => ({ ...panel, frame: move(panel.frame) })),
    insets: scene.insets?.map((inset) => ({ ...inset, frame: move(inset.frame) })),
    captions: scene.captions.map(moveCaption),
  };
}

interface Cell {
  readonly layout: Layout;
  readonly scene: FigureScene;
}

function inRows<T>(cells: readonly T[], columns: number): T[][] {
  return Array.from({ length: Math.ceil(cells.length / columns) }, (_, r) =>
    cells.slice(r * columns, (r + 1) * columns),
  );
}

/** The room that a row needs above its frames, for them and below them. */
function bands(row: readonly Cell[]): [number, number, number] {
  const areas = row.map(({ scene }) => areaOf(scene));
  const feet = row.map(({ scene }, i) => scene.height - areas[i].top - areas[i].height);
  return [largest(areas.map(({ top }) => top)), largest(areas.map(({ height }) => height)), largest(feet)];
}

/** The cells with the frames of each row at one height, and the rows together `height` high if that is given. */
function levelRows(rows: readonly Cell[][], width: number, height: number | undefined): Cell[] {
  const natural = rows.map(bands);
  let spare = height === undefined ? 0 : height - total(natural.flat());
  return rows.flatMap((row, r) => {
    const extra = Math.round((spare * natural[r][1]) / total(natural.slice(r).map((band) => band[1])));
    const wanted = natural[r][1] + extra;
    spare -= extra;
    return row.map(({ layout, scene }) => {
      const own = areaOf(scene).height;
      if (own === wanted || (MOST_STRETCH * own < natural[r][1] && own < wanted)) return { layout, scene };
      return { layout, scene: layout({ width, height: Math.max(1, scene.height + wanted - own) }) };
    });
  });
}

/** The cells narrowed from the left, so that each column's frames start at one x. Heights come first: they set the ticks. */
function alignColumns(cells: readonly Cell[], columns: number, width: number): Cell[] {
  const lefts = cells.map(({ scene }) => areaOf(scene).left);
  return cells.map(({ layout, scene }, i) => {
    const inReach = lefts.filter((left, k) => k % columns === i % columns && left <= lefts[i] + MOST_INDENT);
    const indent = largest(inReach) - lefts[i];
    return { layout, scene: indent > 0 ? layout({ width: width - indent, height: scene.height }) : scene };
  });
}

/** The layouts in rows of `columns`, under the page's title. */
export function arrange(layouts: readonly Layout[], columns: number, page: Page): FigureScene {
  const head = titleScene(page);
  const width = Math.floor(head.width / columns);
  // Each scene brings its own top margin.
  let y = head.captions.length > 0 ? head.height - 16 : 0;
  const natural = layouts.map((layout) => ({ layout, scene: layout({ width }) }));
  const level = levelRows(inRows(natural, columns), width, page.height === undefined ? undefined : page.height - y);
  const placed = inRows(alignColumns(level, columns, width), columns).flatMap((row) => {
    const [top, band] = [y, bands(row)];
    y += total(band);
    return row.map(({ scene }, c) => moved(scene, c * width, top, width - scene.width, band[0] - areaOf(scene).top));
  });
  const area = boxRound(placed.map(areaOf));
  // Under a title of the whole, those of the parts are headings.
  const demoted = (caption: Caption): Caption =>
    page.title && caption.role === "title" ? { ...caption, role: "heading" } : caption;
  return {
    ...head,
    height: y,
    area,
    charts: total(placed.map(({ charts = 0 }) => charts)),
    panels: placed.flatMap(({ panels }) => panels),
    insets: placed
      .flatMap(({ insets = [] }) => insets)
      .map((inset, i) => ({ ...inset, svg: withOwnIds(inset.svg, i) })),
    captions: [...indented(head, area.left), ...placed.flatMap(({ captions }) => captions.map(demoted))],
  };
}

/**
 * The options of `figure`. With several columns, the width is 480 pixels for each unless given.
 * @example
 * figure([plot(circle([0, 0], 1)), plot(ellipse([0, 0], 2, 1))], { columns: 1, width: 400 });
 */
export interface GridOptions extends Omit<FigureOptions, "labels"> {
  /** How many figures stand in a row: unless given, 2 for up to four figures and 3 for more, if `width` has room. */
  readonly columns?: number;
}

/**
 * Several figures as the panels of one, row by row. Each is laid out again at its cell's width, with frames aligned.
 * @example
 * const rim = ellipse([0, 0], 3, 1);
 * figure([plot(rim), plotCurvature(rim)], { columns: 2, title: "An ellipse" }).save("ellipse.pdf");
 */
export function figure(figures: readonly Figure[], options?: GridOptions): Figure;
export function figure(...figuresAndOptions: Figure[] | [...Figure[], GridOptions]): Figure;
export function figure(...args: unknown[]): Figure {
  const last = args.at(-1);
  const hasOptions = args.length > 1 && !(last instanceof Figure || last instanceof Shape);
  const given = hasOptions ? args.slice(0, -1) : args;
  const parts = readSeries(
    given.length === 1 && isList(given[0]) ? given[0] : given,
    "figure: figures",
    (item) => item instanceof Figure,
    "a figure, such as plot(curve)",
  );
  if (parts.length > MOST_FIGURES) refuse("figure: the number of figures", parts.length, `give up to ${MOST_FIGURES}`);
  const keys = ["columns", "title", "width", "height"] as const;
  const { columns: asked, ...rest } = readOptions(hasOptions ? (last as GridOptions) : undefined, "figure", keys);
  const page = readFigureOptions(rest, "figure", 0);
  const leastCell = largest(parts.map(({ leastWidth }) => leastWidth));
  const fitting = (width: number): number => Math.max(1, Math.floor(width / leastCell));
  const usual = Math.min(parts.length > 4 ? 3 : 2, fitting(page.width ?? Infinity));
  const columns = Math.min(
    parts.length,
    asked === undefined ? usual : readInteger(asked, "figure: columns", 1, MOST_FIGURES),
  );
  const cell = columns > 1 ? Math.max(CELL_WIDTH, 1.5 * leastCell) : largest(parts.map(({ scene }) => scene.width));
  const { width = columns * Math.ceil(cell) } = page;
  if (columns > fitting(width))
    refuse("figure: width", width, `give at least ${columns * leastCell}, or fewer columns`);
  const layouts = parts.map(({ layout }) => layout);
  const name = [...new Set(parts.map(({ scene }) => scene.name))].slice(0, 4).join("; ");
  const layout: Layout = (size) => {
    // An indent keeps the columns. A place as narrow as a phone takes fewer, and then the given height is too little.
    const shown = Math.min(columns, fitting((size.width ?? width) + MOST_INDENT));
    return arrange(layouts, shown, { ...page, name, width, ...(shown < columns && { height: undefined }), ...size });
  };
  return new Figure(layout, Math.min(width, columns * leastCell));
}
