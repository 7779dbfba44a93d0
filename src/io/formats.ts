// The table of formats, and the ways to find one in it.
import { csv } from "./csv/format.ts";
import { dxf } from "./dxf/format.ts";
import { extensionOf, type FILE_TYPES } from "./file-types.ts";
import type { Format } from "./format.ts";
import { iges } from "./iges/format.ts";
import { imodeljson } from "./imodeljson/format.ts";
import { landxml } from "./landxml/format.ts";
import { opendrive } from "./opendrive/format.ts";
import { selig } from "./selig/format.ts";
import { svg } from "./svg/format.ts";

export const FORMATS: Readonly<Record<keyof typeof FILE_TYPES, Format>> = {
  iges,
  imodeljson,
  dxf,
  svg,
  landxml,
  opendrive,
  csv,
  selig,
};

/** A format that has a reader, or one that has a writer. */
export type FormatWith<Part extends "reader" | "writer"> = Format & Required<Pick<Format, Part>>;

export const formatsWith = <Part extends "reader" | "writer">(part: Part): FormatWith<Part>[] =>
  Object.values(FORMATS).filter((format): format is FormatWith<Part> => format[part] !== undefined);

/** The format that can read or write a file, by its extension. */
export const formatOf = <Part extends "reader" | "writer">(file: string, part: Part): FormatWith<Part> | undefined =>
  formatsWith(part).find(({ extensions }) => extensions.includes(extensionOf(file)));
