// The only file of io/ that knows Node: whole files in, whole files out, and a library loaded on first use.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type Geodesy from "geographiclib-geodesic";
import { refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { listeners } from "../base/listeners.ts";

let geodesy: typeof Geodesy | undefined;

export function loadGeodesy(): typeof Geodesy {
  geodesy ??= createRequire(import.meta.url)("geographiclib-geodesic") as typeof Geodesy;
  return geodesy;
}

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program is using it",
  EISDIR: "it is a folder; give the name of a file",
  ELOOP: "its links form a cycle",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EROFS: "the disk is read-only",
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

function failure(verb: string, file: string, error: unknown, missing: string): CurveError {
  const cause = codeOf(error) === "ENOENT" ? missing : (CAUSES[codeOf(error)] ?? (error as Error).message);
  return new CurveError(`cannot ${verb} ${file}: ${cause}`);
}

function checkName(file: unknown): void {
  if (typeof file !== "string" || file === "" || file.includes("\0")) {
    refuse("file", file, 'give the name of a file, such as "points.csv"');
  }
}

/** Reads to the end, since a pipe does not know its size. */
function readAll(fd: number): Uint8Array {
  const tooLarge = new Error(`it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  const { size } = fs.fstatSync(fd);
  if (size > LIMITS.fileBytes) throw tooLarge;
  let buffer = new Uint8Array(size + 4096);
  for (let length = 0; length <= LIMITS.fileBytes; ) {
    if (length === buffer.length) {
      const larger = new Uint8Array(Math.min(2 * length, LIMITS.fileBytes + 1));
      larger.set(buffer);
      buffer = larger;
    }
    const count = fs.readSync(fd, buffer, length, buffer.length - length, null);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  throw tooLarge;
}

/** The whole of a file, up to the size limit. */
export function readBytes(file: string): Uint8Array {
  checkName(file);
  const found = listeners.read?.(file) ?? file;
  let fd: number | undefined;
  try {
    fd = fs.openSync(found, "r");
    return readAll(fd);
  } catch (error) {
    const where = resolve(file) === file ? "" : ` in ${process.cwd()}`;
    throw failure("read", file, error, `there is no such file${where}`);
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** Where a name leads after all its links, even if nothing is there yet. */
function followLinks(file: string): string {
  let target = file;
  for (let hops = 0; hops < LIMITS.nesting; hops++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

function replace(target: string, data: string | Uint8Array, mode: number | undefined): void {
  const draft = join(dirname(target), `.curvesmith-${randomBytes(6).toString("hex")}.tmp`);
  const fd = fs.openSync(draft, "wx", mode);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(fd, mode);
      fs.writeFileSync(fd, data);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Replaces a file in one step, so that a failure leaves the old one whole. Follows links and keeps the mode. */
export function writeFile(file: string, data: string | Uint8Array): void {
  checkName(file);
  listeners.write?.(file);
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A rename needs only the folder's permission, and would replace a file that is marked read-only.
    if (old) fs.accessSync(file, fs.constants.W_OK);
    // A pipe or a device must be written to, not replaced.
    if (old && !old.isFile()) fs.writeFileSync(file, data);
    else replace(followLinks(file), data, old && old.mode & 0o777);
  } catch (error) {
    throw failure("write", file, error, "its folder does not exist; create that first");
  }
}
