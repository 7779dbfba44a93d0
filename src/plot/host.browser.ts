// host.ts for a browser, which draws with its own DOM and has no rasteriser, PDF writer or terminal.
import * as Plot from "@observablehq/plot";
import { CurveError } from "../base/error.ts";
import { page } from "../io/host.browser.ts";
import type * as Host from "./host.ts";

/** What a notebook's page makes of a file that it will not write anyway. */
const NOTHING = new Uint8Array();

const lack = (what: string): never => {
  throw new CurveError(`${what} is made only in Node; in a browser use the figure's svg()`);
};

export const loadPlot: typeof Host.loadPlot = () => Plot;
export const drawingWindow: typeof Host.drawingWindow = () => globalThis;
export const rasterize: typeof Host.rasterize = () =>
  page.ignoresWrites ? { width: 0, height: 0, pixels: NOTHING, asPng: () => NOTHING } : lack("PNG");
export const writePdf: typeof Host.writePdf = () => (page.ignoresWrites ? NOTHING : lack("PDF"));
export const screen: typeof Host.screen = () => ({ isTerminal: false, columns: 80, rows: 24, env: {} });

export const pngAddress: typeof Host.pngAddress = (pixels, width, height) => {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(new ImageData(pixels.slice(), width, height), 0, 0);
  return canvas.toDataURL();
};
