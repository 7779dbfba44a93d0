// What a page is told of the disk on which it was built. Paths keep their shape, so that they resolve as they did there.
// But a folder above the notebook or the current folder keeps its name only if the page holds that word anyway.
import { dirname, sep } from "node:path";
import type { Image } from "../page/program.ts";
import type { Surroundings } from "../reads.ts";

/** Whether any of the texts has `word` as a whole word. */
export function mentions(texts: readonly string[], word: string): boolean {
  const pattern = new RegExp(`(?<![\\w-])${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?![\\w-])`);
  return texts.some((text) => pattern.test(text));
}

/** `texts` are the code and the outputs of the notebook at `file`. `disguise` gives the page's form of any path. */
export function imageOf(
  file: string,
  { cwd, entries, aliases }: Omit<Surroundings, "seconds">,
  texts: readonly string[],
): { image: Image; disguise: (path: string) => string } {
  const carried = [...entries.values()].flatMap((entry) => [
    ...(entry?.names ?? []),
    Buffer.from(entry?.bytes ?? []).toString(),
  ]);
  const namesOf = (path: string): string[] => path.split(sep).filter(Boolean);
  const masks = new Map<string, string>();
  for (const names of [dirname(file), cwd].map(namesOf)) {
    for (const [i, name] of names.entries()) {
      const [path, isDrive] = [names.slice(0, i + 1).join("/"), sep === "\\" && name.endsWith(":")];
      if (!masks.has(path) && !isDrive && !mentions([...texts, ...carried], name)) masks.set(path, `~${masks.size}`);
    }
  }
  const disguise = (path: string): string =>
    `/${namesOf(path)
      .map((name, i, names) => masks.get(names.slice(0, i + 1).join("/")) ?? name)
      .join("/")}`;
  const image: Image = {
    cwd: disguise(cwd),
    folder: disguise(dirname(file)),
    isWindows: sep === "\\",
    entries: Object.fromEntries(
      [...entries].map(([path, entry]) => [
        disguise(path),
        entry && { ...entry, bytes: entry.bytes && Buffer.from(entry.bytes).toString("base64") },
      ]),
    ),
    aliases: Object.fromEntries([...aliases].map((pair) => pair.map(disguise))),
  };
  return { image, disguise };
}
