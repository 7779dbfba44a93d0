import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { align } from "../../../src/workbench/notebook/watch/client/blocks.ts";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { finished, MAIN, scratch, TSX } from "../../support/run.ts";
import { book, MARKUP } from "./book.ts";

const PATIENCE = { timeout: 100_000 };

function watch(cwd, args, options: string[] = []) {
  const env = { ...process.env, BROWSER: "none" };
  const child = spawn(process.execPath, [...options, ...TSX, MAIN, ...args], { cwd, env });
  onTestFinished(() => void child.kill());
  // The pipes close only when every process that shares them has ended.
  const result = finished(child);
  const said = new Promise<string>((resolve) => child.stdout.once("data", resolve));
  return { child, result, said };
}

const notebook = (first, last = "n", ...added) =>
  book(
    ...added,
    first,
    'import { k } from "./helper.ts";\nconst s = slider("s", { max: 9, value: 1 });',
    'const n = s * k * loadPoints("points.csv").length;\nconsole.log("row\\n".repeat(60));',
    "# Middle",
    last,
    'console.log("row\\n".repeat(60));',
  );

test.skipIf(!CHROMIUM)(
  "--watch follows the notebook, its imports and its data, says how the run stands and keeps the reader's place",
  async () => {
    const cwd = scratch({ "book.ts": notebook("0"), "helper.ts": "export const k = 1;", "points.csv": "0,0\n1,1\n" });
    const write = (name, text) => writeFileSync(join(cwd, name), text);
    const { child, result, said } = watch(cwd, ["notebook", "book.ts", "--watch"]);
    const url = /http\S+/.exec(await said)[0];
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const answer = page.locator(".cell:nth-last-of-type(2) .outputs > pre");
    const bar = page.locator(".watch-bar");
    const shows = async (hasText) => {
      await answer.filter({ hasText }).waitFor(PATIENCE);
      await page.locator('body[aria-busy="false"]').waitFor(PATIENCE);
    };
    const says = (hasText) => bar.filter({ hasText }).waitFor(PATIENCE);
    const isDimmed = () => answer.evaluate((element) => Number(getComputedStyle(element).opacity) < 1);
    const isInPlace = () => expect.poll(async () => Math.abs((await answer.boundingBox()).y - 200)).toBeLessThan(2);
    const isOpen = (n) =>
      page
        .locator("details")
        .nth(n)
        .evaluate(({ open }) => open);

    await page.goto(url);
    await shows(/^2$/);
    await page.locator(".slider input").fill("4");
    await shows(/^8$/);
    await page.locator(".slider input").fill("1");
    await shows(/^2$/);
    await page.locator("summary").nth(2).click();
    await page.locator("nav a").click();
    await answer.evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 200));
    write("helper.ts", "export const k = 10;");
    await shows(/^20$/);
    write("points.csv", "0,0\n1,1\n2,0\n");
    await shows(/^30$/);
    await isInPlace();
    expect([await isOpen(1), await isOpen(2), await isDimmed(), await bar.innerText()]).toEqual([
      true,
      false,
      false,
      "",
    ]);

    // An error far above the window.
    const good = readFileSync(join(cwd, "book.html"), "utf8");
    write("book.ts", notebook(`throw new Error(${JSON.stringify(MARKUP)});`));
    await says(/failed in cell 1, at book\.ts:2/);
    await page.waitForLoadState();
    expect(await bar.innerText()).toContain(MARKUP);
    await isInPlace();
    expect([await answer.innerText(), await isDimmed()]).toEqual(["30", true]);
    expect(readFileSync(join(cwd, "book.html"), "utf8")).toBe(good);
    await page.emulateMedia({ media: "print" });
    expect(await bar.isVisible()).toBe(false);
    await page.emulateMedia({ media: "screen" });
    await bar.getByRole("button").click();
    expect((await page.locator(".outputs > .error").boundingBox()).y).toBeGreaterThan(0);

    // Mended, with a new cell above and another grown.
    write("book.ts", notebook('console.log("tall\\n".repeat(30));', "n + 1", "const added = 1;"));
    await shows(/^31$/);
    await isInPlace();
    expect([await isOpen(2), await isOpen(3)]).toEqual([true, false]);
    await page.getByLabel("Hide the code").check();

    write("book.ts", notebook("0", "for (;;);"));
    await says(/running cell 5, at book\.ts:\d+\.for \(;;\);/);
    await page.reload();
    expect([await bar.innerText(), await isDimmed()]).toEqual([expect.stringContaining("running cell 5"), true]);
    expect(await page.getByLabel("Hide the code").isChecked()).toBe(true);

    write("book.ts", notebook('process.kill(process.pid, "SIGKILL");'));
    await says(/failed in cell 1.*killed/);
    rmSync(join(cwd, "book.ts"));
    await says(/failed.*no such file/);
    rmSync(join(cwd, "book.html"));
    mkdirSync(join(cwd, "book.html"));
    write("book.ts", "1");
    await says(/failed.*book\.html/);
    expect(await isDimmed()).toBe(true);

    write("book.ts", "for (;;);");
    await says(/running cell 1/);
    child.kill("SIGINT");
    await says(/disconnected/);
    expect((await result).stderr).toContain("helper.ts changed");
    expect(errors).toEqual([]);
  },
  300_000,
);

test("a run that is out of memory has failed, and one in a loop ends when the watcher is killed", async () => {
  const cwd = scratch({ "book.ts": "const all = []; for (;;) all.push(new Array(1e6).fill(0.5));" });
  process.env.NODE_OPTIONS = "--max-old-space-size=200";
  const { child, result, said } = watch(cwd, ["notebook", "book.ts", "--watch"]);
  delete process.env.NODE_OPTIONS;
  const url = /http\S+/.exec(await said)[0];
  const text = async () => (await fetch(url)).text();
  await expect.poll(text, PATIENCE).toMatch(/<p>The notebook failed in cell 1.*out of memory/);
  writeFileSync(join(cwd, "book.ts"), "for (;;);");
  await expect.poll(text, PATIENCE).toContain("<p>The notebook is running cell 1");
  child.kill("SIGKILL");
  expect((await result).status).toBe(null);
}, 300_000);

const LOOP = 'process.on("SIGTERM", () => {}); console.log("busy"); for (;;);';

test("a script in a loop ends when the watcher is killed", async () => {
  const { child, result, said } = watch(scratch({ "s.ts": LOOP }), ["run", "--watch", "s.ts"]);
  await said;
  child.kill("SIGKILL");
  expect((await result).stdout).toBe("busy\n");
});

test.for([
  ["run", "--watch", "s.ts"],
  ["notebook", "s.ts", "--watch"],
])("%s ends at a SIGHUP that it cannot send, as on Windows", async (args) => {
  const windows = `for (const owner of [process, require("node:child_process").ChildProcess.prototype]) {
    const { kill } = owner;
    owner.kill = function (...args) { if (args.includes("SIGHUP")) throw new Error("kill ENOSYS"); return kill.apply(this, args); };
  }`;
  const cwd = scratch({ "s.ts": 'console.log("busy"); for (;;);', "windows.cjs": windows });
  const { child, result, said } = watch(cwd, args, ["--require", "./windows.cjs"]);
  await said;
  child.kill("SIGHUP");
  expect(await result).toMatchObject({ status: 129, stderr: "" });
});

test("blocks are followed through insertions, edits and removals", () => {
  const pairs = align(["P a", "S b", "S c", "P d", "P e"], ["S new", "P a", "P new", "S b2", "S c", "P e"]);
  expect(Object.fromEntries(pairs)).toEqual({ 0: 1, 1: 3, 2: 4, 4: 5 });
});
