import { expect, test } from "vitest";
import { guarded } from "../../../src/workbench/notebook/bundle/guarded.ts";
import { imageOf } from "../../../src/workbench/notebook/bundle/image.ts";
import { bufferFrom } from "../../../src/workbench/notebook/page/buffer.ts";
import { builtOf, givesAsBuilt } from "../../../src/workbench/notebook/page/built.ts";
import { Disk } from "../../../src/workbench/notebook/page/disk.ts";
import { guard } from "../../../src/workbench/notebook/page/guard.ts";
import { packSettings, unpackSettings } from "../../../src/workbench/notebook/page/settings.ts";

const run = (body, seconds = 0.02) =>
  guard.run(new Function("$guard", `return ${guarded(`(function* () { ${body} })`, "script")}`)(guard)(), seconds);
const SLEEP = "new Promise((resolve) => setTimeout(resolve, 1))";

test.each([
  "do; while (true)",
  "for (;;) try { for (;;); } catch {} finally { continue }",
  "try { while (true); } finally { return 1 }",
  "const f = (n) => n && f(n - 1) + f(n - 1); f(99)",
  "Array.from((function* () { while (true) yield 0 })(), () => {}).length",
  "while (true) yield 0",
  `while (true) try { yield ${SLEEP} } catch {}`,
  "yield (async () => { for (;;) await 0 })().catch(() => {})",
  "yield new Promise(() => {})",
])("the guard stops %s", async (body) => {
  await expect(run(body)).rejects.toThrow(/still running/);
});

test("an async loop does not outlive the cell that was stopped", async () => {
  await run(`globalThis.turns = 0; yield (async () => { for (;; turns++) try { await ${SLEEP} } catch {} })()`).catch(
    () => {},
  );
  const { turns } = globalThis;
  await run("yield new Promise((resolve) => setTimeout(resolve, 30))", 60);
  expect(globalThis.turns).toBe(turns);
});

test("guarded code means what it did", async () => {
  const body = `let n = 0; a: for (const i of [1, 2]) for (;;) if (++n) continue a; else;
    function strict() { "use strict"
      return this }
    class C { f = () => () => ({ n }); static { while (n < 3) n++ } }
    return [new C().f()(), strict(), yield (async (x = 1) => (await(await x)) ** 2 + await 2)()]`;
  expect(await run(body, 60)).toEqual([{ n: 3 }, undefined, 3]);
});

test("a page from Windows takes either separator and any case, and one from elsewhere does not", () => {
  const diskOf = (isWindows, cwd) =>
    new Disk({ cwd, folder: cwd, isWindows, aliases: {}, entries: { [`${cwd}/data/a.csv`]: { bytes: btoa("1") } } });
  for (const path of ["data\\A.csv", "c:\\work\\data/a.csv", "\\work\\x\\..\\data\\a.csv", "/C:/work/data/a.csv"]) {
    expect([...diskOf(true, "/C:/work").read(path)]).toEqual([49]);
  }
  for (const path of ["data\\a.csv", "data/A.csv", "a.csv", "/data/a.csv"]) {
    expect(diskOf(false, "/work").find(path)).toBeUndefined();
  }
});

test("a folder keeps its name only if the notebook spells it", () => {
  const around = { cwd: "/home/user/jobs", entries: new Map([["/home/user/road/a.csv", null]]), aliases: new Map() };
  expect(imageOf("/home/user/road/book.ts", around, ['load("../road/a.csv")']).image).toMatchObject({
    cwd: "/~0/~1/~2",
    entries: { "/~0/~1/road/a.csv": null },
  });
});

test.each(["utf8", "utf-16le", "latin1", "ascii", "base64", "hex"])("a page's Buffer has Node's %s", (encoding) => {
  const text = Buffer.from("aé€𝄞!!").toString(encoding);
  expect(bufferFrom("aé€𝄞!!").toString(encoding)).toBe(text);
  expect([...bufferFrom(text, encoding)]).toEqual([...Buffer.from(text, encoding)]);
});

test.each([
  ["0.30000000000000004 1.2e-16", "0.3 -2.4e-16", true],
  ["3.14159", "3.1416", true],
  ["500000.125", "500000.25", false],
  ["123456", "123457", false],
  ["on", "off", false],
])("%s and %s count as the same result: %s", (a, b, isSame) => {
  expect(givesAsBuilt([{ type: "value", text: b }], builtOf([{ type: "value", text: a }]))).toBe(isSame);
});

test("settings follow their controls through edits, unless the start has changed", () => {
  const cell = (source, start = 1) => ({ source, starts: { "1 slider t": start } });
  const settings = new Map([
    ["0 1 slider t", 5],
    ["1 1 slider t", 6],
  ]);
  const after = (...cells) => Object.fromEntries(unpackSettings(packSettings([cell("a"), cell("b")], settings), cells));
  expect(after(cell("new"), cell("a"), cell("b"))).toEqual({ "1 1 slider t": 5, "2 1 slider t": 6 });
  expect(after(cell("b"))).toEqual({ "0 1 slider t": 6 });
  expect(after({ source: "new", starts: {} }, cell("a"), cell("b!"))).toEqual({ "1 1 slider t": 5, "2 1 slider t": 6 });
  expect(after(cell("a!", 2), cell("b!"))).toEqual({ "1 1 slider t": 6 });
});
