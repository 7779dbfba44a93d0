// One column of a journal
// Three fits of one noisy table, at 84 mm and 9 pt. The print theme tells them apart by their dashes, and the band's
// edges are dotted. A Plot mark adds the true curvature, and a note names it.
import { interp, Plot, plotCurvature, spiral } from "curvesmith";

const rail = spiral({ start: [0, 0], heading: 0, length: 60, startRadius: 300, endRadius: 13 });
/** Errors that look random, and are the same on every run. */
const jitter = (k: number): number => 0.01 * Math.SQRT2 * Math.sin(k * k);
const points = rail.sample(41, { by: "distance" }).map(({ x, y }, i) => [x + jitter(2 * i), y + jitter(2 * i + 1)]);

const fits = [interp(points).smooth(), interp(points).fit(0.02), interp(points).fit(0)];
plotCurvature(fits, {
  width: "84mm",
  fontSize: 9,
  font: "serif",
  theme: "print",
  units: "mm",
  grid: false,
  labels: ["smoothed", "compact fit", "interpolant"],
  styles: [{ width: "1pt" }, {}, { width: "0.4pt", dash: "solid", color: "#808080" }],
  marks: [Plot.dot(rail.sample(7), { x: "distance", y: "curvature", symbol: "times", r: 3, strokeWidth: 0.8 })],
  notes: [{ at: [50, rail.curvature({ distance: 50 })], text: "true values" }],
}).save(process.argv[2] ?? "column.svg");
