// A page gives what Node would, or says that it cannot.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { scratchFolder } from "../../support/files.ts";
import { book, build } from "./book.ts";

const at = scratchFolder();
const N = 'const n = slider("n", { min: 0, max: 9, step: 1, value: 1 })';
const BOOKS = {
  files: book(
    `import fs, { readFileSync } from "node:fs";
import { join } from "node:path";
import { EOL } from "node:os";
import { beside, spin } from "../lib/helper.ts";
const size = (file) => polyline(loadPoints(file)).length();
${N}`,
    `[size("../track.csv"), size("track.csv"), size("only.csv"), size(join(import.meta.dirname, "track.csv")),
  size(join(process.cwd(), "../lib/track.csv")), +readFileSync(new URL("../five.txt", import.meta.url)), beside()].map((x) => n * x).join()`,
    'save("fit.igs", line([0, 0], [n + 1, 0])); load("fit.igs").length()',
    'load("fit.igs").length()',
    `const old = readFileSync("count.txt", "utf8");
fs.writeFileSync("count.txt", String(+old + n)); fs.appendFileSync("log.txt", "+" + n);
fs.mkdirSync("out/deep", { recursive: true });
if (n > 1) fs.writeFileSync("out/more.txt", "é");
[old, readFileSync("link.txt"), readFileSync("log.txt"), fs.existsSync("out/more.txt"), ...fs.readdirSync("out")].join()`,
    `process.stdout.write(fs.statSync("count.txt").size + Buffer.from("é" + n).toString("hex") + EOL); undefined`,
    'try { if (n === 3) size("../lib/only.csv") } catch {}\n"read"',
    `if (n === 4) for (;;) try { while (true); } catch {} finally { continue }
if (n === 5) spin();
if (n === 6) for (const end = Date.now() + 3000; Date.now() < end; );
if (n === 7) plot(circle([0, 0], 1)).save("a.png"), readFileSync("a.png");
if (n === 8) process.env.PAGE_SECRET;
n`,
    "typeof window",
  ),
  node: book(
    N,
    'import { execSync } from "node:child_process";\ntry { execSync("exit") } catch {}\nplot(circle([0, 0], n))',
  ),
  late: book(N, 'if (typeof document === "object") throw new RangeError("no");\n2 * n'),
  watched: book(
    `${N};\nconst p = handle("p", [1, 2]); plot(circle([0, 0], 5), p)`,
    '[n, choice("c", ["a", "b"]), toggle("t"), p[0] > 1].join()',
  ),
};
const built = {};

beforeAll(async () => {
  vi.stubEnv("PAGE_SECRET", "hush-hush");
  const track = (length) => `x,y\n0,0\n${length},0\n`;
  const files = {
    "track.csv": track(1),
    "current/track.csv": track(2),
    "shelf/only.csv": track(3),
    "shelf/track.csv": track(4),
    "lib/track.csv": track(7),
    "lib/only.csv": track(8),
    "five.txt": "5",
    "lib/five.txt": "6",
    "current/count.txt": "8",
    "current/log.txt": "log",
    "lib/helper.ts": `import { readFileSync } from "node:fs";
export const beside = () => Number(readFileSync(import.meta.dirname + "/five.txt", "utf8"));
export const spin = () => { while (true); };`,
    ...Object.fromEntries(Object.entries(BOOKS).map(([name, text]) => [`shelf/${name}.ts`, text])),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  symlinkSync("count.txt", at("current/link.txt"));
  for (const name in BOOKS) built[name] = await build(at("current"), `../shelf/${name}.ts`, at(`${name}.html`));
}, 240_000);

test("a page holds neither the machine's folders nor its environment", () => {
  expect(built.files).toMatchObject({ status: 0, stderr: "" });
  const page = readFileSync(at("files.html"), "utf8");
  expect([basename(at("")), "shelf", "hush-hush"].filter((word) => page.includes(word))).toEqual([]);
});

test("a notebook that needs Node is built with a warning, and its page stays as built", () => {
  expect(built.node.status).toBe(0);
  expect(built.node.stderr).toMatch(/^warning: .*execSync of node:child_process.*\n.*node\.ts:6/);
  const page = readFileSync(at("node.html"), "utf8");
  expect([page.includes("<script"), page.includes("<svg"), page.includes("controls are off")]).toEqual([
    false,
    true,
    true,
  ]);
});

describe.skipIf(!CHROMIUM)("in a browser", () => {
  let browser;
  afterAll(() => browser?.close());
  beforeAll(async () => {
    browser = await launch();
  }, 120_000);

  async function open(name) {
    const page = await browser.newPage({ offline: true });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
    const settled = () => page.waitForSelector('body[aria-busy="false"]');
    await page.goto(pathToFileURL(at(`${name}.html`)).href).then(settled);
    return {
      page,
      settled,
      set: (value) => page.getByRole("slider").fill(String(value)).then(settled),
      texts: () => page.locator(".outputs > pre").allTextContents(),
      error: () => page.locator(".error").textContent(),
    };
  }

  test("files are found, written and read again as in Node", async () => {
    const { page, set, texts, error } = await open("files");
    const first = ["1,2,3,4,7,5,6", "2", "2", "8,9,log+1,false,deep", "1c3a931", "read", "1", "object"];
    expect(await texts()).toEqual(first);
    expect(await page.locator(".cell:has([role=status])").evaluateAll((all) => all.map(({ id }) => id))).toEqual([
      "cell-8",
    ]);
    expect(await page.locator("p[role=status]").textContent()).toMatch(/other results.*As builtundefined/);
    await set(2);
    expect(await texts()).toEqual([
      "2,4,6,8,14,10,12",
      "3",
      "3",
      "8,10,log+2,true,deep,more.txt",
      "2c3a932",
      "read",
      "2",
      "object",
    ]);
    for (const [n, reason] of [
      [3, /cannot read \.\.\/lib\/only\.csv/],
      [7, /cannot read a\.png/],
      [8, /process\.env\.PAGE_SECRET/],
    ]) {
      expect(await set(n).then(error)).toMatch(reason);
    }
    expect(await set(1).then(texts)).toEqual(first);
  });

  test("endless loops are stopped, and slow work can be given longer", async () => {
    const { page, settled, set, texts, error } = await open("files");
    for (const [n, line] of [
      [4, 34],
      [5, 35],
      [6, 36],
    ]) {
      expect(await set(n).then(error)).toMatch(new RegExp(`still running.*\n.*files.ts:${line}`));
    }
    await page
      .getByRole("button", { name: /Run it for up to/ })
      .click()
      .then(settled);
    expect([(await texts()).at(-2), await page.locator(".error, .stale, button").count()]).toEqual(["6", 0]);
  }, 90_000);

  test("a page that fails only in the browser stays as built", async () => {
    const { page, texts } = await open("late");
    expect([await texts(), await page.getByRole("slider").isDisabled()]).toEqual([["2"], true]);
    expect(await page.locator("p[role=status]").textContent()).toMatch(/controls are off.*RangeError: no.*late\.ts:5/s);
  });

  test("only a watched page keeps its settings when it is loaded again", async () => {
    const html = readFileSync(at("watched.html"), "utf8");
    writeFileSync(at("watched.html"), html.replace("<html", "<html data-watched"));
    const { page, settled, set, texts } = await open("watched");
    await set(4);
    await page.getByRole("combobox").selectOption("b");
    await page.getByRole("checkbox", { name: "t", exact: true }).check();
    await page.getByRole("button", { name: "p", exact: true }).press("ArrowRight").then(settled);
    expect(await page.reload().then(settled).then(texts)).toEqual(["4,b,true,true"]);
    expect([await page.getByRole("slider").inputValue(), await page.locator(".stale, .cell > .note").count()]).toEqual([
      "4",
      0,
    ]);
    writeFileSync(at("watched.html"), html);
    expect(await page.reload().then(settled).then(texts)).toEqual(["1,a,false,false"]);
  });
});
