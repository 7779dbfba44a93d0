import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../../support/run.ts";
import { HAS_TMUX, openRepl } from "../../support/terminal.ts";

describe.skipIf(!HAS_TMUX)("in a terminal", () => {
  test("TypeScript, await, imports, redeclaring, shadowing, _ and errors", async () => {
    const { enter, press, sees } = await openRepl(scratch({ "mine.ts": "export const half = (x: number) => x / 2;" }));
    await enter("const r: number = 2");
    await enter("const r = await Promise.resolve(8)");
    await enter('import { half } from "./mine.ts"');
    expect(await enter("line([0, 0], [9, 0]).point(distance: half(r))")).toBe("[ 4, 0, 0 ]");
    await enter("const line = _[0] + 1");
    await enter("function first(list) {");
    await enter("  return list[0].start");
    await enter("}");
    expect(await enter("line")).toBe("5");
    expect(await enter("first([])")).toMatch(
      /^TypeError.*\n {2}input:7: return list\[0\].start\n {2}input:10: first\(\[\]\)$/,
    );
    expect(await enter("circel([0, 0], 1)")).toBe("ReferenceError: circel is not defined. Did you mean circle?");
    press("C-d");
    await sees(/exit 0$/);
  });

  test("Ctrl-C stops a loop and a wait, drops an entry, and keeps the variables", async () => {
    const { enter, press, sees, type } = await openRepl(scratch());
    await enter("const kept = 42");
    for (const [i, work] of ["for (;;);", "await new Promise(() => {})"].entries()) {
      type(`console.log("busy", ${i}); ${work}\r`);
      await sees(`busy ${i}`);
      press("C-c");
      await sees(/Interrupted\.\n>$/);
    }
    await enter("[1,");
    type("2");
    press("C-c");
    await sees(/\n>$/);
    expect(await enter("kept")).toBe("42");
    press("C-c");
    await sees("Ctrl-C again");
    press("C-c");
    await sees(/exit 0$/);
  });

  test("lines that start with a method, typed and pasted", async () => {
    const { enter, paste, sees } = await openRepl(scratch());
    await enter("const p = path([0, 0]);");
    expect(await enter(".lineTo([3, 0])")).toMatch(/^p = path/);
    expect(await enter(".linTo([3, 4])")).toContain("Did you mean lineTo?");
    await enter(".lineTo([3, 4])");
    expect(await enter(".length()")).toBe("7");
    expect(await enter("p.close()")).toMatch(/^loop/);
    expect(Number(await enter(".area()"))).toBeCloseTo(6, 12);
    paste(
      "const q = p // a wire\n\t// back to the start\n\t.close()\n\n\t.scale(2);\nconst cir\t= 1;\nq.length() +\tcir\n",
    );
    await sees(/\n25\n>$/);
    paste("const n = p\n  .length()");
    await sees(/\.length\(\)$/);
    expect(await enter(" * 2")).toBe("");
    expect(await enter("n")).toBe("14");
  });

  test("late output and errors go above a line that is being typed, even one that wraps", async () => {
    const cwd = scratch();
    const { enter, sees, type } = await openRepl(cwd);
    expect(await enter('Promise.reject(new Error("no"))')).toMatch(/^Promise \{\s+<rejected> Error: no\s+\}/m);
    await enter('import { existsSync } from "node:fs"');
    await enter('const late = () => { clearInterval(timer); console.log("tick"); throw new Error("late") }');
    await enter('const timer = setInterval(() => existsSync("go") && late(), 20)');
    type("x".repeat(108));
    await sees(/\nx{10}$/);
    writeFileSync(join(cwd, "go"), "");
    await sees(/20\)\ntick\nError: late\n( {2}input.*\n)+> x{98}\nx{10}$/);
  });

  test("Ctrl-Z stops the process that started the REPL too, and fg brings both back", async () => {
    const shell = 'set -m; sh -c \'"$@"; exit\' sh "$@"; echo suspended; read line; fg';
    const { enter, press, sees, type } = await openRepl(scratch(), {}, shell);
    await enter("const kept = 42");
    press("C-z");
    await sees("suspended");
    press("Enter");
    await sees(/suspended\n.*\n>$/s);
    type("kep\t");
    await sees(/> kept$/);
    expect(await enter("")).toBe("42");
  });

  test("Tab completes, and lists the choices where it cannot", async () => {
    const { enter, press, sees, type } = await openRepl(scratch({ "wing.dat": "" }));
    await enter("const c = circle([0, 0], 2)");
    const cases = [
      ["elli", "ellipse"],
      ["c.cur", "c.curvature"],
      ["c.close().cen", "c.close().centroid"],
      [".vi", ".view"],
      ['load("wi', 'load("wing.dat'],
    ];
    for (const [typed, completed] of cases) {
      type(`${typed}\t`);
      await sees(`> ${completed}`);
      press("C-u");
    }
    type("c.to\t");
    await sees(/toArcs +toBSpline +toString +torsion\n> c\.to$/);
  });

  test("history survives a restart, and two REPLs at once lose nothing", async () => {
    const cwd = scratch();
    const [a, b] = await Promise.all([openRepl(cwd), openRepl(cwd)]);
    await a.enter("1 + 1");
    await b.enter("2 + 2");
    await a.enter("3 + 3");
    expect(readFileSync(join(cwd, "history"), "utf8")).toBe("1 + 1\n2 + 2\n3 + 3\n");
    expect(statSync(join(cwd, "history")).mode & 0o777).toBe(0o600);
    const later = await openRepl(cwd);
    later.press("Up", "Up", "Enter");
    await later.sees(/> 2 \+ 2\n4\n>$/);
  });

  test("a history file that cannot be written is one warning", async () => {
    const cwd = scratch({ file: "" });
    const { enter } = await openRepl(cwd, { CURVESMITH_HISTORY: join(cwd, "file", "history") });
    expect(await enter("1")).toMatch(/^warning: history is not saved.*\n1$/s);
    expect(await enter("2")).toBe("2");
  });

  test("figures show in the terminal, and after .view in the viewer", async () => {
    const { enter, sees, type } = await openRepl(scratch());
    expect(await enter("circle([0, 0], 1).plot()")).toMatch(/[\u2801-\u28ff]/);
    expect(await enter("for (const r of [2]) show(plot(circle([0, 0], r)))")).toMatch(/[\u2801-\u28ff]/);
    const [url] = /http:\S+/.exec(await enter(".view")) ?? [""];
    expect((await fetch(url)).status).toBe(200);
    expect(await enter("plot(line([0, 0], [1, 1]))")).toMatch(/^figure .*in the viewer\)$/);
    await enter(".view off");
    expect(await enter("_")).toMatch(/[\u2801-\u28ff]/);
    type(".exit\r");
    await sees(/exit 0$/);
  });
});
