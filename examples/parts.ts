// From a drawing to parts
// A drawing of loose edges, in no order and with small gaps, is joined; the rings mark a line that was left open. The
// loops fill to parts with holes, whose corners are rounded and which grow by half the width of the cut. Each outline
// stays on its layer.
import { arc, bag, circle, figure, line, plot } from "curvesmith";

const KERF = 1.6;
const outlines = bag(
  line([60, 0], [0, 0]),
  line([80, 0], [120, 0]),
  line([0, 50], [20, 50.004]),
  line([60, 20], [20, 20]),
  arc([60, 0], [70, 10], [60, 20]),
  line([80, 50], [120.003, 0]),
  line([0, 0.002], [0, 50]),
  line([20, 50], [20, 20]),
  line([80, 0], [80, 50]),
  line([0, 0], [60, 0]),
  line([30, 35], [60, 45]),
).with({ layer: "Outline", color: "steelblue" });
const holes = bag(circle([10, 40], 4), circle([58, 10], 5), circle([92, 12], 6)).with({
  layer: "Holes",
  color: "darkorange",
});

const joined = bag(outlines, holes).with({ units: "mm" }).join({ gap: 0.01 });
const parts = joined
  .fill()
  .parts()
  .map((part) => part.fillet(3));
const cuts = bag(parts.map((part) => part.inflate(KERF / 2)));

console.log(
  joined,
  cuts.layers(),
  parts.map((part) => part.area()),
);
figure(
  [plot(joined, { title: "The drawing, joined" }), plot(cuts, { title: "Filleted parts, grown by half the kerf" })],
  { columns: 1 },
).save(process.argv[2] ?? "parts.svg");
