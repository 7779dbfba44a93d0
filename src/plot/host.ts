// All that figures need from Node. The libraries take a second to load, so each is loaded on first use.
import { createRequire } from "node:module";
import zlib from "node:zlib";
import type * as Plot from "@observablehq/plot";

const require = createRequire(import.meta.url);

/** The part of a browser's window that drawing uses. */
type DrawingWindow = Pick<typeof globalThis, "document" | "DOMParser" | "XMLSerializer">;

let plot: typeof Plot | undefined;
let window: DrawingWindow | undefined;

/** Every supported Node can `require` an ES module. On an older one all but drawing works, so only that is refused. */
function requireModule(name: string): unknown {
  try {
    return require(name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_REQUIRE_ESM") throw cause;
    const needed = `Curvesmith needs Node ${require("../../package.json").engines.node}`;
    const fault = `Node ${process.versions.node} cannot draw figures, since it cannot require() an ES module`;
    throw new Error(`${fault}. ${needed}.`, { cause });
  }
}

export function loadPlot(): typeof Plot {
  plot ??= requireModule("@observablehq/plot") as typeof Plot;
  return plot;
}

export function drawingWindow(): DrawingWindow {
  window ??= new (requireModule("jsdom") as typeof import("jsdom")).JSDOM("").window;
  return window;
}

function fontFile(isBold: boolean, isItalic: boolean): string {
  const face = (isBold ? "Bold" : "") + (isItalic ? "Oblique" : "");
  return require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face && `-${face}`}.ttf`);
}

/** A picture as rows of red, green, blue and alpha bytes. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  asPng(): Uint8Array;
}

/** The picture with `zoom` pixels for each of the SVG's. Only our own fonts are used, so it is the same anywhere. */
export function rasterize(svg: string, zoom: number): Raster {
  const { Resvg } = require("@resvg/resvg-js") as typeof import("@resvg/resvg-js");
  const fontFiles = [false, true].flatMap((isBold) => [fontFile(isBold, false), fontFile(isBold, true)]);
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } }).render();
}

/** Rows of red, green, blue and alpha bytes as the `data:` address of a PNG. */
export function pngAddress(pixels: Uint8ClampedArray, width: number, height: number): string {
  const word = (value: number): Buffer => Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);
  const chunk = (name: string, ...parts: Uint8Array[]): Buffer => {
    const body = Buffer.concat([Buffer.from(name), ...parts]);
    return Buffer.concat([word(body.length - 4), body, word(zlib.crc32(body))]);
  };
  // Each row starts with a zero, for "not filtered".
  const rows = Buffer.alloc(height * (4 * width + 1));
  for (let y = 0; y < height; y++)
    rows.set(pixels.subarray(4 * width * y, 4 * width * (y + 1)), y * (4 * width + 1) + 1);
  const png = Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", word(width), word(height), Buffer.of(8, 6, 0, 0, 0)),
    chunk("IDAT", zlib.deflateSync(rows)),
    chunk("IEND"),
  ]);
  return `data:image/png;base64,${png.toString("base64")}`;
}

/** One page of PDF that an SVG of that size fills, at 96 pixels to the inch. The date is fixed, so the bytes are too. */
export function writePdf(svg: string, title: string, width: number, height: number): Uint8Array {
  const Document = require("pdfkit") as typeof import("pdfkit");
  const draw = require("svg-to-pdfkit") as (document: PDFKit.PDFDocument, svg: string, x: 0, y: 0, how: object) => void;
  const document = new Document({
    size: [0.75 * width, 0.75 * height],
    margin: 0,
    pdfVersion: "1.5",
    font: fontFile(false, false),
    info: { Title: title, Creator: "Curvesmith", CreationDate: new Date(0) },
  });
  draw(document, svg, 0, 0, {
    fontCallback: (_family: string, isBold: boolean, isItalic: boolean) => fontFile(isBold, isItalic),
    // Left to itself, the library would read whatever file an image names.
    imageCallback: (address: string) => (address.startsWith("data:") ? address.replace(/\s+/g, "") : ""),
  });
  document.end();
  return document.read() as Buffer;
}

/** Standard output, for `show`. */
export interface Screen {
  readonly isTerminal: boolean;
  readonly columns: number;
  readonly rows: number;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function screen(): Screen {
  const { isTTY, columns, rows } = process.stdout;
  return { isTerminal: Boolean(isTTY), columns: columns || 80, rows: rows || 24, env: process.env };
}
