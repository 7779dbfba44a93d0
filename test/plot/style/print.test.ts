import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { luminance, rgbOf } from "../../../src/base/color.ts";
import * as cs from "../../../src/index.ts";
import { rasterize } from "../../../src/plot/host.ts";
import { rasterOf } from "../../../src/plot/render/files.ts";
import { terminalPicture } from "../../../src/plot/terminal/picture.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";
import { fit, KINDS, oval, points } from "./kinds.ts";

const { plot, plotCurvature, plotError, figure, chart, Plot, circle, line } = cs;
const PRINT = { width: "84mm", fontSize: 9, font: "serif", theme: "print" };
const MONO = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf");
const hasPoppler = process.env.CI || !spawnSync("pdffonts", ["-v"]).error;

const captions = (picture, role) => picture.scene.captions.filter((each) => each.role === role).map(({ text }) => text);
const layersOf = (picture, panel = 0) => picture.scene.panels[panel].layers;
function saved(picture, name, options?) {
  const file = join(scratch({}), name);
  picture.save(file, options);
  return file;
}
const poppler = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });

describe.skipIf(!hasPoppler)("as Poppler reads the PDF", () => {
  test.each(Object.keys(KINDS))("%s has its true width, and only its font", (kind) => {
    const file = saved(KINDS[kind](PRINT), "a.pdf");
    expect(Number(/Page size: +([\d.]+)/.exec(poppler("pdfinfo", file))[1])).toBeCloseTo((84 * 72) / 25.4, 2);
    for (const row of poppler("pdffonts", file).trim().split("\n").slice(2))
      expect(row).toMatch(/\+DejaVuSerif.* yes yes/);
  });

  test.each([7, 9, 20])("text of %d pt has that size, in a figure and in a chart", (fontSize) => {
    const look = { width: "200mm", fontSize, font: MONO, xLabel: "0123456789" };
    for (const picture of [plot(oval, look), chart({ ...look, marks: [Plot.lineY([1, 3, 2])] })]) {
      const words = poppler("pdftotext", "-bbox", saved(picture, "a.pdf"), "-");
      const [, from, to] = /xMin="([\d.]+)" [^>]*xMax="([\d.]+)"[^>]*>0123456789</.exec(words);
      // Every letter of this font is 1233/2048 em wide.
      expect((to - from) / 10 / (1233 / 2048)).toBeCloseTo(fontSize, 1);
    }
  });

  test("a letter that a font file lacks is set in another, and one that none has is refused", () => {
    const file = saved(plot(oval, { font: MONO, title: "ℵ κ 10⁻³" }), "a.pdf");
    expect(poppler("pdffonts", file)).toMatch(/DejaVuSansMono [\s\S]*DejaVuSans |DejaVuSans [\s\S]*DejaVuSansMono /);
    expect(poppler("pdftotext", file, "-")).toContain("ℵ κ 10⁻³");
    expect(() => saved(plot(oval, { font: "serif", title: "道" }), "a.pdf")).toThrow(/font has no "道"; give as font/);
  });

  test("a chart's font is one of ours, or else is refused", () => {
    const set = (fontFamily) => chart({ style: { fontFamily }, marks: [Plot.lineY([1, 2])] });
    expect(poppler("pdffonts", saved(set("Georgia, serif"), "a.pdf"))).toContain("DejaVuSerif");
    expect(set("Times").svg()).toContain('font-family="Times"');
    for (const name of ["a.pdf", "a.png"])
      expect(() => saved(set("Times"), name)).toThrow(/font "Times"; give.*"serif"/);
  });
});

describe("size", () => {
  test.each([
    ["84mm", "60mm", 1984, 1417],
    ["8.4cm", "2in", 1984, 1200],
    ["3.3in", "144pt", 1980, 1200],
  ])("%s by %s is the SVG's size, and the PNG's at 600 dpi", (width, height, across, down) => {
    const picture = plotError(fit, { width, height, fontSize: 8 });
    expect(picture.svg()).toContain(`width="${width}" height="${height}"`);
    const png = readFileSync(saved(picture, "a.png", { dpi: 600 }));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([across, down]);
    expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(Math.round(600 / 0.0254));
  });

  test.each(["fit", "tall", "deviation", "chart", "things"])("a %s fits a slide at 20 pt", (kind) => {
    const picture = KINDS[kind]({ width: "254mm", height: "143mm", fontSize: 20 });
    expect(String(picture)).toContain("254 × 143 mm");
    expect((picture.scene.height * 20) / 11).toBeLessThanOrEqual((143 * 72) / 25.4);
  });

  test.each([
    [{ theme: "screen", fontSize: 20 }, "2pt"],
    [PRINT, "0.5pt"],
  ])("a line is as wide as asked in the PNG", (look, wide) => {
    const picture = plot(line([0, 0], [1, 0]), { ...look, axes: false, styles: [{ color: "black", width: wide }] });
    const { width, height, pixels } = rasterOf(picture.picture, 4);
    let ink = 0;
    for (let y = 0; y < height; y++) ink += 1 - pixels[4 * (y * width + (width >> 1))] / 255;
    expect((ink / 4) * 0.75).toBeCloseTo(Number.parseFloat(wide), 1);
  });

  test("in a PNG, a letter from the fallback leaves the others in their font", () => {
    const inked = (title) => {
      const png = readFileSync(
        saved(plot(oval, { font: MONO, title, axes: false, styles: [{ color: "white" }] }), "a.png"),
      );
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="40"><image width="720" height="${png.readUInt32BE(20) / 2}" href="data:image/png;base64,${png.toString("base64")}"/></svg>`;
      return rasterize(svg, 1).pixels.reduce(
        (last, value, i) => (value < 128 ? Math.max(last, (i >> 2) % 720) : last),
        0,
      );
    };
    // Twenty of this font's "i" are over twice as wide as the fallback's.
    expect(inked(`${"i".repeat(20)}ℵ`) - inked("i".repeat(20))).toBeGreaterThan(5);
  });

  test("the SVG holds its font, and is the same each time", () => {
    expect(plot(oval, PRINT).svg()).toMatch(/@font-face\{font-family:(\S+);src:url\(data:font/);
    expect(plot(oval, PRINT).svg()).toBe(plot(oval, PRINT).svg());
    expect(plot(oval, PRINT).svg().length).toBeLessThan(20_000);
  });

  test("a tall shape fills most of its frame, alone and beside its graphs", () => {
    const track = cs.interp(cs.ellipse([0, 0], 600, 1100).sample(60)).fit(1);
    for (const picture of [plot(track), track.plot(), track.plot(PRINT), cs.plotDeviation([[601, 0]], track)]) {
      const { x, y } = picture.scene.panels[0];
      expect((1200 * 2200) / (x.domain[1] - x.domain[0]) / (y.domain[1] - y.domain[0])).toBeGreaterThan(0.55);
    }
  });
});

describe("the print theme", () => {
  test("tells eight curves apart by dashes, and the first four by grey too", () => {
    const rings = [1, 2, 3, 4, 5, 6, 7, 8].map((r) => circle([0, 0], r));
    const lines = layersOf(plot(rings, { theme: "print" }));
    expect(new Set(lines.map(({ dash }) => String(dash))).size).toBe(8);
    const greys = lines.slice(0, 4).map(({ color }) => Math.cbrt(luminance(rgbOf(color))));
    greys
      .sort()
      .slice(1)
      .forEach((grey, i) => void expect(grey - greys[i]).toBeGreaterThan(0.1));
  });

  test.each(Object.keys(KINDS))("leaves no tint in %s", (kind) => {
    expect(KINDS[kind]({ theme: "print" }).svg()).not.toMatch(/fill-opacity/);
  });

  test("hatches a region, but not its hole", () => {
    const washer = cs.parityRegion(circle([0, 0], 2), circle([0, 0], 1));
    const { width, height, pixels } = rasterOf(plot(washer, { theme: "print", axes: false }).picture, 1);
    const isInked = (y) => Array.from({ length: 40 }, (_, k) => pixels[4 * (y * width + (width >> 1) - 20 + k)]);
    expect(Math.min(...isInked(height >> 1))).toBe(255);
    expect(Math.min(...isInked(Math.round(0.17 * height)))).toBeLessThan(230);
  });

  test("is drawn in a terminal as on a screen", () => {
    const screen = { isTerminal: false, columns: 80, rows: 24, env: {} };
    expect(terminalPicture(fit.plot(PRINT), screen)).toBe(terminalPicture(fit.plot(), screen));
  });
});

describe("units", () => {
  const inches = oval.with({ units: "inch" });

  test("are the geometry's own, on every axis and value", () => {
    expect(captions(plot(inches), "xLabel")).toEqual(["x (in)"]);
    expect(captions(plotCurvature(inches), "yLabel")).toEqual(["κ (1/in)"]);
    expect(captions(plotCurvature(inches), "legend")[0]).toMatch(/^peak 3 1\/in, radius 0.333 in at [\d.]+ in$/);
    expect(captions(plot(inches, { xLabel: "Chord [in]", yLabel: "Rise" }), "xLabel")).toEqual(["Chord [in]"]);
    for (const picture of [
      plot(inches, { units: false }),
      plot(inches.scale(25.4)),
      plot(inches, oval.with({ units: "m" })),
    ])
      expect(captions(picture, "xLabel")).toEqual(["x"]);
  });

  test("are not mistaken for a word in a title, nor contradicted by one, nor mixed without a word", () => {
    expect(captions(plot(inches, { xLabel: "Position in the die" }), "xLabel")).toEqual(["Position in the die (in)"]);
    expect(() => plot(inches, { yLabel: "Height (mm)" })).toThrow(/axis is in in, so give units: "mm"/);
    expect(captions(plot(inches, oval.with({ units: "m" })), "legend")).toEqual(["not to one scale: inch and m"]);
  });

  test("are converted, not only named", () => {
    const [{ x, y }] = plotCurvature(circle([0, 0], 2).with({ units: "inch" }), { units: "mm" }).scene.panels;
    expect(x.ticks.find(({ text }) => text === "100").value).toBeCloseTo(100 / 25.4, 12);
    expect(y.ticks.find(({ text }) => text === "0.010").value).toBeCloseTo(0.254, 12);
    expect(captions(plotCurvature(inches, { units: "mm" }), "legend")[0]).toContain("peak 0.118 1/mm, radius 8.47 mm");
  });
});

describe("what is shown", () => {
  const arch = cs.parametric((t) => [2 * t, t * t], [-1, 3]).with({ startStation: 1000 });
  // The arc length of y = x²/4 from its vertex to x = −2.
  const toVertex = Math.SQRT2 + Math.asinh(1);

  test.each([
    ["distance", toVertex, "at 2.296"],
    ["station", 1000 + toVertex, "at station 1002.3"],
    ["t", 0, "at t = "],
    ["fraction", 0.25, "at fraction = 0.25"],
    ["x", 0, "at x = "],
  ])("against %s, the peak, a note and the pointer all find the vertex", (against, x, where) => {
    const picture = plotCurvature(arch, { against, notes: [{ at: 0, text: "vertex" }] });
    const dots = layersOf(picture).filter(({ type }) => type === "dots");
    expect(dots.map(({ xy }) => xy)).toEqual([0, 1].map(() => [expect.closeTo(x, 2), expect.closeTo(0.5, 4)]));
    expect(captions(picture, "legend")[0]).toContain(where);
    expect(picture.scene.panels[0].probe(x, 0.5).t).toBeCloseTo(0, 6);
  });

  test("aspect stretches y by that factor, or to fill the frame", () => {
    const stretch = ({
      scene: {
        panels: [{ x, y, frame }],
      },
    }) => ((x.domain[1] - x.domain[0]) * frame.height) / frame.width / (y.domain[1] - y.domain[0]);
    const thin = cs.ellipse([0, 0], 100, 1);
    expect(stretch(plot(thin, { aspect: 20, arrows: true }))).toBeCloseTo(20, 9);
    expect(plot(thin, { aspect: "free" }).scene.panels[0].y.domain[1]).toBeLessThan(1.2);
    expect(plot(line([0, 1], [5, 1]), { aspect: "free" }).svg()).not.toContain("NaN");
  });

  test("panels, data, the grid and the axes can be left out", () => {
    const picture = fit.plot({ panels: ["error", "curve"], data: false, grid: false });
    expect(captions(picture, "heading")).toEqual(["Error", "Curve"]);
    expect(captions(picture, "legend")).not.toContain("data");
    expect(picture.svg()).not.toMatch(/curvature|aria-label="rule"/i);
    expect(plot(oval, { axes: false }).svg()).not.toMatch(/<text|aria-label="(rule|frame)"/);
  });

  test("a style is drawn and is in the legend, over the shape's own colour", () => {
    const styles = [{ color: "rgb(18 52 86)", dash: [4, 2], width: 3 }, { marker: "square" }];
    const svg = plot(oval.with({ color: "red" }), points, { styles, legend: true }).svg();
    expect(svg.match(/stroke="#123456" stroke-width="3"[^>]* stroke-dasharray="4 2"/g)).toHaveLength(2);
    expect(svg).toContain("<polygon");
  });

  test("marks are in the panel's coordinates and the page's pixels, and widen the frame", () => {
    const picture = plot(oval, { ...PRINT, marks: [Plot.dot([[10, 2]], { r: 7 })] });
    const [{ x, y, frame }] = picture.scene.panels;
    const [, cx, cy] = /cx="([\d.]+)" cy="([\d.]+)" r="7"/.exec(picture.svg());
    const share = (value, [low, high]) => (value - low) / (high - low);
    expect(share(10, x.domain)).toBeLessThan(1);
    expect(cx / (12 / 11)).toBeCloseTo(frame.left + share(10, x.domain) * frame.width, 2);
    expect(cy / (12 / 11)).toBeCloseTo(frame.top + (1 - share(2, y.domain)) * frame.height, 2);
  });

  test("a note keeps off the curve, and its leader ends on its point", () => {
    const layers = layersOf(plot(circle([0, 0], 1), { notes: [{ at: { fraction: 0.125 }, text: "here" }] }));
    const [{ x, y }] = layers.at(-1).notes;
    expect(Math.abs(Math.hypot(x, y) - 1)).toBeGreaterThan(0.08);
    expect(layers.at(-3).xy.slice(0, 2)).toEqual([0, 1].map(() => expect.closeTo(Math.SQRT1_2, 12)));
  });

  test("a page restyles its figures, and letters them in order through nested ones", () => {
    const inner = figure([plot(oval, { units: "m" }), plotCurvature(oval, { theme: "dark" })], { columns: 1 });
    const page = figure([inner, plot(oval, { title: "Rim" })], { letters: true, theme: "print", units: "mm" });
    expect([...captions(page, "letter"), ...captions(page, "heading")]).toEqual(["(a)", "(b)", "(c) Rim"]);
    expect(captions(page, "xLabel")).toEqual(["x (m)", "distance along the curve (mm)", "x (mm)"]);
    expect(page.scene.panels.map(({ layers }) => layers.find(({ width }) => width === 1.6).color)).toEqual(
      Array(3).fill("#000000"),
    );
    expect(String(figure([plot(oval, PRINT), plotError(fit, PRINT)], { columns: 1 }))).toMatch(/ 84 × [\d.]+ mm$/);
  });

  test("a chart's series are told apart by dashes in print, and so is its legend", () => {
    const rows = [0, 1, 2].flatMap((k) => [0, 1].map((x) => ({ x, y: x * k, name: `run ${k}` })));
    const marks = [Plot.line(rows, { x: "x", y: "y", stroke: "name" })];
    const svg = chart({ theme: "print", color: { legend: true }, styles: [{}, {}, { dash: [9, 1] }], marks }).svg();
    const dashes = Array.from(svg.matchAll(/stroke-dasharray="([^"]*)"/g), ([, dash]) => dash.replace(/\.0+|0\b/g, ""));
    expect(dashes).toEqual(["none", "5 2.5", "9 1", "none", "5 2.5", "9 1"]);
  });

  test("a page keeps its figures' true widths, and leaves a chart's numbers unnamed", () => {
    expect(String(figure([plot(oval, PRINT), plot(oval, PRINT)]))).toMatch(/ 168 × [\d.]+ mm$/);
    const rows = chart({ marks: [Plot.dot(oval.sample(9), { x: "distance", y: "curvature" })] });
    expect(figure([rows], { units: "mm" }).svg()).not.toContain("mm)");
  });

  test("a chart's font size may be a number", () => {
    const set = (fontSize) => chart({ style: { fontSize }, marks: [Plot.lineY([1, 2])] }).svg();
    expect([set(12), set("9pt")]).toEqual([set("12px"), set("12px")]);
    expect(set(12)).toContain('font-size="12px"');
  });

  test("users' text stays text", () => {
    const text = '</text><script>&"$&';
    const words = { xLabel: text, yLabel: text, notes: [{ at: [0, 0], text }], font: MONO };
    const marks = [Plot.text([[0, 0]], { text: [text], href: () => "javascript:x()" })];
    for (const picture of [plot(oval, { ...words, marks }), chart({ ...words, marks })]) {
      expect(picture.svg()).not.toMatch(/<script|javascript:/);
      expect(picture.svg().split('&lt;/text&gt;&lt;script&gt;&amp;"$&amp;')).toHaveLength(5);
    }
  });
});

test.each([
  [{ width: "84 furlongs" }, /width is "84 furlongs"; give .* mm, cm, in, pt or px/],
  [{ width: "30mm", fontSize: 12 }, /width is 30mm; give at least 54 mm for text of 12 pt/],
  [{ height: "10mm" }, /height is 10mm; give at least \d+ mm/],
  [{ fontSize: 0 }, /fontSize is 0; give from 3 to 144 pt/],
  [{ font: "Times" }, /font is "Times"; give "sans", "serif" or the path/],
  [{ font: "missing.ttf" }, /cannot read missing.ttf/],
  [{ theme: "sepia" }, /"screen", "print", "dark"/],
  [{ units: "cubit" }, /units is "cubit"; give one of "mm"/],
  [{ styles: [{ color: "bleu" }] }, /styles\[0\].color is "bleu"; give a visible CSS colour/],
  [{ styles: [{ dash: [0, 0] }] }, /styles\[0\].dash .* "dashed"/],
  [{ styles: [{ colour: "red" }] }, /no option "colour"/],
  [{ styles: [{}, {}] }, /up to 1 style/],
  [{ notes: [{ at: { distance: 99 }, text: "far" }] }, /notes\[0\].at: distance = 99 is outside/],
  [{ notes: [{ at: [0, 0] }] }, /notes\[0\].text/],
  [{ marks: [oval] }, /marks\[0\] is .* Plot marks/],
  [{ marks: [Plot.barY([1, 2])] }, /scale of type band/],
  [{ aspect: 0 }, /aspect is 0/],
  [{ against: "y" }, /"station", "x"/],
  [{ panels: [] }, /one or more of "curve"/],
])("%j is refused with what is allowed", (options, message) => {
  expect(() => plot(oval, options)).toThrow(cs.CurveError);
  expect(() => plot(oval, options)).toThrow(message);
});

test("a file that is no font, and a density past all use, are refused", () => {
  expect(() => plot(oval, { font: join(scratch({ "a.ttf": "true but short" }), "a.ttf") })).toThrow(/no TrueType/);
  expect(() => saved(plot(oval), "a.png", { dpi: 1e5 })).toThrow(/dpi is 100000; give from 1 to \d+/);
});

test("the commands that draw take the options for print", async () => {
  const cwd = scratch({ "p.csv": points.join("\n") });
  const flags = "--width 84mm --font-size 9 --theme print --units mm -o out.svg".split(" ");
  for (const command of ["plot p.csv", "fit p.csv --tol 0.1", "compare p.csv p.csv"]) {
    expect(await runFile(MAIN, [...command.split(" "), ...flags], { cwd })).toMatchObject({ status: 0 });
    expect(readFileSync(join(cwd, "out.svg"), "utf8")).toMatch(/^<svg[^>]* width="84mm"[\s\S]*x \(mm\)/);
  }
});
