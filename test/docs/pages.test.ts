import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { FROM_SOURCE, ROOT, runFile, scratch } from "../support/run.ts";
import { faultOf } from "./results.ts";

const RUN_PAGE = join(ROOT, "test/docs/run-page.ts");
const list = (folder: string, extension: string) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);
const prose = (file: string) => readFileSync(file, "utf8").replace(/^ *```[\s\S]*?^ *```/gm, "");

/** The anchors that a page's headings get when it is rendered. */
function anchors(file: string) {
  return [...prose(file).matchAll(/^#+ +(.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(["README.md", ...list("docs", ".md")])("%s", (page) => {
  const file = join(ROOT, page);

  test("its code runs, and gives the results in its comments", async () => {
    const { status, stderr } = await runFile(RUN_PAGE, [file]);
    expect(status, stderr).toBe(0);
  });

  test("its links and images exist", () => {
    const links = prose(file)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/(?:\]\(|\b(?:src|href)=")([^)"\s]+)/g);
    const broken = [...links]
      .map(([, link]) => link)
      .filter((link) => {
        if (/^[a-z]+:/.test(link)) return false;
        const [path, anchor] = decodeURI(link).split("#");
        const target = path ? join(dirname(file), path) : file;
        return !existsSync(target) || (anchor && target.endsWith(".md") && !anchors(target).includes(anchor));
      });
    expect(broken).toEqual([]);
  });
});

test("every example saves its figure, and is in the gallery", async () => {
  const examples = list("examples", ".ts");
  // One process runs them all, since loading the libraries takes longer than any example.
  const imports = examples.map((example) => `await import(${JSON.stringify(pathToFileURL(join(ROOT, example)))});`);
  const cwd = scratch({ "all.mts": imports.join("\n") });
  const { status, stderr } = await runFile(join(cwd, "all.mts"), [], { cwd, env: FROM_SOURCE });
  expect(status, stderr).toBe(0);
  const gallery = readFileSync(join(ROOT, "docs/gallery.md"), "utf8");
  for (const example of examples) {
    expect(readFileSync(join(cwd, `${basename(example, ".ts")}.svg`), "utf8")).toMatch(/^<svg/);
    expect(gallery).toContain(`(../${example})`);
  }
});

test("a failing block is caught, at its line of the page", async () => {
  const cwd = scratch({ "page.md": "# Page\n\n```ts\nconst a = 0;\n```\n\n```ts\na;\nline([a, NaN], [1, 1]);\n```\n" });
  const { status, stderr } = await runFile(RUN_PAGE, ["page.md"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain("page.md:9");
});

test.each([
  ["a wrong result", "a + 1; // 4", "The page says 4, but the value is 3"],
  ["a result in other words", "a + 1; // roughly three", "Cannot read as a result"],
  ["a result in a block comment", "a + 1; /* 4 */", "The page says 4"],
  ["a result after a declaration", "const b = a; // 2", "No expression"],
  ["a result on a line of its own", "// 2\na;", "No expression"],
  ["a remark with no code below it", "// That gives 3.", "No expression"],
])("%s is caught, at its line of the page", async (_, code, message) => {
  const cwd = scratch({ "page.md": `# Page\n\n\`\`\`ts\nconst a = 2;\na; // 2\n${code}\n\`\`\`\n` });
  const { status, stderr } = await runFile(RUN_PAGE, ["page.md"], { cwd });
  expect(stderr).toContain(message);
  expect(stderr).toContain("page.md:6");
  expect(status).toBe(1);
});

test.each<[string, unknown, unknown]>([
  ["12: a remark", 12, 12.000001],
  ["89.2699…", 89.26999, 89.27],
  ["at most 1e-8", 1e-8, Number.NaN],
  ["24 + 2π", 24 + 2 * Math.PI, 30.2832],
  ["3.14… = π", Math.PI, 3.149],
  ["Infinity", Infinity, 1e300],
  ['"a = b"', "a = b", "a"],
  ["false", false, 0],
  ["[4, 2, 0]", [4, 2, 0], [4, 2, 0, 0]],
  ["[{ t: 0.5, u }, …]", [{ t: 0.5, u: 0 }, {}], [{ t: 0.5 }, {}]],
])("the result %s admits one value and refuses another", (result, right, wrong) => {
  expect(faultOf(result, right)).toBeUndefined();
  expect(faultOf(result, wrong)).toMatch(/^The page says/);
});

test("a number cannot hide in a remark", () => {
  expect(faultOf("12: which is 3 × 5", 12)).toMatch(/^Cannot read/);
});
