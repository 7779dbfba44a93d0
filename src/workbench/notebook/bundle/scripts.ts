// What a page is given to make it live.
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { escapeHtml } from "../../../io/xml/escape.ts";
import { isPath } from "../../../runtime/loader/resolve.ts";
import { hasControls, type Notebook } from "../execute.ts";
import { explorableIn } from "../output-html.ts";
import { builtOf } from "../page/built.ts";
import { soundingsOf } from "../page/soundings.ts";
import { obstacleIn } from "./rehearsal.ts";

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
  const plan = await programOf(notebook);
  const [cargo, { file }] = [cargoOf(plan), notebook];
  const obstacle = plan.mayNeedNode && (await obstacleIn(await pageScript("rehearse", `${cargo}, $report`, file)));
  if (obstacle) throw new Error(obstacle.replace(/^Stopped: /, ""));
  const built = plan.program.cells
    .map(({ index }) => notebook.cells[index])
    .map(({ source, outputs }) => ({ source, ...builtOf(outputs) }));
  const script = await pageScript("start", `${cargo}, ${JSON.stringify(built)}`, file);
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
  const { file, surroundings } = notebook;
  const carried = [...(surroundings?.entries ?? [])].filter(([, entry]) => entry?.bytes || entry?.names);
  refuseFiles(
    notebook,
    carried.map(([path]) => path),
  );
  const { cargoOf, pageScript, programOf } = await loadTools();
  const plan = await programOf(notebook);
  const { program, specifiers } = plan;
  refuseFiles(notebook, specifiers.filter(isPath));
  const built = program.cells.map(({ index }) => explorableIn(notebook.cells[index].outputs).map(soundingsOf));
  const cargo = cargoOf(plan);
  const packed = gzipSync(await pageScript("explore", `${cargo}, ${JSON.stringify(built)}`, file));
  return `<script type="text/plain" id="${PACKED_ID}">${packed.toString("base64")}</script>
<script type="module">${await pageScript("invite", JSON.stringify(PACKED_ID), file)}</script>\n`;
}

/** The reason is put at the foot of the page, and each control points to it. */
const stillHtml = (reason: string): string =>
  `<style>.outputs:has(.control)::before { content: "The controls are off. The foot of the page says why."; grid-column: 1 / -1; color: var(--soft); font: 0.8rem system-ui, sans-serif; }</style>
<p class="note script" style="white-space: pre-line">${escapeHtml(reason)}</p>\n`;

/** What ends a notebook's page. One that cannot run in a browser stays as it was built, and says why. */
export async function scriptsHtml(notebook: Notebook): Promise<{ script: string; warnings: string[] }> {
  const isLive = hasControls(notebook);
  const isStill = !isLive && notebook.cells.every(({ outputs }) => explorableIn(outputs).length === 0);
  if (notebook.failure || isStill) return { script: "", warnings: [] };
  try {
    return { script: await (isLive ? controlsHtml : invitationHtml)(notebook), warnings: [] };
  } catch (error) {
    const { message } = error as Error;
    const reason = `The controls are off, and the page stays as it was built. ${message}`;
    if (isLive) return { script: stillHtml(reason), warnings: [reason] };
    return {
      script: `<p class="note script">The figures cannot be explored. ${escapeHtml(message)}</p>\n`,
      warnings: [],
    };
  }
}
