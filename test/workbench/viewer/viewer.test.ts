import type { Page } from "playwright-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { circle, ellipse, line, plot, plotCurvature } from "../../../src/index.ts";
import { Figure } from "../../../src/plot/figure.ts";
import { Audience } from "../../../src/workbench/viewer/audience.ts";
import { MOST_KEPT } from "../../../src/workbench/viewer/shelf.ts";
import { Viewer } from "../../../src/workbench/viewer/viewer.ts";
import { CHROMIUM } from "../../support/browser.ts";
import { download, onLine, PICTURE, pointAt, readout, soon, useBrowser, zoom } from "./page.ts";

describe.skipIf(!CHROMIUM)("the viewer in Chromium", () => {
  const visit = useBrowser();

  async function open(figure?: Figure, options = {}) {
    const viewer = await Viewer.start();
    onTestFinished(() => viewer.close());
    if (figure) viewer.add(figure);
    const { page, faults } = await visit(viewer.url, options);
    if (figure) await page.waitForSelector(PICTURE);
    await page.waitForSelector(".status.live");
    return { viewer, page, faults };
  }

  const markerMisses = async (page: Page, { x, y }: { x: number; y: number }) => {
    const box = await page.locator(".marker").boundingBox();
    return Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y);
  };

  test("shows each figure, keeps the earlier ones over a reload, and leaves text as text", async () => {
    const { viewer, page, faults } = await open();
    const markup = '<img src="x"><script>document.title = "ran"</script> style="a" &amp;';
    const source = () => page.textContent(".source");
    viewer.add(plot(circle([0, 0], 1)), "first");
    await soon(source).toBe("first");
    viewer.add(plot(circle([0, 0], 2)), "second\nline");
    viewer.add(plot(circle([0, 0], 3), { title: '<b> style="a"' }), markup);
    await soon(source).toBe(markup);
    expect(await page.textContent(PICTURE)).toContain('<b> style="a"');
    expect(await page.locator("body script, img[src=x], .host b").count()).toBe(0);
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

  test("measures the curve under the pointer, also after zooming", async () => {
    const { page } = await open(plot(circle([1, 1], 2)));
    const place = await pointAt(page, 0.125);
    await soon(() => readout(page)).toMatchObject({ fraction: expect.closeTo(0.125, 2), curvature: 0.5, radius: 2 });
    for (let i = 0; i < 2; i++) await page.mouse.wheel(0, -500);
    await soon(() => zoom(page)).toBeGreaterThan(600);
    await soon(() => readout(page)).toMatchObject({ x: expect.closeTo(1 + Math.SQRT2, 1) });
    expect(await markerMisses(page, place)).toBeLessThan(12);
    await page.keyboard.press("0");
    expect(await onLine(page, 0.125)).toEqual(place);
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

  test("cuts off no number in a small window or on a phone", async () => {
    const far = line([-512345.678, -5432109.876, -1234.5], [-512345.677, -5432109.874, -1234.501]);
    const { page } = await open(plot(far, { labels: ["a curve with a long name, ".repeat(3)], view: "isometric" }));
    for (const [width, height] of [
      [700, 450],
      [360, 640],
      [640, 360],
    ]) {
      await page.mouse.move(0, 0);
      await page.setViewportSize({ width, height });
      await pointAt(page, 0.3);
      await soon(async () => Object.keys(await readout(page)).length).toBeGreaterThan(7);
      const cut = await page.$$eval(
        ".readout dt, .readout dd",
        (cells) =>
          cells.filter((cell) => {
            const [own, bar] = [cell, cell.closest("dl")].map((each) => each.getBoundingClientRect());
            const isOutside = own.right > innerWidth || own.top < 0 || own.bottom > Math.min(bar.bottom, innerHeight);
            return isOutside || cell.scrollWidth > cell.clientWidth;
          }).length,
      );
      expect(cut, `${width} × ${height}`).toBe(0);
    }
  });

  test("keeps each figure's zoom, and downloads what is in view, also when the REPL has gone", async () => {
    const figure = plot(circle([0, 0], 1), { title: "../A rim" });
    const { viewer, page } = await open(figure);
    await page.click(".in");
    await soon(() => zoom(page)).toBe(150);
    const zoomed = await download(page);
    expect(zoomed.name).toBe("a-rim.svg");
    expect(zoomed.text).not.toBe(figure.svg());
    viewer.add(plot(circle([0, 0], 2), { title: "Other" }));
    await soon(() => page.textContent(PICTURE)).toContain("Other");
    expect(await zoom(page)).toBe(100);
    await viewer.close();
    await soon(() => page.textContent(".pause")).toMatch(/^The REPL has gone\. You can view/);
    await page.keyboard.press("Home");
    expect([await zoom(page), await download(page)]).toEqual([150, zoomed]);
    await page.click(".reset");
    expect((await download(page)).text).toBe(figure.svg());
  });

  test("keeps a zoom whose drawing takes so long that the REPL shows as busy", async () => {
    const { page } = await open(plot(circle([0, 0], 1)));
    const asked = new Promise<() => Promise<void>>((resolve) => {
      page.route("**/draw?*", (route) => resolve(() => route.continue()));
    });
    await page.click(".in");
    const answer = await asked;
    const silence = vi.spyOn(Audience.prototype, "send").mockImplementation(() => {});
    onTestFinished(() => silence.mockRestore());
    await page.waitForSelector(".status.busy");
    await answer();
    await soon(() => zoom(page)).toBe(150);
    silence.mockRestore();
    await page.waitForSelector(".status.live");
    await page.unroute("**/draw?*");
    await page.click(".in");
    await soon(() => zoom(page)).toBe(225);
  });

  test("shows the fonts of a figure for print under the page's policy", async () => {
    const figure = plot(circle([0, 0], 1), { title: "Rim", width: "84mm", font: "serif" });
    expect(figure.svg()).toContain("@font-face");
    const { page, faults } = await open(figure);
    const loaded = () =>
      page.$eval(`${PICTURE} text`, (text) =>
        [...document.fonts].some(
          ({ family, status }) => status === "loaded" && getComputedStyle(text).fontFamily.includes(family),
        ),
      );
    await soon(loaded).toBe(true);
    expect(faults).toEqual([]);
  });

  test("works in more tabs than a browser has connections", async () => {
    const { viewer, page } = await open(plot(circle([0, 0], 1)));
    const tabs = [page];
    while (tabs.length < 8) {
      tabs.push(await page.context().newPage());
      await tabs.at(-1).goto(viewer.url);
    }
    viewer.add(plot(circle([0, 0], 4), { title: "Second" }));
    for (const tab of tabs) {
      await soon(() => tab.textContent(PICTURE)).toContain("Second");
      await pointAt(tab, 0.3);
      await soon(() => readout(tab)).toMatchObject({ radius: 4 });
    }
  });

  test("names the figures that there was no time to draw", async () => {
    const figure = plot(circle([0, 0], 1));
    const { viewer, page } = await open(figure);
    const told = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => told.mockRestore());
    for (let i = 0; i < 3; i++) viewer.add(figure);
    await viewer.close(0);
    expect(told).toHaveBeenLastCalledWith("The viewer is left without 3 figures.");
    await soon(() => page.textContent(".pause")).toContain("leaving 3 figures undrawn (2–4)");
    await soon(() => page.textContent(".notice")).toBe("The REPL went before figure 4 was drawn.");
  });

  test("reads only numbers from a request", async () => {
    const viewer = await Viewer.start();
    onTestFinished(() => viewer.close());
    viewer.add(plot(circle([0, 0], 1)));
    const ask = (path: string) => fetch(viewer.url + path);
    expect((await ask("draw?id=first")).status).toBe(404);
    expect(await (await ask('draw?id=1&windows={"0":["a",1,0,1]}')).text()).toContain("a window is four numbers");
    expect(await (await ask("read?id=1&x=left&y=1")).json()).toBe(null);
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
