// A road's design, recovered from its survey
// 340 points, each off by up to 2 mm, give back the straights, arcs and clothoids that the road was laid out with.
import { interp, polyline } from "curvesmith";

const design = polyline([
  [0, 0],
  [230, 0],
  [420, 140],
  [680, 60],
])
  .fillet(150, { at: [0], spiral: 50 })
  .fillet(110)
  .translate([335_000, 4_084_000]);
const error = (i: number): number => 0.002 * Math.sin(i * i);
const survey = design.sample(340, { by: "distance" }).map(({ x, y }, i) => [x + error(2 * i), y + error(2 * i + 1)]);

interp(survey)
  .fitElements(0.005)
  .with({ startStation: 1200, units: "m" })
  .plot({ title: "A road from its survey" })
  .save(process.argv[2] ?? "alignment.svg");
