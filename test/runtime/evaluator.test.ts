import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/runtime/compile/compile.ts";
import { formatFailure, formatValue } from "../../src/runtime/display.ts";
import { Evaluator } from "../../src/runtime/evaluator/evaluator.ts";

const evaluator = new Evaluator({ args: (...all: unknown[]) => all, preloaded: 7 });
const evaluate = (source: string, line = 1) => evaluator.evaluate(source, { file: "test", line });

async function last(...cells: string[]) {
  let value: unknown;
  for (const cell of cells) {
    const outcome = await evaluate(cell);
    if ("error" in outcome) throw outcome.error;
    value = outcome.kind === "value" ? outcome.value : undefined;
  }
  return value;
}

describe("cells", () => {
  test.each<[string[], unknown]>([
    [["const r: number = 2", "const r = await Promise.resolve(3)", "r"], 3],
    [["const { a, b: [c, ...d], e = 5 } = { a: 1, b: [2, 3] }", "[a, c, d, e].join()"], "1,2,3,5"],
    [["let u = 1", "let u, w = 2", "u"], undefined],
    [["const n = twice(2); function twice(x: number) { return 2 * x }", "twice(n)"], 8],
    [["function f() { return 1 } function g() { return f() }", "function f() { return 2 }", "g()"], 2],
    [["class A { x = 1 }", "class A { x = 2 }", "new A().x"], 2],
    [["enum Side { Left, Right }", "namespace N { export const k = 4 }", "Side.Right + N.k"], 5],
    [["for (var i = 0; i < 3; i++) { var j = i }", "for (var k of [9]);", "i + j + k"], 14],
    [["{ const inner = 1 }", "typeof inner"], "undefined"],
    [["let s = 0; for await (const x of [Promise.resolve(1), 2]) s += x", "s"], 3],
    [["(await 2) ** 2 + await await 3"], 7],
    [["let m; try { await Promise.reject(4) } catch (e) { m = e }", "m"], 4],
    [["const later = async () => await 6", "await later()"], 6],
    [["export const shown = 1; export function get() { return shown }", "get()"], 1],
    [["{ a: 1, b: 2 }"], { a: 1, b: 2 }],
    [["{ a: 1 };"], { a: 1 }],
    [['"text"'], "text"],
    [["-1"], -1],
    [["1 < 2; // so it is"], true],
    [["Infinity"], Infinity],
    [["NaN"], NaN],
    [['5; "a" + "b"'], "ab"],
    [["const one = 1\n!true"], false],
    [["5; undefined"], undefined],
    [["enum Hand { Left, Right }\nHand.Right"], 1],
    [["if (true) 1 < 2"], undefined],
    [["let minus = -1"], undefined],
    [["undeclared = 3", "undeclared"], 3],
    [["interface P { x: number }", "// nothing", ""], undefined],
  ])("%j", async (cells, value) => {
    expect(await last(...cells)).toEqual(value);
  });

  test("a promise is a value until it is awaited", async () => {
    expect(await evaluate("Promise.resolve(1)")).toEqual({ kind: "value", value: expect.any(Promise) });
  });

  test("a failed declaration leaves the old value", async () => {
    expect((await evaluate("const preloaded = missing()")).kind).toBe("failed");
    expect(await last("preloaded")).toBe(7);
  });

  test("the platform's names are shadowed for the user only", async () => {
    expect(await last("const process = (x) => x + 1, URL = 5", "process(URL)")).toBe(6);
    expect(new URL("file:///a").pathname).toBe("/a");
    expect(process.pid).toBeGreaterThan(0);
  });

  test("compiled code needs nothing of Node", async () => {
    const { code, names } = await compile("const x: number = await 20; x + 1");
    const steps = runInNewContext(code)({});
    expect(steps.next(steps.next().value).value[0]).toBe(21);
    expect(names).toEqual(["x"]);
  });
});

describe("named arguments", () => {
  test.each<[string, unknown]>([
    ["args(form:63,[1])", [{ form: 63 }, [1]]],
    ["args(1, a: [2, 3], b: true ? 4 : 5,)", [1, { a: [2, 3], b: 4 }]],
    ["args(a: args(b: 1), 2, default: 3)", [{ a: [{ b: 1 }] }, 2, { default: 3 }]],
    ['args("é∑😀", title: "a: b, c)")', ["é∑😀", { title: "a: b, c)" }]],
    ["args(\n  a: 1, // one\n  b: (x: number) => x // two\n)[0].b(2)", 2],
    ["args(false ? 1 : 2, { a: 3 })", [2, { a: 3 }]],
  ])("%s", async (source, value) => {
    expect(await last(source)).toEqual(value);
  });

  test("any JSON value can be named", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.oneof(fc.string({ unit: "grapheme" }), fc.integer())), async (value) => {
        const json = JSON.stringify(value);
        expect(await last(`args(${json}, named: ${json})`)).toEqual([value, { named: value }]);
      }),
    ));
});

describe("faults", () => {
  test.each(["function f() {", "args(a: 1,", "[1,", "`a", "/* a", "{ a: 1, b: 2,", "1 +", "const x ="])(
    "%s is unfinished",
    async (source) => expect((await evaluate(source)).kind).toBe("unfinished"),
  );

  test.each(['"a', "1 +* 2", "[a: 1]", "args(1))", "args(a: 1 2)", "return 1"])("%s is wrong", async (source) => {
    expect(await evaluate(source)).toMatchObject({ kind: "failed", error: expect.any(SyntaxError) });
  });

  test("an error points at the user's lines, across cells", async () => {
    await evaluate("type T = number;\n\nfunction bad(x: T) {\n  return x.y.z;\n}", 10);
    const outcome = await evaluate("const one = await 1;\n\n\nargs(a: bad(one))", 20);
    expect("error" in outcome && formatFailure(outcome).split("\n")).toEqual([
      "TypeError: Cannot read properties of undefined (reading 'z')",
      "  test:13: return x.y.z;",
      "  test:23: args(a: bad(one))",
    ]);
  });
});

describe("printing", () => {
  test("numbers are in full and points stay on their lines", () => {
    expect(formatValue(Math.PI)).toBe("3.141592653589793");
    expect(formatValue([[0, 0.1 + 0.2, 0], [1]])).toBe("[ [ 0, 0.30000000000000004, 0 ], [ 1 ] ]");
  });

  test("a long table shows its ends and its length", () => {
    const lines = formatValue(Array.from({ length: 1e5 }, (_, t) => ({ t, x: 1 }))).split("\n");
    expect(lines).toHaveLength(15);
    expect(lines[9]).toBe("  … 99988 more, 100000 in all,");
    expect(lines[13]).toBe("  { t: 99999, x: 1 }");
  });
});
