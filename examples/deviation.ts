// A measured part against its drawing
// A plate is probed while it lies askew on the table. `register` lays the points on the nominal outline, and the
// magnified whiskers then show a swollen end and a bowed edge, which leave the tolerance band.
import { copious, path, plotDeviation, register } from "curvesmith";

const nominal = path([0, 0]).lineTo([80, 0]).arcTo([80, 40]).lineTo([30, 40]).lineTo([0, 20]).close();

/** The part as it was made: its outline, moved outwards by a few hundredths. */
function probe(distance: number): number[] {
  const [[x, y], [dx, dy]] = [nominal.point({ distance }), nominal.tangent({ distance })];
  const bump = (middle: number, width: number): number => Math.exp(-(((distance - middle) / width) ** 2));
  const swell = 0.09 * bump(118, 12) - 0.07 * bump(40, 16) + 0.006 * Math.sin(distance * distance);
  return [x + swell * dy, y - swell * dx];
}

const probes = Array.from({ length: 160 }, (_, i) => probe((nominal.length() * (i + 0.5)) / 160));
const askew = copious(2, probes).rotate(11).translate([14, -6]);

const laid = askew.transform(register(askew, nominal));
const figure = plotDeviation(laid, nominal, { title: "Plate, in mm", tolerance: 0.04, labels: ["probed", "nominal"] });
figure.save(process.argv[2] ?? "deviation.svg");
