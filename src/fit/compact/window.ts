// A few spans of a net, cut out so that they can be changed without changing the rest of the curve.
import { grevilleOf } from "../solver/knots.ts";
import { controlCount, firstAbove, type Net, spanCount, wrap } from "../solver/net.ts";

/** A net over part of 0..1, and which of its control points and knots are free: from the first to the second, exclusive. */
export interface Window {
  readonly net: Net;
  readonly controls: readonly [number, number];
  readonly knots: readonly [number, number];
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
  const { net: old, knots: range } = window;
  const added = free.length - (range[1] - range[0]);
  const knots = new Float64Array(old.knots.length + added);
  knots.set(old.knots.subarray(0, range[0]));
  knots.set(free, range[0]);
  knots.set(old.knots.subarray(range[1]), range[1] + added);
  const controls = old.controls.map((xyz) => new Float64Array(xyz.length + 3 * added));
  const net = { degree: old.degree, closed: old.closed, knots, controls };
  wrap(net);
  const [before, after] = [grevilleOf(old), grevilleOf(net)];
  const [first, end] = [window.controls[0], window.controls[1] + added];
  for (let i = 0; i < after.length; i++) {
    const at = net.closed && after[i] < before[0] ? after[i] + 1 : after[i];
    const isFree = i >= first && i < end;
    const k = isFree ? firstAbove(before, at, 1, before.length - 1) - 1 : i < first ? i : i - added;
    const share = isFree ? (at - before[k]) / (before[k + 1] - before[k]) : 0;
    for (let curve = 0; curve < controls.length; curve++) {
      const xyz = old.controls[curve];
      for (let c = 0; c < 3; c++) {
        controls[curve][3 * i + c] = xyz[3 * k + c] + (isFree ? share * (xyz[3 * k + 3 + c] - xyz[3 * k + c]) : 0);
      }
    }
  }
  wrap(net);
  return { ...window, net, controls: [first, end], knots: [range[0], range[1] + added] };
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
