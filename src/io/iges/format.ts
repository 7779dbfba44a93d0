import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { readIges } from "./read.ts";
import { igesWriter } from "./write.ts";

export const iges: Format = {
  ...FILE_TYPES.iges,
  reader: {
    recognises: (head) => /^.{72}[SG][ 0]{6}1/.test(head),
    read: readIges,
  },
  writer: igesWriter,
};
