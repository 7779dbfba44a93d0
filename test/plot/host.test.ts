import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { usesSynchronousHooks } from "../../src/runtime/loader/hooks.ts";
import { MAIN, ROOT, runFile } from "../support/run.ts";

test("we ask for the versions of Node that jsdom, our most demanding dependency, asks for", () => {
  const { engines } = JSON.parse(readFileSync(join(ROOT, "node_modules/jsdom/package.json"), "utf8"));
  expect(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).engines.node).toBe(engines.node);
});

test("a Node that cannot require an ES module still computes, and says why it cannot draw", async () => {
  const env = { NODE_OPTIONS: "--no-experimental-require-module" };
  const input = "line([0, 0], [3, 4]).length()\nline([0, 0], [3, 4]).plot().svg()\n";
  const { stdout, stderr } = await runFile(MAIN, [], { input, env });
  expect(stdout).toBe("5\n");
  expect(stderr).toMatch(/^Error: Node [\d.]+ cannot draw figures, .* needs Node \^20\.19/);
});

test("synchronous hooks are used from the versions where tsx uses them", () => {
  const [before, after] = [
    ["20.20.2", "22.22.2", "23.11.0", "24.11.0", "25.0.0"],
    ["22.22.3", "22.23.0", "24.11.1", "25.1.0", "26.0.0", "27.0.0-nightly"],
  ];
  expect([...before, ...after].filter(usesSynchronousHooks)).toEqual(after);
});
