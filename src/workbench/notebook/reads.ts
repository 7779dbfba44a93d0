// Finds out which files a notebook reads, so that its page can carry them and `--watch` can watch them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { listeners } from "../../base/listeners.ts";
import { isCalledByUser } from "../../runtime/evaluator/stack.ts";

/** Tells `onRead` of each file that is read during `work`. One that is not in the present folder is sought in `folder`. */
export async function watchReads(
  folder: string,
  onRead: (file: string) => void,
  work: () => Promise<void>,
): Promise<void> {
  const locate = (file: string): string => {
    const found = fs.existsSync(file) || !fs.existsSync(resolve(folder, file)) ? file : resolve(folder, file);
    onRead(resolve(found));
    if (!fs.existsSync(found)) onRead(resolve(folder, file));
    return found;
  };
  const readers = [
    [fs, "readFileSync"],
    [fs, "readFile"],
    [fs.promises, "readFile"],
  ] as const;
  const restorers = readers.map(([owner, name]) => {
    const read: (...args: unknown[]) => unknown = Reflect.get(owner, name);
    Reflect.set(owner, name, (file: unknown, ...rest: unknown[]) => {
      const isTheirs = (typeof file === "string" || file instanceof URL) && isCalledByUser();
      return read(isTheirs ? locate(file instanceof URL ? fileURLToPath(file) : file) : file, ...rest);
    });
    return () => Reflect.set(owner, name, read);
  });
  syncBuiltinESMExports();
  listeners.read = locate;
  try {
    await work();
  } finally {
    listeners.read = undefined;
    for (const restore of restorers) restore();
    syncBuiltinESMExports();
  }
}
