// The elements of one run, as a list in which a few can be replaced and fitted again while the rest stand still. So
// the work of a change does not grow with the length of the run.
import { TURN } from "../../math/angle.ts";
import { Adjustment } from "./adjust.ts";
import { type Element, type ElementKind, elementAbout, headingAt, lengthOf, type Track, turningOf } from "./element.ts";
import { placeOn } from "./walker.ts";

/** So many elements on each side of a change are fitted again with it. Its effect dies away within about as many. */
const MARGIN = 3;

export interface Link {
  element: Element;
  before?: Link | undefined;
  after?: Link | undefined;
  isGone?: boolean;
}

/** A change that may be made. */
export interface Trial {
  readonly adjustment: Adjustment;
  /** The sum of squared errors before it, and the number of points that it touches. */
  readonly squares: number;
  readonly count: number;
  /** Makes it, and returns the links of all the elements that it touches. */
  accept(): Link[];
}

export class Alignment {
  track: Track;
  size: number;
  /** For each point, how far its foot is from the start of the element that it belongs to. */
  readonly offsets: Float64Array;
  #head: Link;

  constructor(track: Track, elements: readonly Element[], offsets: Float64Array) {
    this.track = track;
    this.offsets = offsets;
    this.size = elements.length;
    const links = elements.map((element): Link => ({ element }));
    this.#head = links[0];
    connect(track.isRing ? [...links, links[0]] : links);
  }

  get links(): Link[] {
    return this.following(this.#head, this.size);
  }

  get elements(): Element[] {
    return this.links.map(({ element }) => element);
  }

  /** Up to `count` links from one on. */
  following(link: Link, count: number): Link[] {
    const links = [link];
    for (let at = link.after; at && links.length < Math.min(count, this.size); at = at.after) links.push(at);
    return links;
  }

  /** Prepares to put `fresh` in the place of the consecutive links `old`. */
  trial(old: readonly Link[], fresh: readonly Element[], margin: number = MARGIN): Trial {
    const spare = this.size - old.length;
    // A ring that leaves fewer than two elements standing is fitted whole.
    const isRing = this.track.isRing && spare < 2 * margin + 2;
    const [head, tail]: Link[][] = [[], []];
    for (let at = old[0].before; at && !isRing && head.length < margin; at = at.before) head.unshift(at);
    for (let at = old.at(-1)?.after; at && tail.length < (isRing ? spare : margin); at = at.after) tail.push(at);
    const touched = [...head, ...old, ...tail];
    const [before, after] = isRing ? [] : [touched[0].before, touched.at(-1)?.after];
    const sum = (name: "count" | "squares"): number => touched.reduce((total, { element }) => total + element[name], 0);
    const elements = [...head.map(({ element }) => element), ...fresh, ...tail.map(({ element }) => element)];
    const [{ first }, count] = [touched[0].element, sum("count")];
    const ways = {
      lead: this.#wayTo(touched[0], "after"),
      approach: this.#wayTo(before, "before"),
      departure: this.#wayTo(after, "after"),
    };
    const turning = touched.reduce((total, { element }) => total + turningOf(element), 0);
    const stretch = {
      elements,
      first,
      count,
      turning,
      ...ways,
      before: before?.element,
      after: after?.element,
      isRing,
    };
    const adjustment = new Adjustment(this.track, stretch);
    const accept = (): Link[] => {
      // Where none is removed, the first and the last keep their links, for whoever is going through a list of them.
      const kept = fresh.length < old.length ? [] : old;
      const added = fresh.slice(kept.length).map((element): Link => ({ element }));
      const links = [...head, ...kept.slice(0, 1), ...added, ...kept.slice(1), ...tail];
      for (const link of old) link.isGone = kept.length === 0;
      for (const [j, link] of links.entries()) link.element = adjustment.feet?.elements[j] ?? link.element;
      adjustment.feet?.offsets.forEach((offset, k) => {
        this.offsets[(first + k) % this.offsets.length] = offset;
      });
      connect(isRing ? [...links, links[0]] : [before ?? [], links, after ?? []].flat());
      if (this.#head.isGone) this.#head = links[0];
      this.size += fresh.length - old.length;
      return links;
    };
    return { adjustment, squares: sum("squares"), count, accept };
  }

  /** How far it is to the first foot, from the start of a link onwards or from its end backwards. */
  #wayTo(link: Link | undefined, side: "before" | "after"): number {
    let way = 0;
    for (; link && link.element.count === 0; link = link[side]) way += lengthOf(link.element);
    if (!link) return way;
    const { first, count } = link.element;
    if (side === "after") return way + this.offsets[first];
    return way + lengthOf(link.element) - this.offsets[(first + count - 1) % this.offsets.length];
  }
}

function connect(links: readonly Link[]): void {
  for (let j = 1; j < links.length; j++) [links[j - 1].after, links[j].before] = [links[j], links[j - 1]];
}

/**
 * Elements of one kind that roughly follow some others, with joints at the distances `cuts` from their start. `isTied`
 * is for those joints.
 */
export function recut(old: readonly Element[], cuts: readonly number[], kind: ElementKind, isTied: boolean): Element[] {
  const at = (station: number): { element: Element; u: number; heading: number } => {
    let [j, rest, wound] = [0, station, 0];
    for (; j < old.length - 1 && rest > lengthOf(old[j]); j++) {
      rest -= lengthOf(old[j]);
      wound += TURN * Math.round((headingAt(old[j], old[j].to) - headingAt(old[j + 1], old[j + 1].from)) / TURN);
    }
    return { element: old[j], u: old[j].from + rest, heading: headingAt(old[j], old[j].from + rest) + wound };
  };
  const ends = [0, ...cuts, old.reduce((sum, element) => sum + lengthOf(element), 0)];
  return ends.slice(1).map((to, k) => {
    const places = [ends[k], (ends[k] + to) / 2, to].map(at);
    const middle = placeOn(places[1].element, places[1].u);
    const headings = places.map(({ heading }) => heading);
    return elementAbout(kind, middle, headings, to - ends[k], k === 0 ? old[0].isTied : isTied);
  });
}
