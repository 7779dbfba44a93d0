// Lines, arcs and clothoids as the fitter holds them: in the plane, near the origin, and with the tolerance as unit.

/**
 * What an alignment is made of.
 * @example
 * interp([[0, 0], [3, 1], [5, 4]]).fitElements(0.01, { kinds: ["line", "arc"] });
 */
export type ElementKind = "line" | "arc" | "spiral";

/** A carrier can shift and turn; that of an arc can also bend, and that of a spiral bend more along its length. */
export const FREEDOM: Readonly<Record<ElementKind, number>> = { line: 2, arc: 3, spiral: 4 };

/** An endless line, circle or clothoid, by its place, heading, curvature and rate of curvature at the distance u = 0. */
export interface Carrier {
  x: number;
  y: number;
  heading: number;
  curvature: number;
  sharpness: number;
}

/** The stretch of a carrier between two distances. Moving a joint leaves the carriers, and so the errors, as they are. */
export interface Element extends Carrier {
  kind: ElementKind;
  from: number;
  to: number;
  /** Whether its curvature starts as that of the element before it ends. */
  isTied: boolean;
  /** Whether that curvature is 0, between two spirals. */
  isInflection: boolean;
  /** The points whose feet are on it: the index of the first, and how many. */
  first: number;
  count: number;
  /** The sum of their squared errors, the largest error as a share of its limit, and the u of that. */
  squares: number;
  worst: number;
  worstAt: number;
}

/** The points of one smooth run, all different from their neighbours. Those of a ring do not repeat the first. */
export interface Track {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** How far each may be from the path. */
  readonly limit: Float64Array;
  /** About how long the path is from the point before to this one. */
  readonly way: Float64Array;
  readonly isPinned: Uint8Array;
  readonly isRing: boolean;
  /** The distance that is lost in the rounding of the coordinates. */
  readonly rounding: number;
}

/** Elements that are adjusted together, with their points. An end without a fixed neighbour is free. */
export interface Stretch {
  readonly elements: readonly Element[];
  readonly first: number;
  /** How far it is along the path from the stretch's start to its first point. */
  readonly lead: number;
  /** How far it is from the point before the stretch to its start, and from its end to the point after. */
  readonly approach: number;
  readonly departure: number;
  /** The turning of the path that it is to replace. */
  readonly turning: number;
  readonly count: number;
  readonly before: Element | undefined;
  readonly after: Element | undefined;
  /** Whether they are the whole of a ring. */
  readonly isRing: boolean;
}

export const lengthOf = ({ from, to }: Element): number => to - from;
export const curvatureAt = ({ curvature, sharpness }: Carrier, u: number): number => curvature + sharpness * u;
export const headingAt = ({ heading, curvature, sharpness }: Carrier, u: number): number =>
  heading + u * (curvature + (sharpness * u) / 2);

/** Spelt out, because spreading is several times slower and the search makes millions. */
export function copyOf(element: Element): Element {
  const { x, y, heading, curvature, sharpness, kind, from, to } = element;
  const { isTied, isInflection, first, count, squares, worst, worstAt } = element;
  return {
    x,
    y,
    heading,
    curvature,
    sharpness,
    kind,
    from,
    to,
    isTied,
    isInflection,
    first,
    count,
    squares,
    worst,
    worstAt,
  };
}

/** The radians by which an element turns, to the left and to the right together. */
export function turningOf(element: Element): number {
  const [a, b] = [curvatureAt(element, element.from), curvatureAt(element, element.to)];
  return (lengthOf(element) * (a * b < 0 ? (a * a + b * b) / Math.abs(a - b) : Math.abs(a + b))) / 2;
}

/** An element about a middle place, given the headings at its start, its middle and its end. It has no points yet. */
export function elementAbout(
  kind: ElementKind,
  [x, y]: readonly number[],
  [before, heading, after]: readonly number[],
  length: number,
  isTied: boolean,
): Element {
  const curvature = kind === "line" ? 0 : (after - before) / length;
  const sharpness = kind === "spiral" ? (4 * (after + before - 2 * heading)) / length ** 2 : 0;
  const [from, to] = [-length / 2, length / 2];
  return {
    x,
    y,
    heading,
    curvature,
    sharpness,
    kind,
    from,
    to,
    isTied,
    isInflection: false,
    first: 0,
    count: 0,
    squares: 0,
    worst: 0,
    worstAt: 0,
  };
}
