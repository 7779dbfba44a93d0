// Writes a notebook as a `.ts` file without running it, and keeps whatever someone wrote in a file that is replaced.
import { constants, copyFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { writeFile } from "../../../io/host.ts";
import { readDocument } from "../cells.ts";
import { isEmpty, recordOf, type StoredCell, without } from "./document.ts";
import { percentText } from "./percent.ts";
import { ATTACHED, addressIn, Pictures, relink } from "./pictures.ts";

/** The key in a cell's metadata under which an `.ipynb` notes how its copies of pictures were first addressed. */
export const COPIED_FROM = "copied_pictures";

/** Copies `file` to the first free one of `NAME.old.EXT`, `NAME.old-2.EXT`, …, and says so. */
export function keepOld(file: string): string {
  const extension = extname(file);
  for (let n = 1; ; n++) {
    const copy = `${file.slice(0, -extension.length)}.old${n > 1 ? `-${n}` : ""}${extension}`;
    if (!existsSync(copy)) copyFileSync(file, copy, constants.COPYFILE_EXCL);
    if (statSync(copy).isFile() && readFileSync(copy).equals(readFileSync(file))) {
      return `${file} held something else, which is kept as ${copy}`;
    }
  }
}

export const textAt = (file: string): string =>
  statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : "";

/** Links again to each picture that was copied into an `.ipynb` in `from`, if the same one is found from `to`. */
function withOwnPictures(cell: StoredCell, from: string, to: string): StoredCell {
  if (!(COPIED_FROM in cell.metadata)) return cell;
  const origins = recordOf(cell.metadata[COPIED_FROM]);
  const restored: string[] = [];
  const source = relink(cell.source, (address) => {
    const written = origins[address];
    if (typeof written !== "string") return undefined;
    const own = new Pictures(to).load(addressIn(written));
    if (!own || !new Pictures(from).load(address, cell.attachments)?.bytes.equals(own.bytes)) return undefined;
    restored.push(address);
    return written;
  });
  const attachments = without(cell.attachments ?? {}, ...restored.map((address) => address.replace(ATTACHED, "")));
  const metadata = without(cell.metadata, COPIED_FROM);
  return { ...cell, source, metadata, attachments: isEmpty(attachments) ? undefined : attachments };
}

/** Returns the text that it wrote. `last` is the one that it wrote before, which need not be kept. */
export function convertNotebook(file: string, out: string, last?: string): string {
  const document = readDocument(file);
  const cells = document.cells.map((cell) => withOwnPictures(cell, dirname(file), dirname(out)));
  const [text, old] = [percentText({ ...document, cells }), textAt(out)];
  const warnings = [
    ...(document.warnings ?? []),
    ...(old.trim() && old !== text && old !== last ? [keepOld(out)] : []),
  ];
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (old !== text || !existsSync(out)) writeFile(out, text);
  console.log(`wrote ${out}`);
  return text;
}
