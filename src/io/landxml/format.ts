import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { declaredEncoding } from "../xml/read.ts";
import { opensWith } from "../xml/values.ts";
import { readLandXml } from "./read.ts";
import { landXmlWriter } from "./write.ts";

export const landxml: Format = {
  ...FILE_TYPES.landxml,
  reader: { recognises: (head) => opensWith(head, "LandXML"), codePageIn: declaredEncoding, read: readLandXml },
  writer: landXmlWriter,
};
