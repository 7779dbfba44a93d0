import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { clipLayers } from "../../../src/plot/scene/clip.ts";
import { panelBlock } from "../../../src/plot/terminal/panel.ts";

const around = (x, y, r) => ({ min: [x - r, y - r], max: [x + r, y + r] });
const domains = (figure) => [figure.scene.panels[0].x.domain, figure.scene.panels[0].y.domain];
const shown = (figure) => clipLayers(figure.scene.panels[0].layers, domains(figure));
const pairs = ({ xy }) =>
  Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]).filter(([x]) => !Number.isNaN(x));
const unit = cs.circle([0, 0], 1);

test("the frame is the same whatever is drawn in it", () => {
  const bounds = around(0, 0, 2);
  const [small, large] = [1, 30].map((r) => domains(cs.circle([1, 0], r).plot({ bounds })));
  expect(large).toEqual(small);
  expect(small[1][1]).toBeGreaterThan(2);
  expect(small[1][1]).toBeLessThan(2.2);
  const fit = cs.interp(unit).fit(1e-3);
  expect(domains(fit.plot({ bounds: around(1, 0, 0.01) }))[1][1]).toBeLessThan(0.012);
});

test.each([10, 1e4, 1e7])("at a zoom of %d a circle is true to a tenth of a pixel, in a small file", (zoom) => {
  const bounds = around(0.6, 0.8, 1 / zoom);
  const figure = unit.plot({ bounds });
  const line = pairs(shown(figure)[0]);
  expect(line.length).toBeGreaterThan(1);
  for (const [i, [x, y]] of line.slice(1).entries()) {
    const stray = Math.abs(Math.hypot((x + line[i][0]) / 2, (y + line[i][1]) / 2) - 1);
    expect(stray * 220 * zoom).toBeLessThan(0.1);
  }
  expect(figure.scene.panels[0].layers[0].xy.length).toBeLessThan(6000);
  const svg = unit.plot({ bounds, comb: true, color: true, ticks: true, frames: true, osculating: true }).svg();
  expect(svg.length).toBeLessThan(40_000);
  expect(svg).not.toMatch(/NaN|clip-?path/i);
});

test("a cut region keeps its tint, and the cut is not stroked", () => {
  const square = cs
    .polyline([
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ])
    .close();
  const figure = square.plot({ bounds: around(0, 0, 1) });
  const [[, right], [, top]] = domains(figure);
  const [tint, edge] = shown(figure);
  const ring = pairs(tint);
  const area = ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);
  expect(area).toBeCloseTo(right * top, 10);
  expect([tint.width, edge.filled]).toEqual([0, false]);
  expect(pairs(edge).every(([x, y]) => x === 0 || y === 0)).toBe(true);
});

test("in braille, a frame inside a region is stippled and has no outline", () => {
  const [panel] = unit.close().plot({ bounds: around(0, 0, 0.01) }).scene.panels;
  const rows = panelBlock(panel, { width: 60, margin: 8, sharesX: false, captions: [] }).draw(12);
  const cells = JSON.stringify(rows).match(/[\u2801-\u28ff]/g) ?? [];
  const dots = cells.map((cell) => (cell.charCodeAt(0) - 0x2800).toString(2).replaceAll("0", "").length);
  expect(cells.length).toBeGreaterThan(20);
  expect(Math.max(...dots)).toBe(1);
});

test("an isometric room cuts at its walls", () => {
  const bounds = { min: [0, 0, 0], max: [1, 1, 1] };
  const [near, far] = [5, 5000].map((z) => cs.line([0.5, 0.5, 0.5], [0.5, 0.5, z]).plot({ bounds }).svg());
  expect(far).toBe(near);
});

test("bad bounds are refused", () => {
  expect(() => unit.plot({ bounds: [0, 1] })).toThrow(/bounds.*\{ min, max \}/);
  expect(() => unit.plot({ bounds: around(0, 0, -1) })).toThrow(/nowhere above/);
  expect(() => unit.plot({ bounds: around(0, 0, 0) })).toThrow(/across/);
  expect(() => unit.plot({ bounds: around(0, 0, 1), view: "xz" })).toThrow(/x, y and z/);
});

test("a range fixes the curvature axis, and cuts a ramp where it crosses", () => {
  const ramp = cs.spiral({ start: [0, 0], length: 10, endRadius: 5 });
  const [panel] = cs.plotCurvature(ramp, { range: [0, 0.07] }).scene.panels;
  expect(panel.y.domain).toEqual(domains(cs.plotCurvature(unit, { range: [0, 0.07] }))[1]);
  expect(panel.layers.find(({ marker }) => marker === "up").xy[0]).toBeCloseTo(3.5, 6);
  expect(() => cs.plotCurvature(unit, { range: [1, 0] })).toThrow(/low below high/);
});

test("the z ticks of flat data in a small isometric panel are a line apart", () => {
  const flat = cs
    .copious(1, [
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 3],
    ])
    .plot({ view: "isometric" });
  const [{ layers, frame, y }] = cs.figure([flat, flat, flat], { columns: 3, width: 720 }).scene.panels;
  const { notes } = layers.filter(({ type }) => type === "text")[4];
  const rows = notes.map((note) => (note.y * frame.height) / (y.domain[1] - y.domain[0]));
  expect(notes.map(({ text }) => text)).toContain("0");
  expect(rows.filter((row, i) => i > 0 && row - rows[i - 1] < 12)).toEqual([]);
});
