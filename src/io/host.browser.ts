// host.ts for a browser, where the only files are those of a notebook's page.
import geodesy from "geographiclib-geodesic";
import { CurveError } from "../base/error.ts";

export const loadGeodesy = (): typeof geodesy => geodesy;

interface Files {
  readBytes(file: string): Uint8Array;
  writeFile(file: string, data: string | Uint8Array): void;
}

/** Set by a notebook's page. */
export const page: { files?: Files } = {};

export function readBytes(file: string): Uint8Array {
  if (!page.files) throw new CurveError(`cannot read ${file}: this page holds no files; give text to parse`);
  return page.files.readBytes(file);
}

export function writeFile(file: string, data: string | Uint8Array): void {
  if (!page.files) throw new CurveError(`cannot write ${file} in a browser; use serialize() or a figure's svg()`);
  page.files.writeFile(file, data);
}
