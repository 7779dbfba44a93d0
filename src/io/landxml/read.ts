// LandXML's alignments, as paths in the plan.
import { formatNumber } from "../../base/print.ts";
import { MICRONS, type UnitName } from "../../base/units.ts";
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import type { Path } from "../../curves/kinds/path.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { alignmentOf, RESOLUTION } from "../reading/plan.ts";
import type { Report } from "../reading/report.ts";
import { type Element, placeOf, readXml } from "../xml/read.ts";
import { childrenNamed, numberAt, textAt } from "../xml/values.ts";
import {
  type Context,
  type Reading,
  readChain,
  readCurve,
  readIrregularLine,
  readLine,
  statedLength,
} from "./elements.ts";
import { LINEAR_UNITS } from "./names.ts";
import { POINT_TAGS, Points } from "./points.ts";
import { readSpiral } from "./spiral.ts";

const READERS = new Map<string, (element: Element, context: Context) => Reading>([
  ["Line", readLine],
  ["Curve", readCurve],
  ["Spiral", readSpiral],
  ["IrregularLine", readIrregularLine],
  ["Chain", readChain],
]);

/** Elements that describe the file or an alignment, and hold no geometry of their own to miss. */
const REMARKS = new Set([
  "Units",
  "Project",
  "Application",
  "CoordinateSystem",
  "FeatureDictionary",
  "Feature",
  "Start",
]);

/** Elements that only group others. What is skipped is counted by the names of those. */
const GROUPS = new Set(["CgPoints", "Parcels", "PlanFeatures", "Surfaces", "PipeNetworks", "Roadways", "Monuments"]);

/** These may hold millions of elements, none of which is needed. */
const BULKY = new Set(["Surface", "CrossSects", "Profile"]);

function skip(element: Element, report: Report): void {
  if (GROUPS.has(element.name)) for (const child of element.children) skip(child, report);
  else if (!REMARKS.has(element.name)) report.skip(element.name);
}

function unitOf(root: Element, report: Report): UnitName | undefined {
  const [system] = childrenNamed(root, "Units").flatMap(({ children }) => children);
  const name = system && textAt(system, "linearUnit");
  const unit = LINEAR_UNITS.find((each) => each.name.toLowerCase() === name?.toLowerCase())?.unit;
  if (name && !unit) report.warn(placeOf(system), `"${name.slice(0, 40)}" is no linearUnit, so the units are unknown`);
  return unit;
}

function readElement(element: Element, context: Context): Reading {
  const reading = (READERS.get(element.name) ?? readLine)(element, context);
  const [stated, found] = [statedLength(element), reading.curve?.length() ?? 0];
  if (stated !== undefined && Math.abs(stated - found) > 2 * context.resolution) {
    context.warn(
      element,
      `its length is given as ${stated}, but its points give ${formatNumber(found)}, which is used`,
    );
  }
  return reading;
}

/** An arc whose ends meet is a full circle if the alignment is otherwise short by that much, or empty. */
function curvesOf(readings: readonly Reading[], stated: number | undefined): Curve[] {
  let total = readings.reduce((sum, { curve }) => sum + (curve?.length() ?? 0), 0);
  return readings.flatMap(({ curve, circle }) => {
    if (!circle || !(stated ? stated - total > circle.length() / 2 : readings.length === 1)) return curve ?? [];
    total += circle.length();
    return circle;
  });
}

function readAlignment(alignment: Element, context: Context, report: Report): Path | undefined {
  const label = textAt(alignment, "name");
  const where = `line ${alignment.line}, <Alignment${label ? ` name="${label.slice(0, 60)}"` : ""}>`;
  const elements: Element[] = [];
  for (const child of alignment.children) {
    if (child.name === "CoordGeom") {
      for (const each of child.children) READERS.has(each.name) ? elements.push(each) : skip(each, report);
    } else if (child.name === "StaEquation") {
      const [at, ahead] = ["staInternal", "staAhead"].map((name) => textAt(child, name)?.slice(0, 40) ?? "?");
      report.warn(placeOf(child), `the station equation is not applied: stations run on from ${at}, not from ${ahead}`);
    } else skip(child, report);
  }
  const readings = elements.flatMap(
    (each) =>
      report.attempt(
        () => placeOf(each),
        () => readElement(each, context),
      ) ?? [],
  );
  if (readings.length === 0) {
    if (elements.length === 0) report.skip("Alignment without elements");
    return undefined;
  }
  if (readings.length < elements.length) report.warn(where, "its stations do not count what was left out");
  return report.attempt(
    () => where,
    () => {
      const curves = curvesOf(readings, statedLength(alignment));
      if (curves.length < readings.length) report.skip("element of no length", readings.length - curves.length);
      const startStation = numberAt(alignment, "staStart") ?? numberAt(elements[0], "staStart") ?? 0;
      return curves[0] && alignmentOf(curves, { label, startStation }, where, context.resolution, report);
    },
  );
}

export function readLandXml(text: string, report: Report): LoadedBag {
  const elements = readXml(text, report, {
    keepsText: (name) => POINT_TAGS.has(name) || name === "Chain" || name.startsWith("PntList"),
    dropsChildren: (name) => BULKY.has(name),
  });
  const [root] = elements;
  if (!root) report.fail("", "it has no <LandXML> element");
  if (root.name !== "LandXML") report.fail(placeOf(root), "the document is not <LandXML>");
  report.checkExpansion("", elements.filter(({ name }) => READERS.has(name)).length);
  const unit = unitOf(root, report);
  const context: Context = {
    points: new Points(elements, report),
    // A file in smaller units is rounded in those.
    resolution: RESOLUTION * Math.min(1, MICRONS.m / MICRONS[unit ?? "m"]),
    warn: (element, note) => report.warn(placeOf(element), note),
  };
  const paths: Path[] = [];
  for (const child of root.children.flatMap((each) => (each.name === "Alignments" ? each.children : each))) {
    const path = child.name === "Alignment" ? readAlignment(child, context, report) : skip(child, report);
    if (path) paths.push(path);
  }
  const chains = paths.flatMap(({ members }) => members.filter((member) => member instanceof Chain));
  report.checkExpansion(
    "",
    0,
    chains.reduce((sum, { xyz }) => sum + xyz.length / 3, 0),
  );
  if (context.points.raised > 0) report.skip("elevation of a point", context.points.raised);
  return report.finish(paths, unit);
}
