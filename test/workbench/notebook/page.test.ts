import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { circle, save } from "../../../src/index.ts";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { scratchFolder } from "../../support/files.ts";
import { book, build, MARKUP } from "./book.ts";

const at = scratchFolder();
const CELLS = [
  `import { readFileSync } from "node:fs";
import { draw, rim, where } from "./helper.ts";
import data from "./data.json" with { type: "json" };
const given = [load("ring.igs").length(), load("ring.dxf").length(), polyline(loadPoints("points.csv")).length()];
await new Promise((resolve) => setTimeout(resolve, 1));`,
  'const r = slider("r", { min: 1, max: 9, value: 5 });\nplot(rim(r), { title: data.name })',
  "console.log([rim(1).length(), ...given].map((length) => (r * length).toFixed(3)).join(' '))",
  `const figure = chart({ marks: [Plot.dot([[0, 0], [1, r]], { fill: "1" })], color: { legend: true } });
for (const type of ["svg", "png", "pdf"]) figure.save("chart." + type);
save("rim.dxf", rim(r));
figure`,
  "slider(data.name, { min: 1e-6, max: 1, value: 1e-3, log: true })",
  'slider("within", { min: -Math.PI, max: r, value: 4 })',
  `console.log(draw(), where, readFileSync("note.txt", "utf8"), process.env.NO_SUCH_NAME, ${JSON.stringify(MARKUP)})`,
  'if (r === 2) throw new Error("two");\nrim(r).sample(3)',
  "'end'",
];

describe.skipIf(!CHROMIUM)("a page with sliders, offline", () => {
  let browser;
  afterAll(() => browser?.close());
  beforeAll(async () => {
    mkdirSync(at("book"));
    const files = {
      "book.ts": book(...CELLS),
      "helper.ts": `import { circle } from "curvesmith";
import path from "node:path";
let seed = 1;
export const where = path.basename("/a/b");
export const draw = (): number => (seed = (seed * 16807) % 2147483647);
export const rim = (r: number) => circle([0, 0], r);`,
      "data.json": JSON.stringify({ name: MARKUP }),
      "points.csv": "x,y\n0,0\n3,4\n",
      "note.txt": "é",
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(at(`book/${name}`), text);
    save(at("book/ring.igs"), circle([0, 0], 1 / Math.PI));
    save(at("book/ring.dxf"), circle([0, 0], 2 / Math.PI));
    expect(await build(at(""), "book/book.ts", "page.html")).toMatchObject({ status: 0, stderr: "" });
    browser = await launch();
  }, 120_000);

  async function open(options = {}) {
    const page = await browser.newPage({ offline: true, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
    onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
    await page.goto(pathToFileURL(at("page.html")).href);
    const settled = () => page.waitForSelector('body[aria-busy="false"]');
    if (options.javaScriptEnabled !== false) await settled();
    const input = (cell) => page.locator(`#cell-${cell} input`);
    return {
      page,
      settled,
      input,
      set: (cell, value) => input(cell).fill(String(value)).then(settled),
      text: (cell) => page.locator(`#cell-${cell} .outputs > pre`).textContent(),
    };
  }

  test("shows the same with JavaScript as without, and data as text", async () => {
    const parts = ".outputs > :not(.still, figure), figure:not(.narrow) svg text";
    const shown = ({ page }) => page.locator(parts).allTextContents();
    const [still, live] = [await open({ javaScriptEnabled: false }), await open()];
    expect(await shown(live)).toEqual(await shown(still));
    expect(await still.input(1).isDisabled()).toBe(true);
    expect(await live.page.locator("#cell-4 .slider span").textContent()).toBe(MARKUP);
    expect(await live.page.locator("img, .error").count()).toBe(0);
    expect(readFileSync(at("page.html"), "utf8")).not.toContain(at(""));
  });

  test("figures and numbers follow a drag", async () => {
    const { page, settled, input, text } = await open();
    const figures = () => page.locator("figure").allTextContents();
    const before = await figures();
    expect(await text(2)).toBe("31.416 10.000 20.000 25.000");
    await input(1).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await input(1).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 0.75 * width, y + height / 2, { steps: 3 });
    await settled();
    expect(Number((await text(2)).split(" ")[1]) / 2).toBeCloseTo(7, 0);
    await page.mouse.move(x + width + 20, y + height / 2, { steps: 3 });
    await page.mouse.up();
    await settled();
    expect(await text(2)).toBe("56.549 18.000 36.000 45.000");
    expect((await figures()).map((figure, i) => figure === before[i])).toEqual([false, false]);
    // The helper's seed starts afresh, as it would in a run from the top.
    expect(await text(6)).toBe(`16807 b é undefined ${MARKUP}`);
    expect(await page.locator(".error").count()).toBe(0);
  });

  test("log sliders, moving ranges, and errors that pass", async () => {
    const { page, input, set, text } = await open();
    await set(4, 25);
    expect(Number(await text(4))).toBe(3.2e-5);
    await set(1, 2);
    expect(await text(5)).toBe("2");
    expect(await text(7)).toMatch(/two\n.*book\.ts:31/);
    expect(await page.locator("#cell-8.stale").count()).toBe(1);
    await set(1, 6);
    expect([await text(5), await page.locator(".error, .stale").count()]).toEqual(["4", 0]);
    await set(5, await input(5).getAttribute("min"));
    expect(Number(await text(5))).toBe(-Math.PI);
  });

  test.each([true, false])(
    "on a phone, figures fit at about their own size (script: %s)",
    async (javaScriptEnabled) => {
      const { page } = await open({ javaScriptEnabled, viewport: { width: 375, height: 700 } });
      const svgs = await page.locator(":is(figure, .live-picture) > svg:visible").all();
      expect(svgs).toHaveLength(2);
      for (const svg of svgs) {
        expect((await svg.boundingBox()).width / Number(await svg.getAttribute("width"))).toBeGreaterThan(0.9);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    },
  );
});
