import { FILE_TYPES } from "../file-types.ts";
import type { Format } from "../format.ts";
import { csvWriter } from "./write.ts";

/** It has no reader: a table is read by `loadPoints`, as points rather than shapes. */
export const csv: Format = { ...FILE_TYPES.csv, writer: csvWriter };
