import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import * as library from "../../../src/index.ts";
import { page } from "../../../src/io/host.browser.ts";
import { grips } from "../../../src/plot/live/grips.ts";
import { programOf } from "../../../src/workbench/notebook/bundle/program.ts";
import { parseCells } from "../../../src/workbench/notebook/cells.ts";
import { Disk } from "../../../src/workbench/notebook/page/disk.ts";
import { fs } from "../../../src/workbench/notebook/page/node.ts";
import { Runner } from "../../../src/workbench/notebook/page/runner.ts";
import { book } from "./book.ts";

const [A, B] = ["a", "b"].map((name) => `slider("${name}", { min: 0, max: 4, step: 1, value: 1 })`);

/** Returns a function that opens the page afresh. That one moves sliders, and tells what is shown and what ran. */
async function pageOf(cells) {
  const { program } = await programOf({
    file: "/book.ts",
    cells: parseCells(book(...cells).replaceAll("\n// may fail", ' tags=["raises-exception"]')),
    reads: [],
  });
  return () => {
    const [disk, host] = [new Disk(program.image), { importNames: async () => [fs] }];
    const [runner, shown, dials] = [new Runner(program, library, host, disk, () => {}), [], {}];
    const run = async () => {
      const ran = [];
      page.files = disk;
      await runner.run((cell, outputs) => {
        ran.push(cell);
        for (const { control } of outputs ?? []) if (control) dials[control.label] = control.dial;
        shown[cell] = outputs?.map((output) => output.text ?? output.rows ?? output.control.value);
      });
      return { shown, ran };
    };
    return async (...moves) => {
      if (moves.length > 0 && shown.length === 0) await run();
      for (const [label, setting] of moves) dials[label].turn(setting);
      return run();
    };
  };
}

test.each(
  Object.entries({
    "pushes to an earlier array": ["const xs = [0]", `xs.push(${A})`, `xs.push(${B})`, "xs.join()"],
    "pushes only sometimes": ["const xs = [0]", `if (${A} > 2) xs.push(1)`, `${B} + xs.length`, "xs.length"],
    "changes through an alias": [
      "const o = { xs: [3, 1] }",
      "const { xs } = o",
      `if (${A} > 2) xs.sort()`,
      B,
      "o.xs[0]",
    ],
    "keeps a total": ["let sum = 0", `sum += ${A}`, "sum++", `if (${B} > 1) sum = 2`, "sum"],
    "draws seeded numbers": [
      "const random = ((s) => () => (s = (s * 16807) % 2147483647))(1)",
      `Array.from({ length: ${A} }, random).join()`,
      `random() + ${B}`,
    ],
    "counts calls": ["let n = 0; function next() { return ++n; }", `if (${A} > 2) next()`, `next() + ${B}`],
    "counts on a function": ["function f() { return f.n = (f.n ?? 0) + 1; }", `f() + ${A}`, `f() + ${B}`],
    "reads a later slider": ["const f = () => g(); function g() { return a; }", `const a = ${A}`, "f()", B],
    "hides a variable in a curve": [
      "let k = 1; const c = parametric((t) => [t, k * t], [0, 1])",
      `k = ${A}`,
      "c.point(1)[1] + c.length()",
      B,
    ],
    "fills a Map": ["const m = new Map()", `m.set(${A}, 1); 0`, `m.set(${B}, 2); 0`, "[...m].join()"],
    "declares a name again": [`const x = ${A}`, "x", `const x = ${B}`, "{ const x = 7; show(x); } x"],
    "fails for some values": [`const a = ${A}`, "if (a === 3) throw new Error('three')", `a + ${B}`],
    "uses the last value": [`[${A}]`, "const k = 2", `_.push(${B})`, "$_ + _", "const f = () => _", "f()"],
    "sets _ only sometimes": [`if (${A} > 2) _ = 7`, B, "5", "[_, $_].join()"],
    "passes values through a file": [
      'import fs from "node:fs"; fs.writeFileSync("f", "0")',
      `if (${A} > 2) fs.appendFileSync("f", "a")`,
      'fs.readFileSync("f", "utf8")',
      `if (${B} > 2) fs.writeFileSync("f", "b")`,
      'fs.readFileSync("f", "utf8")',
    ],
    awaits: [`const a = await Promise.resolve(${A})`, `const b = ${B}`, "a * b"],
  }),
)("a notebook that %s always shows what a run from the top would", async (_, cells) => {
  const open = await pageOf(cells);
  const moves = fc.array(fc.tuple(fc.constantFrom("a", "b"), fc.nat(4)), { minLength: 4, maxLength: 8 });
  const property = fc.asyncProperty(moves, async (moves) => {
    const move = open();
    expect(String((await move()).shown)).not.toContain("Error");
    for (const [i, each] of moves.entries()) {
      expect((await move(each)).shown).toEqual((await open()(...moves.slice(0, i + 1))).shown);
    }
  });
  await fc.assert(property, { numRuns: 10, seed: 1 });
});

test("cells that a slider does not reach are passed over", async () => {
  const cells = [
    "const f = (a) => 2 * a, xs = [1]",
    `const a = ${A}`,
    `const b = ${B}`,
    "f(a)",
    "xs.map((a) => f(a + b))",
  ];
  const move = (await pageOf(cells))();
  await move();
  expect(await move(["a", 3])).toEqual({ ran: [1, 3], shown: [[], [3], [1], ["6"], ["[ 4 ]"]] });
});

test("a slider keeps to a range that another moves, and gets its value back", async () => {
  const move = (await pageOf([`const a = ${A}`, 'slider("b", { max: a, step: 0.75, value: 0.75 })']))();
  const b = async (...moves) => (await move(...moves)).shown[1];
  expect(await b(["a", 0])).toEqual([0, "0"]);
  expect(await b(["a", 4], ["b", 3])).toEqual([3, "3"]);
  expect(await b(["a", 2])).toEqual([1.5, "1.5"]);
  expect(await b(["a", 4])).toEqual([3, "3"]);
});

test("a choice keeps its option by name while another control changes the list", async () => {
  const cells = ['const more = toggle("more")', 'choice("c", more ? [1, "1", 2, 3] : [2, 3], { value: 3 }) + 1'];
  const move = (await pageOf(cells))();
  const c = async (...moves) => (await move(...moves)).shown[1];
  expect(await c(["c", "2"], ["more", true])).toEqual(["2", "3"]);
  expect(await c(["c", "1 (2)"])).toEqual(["1 (2)", "11"]);
  expect(await c(["more", false])).toEqual(["3", "4"]);
});

test("handles keep their moves, whatever is done to their arrays, until they are put back or start elsewhere", async () => {
  const cells = [
    `const start = [[0, 0], [${A}, 1, 1]]`,
    'const net = globalThis.net = handles("net", start)',
    "net[0][0] += 10; net.join(' ')",
  ];
  onTestFinished(() => delete globalThis.net);
  const move = (await pageOf(cells))();
  const text = async (...moves) => (await move(...moves)).shown[2][0];
  expect(await text()).toBe("10,0 1,1,1");
  const [first, second] = globalThis.net.map((point) => grips.get(point));
  first.move([2, 3, 4]);
  second.move([5, 6, 7]);
  expect([await text(), await text()]).toEqual(["12,3 5,6,7", "12,3 5,6,7"]);
  expect(grips.get(globalThis.net[1])).toMatchObject({ key: second.key, label: "net 1" });
  expect(await text(["a", 2])).toBe("12,3 2,1,1");
  expect(await text(["net", undefined])).toBe("10,0 2,1,1");
});

test("_ is the last value until the user sets it", async () => {
  const move = (await pageOf([A, "const k = 2", "_ * k", "const _ = 9", "$_ + 1", "[_, $_].join()"]))();
  expect((await move(["a", 3])).shown.flat()).toEqual([3, "3", "6", "7", "9,7"]);
});

test("the cells below one that may fail go on, with what it had set", async () => {
  const failing = `// may fail\nlet x = ${A}; if (x > 2) throw new Error("big"); const y = 2 * x`;
  const move = (await pageOf([failing, "// may fail\nconst = 1", "x", "y"]))();
  const syntax = expect.stringContaining("Expected identifier");
  expect((await move()).shown).toEqual([[1], [syntax], ["1"], ["2"]]);
  expect((await move(["a", 3])).shown).toEqual([
    [3, expect.stringContaining("big")],
    [syntax],
    ["3"],
    [expect.stringContaining("ReferenceError: y is not defined")],
  ]);
  expect((await move(["a", 2])).shown[3]).toEqual(["4"]);
});
