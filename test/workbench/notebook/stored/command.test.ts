import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { JSDOM } from "jsdom";
import MarkdownIt from "markdown-it";
import { beforeAll, expect, test } from "vitest";
import { convertNotebook } from "../../../../src/workbench/notebook/stored/convert.ts";
import { isInstalled, scratchFolder } from "../../../support/files.ts";
import { build } from "../book.ts";

const at = scratchFolder();
const read = (name) => readFileSync(at(name), "utf8");
const imagesIn = (html) => [...new JSDOM(html).window.document.images].map((image) => image.getAttribute("src"));
const code = (source, metadata = {}) => ({ cell_type: "code", source, metadata, outputs: [], execution_count: null });
const notebook = (...cells) => JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 });

const PICTURES = { "a b.png": "one", "100%.png": "two", "c(1).svg": "<svg/>" };
const PROSE = `![a](a%20b.png) ![b](<a b.png> "title") ![c][Ref] <img width=30 src='100%.png'> ![d](c(1).svg)
![pasted](attachment:image.png) \`![e](a%20b.png)\` [link](a%20b.png)

\`\`\`
![f](nowhere.png) <img src="a b.png">
\`\`\`

![g](missing.png)

[ref]: 100%25.png`;
const SHOWN = ["one", "one", "two", "two", "<svg/>", "pasted"];
const attachments = { "image.png": { "image/png": btoa("pasted") } };
let result;

beforeAll(async () => {
  mkdirSync(at("out"));
  for (const [name, text] of Object.entries(PICTURES)) writeFileSync(at(name), text);
  const cells = [
    { cell_type: "markdown", source: PROSE, metadata: {}, attachments },
    code(""),
    code("\nconst f = () => {\n  throw new Error('meant');\n};"),
    code("show(1);\nf()", { tags: ["raises-exception"] }),
    code("6 * 7"),
  ];
  writeFileSync(at("a.ipynb"), `\ufeff${notebook(...cells)}`);
  writeFileSync(at("out/a.ipynb"), notebook(code("edited in Jupyter")));
  result = await build(at(""), "a.ipynb", "a.ts", "out/a.html", "out/a.md", "out/a.ipynb");
}, 120_000);

test("a cell tagged raises-exception shows its error by cell and line, and the rest runs", () => {
  expect(result.status, result.stderr).toBe(0);
  expect(read("out/a.md")).toMatch(
    /Error: meant\n {2}a\.ipynb:cell 3:3: throw.*\n {2}a\.ipynb:cell 4:2: f\(\)[\s\S]*\n42\n/,
  );
  const { cells, metadata } = JSON.parse(read("out/a.ipynb"));
  expect(cells.map((cell) => cell.execution_count)).toEqual([undefined, null, 1, 2, 3]);
  expect(cells[3].outputs.map((output) => output.output_type)).toEqual(["display_data", "error"]);
  expect(cells[4].outputs).toMatchObject([{ output_type: "execute_result", execution_count: 3 }]);
  expect(Object.keys(metadata)).toEqual(["kernelspec", "language_info"]);
});

test("pictures show in every output in another folder, and a missing one warns", () => {
  expect(result.stderr.match(/the picture.*/g)).toEqual(["the picture missing.png is left out: there is no such file"]);
  const { source, attachments } = JSON.parse(read("out/a.ipynb")).cells[0];
  const contentOf = (src) => {
    if (src.startsWith("data:")) return atob(src.split(",")[1]);
    return src.startsWith("attachment:") ? atob(attachments[src.slice(11)]["image/png"]) : read(`out/${src}`);
  };
  const texts = [read("out/a.md"), source.join("")];
  for (const html of [read("out/a.html"), ...texts.map((text) => new MarkdownIt({ html: true }).render(text))]) {
    expect(imagesIn(html).slice(0, -1).map(contentOf)).toEqual(SHOWN);
  }
  for (const text of texts) {
    expect(text).toContain('`![e](a%20b.png)` [link](a%20b.png)\n\n```\n![f](nowhere.png) <img src="a b.png">');
  }
});

test("copied pictures are links again when the notebook is converted back", () => {
  convertNotebook(at("out/a.ipynb"), at("back.ts"));
  expect(read("back.ts").replace(/^\/\/ ---\n.*\/\/ ---\n\n/s, "")).toBe(read("a.ts"));
});

const python = ["/usr/bin/python3", "-c", "import nbformat"];
test.skipIf(!isInstalled(...python))("the ipynb is valid", () => {
  const script = "import json, nbformat, sys; nbformat.validate(json.load(open(sys.argv[1]))); print('valid')";
  const { stdout, stderr } = spawnSync(python[0], ["-c", script, at("out/a.ipynb")], { encoding: "utf8" });
  expect(stdout, stderr).toBe("valid\n");
});

test("what was edited in Jupyter is kept when its file is replaced", () => {
  expect(result.stderr).toContain("kept as out/a.old.ipynb");
  expect(read("out/a.old.ipynb")).toContain("edited in Jupyter");
});

test("converting runs nothing, and keeps every different file that it replaces", async () => {
  writeFileSync(at("b.ipynb"), notebook(code("for (;;);"), code("const = `")));
  writeFileSync(at("b.ts"), "mine");
  expect(await build(at(""), "b.ipynb", "b.ts")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("b.old.ts"),
  });
  expect(read("b.ts")).toContain("// %%\nfor (;;);\n");
  convertNotebook(at("b.ipynb"), at("b.ts"));
  expect(existsSync(at("b.old-2.ts"))).toBe(false);
  writeFileSync(at("b.ts"), "mine again");
  convertNotebook(at("b.ipynb"), at("b.ts"));
  expect([read("b.old.ts"), read("b.old-2.ts")]).toEqual(["mine", "mine again"]);
});

test("the input is neither replaced nor cleared away as a failed run", async () => {
  expect((await build(at(""), "a.ipynb", "./a.ipynb")).stderr).toContain("it is the input");
  const failed = { metadata: { "curvesmith-cell-failed": true }, nbformat: 4, cells: [code("1")] };
  writeFileSync(at("c.failed.ipynb"), JSON.stringify(failed));
  expect((await build(at(""), "c.failed.ipynb", "c.ipynb")).status).toBe(0);
  expect(existsSync(at("c.failed.ipynb"))).toBe(true);
  expect(read("c.ipynb")).not.toContain("failed");
});
