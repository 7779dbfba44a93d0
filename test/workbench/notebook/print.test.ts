import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { isInstalled, scratchFolder } from "../../support/files.ts";
import { book, build } from "./book.ts";

const at = scratchFolder();
const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);
const terms = (count, from) =>
  range(count, from)
    .map((n) => `${n} x_{i}^2`)
    .join(" + ");
const row = (cells) => `| ${cells.join(" | ")} |`;
const table = (rows, columns, from) =>
  `Array.from({ length: ${rows} }, (_, r) => Object.fromEntries(Array.from({ length: ${columns} }, (_, c) => ["curvature_" + c, -(${from} + r * ${columns} + c + 0.125)])))`;

// Every part holds numbers of its own, and all of them must be found on the paper.
const CELLS = [
  `# Print
$$y = ${terms(30, 10000)}$$

- Inline $\\left(${terms(20, 10030)}\\right)$, and $${terms(20, 10050)}$.

$$\\begin{aligned} a &= \\frac{${terms(15, 10070)}}{2} \\\\ &= \\sqrt{${terms(15, 10085)}} \\end{aligned}$$

$$\\begin{pmatrix} ${range(20, 10100).join(" & ")} \\end{pmatrix}$$

$$\\begin{bmatrix} ${range(30, 10438).join(" & ")} \\end{bmatrix}$$

$$z = ${terms(20, 10120)} \\tag{10140}$$

${row(range(20).map((n) => `Heading${n}`))}
${row(range(20).map(() => "--:"))}
${row(range(20, 10141))}

| name | note | formula |
|---|---|---|
| ${"W".repeat(150)} 10161 | ${"some words ".repeat(30)} 10162 | $${terms(14, 10163)}$ |

\`${"x".repeat(200)} 10177\``,
  `console.log("${"y".repeat(300)}", 10000 + 178); // ${"long ".repeat(40)} 10179`,
  table(3, 9, 10180),
  table(3, 30, 10207),
  table(70, 2, 10297),
  'plot(circle([0, 0], 1), { width: 1600, height: 400, title: "T" + (10000 + 437) })',
];
const MARGIN = (18 / 25.4) * 72;

describe.skipIf(!CHROMIUM || !isInstalled("pdftotext", "-v"))("on paper, without JavaScript", () => {
  let [browser, page] = [];
  beforeAll(async () => {
    writeFileSync(at("book.ts"), book(...CELLS));
    expect(await build(at(""), "book.ts")).toMatchObject({ status: 0, stderr: "" });
    browser = await launch();
    page = await browser.newPage({ javaScriptEnabled: false });
    await page.setContent(readFileSync(at("book.html"), "utf8"));
  }, 120_000);
  afterAll(() => browser?.close());

  test.each(["A4", "Letter"])("nothing is cut from %s, and nothing shrinks the page", async (format) => {
    const input = await page.pdf({ format });
    const boxes = execFileSync("pdftotext", ["-bbox", "-", "-"], { input, encoding: "utf8" });
    const words = [...boxes.matchAll(/yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)];
    const text = words.map((word) => word[4]).join(" ");
    expect(range(468, 10000).filter((n) => !text.includes(String(n)))).toEqual([]);
    // The first column is in both bands of its table.
    expect(text.match(/W/g)).toHaveLength(2 * 150);
    const width = Number(/<page width="(.*?)"/.exec(boxes)[1]);
    expect(words.filter((word) => Number(word[2]) > width - MARGIN + 1).map((word) => word[4])).toEqual([]);
    // Chromium shrinks every page for one thing that is too wide. The last column of 30 must keep its 8 pt.
    const [, top, , bottom] = words.find((word) => word[4] === "-10296.125");
    expect(bottom - top).toBeGreaterThan(8);
  });

  test("the screen shows one form of each", async () => {
    expect(await page.locator("table:visible").count()).toBe(5);
    expect(await page.locator(".on-paper:visible").count()).toBe(0);
  });
});
