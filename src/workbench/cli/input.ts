import type { LoadedBag, PointSet } from "../../index.ts";
import { type TableFlags, tableOptions } from "./flags.ts";

/** A file of geometry, or a table as a point set. */
export async function readInput(file: string, flags: TableFlags): Promise<LoadedBag | PointSet> {
  const { copious, load } = await import("../../index.ts");
  const { holdsGeometry } = await import("../../io/files.ts");
  if (holdsGeometry(file)) return load(file);
  const { readPointFile } = await import("../../io/points/load.ts");
  const { points, isProjected } = readPointFile(file, tableOptions(flags));
  return isProjected ? copious(2, points).with({ units: "m" }) : copious(2, points);
}
