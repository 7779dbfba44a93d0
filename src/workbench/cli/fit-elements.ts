// `fit --elements`: the fit of lines, arcs and clothoids, and its table.
import { type Command, InvalidArgumentError, Option } from "commander";
import { formatNumber } from "../../base/print.ts";
import type { ElementFit, ElementOptions, ElementRow, Vec3 } from "../../index.ts";

export interface ElementFlags extends ElementOptions {
  readonly elements?: boolean;
  readonly startStation?: number;
}

const KINDS = ["line", "arc", "spiral"];
/** The sine of 15°. No road lies in a steeper plane, so points that do are a section or a tilted part. */
const STEEP = 0.26;
/** Headings are in degrees, and this many decimals are 2 mm in a kilometre. */
const HEADING_DECIMALS = 4;

export function withElementOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--elements", "with --tol: lines, arcs and clothoids in place of a spline, and their table").conflicts(
        ["fair", "smooth", "controlPoints"],
      ),
    )
    .option("--kinds <list>", `with --elements: which of ${KINDS.join(",")} to use`, parseKinds)
    .addOption(
      new Option("--continuity <kind>", "with --elements: what may not jump at a joint").choices([
        "tangent",
        "curvature",
      ]),
    )
    .option("--start-station <distance>", "with --elements: the station of the start, as 1200 or 1+200", parseStation);
}

function parseKinds(text: string): string[] {
  const kinds = text.split(",").map((kind) => kind.trim());
  if (kinds.every((kind) => KINDS.includes(kind))) return kinds;
  throw new InvalidArgumentError(`Give one or more of ${KINDS.join(", ")}, such as line,arc.`);
}

/** A plus sign parts the hundreds of feet in 12+50.5, and the kilometres in 1+250.5. Both are 1250.5. */
function parseStation(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text.replace(/^(-?\d+)\+(?=\d{2,3}(?:\.\d*)?$)/, "$1"));
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number such as 1250.5, or 1+250.5.");
}

/** The points to fit, and for any with elevations, how those are dealt with. */
export async function inOnePlane(
  points: Vec3[],
  isTrack: boolean,
  tolerance: number,
): Promise<{ points: Vec3[]; plane?: "plan" | "own" }> {
  if (points.every(([, , z]) => z === points[0][2])) return { points };
  const { polyline } = await import("../../index.ts");
  const { planeOf } = await import("../../curves/query/plane.ts");
  const { plane, deviation } = planeOf([polyline(points)]);
  // That plane passes through three of the points, which may each be a tolerance off the best one.
  const isSection = !isTrack && deviation <= 4 * tolerance && Math.hypot(plane.normal[0], plane.normal[1]) > STEEP;
  return isSection ? { points, plane: "own" } : { points: points.map(([x, y]) => [x, y, 0]), plane: "plan" };
}

/** The table of elements, with lengths to a tenth of the tolerance, and to three decimals at the least. */
export function elementTable(fit: ElementFit): string[] {
  const decimals = Math.min(12, Math.max(3, Math.ceil(-Math.log10(fit.tolerance)) + 1));
  const fixed = (value: number, count = decimals): string => value.toFixed(count).replace(/^-(?=[0.]+$)/, "");
  const radius = (value: number): string => (Number.isFinite(value) ? fixed(value) : formatNumber(Infinity));
  const rows = fit.elements();
  const axes = rows.some(({ start }) => start[2] !== 0) || fit.end[2] !== 0 ? ["x", "y", "z"] : ["x", "y"];
  const place = (point: Vec3): string[] => axes.map((_, c) => fixed(point[c]));
  const cellsOf = ({ kind, station, length, startRadius, endRadius, start, heading }: ElementRow): string[] => [
    kind,
    fixed(station),
    fixed(length),
    radius(startRadius),
    radius(endRadius),
    ...place(start),
    fixed(heading, HEADING_DECIMALS),
  ];
  const table = [
    ["kind", "station", "length", "start radius", "end radius", ...axes, "heading"],
    ...rows.map(cellsOf),
    ["end", fixed((fit.startStation ?? 0) + fit.length()), "", "", "", ...place(fit.end), ""],
  ];
  const widths = table[0].map((_, c) => table.reduce((most, cells) => Math.max(most, cells[c].length), 0));
  return table.map((cells) =>
    cells
      .map((cell, c) => (c === 0 ? cell.padEnd(widths[c]) : cell.padStart(widths[c])))
      .join("  ")
      .trimEnd(),
  );
}
