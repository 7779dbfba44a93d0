// One panel in characters: its layers, with the y axis to their left and the x axis below.
import { clipLayers } from "../scene/clip.ts";
import type { Axis, Caption, PlacedPanel } from "../scene/scene.ts";
import { columnMarks, contentOf, equalAxes, equalRows, rowMarks } from "./axes.ts";
import type { Block } from "./blocks.ts";
import { captionRows } from "./captions.ts";
import { CellGrid, padded, type Row, rowOf } from "./cell-grid.ts";
import { clipped, widthOf } from "./characters.ts";
import { GREY } from "./colors.ts";
import { drawLayers } from "./layers.ts";

/** The fewest rows of a frame. */
const LEAST = { graph: 3, geometry: 5, bare: 10 } as const;

/** However tall the terminal, no frame has more rows than this. */
const MOST_ROWS = 36;

/** The cells left of the y axis that a panel's tick texts are likely to need. */
export const marginOf = ({ y, bare }: PlacedPanel): number =>
  bare ? 0 : Math.max(2, ...y.ticks.map(({ text }) => widthOf(text)));

/** Where a panel stands among the others. */
export interface Setting {
  readonly width: number;
  readonly margin: number;
  /** The panel below has the same x axis, and shows its texts. */
  readonly sharesX: boolean;
  readonly captions: readonly Caption[];
}

function xAxisRows(x: Axis, margin: number, columns: number, hasTexts: boolean): Row[] {
  const grid = new CellGrid(margin + 1 + columns, hasTexts ? 2 : 1);
  grid.write(margin, 0, rowOf(`└${"─".repeat(columns)}`, GREY));
  for (const { at, text } of columnMarks(x, columns)) {
    grid.write(margin + 1 + at, 0, rowOf("┬", GREY));
    grid.note(margin + 1 + at - (widthOf(text) >> 1), 1, rowOf(text));
  }
  const label = rowOf(x.title && clipped(` ${x.title}`, columns));
  grid.write(grid.columns - label.length, 0, label);
  return grid.toRows();
}

export function panelBlock(panel: PlacedPanel, { width, margin: usual, sharesX, captions }: Setting): Block {
  const { bare, frame, layers } = panel;
  const content = panel.stretch ? contentOf(panel) : undefined;
  const columnsFor = (margin: number): number => Math.max(4, bare ? width : width - margin - 1);
  // A label such as "y" stands in the margin. A longer one joins the legend, unless the heading says as much.
  const header = (label: string): Row[] => {
    const isSaid = captions.some(
      ({ role, text }) => role === "heading" && text.toLowerCase().includes(label.toLowerCase()),
    );
    return captionRows(captions, width, isSaid || widthOf(label) < 2 ? "" : `↑ ${label}`);
  };
  const extra = header(panel.y.title).length + (bare ? 0 : sharesX ? 1 : 2);

  const draw = (height: number, margin = usual): Row[] => {
    const [columns, rows] = [columnsFor(margin), height - extra];
    const [x, y] = content ? equalAxes(panel, content, columns, rows) : [panel.x, panel.y];
    const marks = rowMarks(y, rows);
    const isInMargin = widthOf(y.title) === 1;
    const needed = Math.max(0, ...marks.map(({ text }) => widthOf(text) + (isInMargin ? 2 : 0)));
    if (needed > margin && margin < width / 2) return draw(height, needed);
    const shown = panel.fixed ? clipLayers(layers, [x.domain, y.domain]) : layers;
    const picture = drawLayers(shown, x, y, columns, rows).toRows();
    if (bare) return [...header(""), ...picture];
    const body = picture.map((row, i): Row => {
      const text = clipped(marks.find(({ at }) => at === i)?.text ?? "", margin);
      const name = rowOf(isInMargin && i === 0 ? y.title : "");
      return [...padded(name, margin - widthOf(text)), ...rowOf(text), ...rowOf(text ? "┤" : "│", GREY), ...row];
    });
    return [...header(y.title), ...body, ...xAxisRows(x, margin, columns, !sharesX)];
  };

  const least = LEAST[bare ? "bare" : content ? "geometry" : "graph"];
  const columns = columnsFor(usual);
  const natural = content ? equalRows(panel, content, columns) : Math.round((columns * frame.height) / frame.width / 2);
  return { least: least + extra, wanted: Math.max(least, Math.min(MOST_ROWS, natural)) + extra, draw };
}
