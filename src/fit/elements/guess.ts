// The first guess at a run's elements. A compact spline through its points settles their order and the way between
// them, and is cut into more elements than will be needed.
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { TURN } from "../../math/angle.ts";
import { fitPoints } from "../compact/fit-points.ts";
import { type Element, elementAbout, type Track } from "./element.ts";
import type { Rules } from "./search.ts";

/** A piece of the spline that turns by more radians than this is halved, but no more than so many times. */
const PIECE = { turn: 0.8, halvings: 8 } as const;

/** Also fills in the track's `way`. */
export function guessElements(track: Track, { kinds, isTied }: Rules): Element[] {
  const { x, y, isRing, limit, way } = track;
  const count = x.length;
  const xyz = Float64Array.from({ length: 3 * count }, (_, k) => [x, y][k % 3]?.[Math.floor(k / 3)] ?? 0);
  const pinned = Array.from(x.keys()).filter((i) => track.isPinned[i]);
  const tolerance = limit.reduce((least, each) => Math.min(least, each));
  const [{ spline, params }] = fitPoints([{ xyz, closed: isRing, degree: 3, pinned }], tolerance);
  const guide = new BSpline(spline);
  const stations = params.map((t) => guide.locate(t).distance);
  for (let i = 0; i < count; i++) {
    const before = (i + count - 1) % count;
    const along = stations[i] - stations[before] + (i === 0 ? guide.length() : 0);
    const chord = Math.hypot(x[i] - x[before], y[i] - y[before]);
    way[i] = Math.max(along, chord);
  }

  const jet = new Float64Array(6);
  const kind = kinds[kinds.length - 1];
  const elements: Element[] = [];
  let owned = 0;
  const cover = (from: number, to: number, halvings: number): void => {
    const headings: number[] = [];
    for (const distance of [from, to, (from + to) / 2]) {
      guide.evaluate(guide.locate({ distance }).t, 1, jet);
      headings.push(Math.atan2(jet[4], jet[3]));
    }
    const heading = headings[2];
    const [before, after] = headings.map((each) => each - TURN * Math.round((each - heading) / TURN));
    const turn = Math.abs(heading - before) + Math.abs(after - heading);
    if (halvings < (kind === "spiral" ? 1 : 2) || (turn > PIECE.turn && halvings < PIECE.halvings)) {
      cover(from, (from + to) / 2, halvings + 1);
      cover((from + to) / 2, to, halvings + 1);
      return;
    }
    const first = owned;
    while (owned < count && stations[owned] <= to) owned++;
    const element = elementAbout(kind, [jet[0], jet[1]], [before, heading, after], to - from, isTied);
    elements.push({ ...element, first: first % count, lead: (stations[first] ?? guide.length()) - from, count: owned - first });
  };
  const ends = Array.from(guide.spans, (t) => guide.locate(t).distance);
  for (let span = 1; span < ends.length; span++) cover(ends[span - 1], ends[span], 0);
  elements[elements.length - 1].count += count - owned;
  return elements;
}
