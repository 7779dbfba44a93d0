import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KERNELSPEC } from "../../../../src/workbench/jupyter/identity.ts";
import { parseCells } from "../../../../src/workbench/notebook/cells.ts";
import { toIpynb } from "../../../../src/workbench/notebook/ipynb.ts";
import { parseIpynb } from "../../../../src/workbench/notebook/stored/jupyter.ts";
import { parsePercent, percentText } from "../../../../src/workbench/notebook/stored/percent.ts";
import { ROOT } from "../../../support/run.ts";

const ipynbOf = (text) =>
  toIpynb({ file: "/a.ts", document: parsePercent(text), cells: [], reads: [] }, "/a.ipynb").text;
const tsOf = (json) => percentText(parseIpynb(json, "a.ipynb"));
const content = ({ cells }) =>
  cells.map(({ cell_type, source, metadata, attachments }) => ({
    cell_type,
    source: [source].flat().join(""),
    metadata,
    attachments,
  }));

const RICH = `#!/usr/bin/env tsx
// ---
// title: Rims
// jupyter:
//   authors:
//   - name: 'no'
//   kernelspec:
//     display_name: Deno
//     language: typescript
//     name: deno
// ---

// %% Notes [markdown] slideshow={"slide_type": "slide"}
// # Größe
//
//     indented

// %%% Set-up tags=["hide-input", "raises-exception"] editable=false
const s = \`
text\`;

// %%

// %% title="r = {1}"
1
// %% [raw] format="text/latex"
// \\newpage
`;

test("a .ts file comes back letter for letter", () => {
  const lessons = readdirSync(join(ROOT, "notebooks")).filter((name) => name.endsWith(".ts"));
  const files = ["test/released/version-1/notebook.ts", ...lessons.map((name) => `notebooks/${name}`)];
  const odd = "#!/bin/tsx\n// %% Case a=b\n`\n// %%\n// \\%%\n`\n\n\n// %% [markdown]\n// \\%% a\n";
  for (const text of [RICH, odd, "", ...files.map((file) => readFileSync(join(ROOT, file), "utf8"))]) {
    expect(tsOf(ipynbOf(text))).toBe(text);
  }
});

test("the header's kernel is named, or else ours", () => {
  const kernelOf = (text) => JSON.parse(ipynbOf(text)).metadata.kernelspec;
  expect(kernelOf(RICH)).toEqual({ display_name: "Deno", language: "typescript", name: "deno" });
  expect(kernelOf("1")).toEqual({ display_name: "Curvesmith", language: "typescript", name: "curvesmith" });
});

test("an ipynb that names no kernel, as the first release wrote them, is read", () => {
  const language_info = { name: "typescript", file_extension: ".ts", mimetype: "text/x.typescript" };
  const cells = [{ cell_type: "code", id: "cell-0", metadata: { title: "Sum" }, source: ["1 +\n", "1"], outputs: [] }];
  expect(tsOf(JSON.stringify({ metadata: { language_info }, nbformat: 4, cells }))).toBe("// %% Sum\n1 +\n1\n");
});

test("a header that is not YAML warns, and is kept", () => {
  const text = "// ---\n// jupyter:\n//   a: [\n// ---\n\n// %%\n1\n";
  expect(parsePercent(text).warnings).toEqual([expect.stringContaining("not YAML")]);
  expect(parseCells(text).map(({ source }) => source)).toEqual(["1"]);
  expect(tsOf(ipynbOf(text))).toContain("//   a: [\n");
});

test("any Jupyter notebook comes back with the same cells and metadata", () => {
  const pieces = [
    "\n",
    "\n",
    "\n",
    " ",
    "a",
    "// %%",
    "%%",
    "//",
    "\\",
    "`",
    "${",
    "}",
    "/*",
    "*/",
    '"',
    "'",
    "---",
    "#!",
    "[markdown]",
    "k=1",
    "{",
    "\u2028",
    "é",
    "\t",
    "jupyter:",
    "no",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(""));
  const value = fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null), fc.array(text), fc.record({ a: text }));
  const extra = fc.dictionary(fc.oneof(fc.constantFrom("x", "a.b", "cell_depth"), text), value, { maxKeys: 2 });
  const known = fc.record({ title: text, tags: fc.subarray(["a b", "]", '"']) }, { requiredKeys: [] });
  const cell = fc
    .tuple(fc.constantFrom("code", "markdown", "raw"), text, known, extra, fc.boolean())
    .map(([cell_type, source, some, more, hasPicture]) => ({
      cell_type,
      source,
      metadata: { ...some, ...more },
      ...(hasPicture && cell_type !== "code" && { attachments: { "a b.png": { "image/png": "AA==" } } }),
    }));
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 5 }), extra, (cells, more) => {
      const json = JSON.stringify({ nbformat: 4, cells, metadata: { ...more, kernelspec: KERNELSPEC } });
      const [before, after] = [JSON.parse(json), JSON.parse(ipynbOf(tsOf(json)))];
      expect(content(after)).toEqual(content(before));
      expect(after.metadata).toEqual({ ...before.metadata, language_info: expect.anything() });
    }),
    { seed: 16, numRuns: 300 },
  );
});

test.each([
  ["", /it is empty/],
  ['{\n"cells": [],\n}', /JSON is broken at line 3/],
  ["[]", /no list of cells/],
  ["<!doctype html>", /web page/],
  ['{"nbformat": 3, "worksheets": []}', /nbformat 3.*save it in Jupyter/],
  [
    '{"cells": [], "metadata": {"kernelspec": {"name": "python3", "language": "python"}}}',
    /for python, not TypeScript/,
  ],
  ['{"cells": [], "metadata": {"language_info": {"name": "R"}}}', /for R, not TypeScript/],
  ['{"cells": [{"cell_type": "code", "source": 1}]}', /Cell 1 of a.ipynb has no text/],
  ['{"cells": [{"cell_type": "heading", "source": ""}]}', /Cell 1 of a.ipynb.*"heading"/],
])("%j is refused", (json, message) => expect(() => parseIpynb(json, "a.ipynb")).toThrow(message));

// Debian has no jupytext, so this runs only where JUPYTEXT names the program.
const { JUPYTEXT } = process.env;
describe.skipIf(!JUPYTEXT)("jupytext", () => {
  const jupytext = (input, from, to) =>
    spawnSync(JUPYTEXT, ["--from", from, "--to", to, "-o", "-"], { input, encoding: "utf8" }).stdout;

  test("reads the same cells from a .ts file, and we read the same from its files", () => {
    const [ours, theirs] = [ipynbOf(RICH), jupytext(RICH, "ts", "ipynb")];
    expect(content(JSON.parse(theirs))).toEqual(content(JSON.parse(ours)));
    expect(JSON.parse(theirs).metadata).toMatchObject({ authors: [{ name: "no" }], kernelspec: { name: "deno" } });
    expect(content(JSON.parse(ipynbOf(tsOf(theirs))))).toEqual(content(JSON.parse(ours)));
    const plain = ipynbOf(RICH.replace(' title="r = {1}"', ""));
    expect(content(JSON.parse(ipynbOf(jupytext(plain, "ipynb", "ts:percent"))))).toEqual(content(JSON.parse(plain)));
  });
});
