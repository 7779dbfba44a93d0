// Everything in version-1/ was written by the release of that format version, and is never written again.
// values.json holds what that release read from each file.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { load, loadPoints } from "../../src/index.ts";
import { History } from "../../src/workbench/repl/history.ts";
import { MAIN, runFile, scratch } from "../support/run.ts";
import { describeShape } from "./describe.ts";

const FOLDER = fileURLToPath(new URL("version-1", import.meta.url));
const stored = (name) => join(FOLDER, name);
const values = JSON.parse(readFileSync(stored("values.json"), "utf8"));

/** A later release may say more of a shape, and may round otherwise. */
function toRounding(value) {
  if (typeof value === "number") return expect.closeTo(value, 11);
  if (Array.isArray(value)) return value.map(toRounding);
  // JSON holds the undefined that a point set gives between its points as null.
  if (value === null || typeof value !== "object") return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, toRounding(each)]));
}

test.each(["shapes.igs", "shapes.imjs", "shapes.dxf", "shapes.svg"])("%s opens with the same values", (name) => {
  expect(values[name].members.length).toBeGreaterThan(15);
  expect(describeShape(load(stored(name)))).toMatchObject(toRounding(values[name]));
});

test.each(["points.csv", "curves.csv"])("%s gives the same points", (name) => {
  expect(loadPoints(stored(name))).toEqual(values[name]);
});

const RESULTS = ["12", "[ 1.5, 2, 0 ]", (4 * Math.PI).toFixed(12), "inch", "9"];

function copy() {
  const cwd = scratch();
  cpSync(FOLDER, cwd, { recursive: true });
  return cwd;
}

test("a saved session runs as a notebook, with its results, its slider and its figure", async () => {
  const cwd = copy();
  const { status, stderr } = await runFile(MAIN, ["notebook", "notebook.ts", "-o", "a.md", "-o", "a.html"], { cwd });
  expect(status, stderr).toBe(0);
  const printed = readFileSync(join(cwd, "a.md"), "utf8").matchAll(/```text\n(.*)\n```/g);
  expect(Array.from(printed, ([, text]) => text)).toEqual(RESULTS);
  const page = readFileSync(join(cwd, "a.html"), "utf8");
  expect(page).toMatch(/radius ρ.*<input[^>]*type="range"/s);
  expect(page).toContain("<title>Größe &#60;1&#62;</title>");
});

test("a saved session loads into the REPL", async () => {
  const { status, stdout, stderr } = await runFile(MAIN, ["-e", ".load notebook.ts"], { cwd: copy() });
  expect(status, stderr).toBe(0);
  expect(stdout.split("\n").slice(0, RESULTS.length)).toEqual(RESULTS);
});

test("the history is recalled whole, and a new line is added to it", () => {
  const file = join(copy(), "history");
  new History(file).add("1 + 1");
  const lines = new History(file).read();
  expect(lines).toHaveLength(14);
  expect(lines.slice(0, 3)).toEqual(["1 + 1", ".save notebook.ts", 'plot(p, title: "Größe <1>")']);
  expect(lines.slice(1).reverse()).toEqual(readFileSync(stored("history"), "utf8").trimEnd().split("\n"));
});
