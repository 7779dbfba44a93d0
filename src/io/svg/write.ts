import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { type Box, sizeOf, toleranceIn } from "../../math/box.ts";
import { APPROXIMATION } from "../../math/tolerances.ts";
import { dot, maxAbs, norm, ORIGIN, toPoints, unit } from "../../math/vec.ts";
import type { Writer } from "../format.ts";
import { extentOf, type Lowered, leavesOf } from "../lowering/lower.ts";
import { UNITS, UNITS_OPTION, type UnitsOption, unitsToWrite } from "../units.ts";
import { escapeXml } from "../xml/escape.ts";
import { matrix } from "./values.ts";
import { type PathKind, pair, pathData } from "./write-path.ts";

export const svgWriter: Writer<PathKind, UnitsOption> = {
  accepts: { exact: ["line", "polyline", "arc"], otherwise: "bezier", arcsByEnds: true, degenerate: "omitted" },
  options: UNITS_OPTION,
  write: writeSvg,
};

/** Browsers compute in single precision, so geometry this many sizes away is written about the view's corner. */
const FAR = 1000;

/** An ellipse's axes are perpendicular but for rounding if the cosine between them is less than this. */
const PERPENDICULAR = 1e-12;

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** How shapes get onto the page. */
interface Page {
  readonly map: Affine;
  readonly stroke: number;
  /** Heights below this are rounding. */
  readonly flatness: number;
}

function writeSvg(root: Lowered<PathKind>, options: UnitsOption): string {
  const box = extentOf(root.shape);
  const size = sizeOf(box) || 1;
  const frame = frameOf(box, size);
  const isFar = maxAbs([box.min[0], box.min[1], 0]) > FAR * size;
  const [x, y] = isFar ? frame : ORIGIN;
  const stroke = rounded(size / 400, 2);
  const page = { map: matrix(1, 0, 0, -1, -x, -y), stroke, flatness: toleranceIn(box) };
  const units = unitsToWrite(root.shape, options);
  const paint = `fill="none" stroke="black" stroke-width="${stroke}" stroke-linecap="round" stroke-linejoin="round"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${frame.join(" ")}"${physicalSize(frame, units)}>`,
    `<g ${paint}${isFar ? ` transform="translate(${x} ${y})"` : ""}>`,
    ...elementsOf(root, page),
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
  // A browser would show a page of over half a metre at its true size, mostly outside the window.
  const isOversize = Math.max(frame[2], frame[3]) * metres > 0.5;
  return ` width="${width}" height="${height}"${isOversize ? ' style="max-width:100vw;max-height:100vh"' : ""}`;
}

function elementsOf(node: Lowered<PathKind>, page: Page): string[] {
  const title = node.shape.label ? `<title>${escapeXml(node.shape.label)}</title>` : "";
  if (node.kind === "bag" || node.kind === "unionRegion") {
    const members = node.members.flatMap((member) => elementsOf(member, page));
    return title ? [`<g>${title}`, ...members, "</g>"] : members;
  }
  if (leavesOf(node).length === 0) return [];
  const z = heightOf(node.shape, page);
  const [name, attributes] = elementOf(node.mapped(page.map), page);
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

function elementOf(node: Lowered<PathKind>, { stroke }: Page): [name: string, attributes: string] {
  if ("members" in node) {
    const loops = leavesOf(node).filter((leaf) => leaf.kind === "curve");
    const data = loops.map((loop) => pathData(loop.shape, loop.primitives())).join(" ");
    return ["path", `d="${data}" fill="black" fill-opacity="0.15" fill-rule="evenodd"`];
  }
  if (node.kind !== "curve") {
    const dots = node.shape.vertices.map((p) => `M${pair(p)}h0`);
    return ["path", `d="${dots.join(" ")}" stroke-width="${4 * stroke}"`];
  }
  // This comes before lowering, since <ellipse> also holds those that are too thin for path data.
  const whole = node.shape instanceof Arc ? wholeEllipse(node.shape) : undefined;
  if (whole) return whole;
  const primitives = node.primitives();
  const [first] = primitives;
  if (!node.isPath && first?.kind === "polyline") {
    return ["polyline", `points="${toPoints(first.curve.xyz).map(pair).join(" ")}"`];
  }
  return ["path", `d="${pathData(node.shape, primitives)}"`];
}

/** A whole turn that starts on an axis. The transform keeps its start and its direction. */
function wholeEllipse(arc: Arc): [string, string] | undefined {
  const [, v, inward] = arc.derivatives(arc.t0, 2);
  const [rx, ry] = [norm(inward), norm(v)];
  if (Math.abs(arc.sweep) !== 360 || !(Math.abs(dot(inward, v)) < PERPENDICULAR * rx * ry)) return undefined;
  const [a, b] = [unit(inward), unit(v)];
  const transform = `transform="matrix(${-a[0]} ${-a[1]} ${b[0]} ${b[1]} ${arc.center[0]} ${arc.center[1]})"`;
  return arc.isCircular ? ["circle", `r="${rx}" ${transform}`] : ["ellipse", `rx="${rx}" ry="${ry}" ${transform}`];
}
