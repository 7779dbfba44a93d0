import type { Format } from "../format.ts";
import { declaredEncoding } from "../xml/read.ts";
import { readSvg } from "./read.ts";
import { writeSvg } from "./write.ts";

export const svg: Format = {
  title: "SVG",
  extensions: [".svg"],
  recognises: (head) => /^\s*</.test(head) && /<(?:(?:[\w.-]+:)?svg[\s/>]|!DOCTYPE\s+svg)/.test(head),
  codePageIn: declaredEncoding,
  read: readSvg,
  write: writeSvg,
};
