// Radii from a survey
// A road of straights, clothoids and arcs is surveyed every 5 m, to 2 cm, with one blunder. Smoothing needs no
// tolerance: it finds the noise, sets the blunder aside, and shades how far its curvature can be trusted.
import { interp, path, spiral } from "curvesmith";

let road = path([0, 0]).lineTo([120, 0]);
const elements = [
  [70, Infinity, 200],
  [110, 200, 200],
  [70, 200, Infinity],
  [60, Infinity, -120],
  [90, -120, -120],
  [60, -120, Infinity],
];
for (const [length, startRadius, endRadius] of elements) {
  const [dx, dy] = road.tangent({ fraction: 1 });
  const heading = (Math.atan2(dy, dx) * 180) / Math.PI;
  road = path(road, spiral({ start: road.end, heading, length, startRadius, endRadius }));
}

/** Errors that look random, and are the same on every run. */
const jitter = (k: number): number => 0.02 * Math.SQRT2 * Math.sin(k * k);
const points = road.sample(117, { by: "distance" }).map(({ x, y }, i) => [x + jitter(2 * i), y + jitter(2 * i + 1)]);
points[40][1] += 1.5;

const fit = interp(points).smooth({ robust: true });
fit.plot({ title: "A surveyed road" }).save(process.argv[2] ?? "smooth.svg");
console.log(fit);
