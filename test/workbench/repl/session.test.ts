import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import * as library from "../../../src/index.ts";
import { helpText } from "../../../src/runtime/help/help.ts";
import { complete } from "../../../src/runtime/kernel/complete.ts";
import { historyFile } from "../../../src/workbench/repl/history.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";

const pipe = (lines: string[], cwd = scratch()) => runFile(MAIN, [], { input: lines.join("\n"), cwd });

describe(".save and .load", () => {
  test("the notebook is valid TypeScript, and does what the session did", async () => {
    const cwd = scratch();
    const first = await pipe(
      [
        "// a wire",
        "const p = path([0, 0]);",
        ".lineTo([3, 0]);",
        ".oops();",
        ".lineTo([3, 4]);",
        "help(arc)",
        "p.point(distance: 5)",
        "const y = _[1]",
        "const y = y * 10",
        "y + 1;",
        ".toFixed(1)",
        "const text = _",
        "const f = plot(p);",
        '.save("p.svg");',
        ".toString();",
        "console.log(p.length(), y, text, typeof f)",
        ".save book",
      ],
      cwd,
    );
    expect(first.stdout).toContain("7 20 21.0 object");
    const book = readFileSync(join(cwd, "book.ts"), "utf8");
    expect(book).toContain("// %%\n// a wire\nconst p = path([0, 0])\n  .lineTo([3, 0])\n  .lineTo([3, 4]);\n");
    expect(book).not.toMatch(/oops|help/);
    expect(() => transformSync(book, { loader: "ts", format: "esm" })).not.toThrow();
    for (const entry of [".load book.ts", 'import "./book.ts"']) {
      const { stdout, stderr } = await pipe([entry], cwd);
      expect(stderr).toBe("");
      expect(stdout).toContain("7 20 21.0 object");
    }
  });

  test("names that were declared again, assigned or shadowed still work in a module", async () => {
    const cwd = scratch();
    const entries = [
      "const arc = arc([1, 0], [0, 1], [-1, 0])",
      "function f() { return 1 }",
      "const n = f()",
      "function f() { return 10 }",
      "n += f()",
      "const line = 100",
      "n += line",
      'import { line } from "curvesmith"',
      "const c = line([0, 0], [1000, 0]);",
      ".length();",
      "  .toFixed(0);",
      "const size = c;",
      "  .length();",
      "console.log(arc.kind, c.kind, n + size)",
    ];
    expect((await pipe([...entries, ".save book.ts"], cwd)).stdout).toContain("arc line 1111");
    expect(await pipe(['import "./book.ts"'], cwd)).toMatchObject({ stdout: "arc line 1111\n", stderr: "" });
  });

  test("a constant that a pattern assigns becomes a variable, and one that a local name hides does not", async () => {
    const cwd = scratch();
    const entries = [
      "const a = 1",
      "const b = 2",
      "[a] = [5];",
      "function f(b) { b += a; return b }",
      "console.log(f(b))",
    ];
    await pipe([...entries, ".save book.ts"], cwd);
    expect(readFileSync(join(cwd, "book.ts"), "utf8")).toMatch(/var a = 1;[\s\S]*const b = 2;/);
    expect(await pipe(['import "./book.ts"'], cwd)).toMatchObject({ stdout: "7\n", stderr: "" });
  });

  test("only the session's own file is replaced without .save!", async () => {
    const cwd = scratch({ "old.ts": "precious", "spare.ts": "" });
    const { stderr } = await pipe(["1", ".save old.ts", ".save new.ts", "2", ".save new.ts", ".save! spare.ts"], cwd);
    expect(stderr).toBe("Error: old.ts exists. Give another name, or replace it with .save! old.ts\n");
    const read = (name: string) => readFileSync(join(cwd, name), "utf8");
    expect(["old.ts", "new.ts", "spare.ts"].map(read)).toEqual([
      "precious",
      ...Array(2).fill("// %%\n1;\n\n// %%\n2;\n"),
    ]);
  });

  test(".load stops at the first error, and names its line", async () => {
    const cwd = scratch({ "bad.ts": "let a = 1;\nnothing();\na = 2;", "loop.ts": ".load loop.ts" });
    const { stdout, stderr } = await pipe([".load bad.ts", "a", ".load none.ts", ".load loop.ts"], cwd);
    expect(stdout).toBe("1\n");
    expect(stderr).toMatch(
      /bad\.ts:2: nothing\(\);\n.*cannot read none\.ts: there is no such file.*\n.*loop\.ts loads itself/,
    );
  });
});

test("slips get advice in piped input", async () => {
  const slips = [
    ["circel([0, 0], 1)", "Did you mean circle?"],
    ["c.lenght()", "Did you mean length?"],
    ["interp(c).fit(0.1).curvatrue(0)", "Did you mean curvature?"],
    ["c.start()", "leave out the parentheses"],
    ["c.radus", "Did you mean radius?"],
    ["sqrt(2)", "Did you mean Math.sqrt?"],
    [".hlep", "Did you mean .help?"],
    [".sav a.ts", "Did you mean .save?"],
    ["const d = circle();\n.reverse()", "that gave no value"],
  ];
  const { stderr } = await pipe(["const c = circle([0, 0], 1)", ...slips.map(([slip]) => slip)]);
  for (const [, advice] of slips) expect(stderr).toContain(advice);
});

describe("completion", () => {
  let runs = 0;
  const run = () => runs++;
  const proxy = new Proxy({}, new Proxy({}, { get: run }));
  const variables = {
    ...library,
    c: library.circle([0, 0], 1),
    many: [library.line([0, 0], [1, 1])],
    mine: Object.defineProperty({ run, proxy }, "lazy", { get: run }),
    heir: Object.create(proxy),
    proxy,
    Plot: library.Plot,
  };
  const scope = { names: Object.keys(variables), holderOf: () => variables };
  const options = (line: string) => complete(line, { scope, commands: ["save"], before: "c" }).options;

  test.each([
    ["c.cur", ["curvature", "curvatureExtrema"]],
    ["plot(c, many[0]?.rev", ["reverse"]],
    ["interp([[0, 0], [1, 1]]).fit(Math.max(1, 2)).max", ["maxError"]],
    ["circle([0, 0], 1).translate([1, 0]).swe", ["sweep"]],
    ["c.closest([1, 1]).d", ["distance"]],
    ["c.sample(3)[0].sp", ["speed"]],
    ["interp.together(a, b).f", ["fit"]],
    [".sa", ["sample", "save"]],
    [".close().ar", ["arcTo", "area"]],
    ["mine.l", ["lazy"]],
    ['help("toA', ["toArcs"]],
    ["Plot.lineY", ["lineY"]],
    ["c.port", []],
    ["c.t0", []],
  ])("%s", (line, wanted) => expect(options(line)).toEqual(wanted));

  test("runs no call, getter or proxy", () => {
    for (const line of [
      "mine.run().",
      "mine.lazy.",
      "mine.proxy.",
      "proxy.a.",
      "heir.",
      "heir.a.",
      "many[mine.run()].",
    ]) {
      expect(options(line)).toEqual([]);
    }
    expect(runs).toBe(0);
  });
});

test("help finds a function, a method, a name and a value", () => {
  const help = (...args: unknown[]) => helpText(args, 100);
  const c = library.circle([0, 0], 1);
  expect(help()).toMatch(/Curves +arc, bezier/);
  expect(help(library.arc)).toMatch(
    /^arc\(start: PointLike.*\narc\(options: ArcOptions\): Arc\n.*Example:.*from\?: number +Degrees/s,
  );
  expect(help(library.arc)).not.toContain("first:");
  expect(help(c.trim)).toMatch(/^Curve\.trim\(from: At, to: At\): Curve\n/);
  expect(help("trim")).toBe(help(c.trim));
  expect(help(c)).toMatch(/^Arc\n.*sweep.*offset\(\)/s);
  expect(help(library.Plot)).toContain("marks and transforms");
  expect(help("elipse")).toContain('Did you mean "ellipse"?');
  expect(help(function trim() {})).not.toContain("Curve.trim");
});

test("help lists the fields that come through Omit, and tells types of one name apart", () => {
  const help = (subject: unknown) => helpText([subject], 100);
  for (const field of ["title", "width", "height", "bounds"]) expect(help(library.plot)).toContain(`\n  ${field}?: `);
  expect(help(library.figure)).toContain("\n  title?: ");
  expect(help(library.figure)).not.toContain("labels?");
  expect(help("Domain")).toBe("type Domain = [Interval, Interval]");
  expect(help("Form")).toContain("There is no help");
});

test("the history file can be moved and switched off", () => {
  expect(historyFile({ XDG_STATE_HOME: "/state" })).toBe(join("/state", "curvesmith", "history"));
  expect(historyFile({ CURVESMITH_HISTORY: "lines" })).toBe(join(process.cwd(), "lines"));
  expect(historyFile({ CURVESMITH_HISTORY: "" })).toBeUndefined();
});
