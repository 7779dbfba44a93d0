// All that figures need from Node. The libraries take a second to load, so each is loaded on first use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import zlib from "node:zlib";
import type * as Plot from "@observablehq/plot";
import { listeners } from "../base/listeners.ts";
import { readBytes } from "../io/host.ts";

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

/** One weight and slope of a font. */
export interface Face {
  readonly family: string;
  readonly file: string;
  has(letter: string): boolean;
  /** In ems, with kerning and ligatures. */
  width(text: string): number;
  /** The `data:` address of a font that holds these letters. */
  address(letters: string): string | undefined;
}

export type Generic = "sans-serif" | "serif" | "monospace";

/** What we use of fontkit's fonts. */
interface OpenFont {
  readonly familyName: string;
  readonly unitsPerEm: number;
  readonly directory: { readonly tables: Readonly<Record<string, unknown>> };
  hasGlyphForCodePoint(code: number): boolean;
  layout(text: string): { readonly advanceWidth: number };
}

const parseFont = (bytes: Uint8Array): OpenFont =>
  (requireModule("fontkit") as { create(bytes: Uint8Array): OpenFont }).create(bytes);

type HarfBuzz = Record<string, (...numbers: number[]) => number> & { memory: WebAssembly.Memory };

let harfBuzz: HarfBuzz | undefined;

/** The values of HB_MEMORY_MODE_WRITABLE and HB_SUBSET_FLAGS_NO_HINTING. */
const [WRITABLE, NO_HINTING] = [2, 1];

/** The font with only those letters, by HarfBuzz. Its own wrappers are asynchronous, and `svg()` is not. */
function subset(bytes: Uint8Array, letters: string): Buffer {
  if (!harfBuzz) {
    const code = readFileSync(require.resolve("harfbuzzjs/dist/harfbuzz-subset.wasm"));
    harfBuzz = new WebAssembly.Instance(new WebAssembly.Module(code)).exports as HarfBuzz;
    harfBuzz._initialize();
  }
  const hb = harfBuzz;
  const start = hb.malloc(bytes.length);
  new Uint8Array(hb.memory.buffer).set(bytes, start);
  const whole = hb.hb_blob_create(start, bytes.length, WRITABLE, 0, 0);
  const [face, wanted] = [hb.hb_face_create(whole, 0), hb.hb_subset_input_create_or_fail()];
  hb.hb_subset_input_set_flags(wanted, NO_HINTING);
  for (const letter of letters) hb.hb_set_add(hb.hb_subset_input_unicode_set(wanted), Number(letter.codePointAt(0)));
  const part = hb.hb_subset_or_fail(face, wanted);
  const blob = part && hb.hb_face_reference_blob(part);
  const [at, length] = blob ? [hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)] : [0, 0];
  // A font that cannot be cut down goes in whole.
  const cut = Buffer.from(length > 0 ? new Uint8Array(hb.memory.buffer, at, length) : bytes);
  for (const each of [blob, whole]) hb.hb_blob_destroy(each);
  for (const each of [part, face]) hb.hb_face_destroy(each);
  hb.hb_subset_input_destroy(wanted);
  hb.free(start);
  return cut;
}

/** The file is read when the face is first measured or embedded; PNG and PDF need only its name. */
function faceIn(family: string, file: string, bytes?: Uint8Array, font?: OpenFont): Face {
  const data = (): Uint8Array => {
    bytes ??= readFileSync(file);
    return bytes;
  };
  const parsed = (): OpenFont => {
    font ??= parseFont(data());
    return font;
  };
  return {
    family,
    file,
    has: (letter) => parsed().hasGlyphForCodePoint(Number(letter.codePointAt(0))),
    width: (text) => parsed().layout(text).advanceWidth / parsed().unitsPerEm,
    address: (letters) => `data:font/ttf;base64,${subset(data(), letters).toString("base64")}`,
  };
}

const DEJAVU = { "sans-serif": "Sans", serif: "Serif", monospace: "Sans Mono" } as const;
const bundled = new Map<string, Face>();

export function bundledFace(generic: Generic, isBold: boolean, isItalic: boolean): Face {
  const style = (isBold ? "Bold" : "") + (isItalic ? (generic === "serif" ? "Italic" : "Oblique") : "");
  const name = `dejavu-fonts-ttf/ttf/DejaVu${DEJAVU[generic].replace(" ", "")}${style && `-${style}`}.ttf`;
  if (!bundled.has(name)) bundled.set(name, faceIn(`DejaVu ${DEJAVU[generic]}`, require.resolve(name)));
  return bundled.get(name) as Face;
}

/** How TrueType and OpenType files start. Web fonts and collections do not, and the rasteriser cannot use them. */
const SIGNATURES = ["\0\x01\0\0", "true", "OTTO"];

/** The font in a user's file, if it is one that every format can draw. */
export function openFace(file: string): Face | undefined {
  const bytes = readBytes(file);
  if (!SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)))) return undefined;
  try {
    const font = parseFont(bytes);
    const { glyf, "CFF ": compact } = font.directory.tables;
    const isSound = (glyf || compact) && font.familyName && font.layout("0.5").advanceWidth > 0;
    return isSound ? faceIn(font.familyName, resolve(listeners.read?.(file) ?? file), bytes, font) : undefined;
  } catch {
    return undefined;
  }
}

/** A picture as rows of red, green, blue and alpha bytes. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  asPng(): Uint8Array;
}

/** The picture with `zoom` pixels for each of the SVG's. Only the given faces are used, so it is the same anywhere. */
export function rasterize(
  svg: string,
  zoom: number,
  faces: readonly Face[] = [false, true].map((isBold) => bundledFace("sans-serif", isBold, false)),
): Raster {
  const { Resvg } = require("@resvg/resvg-js") as typeof import("@resvg/resvg-js");
  const font = { fontFiles: faces.map(({ file }) => file), loadSystemFonts: false, defaultFontFamily: faces[0].family };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } }).render();
}

const word = (value: number): Buffer => Buffer.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(name: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(name), ...parts]);
  return Buffer.concat([word(body.length - 4), body, word(zlib.crc32(body))]);
}

/** The bytes of a PNG's signature and header. */
const PNG_HEAD = 33;

/** The PNG with its dots to the inch, which it states by the metre. */
export function withDensity(png: Uint8Array, dpi: number): Uint8Array {
  const perMetre = word(Math.round(dpi / 0.0254));
  return Buffer.concat([
    png.subarray(0, PNG_HEAD),
    chunk("pHYs", perMetre, perMetre, Buffer.of(1)),
    png.subarray(PNG_HEAD),
  ]);
}

/** Rows of red, green, blue and alpha bytes as the `data:` address of a PNG. */
export function pngAddress(pixels: Uint8ClampedArray, width: number, height: number): string {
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
export function writePdf(
  svg: string,
  title: string,
  width: number,
  height: number,
  faceOf: (family: string | undefined, isBold: boolean, isItalic: boolean) => Face,
): Uint8Array {
  const Document = require("pdfkit") as typeof import("pdfkit");
  const draw = require("svg-to-pdfkit") as (document: PDFKit.PDFDocument, svg: string, x: 0, y: 0, how: object) => void;
  const document = new Document({
    size: [0.75 * width, 0.75 * height],
    margin: 0,
    pdfVersion: "1.5",
    font: faceOf(undefined, false, false).file,
    info: { Title: title, Creator: "Curvesmith", CreationDate: new Date(0) },
  });
  draw(document, svg, 0, 0, {
    fontCallback: (family: string, isBold: boolean, isItalic: boolean) => faceOf(family, isBold, isItalic).file,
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
