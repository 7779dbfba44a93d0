// On a Node that is too old, much still works, so nothing is refused at the start. What does fail is explained.
import { manifest } from "./installation.ts";

/** A plain message for an error that this version of Node is the cause of. */
export function explainOldNode(error: unknown): string | undefined {
  // Every supported version can `require` an ES module, as jsdom and our loading of Plot do.
  if (!(error instanceof Error) || Reflect.get(process.features, "require_module")) return undefined;
  const isMissingExport = /^The requested module 'node:zlib' does not provide an export named 'crc32'/.test(
    error.message,
  );
  const isDrawing =
    (error as NodeJS.ErrnoException).code === "ERR_REQUIRE_ESM" && /jsdom|@observablehq/.test(error.message);
  if (!isMissingExport && !isDrawing) return undefined;
  const cause = isDrawing ? "cannot draw figures, since it cannot require() an ES module" : "lacks zlib.crc32";
  return `Node ${process.versions.node} ${cause}. Curvesmith needs Node ${manifest().engines.node}.`;
}
