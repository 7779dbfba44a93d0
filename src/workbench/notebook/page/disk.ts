// The files of a page: those that the build saw, under whatever the present run has written.
import { CurveError } from "../../../base/error.ts";
import { guard } from "./guard.ts";
import type { Entry, Image } from "./program.ts";

/** By path. `null` says that nothing is there, and `undefined` that the page cannot know. */
export type Entries = ReadonlyMap<string, Entry | null | undefined>;

/** What one cell has found on the disk, and what it has left there. */
export interface Traffic {
  readonly seen: Entries;
  readonly written: Entries;
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

const split = (path: string): [folder: string, name: string] => {
  const at = path.lastIndexOf("/");
  return [path.slice(0, at) || "/", path.slice(at + 1)];
};

const CAUSES = {
  ENOENT: "no such file or directory",
  EISDIR: "illegal operation on a directory",
  ENOTDIR: "not a directory",
  EEXIST: "file already exists",
};

/** An error as Node gives it. */
export const fault = (code: keyof typeof CAUSES, call: string, path: string): Error =>
  Object.assign(new Error(`${code}: ${CAUSES[code]}, ${call} '${path}'`), { code, path, syscall: call });

export const unknown = (file: string): never =>
  guard.refuse(`This page cannot read ${file}: it holds only what the notebook read when it was built.`);

export class Disk {
  readonly image: Image;
  readonly #built = new Map<string, Entry | null>();
  readonly #aliases: ReadonlyMap<string, string>;
  readonly #changes = new Map<string, Entry | null | undefined>();
  #seen = new Map<string, Entry | null | undefined>();
  #written = new Map<string, Entry | null | undefined>();

  constructor(image: Image) {
    this.image = image;
    for (const [path, entry] of Object.entries(image.entries)) {
      const bytes = entry?.bytes === undefined ? undefined : fromBase64(entry.bytes);
      this.#built.set(this.#key(path), entry && { ...entry, bytes });
    }
    this.#aliases = new Map(Object.entries(image.aliases).map(([from, to]) => [this.#key(from), to]));
  }

  /** Undoes all writing, for a run from the top. */
  reset(): void {
    this.#changes.clear();
  }

  /** The record of all that is done from now until the next call. */
  record(): Traffic {
    [this.#seen, this.#written] = [new Map(), new Map()];
    return { seen: this.#seen, written: this.#written };
  }

  /** Whether a cell would find again what it found then. */
  isAsSeen({ seen }: Traffic): boolean {
    return [...seen].every(([key, entry]) => this.#entry(key) === entry);
  }

  /** Writes again what a cell wrote. */
  replay({ written }: Traffic): void {
    for (const [key, entry] of written) this.#changes.set(key, entry);
  }

  /** The absolute path of a file, by the rules of the system that built the page. A drive is a folder of the root. */
  resolve(file: string, from: string = this.image.cwd): string {
    let path = file;
    if (this.image.isWindows) {
      path = path.replaceAll("\\", "/").replace(/^\/?(?=[a-z]:)/i, "/");
      if (/^\/(?!\/|[a-z]:)/i.test(path)) path = `${/^\/[a-z]:/i.exec(from)?.[0] ?? ""}${path}`;
    }
    const names: string[] = [];
    for (const name of (path.startsWith("/") ? path : `${from}/${path}`).split("/")) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    const whole = `/${names.join("/")}`;
    return this.#aliases.get(this.#key(whole)) ?? whole;
  }

  /** What is at a path. It is `undefined` if the build did not show that. */
  find(file: string): Entry | null | undefined {
    const path = this.resolve(file);
    const entry = this.#look(path);
    if (entry !== undefined || path === "/") return entry;
    const [folder, name] = split(path);
    const parent = this.find(folder);
    // Some systems take no notice of case.
    const isUnlisted = parent?.names?.every((each) => each.toLowerCase() !== name.toLowerCase());
    return parent === null || isUnlisted ? null : undefined;
  }

  /** As in the build, a file that is not in the current folder is sought beside the notebook. */
  read(file: string): Uint8Array {
    const here = this.find(file);
    const entry = here === null ? this.find(this.resolve(file, this.image.folder)) : here;
    if (entry === null) throw fault("ENOENT", "open", file);
    if (entry?.isFolder) throw fault("EISDIR", "read", file);
    return entry?.bytes ?? unknown(file);
  }

  write(file: string, entry: Entry): void {
    const path = this.resolve(file);
    const [folder, name] = split(path);
    const parent = this.find(folder);
    if (parent === null) throw fault("ENOENT", entry.isFolder ? "mkdir" : "open", file);
    if (parent?.names && !parent.names.some((each) => this.#key(each) === this.#key(name))) {
      this.#put(this.resolve(folder), { isFolder: true, names: [...parent.names, name].sort() });
    }
    this.#put(path, entry);
  }

  /** For `load`, with the messages that it has in Node. */
  readBytes(file: string): Uint8Array {
    try {
      return this.read(file);
    } catch (error) {
      const { code } = error as { code?: string };
      const where = file.startsWith("/") ? "" : ` in ${this.image.cwd}`;
      const cause = code === "ENOENT" ? `there is no such file${where}` : "it is a folder; give the name of a file";
      throw code ? new CurveError(`cannot read ${file}: ${cause}`) : error;
    }
  }

  /** For `save`. A page makes no PNG or PDF, so it cannot know what such a file holds. */
  writeFile(file: string, data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    this.write(file, { isFolder: false, bytes: /\.(png|pdf)$/i.test(file) ? undefined : bytes });
  }

  #key(path: string): string {
    return this.image.isWindows ? path.toLowerCase() : path;
  }

  #entry(key: string): Entry | null | undefined {
    return (this.#changes.has(key) ? this.#changes : this.#built).get(key);
  }

  #look(path: string): Entry | null | undefined {
    const key = this.#key(path);
    if (!this.#written.has(key)) this.#seen.set(key, this.#entry(key));
    return this.#entry(key);
  }

  #put(path: string, entry: Entry): void {
    for (const entries of [this.#changes, this.#written]) entries.set(this.#key(path), entry);
  }
}
