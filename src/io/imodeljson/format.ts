import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { readImodelJson } from "./read.ts";
import { imodeljsonWriter } from "./write.ts";

/** Keys that no table of points has. */
const OWN_KEY =
  /"(?:lineSegment|lineString|pointString|arc|bcurve|bsurf|(?:interpolation|akima)Curve|transitionSpiral|(?:parity|union)Region|bagOfCurves|indexedMesh|(?:linear|rotational|ruled)Sweep|torusPipe)"\s*:\s*[[{]/;

/** Everyday words count only as the first key, and `path` and `loop` only when empty: their members tell otherwise. */
const FIRST_KEY = /^[\s[]*\{\s*(?:"(?:point|box|cone|cylinder|sphere)"\s*:\s*[[{]|"(?:path|loop)"\s*:\s*\[\s*\])/;

/** A comment or a code fence is no JSON, but it is this reader that should say so. */
const OPENING = /^\s*[[{/#`]/;

export const imodeljson: Format = {
  ...FILE_TYPES.imodeljson,
  reader: {
    recognises: (head) => OPENING.test(head) && (OWN_KEY.test(head) || FIRST_KEY.test(head)),
    read: readImodelJson,
  },
  writer: imodeljsonWriter,
};
