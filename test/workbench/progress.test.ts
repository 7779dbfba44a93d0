import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { listeners } from "../../src/base/listeners.ts";
import { circle, ellipse, interp, loadPoints, parse, serialize } from "../../src/index.ts";
import { ProgressLine } from "../../src/workbench/progress.ts";
import { finished, MAIN, ROOT, runFile, scratch, TSX } from "../support/run.ts";

const ERASE = "\r\x1b[K";
const points = Array.from({ length: 2000 }, (_, i) => [i / 100, Math.sin(i / 100)]);
const source = (file: string) => JSON.stringify(pathToFileURL(join(ROOT, "src", file)).href);
const table = points.join("\n");

/** A line whose clock moves `tick` milliseconds at each look. */
function watched(tick: number, columns = 80) {
  const written: string[] = [];
  let time = -tick;
  const now = () => {
    time += tick;
    return time;
  };
  return {
    written,
    line: new ProgressLine(
      (text) => written.push(text),
      () => columns,
      now,
    ),
  };
}

test("the line waits half a second, and lasts as long as the outermost task", () => {
  const { line, written } = watched(200);
  line.begin("Fitting");
  line.begin("Inner");
  for (const done of [1000, 2000, 3000]) line.step("rows", done, 1e6);
  line.end();
  expect(written).toEqual([`${ERASE}Fitting: 3,000 of 1,000,000 rows, 0.6 s`]);
  line.end();
  line.step("rows", 1);
  expect(written.slice(1)).toEqual([ERASE]);
});

test("a task that never ends is erased and forgotten", async () => {
  const { line, written } = watched(600);
  line.begin("Stopped");
  line.step("rows", 1);
  await nextTurn();
  line.begin("Next");
  line.step("rows", 2);
  expect(written.slice(1)).toEqual([ERASE, `${ERASE}Next: 2 rows, 0.6 s`]);
});

test("a file's name neither wraps the line nor steers the terminal", () => {
  const { line, written } = watched(600, 40);
  line.begin(`Reading \x1b[2J\n${"x".repeat(99)}`);
  line.step("rows", 1);
  expect(written).toEqual([`${ERASE}Reading  [2J xxxxxxxx…: 1 rows, 0.6 s`]);
});

test.each<[string, () => unknown]>([
  ["control points", () => interp(points).fit(1e-4).controlPoints],
  ["places measured", () => interp(ellipse([0, 0], 3, 1)).fit(1e-4).controlPoints],
  ["spans tried", () => interp(ellipse([0, 0], 3, 1)).fit(1e-4, { method: "hermite" }).controlPoints],
  ["rows", () => loadPoints(join(scratch({ "a.csv": table }), "a.csv"))],
  ...(["iges", "dxf", "svg", "imodeljson"] as const).map((format): [string, () => unknown] => [
    "entities",
    () => parse(serialize(circle([0, 0], 1), format), format).length(),
  ]),
])("work reports its %s, with the same result (%#)", (things, work) => {
  const unwatched = work();
  const { line, written } = watched(600);
  listeners.progress = line;
  onTestFinished(() => {
    listeners.progress = undefined;
  });
  expect(work()).toEqual(unwatched);
  expect(written.join("")).toContain(things);
  expect(written.at(-1)).toBe(ERASE);
});

test.skipIf(process.platform === "win32")(
  "output and Ctrl-C erase the line, which spares unfinished lines",
  async () => {
    const script = `
    import { asTask, listeners } from ${source("base/listeners.ts")};
    import { showProgress } from ${source("workbench/progress.ts")};
    process.stderr.isTTY = true;
    process.env.TERM = "xterm";
    showProgress({ endsOnInterrupt: true });
    let time = 0;
    performance.now = () => (time += 1000);
    asTask("Work", () => {
      listeners.progress.step("rows", 1);
      process.stderr.write("half ");
      listeners.progress.step("rows", 2);
      console.error("done");
      listeners.progress.step("rows", 3);
      process.kill(process.pid, "SIGINT");
      for (;;);
    });`;
    const child = spawn(process.execPath, [...TSX, "work.mts"], { cwd: scratch({ "work.mts": script }) });
    const { stderr } = await finished(child);
    expect(stderr.split(ERASE).map((text) => text.split(",")[0])).toEqual([
      "",
      "Work: 1 rows",
      "half done\n",
      "Work: 3 rows",
      "",
    ]);
    expect(child.signalCode).toBe("SIGINT");
  },
  60_000,
);

test("an error in a watched task still names the script's line", async () => {
  const script = `import { interp } from "curvesmith";
    import { showProgress } from ${source("workbench/progress.ts")};
    process.stderr.isTTY = true;
    process.env.TERM = "xterm";
    showProgress({ endsOnInterrupt: true });
    interp([[0, 0], [1, 1], [2, 0]], { degree: 2 }).fit(0.1, { method: "hermite" });`;
  const { stderr } = await runFile(MAIN, ["run", "bad.ts"], { cwd: scratch({ "bad.ts": script }) });
  expect(stderr).toMatch(/degree is 2.*\n +bad\.ts:6/);
}, 60_000);

test("into a pipe, plot draws plain braille and writes no file", async () => {
  const cwd = scratch({ "wave.csv": table });
  const { status, stdout, stderr } = await runFile(MAIN, ["plot", "wave.csv"], { cwd });
  expect([status, stderr, readdirSync(cwd)]).toEqual([0, "", ["wave.csv"]]);
  expect(stdout).toMatch(/^wave\.csv\n[\s\S]*[⠁-⣿]{5}/);
  expect(stdout).not.toContain("\x1b");
}, 60_000);
