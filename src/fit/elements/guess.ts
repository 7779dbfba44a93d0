// The first guess at a run's elements. A compact spline through its points settles their order and the way between
// them. It is cut into pieces, and each becomes a biarc, so that the guess is a whole path with no kink.
import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { TURN } from "../../math/angle.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import { fitPoints } from "../compact/fit-points.ts";
import { Alignment } from "./alignment.ts";
import { type Element, type ElementKind, elementAbout, lengthOf, type Track } from "./element.ts";

/**
 * A piece is halved if its ends leave its chord by more radians than this, or its middle leaves its biarc by this share
 * of its length. One of less than this share of a limit is not, since the spline may have a cusp.
 */
const PIECE = { turn: 0.8, miss: 0.005, least: 0.5 } as const;

/** A place on the spline. */
interface Node {
  readonly station: number;
  readonly x: number;
  readonly y: number;
  readonly heading: number;
}

/** Also fills in the track's `way`. */
export function guessFor(track: Track, kind: ElementKind): Alignment {
  const { x, y, isRing, limit, way } = track;
  const count = x.length;
  const xyz = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) xyz.set([x[i], y[i]], 3 * i);
  const pinned = Array.from(x.keys()).filter((i) => track.isPinned[i]);
  const tolerance = limit.reduce((least, each) => Math.min(least, each));
  const [{ spline, params }] = fitPoints([{ xyz, closed: isRing, degree: 3, pinned }], tolerance);
  const guide = new BSpline(spline);
  const along = params.map((t) => guide.locate(t).distance);
  const knots = Array.from(guide.spans, (t) => guide.locate(t).distance);
  const nodes = nodesOn(
    guide,
    knots,
    pinned.map((i) => along[i]),
    PIECE.least * tolerance,
  );

  const elements = nodes.slice(1).flatMap((node, k) => biarc(nodes[k], node, kind));
  const starts = [0];
  for (const [j, element] of elements.entries()) starts.push(starts[j] + lengthOf(element));
  const cuts = nodes.map(({ station }) => station);
  const stations = along.map((station) => {
    const k = lastAtMost(cuts, station, 0, cuts.length - 2);
    return lerp(starts[2 * k], starts[2 * k + 2], (station - cuts[k]) / (cuts[k + 1] - cuts[k]));
  });
  const whole = starts[elements.length];
  for (let i = 0; i < count; i++) {
    const before = (i + count - 1) % count;
    const chord = Math.hypot(x[i] - x[before], y[i] - y[before]);
    way[i] = Math.max(chord, stations[i] - stations[before] + (i === 0 ? whole : 0));
  }
  for (let [i, j] = [0, 0]; j < elements.length; j++) {
    elements[j].first = i % count;
    for (; i < count && (stations[i] <= starts[j + 1] || j === elements.length - 1); i++) {
      elements[j].count++;
      stations[i] -= starts[j];
    }
  }
  return new Alignment(track, elements, stations);
}

/** The ends of the pieces: each pinned point, each knot that does not crowd another end, and more where the spline bends. */
function nodesOn(guide: Curve, knots: readonly number[], pins: readonly number[], least: number): Node[] {
  const jet = new Float64Array(6);
  const nodeAt = (station: number): Node => {
    guide.evaluate(guide.locate({ distance: station }).t, 1, jet);
    return { station, x: jet[0], y: jet[1], heading: Math.atan2(jet[4], jet[3]) };
  };
  const nodes = [nodeAt(0)];
  const cover = (to: Node): void => {
    const from = nodes[nodes.length - 1];
    const [length, middle] = [to.station - from.station, nodeAt((from.station + to.station) / 2)];
    const { chord, direction, leaving, arriving } = chordOf(from, to);
    const aside = (middle.y - from.y) * Math.cos(direction) - (middle.x - from.x) * Math.sin(direction);
    const miss = Math.abs(aside - (chord / 2) * Math.tan((leaving - arriving) / 4));
    const isRough =
      Math.abs(leaving) + Math.abs(arriving) > PIECE.turn || miss > PIECE.miss * length || chord < length / 2;
    if (isRough && length > least) for (const node of [middle, to]) cover(node);
    else if (chord > 0) nodes.push(to);
  };
  const fixed = new Set([0, ...pins, knots[knots.length - 1]]);
  const stops = Float64Array.from(new Set([...fixed, ...knots])).sort();
  stops.forEach((station, k) => {
    const isCrowded =
      station - nodes[nodes.length - 1].station < least || (fixed.has(stops[k + 1]) && stops[k + 1] - station < least);
    if (k > 0 && (fixed.has(station) || !isCrowded)) cover(nodeAt(station));
  });
  return nodes;
}

/** The chord between two nodes, and their headings from its direction. */
function chordOf(from: Node, to: Node): { chord: number; direction: number; leaving: number; arriving: number } {
  const direction = Math.atan2(to.y - from.y, to.x - from.x);
  const [leaving, arriving] = [from, to].map(
    ({ heading }) => heading - direction - TURN * Math.round((heading - direction) / TURN),
  );
  return { chord: Math.hypot(to.x - from.x, to.y - from.y), direction, leaving, arriving };
}

/** The two arcs with equal chords that join two nodes. Where they meet, the heading is minus the mean of those at the ends. */
function biarc(from: Node, to: Node, kind: ElementKind): Element[] {
  const { chord, direction, leaving, arriving } = chordOf(from, to);
  const headings = [leaving, -(leaving + arriving) / 2, arriving].map((heading) => heading + direction);
  const side = chord / 2 / Math.cos((leaving - arriving) / 4);
  let { x, y } = from;
  return [0, 1].map((k) => {
    const [heading, half] = [(headings[k] + headings[k + 1]) / 2, (headings[k + 1] - headings[k]) / 2];
    const [dx, dy, bulge] = [side * Math.cos(heading), side * Math.sin(heading), Math.tan(half / 2) / 2];
    const middle = [x + dx / 2 + bulge * dy, y + dy / 2 - bulge * dx];
    [x, y] = [x + dx, y + dy];
    return elementAbout(
      kind,
      middle,
      [headings[k], heading, headings[k + 1]],
      side * (half / Math.sin(half) || 1),
      false,
    );
  });
}
