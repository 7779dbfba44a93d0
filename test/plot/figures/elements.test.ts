import { expect, test } from "vitest";
import { arc, interp, line, path, plot, spiral } from "../../../src/index.ts";
import { FigureSource } from "../../../src/plot/live/source.ts";
import { road } from "../style/kinds.ts";

const textsIn = ({ layers }) => layers.flatMap((layer) => layer.notes ?? []).map(({ text }) => text);
const linesIn = ({ layers }) => layers.filter(({ type, label }) => type === "line" && label);
const ticksIn = ({ layers }) => Math.ceil((layers.find(({ key }) => key === "ticks")?.xy.length ?? 0) / 6);
const planOf = (thing, options = {}) => plot(thing, { elements: true, ...options }).scene.panels[0];

const into = spiral({ start: [0, 0], length: 100, endRadius: 64 });
const heading = (180 / Math.PI) * (100 / 128);
const outOf = spiral({ start: into.end, heading, length: 100, startRadius: 64, endRadius: Infinity, type: "bloss" });
const bend = path(line([-80, 0], [0, 0]), into, outOf);

test("the overlay gives a clothoid's A, another spiral's L and the radius where they meet, in the figure's units", () => {
  const plan = planOf(bend.with({ units: "m" }));
  expect([textsIn(plan).sort(), ticksIn(plan)]).toEqual([["A 80", "L 100", "R 64"], 2]);
  expect(textsIn(planOf(bend.with({ units: "m" }), { units: "cm" }))).toContain("R 6400");
});

test.each(["screen", "print"])("in the %s theme the kinds differ by more than colour", (theme) => {
  const lines = linesIn(planOf(road, { theme }));
  expect(lines.map(({ label }) => label)).toEqual(["line", "spiral, parameter A", "arc, radius R"]);
  expect(new Set(lines.map(({ width }) => width)).size).toBe(3);
});

test("the curvature diagram has just the ends of each element, against station", () => {
  const [, diagram, error] = road.plot().scene.panels;
  const drawn = diagram.layers.flatMap((layer) =>
    layer.type === "line" && layer.width > 1 ? Array.from(layer.xy) : [],
  );
  const wanted = ["line", "spiral", "arc"].flatMap((name) =>
    road
      .elements()
      .filter(({ kind }) => kind === name)
      .flatMap((row) => [row.station, 1 / row.startRadius, row.station + row.length, 1 / row.endRadius]),
  );
  expect(drawn.filter(Number.isFinite)).toEqual(wanted.map((value) => expect.closeTo(value, 8)));
  expect([drawn[0], error.x.label, diagram.y.knee]).toEqual([12_400, "station", undefined]);
  expect(textsIn(diagram)).toEqual(["R 150", "R 165.1", "R 142.7"]);
  expect(road.plot({ against: "x", panels: ["curvature"] }).scene.panels[0].x.label).toBe("x");
});

test("the pointer reads station and radius from the diagram", () => {
  const [figure, row] = [road.plot(), road.elements()[2]];
  const { frame, x } = figure.scene.panels[1];
  const station = row.station + row.length / 2;
  const across = frame.left + (frame.width * (station - x.domain[0])) / (x.domain[1] - x.domain[0]);
  const { values, markers } = new FigureSource(figure).read({}, across, frame.top + 20);
  const read = Object.fromEntries(values);
  expect([+read.station, +read.radius]).toEqual([expect.closeTo(station, 2), expect.closeTo(row.startRadius, 3)]);
  expect(markers).toHaveLength(3);
});

test("a long road shows its main bends, and a zoom shows every one", () => {
  const waves = Array.from({ length: 1000 }, (_, i) =>
    arc([80 * i, 0], [80 * i + 40, i % 2 ? 20 : -20], [80 * i + 80, 0]),
  );
  const whole = planOf(path(waves));
  expect(ticksIn(whole)).toBe(0);
  expect(textsIn(whole).length).toBeGreaterThan(3);
  expect(textsIn(whole).length).toBeLessThan(25);
  const { svg } = new FigureSource(plot(path(waves), { elements: true })).draw({ 0: [4000, 4480, -50, 50] });
  expect(svg.match(/>R 50</g)).toHaveLength(6);
});

test("a spiral that overshoots its arc a little does not hide the arc's radius in the diagram", () => {
  const lead = spiral({ start: [0, 0], length: 40, endRadius: 146 });
  const turned = path(line([-600, 0], [0, 0]), lead);
  const [x, y] = lead.tangent(40);
  const whole = turned.arcTo([lead.end[0] + 75 * x - 20.1 * y, lead.end[1] + 75 * y + 20.1 * x]);
  const fit = interp(whole.sample(400, { by: "distance" }).map(({ x, y }) => [x, y])).fitElements(1e-5);
  expect(textsIn(fit.plot().scene.panels[1])).toEqual(["R 150"]);
});
