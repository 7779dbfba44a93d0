import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { PointList } from "../../curves/kinds/copious/point-list.ts";
import { CopiousCurve } from "../../curves/kinds/copious/polyline.ts";
import { LineString } from "../../curves/kinds/line-string.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { type Box, boxOf, sizeOf, toleranceIn } from "../../math/box.ts";
import { APPROXIMATION } from "../../math/tolerances.ts";
import { dot, maxAbs, norm, ORIGIN, toPoints, unit } from "../../math/vec.ts";
import { Collection } from "../../planar/collection.ts";
import { ParityRegion } from "../../planar/regions/region.ts";
import { leavesOf } from "../lowering/arcs.ts";
import { UNITS } from "../reading/loaded.ts";
import { escapeXml } from "../xml/escape.ts";
import { matrix } from "./values.ts";
import { pair, pathData } from "./write-path.ts";

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** How shapes get onto the page. */
interface Page {
  readonly map: Affine;
  readonly stroke: number;
  /** Heights below this are rounding. */
  readonly flatness: number;
}

export function writeSvg(thing: Shape, units: string | undefined): string {
  const box = leavesOf(thing).length > 0 ? thing.bounds() : boxOf(ORIGIN);
  const size = sizeOf(box) || 1;
  const frame = frameOf(box, size);
  // Browsers compute in single precision, so far geometry is written about the corner of the view.
  const isFar = maxAbs([box.min[0], box.min[1], 0]) > 1000 * size;
  const [x, y] = isFar ? frame : ORIGIN;
  const stroke = rounded(size / 400, 2);
  const page = { map: matrix(1, 0, 0, -1, -x, -y), stroke, flatness: toleranceIn(box) };
  const paint = `fill="none" stroke="black" stroke-width="${stroke}" stroke-linecap="round" stroke-linejoin="round"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${frame.join(" ")}"${physicalSize(frame, units)}>`,
    `<g ${paint}${isFar ? ` transform="translate(${x} ${y})"` : ""}>`,
    ...elementsOf(thing, page),
    "</g>\n</svg>\n",
  ].join("\n");
}

/** The view box: the bounds with a margin, on round numbers. */
function frameOf({ min, max }: Box, size: number): number[] {
  const step = 10 ** Math.floor(Math.log10(size / 40));
  const [x, y] = [min[0], -max[1]].map((low) => rounded(Math.floor((low - size / 50) / step) * step, 15));
  const [width, height] = [max[0] - x, -min[1] - y].map((span) =>
    rounded(Math.ceil((span + size / 50) / step) * step, 12),
  );
  return [x, y, width, height];
}

function physicalSize(frame: readonly number[], units: string | undefined): string {
  const metres = Object.entries(UNITS).find(([name]) => name === units)?.[1];
  if (!metres) return "";
  const isImperial = /inch|ft|mil/.test(units ?? "");
  const [name, scale] = isImperial ? ["in", metres / UNITS.inch] : ["mm", metres / UNITS.mm];
  const [width, height] = frame.slice(2).map((length) => `${rounded(length * scale, 12)}${name}`);
  const isVast = Math.max(frame[2], frame[3]) * metres > 0.5;
  return ` width="${width}" height="${height}"${isVast ? ' style="max-width:100vw;max-height:100vh"' : ""}`;
}

function elementsOf(shape: Shape, page: Page): string[] {
  const title = shape.label ? `<title>${escapeXml(shape.label)}</title>` : "";
  if (shape instanceof Collection && !(shape instanceof ParityRegion)) {
    const members = shape.members.flatMap((member: Shape) => elementsOf(member, page));
    return title ? [`<g>${title}`, ...members, "</g>"] : members;
  }
  if (leavesOf(shape).length === 0) return [];
  const z = heightOf(shape, page);
  const [name, attributes] = elementOf(shape.mapped(page.map), page);
  return [`<${name} ${attributes}${z ? ` data-curvesmith-z="${z}"` : ""}${title ? `>${title}</${name}>` : "/>"}`];
}

function heightOf(shape: Shape, { flatness }: Page): number {
  const box = shape.bounds();
  const [low, high] = [box.min[2], box.max[2]];
  if (high - low <= Math.max(flatness, toleranceIn(box, APPROXIMATION))) return Math.abs(low) > flatness ? low : 0;
  throw new CurveError(
    `SVG is flat, but the ${shape.kind}${shape.label ? ` ${JSON.stringify(shape.label)}` : ""} runs from z = ` +
      `${formatNumber(low)} to ${formatNumber(high)}; rotate it into an xy plane, project it with ` +
      "scale([1, 1, 0]), or save it as IGES, iModelJson or DXF",
  );
}

function elementOf(shape: Shape, { stroke }: Page): [name: string, attributes: string] {
  if (shape instanceof PointList) {
    const dots = shape.vertices.map((p) => `M${pair(p)}h0`);
    return ["path", `d="${dots.join(" ")}" stroke-width="${4 * stroke}"`];
  }
  if (shape instanceof LineString || shape instanceof CopiousCurve) {
    return ["polyline", `points="${toPoints(shape.xyz).map(pair).join(" ")}"`];
  }
  const whole = shape instanceof Arc ? wholeEllipse(shape) : undefined;
  if (whole) return whole;
  const curves = leavesOf(shape).filter((leaf) => leaf instanceof Curve);
  const data = curves.map((curve) => pathData(curve, toleranceIn(curve.bounds(), APPROXIMATION / 4))).join(" ");
  const fill = shape instanceof ParityRegion ? ' fill="black" fill-opacity="0.15" fill-rule="evenodd"' : "";
  return ["path", `d="${data}"${fill}`];
}

/** A whole turn that starts on an axis. The transform keeps its start and its direction. */
function wholeEllipse(arc: Arc): [string, string] | undefined {
  const [, v, inward] = arc.derivatives(arc.t0, 2);
  const [rx, ry] = [norm(inward), norm(v)];
  if (Math.abs(arc.sweep) !== 360 || !(Math.abs(dot(inward, v)) < 1e-12 * rx * ry)) return undefined;
  const [a, b] = [unit(inward), unit(v)];
  const transform = `transform="matrix(${-a[0]} ${-a[1]} ${b[0]} ${b[1]} ${arc.center[0]} ${arc.center[1]})"`;
  return arc.isCircular ? ["circle", `r="${rx}" ${transform}`] : ["ellipse", `rx="${rx}" ry="${ry}" ${transform}`];
}
