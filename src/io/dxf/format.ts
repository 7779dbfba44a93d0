import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { codePageIn } from "./conventions.ts";
import { BINARY_MARK } from "./groups.ts";
import { readDxf } from "./read.ts";
import { dxfWriter } from "./write.ts";

export const dxf: Format = {
  ...FILE_TYPES.dxf,
  reader: {
    recognises: (head) =>
      head.startsWith(BINARY_MARK) || /^[ \t]*0+[ \t]*[\r\n]+SECTION[ \t]*[\r\n]+[ \t]*0*2\b/m.test(head),
    codePageIn,
    read: readDxf,
  },
  writer: dxfWriter,
};
