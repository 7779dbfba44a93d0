// Elements for points in the user's coordinates: the path, and each point's t on it.
import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import type { Plane } from "../../curves/query/plane.ts";
import { lerp } from "../../math/arrays.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, dot, sub, vecAt } from "../../math/vec.ts";
import { extentOf, type PointProblem, prepare } from "../solver/prepare.ts";
import { gap } from "../solver/run.ts";
import type { Alignment } from "./alignment.ts";
import { fitRuns } from "./corners.ts";
import { type Element, lengthOf, type Track } from "./element.ts";
import { planeFor } from "./flatten.ts";
import { membersFor } from "./members.ts";
import { refitRun, Shortfall } from "./run.ts";
import type { Rules } from "./search/trial.ts";
import { partOf } from "./walker.ts";

export interface Job extends Rules {
  readonly tolerance: number;
  /** The share of it that the points are held to at first. */
  readonly share: number;
  /** Whether they are the user's own, and not samples of a true curve. */
  readonly isMeasured: boolean;
}

/** The least tolerance, in roundings of the coordinates, and how many of those are kept back from any. */
const ROUNDINGS = { least: 100, kept: 4 } as const;

/** A place on the path: an element, and how far along it as a share of its length. */
type Place = readonly [element: number, share: number];

/** What has been found so far. */
export interface Proposal {
  readonly path: Path;
  readonly params: Float64Array;
  /** Fits again, with the limits of some points, by their indices, lowered by these factors. */
  tightened(factors: ReadonlyMap<number, number>): Proposal;
}

export function elementsThrough(given: PointProblem, job: Job): Proposal {
  // Points that come back exactly to the first give a path that does, though it may have a corner there.
  const isBack = !given.closed && given.xyz.length > 12 && gap(given.xyz, 0, given.xyz.length / 3 - 1) === 0;
  const problem = isBack ? { ...given, closed: true } : given;
  const { tolerance, isMeasured } = job;
  const extent = extentOf(problem.xyz);
  if (!Number.isFinite(extent.rounding)) {
    throw new CurveError("interp: the points are too far apart for floating point; scale them down");
  }
  // A tolerance beyond the size of the points leaves nothing more to gain.
  const unit = Math.min(tolerance, 2 * extent.length);
  const { xyz, slots, pinned, corners: marked, origin } = prepare(problem, unit || 1, 0, extent);
  const corners = isBack ? [...new Set([0, ...marked])] : marked;
  if (tolerance < ROUNDINGS.least * extent.rounding) {
    throw new CurveError(
      `fitElements: the tolerance ${formatNumber(tolerance)} is lost in the rounding of the coordinates; the best error ` +
        `that they allow is ${formatNumber(1.1 * ROUNDINGS.least * extent.rounding, 2)}. Give at least that`,
    );
  }
  const what = isMeasured ? "the points do" : "the curve does";
  const plane = planeFor(problem.xyz, problem.pinned ?? [], unit, extent.rounding, what);
  const count = xyz.length / 3 - Number(problem.closed);
  const points = Array.from({ length: count }, (_, i) => vecAt(xyz, i));
  const lift = dot(sub(origin, plane.origin), plane.normal) / unit;
  const limit = job.share - (ROUNDINGS.kept * extent.rounding) / unit;
  const track: Track = {
    x: Float64Array.from(points, (p) => dot(p, plane.x)),
    y: Float64Array.from(points, (p) => dot(p, plane.y)),
    limit: Float64Array.from(points, (p) => limit * Math.sqrt(1 - (dot(p, plane.normal) + lift) ** 2)),
    way: new Float64Array(count),
    isPinned: Uint8Array.from(points, (_, i) => Number(pinned.has(i))),
    isRing: problem.closed,
    rounding: (4 * ROUNDING * extent.length) / unit,
  };
  const attempt = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof Shortfall ? explained(error, job, plane, unit) : error;
    }
  };
  const runs = attempt(() => fitRuns(track, corners, job, isMeasured));
  const start = problem.closed ? (corners[0] ?? 0) : 0;
  const tightened = (factors: ReadonlyMap<number, number>): Proposal => {
    let first = start;
    for (const run of runs) {
      const { limit } = run.track;
      const own = [...factors].flatMap(([i, factor]) => {
        const k = (slots[i] - first + count) % count;
        if (k < limit.length) limit[k] *= factor;
        return k < limit.length ? k : [];
      });
      if (own.length > 0) attempt(() => refitRun(run, own, job));
      first = (first + limit.length - 1) % count;
    }
    return proposal();
  };
  const proposal = (): Proposal => {
    const { elements, places } = laidOut(runs, count, start);
    const first = problem.closed ? seamOf(elements, places) : 0;
    const members = membersFor([...elements.slice(first), ...elements.slice(0, first)], plane, unit, problem.closed);
    const path = new Path(membersOf(members));
    const params = Float64Array.from(slots, (slot) => {
      const [element, share] = places[slot % count];
      const j = (element - first + elements.length) % elements.length;
      const t = lerp(path.breaks[j], path.breaks[j + 1], share);
      // At the seam, the first point is at the start, and a last one that repeats it at the end.
      return slot % count === 0 && problem.closed && (t === 0 || t === path.t1) ? (slot / count) * path.t1 : t;
    });
    return { path, params, tightened };
  };
  return proposal();
}

/** The elements of all the runs, and each point's place. The first run starts at the point `first`. */
function laidOut(runs: readonly Alignment[], count: number, first: number): { elements: Element[]; places: Place[] } {
  const [all, places]: [Element[], Place[]] = [[], []];
  for (const { track, elements, offsets } of runs) {
    const { isRing, x } = track;
    for (const [j, element] of elements.entries()) {
      // A whole circle has no joint, and starts at the first point.
      const shift = isRing && elements.length === 1 ? offsets[0] : 0;
      for (let k = 0; k < element.count; k++) {
        const i = (element.first + k) % x.length;
        const share = (offsets[i] - shift) / lengthOf(element);
        places[(first + i) % count] = [all.length, Math.min(1, Math.max(0, shift && share < 0 ? share + 1 : share))];
      }
      const isTied = element.isTied && (isRing || j > 0);
      all.push({ ...partOf(element, element.from + shift, element.to + shift), isTied });
    }
    first += x.length - 1;
  }
  return { elements: all, places };
}

/** A closed path starts with the element that leads from the first point to the second, or most of the way. */
function seamOf(elements: readonly Element[], places: Place[]): number {
  const [[a, from], [b, to]] = places;
  return a === b || (1 - from) * lengthOf(elements[a]) > (to * lengthOf(elements[b])) / 2
    ? a
    : (a + 1) % elements.length;
}

function explained({ reason, best, place, noise }: Shortfall, job: Job, plane: Plane, unit: number): CurveError {
  const [tolerance, error] = [formatNumber(job.tolerance), formatNumber(best * unit, 3)];
  const where = formatPoint(addScaled(addScaled(plane.origin, plane.x, place[0] * unit), plane.y, place[1] * unit));
  if (reason === "noise") {
    return new CurveError(
      `fitElements: the tolerance ${tolerance} is below the noise of the points, which scatter by about ` +
        `${formatNumber(noise * unit, 2)}; the best error without following it is ${error}. Give a larger tolerance`,
    );
  }
  if (reason === "search") {
    return new CurveError(
      `fitElements: the tolerance ${tolerance} cannot be reached after ${where}` +
        `${best > 1 ? `; the best error is ${error}` : ", where the elements cannot be joined"}. ` +
        "Give a larger tolerance, or corners where the points turn sharply",
    );
  }
  const kinds = job.kinds.map((kind) => `${kind}s`).join(" and ");
  const how = job.kinds.includes("arc") ? "continuous curvature" : "a common tangent";
  const mend = job.isTied ? '"spiral"' : '"arc"';
  return new CurveError(
    `fitElements: ${kinds} cannot join with ${how}, and no single one from ${where} is within the tolerance ` +
      `${tolerance}; the best error is ${error}. Add ${mend} to kinds, or give corners`,
  );
}
