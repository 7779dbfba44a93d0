// What a page is given to make it live.
import { statSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { escapeHtml } from "../../../io/xml/escape.ts";
import { isPath } from "../../../runtime/loader/resolve.ts";
import { hasControls, type Notebook } from "../execute.ts";
import { explorableIn } from "../output-html.ts";
import { soundingsOf } from "../page/soundings.ts";

/** A cell with this tag lets a page without controls carry the notebook's files. */
const SHARE_TAG = "share-files";
/** Headings' ids have no colon, so none can take this one. */
const PACKED_ID = "curvesmith:packed";

/** These take long to load, and a page with nothing live does without them. */
const loadTools = async (): Promise<typeof import("./bundle.ts") & typeof import("./program.ts")> => ({
  ...(await import("./bundle.ts")),
  ...(await import("./program.ts")),
});

async function controlsHtml(notebook: Notebook): Promise<string> {
  const { cargoOf, pageScript, programOf } = await loadTools();
  const { program, specifiers } = await programOf(notebook);
  const script = await pageScript("start", await cargoOf(program, specifiers, notebook.file), notebook.file);
  return `<script type="module">${script}</script>\n`;
}

/** An author who adds no controls expects to share only what the page shows, so files go along only on request. */
function refuseFiles({ cells }: Notebook, files: readonly string[]): void {
  if (files.length === 0 || cells.some(({ tags }) => tags.includes(SHARE_TAG))) return;
  throw new Error(
    `The page does not carry the files that the notebook uses, such as ${basename(files[0])}. ` +
      `Its author can include them with tags=["${SHARE_TAG}"] on a cell.`,
  );
}

async function invitationHtml(notebook: Notebook): Promise<string> {
  const { file, reads } = notebook;
  refuseFiles(
    notebook,
    reads.filter((read) => statSync(read, { throwIfNoEntry: false })?.isFile()),
  );
  const { cargoOf, pageScript, programOf } = await loadTools();
  const { program, specifiers } = await programOf(notebook);
  refuseFiles(notebook, specifiers.filter(isPath));
  const built = program.cells.map(({ index }) => explorableIn(notebook.cells[index].outputs).map(soundingsOf));
  const cargo = await cargoOf(program, specifiers, file);
  const packed = gzipSync(await pageScript("explore", `${cargo}, ${JSON.stringify(built)}`, file));
  return `<script type="text/plain" id="${PACKED_ID}">${packed.toString("base64")}</script>
<script type="module">${await pageScript("invite", JSON.stringify(PACKED_ID), file)}</script>\n`;
}

/** What ends the page of a notebook that has run to its end. Only one with controls has to be able to run there. */
export async function scriptsHtml(notebook: Notebook): Promise<string> {
  if (hasControls(notebook)) return controlsHtml(notebook);
  if (notebook.cells.every(({ outputs }) => explorableIn(outputs).length === 0)) return "";
  return invitationHtml(notebook).catch(
    ({ message }: Error) => `<p class="note script">The figures cannot be explored. ${escapeHtml(message)}</p>\n`,
  );
}
