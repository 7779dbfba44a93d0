// Where a stretch bends more tightly than d, its normals cross, and its offset runs backwards. What the normals sweep
// beyond their crossing counts −1 in the winding number.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { lerp } from "../../math/arrays.ts";
import { angleBetween, dot, sub } from "../../math/vec.ts";
import { Area } from "../../planar/regions/area.ts";
import { Chord, curveOf, type Parallel } from "./pieces.ts";

/** A fold is taken in parts whose thirds turn by no more radians than this. */
const BEND = 0.15;

/** Halving this often follows any turn that is worth following. */
const HALVINGS = 10;

type Range = [from: number, to: number];

/** Where the direction of a span is read, as shares of it. */
const PROBES = [0.5, 0.1, 0.9];

const [own, other] = [new Float64Array(6), new Float64Array(6)];

/** The ranges of t in which an offset runs against its source, in parts that turn little. A fitted one has short spans wherever it swings. */
function backwardIn({ source, curve }: Parallel): Range[] {
  const ranges: Range[] = [];
  // An arc runs backwards if it has passed through its centre.
  const isForward = curve instanceof Arc && source instanceof Arc && dot(curve.data.u, source.data.u) > 0;
  if (isForward || source instanceof Chord || curve instanceof Line) return ranges;
  for (let span = 0; span < curve.spanCount; span++) {
    const isBackward = PROBES.every((u) => {
      curve.evaluateSpan(span, u, 1, own);
      source.evaluate(curve.parameterIn(span, u), 1, other);
      return own[3] * other[3] + own[4] * other[4] < 0;
    });
    if (!isBackward) continue;
    const [from, to] = [curve.spans[span], curve.spans[span + 1]];
    if (ranges.at(-1)?.[1] === from) ranges[ranges.length - 1][1] = to;
    else ranges.push([from, to]);
  }
  return ranges.flatMap((range) => gentleParts(curve, range));
}

/** A range of t in parts that turn little. */
function gentleParts(curve: Curve, [from, to]: Range, halvings = HALVINGS): Range[] {
  const [a, b, c, d] = [0, 1 / 3, 2 / 3, 1].map((share) => curve.point(lerp(from, to, share)));
  const bend = Math.max(angleBetween(sub(b, a), sub(c, b)), angleBetween(sub(c, b), sub(d, c)));
  if (bend <= BEND || halvings === 0) return [[from, to]];
  const middle = (from + to) / 2;
  return [...gentleParts(curve, [from, middle], halvings - 1), ...gentleParts(curve, [middle, to], halvings - 1)];
}

/**
 * With round joins a backward part bounds nothing. It often runs along a forward one, though, and the least error would
 * open a crack between the two. Its chords lie well within the sweep, and only add to the winding number.
 */
export function withFoldsCut(parallel: Parallel): Parallel {
  const { curve } = parallel;
  const backward = backwardIn(parallel);
  if (backward.length === 0) return parallel;
  const parts: Curve[] = [];
  let t = curve.t0;
  for (const [from, to] of backward) {
    if (from > t) parts.push(curve.portion(t, from));
    parts.push(line(curve.point(from), curve.point(to)));
    t = to;
  }
  if (t < curve.t1) parts.push(curve.portion(t, curve.t1));
  return { ...parallel, curve: new Path(membersOf(parts)) };
}

/**
 * Without round joins nothing makes up for a fold. These rings turn its −1 into 1, for an offset of `d` to the right. Each
 * part is taken alone, since what one sweeps beyond the crossing may be what another sweeps before it.
 */
export function ringsOverFolds(parallel: Parallel, d: number): Path[] {
  const turned = (ring: Path): Path => (d > 0 ? ring : ring.reverse());
  return backwardIn(parallel).flatMap((range) => {
    const [source, curve] = [curveOf(parallel.source).portion(...range), parallel.curve.portion(...range)];
    const sides = [source, line(source.end, curve.end), curve.reverse(), line(curve.start, source.start)];
    const folds = new Area([{ loops: [turned(new Path(membersOf(sides)))], rule: "positive" }], false).boundary;
    return folds.map(turned).flatMap((ring) => [ring, ring]);
  });
}
