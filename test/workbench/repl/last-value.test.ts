import { expect, test } from "vitest";
import { LAST_VALUE, Transcript } from "../../../src/runtime/kernel/transcript.ts";
import { toNotebook } from "../../../src/workbench/repl/to-notebook.ts";

async function saved(...entries: string[]) {
  const transcript = new Transcript();
  for (const entry of entries) {
    if (entry.startsWith(".")) await transcript.carryOn("_", entry, true, LAST_VALUE);
    else await transcript.add(entry, !/^(const|function)/.test(entry), LAST_VALUE);
  }
  return transcript.sources;
}

test.each([
  "Array.from({ length: 3 }, (_, i) => i)",
  "[[1, 2]].map(([_, y]: number[]) => _ + y)",
  "[{ a: 1 }].map(({ a: _ }) => _)",
  "{ _: 1 }",
  "f(_: 1)",
  "function f() { const _ = 1; return _; }",
  "try { f(); } catch (_) { f(_); }",
  "for (const _ of [1]) f(_)",
  "const _ = 5; _ + 1",
  "const [_, b] = [1, 2], c = _",
  "const _ = (n) => n && _(n - 1)",
  "_(); function _() {}",
  'import _ from "lodash"; _.sum([])',
  "_ = 5",
  "class A { _ = 1; $_() {} }",
])("%s does not use the last value", async (entry) => {
  expect(await saved("1 + 1", entry)).toEqual(["1 + 1", entry]);
});

test.each([
  "{ _ }",
  "`$" + "{_}`",
  "[1].map((x) => x * _)",
  "[..._].map((_) => _)",
  "const _ = _ + 1",
  "const _ = [1].map(() => _)",
  "const { a = _ } = {}",
  "_ += 1",
  "_.x = 1",
  "f(at: _)",
  "if (f()) _ = 1; _",
])("%s uses the last value", async (entry) => {
  expect(await saved("1 + 1", entry)).toEqual(["var _ = 1 + 1;\n_;", entry]);
});

test("a function reads the value that is last when it is called", async () => {
  const sources = await saved("const f = () => _", "function g() { return f(); }", "2", "3", "g()");
  expect(sources.slice(2)).toEqual(["2", "var _ = 3;\n_;", "g()"]);
});

test("a line with a parameter named _ joins the entry before it", async () => {
  expect(await saved("[1, 2]", ".map((_, i) => i)")).toEqual(["[1, 2]\n  .map((_, i) => i)"]);
  expect(await saved("[1, 2]", ".concat(_)")).toEqual(["var _ = [1, 2];\n_;", "_.concat(_)"]);
});

test.each([
  [["[1].map((line) => ({ arc: line }))"], "[1].map((line) => ({ arc: line }));"],
  [["({ line: 1 })", "const line = 2"], "({ line: 1 });"],
  [["interface A { line: number }"], "interface A { line: number }"],
  [["let c: Curve, d: typeof arc"], 'import { arc, Curve } from "curvesmith";'],
  [["({ line })"], 'import { line } from "curvesmith";'],
  [["const arc = [1].map(arc)"], 'var { arc } = await import("curvesmith");'],
  [["arc = arc()"], 'var { arc } = await import("curvesmith");'],
  [["_ = 5", "line = _", "line"], "var _, line;"],
])("the notebook of %j starts with %s", async (entries, first) => {
  expect((await toNotebook(entries, ["arc", "line", "Curve"])).split("\n// %%")[0]).toBe(`// %%\n${first}\n`);
});
