// A picture that is not made of layers: its shapes become dots by way of pixels, and its texts stay letters.

import { type Raster, rasterize } from "../host.ts";
import { unescaped } from "../render/lettering.ts";
import type { Caption, Inset } from "../scene/scene.ts";
import type { Block } from "./blocks.ts";
import { CellGrid, type Row, rowOf } from "./cell-grid.ts";
import { type Style, styleOf } from "./colors.ts";

const LEAST_ROWS = 8;

/** A dot is set where a pixel's three channels fall this far short of white in all. Grids are fainter. */
const INKED = 150;

interface Place {
  readonly x: number;
  readonly y: number;
  readonly anchor: string;
}

/** The texts of generated SVG and where they are anchored. It places them by translation alone. */
function textsOf(svg: string): (Place & { text: string })[] {
  const texts: (Place & { text: string })[] = [];
  const open: Place[] = [{ x: 0, y: 0, anchor: "start" }];
  for (const [, closes, name, attributes, content] of svg.matchAll(
    /<(\/?)(g|svg|text)\b([^>]*)>(?:(?<=<text[^>]*>)(.*?)(?=<\/text>))?/gs,
  )) {
    if (closes) open.pop();
    if (closes || attributes.endsWith("/")) continue;
    const read = (key: string): string | undefined => new RegExp(` ${key}="([^"]*)"`).exec(attributes)?.[1];
    const [dx = 0, dy = 0] =
      /translate\(([^)]*)\)/
        .exec(read("transform") ?? "")?.[1]
        .split(/[ ,]+/)
        .map(Number) ?? [];
    const length = (key: string): number => Number.parseFloat(read(key) ?? "0") * (read(key)?.endsWith("em") ? 11 : 1);
    const outer = open[open.length - 1];
    const place = {
      x: outer.x + dx + length("x"),
      y: outer.y + dy + length("y"),
      anchor: read("text-anchor") ?? outer.anchor,
    };
    open.push(place);
    if (name === "text" && content) texts.push({ ...place, text: unescaped(content.replace(/<[^>]*>/g, " ").trim()) });
  }
  return texts;
}

/** Each dot takes the colour of the darkest pixel that it covers, so that thin lines survive. */
function drawPixels(grid: CellGrid, { width, height, pixels }: Raster, perDot: number): void {
  const styles = new Map<number, Style>();
  const inkAt = (i: number): number => 765 - pixels[i] - pixels[i + 1] - pixels[i + 2];
  const dots: { x: number; y: number; darkest: number }[] = [];
  for (let y = 0; y < 4 * grid.rows; y++) {
    for (let x = 0; x < 2 * grid.columns; x++) {
      let darkest = -1;
      for (let j = Math.floor(y * perDot); j < Math.min(height, Math.floor((y + 1) * perDot)); j++) {
        for (let i = Math.floor(x * perDot); i < Math.min(width, Math.floor((x + 1) * perDot)); i++) {
          if (inkAt(4 * (j * width + i)) > (darkest < 0 ? INKED : inkAt(darkest))) darkest = 4 * (j * width + i);
        }
      }
      if (darkest >= 0) dots.push({ x, y, darkest });
    }
  }
  for (const { x, y, darkest } of dots.sort((a, b) => inkAt(a.darkest) - inkAt(b.darkest))) {
    const [r, g, b] = pixels.subarray(darkest, darkest + 3);
    const key = (r << 16) | (g << 8) | b;
    const style = styles.get(key) ?? styleOf([r, g, b]);
    styles.set(key, style);
    grid.dot(x, y, style);
  }
}

/** An entry of a chart's legend: a group of one painted sample and one text. */
const SWATCH =
  /<g transform="[^"]*" fill="currentColor"><g\b([^>]*)><(?:rect|path)\b[^>]*\/><\/g><text\b[^>]*>([^<]*)<\/text><\/g>/g;

/** The inset without its swatches, and those as captions. Set where they stand, their texts would run into each other. */
export function withoutLegend({ frame, svg }: Inset): [Inset, Caption[]] {
  const legend = Array.from(svg.matchAll(SWATCH), ([, paint, text]): Caption => {
    const color = / (?:fill|stroke)="((?:#|rgb)[^"]*)"/.exec(paint)?.[1] ?? "black";
    const sample = { type: "dots", marker: "square", xy: [], radius: 0, color } as const;
    return { role: "legend", text: unescaped(text), sample, x: frame.left, y: frame.top - 1 };
  });
  return [{ frame, svg: svg.replace(SWATCH, "") }, legend];
}

export function insetBlock({ frame, svg }: Inset, columns: number): Block {
  const { width, height } = frame;
  const draw = (rows: number): Row[] => {
    const perDot = Math.max(width / (2 * columns), height / (4 * rows));
    const zoom = Math.max(1, 2 / perDot);
    const root = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">`;
    const shapes = `${root}<rect width="100%" height="100%" fill="white"/>${svg.replace(/<text\b[^>]*(?<!\/)>.*?<\/text>/gs, "")}</svg>`;
    const grid = new CellGrid(columns, rows);
    drawPixels(grid, rasterize(shapes, zoom), perDot * zoom);
    for (const { x, y, anchor, text } of textsOf(svg)) {
      const cells = rowOf(text);
      const back = anchor === "end" ? cells.length : anchor === "middle" ? cells.length / 2 : 0;
      // The middle of a letter is a few pixels above its baseline.
      grid.note(Math.round(x / perDot / 2 - back), Math.max(0, Math.floor((y - 3) / perDot / 4)), cells);
    }
    return grid.toRows();
  };
  const wanted = Math.ceil((columns * height) / width / 2);
  return { least: Math.min(LEAST_ROWS, wanted), wanted, draw };
}
