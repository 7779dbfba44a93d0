// A few spans of a net, cut out so that they can be changed without changing the rest of the curve.
import { grevilleOf } from "../solver/knots.ts";
import { layOnPolyline } from "../solver/least-squares.ts";
import { controlCount, type Net, spanCount, wrap } from "../solver/net.ts";
import type { Freedom } from "../solver/unknowns.ts";

/** A net over part of 0..1. */
export interface Window extends Required<Freedom> {
  /** The index in the whole net of the first control point and knot, and how many control points were cut out. */
  readonly offset: number;
  readonly replaces: number;
}

/**
 * The window that frees knots `from..to` (exclusive), or as many of them as it can. A knot reaches `degree` spans to
 * either side. An open end frees all but its last control point; only a whole closed curve can change at its seam.
 */
export function windowOf(whole: Net, from: number, to: number): Window {
  const { degree } = whole;
  const total = controlCount(whole);
  const offset = Math.max(0, from - 2 * degree);
  const end = Math.min(total, to + degree - 1);
  const count = end - offset;
  const closed = whole.closed && count === total;
  const net = {
    degree,
    closed,
    knots: whole.knots.subarray(offset, end + degree + 1),
    controls: whole.controls.map((xyz) => xyz.subarray(3 * offset, 3 * end)),
  };
  const [isFirst, isLast] = [offset === 0, end === total].map((isEnd) => isEnd && closed === whole.closed);
  return {
    net,
    controls: closed ? [0, spanCount(net)] : [isFirst ? 1 : degree, count - (isLast ? 1 : degree)],
    knots: [isFirst ? degree + 1 : 2 * degree, isLast ? count : count - degree + 1],
    offset,
    replaces: count,
  };
}

/** A copy with other free knots, whose free control points lie on the old control polygon. */
export function withKnots(window: Window, free: ArrayLike<number>): Window {
  const {
    net: old,
    knots: [from, to],
    controls: [first, end],
  } = window;
  const added = free.length - (to - from);
  const knots = new Float64Array(old.knots.length + added);
  knots.set(old.knots.subarray(0, from));
  knots.set(free, from);
  knots.set(old.knots.subarray(to), to + added);
  const controls = old.controls.map((xyz) => {
    const own = new Float64Array(xyz.length + 3 * added);
    own.set(xyz.subarray(0, 3 * first));
    own.set(xyz.subarray(3 * end), 3 * (end + added));
    return own;
  });
  const net = { degree: old.degree, closed: old.closed, knots, controls };
  wrap(net);
  const t = grevilleOf(old);
  for (const [curve, xyz] of old.controls.entries()) layOnPolyline(net, curve, { t, xyz }, [first, end + added]);
  return { ...window, net, controls: [first, end + added], knots: [from, to + added] };
}

/** Writes a window that has not grown back into the memory of the whole net. */
export function pasted(whole: Net, { net, offset, replaces }: Window): Net {
  const paste = (into: Float64Array, part: Float64Array, stride: number): Float64Array => {
    const fewer = stride * (replaces - controlCount(net));
    into.copyWithin(stride * offset + part.length, stride * offset + part.length + fewer);
    into.set(part, stride * offset);
    return into.subarray(0, into.length - fewer);
  };
  const controls = whole.controls.map((xyz, curve) => paste(xyz, net.controls[curve], 3));
  return { degree: whole.degree, closed: whole.closed, knots: paste(whole.knots, net.knots, 1), controls };
}
