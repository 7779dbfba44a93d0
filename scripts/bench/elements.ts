// The benchmark's jobs for recovering lines, arcs and clothoids from points.
import { type ElementFit, interp } from "../../src/index.ts";
import { laid, type Piece, RAIL, randomRoad, surveyed } from "../../test/support/designs.ts";
import type { Bench, Job } from "./harness.ts";

/** In metres: a point every 2, each coordinate off by up to 2 mm, in map coordinates, and fitted to 5 mm. */
const SURVEY = { step: 2, error: 0.002, origin: [335_000, 4_084_000], tolerance: 0.005 };

/** The largest error of a radius, as a share of it, among the design's arcs. */
function radiusError(fit: ElementFit, pieces: readonly Piece[], design: ReturnType<typeof laid>): number {
  const errors = pieces.map(([, from, to], j) =>
    from === to && from !== 0
      ? fit.signedCurvature(fit.closest(design.members[j].point({ fraction: 0.5 }))) / from - 1
      : 0,
  );
  return Math.max(...errors.map(Math.abs));
}

/** Returns the time of the first call, since an alignment is fitted once. */
function recover(
  bench: Bench,
  label: string,
  pieces: Piece[],
  design: ReturnType<typeof laid>,
  points: number[][],
  tol: number,
): number {
  const describe = (fit: ElementFit): string =>
    `${fit.members.length} elements for ${pieces.length}, radii within ${(100 * radiusError(fit, pieces, design)).toPrecision(1)}%`;
  const { answer, firstMs } = bench.time(label, () => interp(points).fitElements(tol), describe, 5);
  bench.expect(answer.members.length <= 1.05 * pieces.length, `${label}: at most 5% more elements than the design`);
  bench.expect(radiusError(answer, pieces, design) <= 0.01, `${label}: radii within 1%`);
  return firstMs;
}

function rail(bench: Bench): void {
  const design = laid(RAIL);
  const ms = recover(bench, "500 points to 0.001 mm", RAIL, design, surveyed(design, 500, 5e-5), 1e-3);
  bench.expect(ms < 1000, "under 1 s");
}

function roads(bench: Bench): void {
  const [short, middle, long] = [5, 25, 100].map((kilometres) => {
    const pieces = randomRoad(1000 * kilometres, kilometres);
    const design = laid(pieces, SURVEY.origin, 30);
    const points = surveyed(design, Math.ceil(design.length() / SURVEY.step), SURVEY.error);
    return recover(bench, `${kilometres} km`, pieces, design, points, SURVEY.tolerance);
  });
  bench.expect(short < 3000, "5 km in under 3 s");
  bench.expect(long < 1.5 * 4 * middle, "four times the length in under six times as long");
  bench.memory(1000);
}

export const elementJobs: readonly Job[] = [
  { name: "elements: a rail head", run: rail },
  { name: "elements: surveyed roads", run: roads },
];
