import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { decode } from "sixel";
import { describe, expect, test } from "vitest";
import { luminance } from "../../src/base/color.ts";
import { chart, circle, ellipse, figure, interp, line, Plot, plot, plotCurvature } from "../../src/index.ts";
import { Figure } from "../../src/plot/figure.ts";
import { rasterOf } from "../../src/plot/render/files.ts";
import { widthOf } from "../../src/plot/terminal/characters.ts";
import { styleOf } from "../../src/plot/terminal/colors.ts";
import { graphicsOf } from "../../src/plot/terminal/detect.ts";
import { terminalPicture } from "../../src/plot/terminal/picture.ts";

const ESC = "\x1b";
const terminal = (env = {}, columns = 80, rows = 24) => ({ isTerminal: true, columns, rows, env });
const plain = (figure: Figure, columns = 80, rows = 24) =>
  terminalPicture(figure, terminal({ NO_COLOR: "1" }, columns, rows));
const ring = plot(circle([0, 0], 1), { title: "Ring", labels: ["rim"] });
const report = interp(Array.from({ length: 80 }, (_, i) => [i / 8, Math.sin(i / 8)]))
  .fit(1e-3)
  .plot();

/** The raised dots as x, y. Unicode numbers dots 1 to 3 down the left, 4 to 6 down the right, then 7 and 8 below. */
function dotsOf(text: string) {
  const places = [
    [0, 0],
    [0, 1],
    [0, 2],
    [1, 0],
    [1, 1],
    [1, 2],
    [0, 3],
    [1, 3],
  ];
  return text.split("\n").flatMap((row, j) =>
    [...row].flatMap((letter, i) => {
      const bits = letter.charCodeAt(0) - 0x2800;
      return places.filter((_, bit) => bits >> 8 === 0 && bits & (1 << bit)).map(([x, y]) => [2 * i + x, 4 * j + y]);
    }),
  );
}

function middleOf(dots: number[][]) {
  return [0, 1].map((c) => (Math.min(...dots.map((dot) => dot[c])) + Math.max(...dots.map((dot) => dot[c]))) / 2);
}

const showing = (changes) => new Figure({ call: "plot", paint: () => () => ({ ...ring.scene, ...changes }) }, {});

describe("braille", () => {
  test("a circle is round and unbroken at any size, place and window", () => {
    const inputs = [
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: -1e6, max: 1e6 }),
      fc.integer({ min: 50, max: 200 }),
      fc.integer({ min: 16, max: 70 }),
    ] as const;
    const property = fc.property(...inputs, (power, away, columns, rows) => {
      const dots = dotsOf(plain(plot(circle([away * 10 ** power, 0], 10 ** power)), columns, rows));
      const [x, y] = middleOf(dots);
      const radii = dots.map((dot) => Math.hypot(dot[0] - x, dot[1] - y));
      expect(Math.min(...radii)).toBeGreaterThan(15);
      expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(2);
      const neighbours = ([a, b]: number[]) => dots.filter(([c, d]) => Math.hypot(a - c, b - d) < 2.5).length - 1;
      expect(Math.min(...dots.map(neighbours))).toBeGreaterThanOrEqual(2);
    });
    fc.assert(property, { seed: 6, numRuns: 25 });
  });

  test("a point stands at its ticks", () => {
    const rows = plain(plot(line([0, 0], [8, 4]), [2, 3])).split("\n");
    const row = rows.find((text) => text.includes("•")) ?? "";
    expect(row).toMatch(/ 3(\.0)?┤/);
    expect(rows.at(-1)?.[row.indexOf("•")]).toBe("2");
  });

  test("a far-off axis names its origin once", () => {
    expect(plain(plot(circle([5e8, 4e9], 0.01)))).toMatch(/y − 4000000000\n[\s\S]* x − 500000000\n/);
  });

  test.each([
    [80, 24],
    [60, 30],
    [200, 60],
  ])("a fit's panels fit %i × %i", (columns, rows) => {
    const text = plain(report, columns, rows);
    expect(text).toMatch(/Curve and data[\s\S]*curvature[\s\S]*tolerance 0\.001[\s\S]*distance/i);
    expect(text.split("\n").length).toBeLessThan(rows);
    expect(Math.max(...text.split("\n").map(widthOf))).toBeLessThan(columns);
  });

  test("no window is too small, and no geometry too flat", () => {
    const helix = interp(Array.from({ length: 30 }, (_, i) => [Math.cos(i / 3), Math.sin(i / 3), i / 9])).fit(0.01);
    const figures = [
      report,
      plot([1, 2]),
      plot(line([0, 0], [0, 1])),
      plot(line([0, 0], [1, 0])),
      plot(helix),
      plotCurvature(ellipse([0, 0], 3, 1)),
    ];
    for (const figure of figures) {
      expect(plain(figure)).toMatch(/[⠁-⣿•]/);
      for (const columns of [2, 7, 20]) {
        expect(Math.max(...plain(figure, columns, 3).split("\n").map(widthOf))).toBeLessThan(columns);
      }
    }
  });

  test("a region is stippled, but not its hole", () => {
    const dots = dotsOf(
      plain(
        plot(
          circle([0, 0], 2)
            .close()
            .subtract(circle([0, 0], 1).close()),
        ),
      ),
    );
    const [x, y] = middleOf(dots);
    const radii = dots.map((dot) => Math.hypot(dot[0] - x, dot[1] - y));
    const shares = radii.map((radius) => radius / Math.max(...radii));
    expect(Math.min(...shares)).toBeGreaterThan(0.45);
    expect(shares.filter((share) => share > 0.6 && share < 0.9).length).toBeGreaterThan(50);
  });

  test("rings filled as a union are stippled where they overlap", () => {
    const square = (x: number) => [x, -1, x + 2, -1, x + 2, 1, x, 1, x, -1, Number.NaN, Number.NaN];
    const inOverlap = (fill?: "union") => {
      const layer = {
        type: "line",
        xy: [...square(-1.5), ...square(-0.5)],
        color: "#000",
        width: 1,
        filled: true,
        fill,
      } as const;
      const dots = dotsOf(plain(showing({ panels: [{ ...ring.scene.panels[0], layers: [layer] }] })));
      const [x, y] = middleOf(dots);
      return dots.filter((dot) => Math.hypot(dot[0] - x, dot[1] - y) < 8).length;
    };
    expect([inOverlap(), inOverlap("union") > 8]).toEqual([0, true]);
  });

  test("a comb's teeth do not merge, however many there are", () => {
    const count = (comb: number) => dotsOf(plain(plot(circle([0, 0], 1), { comb }))).length;
    expect(count(2000)).toBeGreaterThan(count(8));
    expect(count(2000)).toBeLessThan(1.2 * count(40));
  });

  test("an inset keeps its texts and shapes, and loses its grid", () => {
    const svg = `<g text-anchor="end" transform="translate(100,0)"><text transform="translate(0,20)">a &amp; b</text></g>
      <path d="M0,150H400" stroke="#eee"/><circle cx="250" cy="100" r="60" fill="none" stroke="red"/>`;
    const insets = [{ frame: { left: 0, top: 0, width: 400, height: 200 }, svg }];
    const text = plain(showing({ width: 400, height: 200, panels: [], captions: [], insets }), 81);
    expect(text).toContain(`\n${" ".repeat(15)}a & b`);
    for (const [x, y] of dotsOf(text)) expect(Math.abs(Math.hypot(x - 99.5, y - 39.5) - 24)).toBeLessThan(1.5);
    expect(dotsOf(text).length).toBeGreaterThan(130);
  });

  test("a grid keeps each caption with its part, and a chart its legend", () => {
    const rows = [1, 2].flatMap((x) => ["first series", "second series"].map((name, k) => ({ x, y: x * k, name })));
    const marks = [Plot.line(rows, { x: "x", y: "y", stroke: "name" })];
    const lines = chart({ title: "Lines", caption: "A footnote", color: { legend: true }, marks });
    const title = "A title of the whole grid, which is longer than one of its columns";
    const text = plain(
      figure([ring, lines, plotCurvature(ellipse([0, 0], 3, 1)), ring], { columns: 2, title }),
      100,
      40,
    );
    const [head, ...body] = text.split("\n");
    expect(head).toBe(title);
    expect(body.map((row) => row.slice(0, 50)).join("\n")).toMatch(/^Ring +── rim[\s\S]*⠤[\s\S]*curvature/);
    expect(body.map((row) => row.slice(50)).join("\n")).toMatch(
      /^Lines +■ first series +■ second series\n[\s\S]*[⠁-⣿][\s\S]*\nA footnote\nRing/,
    );
    expect(body.length).toBeLessThan(38);
  }, 60_000);

  test("wide letters count twice", () => {
    const [title] = plain(plot([0, 0], { title: "曲线".repeat(12) }), 21).split("\n");
    expect(title).toBe("曲线曲线曲线曲线曲…");
  });
});

describe("escape codes", () => {
  test("colour changes nothing else", () => {
    const colored = terminalPicture(report, terminal());
    expect(colored).toContain(`${ESC}[0;38;5;`);
    expect(stripVTControlCharacters(colored)).toBe(plain(report));
  });

  test("every colour has a contrast of 3 on black and on white", () => {
    const channel = fc.integer({ min: 0, max: 255 });
    const property = fc.property(fc.tuple(channel, channel, channel), (rgb) => {
      const code = Number(styleOf(rgb).split(";")[2]);
      fc.pre(code > 0);
      const cube = [36, 6, 1].map((unit) => Math.floor((code - 16) / unit) % 6).map((k) => k && 55 + 40 * k);
      const tone = luminance(code > 231 ? Array(3).fill(8 + 10 * (code - 232)) : cube);
      expect(Math.min((tone + 0.05) / 0.05, 1.05 / (tone + 0.05))).toBeGreaterThan(3);
    });
    fc.assert(property, { seed: 6 });
  });

  test.each([
    { ...terminal({ TERM: "xterm-kitty", CURVESMITH_GRAPHICS: "kitty" }), isTerminal: false },
    terminal({ TERM: "xterm-kitty", NO_COLOR: "1" }),
    terminal({ TERM: "dumb" }),
    terminal({ CURVESMITH_GRAPHICS: "none" }),
  ])("there are none for $env, even from users' text", (screen) => {
    const text = `a${ESC}[2J\x9b\x07\r\u202e\u2028b`;
    const picture = terminalPicture(plot(circle([0, 0], 1), { title: text, labels: [text] }), screen);
    expect(picture).toContain("[2J");
    expect(picture.replaceAll("\n", "")).not.toMatch(/[\p{C}\u2028]/u);
  });

  test.each([
    [{ TERM: "xterm-kitty" }, "kitty"],
    [{ TERM_PROGRAM: "iTerm.app" }, "iterm"],
    [{ LC_TERMINAL: "iTerm2" }, "iterm"],
    [{ TERM: "foot" }, "sixel"],
    [{ KONSOLE_VERSION: "211203" }, "braille"],
    [{ TERM_PROGRAM: "vscode", KITTY_WINDOW_ID: "1" }, "braille"],
    [{ TERM: "screen-256color", LC_TERMINAL: "iTerm2" }, "braille"],
    [{ TMUX: "on", TERM: "xterm-kitty" }, "braille"],
    [{ TMUX: "on", CURVESMITH_GRAPHICS: "sixel" }, "sixel"],
  ])("%o gets %s", (env, graphics) => {
    expect(graphicsOf(terminal(env))).toBe(graphics);
  });

  test("a mistyped override is named", () => {
    expect(() => graphicsOf(terminal({ CURVESMITH_GRAPHICS: "kity" }))).toThrow(/CURVESMITH_GRAPHICS.*kitty/);
  });
});

describe("images", { timeout: 60_000 }, () => {
  const image = (protocol: string, env = {}) =>
    terminalPicture(ring, terminal({ CURVESMITH_GRAPHICS: protocol, ...env }, 46, 60));
  // 45 cells of 8 pixels are half of the figure's 720, and the terminal gets twice that.
  const png = () => Buffer.from(rasterOf(ring.picture, 1).asPng());

  test("kitty gets the PNG in chunks", () => {
    const chunks = image("kitty")
      .split(`${ESC}\\`)
      .slice(0, -1)
      .map((chunk) => chunk.split(";"));
    const more = Array(chunks.length - 2).fill(`${ESC}_Gm=1`);
    expect(chunks.map(([keys]) => keys)).toEqual([`${ESC}_Ga=T,f=100,q=2,c=45,m=1`, ...more, `${ESC}_Gm=0`]);
    for (const [, data] of chunks) expect([data.length <= 4096, data.length % 4]).toEqual([true, 0]);
    expect(Buffer.from(chunks.map(([, data]) => data).join(""), "base64").equals(png())).toBe(true);
  });

  test("iTerm2 gets the PNG and its size", () => {
    const [keys, data] = image("iterm").split(":");
    expect(keys).toContain(`${ESC}]1337;File=inline=1;size=${png().length};width=45;`);
    expect(data).toBe(`${png().toString("base64")}\x07`);
  });

  test("tmux is told to pass an image on", () => {
    expect(image("iterm", { TMUX: "on" })).toContain(`${ESC}Ptmux;${ESC}${image("iterm")}${ESC}\\`);
  });

  test.each([{ TMUX: "on" }, { TERM: "tmux-256color" }])("with %o, kitty's image lies on placeholders", (env) => {
    const wrapped = image("kitty", env).split(`${ESC}${ESC}\\${ESC}\\`);
    const lines = wrapped.pop().split("\n");
    expect(wrapped.every((chunk) => chunk.startsWith(`${ESC}Ptmux;${ESC}${ESC}_G`))).toBe(true);
    expect(wrapped.map((chunk) => chunk.split(";")[2]).join("")).toBe(png().toString("base64"));
    const [id, columns, rows] = /U=1,i=(\d+),c=(\d+),r=(\d+)/.exec(wrapped[0]).slice(1).map(Number);
    expect([columns, lines.length]).toEqual([45, rows]);
    for (const line of lines) {
      expect(line.startsWith(`${ESC}[38;5;${id % 2 ** 24}m`)).toBe(true);
      expect(stripVTControlCharacters(line)).toMatch(/^\u{10eeee}\p{Mn}{3}\u{10eeee}{44}$/u);
    }
    const rowMarks = lines.map((line) => [...stripVTControlCharacters(line)][1].codePointAt(0));
    expect(rowMarks.slice(0, 3)).toEqual([0x305, 0x30d, 0x30e]);
    const other = terminalPicture(report, terminal({ CURVESMITH_GRAPHICS: "kitty", ...env }));
    expect(other).not.toContain(`i=${id},`);
  });

  test("another decoder reads the sixels as the picture, which fits the window", () => {
    const text = terminalPicture(report, terminal({ TERM: "foot" }, 200, 40));
    expect([text.slice(0, 2), text.slice(-2)]).toEqual([`${ESC}P`, `${ESC}\\`]);
    const { width, height, data8 } = decode(text.slice(text.indexOf("q") + 1, -2));
    const { pixels } = rasterOf(report.picture, width / report.scene.width);
    expect(Math.ceil(height / 16)).toBe(38);
    expect(data8.length).toBe(pixels.length);
    expect(pixels.reduce((most, value, i) => Math.max(most, Math.abs(value - data8[i])), 0)).toBeLessThan(24);
  });
});
