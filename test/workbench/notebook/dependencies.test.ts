import { expect, test } from "vitest";
import { compile } from "../../../src/runtime/compile/compile.ts";
import { Dependencies } from "../../../src/workbench/notebook/bundle/dependencies.ts";

async function analyze(...cells: string[]) {
  const dependencies = new Dependencies();
  let mentions: string[] = [];
  for (const cell of cells) {
    const { code, names } = await compile(cell);
    mentions = dependencies.add(code, names);
  }
  const { stateless, hasLateCapture } = dependencies;
  return { inputs: dependencies.inputs(mentions).sort(), stateless, hasLateCapture };
}

test("a cell depends on what its functions use, but not on variables that its local names hide", async () => {
  const result = await analyze("const a = 1, b = 2, e = 3; const f = (b) => a + b", "try { f(1) } catch (e) { e.x }");
  expect(result).toEqual({ inputs: ["a", "f"], stateless: ["f"], hasLateCapture: false });
});

test("a function that changes its own property has state", async () => {
  expect((await analyze("function f() { f.calls++ }")).stateless).toEqual([]);
});

test.each([
  ["let n = 0; const f = () => n", "n = 1"],
  ["let n = 0", "const f = () => { [n] = [1] }"],
  ["let n = 0; class C { x = n }", "n++"],
])("a captured variable that changes is noticed: %s; %s", async (...cells) => {
  expect((await analyze(...cells)).hasLateCapture).toBe(true);
});
