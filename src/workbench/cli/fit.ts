import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { formatNumber } from "../../base/print.ts";
import type { Fit, Interp } from "../../index.ts";
import { SAVED_EXTENSIONS } from "../../io/file-types.ts";
import { collect, type FigureFlags, styleFrom, type TableFlags, withFigureOptions, withTableOptions } from "./flags.ts";
import { checkOutput, FIGURE_EXTENSIONS } from "./outputs.ts";

interface FitFlags extends TableFlags, FigureFlags {
  readonly tol?: number;
  readonly fair?: boolean;
  readonly smooth?: boolean;
  readonly controlPoints?: number;
  readonly closed?: boolean;
  readonly output?: string[];
  readonly json?: boolean;
}

/** `curvesmith fit`. */
export function addFit(program: Command): void {
  const command = withTableOptions(program.command("fit"))
    .description("fit a spline to a table of points; a terminal shows its figure unless -o or --json is given")
    .argument("<file>", "the points: CSV, TSV, columns of numbers, an airfoil .dat or JSON")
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
        .argParser(parseCount)
        .conflicts(["tol", "fair", "smooth"]),
    )
    .option("--closed", "fit a closed curve, smooth across its seam")
    .option(
      "-o, --output <file>",
      `write the figure (${FIGURE_EXTENSIONS.join(", ")}) or the curve (.igs, .dxf, …); may be repeated`,
      collect,
    )
    .option("--json", "print the summary as JSON");
  withFigureOptions(command).action(runFit);
}

/** The fit that the flags ask for. */
function fitterFor({ tol, fair, smooth, controlPoints }: FitFlags, command: Command): (source: Interp) => Fit {
  if (smooth) return (source) => source.smooth();
  if (controlPoints !== undefined) return (source) => source.fit({ controlPoints });
  if (tol !== undefined) return (source) => source.fit(tol, fair ? { method: "fair" } : undefined);
  return command.error(`error: give --tol <distance>${fair ? " with --fair" : ", --smooth or --control-points <n>"}`);
}

async function runFit(file: string, flags: FitFlags, command: Command): Promise<void> {
  const { tol, closed, columns, decimal, output = [], json } = flags;
  const fitter = fitterFor(flags, command);
  for (const out of output) checkOutput(out, [...FIGURE_EXTENSIONS, ...SAVED_EXTENSIONS], [file]);
  const style = await styleFrom(flags);
  const { interp, loadPoints, save } = await import("../../index.ts");
  const points = loadPoints(file, { columns, decimal });
  const fit = fitter(interp(points, { closed }));
  for (const out of output) {
    if (FIGURE_EXTENSIONS.includes(extname(out).toLowerCase())) fit.plot(style).save(out, { dpi: flags.dpi });
    else save(out, fit);
  }
  const summary = {
    points: points.length,
    controlPoints: fit.controlPoints.length,
    tolerance: fit.tolerance,
    maxError: fit.maxError,
    noise: fit.noise,
  };
  const lines = [
    `points          ${summary.points}`,
    `control points  ${summary.controlPoints}`,
    `max error       ${formatNumber(summary.maxError, 6)}${tol === undefined ? "" : ` (tolerance ${formatNumber(tol)})`}`,
    ...(fit.noise === undefined ? [] : [`noise           ${formatNumber(fit.noise, 3)}`]),
    ...output.map((out) => `wrote           ${out}`),
  ];
  console.log(json ? JSON.stringify(summary) : lines.join("\n"));
  if (json || output.length > 0 || !process.stdout.isTTY) return;
  const { screen } = await import("../../plot/host.ts");
  const { terminalPicture } = await import("../../plot/terminal/picture.ts");
  console.log(terminalPicture(fit.plot(style), { ...screen(), rows: screen().rows - lines.length }));
}

function parseTolerance(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Give a distance of 0 or more, such as 1e-4.");
}

function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 14.");
}
