import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { circle, ellipse, plot, plotCurvature } from "../../../src/index.ts";
import { Figure } from "../../../src/plot/figure.ts";
import { MOST_KEPT, startViewer } from "../../../src/workbench/viewer/viewer.ts";
import { CHROMIUM, launch } from "../../support/browser.ts";

vi.setConfig({ testTimeout: 90_000, hookTimeout: 90_000 });
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

describe.skipIf(!CHROMIUM)("the viewer in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  async function open(figure?: Figure, options = {}) {
    const viewer = await startViewer();
    const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
    onTestFinished(async () => {
      await page.close();
      await viewer.close();
    });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    if (figure) viewer.add(figure);
    await page.goto(viewer.url);
    await page.waitForSelector(figure ? ".sheet svg" : ".status.live");
    return { viewer, page, faults };
  }

  /** The screen's pixel a share of the way along the line that is drawn, and that line's width on the screen. */
  const onLine = (page: Page, share: number) =>
    page.$$eval(
      ".sheet path",
      (paths: SVGPathElement[], share) => {
        const [path] = paths.sort((a, b) => b.getAttribute("d").length - a.getAttribute("d").length);
        const { x, y } = path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM());
        return { x, y, width: Number(/[\d.]+/.exec(getComputedStyle(path).strokeWidth)) * path.getScreenCTM().a };
      },
      share,
    );
  const readout = (page: Page) =>
    page.$$eval(".readout div", (cells) =>
      Object.fromEntries(cells.map((cell) => [cell.firstChild.textContent, Number(cell.lastChild.textContent)])),
    );
  const markerMisses = async (page: Page, { x, y }: { x: number; y: number }) => {
    const box = await page.locator(".marker").boundingBox();
    return box ? Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) : Infinity;
  };
  const zoom = async (page: Page) => Number.parseInt(await page.textContent(".reset"), 10);

  test("shows each figure, keeps the earlier ones over a reload, and leaves text as text", async () => {
    const { viewer, page, faults } = await open();
    const markup = '<img src="x"><script>document.title = "ran"</script> style="a" &amp;';
    const source = () => page.textContent(".source");
    viewer.add(plot(circle([0, 0], 1)), "first");
    await soon(source).toBe("first");
    viewer.add(plot(circle([0, 0], 2)), "second\nline");
    viewer.add(plot(circle([0, 0], 3), { title: '<b> style="a"' }), markup);
    await soon(source).toBe(markup);
    expect(await page.textContent(".sheet")).toContain('<b> style="a"');
    expect(await page.locator("body script, img[src=x], .sheet b").count()).toBe(0);
    await page.keyboard.press("ArrowLeft");
    await soon(source).toBe("second\nline");
    await page.reload();
    await soon(source).toBe("second\nline");
    expect(await page.locator("nav button").count()).toBe(3);
    await page.keyboard.press("End");
    await soon(source).toBe(markup);
    await page.click("nav button");
    await soon(source).toBe("first");
    expect(faults).toEqual([]);
  });

  test("measures the curve under the pointer, also after zooming and panning", async () => {
    const { page } = await open(plot(circle([1, 1], 2)));
    const before = await onLine(page, 0.125);
    await page.mouse.move(before.x, before.y);
    await soon(() => readout(page)).toMatchObject({ fraction: expect.closeTo(0.125, 2), curvature: 0.5, radius: 2 });
    for (let i = 0; i < 3; i++) await page.mouse.wheel(0, -500);
    await soon(() => zoom(page)).toBeGreaterThan(2000);
    const zoomed = await onLine(page, 0.125);
    expect(Math.hypot(zoomed.x - before.x, zoomed.y - before.y)).toBeLessThan(30);
    expect(zoomed.width / before.width).toBeCloseTo(1.25, 1);
    await page.mouse.down();
    await page.mouse.move(before.x - 120, before.y + 90, { steps: 3 });
    await page.mouse.up();
    const after = await onLine(page, 0.125);
    expect([after.x - zoomed.x, after.y - zoomed.y]).toEqual([expect.closeTo(-120, 0), expect.closeTo(90, 0)]);
    await page.mouse.move(after.x + 20, after.y - 20);
    await soon(() => markerMisses(page, after)).toBeLessThan(3);
    const [t, distance] = [Math.PI / 4, Math.PI / 2].map((value) => expect.closeTo(value, 2));
    expect(await readout(page)).toMatchObject({ t, distance, x: expect.closeTo(1 + Math.SQRT2, 2) });
    await page.keyboard.press("0");
    expect(await onLine(page, 0.125)).toEqual(before);
  });

  test("measures a graph of curvature", async () => {
    const { page } = await open(plotCurvature(ellipse([0, 0], 2, 1)));
    const peak = await onLine(page, 0.5);
    await page.mouse.move(peak.x, peak.y + 60);
    await soon(() => readout(page)).toMatchObject({ t: expect.closeTo(Math.PI, 1), curvature: expect.closeTo(2, 1) });
    expect(await markerMisses(page, peak)).toBeLessThan(3);
  });

  test("takes a tap and a pinch on a phone", async () => {
    const { page } = await open(plot(circle([0, 0], 4)), { viewport: { width: 360, height: 640 }, hasTouch: true });
    const { x, y } = await onLine(page, 0.25);
    await page.touchscreen.tap(x, y);
    await soon(() => readout(page)).toMatchObject({ curvature: 0.25 });
    const session = await page.context().newCDPSession(page);
    const fingers = (gap: number) => [-1, 1].map((side, id) => ({ x: 180 + side * gap, y: 250, id }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(30) });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(90) });
    await soon(() => zoom(page)).toBe(300);
    const button = await page.locator(".download").boundingBox();
    expect(button.x + button.width).toBeLessThan(360);
  });

  test("says when the REPL has gone, and still downloads the figure's own SVG", async () => {
    const figure = plot(circle([0, 0], 1), { title: "../A rim" });
    const { viewer, page } = await open(figure);
    expect(await page.isVisible(".gone")).toBe(false);
    await viewer.close();
    await page.waitForSelector(".gone");
    await page.click(".in");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(".download")]);
    expect(download.suggestedFilename()).toBe("a-rim-1.svg");
    expect(readFileSync(await download.path(), "utf8")).toBe(figure.svg());
  });

  test("keeps only the latest of a flood, and explains a figure that cannot be drawn", async () => {
    const figure = plot(circle([0, 0], 1));
    const { viewer, page } = await open(figure);
    const broken = new Figure(figure.design, figure.asked);
    vi.spyOn(broken, "svg").mockImplementation(() => {
      throw new Error("out of ink");
    });
    for (let i = 0; i < MOST_KEPT + 20; i++) viewer.add(figure);
    viewer.add(broken);
    await soon(() => page.textContent(".notice")).toContain("out of ink");
    expect(await page.locator("nav button").count()).toBe(MOST_KEPT);
  });
});
