import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { declaredEncoding } from "../xml/read.ts";
import { opensWith } from "../xml/values.ts";
import { readOpenDrive } from "./read.ts";

export const opendrive: Format = {
  ...FILE_TYPES.opendrive,
  reader: { recognises: (head) => opensWith(head, "OpenDRIVE"), codePageIn: declaredEncoding, read: readOpenDrive },
};
