import type { LoadedBag, PointSet } from "../../index.ts";
import type { TableFlags } from "./flags.ts";

/** A file of geometry, or a table as a point set. */
export async function readInput(file: string, { columns, decimal }: TableFlags): Promise<LoadedBag | PointSet> {
  const { copious, load, loadPoints } = await import("../../index.ts");
  const { holdsGeometry } = await import("../../io/files.ts");
  return holdsGeometry(file) ? load(file) : copious(2, loadPoints(file, { columns, decimal }));
}
