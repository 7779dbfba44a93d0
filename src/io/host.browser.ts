// host.ts for a browser, where the only files are those that a notebook's page carries.
import { CurveError } from "../base/error.ts";

/** The files of the page, by their path from the notebook's folder. */
export const pageFiles = new Map<string, Uint8Array>();

const namesOf = (path: string): string[] =>
  path
    .split(/[\\/]/)
    .filter((name) => !/^\.{0,2}$/.test(name))
    .reverse();

/** The file whose path ends most like `file`, which may start from any folder of the machine that made the page. */
export function findFile(file: string): Uint8Array | undefined {
  const wanted = namesOf(String(file));
  const ranked = [...pageFiles].flatMap(([path, bytes]) => {
    const names = namesOf(path);
    const shared = Math.min(names.length, wanted.length);
    const isMatch = shared > 0 && names.slice(0, shared).every((name, i) => name === wanted[i]);
    return isMatch ? [{ bytes, shared, length: names.length }] : [];
  });
  return ranked.sort((a, b) => b.shared - a.shared || a.length - b.length)[0]?.bytes;
}

export function readBytes(file: string): Uint8Array {
  const bytes = findFile(file);
  if (bytes) return bytes;
  const held = pageFiles.size > 0 ? "only the files that were read when it was built" : "no files; give text to parse";
  throw new CurveError(`cannot read ${file}: this page holds ${held}`);
}

/** Set by a notebook's page, whose files were written when it was built. */
export const page = { ignoresWrites: false };

export function writeFile(file: string, _data: string | Uint8Array): void {
  if (!page.ignoresWrites)
    throw new CurveError(`cannot write ${file} in a browser; use serialize() or a figure's svg()`);
}
