// Finds out what a notebook sees of the disk, so that its page can carry that and `--watch` can watch it.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { LIMITS } from "../../base/limits.ts";
import { listeners } from "../../base/listeners.ts";
import { isCalledByUser } from "../../runtime/evaluator/stack.ts";
import type { Entry } from "./page/program.ts";

/** What a run found around it. Paths are absolute. */
export interface Surroundings {
  readonly cwd: string;
  /** What the notebook saw of each path, as it was before the notebook changed it. */
  readonly entries: ReadonlyMap<string, Entry | null>;
  /** From further names of a file, such as links, to its name in `entries`. */
  readonly aliases: ReadonlyMap<string, string>;
  /** How long the run took. */
  readonly seconds: number;
}

/** A fault is left for the notebook's own call to report. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The same for all names of a file, which need not exist yet. */
const identityOf = (path: string): string =>
  attempt(() => fs.realpathSync.native(path)) ??
  (dirname(path) === path ? path : join(identityOf(dirname(path)), basename(path)));

/** A pipe is left alone, since reading it would empty it. */
const contentsOf = (path: string): Uint8Array | undefined =>
  attempt(() => {
    const stats = fs.statSync(path);
    return stats.isFile() && stats.size <= LIMITS.fileBytes ? fs.readFileSync(path) : undefined;
  });

/** Each method hears of a use of a file just before it is made. */
class Witness {
  readonly entries = new Map<string, Entry | null>();
  readonly aliases = new Map<string, string>();
  readonly #names = new Map<string, string>();
  /** For each changed file, what it held before, if that is still part of it. It is carried only if it is read. */
  readonly #changed = new Map<string, Uint8Array | undefined>();

  /** Returns the file's name in `entries`. */
  find(file: string): string {
    const [path, identity] = [resolve(file), identityOf(resolve(file))];
    const first = this.#names.get(identity) ?? path;
    this.#names.set(identity, first);
    if (first !== path) this.aliases.set(path, first);
    if (!this.entries.has(first)) {
      const stats = attempt(() => fs.statSync(path));
      this.entries.set(first, stats ? { isFolder: stats.isDirectory() } : null);
    }
    return first;
  }

  read(file: string): void {
    this.#learn(file, (path) => ({ bytes: this.#changed.has(path) ? this.#changed.get(path) : contentsOf(path) }));
  }

  stat(file: string): void {
    this.#learn(file, (path) => {
      const stats = this.#changed.has(path) ? undefined : attempt(() => fs.statSync(path));
      return { size: stats?.size, mtimeMs: stats?.mtimeMs };
    });
  }

  list(folder: string): void {
    const isOld = (name: string): boolean => this.entries.get(this.find(join(folder, name))) !== null;
    this.#learn(folder, (path) => ({ names: attempt(() => fs.readdirSync(path).filter(isOld)) }));
  }

  write(file: string, options?: unknown): void {
    const path = this.find(file);
    if (!String((options as { flag?: string } | undefined)?.flag).startsWith("a")) this.#changed.set(path, undefined);
    else if (!this.#changed.has(path)) this.#changed.set(path, contentsOf(path));
  }

  makeFolder(folder: string): void {
    let path = resolve(folder);
    while (this.entries.get(this.find(path)) === null && dirname(path) !== path) path = dirname(path);
  }

  /** What was learnt first stands. */
  #learn(file: string, more: (path: string) => Partial<Entry>): void {
    const path = this.find(file);
    const entry = this.entries.get(path);
    const known = Object.entries(entry ?? {}).filter(([, value]) => value !== undefined);
    if (entry) this.entries.set(path, { ...entry, ...more(path), ...Object.fromEntries(known) });
  }
}

/** Tells `onRead` of each file that is read during `work`. One that is not in the present folder is sought in `folder`. */
export async function watchReads(
  folder: string,
  onRead: (file: string) => void,
  work: () => Promise<void>,
): Promise<Surroundings> {
  const [witness, cwd, start] = [new Witness(), process.cwd(), performance.now()];
  const locate = (file: string): string => {
    const places = fs.existsSync(file) ? [file] : [file, resolve(folder, file)];
    const found = places.find((place) => fs.existsSync(place));
    for (const place of places) witness.read(place);
    for (const place of found === undefined ? places : [found]) onRead(resolve(place));
    return found ?? file;
  };
  /** By the names of Node's functions. Each may give another file to use. */
  const uses: Record<string, (file: string, ...rest: unknown[]) => string | undefined> = {
    readFile: locate,
    exists: (file) => void witness.find(file),
    stat: (file) => void witness.stat(file),
    readdir: (file) => void witness.list(file),
    writeFile: (file, _, options) => void witness.write(file, options),
    appendFile: (file) => void witness.write(file, { flag: "a" }),
    mkdir: (file) => void witness.makeFolder(file),
  };
  const restorers = Object.entries(uses).flatMap(([name, use]) => {
    const forms = [[fs, `${name}Sync`] as const];
    // `fs.exists` has a form for `promisify` that a wrapper would lose, and none among the promises.
    const later = name === "exists" ? [] : [fs, fs.promises].map((owner) => [owner, name] as const);
    return [...forms, ...later].map(([owner, key]) => {
      const call: (...args: unknown[]) => unknown = Reflect.get(owner, key);
      Reflect.set(owner, key, (file: unknown, ...rest: unknown[]) => {
        const isTheirs = (typeof file === "string" || file instanceof URL) && isCalledByUser();
        const other = isTheirs ? use(file instanceof URL ? fileURLToPath(file) : file, ...rest) : undefined;
        return call(other ?? file, ...rest);
      });
      return () => Reflect.set(owner, key, call);
    });
  });
  syncBuiltinESMExports();
  Object.assign(listeners, { read: locate, write: (file: string) => witness.write(file) });
  try {
    await work();
  } finally {
    Object.assign(listeners, { read: undefined, write: undefined });
    for (const restore of restorers) restore();
    syncBuiltinESMExports();
  }
  return { cwd, entries: witness.entries, aliases: witness.aliases, seconds: (performance.now() - start) / 1000 };
}
