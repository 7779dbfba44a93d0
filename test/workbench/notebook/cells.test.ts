import { expect, test } from "vitest";
import { parseCells } from "../../../src/workbench/notebook/cells.ts";

const outline = (text) => parseCells(text).map(({ kind, line, source }) => [kind, line, source]);

test.each(["\n", "\r\n"])("cells keep their lines, with %j", (end) => {
  const text = "const a = 1;\n// %% [markdown]\n// # A\n//\n//     b\n\n// %%\n\n//%%\n\na\n// %% [raw]\n// r\n";
  expect(outline(text.replaceAll("\n", end))).toEqual([
    ["code", 1, "const a = 1;"],
    ["markdown", 3, "# A\n\n    b"],
    ["code", 11, "a"],
    ["raw", 13, "r"],
  ]);
});

test("a #! line and jupytext's header are left out", () => {
  const text = "#!/usr/bin/env tsx\n// ---\n// jupyter:\n//   x: 1\n// ---\n\n// %%\n1";
  expect(outline(text)).toEqual([["code", 8, "1"]]);
  expect(outline("")).toEqual([]);
});

test("titles and tags", () => {
  const text = `// %% The rim tags=["hide-input", 'b']\n1\n// %%% Notes [md]\n// a\n// %% tags=[]\n2\n// %%x\n3`;
  expect(parseCells(text)).toEqual([
    { kind: "code", line: 2, number: 1, source: "1", title: "The rim", tags: ["hide-input", "b"] },
    { kind: "markdown", line: 4, number: 2, source: "a", title: "Notes", tags: [] },
    { kind: "code", line: 6, number: 3, source: "2\n// %%x\n3", tags: [] },
  ]);
});

test("code that follows prose is a cell, since Node would run it", () => {
  expect(outline("// %% [markdown]\n// a\nb();")).toEqual([
    ["markdown", 2, "a"],
    ["code", 3, "b();"],
  ]);
});

test.each(["const s: string = `a\n// %%\nb`;", "/*\n// %% [markdown]\n*/ 1", "/`/.test('`'); // `", "const s = `open"])(
  "%j is one cell",
  (source) => {
    expect(parseCells(`// %%\n${source}\n// %%\n2`).map((cell) => cell.source)).toEqual([source, "2"]);
  },
);
