// The steps that bring a path to the tolerance and the continuity that were asked for, by adding elements.
import { countStep } from "../../../base/listeners.ts";
import { type Alignment, type Link, recut } from "../alignment.ts";
import { curvatureAt, type Element, lengthOf } from "../element.ts";
import { partOf } from "../walker.ts";
import { attempt, elementsOf, generalOf, holds, PRECISION, type Rules, rough, sweep } from "./trial.ts";

/**
 * A spiral of length 2h that eases a step in curvature Δκ turns the path by about Δκ·h and shifts it by less than
 * Δκ·h², which are kept to these radians and limits. If that fails, these shares of the length are tried.
 */
const EASING = { turn: 0.05, shift: 0.1, shares: [1, 1 / 4, 1 / 16] } as const;
/** How often the neighbours of an element that fails are cut for it. */
const MOST_HELP = 6;

/** Fits a first guess. Returns an element near which that fails. */
export function join(alignment: Alignment): Element | undefined {
  return sweep(alignment, (links) => {
    const trial = alignment.trial(links, elementsOf(links));
    if (!trial.adjustment.fit({ ...rough(Infinity), precision: PRECISION.first }).seal()) return false;
    return trial.accept();
  });
}

/**
 * Makes the curvature continuous. A joint that cannot simply be tied gets a spiral of its own, so short that it
 * hardly moves the path. Returns an element at whose start that fails.
 */
export function tie(alignment: Alignment): Element | undefined {
  const joints = alignment.links.filter(({ before, element }) => before && !element.isTied);
  for (const link of joints) {
    const before = link.before as Link;
    if (attempt(alignment, [link], [{ ...link.element, isTied: true }], Infinity).length > 0) continue;
    const [a, b] = [before.element, link.element];
    const jump = Math.abs(curvatureAt(b, b.from) - curvatureAt(a, a.to));
    const most = Math.min(lengthOf(a) / 4, lengthOf(b) / 4, Math.sqrt(EASING.shift / jump), EASING.turn / jump);
    const isEased = EASING.shares.some((share) => {
      const half = share * most;
      const [, easing] = recut([a, b], [lengthOf(a) - half, lengthOf(a) + half], "spiral", true);
      easing.sharpness = (curvatureAt(b, b.from + half) - curvatureAt(a, a.to - half)) / (2 * half);
      const rest = { ...partOf(b, b.from + half, b.to), isTied: true };
      const trial = alignment.trial([before, link], [partOf(a, a.from, a.to - half), easing, rest]);
      return trial.adjustment.fit(rough(Infinity)).seal() && trial.accept();
    });
    if (!isEased) return b;
  }
}

/** Adds joints until all points are within their limits, or there are `most` elements. Returns the worst that is not. */
export function tighten(alignment: Alignment, rules: Rules, most: number): Element | undefined {
  const queue = alignment.links;
  const helped = new Map<Link, number>();
  for (const link of queue) {
    if (link.isGone || link.element.worst <= 1) continue;
    countStep("elements", 0);
    const same = alignment.trial([link], [link.element]);
    same.adjustment.fit(rough(Infinity)).press();
    if (holds(same)) same.accept();
    if (link.element.worst <= 1 || alignment.size >= most) continue;
    let [target, u] = [link, link.element.worstAt];
    if (lengthOf(link.element) < alignment.track.limit[0]) {
      // So short an element is held by its neighbours, and they take turns to be cut near it.
      const turn = helped.get(link) ?? 0;
      helped.set(link, turn + 1);
      if (turn >= MOST_HELP) continue;
      [target, u] = turn % 2 ? [link.after ?? link, -Infinity] : [link.before ?? link, Infinity];
    }
    const { element } = target;
    const quarter = lengthOf(element) / 4;
    const trial = alignment.trial(
      [target],
      split(rules, element, Math.min(element.to - quarter, Math.max(element.from + quarter, u))),
    );
    if (!trial.adjustment.fit(rough(Infinity)).seal()) continue;
    // The worst is split next, which is seldom the first that fails.
    queue.push(...trial.accept().sort((a, b) => b.element.worst - a.element.worst));
  }
  const worst = alignment.elements.reduce((a, b) => (b.worst > a.worst ? b : a));
  return worst.worst > 1 ? worst : undefined;
}

function split(rules: Rules, element: Element, u: number): Element[] {
  const parts = [
    partOf(element, element.from, u),
    { ...partOf(element, u, element.to), isTied: rules.isTied, isInflection: false },
  ];
  return parts.map((part) => ({ ...part, kind: generalOf(rules) }));
}
