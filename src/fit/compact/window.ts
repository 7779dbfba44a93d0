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
  const knots = spliced(old.knots, from, to, free);
  const controls = old.controls.map((xyz) =>
    spliced(xyz, 3 * first, 3 * end, new Float64Array(3 * (end + added - first))),
  );
  const net = { degree: old.degree, closed: old.closed, knots, controls };
  wrap(net);
  const t = grevilleOf(old);
  for (const [curve, xyz] of old.controls.entries()) layOnPolyline(net, curve, { t, xyz }, [first, end + added]);
  return { ...window, net, controls: [first, end + added], knots: [from, to + added] };
}

/** The whole net with the window put back: `inPlace`, on its own memory if that has room. */
export function pasted(whole: Net, { net, offset, replaces }: Window, inPlace: boolean): Net {
  const end = offset + replaces;
  const knots = spliced(whole.knots, offset, end + whole.degree + 1, net.knots, inPlace);
  const controls = whole.controls.map((xyz, k) => spliced(xyz, 3 * offset, 3 * end, net.controls[k], inPlace));
  return { ...whole, knots, controls };
}

/** The values with `part` in place of those `from..to` (exclusive). */
function spliced(
  values: Float64Array,
  from: number,
  to: number,
  part: ArrayLike<number>,
  inPlace = false,
): Float64Array {
  const length = values.length - (to - from) + part.length;
  const out = inPlace && length <= values.length ? values.subarray(0, length) : new Float64Array(length);
  out.set(values.subarray(0, from));
  out.set(values.subarray(to), from + part.length);
  out.set(part, from);
  return out;
}
