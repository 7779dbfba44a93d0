// The benchmark's jobs for the lessons: how long each slider of a page takes to answer in Chromium, and how
// many frames a second a dragged control point gets.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Locator, Page } from "playwright-core";
import { $ } from "zx";
import type { Bench, Job } from "./harness.ts";

const NOTEBOOKS = fileURLToPath(new URL("../../notebooks", import.meta.url));
const MAIN = fileURLToPath(new URL("../../src/workbench/main.ts", import.meta.url));
const TARGET_MS = 100;
/** Where a slider is put, as shares of its range: to one end, across to the other, and part of the way back. */
const SHARES = [0, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 1, 0.8, 0.55, 0.3];

const TARGET_FPS = 30;
const SPLINE = `const net = handles("net", [[0, 0], [1, 3], [3, 4], [5, 3], [7, 0.5], [9, 0], [11, 1], [12, 4]]);
const spline = bspline(net);
show(figure([plot(spline, net, { comb: true, controlPolygon: true }), plotCurvature(spline)], { columns: 1 }));
spline.length();
`;
/** The drag goes round a circle of this radius in pixels, in so many steps, once to warm up and once to be timed. */
const DRAG = { radius: 50, steps: 120 } as const;

interface Move {
  readonly ms: number;
  readonly value: string;
  readonly error: string | undefined;
}

/** Runs in the page. Times one move, from its input event to the frame that shows the answer. */
async function move(input: HTMLInputElement, position: number): Promise<Move | undefined> {
  const before = input.value;
  input.valueAsNumber = position;
  if (input.value === before) return undefined;
  const start = performance.now();
  input.dispatchEvent(new Event("input", { bubbles: true }));
  while (document.body.ariaBusy !== "false") {
    await new Promise((resolve) => new MutationObserver(resolve).observe(document.body, { attributes: true }));
  }
  // A frame's callbacks run before it is painted, and a task that they post runs after.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const ms = performance.now() - start;
  return { ms, value: input.ariaValueText ?? input.value, error: document.querySelector(".error")?.textContent };
}

/** Takes a slider through its range and back to where it stood, with the page scrolled to what it moves. */
async function timeSlider(bench: Bench, slider: Locator): Promise<void> {
  const label = await slider.locator("span").first().innerText();
  const input = slider.locator("input");
  const [min, max, first] = await input.evaluate((element: HTMLInputElement) => {
    element.scrollIntoView({ block: "start", behavior: "instant" });
    return [element.min, element.max, element.value].map(Number);
  });
  const moves: Move[] = [];
  for (const position of [...SHARES.map((share) => min + share * (max - min)), first]) {
    const result = await input.evaluate(move, position);
    if (result) moves.push(result);
  }
  if (moves.length === 0) return;
  moves.sort((a, b) => a.ms - b.ms);
  const [median, worst] = [moves[moves.length >> 1], moves[moves.length - 1]];
  const times = `median ${Math.round(median.ms)} ms, worst ${Math.round(worst.ms)} ms (at ${worst.value})`;
  bench.lines.push(`${label}: ${times}, ${moves.length} moves`);
  bench.expect(worst.ms < TARGET_MS, `"${label}" under ${TARGET_MS} ms`);
  for (const { value, error } of moves) bench.expect(!error, `no error with "${label}" at ${value}: ${error}`);
}

async function timeSliders(bench: Bench, page: Page): Promise<void> {
  for (const slider of await page.locator(".slider").all()) await timeSlider(bench, slider);
}

/** Runs in the page. Moves a handle that is held, each step once the last is painted, and gives each one's time. */
async function circle(handle: HTMLElement, { radius, steps }: typeof DRAG): Promise<number[]> {
  const { x, y, width, height } = handle.getBoundingClientRect();
  const times: number[] = [];
  for (let step = 1; step <= steps; step++) {
    const [start, angle] = [performance.now(), (2 * Math.PI * step) / steps];
    const [clientX, clientY] = [
      x + width / 2 + radius * Math.sin(angle),
      y + height / 2 + radius * (1 - Math.cos(angle)),
    ];
    handle.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY, bubbles: true }));
    if (document.body.ariaBusy !== "true") throw new Error("The handle did not move.");
    while (document.body.getAttribute("aria-busy") !== "false") {
      await new Promise((resolve) => new MutationObserver(resolve).observe(document.body, { attributes: true }));
    }
    // A browser hands over a pointer's next move at the start of a frame.
    await new Promise((resolve) => requestAnimationFrame(resolve));
    times.push(performance.now() - start);
  }
  return times;
}

async function timeDrag(bench: Bench, page: Page): Promise<void> {
  const handle = page.getByRole("button", { name: "net 2" });
  await handle.hover();
  await page.mouse.down();
  const rateOf = (times: number[]): number => (1000 * times.length) / times.reduce((sum, ms) => sum + ms);
  // The time on the page's own thread leaves out other programs, which the clock does not.
  const session = await page.context().newCDPSession(page);
  const cold = await handle.evaluate(circle, DRAG);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const warm = await handle.evaluate(circle, DRAG);
  const { metrics } = await session.send("Performance.getMetrics");
  const work = (1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN)) / DRAG.steps;
  const rates = `${Math.round(rateOf(warm))} frames a second (${Math.round(rateOf(cold))} in the first ${DRAG.steps})`;
  bench.lines.push(`${rates}, worst ${Math.round(Math.max(...warm))} ms, ${Math.round(work)} ms of CPU a frame`);
  bench.expect(rateOf(warm) >= TARGET_FPS, `${TARGET_FPS} frames a second`);
  bench.expect((await page.locator(".error").count()) === 0, "no error in the cell");
}

/** Builds a page and has `time` use it. `notebookIn` gives the notebook's path, given a folder for scratch. */
async function timeNotebook(
  bench: Bench,
  notebookIn: (folder: string) => string,
  time: (bench: Bench, page: Page) => Promise<void>,
): Promise<void> {
  const { launch } = await import("../../test/support/browser.ts");
  const folder = mkdtempSync(join(tmpdir(), "curvesmith-sliders-"));
  try {
    const file = join(folder, "page.html");
    await $({ quiet: true })`${process.execPath} --import tsx/esm ${MAIN} notebook ${notebookIn(folder)} -o ${file}`;
    const browser = await launch();
    try {
      const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 900 } });
      page.on("pageerror", ({ message }) => bench.expect(false, `no error in the page's script: ${message}`));
      await page.goto(pathToFileURL(file).href);
      await page.waitForSelector('body[aria-busy="false"]');
      await time(bench, page);
      // Only the clock can time a frame, and it counts the time given to other programs too.
      const [load] = loadavg();
      if (load > cpus().length)
        bench.lines.push(`the machine was busy (load ${load.toFixed(1)}), which adds to these times`);
    } finally {
      await browser.close();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function writeSpline(folder: string): string {
  const file = join(folder, "spline.ts");
  writeFileSync(file, SPLINE);
  return file;
}

export const sliderJobs: readonly Job[] = [
  ...readdirSync(NOTEBOOKS)
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .map(
      (name): Job => ({
        name: `sliders: ${basename(name, ".ts")}`,
        run: (bench) => timeNotebook(bench, () => join(NOTEBOOKS, name), timeSliders),
      }),
    ),
  { name: "dragging a spline with its comb and curvature", run: (bench) => timeNotebook(bench, writeSpline, timeDrag) },
];
