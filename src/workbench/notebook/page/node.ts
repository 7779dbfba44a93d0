// What a page has of Node. A cell that asks for more is stopped, and so never goes on with a wrong answer.
import { page } from "../../../io/host.browser.ts";
import { BUFFER, bufferFrom, concat } from "./buffer.ts";
import { type Disk, fault, unknown } from "./disk.ts";
import { lack, partOf } from "./guard.ts";
import type { Entry, Program } from "./program.ts";

type File = string | URL;
type Options = string | Record<string, unknown> | null;

const disk = (): Disk => page.files as Disk;
const pathOf = (file: File): string =>
  file instanceof URL ? url.fileURLToPath(file) : typeof file === "string" ? file : lack("A file descriptor");
const optionsOf = (options?: Options): Record<string, unknown> =>
  typeof options === "string" ? { encoding: options } : (options ?? {});

function entryAt(file: File): Entry | null {
  const entry = disk().find(pathOf(file));
  return entry === undefined ? unknown(pathOf(file)) : entry;
}

const kindOf = ({ isFolder }: Entry): object => ({ isFile: () => !isFolder, isDirectory: () => isFolder });

function readFileSync(file: File, options?: Options): string | Uint8Array {
  const [bytes, { encoding }] = [bufferFrom(disk().read(pathOf(file))), optionsOf(options)];
  return encoding ? bytes.toString(String(encoding)) : bytes;
}

function writeFileSync(file: File, data: string | ArrayBufferView, options?: Options): void {
  const { encoding, flag = "w" } = optionsOf(options);
  if (flag !== "w" && flag !== "a") lack(`Writing with the flag ${flag}`);
  if (typeof data !== "string" && !ArrayBuffer.isView(data)) throw new TypeError("A file takes a string or bytes.");
  const added =
    typeof data === "string"
      ? bufferFrom(data, (encoding ?? undefined) as string | undefined)
      : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const old = flag === "a" ? disk().find(pathOf(file)) : null;
  const parts = old === null ? [added] : old?.bytes && [old.bytes, added];
  disk().write(pathOf(file), { isFolder: false, bytes: parts && new Uint8Array(concat(parts)) });
}

const appendFileSync = (file: File, data: string | ArrayBufferView, options?: Options): void =>
  writeFileSync(file, data, { flag: "a", ...optionsOf(options) });

function statSync(file: File, options?: Options): object | undefined {
  const entry = entryAt(file);
  if (!entry && optionsOf(options).throwIfNoEntry === false) return undefined;
  if (!entry) throw fault("ENOENT", "stat", pathOf(file));
  const { size = entry.bytes?.length, mtimeMs } = entry;
  const times = mtimeMs === undefined ? {} : { mtimeMs, mtime: new Date(Math.round(mtimeMs)) };
  return partOf(`statSync("${pathOf(file)}")`, { ...kindOf(entry), ...times, ...(size === undefined ? {} : { size }) });
}

function readdirSync(file: File, options?: Options): unknown[] {
  const [entry, path, { recursive, withFileTypes }] = [entryAt(file), pathOf(file), optionsOf(options)];
  if (recursive) lack("A recursive readdirSync");
  if (!entry?.isFolder) throw fault(entry ? "ENOTDIR" : "ENOENT", "scandir", path);
  const described = (name: string): object =>
    partOf("Dirent", { name, parentPath: path, ...kindOf(entryAt(`${path}/${name}`) ?? unknown(name)) });
  return (entry.names ?? unknown(path)).map((name) => (withFileTypes ? described(name) : name));
}

function mkdirSync(file: File, options?: Options): void {
  const [path, { recursive }] = [disk().resolve(pathOf(file)), optionsOf(options)];
  const entry = disk().find(path);
  if (entry && !(recursive && entry.isFolder)) throw fault("EEXIST", "mkdir", pathOf(file));
  if (recursive && disk().find(`${path}/..`) === null) mkdirSync(`${path}/..`, options);
  if (!entry) disk().write(path, { isFolder: true, names: entry === null ? [] : undefined });
}

const calls = { readFileSync, writeFileSync, appendFileSync, statSync, readdirSync, mkdirSync };

export const promises: object = Object.fromEntries(
  Object.entries(calls).map(([name, call]) => [
    name.replace(/Sync$/, ""),
    async (...args: unknown[]) => Reflect.apply(call, undefined, args),
  ]),
);

export const fs = {
  ...calls,
  existsSync: (file: File): boolean => entryAt(file) !== null,
  promises: partOf("fs.promises", promises),
};

export const url = {
  URL,
  fileURLToPath: (address: File): string => decodeURIComponent(new URL(address).pathname),
  pathToFileURL: (path: string): URL =>
    new URL(
      `file://${path.startsWith("/") ? "" : disk().image.cwd}/${path.replace(/^\//, "").split("/").map(encodeURIComponent).join("/")}`,
    ),
};

export const buffer = { Buffer: partOf("Buffer", BUFFER), atob, btoa };

/** The runner takes over each stream's `write`. */
const streamOf = (name: string): object =>
  partOf(`process.${name}`, { write: () => true, isTTY: undefined, columns: undefined });

/** The variables that the build had, whose values a page is not given. Any other is unset, as it was then. */
const secrets = new Set<string | symbol>();
const refuse = (key: string | symbol): undefined =>
  secrets.has(key) ? lack(`The value of process.env.${String(key)}`) : undefined;

type Callback = (...args: unknown[]) => void;

export const process = partOf("process", {
  argv: [],
  env: new Proxy(
    {},
    {
      get: (own, key) => Reflect.get(own, key) ?? refuse(key),
      has: (own, key) => key in own || Boolean(refuse(key)),
      ownKeys: () => lack("The whole of process.env"),
    },
  ),
  cwd: () => disk().image.cwd,
  stdout: streamOf("stdout"),
  stderr: streamOf("stderr"),
  nextTick: (call: Callback, ...args: unknown[]) => queueMicrotask(() => call(...args)),
});

/** Sets the names that Node gives to every module. */
export function installGlobals(program: Program): void {
  for (const name of program.secrets) secrets.add(name);
  Object.assign(globalThis, {
    process,
    Buffer: buffer.Buffer,
    global: globalThis,
    setImmediate: (call: Callback, ...args: unknown[]) => setTimeout(call, 0, ...args),
    clearImmediate: (id: number) => clearTimeout(id),
  });
}
