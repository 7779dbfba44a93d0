// Some of a track's points, as a track of their own.
import { Alignment } from "./alignment.ts";
import type { Element, Track } from "./element.ts";

/** So many points to each element of a first guess show its shape. More would only slow the search. */
const ENOUGH = 12;

function picked(track: Track, indices: readonly number[], isRing: boolean): Track {
  const pick = (values: ArrayLike<number>): Float64Array => Float64Array.from(indices, (i) => values[i]);
  const [x, y, limit, way] = [track.x, track.y, track.limit, track.way].map(pick);
  return { x, y, limit, way, isPinned: Uint8Array.from(pick(track.isPinned)), isRing, rounding: track.rounding };
}

/** `count` points from one on, which on a ring may run past its seam, as an open track. */
export function trackOf(track: Track, first: number, count: number): Track {
  return picked(
    track,
    Array.from({ length: count }, (_, k) => (first + k) % track.x.length),
    false,
  );
}

/** A first guess with fewer points, if it has many more than enough. `restored` gives its elements all the points again. */
export function thinned(guess: Alignment): { alignment: Alignment; restored(): Alignment } {
  const { track, offsets } = guess;
  const total = track.x.length;
  const kept: number[] = [];
  const elements = guess.elements.map((element): Element => {
    const [first, stride] = [kept.length, Math.ceil(element.count / ENOUGH)];
    for (let i = element.first; i < element.first + element.count; i++) {
      if (i % stride === 0 || i === total - 1 || track.isPinned[i]) kept.push(i);
    }
    return { ...element, first, count: kept.length - first };
  });
  if (2 * kept.length > total) return { alignment: guess, restored: () => guess };
  for (const element of elements) element.first %= kept.length;
  const thin = picked(track, kept, track.isRing);
  kept.forEach((last, k) => {
    for (let i = (kept[k - 1] ?? last) + 1; i < last; i++) thin.way[k] += track.way[i];
  });
  const alignment = new Alignment(
    thin,
    elements,
    Float64Array.from(kept, (i) => offsets[i]),
  );

  const restored = (): Alignment => {
    const found = alignment.elements.map((element): Element => {
      const { first, count } = element;
      const next = first + count < kept.length ? kept[first + count] : total + kept[first + count - kept.length];
      offsets[kept[first]] = alignment.offsets[first];
      return { ...element, first: kept[first], count: next - kept[first] };
    });
    const whole = new Alignment(track, found, offsets);
    const trial = whole.trial(whole.links, found);
    trial.adjustment.keep();
    trial.accept();
    return whole;
  };
  return { alignment, restored };
}
