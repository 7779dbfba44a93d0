import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { finished, MAIN, ROOT, runFile, scratch, TSX } from "../../support/run.ts";

const WAVE = `id,east,north\n${Array.from({ length: 40 }, (_, i) => `${i},${i / 4},${Math.sin(i / 4)}`).join("\n")}\n`;

describe("piped input", () => {
  test("runs in order, with imports, shadowed names and several lines", async () => {
    const cwd = scratch({
      "half.ts": 'import { line } from "curvesmith";\nexport default (x: number) => line([0, 0], [x, 0]).length() / 2;',
      "data.json": "[8]",
    });
    const input = `import half from "./half.ts"
      import data from "./data.json"
      import * as cs from "curvesmith"
      const x = await new Promise((done) => setTimeout(done, 50, data[0]))
      half(x)
      _ + 1
      cs.circle === circle
      const line = 41
      copious(form:63, [[0, 0], [4, 0],
        [4, 3]])
        .length()
      console.log((await import("node:path")).basename("a/b"))`;
    expect(await runFile(MAIN, [], { input, cwd })).toEqual({ status: 0, stdout: "4\n5\ntrue\n12\nb\n", stderr: "" });
  });

  test("a file that cells import finds what it would as a script", async () => {
    const cwd = scratch({
      "sum.ts": `import { a } from "./a"; import { b } from "./b.js"; import c from "./c.json";
        import { dot } from "@observablehq/plot"; export default a + b + c + typeof dot;`,
      "a.ts": "export const a: number = 1;",
      "b.ts": "export const b: number = 2;",
      "c.json": "4",
    });
    const input = 'import sum from "./sum"\nsum';
    expect(await runFile(MAIN, [], { input, cwd })).toEqual({ status: 0, stdout: "7function\n", stderr: "" });
  });

  test("draws an array of figures, hides frames within a value, and advises on slips", async () => {
    const input = `[1, 2].map((r) => plot(circle([0, 0], r), { title: "radius " + r }))
      ;({ cause: new Error("inner") })
      interp([[0, 0], [1, 1]]).plot()
      Plot.lin([])
      exit
      1
      .clear`;
    const { stdout, stderr } = await runFile(MAIN, [], { input });
    expect(stdout).toMatch(/^radius 1\n.*[\u2801-\u28ff].*\nradius 2\n.*cause: Error: inner\n\}/s);
    expect(stderr).toMatch(/\.fit\(tolerance\)\.plot.*Did you mean line\?.*\.exit or Ctrl-D.*no command \.clear/s);
  });

  test("carries on after errors, which name the user's lines, and exits with 1", async () => {
    const cwd = scratch({ "bad.ts": 'type T = 1;\n\nexport function bad() {\n  throw new Error("no");\n}' });
    const input = 'const a = 2\ncircle([0, NaN], a)\nimport { bad } from "./bad.ts"\nbad()\nimport "./no.ts"\na\n[1,';
    const { status, stdout, stderr } = await runFile(MAIN, [], { input, cwd });
    expect([status, stdout]).toEqual([1, "2\n"]);
    expect(stderr).toMatch(/^CurveError: .*NaN.*\n {2}stdin:2: circle\(\[0, NaN\], a\)\n/);
    expect(stderr).toMatch(/Error: no\n.*bad\.ts:4\n {2}stdin:4: bad\(\)\nError: Cannot find "\.\/no\.ts"/);
    expect(stderr).toMatch(/end of file\n {2}stdin:7/);
    expect(stderr).not.toMatch(/^\s+at |node:|src\//m);
  });

  test("each -e is a line of one program", async () => {
    const result = await runFile(MAIN, ["-e", "const a = 2", "-e", "a * 3", "-e", "-1"]);
    expect(result).toEqual({ status: 0, stdout: "6\n-1\n", stderr: "" });
  });

  test("a closed pipe ends it quietly", async () => {
    const child = spawn(process.execPath, [...TSX, MAIN, "-e", "1\n2\n3"]);
    child.stdout.destroy();
    expect(await finished(child)).toMatchObject({ status: 0, stderr: "" });
  });

  test("SIGINT stops a loop that follows an await, even if npm repeats the signal", async () => {
    const child = spawn(process.execPath, [...TSX, MAIN, "-e", 'await 1; console.log("in"); for (;;);']);
    const result = finished(child);
    await once(child.stdout, "data");
    child.kill("SIGINT");
    setTimeout(() => child.kill("SIGINT"), 1);
    expect(await result).toMatchObject({ status: 130, stderr: "Interrupted.\n" });
  });
});

describe("fit", () => {
  test("under npm start, paths are the user's", async () => {
    const cwd = scratch({ "wave.csv": WAVE });
    const args = "fit wave.csv --tol 1e-3 --columns east,north -o a.svg -o b.png --json".split(" ");
    const child = spawn("npm", ["--prefix", ROOT, "start", "--silent", "--", ...args], { cwd });
    const { stdout, stderr } = await finished(child);
    expect(stderr).toBe("");
    const summary = JSON.parse(stdout);
    expect(summary).toMatchObject({ points: 40, tolerance: 1e-3 });
    expect(summary.maxError).toBeLessThanOrEqual(1e-3);
    expect(summary.controlPoints).toBeLessThan(40);
    expect(readFileSync(join(cwd, "a.svg"), "utf8")).toContain("<svg");
    expect(readFileSync(join(cwd, "b.png"), "latin1").slice(1, 4)).toBe("PNG");
  });

  test("--smooth, --fair and --control-points choose the other fits", async () => {
    const cwd = scratch({ "wave.csv": WAVE });
    const summaryOf = async (flags) =>
      JSON.parse((await runFile(MAIN, `fit wave.csv --columns east,north --json ${flags}`.split(" "), { cwd })).stdout);
    const [smooth, fair, counted] = await Promise.all(
      ["--smooth", "--fair --tol 0.01", "--control-points 9"].map(summaryOf),
    );
    expect([smooth.noise < 1e-4, smooth.tolerance]).toEqual([true, smooth.maxError]);
    expect([fair.maxError <= 0.01, fair.tolerance, fair.noise]).toEqual([true, 0.01, undefined]);
    expect(counted.controlPoints).toBe(9);
  });

  test.each([
    ["fit missing.csv --tol 1", /missing\.csv/],
    ["fit wave.csv", /--tol/],
    ["fit wave.csv --fair", /--tol <distance> with --fair/],
    ["fit wave.csv --smooth --tol 1", /--smooth.*cannot be used with.*--tol/],
    ["fit wave.csv --control-points 2.5", /whole number/],
    ["fit wave.csv --tol -1", /0 or more/],
    ["fit wave.csv --tol 1 -o a.svg -o b.doc", /b\.doc.*\.svg/],
    ["fit wave.csv --tol 1 -o a.svg -o no/b.svg", /no folder no/],
    ["fti wave.csv", /Did you mean fit/],
  ])("%s is refused, and nothing is written", async (command, message) => {
    const cwd = scratch({ "wave.csv": WAVE });
    const { status, stdout, stderr } = await runFile(MAIN, command.split(" "), { cwd });
    expect([status, stdout, readdirSync(cwd)]).toEqual([1, "", ["wave.csv"]]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
