import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { FROM_SOURCE, ROOT, runFile, scratch } from "../../support/run.ts";
import { HAS_JUPYTER, runPython } from "../jupyter/python.ts";
import { build } from "./book.ts";

const FOLDER = join(ROOT, "notebooks");
const LESSONS = readdirSync(FOLDER).filter((name) => name.endsWith(".ts"));

test.each(LESSONS)("%s builds, with formulas, figures and sliders, and gives the same in Jupyter", async (name) => {
  const cwd = scratch();
  expect(await build(cwd, join(FOLDER, name), "page.html", "book.ipynb")).toMatchObject({ status: 0, stderr: "" });
  const [body] = readFileSync(join(cwd, "page.html"), "utf8").split("</main>");
  for (const part of ["<h1", "<math", "<svg", 'type="range"']) expect(body.includes(part), part).toBe(true);
  if (!HAS_JUPYTER) return;
  const { status, stdout, stderr } = await runPython("replay.py", ["book.ipynb"], cwd);
  expect(status, stderr).toBe(0);
  expect(Number(stdout), "figures").toBeGreaterThan(1);
});

test("the lessons run as plain modules", async () => {
  const imports = LESSONS.map((name) => `await import(${JSON.stringify(pathToFileURL(join(FOLDER, name)))});`);
  const cwd = scratch({ "all.mjs": imports.join("\n") });
  expect(await runFile(join(cwd, "all.mjs"), [], { cwd, env: FROM_SOURCE })).toMatchObject({ status: 0, stderr: "" });
}, 300_000);
