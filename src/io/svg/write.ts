import { hexOf, type Rgb, rgbOf } from "../../base/color.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { MICRONS, micronsIn, type Unit } from "../../base/units.ts";
import { isMixed } from "../../curves/attributes/rule.ts";
import { nameOf } from "../../curves/attributes/values.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { type Box, sizeOf, toleranceIn } from "../../math/box.ts";
import { APPROXIMATION, TOUCH } from "../../math/tolerances.ts";
import { dot, maxAbs, norm, ORIGIN, toPoints, unit } from "../../math/vec.ts";
import type { Writer } from "../format.ts";
import { extentOf, type Lowered, type LoweredCollection, leavesOf } from "../lowering/lower.ts";
import { UNITS_OPTION, type UnitsOption, unitToWrite } from "../units.ts";
import type { Warnings } from "../warnings.ts";
import { escapeXml } from "../xml/escape.ts";
import { HIDDEN_MARK, ORDER_MARK, PLAIN_MARK } from "./appearance.ts";
import { matrix } from "./values.ts";
import { type PathKind, pair, pathData } from "./write-path.ts";

export const svgWriter: Writer<PathKind, UnitsOption> = {
  accepts: {
    exact: ["line", "polyline", "arc"],
    otherwise: "bezier",
    arcsByEnds: true,
    degenerate: "omitted",
    gap: TOUCH,
  },
  options: UNITS_OPTION,
  write: writeSvg,
};

const INKSCAPE = "http://www.inkscape.org/namespaces/inkscape";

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
  /** The place of each element, if gathering them into layers changes their order. */
  readonly places: ReadonlyMap<Lowered<PathKind>, number> | undefined;
  readonly warnings: Warnings;
}

function writeSvg(root: Lowered<PathKind>, options: UnitsOption, warnings: Warnings): string {
  const box = extentOf(root.shape);
  const size = sizeOf(box) || 1;
  const frame = frameOf(box, size);
  const isFar = maxAbs([box.min[0], box.min[1], 0]) > FAR * size;
  const [x, y] = isFar ? frame : ORIGIN;
  const stroke = rounded(size / 400, 2);
  const page = {
    map: matrix(1, 0, 0, -1, -x, -y),
    stroke,
    flatness: toleranceIn(box),
    places: placesIn(root),
    warnings,
  };
  const unit = unitToWrite(root.shape, options, warnings);
  const paint = `fill="none" stroke="black" stroke-width="${stroke}" stroke-linecap="round" stroke-linejoin="round"`;
  const common = `${paint} ${PLAIN_MARK}=""${isFar ? ` transform="translate(${x} ${y})"` : ""}`;
  const layers = [...elementsOf(root, page)];
  const namespace = layers.some(([layer]) => layer !== undefined) ? ` xmlns:inkscape="${INKSCAPE}"` : "";
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg"${namespace} viewBox="${frame.join(" ")}"${physicalSize(frame, unit)}>`,
    ...layers.flatMap(([layer, elements]) => {
      const naming = layer === undefined ? "" : ` inkscape:groupmode="layer" inkscape:label="${escapeXml(layer)}"`;
      return [`<g ${common}${naming}>`, ...elements, "</g>"];
    }),
    "</svg>\n",
  ].join("\n");
}

const isGroup = (node: Lowered<PathKind>): node is LoweredCollection<PathKind> & { kind: "bag" | "unionRegion" } =>
  node.kind === "bag" || node.kind === "unionRegion";

function placesIn(root: Lowered<PathKind>): Page["places"] {
  const within = (node: Lowered<PathKind>): Lowered<PathKind>[] =>
    isGroup(node) ? node.members.flatMap(within) : [node];
  const nodes = within(root);
  const runs = nodes.map(({ shape }) => shape.layer).filter((layer, i, all) => i === 0 || layer !== all[i - 1]);
  return new Set(runs).size === runs.length ? undefined : new Map(nodes.map((node, i) => [node, i]));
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

function physicalSize(frame: readonly number[], unit: Unit | undefined): string {
  const microns = micronsIn(unit);
  if (!microns) return "";
  const [name, scale] = /inch|ft|mil|yard/.test(String(unit))
    ? ["in", microns / MICRONS.inch]
    : ["mm", microns / MICRONS.mm];
  const [width, height] = frame.slice(2).map((length) => `${rounded(length * scale, 12)}${name}`);
  // A browser would show a page of over half a metre at its true size, mostly outside the window.
  const isOversize = Math.max(frame[2], frame[3]) * microns > MICRONS.m / 2;
  return ` width="${width}" height="${height}"${isOversize ? ' style="max-width:100vw;max-height:100vh"' : ""}`;
}

/** The lines of text for each layer. */
function elementsOf(node: Lowered<PathKind>, page: Page): Map<string | undefined, string[]> {
  const title = node.shape.label ? `<title>${escapeXml(node.shape.label)}</title>` : "";
  const layers = new Map<string | undefined, string[]>();
  if (!isGroup(node))
    return leavesOf(node).length === 0 ? layers : layers.set(node.shape.layer, [textOf(node, title, page)]);
  for (const member of node.members) {
    for (const [layer, lines] of elementsOf(member, page)) {
      const list = layers.get(layer) ?? (title ? [`<g>${title}`] : []);
      for (const line of lines) list.push(line);
      layers.set(layer, list);
    }
  }
  if (title) for (const list of layers.values()) list.push("</g>");
  return layers;
}

function textOf(node: Lowered<PathKind>, title: string, page: Page): string {
  const { shape } = node;
  if (isMixed(shape)) {
    const note = "its members differ in layer, colour or visibility, and one SVG element has only what they share";
    page.warnings.warn(nameOf(shape), `${note}; to keep the rest, save its members`);
  }
  const z = heightOf(shape, page);
  const color = shape.color && hexOf(rgbOf(shape.color) as Rgb);
  const [name, geometry] = elementOf(node.mapped(page.map), page, color ?? "black");
  const attributes = [
    geometry,
    color && `stroke="${color}"`,
    shape.hidden && `style="display:none" ${HIDDEN_MARK}=""`,
    z && `data-curvesmith-z="${z}"`,
    page.places && `${ORDER_MARK}="${page.places.get(node)}"`,
  ];
  return `<${name} ${attributes.filter(Boolean).join(" ")}${title ? `>${title}</${name}>` : "/>"}`;
}

function heightOf(shape: Shape, { flatness }: Page): number {
  const box = shape.bounds();
  const [low, high] = [box.min[2], box.max[2]];
  if (high - low <= Math.max(flatness, toleranceIn(box, APPROXIMATION))) return Math.abs(low) > flatness ? low : 0;
  throw new CurveError(
    `SVG is flat, but ${nameOf(shape)} runs from z = ` +
      `${formatNumber(low)} to ${formatNumber(high)}; rotate it into an xy plane, project it with ` +
      "scale([1, 1, 0]), or save it as IGES, iModelJson or DXF",
  );
}

function elementOf(node: Lowered<PathKind>, { stroke }: Page, fill: string): [name: string, attributes: string] {
  if ("members" in node) {
    const loops = leavesOf(node).filter((leaf) => leaf.kind === "curve");
    const subpaths = loops.map((loop) => pathData(loop.shape, loop.primitives(), true));
    // A subpath that ends with a gap is read as a loop only among closed ones.
    const data = subpaths.join(" ") + (subpaths.some((subpath) => subpath.endsWith("Z")) ? "" : " Z");
    const rule = node.kind === "windingRegion" ? "nonzero" : "evenodd";
    return ["path", `d="${data}" fill="${fill}" fill-opacity="0.15" fill-rule="${rule}"`];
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
