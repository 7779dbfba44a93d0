import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { FROM_SOURCE, ROOT, runFile, scratch } from "../support/run.ts";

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

  test("its code runs", async () => {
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
