// The centre lines of the elements that draw, in their own coordinates.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { LineString } from "../../curves/kinds/line-string.ts";
import { type Box, boxAround, boxOf } from "../../math/box.ts";
import { distance, ORIGIN, type Vec3, vecAt } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { inRange } from "../reading/report.ts";
import { type Outline, Pen, readPathData } from "./path-data.ts";
import type { Properties } from "./style.ts";
import { lengthOf, numbersIn, type Viewport } from "./values.ts";

export const SHAPES: ReadonlySet<string> = new Set("path rect circle ellipse line polyline polygon".split(" "));

type Lengths = (name: string) => number | undefined;

const only = (...curves: Curve[]): Outline => ({ curves, dots: [] });

export function outlineOf(
  name: string,
  properties: Properties,
  view: Viewport,
  warn?: (note: string) => void,
): Outline {
  const length: Lengths = (key) => lengthOf(properties, key, view);
  if (name === "path") return pathOutline(properties.get("d") ?? "");
  if (name === "rect") return rectangle(length);
  if (name === "circle") return ellipse(length, length("r"), length("r"));
  if (name === "ellipse") return ellipse(length, length("rx"), length("ry"));
  if (name !== "line") return chain(numbersIn(properties.get("points") ?? "", "points"), name === "polygon", warn);
  const pen = new Pen();
  pen.moveTo([length("x1") ?? 0, length("y1") ?? 0, 0]);
  pen.lineTo([length("x2") ?? 0, length("y2") ?? 0, 0]);
  return pen.finish();
}

export function boundsOf({ curves, dots }: Outline): Box {
  const boxes = [...curves.map((curve) => inRange(curve).bounds()), ...dots.map((dot) => boxOf(dot))];
  return boxes.length > 0 ? boxAround(boxes) : boxOf(ORIGIN);
}

/** A style sheet writes the data as path("…"). */
const pathOutline = (d: string): Outline =>
  d === "none" ? only() : readPathData(/^path\(["'](.*)["']\)$/s.exec(d)?.[1] ?? d, "d");

function ellipse(length: Lengths, rx: number | undefined, ry: number | undefined): Outline {
  const [a, b] = [rx ?? ry, ry ?? rx];
  if (!a || !b) return only();
  const center: Vec3 = [length("cx") ?? 0, length("cy") ?? 0, 0];
  return only(new Arc({ center, u: [a, 0, 0], v: [0, b, 0], from: 0, to: 2 * Math.PI }));
}

function rectangle(length: Lengths): Outline {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => length(name) ?? 0);
  if (width === 0 || height === 0) return only();
  const a = Math.min(length("rx") ?? length("ry") ?? 0, width / 2);
  const b = Math.min(length("ry") ?? length("rx") ?? 0, height / 2);
  const [rx, ry] = a > 0 && b > 0 ? [a, b] : [0, 0];
  // Written so that a side which the corners use up has exactly no length.
  const [left, right, top, bottom] = [x + rx, x + (width - rx), y + ry, y + (height - ry)];
  const corner = { rx, ry, degrees: 0, isLarge: false, isRising: true };
  const pen = new Pen();
  pen.moveTo([left, y, 0]);
  for (const [x0, y0, x1, y1] of [
    [right, y, x + width, top],
    [x + width, bottom, right, y + height],
    [left, y + height, x, bottom],
    [x, top, left, y],
  ]) {
    pen.lineTo([x0, y0, 0]);
    pen.arcTo(corner, [x1, y1, 0]);
  }
  return pen.finish();
}

function chain(numbers: number[], isPolygon: boolean, warn?: (note: string) => void): Outline {
  if (numbers.length % 2 === 1) {
    warn?.(`points has ${numbers.length} numbers, which do not make pairs; the last is left out, as in a browser`);
    numbers.pop();
  }
  if (numbers.length < 4) return only();
  if (isPolygon && (numbers[0] !== numbers.at(-2) || numbers[1] !== numbers.at(-1))) {
    numbers.push(numbers[0], numbers[1]);
  }
  const xyz = new Float64Array(1.5 * numbers.length);
  for (let i = 0; i < numbers.length; i++) xyz[i + (i >> 1)] = numbers[i];
  const curve = new LineString(xyz);
  const isClosed = numbers.length > 4 && distance(vecAt(xyz, 0), vecAt(xyz, xyz.length / 3 - 1)) === 0;
  return only(isClosed ? new Loop([curve]) : curve);
}
