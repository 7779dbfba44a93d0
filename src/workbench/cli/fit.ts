import { basename, extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { formatNumber } from "../../base/print.ts";
import type { ElementFit, Fit } from "../../index.ts";
import { SAVED_EXTENSIONS } from "../../io/file-types.ts";
import type { PointFile } from "../../io/points/load.ts";
import { type ElementFlags, elementTable, inOnePlane, withElementOptions } from "./fit-elements.ts";
import {
  collect,
  type FigureFlags,
  parseWhole,
  styleFrom,
  type TableFlags,
  withFigureOptions,
  withTableOptions,
} from "./flags.ts";
import { readTable } from "./input.ts";
import { checkOutput, FIGURE_EXTENSIONS } from "./outputs.ts";

interface FitFlags extends TableFlags, FigureFlags, ElementFlags {
  readonly tol?: number;
  readonly fair?: boolean;
  readonly smooth?: boolean;
  readonly controlPoints?: number;
  readonly closed?: boolean;
  readonly output?: string[];
  readonly json?: boolean;
}

const MOST_LINES_KEPT = 5;

/** `curvesmith fit`. */
export function addFit(program: Command): void {
  const command = withTableOptions(program.command("fit"))
    .description(
      "fit a spline, or lines, arcs and clothoids, to points; a terminal shows its figure unless -o or --json is given",
    )
    .argument("<file>", "the points: CSV, TSV, columns of numbers, an airfoil .dat, JSON, GPX or GeoJSON")
    .option("-t, --tol <distance>", "how far a point may lie from the curve; 0 interpolates", parseTolerance)
    .option("--fair", "with --tol: the fewest ripples in curvature, not the fewest control points")
    .addOption(
      new Option("--smooth", "the best estimate of the curve behind the points' noise; takes no --tol").conflicts([
        "tol",
        "fair",
      ]),
    )
    .addOption(
      new Option("--control-points <n>", "exactly this many, with the least error; takes no --tol")
        .argParser(parseWhole)
        .conflicts(["tol", "fair", "smooth"]),
    )
    .option("--closed", "fit a closed curve, smooth across its seam")
    .option(
      "-o, --output <file>",
      `write the figure (${FIGURE_EXTENSIONS.join(", ")}) or the curve (.igs, .dxf, .xml, …); may be repeated`,
      collect,
    )
    .option("--json", "print the summary as JSON");
  withFigureOptions(withElementOptions(command)).action(runFit);
}

/** A fit, what is said of it in JSON, and the lines that say the same before and after its error. */
interface Outcome {
  readonly fit: Fit | ElementFit;
  readonly summary: object;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

async function splineOf({ points, degrees }: PointFile, flags: FitFlags): Promise<Outcome> {
  const { tol = 0, fair, smooth, controlPoints, closed } = flags;
  const source = (await import("../../index.ts")).interp(points, { closed });
  const found = smooth
    ? source.smooth()
    : controlPoints !== undefined
      ? source.fit({ controlPoints })
      : source.fit(tol, fair ? { method: "fair" } : undefined);
  const fit = degrees ? found.with({ units: "m" }) : found;
  const { tolerance, maxError, noise } = fit;
  return {
    fit,
    summary: { controlPoints: fit.controlPoints.length, tolerance, maxError, noise },
    before: [`control points  ${fit.controlPoints.length}`],
    after: noise === undefined ? [] : [`noise           ${formatNumber(noise, 3)}`],
  };
}

const PLANES = { plan: "the plan; elevations are left out", own: "the points' own, which is not level" };

async function elementsOf(input: PointFile, flags: FitFlags, file: string): Promise<Outcome> {
  const { tol = 0, closed, kinds, continuity, startStation } = flags;
  const { interp } = await import("../../index.ts");
  const { readUnitName } = await import("../../plot/style/units.ts");
  const { points, plane } = await inOnePlane(input.points, input.degrees !== undefined, tol);
  // A table names no unit, and an alignment in a file must. So the unit of the figure is that of the path too.
  const units = input.degrees ? "m" : flags.units ? readUnitName(flags.units, "--units") : undefined;
  const fit = interp(points, { closed })
    .fitElements(tol, { kinds, continuity })
    .with({ units, startStation, label: basename(file, extname(file)) });
  return {
    fit,
    summary: { tolerance: fit.tolerance, maxError: fit.maxError, plane, elements: fit.elements() },
    before: [...(plane ? [`plane           ${PLANES[plane]}`] : []), `elements        ${fit.members.length}`],
    after: [],
  };
}

function checkFlags(flags: FitFlags, command: Command): void {
  const { tol, fair, smooth, controlPoints, elements } = flags;
  if (elements && !tol) command.error("error: give --tol <distance> above 0 with --elements");
  if (!elements && (flags.kinds ?? flags.continuity ?? flags.startStation) !== undefined)
    command.error("error: --kinds, --continuity and --start-station need --elements");
  if (!smooth && controlPoints === undefined && tol === undefined)
    command.error(`error: give --tol <distance>${fair ? " with --fair" : ", --smooth or --control-points <n>"}`);
}

async function runFit(file: string, flags: FitFlags, command: Command): Promise<void> {
  const { tol, output = [], json } = flags;
  checkFlags(flags, command);
  for (const out of output) checkOutput(out, [...FIGURE_EXTENSIONS, ...SAVED_EXTENSIONS], [file]);
  const style = await styleFrom(flags);
  const { save } = await import("../../index.ts");
  const input = await readTable(file, flags);
  const { fit, summary, before, after } = await (flags.elements ? elementsOf : splineOf)(input, flags, file);
  for (const out of output) {
    if (FIGURE_EXTENSIONS.includes(extname(out).toLowerCase())) fit.plot(style).save(out, { dpi: flags.dpi });
    else save(out, fit);
  }
  const lines = [
    ...(flags.elements ? [...elementTable(fit as ElementFit), ""] : []),
    `points          ${input.points.length}`,
    ...before,
    `max error       ${formatNumber(fit.maxError, 6)}${tol === undefined ? "" : ` (tolerance ${formatNumber(tol)})`}`,
    ...after,
    ...output.map((out) => `wrote           ${out}`),
  ];
  console.log(json ? JSON.stringify({ points: input.points.length, ...summary }) : lines.join("\n"));
  if (json || output.length > 0 || !process.stdout.isTTY) return;
  const { screen } = await import("../../plot/host.ts");
  const { terminalPicture } = await import("../../plot/terminal/picture.ts");
  // A long table scrolls away, and leaves the figure its room.
  const rows = screen().rows - Math.min(lines.length, MOST_LINES_KEPT);
  console.log(terminalPicture(fit.plot(style), { ...screen(), rows }));
}

function parseTolerance(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Give a distance of 0 or more, such as 1e-4.");
}
