// The viewer's page in Chromium, for the tests beside this file.
import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { launch } from "../../support/browser.ts";

vi.setConfig({ testTimeout: 120_000, hookTimeout: 90_000 });

export const soon = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: 30_000 });

export const PICTURE = ".live-picture svg";

/** Starts a browser for the suite, and gives a function that opens an address in it. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());
  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({ viewport: { width: 1100, height: 700 }, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(url);
    await page.waitForSelector(".status.live");
    return { page, faults };
  };
}

/** The screen's pixel a share of the way along the longest line that is drawn. */
export const onLine = (page: Page, share: number) =>
  page.$$eval(
    `${PICTURE} path`,
    (paths: SVGPathElement[], share) => {
      const [path] = paths.sort((a, b) => b.getAttribute("d").length - a.getAttribute("d").length);
      const { x, y } = path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
      return { x, y };
    },
    share,
  );

export async function pointAt(page: Page, share: number) {
  await page.waitForSelector(PICTURE);
  const place = await onLine(page, share);
  await page.mouse.move(place.x, place.y);
  return place;
}

export const readout = (page: Page) =>
  page.$$eval(".readout div", (cells) =>
    Object.fromEntries(cells.map((cell) => [cell.firstChild.textContent, Number(cell.lastChild.textContent)])),
  );

export const zoom = async (page: Page) => Number.parseInt(await page.textContent(".reset"), 10);

export async function download(page: Page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(".download")]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}
