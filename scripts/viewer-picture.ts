// Draws docs/figures/viewer.png: the viewer in Chromium, with a place on a curve being measured.
import { fileURLToPath } from "node:url";
import * as library from "../src/index.ts";
import { Viewer } from "../src/workbench/viewer/viewer.ts";
import { launch } from "../test/support/browser.ts";

const LINES = [
  "plot(ellipse([0, 0], 3, 1), { comb: true })",
  "plotCurvature(ellipse([0, 0], 3, 1))",
  "interp([[0, 0], [2, 2], [4, 1.5], [6, 0], [9, 1], [11, 3]]).fit(1e-3).plot()",
];

/** Where the pointer is, as shares of the figure's box. */
const POINTER = [0.42, 0.3];

const viewer = await Viewer.start();
for (const line of LINES) {
  viewer.add(new Function(...Object.keys(library), `return ${line}`)(...Object.values(library)), line);
}
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
  await page.goto(viewer.url);
  await page
    .locator("nav img")
    .nth(LINES.length - 1)
    .waitFor();
  await page.waitForSelector(".status.live");
  const box = await page.locator(".host").boundingBox();
  if (box) await page.mouse.move(box.x + POINTER[0] * box.width, box.y + POINTER[1] * box.height);
  await page.waitForSelector(".readout div");
  await page.screenshot({ path: fileURLToPath(new URL("../docs/figures/viewer.png", import.meta.url)) });
} finally {
  await browser.close();
  await viewer.close();
}
