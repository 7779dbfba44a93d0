import { spawn } from "node:child_process";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { finished, MAIN, runFile, scratch, TSX } from "../support/run.ts";

vi.setConfig({ testTimeout: 120_000 });

const run = (files: Record<string, string>, ...args: string[]) =>
  runFile(MAIN, ["run", ...args], { cwd: scratch(files) });

/** A command that goes on running. `sees` waits for a text that comes after the one before it. */
function start(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [...TSX, MAIN, "run", ...args], { cwd });
  const end = finished(child);
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const sees = async (text: string) => {
    await vi.waitFor(() => expect(output).toContain(text), { timeout: 30_000 });
    output = output.slice(output.indexOf(text) + text.length);
  };
  return { child, end, sees };
}

describe("run", () => {
  test.each([undefined, "commonjs", "module"])("imports and awaits in a package of type %s", async (type) => {
    const folder = join(scratch(), "my #1 curves");
    mkdirSync(folder);
    const files = {
      ...(type && { "package.json": JSON.stringify({ type }) }),
      "a script.ts": `import { type Curve, circle } from "curvesmith";
        import { rim } from "./rim";
        import { unit } from "./unit.js";
        import size from "./size.json";
        import old from "./old.cjs";
        const r: number = await Promise.resolve(size.r);
        console.log(rim(r) instanceof circle([0, 0], 1).constructor, (rim(r).length() / unit.length()).toFixed(9), old, import.meta.main);`,
      "rim.ts": `import { circle } from "curvesmith"; export const rim = (r: number) => circle([0, 0], r);`,
      "unit.js": `import { circle } from "curvesmith";\nexport const unit = circle([0, 0], 1);`,
      "size.json": `{ "r": 3 }`,
      "old.cjs": `module.exports = require("node:path").basename(__filename);`,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const result = await runFile(MAIN, ["run", join(folder, "a script.ts")]);
    expect(result).toEqual({ status: 0, stdout: "true 3.000000000 old.cjs true\n", stderr: "" });
  });

  test("passes arguments untouched, and ends with the script's exit code", async () => {
    const args = ["--watch", "-e", "--", "--help", "a b", "$HOME", "", "-V", "-1"];
    const script = "console.log(JSON.stringify(process.argv.slice(1))); setTimeout(() => { process.exitCode = 7; });";
    const { status, stdout } = await run({ "s.ts": script }, "s.ts", ...args);
    expect(JSON.parse(stdout)).toEqual([expect.stringMatching(/.\bs\.ts$/), ...args]);
    expect(status).toBe(7);
  });

  const bad = 'import { line } from "curvesmith";\n\nexport function bad(): void {\n  line([0, 0], [NaN, 1]);\n}\n';
  test.each([
    [
      'import { bad } from "./bad.ts";\n\nif (import.meta.main) bad();',
      /^CurveError: line: .*\n {2}bad\.ts:4: line\(\[0, 0\], \[NaN, 1\]\);\n {2}s\.ts:3: if .*\n$/,
    ],
    ["\nsetTimeout(() => {\n  throw new RangeError('late');\n});", /^RangeError: late\n {2}s\.ts:3: throw .*\n$/],
    ["\nPromise.reject(new Error('lost'));", /^Error: lost\n {2}s\.ts:2: Promise.*\n$/],
    ["throw 5;", /^Thrown: 5\n$/],
    ["const a = 1;\nconst b = ;", /^SyntaxError: Unexpected ";"\n {2}s\.ts:2: const b = ;\n$/],
    ['\nimport "./lost.ts";', /^Error: Cannot find ".\/lost.ts": check the path.\n {2}s\.ts:2: import.*\n$/],
    ['\nimport "left-out";', /^Error: Cannot find "left-out": install .*\n {2}s\.ts:2: import.*\n$/],
    [
      '\nimport { cirle } from "curvesmith";\ncirle();',
      /^SyntaxError: "curvesmith" does not export cirle.\n {2}s\.ts:2: import.*\n$/,
    ],
  ])("points at the user's line of %j", async (script, message) => {
    const { status, stderr } = await run({ "s.ts": script, "bad.ts": bad }, "s.ts");
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });

  test("leaves errors to a script that listens for them", async () => {
    const script = "process.on('uncaughtException', (e) => console.log('mine', e.message)); throw new Error('x');";
    expect(await run({ "s.ts": script }, "s.ts")).toEqual({ status: 0, stdout: "mine x\n", stderr: "" });
  });

  test("says so when an await can never end", async () => {
    const result = await run({ "s.ts": "await new Promise(() => {});" }, "s.ts");
    expect(result).toMatchObject({ status: 13, stderr: expect.stringMatching(/^Error: .* can never settle.\n$/) });
  });

  test("names a script that is missing", async () => {
    const { status, stderr } = await run({}, "--watch", "lost.ts");
    expect(stderr).toMatch(/^error: cannot run lost\.ts: there is no such file in /);
    expect(status).toBe(1);
  });

  test("prints warnings and shown values", async () => {
    const files = {
      "a.svg": '<svg xmlns="http://www.w3.org/2000/svg"><circle r="2"/><text>a</text></svg>',
      "s.ts": `import { load, plot, show } from "curvesmith";
        const [rim] = load("a.svg").curves();
        show(rim);
        show(plot(rim, { title: "The rim" }));`,
    };
    const { stdout, stderr } = await run(files, "s.ts");
    expect(stderr).toMatch(/^warning: a\.svg: .*text/);
    expect(stdout).toMatch(/12\.566[\s\S]*The rim/);
    expect(stdout).not.toContain("\x1b");
  });

  test("gives a signal to the script, once", async () => {
    const script = `let n = 0;
      process.on("SIGINT", () => setTimeout(() => process.exit(40 + n), 100, n++));
      setInterval(() => {}, 1000);
      console.log("ready");`;
    const { child, end, sees } = start(scratch({ "s.ts": script }), "s.ts");
    await sees("ready");
    child.kill("SIGINT");
    expect((await end).status).toBe(41);
  });
});

describe("run --watch", () => {
  test("follows the script, its imports and its data, through errors", async () => {
    const cwd = scratch({
      "s.ts": `import { loadPoints } from "curvesmith";
        import { k } from "./k";
        console.log("got", k * loadPoints("p.csv").length, process.argv[2]);`,
      "p.csv": "0,0\n1,1\n",
    });
    const saveByRename = (name: string, text: string) => {
      writeFileSync(join(cwd, "draft"), text);
      renameSync(join(cwd, "draft"), join(cwd, name));
    };
    const { child, end, sees } = start(cwd, "--watch", "s.ts", "--flag");
    await sees("Failed with exit code 1");
    saveByRename("k.ts", "export const k = 10;");
    await sees("got 20 --flag");
    saveByRename("k.ts", "export const k = 11;");
    await sees("got 22");
    writeFileSync(join(cwd, "p.csv"), "0,0\n1,1\n2,0\n");
    await sees("got 33");
    saveByRename("s.ts", 'console.log("busy"); for (;;);');
    await sees("busy");
    saveByRename(
      "s.ts",
      'process.on("SIGTERM", () => { console.log("tidied"); process.exit(); }); setInterval(() => {}, 99); console.log("idle");',
    );
    await sees("idle");
    child.kill("SIGTERM");
    expect((await end).stdout).toMatch(/tidied\n$/);
    expect(child.signalCode).toBe("SIGTERM");
  });

  test("is not started again by the script's own output", async () => {
    const cwd = scratch({
      "s.ts": `import { loadPoints, polyline, save } from "curvesmith";
        save("p.csv", polyline(loadPoints("p.csv")));
        await new Promise((resolve) => setTimeout(resolve, 500));`,
      "p.csv": "0,0\n1,1\n",
    });
    const { child, end, sees } = start(cwd, "--watch", "s.ts");
    await sees("Finished");
    child.kill();
    expect((await end).stderr).not.toContain("changed");
  });
});
