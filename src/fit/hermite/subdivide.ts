// Hermite subdivision: test a span of every curve, and split them all at their true midpoints if any fails.

import { listeners } from "../../base/listeners.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { angleBetween, distance, norm, sub, times } from "../../math/vec.ts";
import type { Reading } from "../report/peaks.ts";
import { giveUp, obstacle } from "./give-up.ts";
import { Span, type Station } from "./span.ts";
import { errorAt, measureSpan } from "./span-error.ts";
import type { Truth } from "./truth.ts";

/** What became of one span of one curve. */
export interface Trial {
  readonly span: Span;
  readonly depth: number;
  /** For a split span, the reading that caused the split, which need not be the span's worst. */
  readonly error: number;
  readonly outcome: "kept" | "split" | "outside";
  readonly readings?: readonly Reading[];
}

/** What is asked of a subdivision. */
export interface Goal {
  /** The user's tolerance. */
  readonly tolerance: number;
  /** For each curve, the error that its spans may have. */
  readonly allowed: readonly number[];
  readonly region?: Box | undefined;
}

/** Breaks of different curves that are this close, as a share of the domain, are one. */
const SAME_BREAK = 1e-12;

/** A span whose handle is within this many radians of its chord is straight. */
const STRAIGHT = 1e-3;

const hasRoom = ({ a, b, width }: Span): boolean => a.t < a.t + width / 2 && a.t + width / 2 < b.t;

function misses(span: Span, margin: number, region: Box): boolean {
  const { min, max } = boxOf(span.controlPoints.flat());
  return [0, 1, 2].some((c) => min[c] - margin > region.max[c] || max[c] + margin < region.min[c]);
}

function testSpan(truth: Truth, span: Span, depth: number, allowed: number, region: Box | undefined): Trial {
  let error = errorAt(truth, span, 0.5);
  if (truth.needsGuesses && !span.isWellShaped(allowed)) return { span, depth, error, outcome: "split" };
  if (!(region && misses(span, 2 * error + allowed, region))) {
    // The midpoint of an S-shaped span lies on the curve by luck.
    if (error <= allowed) error = Math.max(error, errorAt(truth, span, 0.25), errorAt(truth, span, 0.75));
    if (!(error <= allowed)) return { span, depth, error, outcome: "split" };
  }
  const measured = measureSpan(truth, span);
  const isOutside = region && misses(span, 2 * measured.error + allowed, region);
  return { span, depth, ...measured, outcome: isOutside ? "outside" : measured.error <= allowed ? "kept" : "split" };
}

/**
 * Where the speed has no bound, as at the start of √t, a tiny span passes although its handle throws it out and back,
 * which makes two cusps. It is kept with handles no longer than its chord, if that passes too. A straight
 * span of a curve that has its corners at the ends of its seeds cannot turn back, so otherwise it is split.
 */
function withoutOvershoot(truth: Truth, trial: Trial, allowed: number): Trial {
  const { a, b, width } = trial.span;
  const most = (3 * distance(a.point, b.point)) / width;
  const speed = ({ velocity }: Station): number => (velocity ? norm(velocity) : 0);
  const fastest = speed(a) > speed(b) ? a : b;
  if (trial.outcome !== "kept" || !(most > 0 && fastest.velocity && speed(fastest) > most)) return trial;
  const isStraight = !truth.needsGuesses && angleBetween(fastest.velocity, sub(b.point, a.point)) < STRAIGHT;
  if (speed(fastest) <= (isStraight ? 1 + STRAIGHT : 2) * most) return trial;
  // On a straight span the two handles share the chord, so that they do not pass each other.
  const cap = isStraight ? most / 2 : most;
  const slowed = (end: Station): Station =>
    end.velocity && speed(end) > cap ? { ...end, velocity: times(end.velocity, cap / speed(end)) } : end;
  const slower = testSpan(truth, new Span(slowed(a), slowed(b)), trial.depth, allowed, undefined);
  return slower.outcome === "kept" || (isStraight && hasRoom(trial.span)) ? slower : trial;
}

/**
 * Between neighbouring values of t there is no room to split, yet beside a cusp such as that of |t − 1|^¼ the curve
 * moves far there. Its velocity says nothing on that scale, so a span that fails is tried as its chord.
 */
function orChord(truth: Truth, trial: Trial, allowed: number): Trial {
  const { a, b, width } = trial.span;
  if (trial.outcome !== "split" || truth.needsGuesses || hasRoom(trial.span)) return trial;
  const velocity = times(sub(b.point, a.point), 1 / width);
  return testSpan(truth, new Span({ ...a, velocity }, { ...b, velocity }), trial.depth, allowed, undefined);
}

function halves(truth: Truth, span: Span, t: number): [Span, Span] {
  const [before, after] = truth.stationsAt(span, t);
  return [new Span(span.a, before), new Span(after, span.b)];
}

/** The middle, or a break of the true curve near it: a cubic follows one formula better than two. */
function splitPlace(truth: Truth, { a, b, width }: Span): number {
  const middle = a.t + width / 2;
  const breaks = truth.breaksIn(a.t, b.t);
  const nearest = breaks.reduce((best, t) => (Math.abs(t - middle) < Math.abs(best - middle) ? t : best), Infinity);
  return Math.abs(nearest - middle) < 0.4 * width ? nearest : middle;
}

/** The seeds of all the curves, cut at each other's ends: one row for each interval of t. */
function commonRows(truths: readonly Truth[]): Span[][] {
  const rows: Span[][] = [];
  const next = truths.map(() => 1);
  const slack = SAME_BREAK * (truths[0].seeds[truths[0].seeds.length - 1].b.t - truths[0].seeds[0].a.t);
  for (let row = truths.map(({ seeds }) => seeds[0]); row.every(Boolean); ) {
    const t = Math.min(...row.map(({ b }) => b.t));
    const isLast = (k: number): boolean => next[k] === truths[k].seeds.length;
    const allLast = row.every((_, k) => isLast(k));
    const parts = row.map((span, k): Span[] => {
      if (span.b.t > t + slack || (isLast(k) && !allLast)) return halves(truths[k], span, t);
      const after: Span | undefined = truths[k].seeds[next[k]++];
      return [new Span(span.a, { ...span.b, t }), after && new Span({ ...after.a, t }, after.b)];
    });
    rows.push(parts.map(([first]) => first));
    row = parts.map(([, rest]) => rest);
  }
  return rows;
}

/** For each curve, every span tried, each before its halves. Those that were not split cover the domain in order. */
export function subdivide(truths: readonly Truth[], goal: Goal, rows = commonRows(truths)): Trial[][] {
  const trials = truths.map((): Trial[] => []);
  let splits = 0;
  const refine = (row: readonly Span[], depth: number): void => {
    listeners.progress?.step("spans tried", trials[0].length);
    let tried = row.map((span, k) =>
      orChord(truths[k], testSpan(truths[k], span, depth, goal.allowed[k], goal.region), goal.allowed[k]),
    );
    if (tried.every(({ outcome }) => outcome !== "split")) {
      tried = tried.map((trial, k) => withoutOvershoot(truths[k], trial, goal.allowed[k]));
    }
    const failed = tried.findIndex(({ outcome }) => outcome === "split");
    tried.forEach((trial, k) => {
      if (failed < 0) trials[k].push(trial);
      else trials[k].push({ span: trial.span, depth, error: trial.error, outcome: "split" });
    });
    if (failed < 0) return;
    const [truth, span] = [truths[failed], row[failed]];
    const t = splitPlace(truth, span);
    const reason = obstacle(truth, span, t, { depth, splits: ++splits, allowed: goal.allowed[failed] });
    if (reason) giveUp(truth, span, goal.tolerance, reason);
    const parts = row.map((each, k) => halves(truths[k], each, t));
    for (const side of [0, 1]) {
      const half = parts.map((pair) => pair[side]);
      refine(half, depth + 1);
    }
  };
  for (const row of rows) refine(row, 0);
  return trials;
}
