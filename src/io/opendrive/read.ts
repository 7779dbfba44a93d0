// The reference lines of OpenDRIVE's roads, as paths in the plan.
import type { Path } from "../../curves/kinds/path.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { alignmentOf, RESOLUTION } from "../reading/plan.ts";
import type { Report } from "../reading/report.ts";
import { type Element, placeOf, readXml } from "../xml/read.ts";
import { childrenNamed, textAt } from "../xml/values.ts";
import { readGeometry, required } from "./geometry.ts";

/** Elements that describe or connect roads, and hold no geometry to miss. */
const REMARKS = new Set(["header", "link", "type", "userData", "dataQuality"]);

/** Most of a file is within these, and none of it is needed. */
const BULKY = new Set(["laneSection", "object", "signal", "junction", "userData"]);

const isZero = (element: Element, names: readonly string[]): boolean =>
  names.every((name) => Number(textAt(element, name) ?? 0) === 0);

/** Most programs write an empty or level profile for every road, of which nothing is lost. */
function isBlank({ name, children }: Element): boolean {
  if (name !== "elevationProfile" && name !== "lateralProfile") return children.length === 0 && name !== "include";
  return children.every((record) => isZero(record, ["a", "b", "c", "d"]));
}

function readRoad(road: Element, label: string | undefined, report: Report): Path | undefined {
  const elements: Element[] = [];
  for (const child of road.children.flatMap((each) => (each.name === "planView" ? each.children : each))) {
    if (child.name === "geometry") elements.push(child);
    else if (!REMARKS.has(child.name) && !isBlank(child)) report.skip(child.name);
  }
  const read = elements.flatMap((element) => {
    const warn = (note: string): void => report.warn(placeOf(element), note);
    const record = () => ({ s: required(element, "s"), curve: readGeometry(element, warn) });
    return report.attempt(() => placeOf(element), record) ?? [];
  });
  read.sort((a, b) => a.s - b.s);
  const curves = read.flatMap(({ curve }) => curve ?? []);
  if (curves.length < read.length) report.skip("geometry of no length", read.length - curves.length);
  if (elements.length === 0) report.skip("road without geometry");
  if (curves.length === 0) return undefined;
  if (read.length < elements.length) report.warn(placeOf(road), "its stations do not count what was left out");
  return alignmentOf(curves, { label, startStation: read[0].s }, placeOf(road), RESOLUTION, report);
}

/** A road's name, or else its id. Only ids need be unique, so a name that several roads have is given the id too. */
function labelsOf(roads: readonly Element[]): (string | undefined)[] {
  const names = roads.map((road) => textAt(road, "name"));
  const counts = new Map<string | undefined, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, i) => {
    const id = textAt(roads[i], "id");
    return name && id && counts.get(name) !== 1 ? `${name} (${id})` : (name ?? id);
  });
}

export function readOpenDrive(text: string, report: Report): LoadedBag {
  const elements = readXml(text, report, { keepsText: () => false, dropsChildren: (name) => BULKY.has(name) });
  const [root] = elements;
  if (!root) report.fail("", "it has no <OpenDRIVE> element");
  if (root.name !== "OpenDRIVE") report.fail(placeOf(root), "the document is not <OpenDRIVE>");
  report.checkExpansion("", elements.filter(({ name }) => name === "geometry").length);
  for (const offset of childrenNamed(root, "header").flatMap((header) => childrenNamed(header, "offset"))) {
    const names = ["x", "y", "z", "hdg"];
    const values = names.map((name) => `${name} ${textAt(offset, name)?.slice(0, 40) ?? 0}`).join(", ");
    if (!isZero(offset, names)) report.warn(placeOf(offset), `the header's offset (${values}) is not applied`);
  }
  const roads = childrenNamed(root, "road");
  const paths = labelsOf(roads).flatMap((label, i) => readRoad(roads[i], label, report) ?? []);
  for (const { name } of root.children) if (name !== "road" && !REMARKS.has(name)) report.skip(name);
  return report.finish(paths, "m");
}
