// Curves as the alignments of a LandXML 1.2 file.
import { readPositive } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber, plural } from "../../base/print.ts";
import { nameOf } from "../../curves/attributes/values.ts";
import { Curve } from "../../curves/curve.ts";
import type { Shape } from "../../curves/shape.ts";
import { Affine } from "../../math/affine.ts";
import { toleranceIn } from "../../math/box.ts";
import { ORIGIN } from "../../math/vec.ts";
import type { Writer } from "../format.ts";
import { extentOf, type Lowered, leavesOf } from "../lowering/lower.ts";
import { UNITS_OPTION, type UnitsOption, unitNameToWrite } from "../units.ts";
import type { Warnings } from "../warnings.ts";
import { escapeXml, inXmlCharacters } from "../xml/escape.ts";
import { LINEAR_UNITS } from "./names.ts";
import { planOf } from "./plan.ts";

interface Options extends UnitsOption {
  readonly tol: number | undefined;
}

type Attributes = Readonly<Record<string, string | number>>;

/** The default tolerance, relative to the size of all that is saved: a millimetre in a kilometre, as roads are set out. */
const SET_OUT = 1e-6;

/** Relative to a curve's own size it is at most this, so that a small curve in a wide plan keeps its shape. */
const COARSEST = 1e-4;

const SCHEMA = "http://www.landxml.org/schema/LandXML-1.2";

/** The schema demands these, though nothing in the file is measured in them. */
const OTHER_UNITS = {
  Metric: { areaUnit: "squareMeter", volumeUnit: "cubicMeter", temperatureUnit: "celsius", pressureUnit: "HPA" },
  Imperial: { areaUnit: "squareFoot", volumeUnit: "cubicYard", temperatureUnit: "fahrenheit", pressureUnit: "inHG" },
};

const ONTO_PLAN = new Affine([[1, 0, 0], [0, 1, 0], ORIGIN], ORIGIN, ORIGIN);

const opening = (tag: string, attributes: Attributes): string =>
  `<${tag}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`)
    .join("")}`;

function unitsElement(unit = "m"): string {
  const found = LINEAR_UNITS.find((each) => each.unit === unit);
  if (found) return `${opening(found.system, { linearUnit: found.name, ...OTHER_UNITS[found.system] })}/>`;
  const known = LINEAR_UNITS.map((each) => each.unit).join(", ");
  throw new CurveError(`LandXML has no unit "${unit}", only ${known}; convert with inUnits("m") before saving`);
}

/** Gives each curve a name of its own, as the schema demands. Labels come first, so that none yields to a made name. */
function namesOf(curves: readonly Curve[], warnings: Warnings): string[] {
  const wanted = curves.map(({ label }) => inXmlCharacters(label ?? "").trim());
  const [taken, counts] = [new Set(wanted), new Map<string, number>()];
  return wanted.map((label, i) => {
    let count = (counts.get(label) ?? 0) + 1;
    const numbered = (): string => `${label || "Alignment"} ${count}`;
    const isFirst = label !== "" && count === 1;
    while (!isFirst && taken.has(numbered())) count++;
    const name = isFirst ? label : numbered();
    counts.set(label, count);
    taken.add(name);
    if (label && name !== label) warnings.warn(nameOf(curves[i]), `it is named "${name}", since names must differ`);
    return name;
  });
}

/** The lines of an `Alignment`; none for a curve that is a point in the plan. */
function alignment(curve: Curve, name: string, tol: number, warnings: Warnings): string[] {
  const where = `the alignment ${JSON.stringify(name)}`;
  const box = curve.bounds();
  const [low, high] = [box.min[2], box.max[2]];
  if (Math.max(-low, high) > toleranceIn(box)) {
    const [from, to] = [low, high].map((z) => formatNumber(z, 6));
    warnings.warn(where, `only its plan is written; its z, ${from === to ? from : `${from} to ${to}`}, is dropped`);
  }
  const { elements, fitted } = planOf(low === 0 && high === 0 ? curve : curve.mapped(ONTO_PLAN), tol);
  if (elements.length === 0) {
    warnings.skip("curve of no length in the plan");
    return [];
  }
  if (fitted > 0) {
    const outcome = `${plural(fitted, "element")} within ${formatNumber(tol, 3)}`;
    warnings.warn(where, `what LandXML cannot state exactly is written as ${outcome}; { tol } sets that`);
  }
  const staStart = curve.startStation ?? 0;
  let along = 0;
  const body = elements.map(({ tag, length, attributes, points }) => {
    const head = `        ${opening(tag, { staStart: staStart + along, length, ...attributes })}>`;
    along += length;
    const places = Object.entries(points).map(([key, [x, y]]) => `          <${key}>${y} ${x}</${key}>`);
    return [head, ...places, `        </${tag}>`].join("\n");
  });
  const head = `    ${opening("Alignment", { name, length: along, staStart })}>`;
  return [head, "      <CoordGeom>", body.join("\n"), "      </CoordGeom>", "    </Alignment>"];
}

function warnOfLosses(root: Shape, warnings: Warnings): void {
  const has = (test: (shape: Shape) => unknown, shape = root): boolean =>
    Boolean(test(shape)) || shape.held.some((member) => has(test, member));
  if (has(({ kind }) => kind.endsWith("Region"))) warnings.warn("", "a region is written as its outlines alone");
  if (has(({ hidden }) => hidden)) warnings.warn("", "hidden shapes are written like the others");
  if (has(({ layer, color }) => layer ?? color)) warnings.warn("", "layers and colours are dropped");
}

function write(root: Lowered<"spline">, options: Options, warnings: Warnings): string {
  const units = unitsElement(unitNameToWrite(root.shape, options, warnings));
  const shapes: Shape[] = leavesOf(root).map(({ shape }) => shape);
  const curves = shapes.filter((shape) => shape instanceof Curve);
  if (curves.length === 0 && shapes.length > 0) {
    throw new CurveError("an alignment is a curve, and these are points; save interp(points).fitElements(tol) instead");
  }
  if (curves.length < shapes.length) warnings.skip("point set or annotation", shapes.length - curves.length);
  warnOfLosses(root.shape, warnings);
  const overall = toleranceIn(extentOf(root.shape), SET_OUT);
  const toleranceOf = (curve: Curve): number => options.tol ?? Math.min(overall, toleranceIn(curve.bounds(), COARSEST));
  const alignments = namesOf(curves, warnings).flatMap((name, i) =>
    alignment(curves[i], name, toleranceOf(curves[i]), warnings),
  );
  const [date, time] = new Date().toISOString().split(/[T.]/);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `${opening("LandXML", { xmlns: SCHEMA, version: "1.2", date, time })}>`,
    "  <Units>",
    `    ${units}`,
    "  </Units>",
    '  <Application name="Curvesmith"/>',
    ...(alignments.length > 0 ? ["  <Alignments>", alignments.join("\n"), "  </Alignments>"] : []),
    "</LandXML>\n",
  ].join("\n");
}

export const landXmlWriter: Writer<"spline", Options> = {
  // It asks for no primitives: what it approximates depends on its own tolerance, and on the neighbouring members.
  accepts: { exact: [], otherwise: "spline" },
  options: { ...UNITS_OPTION, tol: (given, name) => (given === undefined ? undefined : readPositive(given, name)) },
  keepsStations: true,
  write,
};
