import { CurveError } from "../../base/error.ts";
import { plural } from "../../base/print.ts";
import type { LoadedBag, PointSet } from "../../index.ts";
import type { PointFile } from "../../io/points/load.ts";
import type { TableFlags } from "./flags.ts";

/** The points of the command's file number `index`, out of `count`. */
export async function readTable(file: string, flags: TableFlags, index = 0, count = 1): Promise<PointFile> {
  const { columns, decimal, geographic, line: lines = [] } = flags;
  if (lines.length > 1 && lines.length !== count)
    throw new CurveError(`--line has ${lines.length} numbers for ${plural(count, "file")}; give one, or one for each`);
  const { readPointFile } = await import("../../io/points/load.ts");
  return readPointFile(file, { columns, decimal, geographic, line: lines[index] ?? lines[0] });
}

/** Files of geometry, and tables as point sets. Tracks share the map of the first, so that they lie as on the earth. */
export async function readInputs(files: readonly string[], flags: TableFlags): Promise<(LoadedBag | PointSet)[]> {
  const { copious, load } = await import("../../index.ts");
  const { holdsGeometry } = await import("../../io/files.ts");
  const { onOneMap } = await import("../../io/points/load.ts");
  const tables: (PointFile | undefined)[] = [];
  for (const [i, file] of files.entries())
    tables.push(holdsGeometry(file) ? undefined : await readTable(file, flags, i, files.length));
  return onOneMap(tables, files.join(" and ")).map((table, i) => {
    if (!table) return load(files[i]);
    return table.degrees ? copious(2, table.points).with({ units: "m" }) : copious(2, table.points);
  });
}
