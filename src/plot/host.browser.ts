// host.ts for a browser, which draws with its own DOM and has no rasteriser, PDF writer or terminal.
import * as Plot from "@observablehq/plot";
import { CurveError } from "../base/error.ts";
import { page, readBytes } from "../io/host.browser.ts";
import type * as Host from "./host.ts";

/** What a notebook's page makes of a file that it will not write anyway. */
const NOTHING = new Uint8Array();

const lack = (what: string): never => {
  throw new CurveError(`${what} is made only in Node; in a browser use the figure's svg()`);
};

export const loadPlot: typeof Host.loadPlot = () => Plot;
export const drawingWindow: typeof Host.drawingWindow = () => globalThis;
export const rasterize: typeof Host.rasterize = () =>
  page.files ? { width: 0, height: 0, pixels: NOTHING, asPng: () => NOTHING } : lack("PNG");
export const writePdf: typeof Host.writePdf = () => (page.files ? NOTHING : lack("PDF"));
export const withDensity: typeof Host.withDensity = (png) => png;
export const screen: typeof Host.screen = () => ({ isTerminal: false, columns: 80, rows: 24, env: {} });

export const pngAddress: typeof Host.pngAddress = (pixels, width, height) => {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(pixels.slice(), width, height), 0, 0);
  return canvas.toDataURL();
};

/** Texts are measured at this size, in pixels, at which hinting changes nothing. */
const EM = 1000;
let ruler: CanvasRenderingContext2D | undefined;

/** A face as this browser sets it, which may be in another font. So the layout suits what is seen. */
function faceFor(family: string, shorthand: string): Host.Face {
  const width = (text: string): number => {
    ruler ??= document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    ruler.font = shorthand;
    return ruler.measureText(text).width / EM;
  };
  return { family, file: "", has: () => true, width, address: () => undefined };
}

export const bundledFace: typeof Host.bundledFace = (generic, isBold) => {
  const family = { "sans-serif": "DejaVu Sans", serif: "DejaVu Serif", monospace: "DejaVu Sans Mono" }[generic];
  return faceFor(family, `${isBold ? "bold " : ""}${EM}px "${family}", ${generic}`);
};

const opened = new Map<Uint8Array, Host.Face>();

/** A page carries the files that it read when it was built, its fonts among them. */
export const openFace: typeof Host.openFace = (file) => {
  const bytes = readBytes(file);
  if (!opened.has(bytes)) {
    const family = `font-file-${opened.size}`;
    document.fonts.add(new FontFace(family, bytes.slice()));
    opened.set(bytes, faceFor(family, `${EM}px ${family}, sans-serif`));
  }
  return opened.get(bytes);
};
