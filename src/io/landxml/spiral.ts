// A `Spiral` says more than it needs to: a type, two radii and a length, and also three points. The schema gives no
// formula for any type, so a reading is accepted only if it leaves Start towards PI and arrives at End.
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { DirectSpiral } from "../../curves/kinds/direct-spiral.ts";
import { line } from "../../curves/kinds/line.ts";
import { bezier } from "../../curves/kinds/spline/make-bspline.ts";
import { addScaled, cross, distance, dot, norm, ORIGIN, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { leftOf, spiralFrom, type Transition } from "../reading/plan.ts";
import { inRange } from "../reading/report.ts";
import type { Element } from "../xml/read.ts";
import { lacks, numberAt, textAt } from "../xml/values.ts";
import { type Context, type Reading, senseOf, statedLength } from "./elements.ts";
import { CUBIC_PARABOLA, type Graph, HALF_COSINE, SPIRAL_TYPES } from "./names.ts";

/** The stated points, and how far from them a curve may pass. */
interface Frame {
  readonly start: Vec3;
  readonly pi: Vec3 | undefined;
  readonly end: Vec3;
  readonly slack: number;
}

/** No transition turns by this many radians, and trying one that did would take long. */
const MOST_TURN = 100;

/** However short a spiral is, it may not miss its points by more than this share of its chord. */
const LOOSEST = 0.01;

/** Each round of scaling a length to its chord gains a digit or more, for turns up to a right angle. */
const LENGTH_ROUNDS = 16;

/** The chord times the mean of the end curvatures gives the turn of any type of transition to within this share. */
const NEARLY_LINEAR = 0.1;

/** A straight end has the radius `INF`, or in some programs 0. */
function curvatureAt(element: Element, name: string): number {
  if (/^[+-]?inf(inity)?$/i.test(textAt(element, name) ?? "")) return 0;
  const radius = numberAt(element, name);
  return radius ? 1 / Math.abs(radius) : 0;
}

const isModest = ({ k0, k1, length }: Transition): boolean =>
  length > 0 && Math.max(Math.abs(k0), Math.abs(k1)) * length <= MOST_TURN;

const chordOf = (transition: Transition): Vec3 => spiralFrom(ORIGIN, [1, 0, 0], transition).end;

/** The transition laid on the points, if it fits them. */
function placed(transition: Transition, { start, pi, end, slack }: Frame): Curve | undefined {
  if (!isModest(transition)) return undefined;
  const [own, chord] = [chordOf(transition), sub(end, start)];
  if (!(Math.abs(norm(own) - norm(chord)) <= slack)) return undefined;
  const toPi = sub(pi ?? start, start);
  const byPi = norm(toPi) > 0 ? spiralFrom(start, unit(toPi), transition) : undefined;
  if (byPi && distance(byPi.end, end) <= slack) return byPi;
  // PI gives a poor direction when it is near the start, and lies behind the start after half a turn.
  const ahead = unit(addScaled(times(chord, own[0]), leftOf(chord), -own[1]));
  return Math.abs(cross(ahead, toPi)[2]) <= slack ? spiralFrom(start, ahead, transition) : undefined;
}

/** The transition with the length at which its chord is `chord`. */
function stretched(transition: Transition, chord: number): Transition {
  let made = { ...transition, length: chord };
  for (let round = 0; round < LENGTH_ROUNDS && isModest(made); round++) {
    made = { ...made, length: (made.length * chord) / norm(chordOf(made)) };
  }
  return made;
}

/** The graph from the straight end `origin` to `to`, if its tangents meet at PI. The points settle X and R. */
function graphed({ type, offset, tangent }: Graph, origin: Vec3, pi: Vec3, to: Vec3, slack: number): Curve | undefined {
  const ahead = unit(sub(pi, origin));
  const left = leftOf(ahead);
  const [length, y] = [ahead, left].map((axis) => dot(sub(to, origin), axis));
  if (y === 0 || Math.abs(y) > length || Math.abs(tangent * length - distance(origin, pi)) > slack) return undefined;
  return new DirectSpiral({ type, length, radius: (offset * length ** 2) / y, from: 0, to: 1, origin, ahead, left });
}

/** The quintic with the stated ends and directions, and with these curvatures there. */
function between({ start, end }: Frame, pi: Vec3, k0: number, k1: number): Curve {
  const [first, last] = [unit(sub(pi, start)), unit(sub(end, pi))];
  // Two thirds of the chord and one of the tangents is the length of a flat curve, to second order.
  const step = (2 * distance(start, end) + distance(start, pi) + distance(pi, end)) / 15;
  const handles = (from: Vec3, along: Vec3, k: number, sense: number): Vec3[] => [
    from,
    addScaled(from, along, sense * step),
    addScaled(addScaled(from, along, 2 * sense * step), leftOf(along), 1.25 * k * step ** 2),
  ];
  return inRange(bezier([...handles(start, first, k0, 1), ...handles(end, last, k1, -1).reverse()]));
}

export function readSpiral(element: Element, { points, resolution, warn }: Context): Reading {
  const [start, end] = [points.required(element, "Start"), points.required(element, "End")];
  const [pi, chord, length] = [points.optional(element, "PI"), distance(start, end), statedLength(element)];
  if (chord === 0 && (length ?? 0) <= resolution) return { curve: undefined };
  const frame = { start, pi, end, slack: Math.min(resolution, LOOSEST * chord) };
  const bend = pi ? Math.sign(cross(sub(pi, start), sub(end, pi))[2]) : 0;
  const sense = senseOf(element) ?? (bend || lacks("rot"));
  const [k0, k1] = [sense * curvatureAt(element, "radiusStart"), sense * curvatureAt(element, "radiusEnd")];
  const name = textAt(element, "spiType")?.slice(0, 40) ?? "clothoid";
  const isNamed = (spiType: string): boolean => spiType.toLowerCase() === name.toLowerCase();
  const type = SPIRAL_TYPES.find(([each]) => isNamed(each))?.[1];

  if (type) {
    // One `rot` cannot say that a spiral turns both ways. Only PI can show that it does, or that `rot` is wrong.
    const signs = pi
      ? [
          [1, 1],
          [-1, -1],
          [1, -1],
          [-1, 1],
        ]
      : [[1, 1]];
    const designs = signs.map(([a, b]) => ({ type, k0: a * k0 + 0, k1: b * k1 + 0, length: length ?? 0 }));
    for (const trial of [(design: Transition) => design, (design: Transition) => stretched(design, chord)]) {
      for (const design of designs) {
        const curve = placed(trial(design), frame);
        if (!curve) continue;
        if (design !== designs[0]) warn(element, "it turns as its points do, which is not everywhere as its rot says");
        return { curve };
      }
    }
  }
  if (chord <= resolution && (length ?? 0) <= 2 * resolution) return { curve: line(start, end) };
  if (!pi || distance(pi, start) === 0 || distance(pi, end) === 0) {
    return lacks(`<PI> apart from its ends, and ${type ? "its radii do not join them" : `a ${name} spiral needs one`}`);
  }
  const graph = [CUBIC_PARABOLA, HALF_COSINE].find(({ spiType, aliases }) => [spiType, ...aliases].some(isNamed));
  if (graph && (k0 === 0) !== (k1 === 0)) {
    const [from, to] = k0 === 0 ? [start, end] : [end, start];
    const curve = graphed(graph, from, pi, to, frame.slack);
    if (curve) return { curve: k0 === 0 ? curve : curve.reverse() };
  }
  // Radii that do not give it the turn of its points would only put ripples into it, so they are scaled to do so.
  const turn = 2 * Math.asin(Math.min(1, distance(unit(sub(pi, start)), unit(sub(end, pi))) / 2));
  const ratio = k0 + k1 === 0 ? 1 : (2 * bend * turn) / ((k0 + k1) * chord);
  const scale = Math.abs(ratio - 1) <= NEARLY_LINEAR ? 1 : ratio;
  const curve = between(frame, pi, scale * k0, scale * k1);
  const cause =
    type || graph ? `no ${name} spiral with its radii fits its points` : `its type, ${name}, has no formula here`;
  warn(element, `${cause}; a curve ${formatNumber(curve.length(), 6)} long with its ends and directions stands for it`);
  return { curve };
}
