// A notebook in Jupyter's format 4.5, with its outputs.

import { dirname } from "node:path";
import { bundleOf, errorFields } from "../../runtime/outputs/mime.ts";
import type { Output } from "../../runtime/outputs/outputs.ts";
import { KERNELSPEC, LANGUAGE_INFO } from "../jupyter/identity.ts";
import type { Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";
import { COPIED_FROM } from "./stored/convert.ts";
import { FAILED_MARK, isEmpty, type Metadata, recordOf, type StoredCell, tagsOf } from "./stored/document.ts";
import { ATTACHED, Pictures, relink, staysValid } from "./stored/pictures.ts";

/** The kinds of attachment that every Jupyter front end shows. */
const ATTACHABLE = /^image\/(png|jpeg|gif)$/;
const CELL_ID = /^[\w-]{1,64}$/;

const linesOf = (text: string): string[] => (text ? text.split(/(?<=\n)/) : []);

/** `count` is given with the value in which a cell ended. */
function outputJson(output: Output, count?: number): object {
  if (output.type === "error") return { output_type: "error", ...errorFields(output.text) };
  if (output.type === "stdout" || output.type === "stderr") {
    return { output_type: "stream", name: output.type, text: linesOf(output.text) };
  }
  const { data, metadata } = bundleOf(output);
  const lines = Object.entries(data).map(([type, text]) => [type, type === "image/png" ? text : linesOf(String(text))]);
  const type = count ? { output_type: "execute_result", execution_count: count } : { output_type: "display_data" };
  return { ...type, data: Object.fromEntries(lines), metadata };
}

/** Prose with a copy of each picture that could not be reached from `to`: attached, or else among `files`. */
function withPictures(
  cell: StoredCell,
  pictures: Pictures,
  from: string,
  to: string,
  files: Map<string, Uint8Array>,
): StoredCell {
  const [attachments, origins]: Metadata[] = [{ ...cell.attachments }, {}];
  const source = relink(cell.source, (address, written) => {
    const picture = pictures.load(address, cell.attachments);
    if (!picture || address.startsWith(ATTACHED) || staysValid(address, from, to)) return undefined;
    const { type, bytes } = picture;
    const copy = (name: string): string => (ATTACHABLE.test(type) ? ATTACHED + name : name);
    // Each way of writing an address has a copy of its own, so that it can be put back as it was.
    let { name } = picture;
    while ((origins[copy(name)] ?? written) !== written) name = `_${name}`;
    if (ATTACHABLE.test(type)) attachments[name] = { [type]: bytes.toString("base64") };
    else files.set(name, bytes);
    origins[copy(name)] = written;
    return copy(name);
  });
  if (isEmpty(origins)) return cell;
  const metadata = { ...cell.metadata, [COPIED_FROM]: { ...recordOf(cell.metadata[COPIED_FROM]), ...origins } };
  return { ...cell, source, metadata, attachments: isEmpty(attachments) ? undefined : attachments };
}

/** Jupyter allows no tag twice, and none that is empty or has a comma. */
function withValidTags(metadata: Metadata, warnings: string[]): Metadata {
  if (!("tags" in metadata)) return metadata;
  const tags = [...new Set(tagsOf(metadata))].filter((tag) => {
    const isValid = /^[^,]+$/.test(tag);
    if (!isValid) warnings.push(`the tag "${tag}" is left out: Jupyter allows none that is empty or has a comma`);
    return isValid;
  });
  return { ...metadata, tags };
}

function kernelspecOf({ kernelspec }: Metadata): Metadata {
  const { name = KERNELSPEC.name, ...rest } = recordOf(kernelspec);
  return { ...(name === KERNELSPEC.name ? KERNELSPEC : { display_name: String(name) }), ...rest, name: String(name) };
}

export function toIpynb({ file, document, cells: executed, failure }: Notebook, out: string): Rendered {
  if (!document) throw new Error("Only a notebook that was read from a file can be written for Jupyter.");
  const [pictures, files, ids] = [new Pictures(dirname(file)), new Map<string, Uint8Array>(), new Set<string>()];
  const runs = new Map(executed.map((cell) => [cell.number, cell]));
  let count = 0;
  const cells = document.cells.map((stored, i) => {
    const cell =
      stored.kind === "markdown" ? withPictures(stored, pictures, dirname(file), dirname(out), files) : stored;
    let id = cell.id && CELL_ID.test(cell.id) ? cell.id : `cell-${i}`;
    for (let n = 1; ids.has(id); n++) id = `cell-${i}-${n}`;
    ids.add(id);
    const { outputs, results } = runs.get(i + 1) ?? {};
    return {
      cell_type: cell.kind,
      id,
      metadata: withValidTags(cell.metadata, pictures.warnings),
      source: linesOf(cell.source),
      attachments: cell.attachments,
      ...(cell.kind === "code" && {
        execution_count: outputs ? ++count : null,
        outputs: outputs?.map((output) => outputJson(output, results?.includes(output) ? count : undefined)) ?? [],
      }),
    };
  });
  const metadata = {
    ...(failure && { [FAILED_MARK]: true }),
    ...document.metadata,
    kernelspec: kernelspecOf(document.metadata),
    language_info: document.metadata.language_info ?? LANGUAGE_INFO,
  };
  const text = `${JSON.stringify({ metadata, nbformat: 4, nbformat_minor: 5, cells }, null, 1)}\n`;
  return { text, files, warnings: pictures.warnings, reads: pictures.reads };
}
