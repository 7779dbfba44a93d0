// Several figures as one. Each is laid out again in its cell, so text keeps its size and frames can line up.

import { isList, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { Shape } from "../../curves/shape.ts";
import { Figure, type Layout, narrowest } from "../figure.ts";
import { readSeries } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { withOwnIds } from "../render/ids.ts";
import { readMarks } from "../render/user-marks.ts";
import { indented, type Page, titleScene } from "../scene/heading.ts";
import { areaOf, below, boxRound, moved } from "../scene/move.ts";
import type { Caption, Scene } from "../scene/scene.ts";
import type { Asked } from "../style/asked.ts";
import { STYLE_KEYS } from "../style/asked.ts";
import type { Length } from "../style/lengths.ts";
import { type Style, styleOf } from "../style/style.ts";

/** A cell's width where there are several columns and no width is given. */
const CELL_WIDTH = 480;
/** To line up with its neighbours, a frame gives up at most this many pixels of width, and grows at most this much. */
const MOST_INDENT = 70;
const MOST_STRETCH = 2;
/** On paper, figures are set side by side unasked only if each gets this width. */
const ROOMY = 190;
const MOST_FIGURES = 400;

const largest = (values: readonly number[]): number => Math.max(...values);
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

interface Cell {
  readonly layout: Layout;
  readonly scene: Scene;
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
    const inReach = lefts.filter(
      (left, k) => k % columns === i % columns && left <= lefts[i] + Math.min(MOST_INDENT, width / 4),
    );
    const indent = largest(inReach) - lefts[i];
    return { layout, scene: indent > 0 ? layout({ width: width - indent, height: scene.height }) : scene };
  });
}

/** The layouts in rows of `columns`, under the page's title. */
export function arrange(layouts: readonly Layout[], columns: number, page: Page, style: Style): Scene {
  const head = titleScene({ ...page, letter: style.letters ? undefined : page.letter }, style);
  const width = Math.floor(head.width / columns);
  let y = below(head);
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
    (page.title || style.letters) && caption.role === "title" ? { ...caption, role: "heading" } : caption;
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

const PAGE_KEYS = ["fontSize", "font", "theme", "isOnPaper", "isCramped"] as const;

const picked = (asked: Asked, keys: readonly (keyof Asked)[]): Asked =>
  Object.fromEntries(keys.flatMap((key) => (asked[key] === undefined ? [] : [[key, asked[key]]])));

/** What a page changes in its figure number `index`. Its notes and marks go to the first, beside that figure's own. */
function handedDown(page: Asked, { asked: own, design }: Figure, index: number, count: number): Asked {
  const { width, height, notes, marks, letters, units, ...rest } = page;
  // A chart's rows are bare numbers, which a page that converts its other panels would misname.
  const defaults = units === undefined || design.call === "chart" ? rest : { ...rest, units };
  const isFirst = index === 0;
  return {
    ...defaults,
    ...picked(own, Object.keys(defaults) as (keyof Asked)[]),
    ...picked(page, PAGE_KEYS),
    ...(letters && { letters: count === 1 }),
    ...(isFirst && notes && { notes: [...(own.notes ?? []), ...notes] }),
    ...(isFirst && marks && { marks: readMarks([own.marks?.list, marks.list], "figure: marks") }),
  };
}

/**
 * The options of `figure`. With several columns, the width is 480 pixels for each, or their true width, unless given. The font, its size and the theme
 * hold for all the figures, and the other options for those that were not given them.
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
  const keys = ["columns", "title", ...STYLE_KEYS] as const;
  const options = readOptions(hasOptions ? (last as GridOptions) : undefined, "figure", keys);
  const { title, columns: wanted, asked: own } = readFigureOptions(options, "figure", 0, ["columns"], Infinity);
  // A page has one font, size of text and theme: its own, or else those of the first figure that has them.
  const shared = (key: keyof Asked): Asked =>
    picked(parts.find(({ asked }) => asked[key] !== undefined)?.asked ?? {}, [key]);
  const asked: Asked = Object.assign({}, ...PAGE_KEYS.map(shared), own);
  const style = styleOf(asked);
  const breadth = largest(parts.map(({ design }) => design.breadth ?? 1));
  const fitting = (width: number, cell: number): number => Math.max(1, Math.floor(width / (breadth * cell)));
  const room = (asked.width?.pixels ?? Infinity) / style.scale;
  const usual = Math.min(parts.length > 4 ? 3 : 2, fitting(room, style.isSized ? ROOMY : narrowest(style)));
  const columns = Math.min(
    parts.length,
    wanted === undefined ? usual : readInteger(wanted, "figure: columns", 1, MOST_FIGURES),
  );
  const [widest] = parts.map(({ paper }) => paper[0]).sort((a, b) => b.pixels - a.pixels);
  const cell = Math.max(CELL_WIDTH, 1.5 * breadth * narrowest(style) * style.scale);
  const onPaper = parts
    .map(({ paper }) => paper[0])
    .filter(({ unit }) => unit !== "px")
    .sort((a, b) => b.pixels - a.pixels)[0];
  const each: Length = onPaper ?? (columns > 1 ? { pixels: Math.ceil(cell), unit: "px" } : widest);
  const width = asked.width ?? { ...each, pixels: columns * each.pixels };
  const name = [...new Set(parts.map(({ scene }) => scene.name))].slice(0, 4).join("; ");
  const counts = parts.map(({ design }) => design.parts ?? 1);
  const paint = (style: Style): Layout => {
    const layouts = parts.map((part, i) => part.layoutWith(handedDown(style.asked, part, i, parts.length)));
    return (size) => {
      const first = size.letter ?? (style.letters && parts.length > 1 ? 0 : undefined);
      const cells = layouts.map((layout, i): Layout => {
        const letter = first === undefined ? undefined : first + total(counts.slice(0, i));
        return (cell) => layout({ ...cell, letter });
      });
      // An indent keeps the columns. A place as narrow as a phone takes fewer.
      const shown = Math.min(columns, fitting(size.width + MOST_INDENT, narrowest(style)));
      const lettered = first === undefined ? style : { ...style, letters: true };
      return arrange(cells, shown, { name, title, ...size }, lettered);
    };
  };
  return new Figure(
    { call: "figure", paint, columns, breadth: columns * breadth, parts: total(counts) },
    { ...asked, width },
  );
}
