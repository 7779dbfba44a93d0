import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint, plural } from "../../base/print.ts";
import type { Curve, LoadedBag, PointSet } from "../../index.ts";
import { toDegrees } from "../../math/angle.ts";
import { distance } from "../../math/vec.ts";
import { collect, type FigureFlags, styleFrom, type TableFlags, withFigureOptions, withTableOptions } from "./flags.ts";
import { readInputs } from "./input.ts";
import { checkOutput, FIGURE_EXTENSIONS } from "./outputs.ts";

interface CompareFlags extends TableFlags, FigureFlags {
  readonly tol?: number;
  readonly closed?: boolean;
  readonly register?: boolean;
  readonly output?: string[];
  readonly json?: boolean;
}

/** `curvesmith compare`. */
export function addCompare(program: Command): void {
  const command = withTableOptions(program.command("compare"))
    .description("say how far A lies from B; a terminal shows the figure unless -o or --json is given")
    .argument("<a>", "what was measured: a table of points, or a file of points or of one curve")
    .argument("<b>", "the reference: a file of one curve, or a table whose points are joined by lines")
    .option("-t, --tol <distance>", "draw this band, and say what lies outside it", parseBand)
    .option("--closed", "join the last point of table B to its first")
    .option("--register", "first lay A on B, by the best rigid motion")
    .option("-o, --output <file>", `write the figure (${FIGURE_EXTENSIONS.join(", ")}); may be repeated`, collect)
    .option("--json", "print the summary as JSON");
  withFigureOptions(command).action(runCompare);
}

function parseBand(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a distance above 0, such as 0.05.");
}

/** A file's curves as one, in their own direction if they are in order; or its points if it has no curves. */
async function contentOf(input: LoadedBag | PointSet, file: string): Promise<Curve | PointSet> {
  if (input.kind === "points") return input;
  const { bag, copious, path } = await import("../../index.ts");
  const curves = input.curves();
  if (curves.length === 0) {
    const points = input.leaves().flatMap((leaf) => (leaf.kind === "points" ? (leaf as PointSet).vertices : []));
    if (points.length === 0) throw new CurveError(`${file} holds no curves and no points`);
    return copious(2, points);
  }
  try {
    return curves.length === 1 ? curves[0] : path(curves);
  } catch (error) {
    if (!(error instanceof CurveError)) throw error;
  }
  const chains = bag(curves).join().curves();
  if (chains.length === 1) return chains[0];
  throw new CurveError(
    `${file} holds ${curves.length} curves that do not run end to end, and join into ${chains.length}; ` +
      "save the one to compare in a file of its own",
  );
}

async function readPair(files: readonly [string, string], flags: CompareFlags): Promise<[Curve | PointSet, Curve]> {
  const { polyline } = await import("../../index.ts");
  const inputs = await readInputs(files, flags);
  const units = inputs.map((input) => (input.kind === "points" ? undefined : input.units));
  if (units[0] && units[1] && units[0] !== units[1]) {
    console.error(`warning: ${files[0]} is in ${units[0]} and ${files[1]} in ${units[1]}; nothing is converted`);
  }
  const [a, b] = [await contentOf(inputs[0], files[0]), await contentOf(inputs[1], files[1])];
  if (!("count" in b && b.kind === "points")) return [a, b as Curve];
  if (b.domain[1] === 0) throw new CurveError(`${files[1]} holds a single point; the reference needs two that differ`);
  return [a, polyline(flags.closed ? [...b.vertices, b.vertices[0]] : b.vertices)];
}

function curveText(curve: Curve): string {
  const kind = "vertices" in curve && curve.kind !== "line" ? "polyline" : curve.kind;
  return `${curve.isClosed ? "closed" : "open"} ${kind} of length ${formatNumber(curve.length(), 6)}`;
}

/** The angle of a rigid motion, and how far it moves the middle of a shape. */
function motionText(rows: readonly number[][], before: Curve | PointSet): string {
  const skew = Math.hypot(rows[2][1] - rows[1][2], rows[0][2] - rows[2][0], rows[1][0] - rows[0][1]);
  const angle = toDegrees(Math.atan2(skew, rows[0][0] + rows[1][1] + rows[2][2] - 1));
  const { min, max } = before.bounds();
  const [x, y, z] = min.map((low, c) => (low + max[c]) / 2);
  const [u, v, w] = rows.map((row) => row[0] * x + row[1] * y + row[2] * z + row[3]);
  return `turned ${formatNumber(angle, 6)}°, moved ${formatNumber(distance([x, y, z], [u, v, w]), 6)}`;
}

async function runCompare(fileA: string, fileB: string, flags: CompareFlags): Promise<void> {
  const { tol, output = [], json } = flags;
  for (const out of output) checkOutput(out, FIGURE_EXTENSIONS, [fileA, fileB]);
  const style = await styleFrom(flags);
  const { deviation, register } = await import("../../index.ts");
  const [given, reference] = await readPair([fileA, fileB], flags);
  const transform = flags.register ? register(given, reference) : undefined;
  const measured = transform ? given.transform(transform) : given;
  const { max, rms, rows } = deviation(measured, reference);
  const isCurve = measured.kind !== "points";
  const worst = rows.reduce((p, q) => (Math.abs(q.deviation) > Math.abs(p.deviation) ? q : p));
  const outside = rows.filter((row) => Math.abs(row.deviation) > (tol ?? Infinity)).length;
  const verdict = outside === 0 ? "all within" : isCurve ? "exceeded" : `${plural(outside, "point")} outside`;
  const lines = [
    `measured       ${measured.kind === "points" ? plural(rows.length, "point") : curveText(measured as Curve)}`,
    `reference      ${curveText(reference)}`,
    ...(transform ? [`registered     ${motionText(transform, given)}`] : []),
    `max deviation  ${formatNumber(max, 6)} at ${formatPoint(worst.point)}`,
    `rms deviation  ${formatNumber(rms, 6)}`,
    ...(tol ? [`tolerance      ${formatNumber(tol)}, ${verdict}`] : []),
    ...output.map((out) => `wrote          ${out}`),
  ];
  const isShown = !json && output.length === 0 && process.stdout.isTTY;
  const { comparisonFigure } = await import("../../plot/figures/deviation.ts");
  const options = { ...style, tolerance: tol, labels: [basename(fileA), basename(fileB)] };
  const draw = (): ReturnType<typeof comparisonFigure> =>
    comparisonFigure(() => ({ max, rms, rows, reference, isCurve, subject: measured }), options);
  const figure = isShown || output.length > 0 ? draw() : undefined;
  for (const out of output) figure?.save(out, { dpi: flags.dpi });
  const summary = { max, rms, worst, tolerance: tol, within: tol && outside === 0, transform };
  console.log(json ? JSON.stringify(summary) : lines.join("\n"));
  if (!isShown || !figure) return;
  const { screen } = await import("../../plot/host.ts");
  const { terminalPicture } = await import("../../plot/terminal/picture.ts");
  console.log(terminalPicture(figure, { ...screen(), rows: screen().rows - lines.length }));
}
