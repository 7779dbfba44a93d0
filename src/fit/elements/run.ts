// The elements for one smooth run of points, or the reason why there are none.
import type { Alignment } from "./alignment.ts";
import type { Element, Track } from "./element.ts";
import { guessFor } from "./guess.ts";
import { noiseOf } from "./noise.ts";
import { reduce, unite } from "./search/reduce.ts";
import { simplify } from "./search/simplify.ts";
import { join, tie, tighten } from "./search/tighten.ts";
import { generalOf, type Rules, refit } from "./search/trial.ts";
import { thinned, trackOf } from "./subset.ts";

/** The tolerance has not been reached. Distances are in tolerances. */
export class Shortfall extends Error {
  readonly reason: "kinds" | "noise" | "search";
  readonly best: number;
  readonly place: readonly [number, number];
  readonly noise: number;

  constructor(
    reason: Shortfall["reason"],
    { worst, first }: Pick<Element, "worst" | "first">,
    track: Track,
    noise = 0,
  ) {
    super(reason);
    this.reason = reason;
    this.best = worst * track.limit[first];
    this.place = [track.x[first], track.y[first]];
    this.noise = noise;
  }
}

/** With fewer points than this to an element, what seems to be scatter may be shape. */
const DENSE = 8;
/** Elements that scatter adds to a design: a share of it, and a few. With more, they follow the noise. */
const FOR_NOISE = { share: 0.5, more: 2 } as const;
/** Points that scatter by this share of the tolerance are first tried on so many, so that a refusal comes at once. */
const SAMPLE = { noise: 0.35, points: 600 } as const;

/** Removals that cost no more than this leave room within the tolerance for tying the curvatures. */
const BEFORE_TYING = 1e-2;

/** The error, in limits, of an element that has to be fitted again before it is known. */
const UNSURE = 1.1;

/** Removing one element at a time does not lead a ring to a circle, so up to this many are tried as one. */
const MOST_UNITED = 6;

/** Enough elements to pass through every point. */
const enoughFor = ({ x }: Track): number => 16 * x.length + 64;

/** `isMeasured` says that the points may have noise. */
export function fitRun(track: Track, rules: Rules, isMeasured: boolean): Alignment {
  if (!canJoin(rules)) return single(track, rules);
  const { noise, first } = isMeasured ? noiseOf(track) : { noise: 0, first: 0 };
  if (noise > SAMPLE.noise && track.x.length > 2 * SAMPLE.points) {
    denoised(trackOf(track, Math.min(first, track.x.length - SAMPLE.points), SAMPLE.points), rules, noise);
  }
  const alignment = denoised(track, rules, noise) ?? fewest(track, rules);
  return finished(alignment, rules);
}

/** After some points have been moved, pinned or held more tightly. */
export function refitRun(alignment: Alignment, changed: readonly number[], rules: Rules): void {
  const { size, track, elements } = alignment;
  const isChanged = new Uint8Array(track.x.length);
  for (const i of changed) isChanged[i] = 1;
  for (const element of elements) {
    for (let k = 0; k < element.count; k++)
      if (isChanged[(element.first + k) % isChanged.length]) element.worst = UNSURE;
  }
  drawIn(alignment, rules);
  if (alignment.size > size) simplify(alignment, rules);
  refit(alignment);
}

/** Brings in the points that are beyond their limits, with as few more elements as will do. */
function drawIn(alignment: Alignment, rules: Rules): void {
  const { size, track } = alignment;
  const failed = tighten(alignment, rules, canJoin(rules) ? enoughFor(track) : 1);
  if (failed) throw new Shortfall(canJoin(rules) ? "search" : "kinds", failed, track);
  if (alignment.size > size) reduce(alignment, rules);
}

/** Two lines cannot meet without a kink, nor two of lines and arcs without a step in curvature. */
export const canJoin = ({ kinds, isTied }: Rules): boolean =>
  kinds.includes("spiral") || (kinds.includes("arc") && !isTied);

function fewest(track: Track, rules: Rules): Alignment {
  const guess = guessFor(track, generalOf(rules));
  const { alignment, restored } = thinned(guess);
  // Continuous curvature is easier to reach from a path that is already well shaped.
  const untied = { ...rules, isTied: false };
  let failed = join(alignment) ?? tighten(alignment, untied, enoughFor(track));
  if (!failed && rules.isTied) {
    reduce(alignment, untied, BEFORE_TYING);
    failed = tie(alignment) ?? tighten(alignment, rules, enoughFor(track));
  }
  if (failed) throw new Shortfall("search", failed, track);
  reduce(alignment, rules);
  if (alignment.size > 1 && alignment.size <= MOST_UNITED) unite(alignment, rules);
  if (alignment === guess) return alignment;
  const whole = restored();
  drawIn(whole, rules);
  return whole;
}

function finished(alignment: Alignment, rules: Rules): Alignment {
  simplify(alignment, rules);
  refit(alignment);
  return alignment;
}

function single(track: Track, rules: Rules): Alignment {
  const alignment = guessFor(track, generalOf(rules));
  const worst = unite(alignment, rules);
  if (worst === undefined) return finished(alignment, rules);
  throw new Shortfall("kinds", { first: 0, worst: Math.min(worst, offChord(track)) }, track);
}

/** The error of the chord, in limits, which is the best where no element can be laid along the points at all. */
function offChord({ x, y, limit }: Track): number {
  const [dx, dy] = [x[x.length - 1] - x[0], y[y.length - 1] - y[0]];
  const errorOf = (i: number): number => {
    const share = Math.min(1, Math.max(0, ((x[i] - x[0]) * dx + (y[i] - y[0]) * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(x[i] - x[0] - share * dx, y[i] - y[0] - share * dy);
  };
  return x.reduce((most, _, i) => Math.max(most, errorOf(i)), 0) / limit[0];
}

/**
 * Where noise alone may put points beyond the tolerance, the design is found at a tolerance that covers the noise, and
 * then drawn tighter. The largest of n normal errors is about √(2 ln n) standard deviations.
 */
function denoised(track: Track, rules: Rules, noise: number): Alignment | undefined {
  const count = track.x.length;
  const slack = noise * Math.sqrt(2 * Math.log(count));
  if (!(slack > 1)) return undefined;
  const loose = { ...track, limit: track.limit.map((limit) => limit * slack) };
  let alignment: Alignment;
  try {
    alignment = fewest(loose, rules);
  } catch (error) {
    // Points that no path follows even loosely are a cloud.
    if (!(error instanceof Shortfall && noise > 1)) throw error;
    throw new Shortfall("noise", { first: 0, worst: offChord(track) }, track, noise);
  }
  const { size } = alignment;
  if (count < DENSE * size) return undefined;
  alignment.track = track;
  for (const { element } of alignment.links) element.worst *= slack;
  const worst = alignment.elements.reduce((a, b) => (b.worst > a.worst ? b : a));
  if (noise > 1 || tighten(alignment, rules, size + FOR_NOISE.share * size + FOR_NOISE.more)) {
    throw new Shortfall("noise", worst, track, noise);
  }
  if (alignment.size > size) reduce(alignment, rules);
  return alignment;
}
