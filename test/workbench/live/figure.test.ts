import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LIVE_STYLE } from "../../../src/workbench/live/style.ts";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { ROOT } from "../../support/run.ts";

const ENTRY = `
  import * as cs from "./src/index.ts";
  import { FigureSource } from "./src/plot/live/source.ts";
  import { LiveFigure } from "./src/workbench/live/figure.ts";
  Object.assign(globalThis, cs, {
    present(picture, fills) {
      globalThis.live = new LiveFigure(document.querySelector("figure"), { fills });
      live.show(new FigureSource(picture));
    },
  });`;

describe.skipIf(!CHROMIUM)("a live figure in Chromium", () => {
  let [browser, script] = [];
  beforeAll(async () => {
    const stdin = { contents: ENTRY, resolveDir: ROOT };
    script = (await build({ stdin, bundle: true, write: false, platform: "browser" })).outputFiles[0].text;
    browser = await launch();
  }, 90_000);
  afterAll(() => browser.close());

  async function open(code, fills) {
    const page = await browser.newPage({ viewport: { width: 900, height: 900 } });
    const box = fills ? "position: relative; width: 880px; height: 800px;" : "";
    await page.setContent(`<style>${LIVE_STYLE}</style><figure style="margin: 0; ${box}"></figure>`);
    await page.addScriptTag({ content: script });
    await page.evaluate(`present(${code}, ${fills})`);
    return page;
  }

  /** The place on the screen that is a share of the way along a panel's curve. */
  const onLine = (page, panel, share) =>
    page.evaluate(
      ([panel, share]) => {
        const path = document.querySelectorAll('[aria-label="line"][stroke-width="1.6"] path')[panel];
        const { x, y } = path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
        return [x, y];
      },
      [panel, share],
    );
  const soon = (read) => expect.poll(read, { timeout: 20_000 });
  const WAVE =
    "interp(Array.from({ length: 30 }, (_, i) => [i, 3 * Math.sin(i / 4)])).fit(0.01).plot({ title: 'A <wave>' })";

  test("the wheel zooms about the pointer, and the drawn circle stays within a pixel of the true one", async () => {
    const page = await open("plot(circle([5000, 3000], 3), line([0, 0], [10000, 0]), line([0, 0], [0, 7000]))", true);
    // Where the screen shows a point, by the windows that were asked for and the frame that was drawn.
    const pixelOf = (point) =>
      page.evaluate(([a, b]) => {
        const [x0, x1, y0, y1] = live.windows[0];
        return [(a - x0) / (x1 - x0), (y1 - b) / (y1 - y0)].map((share, i) => home[i] + share * home[i + 2]);
      }, point);
    await page.evaluate(() => {
      const frame = document.querySelector('[aria-label="frame"]');
      const [{ x, y, width, height }, { a, e, f }] = [frame.getBBox(), frame.getScreenCTM()];
      globalThis.home = [a * x + e, a * y + f, a * width, a * height];
    });
    await page.evaluate("live.zoomBy(1.01)");
    const rim = (angle) => [5000 + 3 * Math.cos(angle), 3000 + 3 * Math.sin(angle)];
    for (let round = 0, zoom = 1.01; round < 6; round++) {
      for (let k = 0; k < 4; k++, zoom *= Math.E) {
        await page.mouse.move(...(await pixelOf(rim(1))));
        await page.mouse.wheel(0, -500);
        await soon(() => page.evaluate("live.zoom")).toBeGreaterThan(2.5 * zoom);
      }
      const pixels = await Promise.all([-1, 0, 1].map((k) => pixelOf(rim(1 + (k * 200) / zoom))));
      const hits = await page.evaluate((pixels) => {
        const path = document.querySelector('[aria-label="line"][stroke-width="1.6"] path');
        return pixels.map(([x, y]) =>
          path.isPointInStroke(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse())),
        );
      }, pixels);
      expect(hits).toEqual([true, true, true]);
    }
    expect(await page.evaluate("live.zoom")).toBeGreaterThan(1e10);
  });

  test("in a page, pointing marks every panel, Ctrl and the wheel zoom the graphs together, and that is downloaded", async () => {
    const page = await open(WAVE, false);
    await page.mouse.move(...(await onLine(page, 1, 0.4)));
    await soon(() => page.locator(".rule").count()).toBe(2);
    expect(await page.locator(".marker").count()).toBe(2);
    expect(await page.textContent(".readout")).toMatch(/^curvefit.*radius\d/);
    await page.mouse.wheel(0, -300);
    expect(await page.evaluate("live.windows")).toEqual({});
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -500);
    await soon(() => page.evaluate("live.zoom")).toBeCloseTo(Math.E);
    const windows = await page.evaluate("live.windows");
    expect([windows[0], windows[2]]).toEqual([undefined, windows[1]]);
    const [saved] = await Promise.all([page.waitForEvent("download"), page.click('[title^="Download"]')]);
    expect(saved.suggestedFilename()).toBe("a-wave.svg");
    expect(readFileSync(await saved.path(), "utf8")).not.toBe(await page.evaluate(`${WAVE}.svg()`));
    await page.click('[title^="Show the whole"]');
    await soon(() => page.evaluate("live.zoom")).toBe(1);
  });
});
