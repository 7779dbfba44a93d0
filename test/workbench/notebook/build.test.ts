import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import MarkdownIt from "markdown-it";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { isInstalled, scratchFolder } from "../../support/files.ts";
import { finished, MAIN, runFile, scratch, TSX } from "../../support/run.ts";
import { book, build, MARKUP } from "./book.ts";

const at = scratchFolder();
const read = (name) => readFileSync(at(name), "utf8");
const dom = (html) => new JSDOM(html).window.document;
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((each) => each.textContent);
const OUTPUTS = ["out.html", "out.md", "out.ipynb"];
const GOOD = [
  "# Rim <b>\nIt is $2\\pi r$ long, and costs $5 or $6.\n## Size",
  'const c = circle([0, 0], 5), [{ name }] = (await import("./data.json")).default;\nc.length()',
  "console.log(name); console.warn('w'); show(plot(c, { title: name })); [{ [name]: name, n: Math.PI, p: [1 / 3, 654321.98765] }]",
];

beforeAll(async () => {
  writeFileSync(at("data.json"), JSON.stringify([{ name: MARKUP }]));
  writeFileSync(at("book.ts"), `\ufeff${book(...GOOD).replaceAll("\n", "\r\n")}`);
  expect(await build(at(""), "book.ts", ...OUTPUTS)).toMatchObject({ status: 0, stderr: "" });
}, 120_000);

test("the page is complete, has no script if that would carry files unasked, and keeps data as text", () => {
  const page = dom(read("out.html"));
  expect(page.title).toBe("Rim <b>");
  expect(texts(page, "math")).toEqual(["2πr"]);
  expect(texts(page, "nav a[href='#size']")).toEqual(["Size"]);
  expect(texts(page, "details .hljs-keyword")).toContain("const");
  expect(texts(page, ".outputs > pre")).toEqual([String(10 * Math.PI), MARKUP, "w"]);
  expect(texts(page, "th, td")).toEqual([MARKUP, "n", "p", MARKUP, "3.14159", "[0.333333, 654321.988]"]);
  expect(texts(page, ".wide svg > title")).toEqual([MARKUP]);
  expect(texts(page, "script, img, b, [src], link:not([href^='data:'])")).toEqual([]);
  expect(texts(page, "body .note").at(-1)).toMatch(/cannot be explored.*data\.json.*share-files/);
});

test("Markdown links its figures and keeps data as text", () => {
  const page = dom(new MarkdownIt({ html: true }).render(read("out.md")));
  expect([...page.images].map(({ src }) => src)).toEqual(["out-figure-1.svg"]);
  expect(read("out-figure-1.svg")).toMatch(/^<svg/);
  expect(texts(page, "th, td").filter((text) => text === MARKUP)).toHaveLength(2);
  expect(texts(page, "pre")).toContain(`${MARKUP}\n`);
});

describe("a failing cell", () => {
  let [before, result] = [];
  const files = () => [...OUTPUTS, "out-figure-1.svg"].map(read);
  beforeAll(async () => {
    before = files();
    writeFileSync(at("bad.ts"), book("plot(line([0, 0], [1, 1]))", "show(1);\nline([0, 0], [1, NaN])", "2"));
    result = await build(at(""), "bad.ts", ...OUTPUTS, "new.html");
  }, 120_000);

  test("shows its error in place, under the outputs so far", () => {
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.ts:6") });
    const page = dom(read("new.html"));
    expect(page.querySelector("#cell-0 svg")).not.toBeNull();
    expect(texts(page, "#cell-1 .outputs > *")).toEqual(["1", expect.stringMatching(/NaN[\s\S]*bad\.ts:6/)]);
    expect(texts(page, "#cell-2 .outputs")[0]).toContain("Not run");
  });

  test("leaves the good outputs whole", () => {
    expect(files()).toEqual(before);
    expect(read("out.failed.md")).toMatch(/out\.failed-figure-1\.svg[\s\S]*bad\.ts:6/);
  });

  const python = ["/usr/bin/python3", "-c", "import nbformat"];
  test.skipIf(!isInstalled(...python))("gives a valid ipynb, as a good run does", () => {
    const script = `import json, nbformat, sys, warnings
warnings.simplefilter("error")
for name in sys.argv[1:]:
    book = json.load(open(name))
    nbformat.validate(book)
    print(*[out["output_type"] for cell in book["cells"] for out in cell.get("outputs", [])])`;
    const args = ["-c", script, at("out.ipynb"), at("out.failed.ipynb")];
    const { stdout, stderr } = spawnSync(python[0], args, { encoding: "utf8" });
    expect(stdout, stderr).toBe(
      "execute_result stream stream display_data execute_result\nexecute_result display_data error\n",
    );
  });

  test("leaves nothing behind once it is mended", async () => {
    writeFileSync(at("bad.ts"), book("1"));
    expect((await build(at(""), "bad.ts", "out.md")).status).toBe(0);
    expect(readdirSync(at("")).filter((name) => /\.svg$|failed\.md$/.test(name))).toEqual([]);
  });

  test.each([
    ["const a = 1;\nconst = 2;", /SyntaxError.*\n.*book\.ts:6/],
    ["f(1,", /SyntaxError.*\n.*book\.ts:5/],
    ["0;\nprocess.exit(0)", /cannot call process\.exit.*\n.*book\.ts:6/],
    ["await new Promise(() => {})", /never settle.*\n.*book\.ts:5/],
    ["void Promise.reject(new Error('late'))", /late\n.*book\.ts:5/],
    ['slider("r", { max: 2, value: 3 })', /from 0 to 2.*\n.*book\.ts:5/],
  ])("%j is one", async (source, message) => {
    const cwd = scratch({ "book.ts": book("6 * 7", source) });
    expect(await build(cwd, "book.ts", "out.md")).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(readFileSync(join(cwd, "out.md"), "utf8")).toContain("\n42\n");
  });
});

test("Ctrl-C stops a cell that never ends, and names it", async () => {
  const cwd = scratch({ "book.ts": book('import fs from "node:fs"', 'fs.writeFileSync("begun", ""); for (;;);') });
  const child = spawn(process.execPath, [...TSX, MAIN, "notebook", "book.ts"], { cwd });
  const result = finished(child);
  await vi.waitUntil(() => existsSync(join(cwd, "begun")), 100_000).finally(() => child.kill("SIGINT"));
  expect(await result).toMatchObject({ status: 130, stderr: expect.stringContaining("book.ts:5") });
  expect(existsSync(join(cwd, "book.html"))).toBe(false);
});

test("a session that the REPL saved builds", async () => {
  const cwd = scratch();
  const input = "const r = 1\nconst r = 2\narc(center: [0, 0], radius: r, to: 90).length()\n_ * 2\n.save book.ts\n";
  expect((await runFile(MAIN, [], { cwd, input })).status).toBe(0);
  expect(await build(cwd, "book.ts", "out.md")).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(cwd, "out.md"), "utf8")).toMatch(/3\.14159[\s\S]*6\.28318/);
});
