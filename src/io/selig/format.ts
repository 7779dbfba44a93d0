// Selig's layout for an airfoil: a line with its name, then x and y for each point.
import { CurveError } from "../../base/error.ts";
import { isLevel } from "../../math/box.ts";
import { csvWriter, pointsOf } from "../csv/write.ts";
import { FILE_TYPES } from "../file-types.ts";
import type { Format, Writer } from "../format.ts";
import { leavesOf } from "../lowering/lower.ts";

/** XFOIL takes a first line of numbers, or one that starts with T or F, for data; this is neither. */
const NAME = "Airfoil";

/** Room for a sign and the 17 digits of a coordinate, so that the columns line up. */
const COLUMN = 24;

const cell = (value: number): string => (value < 0 ? `${value}` : ` ${value}`);

const writer: Writer<"polyline" | "stroke"> = {
  accepts: csvWriter.accepts,
  options: {},
  write(root, _options, warnings): string {
    const leaves = leavesOf(root);
    if (leaves.length !== 1) {
      throw new CurveError(`a .dat file holds one outline, not ${leaves.length}; save one curve or array of points`);
    }
    const box = root.shape.bounds();
    if (!isLevel(box)) throw new CurveError("a .dat file holds only x and y; turn the outline into the xy plane");
    if (box.max[2] !== 0) warnings.warn("", `z = ${box.max[2]} is left out`);
    const rows = pointsOf(leaves[0]).map(([x, y]) => `${cell(x).padEnd(COLUMN)} ${cell(y)}`);
    return `${[NAME, ...rows].join("\n")}\n`;
  },
};

/** It has no reader: `loadPoints` reads it, as points rather than shapes. */
export const selig: Format = { ...FILE_TYPES.selig, writer };
