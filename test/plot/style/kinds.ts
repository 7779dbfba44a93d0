// One figure of every kind, crowded with words, for any options.
import {
  arc,
  bspline,
  chart,
  circle,
  ellipse,
  figure,
  interp,
  line,
  Plot,
  parametric,
  path,
  plot,
  plotCurvature,
  plotDeviation,
  plotError,
  plotParameterization,
  plotSteps,
  spiral,
} from "../../../src/index.ts";

export const points = Array.from({ length: 50 }, (_, i) => [i, 4 * Math.sin(i / 5) + 0.02 * Math.sin(i * i)]);
export const fit = interp(points).fit(0.03);
export const oval = ellipse([0, 0], 3, 1);
const smooth = interp(points).smooth();
const tall = interp(points.map(([x, y]) => [452_000 + 30 * y, 5_411_000 + 20 * x])).fit(1);
const helix = parametric((t) => [Math.cos(t), Math.sin(t), t / 8], [0, 18]);
const slot = path(line([0, 0], [10, 0]), arc([10, 0], [15, 5], [10, 10]))
  .lineTo([0, 10])
  .close();
const wave = bspline([0, 3, 4, 0, -1, 2].map((y, i) => [2 * i, y]));
const traced = interp(oval).fit(1e-5, { region: { min: [1, -2], max: [4, 0.8] } });
const notes = [
  { at: [15, 5], text: "The nose, of radius 5" },
  { at: { fraction: 0.3 }, text: "κ ≈ 10⁻³" },
];
const edge = Plot.text([[15, 0]], { text: ["edge"], textAnchor: "start" });
const speeds = Plot.dot(oval.sample(30), { x: "distance", y: (row) => 1e4 * row.speed, fill: "curvature" });
const methods = ["smoothing spline", "compact fit", "fair fit", "interpolant", "FITPACK"];
const bars = Plot.barY([5, 3, 2, 8, 4], { x: methods });

const bend = spiral({ start: [452_100, 5_411_000], length: 60, endRadius: 150 });
const eased = path(line([452_000, 5_411_000], bend.start), bend).arcTo([452_290, 5_411_140]);
export const road = interp(eased.arcTo([452_420, 5_411_260]).sample(120, { by: "distance" }))
  .fitElements(0.01)
  .with({ startStation: 12_400 });

export const KINDS = {
  things: (look) =>
    plot(slot, oval, points.slice(0, 9), { ...look, legend: true, title: "A slotted plate", notes, marks: [edge] }),
  names: (look) => plot(oval, slot, { ...look, labels: ["Car7216_0001r_measured_2nd_pass.whl"], xLabel: "Chordwise" }),
  anatomy: (look) => wave.plot({ ...look, comb: true, knots: true, controlPolygon: true }),
  colours: (look) => wave.plot({ ...look, color: true, ticks: "distance", osculating: true }),
  zoomed: (look) => slot.plot({ ...look, bounds: { min: [8, 8], max: [12, 11] }, ticks: "distance", corners: true }),
  room: (look) => plot(helix, { ...look, frames: 3 }),
  farOff: (look) => plot(circle([5e6, -4e6], 1e-3), look),
  fit: (look) => fit.plot(look),
  band: (look) => smooth.plot({ ...look, letters: true }),
  tall: (look) => tall.plot({ ...look, against: "x" }),
  elements: (look) => road.plot(look),
  curvature: (look) => plotCurvature(slot, { ...look, yLabel: "Signed curvature of the outline" }),
  torsion: (look) => plotCurvature([helix, oval.scale(0.01)], look),
  error: (look) => plotError([fit, traced], look),
  deviation: (look) => plotDeviation(points, fit, { ...look, tolerance: 0.02 }),
  parameter: (look) => plotParameterization(oval, look),
  steps: (look) => plotSteps(traced, look),
  chart: (look) =>
    chart({ ...look, xLabel: "Distance", yLabel: "Speed", title: "Speed", color: { legend: true }, marks: [speeds] }),
  bars: (look) =>
    chart({ fontSize: 9, ...look, yLabel: "Root mean square deviation from nominal (mm)", marks: [bars] }),
  grid: (look) => figure([plot(oval, { title: "Rim" }), plotError(fit), KINDS.chart({})], { ...look, letters: true }),
};
