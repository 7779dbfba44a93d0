import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { declaredEncoding } from "../xml/read.ts";
import { readSvg } from "./read.ts";
import { svgWriter } from "./write.ts";

export const svg: Format = {
  ...FILE_TYPES.svg,
  reader: {
    recognises: (head) => /^\s*</.test(head) && /<(?:(?:[\w.-]+:)?svg[\s/>]|!DOCTYPE\s+svg)/.test(head),
    codePageIn: declaredEncoding,
    read: readSvg,
  },
  writer: svgWriter,
};
