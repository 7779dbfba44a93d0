import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { scratchFolder } from "../../support/files.ts";
import { book, build, MARKUP } from "./book.ts";

const at = scratchFolder();
const BOOKS = {
  controls: book(
    `const net = handles("net", [[0, 0], [2, 4], [6, 4], [8, 0]]);
if (net[1][0] > 7) throw new Error("far too far")`,
    `if (net[1][1] < 1) throw new Error("too low");
const curve = bezier(net);
show(figure([plot(curve, net, { comb: toggle("comb") }), plotCurvature(curve)], { columns: 1, height: 500 }));
net[1].join()`,
    "curve.length()",
    `choice("name", ["a", ${JSON.stringify(MARKUP)}])`,
  ),
  plain: `// %% tags=["share-files"]\nglobalThis.hasRun = true\n${book(
    'interp(loadPoints("points.csv")).fit(0).plot({ comb: true })',
    "const isPage = typeof window === 'object';\nshow(isPage);\nplot(circle([0, 0], isPage ? 1 : 2))",
    'import { hostname } from "node:os";\nhostname();\nplot(circle([0, 0], 3))',
  )}`,
  reading: book('plot(polyline(loadPoints("points.csv")))'),
  unbundled: book('await import("not-installed").catch(() => {});\nplot(circle([0, 0], 1))'),
};

beforeAll(async () => {
  writeFileSync(at("points.csv"), "x,y\n0,0\n3,4\n5,1\n9,2\n");
  for (const [name, text] of Object.entries(BOOKS)) {
    writeFileSync(at(`${name}.ts`), text);
    expect(await build(at(""), `${name}.ts`, `${name}.html`, `${name}.md`)).toMatchObject({ status: 0, stderr: "" });
  }
}, 240_000);

test("Markdown gives each control's value", () => {
  expect(readFileSync(at("controls.md"), "utf8")).toMatch(/net = \*\*4 points.*comb = \*\*off.*name = \*\*a\*\*/s);
});

test.each([
  ["reading", /points\.csv.*share-files/],
  ["unbundled", /not-installed/],
])("the page of the %s notebook has its figure, no script, and the reason", (name, reason) => {
  const [body, foot] = readFileSync(at(`${name}.html`), "utf8").split("The figures cannot be explored.");
  expect([body.includes("<svg"), (body + foot).includes("<script")]).toEqual([true, false]);
  expect(foot).toMatch(reason);
});

describe.skipIf(!CHROMIUM)("in a browser, offline", () => {
  let browser;
  afterAll(() => browser?.close());
  beforeAll(async () => {
    browser = await launch();
  }, 120_000);

  async function open(name, options = {}) {
    const page = await browser.newPage({ offline: true, viewport: { width: 900, height: 800 }, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
    await page.goto(pathToFileURL(at(`${name}.html`)).href);
    const settled = () => page.waitForSelector('body[aria-busy="false"]');
    const text = (cell) => page.locator(`#cell-${cell} .outputs > .value`).textContent();
    const handle = page.getByRole("button", { name: "net 1" });
    if (name === "controls")
      await settled().then(() => handle.evaluate((it) => it.scrollIntoView({ block: "center" })));
    return {
      page,
      settled,
      text,
      handle,
      point: async () => (await settled().then(() => text(1))).split(",").map(Number),
      middle: () => handle.boundingBox().then(({ x, y, width, height }) => [x + width / 2, y + height / 2]),
      words: (cell = 1) => page.locator(`#cell-${cell} svg text:visible`).allTextContents(),
      /** Where the figure is in the window, and the ticks of its first panel. */
      frame: () =>
        page.locator(".live-picture > svg").evaluate((svg) => {
          const ticks = [...svg.querySelectorAll('[aria-label$="axis tick label"]')].slice(0, 2);
          return [Math.round(svg.getBoundingClientRect().top), ...ticks.map((each) => each.outerHTML)];
        }),
    };
  }

  test("the curve, its graph and the numbers follow the mouse in a still frame, and can be put back", async () => {
    const { page, text, point, middle, words, frame } = await open("controls");
    const [[x, y], length, still, before] = [await middle(), await text(2), await frame(), await words()];
    const peak = (all) => all.find((each) => each.startsWith("peak"));
    expect(still).toHaveLength(3);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 100, y + 50, { steps: 3 });
    const [px, py] = await point();
    expect((2 - px) / (4 - py)).toBeCloseTo(2, 1);
    expect(await frame()).toEqual(still);
    expect(peak(await words())).not.toBe(peak(before));
    expect(await text(2)).not.toBe(length);
    await page.mouse.up();
    await page.getByRole("button", { name: "Put back net" }).click();
    expect([await point(), await text(2), await words()]).toEqual([[2, 4], length, before]);
  });

  test("a drag goes on through errors above and below the figure, which stays under the hand", async () => {
    const { page, settled, point, middle, frame } = await open("controls", { viewport: { width: 900, height: 600 } });
    const [[x, y], still] = [await middle(), await frame()];
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (const [dx, dy, message, stale] of [
      [0, 200, "too low", "#cell-1 figure.stale"],
      [400, 0, "far too far", "#cell-1.stale figure"],
    ]) {
      await page.mouse.move(x + dx, y + dy);
      await settled();
      expect(await page.locator(".error").textContent()).toContain(message);
      expect([await page.locator(stale).count(), await frame()]).toEqual([1, still]);
    }
    await page.mouse.move(x + 20, y + 20);
    expect((await point())[0]).toBeGreaterThan(2);
    expect([await page.locator(".error, .stale").count(), await frame()]).toEqual([0, still]);
  });

  test("a finger drags a handle on a phone, and does not scroll the page", async () => {
    const phone = { hasTouch: true, isMobile: true, viewport: { width: 375, height: 600 } };
    const { page, point, middle, frame } = await open("controls", phone);
    const [[x, y], still, session] = [await middle(), await frame(), await page.context().newCDPSession(page)];
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (const dy of [20, 30, 40]) await touch("touchMove", { x, y: y + dy });
    await expect.poll(async () => (await point())[1]).toBeLessThan(3.5);
    expect(await frame()).toEqual(still);
    await touch("touchEnd");
  });

  test("keys move a handle, switch a toggle and pick a choice, which keep the focus", async () => {
    const { page, settled, handle, point, text, words } = await open("controls");
    const press = (key) => page.keyboard.press(key).then(settled);
    await handle.focus();
    await press("ArrowRight");
    const [once] = await point();
    await press("ArrowRight");
    expect([once > 2, (await point())[0] > once]).toEqual([true, true]);
    const hasComb = async () => (await words()).some((each) => each.includes("comb"));
    await page.getByRole("checkbox", { name: "comb" }).focus();
    for (const isOn of [true, false]) expect(await press("Space").then(hasComb)).toBe(isOn);
    await page.getByRole("combobox", { name: "name" }).focus();
    await press("ArrowDown");
    expect([await text(3), await page.locator("img").count()]).toEqual([MARKUP, 0]);
    await press("ArrowUp");
    expect(await text(3)).toBe("a");
  });

  test.each([900, 375])("a page without controls, %i wide, runs when asked and keeps what differs", async (width) => {
    const { page, settled, text, words } = await open("plain", { viewport: { width, height: 700 } });
    const built = [await words(2), await words(3)];
    expect(await page.evaluate(() => globalThis.hasRun)).toBeUndefined();
    // The reader's fonts are not the author's.
    await page.evaluate(() => {
      CanvasRenderingContext2D.prototype.measureText = (text) => ({ width: 480 * text.length });
    });
    await page.getByRole("button", { name: "Explore" }).first().click();
    await settled();
    expect([await words(2), await words(3), await text(2)]).toEqual([...built, "false"]);
    expect(await page.getByRole("status").allTextContents()).toEqual([
      expect.stringContaining("gives another"),
      expect.stringMatching(/fails in a page.*hostname of node:os/),
    ]);
    const whole = await words(1);
    for (const _ of [1, 2]) await page.getByRole("button", { name: "Zoom in" }).click();
    await expect.poll(() => words(1)).not.toEqual(whole);
  });
});
