import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM } from "../../support/browser.ts";
import { finished, MAIN, scratch, TSX } from "../../support/run.ts";
import { HAS_TMUX, openRepl } from "../../support/terminal.ts";
import { download, PICTURE, pointAt, readout, soon, useBrowser } from "./page.ts";

const addressIn = (text: string) => /http:\S+/.exec(text)[0];
const rings = (count: number) =>
  `for (let r = 1; r <= ${count}; r++) show(plot(circle([0, 0], r), { title: "Ring " + r }));`;

describe.skipIf(!CHROMIUM || !HAS_TMUX)("the viewer of a real REPL", () => {
  const visit = useBrowser();

  async function open() {
    const repl = await openRepl(scratch());
    await repl.enter('plot(circle([0, 0], 2), { title: "First" })');
    const url = addressIn(await repl.enter(".view"));
    const { page, faults } = await visit(url);
    await page.waitForSelector(PICTURE);
    return { ...repl, url, page, faults };
  }

  test("says when it is busy or off, shows no other figure or old numbers, and is live again", async () => {
    const { enter, type, press, sees, page, url, faults } = await open();
    await pointAt(page, 0.3);
    await soon(() => readout(page)).toMatchObject({ radius: 2 });

    type(`${rings(3)} for (;;) {}\r`);
    await soon(() => page.locator("nav button").count()).toBe(4);
    await page.waitForSelector(".status.busy");
    await page.click("nav button:nth-child(1)");
    expect((await download(page)).name).toBe("first.svg");
    await page.click("nav button:nth-child(2)");
    expect(await page.textContent(".notice")).toBe("Figure 2 will be drawn when the REPL is free.");
    expect([await page.locator(PICTURE).count(), await page.isDisabled(".download")]).toEqual([0, true]);
    press("C-c");
    await sees(/Interrupted\.\n>$/);
    await pointAt(page, 0.3);
    await soon(() => readout(page)).toMatchObject({ radius: 1 });

    type("for (;;) {}\r");
    await page.waitForSelector(".status.busy");
    await pointAt(page, 0.6);
    expect([await readout(page), await page.locator(".marker").count()]).toEqual([{}, 0]);
    press("C-c");
    await sees(/{}\n.*\nInterrupted\.\n>$/);
    await soon(() => readout(page)).toMatchObject({ fraction: expect.closeTo(0.6, 1) });

    await enter(".view off");
    await page.waitForSelector(".status.off");
    expect(await enter("plot(circle([0, 0], 7))")).not.toContain("in the viewer");
    expect([await readout(page), await page.locator("nav button").count()]).toEqual([{}, 4]);
    expect(addressIn(await enter(".view"))).toBe(url);
    await soon(() => page.locator("nav img").count()).toBe(5);
    await pointAt(page, 0.3);
    await soon(() => readout(page)).toMatchObject({ radius: 7 });
    expect(faults).toEqual([]);

    type(`${rings(40)}\r.exit\r`);
    await sees(/exit 0$/);
    await page.waitForSelector(".status.ended");
    expect(await page.locator("nav img").count()).toBe(45);
    await page.click("nav button:nth-child(6)");
    expect(await page.textContent(PICTURE)).toContain("Ring 1");
  });

  test("Ctrl-C skips the drawing at the end, and the page says what it lacks", async () => {
    const { enter, paste, press, sees, page } = await open();
    // Once the REPL has said that it is drawing, the drawing never ends.
    await enter("const f = plot(circle([0, 0], 1)), say = console.error;");
    await enter('console.error = (text) => { say(text); f.svg = () => { say("stuck"); for (;;); }; }');
    paste("for (let i = 0; i < 199; i++) show(f);\n.exit\n");
    await sees(/Drawing \d+ figures for the viewer.*\nstuck$/);
    press("C-c");
    await sees(/left without \d+ figures\.\nexit 0$/);
    await soon(() => page.textContent(".pause")).toMatch(/leaving \d+ figures undrawn \(2–\d+\)/);
  });

  test("the end of piped input delivers the figures too", async () => {
    const child = spawn(process.execPath, [...TSX, MAIN], { env: { ...process.env, BROWSER: "none" } });
    onTestFinished(() => void child.kill());
    const result = finished(child);
    child.stdin.write(".view\n");
    const { page } = await visit(addressIn(await new Promise((resolve) => child.stdout.once("data", resolve))));
    child.stdin.end(rings(5));
    expect((await result).status).toBe(0);
    await page.waitForSelector(".status.ended");
    expect(await page.locator("nav img").count()).toBe(5);
  });
});
