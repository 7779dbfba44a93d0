// Puts a notebook's output on disk, so that a failure never costs a good one.
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { writeFile } from "../../io/host.ts";
import { isIpynb } from "./cells.ts";
import { FAILED_MARK, type Notebook } from "./execute.ts";
import { FORMATS, type Rendered } from "./formats.ts";
import { figureName, stemOf } from "./markdown.ts";
import { keepOld, textAt } from "./stored/convert.ts";
import { tagsOf } from "./stored/document.ts";
import { parseIpynb } from "./stored/jupyter.ts";

const isFailed = (file: string): boolean =>
  Boolean(statSync(file, { throwIfNoEntry: false })?.isFile()) &&
  readFileSync(file).subarray(0, 80).includes(FAILED_MARK);

/** Removes the figures that the Markdown file now at `file` links, but for the first `kept`. */
function removeFigures(file: string, old: string, kept: number): void {
  for (let number = kept + 1; old.includes(`-figure-${number}.svg)`); number++) {
    rmSync(join(dirname(file), figureName(file, number)), { force: true });
  }
}

const oldMarkdown = (file: string): string =>
  extname(file).toLowerCase() === ".md" && existsSync(file) ? readFileSync(file, "utf8") : "";

/** Whether `file` has cells that `text` would cost. We begin an `.ipynb` with its metadata, and Jupyter with its cells. */
function isEditedInJupyter(file: string, text: string): boolean {
  const old = isIpynb(file) ? textAt(file) : "";
  if (!old.trim() || /^\{\r?\n "metadata"/.test(old)) return false;
  const content = (json: string): string =>
    JSON.stringify(parseIpynb(json, file).cells.map(({ kind, source, metadata }) => [kind, source, tagsOf(metadata)]));
  try {
    return content(old) !== content(text);
  } catch {
    return true;
  }
}

/** Writes to `out`, or to `NAME.failed.EXT` if the notebook failed and `out` holds something else. */
export async function writeNotebook(notebook: Notebook, out: string): Promise<Rendered & { file: string }> {
  const aside = join(dirname(out), `${stemOf(out)}.failed${extname(out)}`);
  const file = notebook.failure && existsSync(out) && !isFailed(out) ? aside : out;
  const isInput = resolve(aside) === notebook.file;
  if (file === aside && isInput) throw new Error(`Cannot write ${aside}: it is the input; rename it first.`);
  const rendered = await FORMATS[extname(out).toLowerCase()](notebook, file);
  const warnings = [...(rendered.warnings ?? []), ...(isEditedInJupyter(file, rendered.text) ? [keepOld(file)] : [])];
  const old = oldMarkdown(file);
  for (const [name, text] of rendered.files ?? []) writeFile(join(dirname(file), name), text);
  writeFile(file, rendered.text);
  let figures = 0;
  while (rendered.files?.has(figureName(file, figures + 1))) figures++;
  removeFigures(file, old, figures);
  if (file !== aside && !isInput && isFailed(aside)) {
    removeFigures(aside, oldMarkdown(aside), 0);
    rmSync(aside);
  }
  return { ...rendered, warnings, file };
}
