import { expect, test } from "vitest";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { KINDS } from "./kinds.ts";

const LOOKS = [
  { width: "84mm", fontSize: 9, font: "serif", theme: "print", units: "mm" },
  { width: "84mm", fontSize: 14, theme: "print" },
  { width: "50mm", fontSize: 7, units: "m" },
  { width: "174mm", fontSize: 9, font: "serif", theme: "print", units: "US survey ft" },
  { width: "254mm", fontSize: 20, theme: "dark", units: "mm" },
  { width: 360 },
];

/** In the page: the texts that leave it or lie on each other, by the boxes of their ink. */
function faults() {
  const ruler = document.createElement("canvas").getContext("2d");
  const page = document.querySelector("svg").getBoundingClientRect();
  const boxes = Array.from(document.querySelectorAll("text")).flatMap((text) => {
    if (!text.textContent.trim()) return [];
    const { fontSize, fontFamily, fontWeight } = getComputedStyle(text);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const ink = ruler.measureText(text.textContent);
    const [{ x, width }, { y }] = [text.getBBox(), text.getStartPositionOfChar(0)];
    const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
    const corners = [
      [x, top],
      [x + width, top],
      [x + width, bottom],
      [x, bottom],
    ].map(([a, b]) => new DOMPoint(a, b).matrixTransform(text.getScreenCTM()));
    return [{ words: text.textContent, corners }];
  });
  // Two boxes are apart if all of one lies outside a side of the other.
  const isOutside = (a, b) =>
    a.corners.some((p, i) => {
      const q = a.corners[(i + 1) % 4];
      return b.corners.every(({ x, y }) => (q.x - p.x) * (y - p.y) - (q.y - p.y) * (x - p.x) <= 0);
    });
  const meet = (a, b) => !isOutside(a, b) && !isOutside(b, a);
  return boxes.flatMap((box, i) => [
    ...(box.corners.some(({ x, y }) => x < page.left || x > page.right || y < page.top || y > page.bottom)
      ? [`"${box.words}" is off the page`]
      : []),
    ...(box.words.endsWith("…") ? [`"${box.words}" is cut short`] : []),
    ...boxes.slice(0, i).flatMap((other) => (meet(box, other) ? [`"${box.words}" is on "${other.words}"`] : [])),
  ]);
}

test.skipIf(!CHROMIUM)("in Chromium no text is cut off or on another, at any width and size of font", async () => {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const found = [];
    for (const look of LOOKS) {
      for (const [kind, make] of Object.entries(KINDS)) {
        await page.evaluate(async (svg) => {
          document.body.innerHTML = svg;
          await Promise.all(Array.from(document.fonts, (font) => font.load()));
        }, make(look).svg());
        for (const fault of await page.evaluate(faults)) found.push(`${kind} ${JSON.stringify(look)}: ${fault}`);
      }
    }
    expect(found).toEqual([]);
    // The measure does find what it looks for.
    await page.setContent('<svg width="50" height="50"><text y="20">Overlong words</text><text y="25">a</text></svg>');
    expect(await page.evaluate(faults)).toHaveLength(2);
  } finally {
    await browser.close();
  }
});
