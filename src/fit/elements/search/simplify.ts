// The steps that turn the fewest elements into the simplest, as a designer would have laid them out.
import { type Alignment, recut } from "../alignment.ts";
import { curvatureAt, type ElementKind, FREEDOM, lengthOf } from "../element.ts";
import { partOf } from "../walker.ts";
import { attempt, elementsOf, PRECISION, type Rules, refit } from "./trial.ts";

/** An element with fewer points than this is loosely held. */
const FEW_POINTS = 8;
/**
 * Rounding errors are not independent, and may seem to show a step in curvature. So one below this share of the
 * curvature on either side stands only if tying it raises the squares by more than the second share.
 */
const SLIGHT_STEP = { share: 0.1, squares: 0.5 } as const;
/** A spiral that starts with less than this share of its last curvature may start at an inflection. */
const NEARLY_STRAIGHT = 0.25;

/**
 * Changes are made first wherever the points say nothing against them, which finds a design if there is one, and then
 * wherever the limits allow.
 */
export function simplify(alignment: Alignment, rules: Rules): void {
  for (const isForced of [false, true]) {
    refit(alignment, isForced ? PRECISION.rough : PRECISION.fine);
    for (const kind of rules.kinds.slice(0, -1)) lower(alignment, rules, kind, isForced);
    if (!rules.isTied) absorb(alignment);
    tieSpirals(alignment);
    straightenInflections(alignment);
  }
}

/** Gives elements a simpler kind, the longest first. */
function lower(alignment: Alignment, { isTied }: Rules, kind: ElementKind, isForced: boolean): void {
  for (const link of alignment.links.sort((a, b) => lengthOf(b.element) - lengthOf(a.element))) {
    const { element, before, after } = link;
    const [start, end] = [element.from, element.to].map((u) => curvatureAt(element, u));
    const isRamp = Math.abs(end - start) > SLIGHT_STEP.share * Math.max(Math.abs(start), Math.abs(end));
    // A spiral from one neighbour's radius to the other's is no less simple than an arc with a radius of its own.
    const isTransition = kind === "arc" && !isTied && isRamp && element.isTied && after?.element.isTied;
    if (FREEDOM[element.kind] <= FREEDOM[kind] || (isForced && isTransition)) continue;
    // Between two elements of constant curvature there is a step, or else no joint.
    const steps = [before, after].map((next) => next && next !== link && next.element.kind !== "spiral");
    if (isTied && steps.includes(true)) continue;
    if (kind === "arc" && (element.isInflection || after?.element.isInflection)) continue;
    const [made] = recut([element], [], kind, false);
    const next = after && after !== link ? [after] : [];
    const fresh = [
      { ...made, isTied: made.isTied && !steps[0] },
      ...next.map(({ element }) => ({ ...element, isTied: element.isTied && !steps[1], isInflection: false })),
    ];
    attempt(alignment, [link, ...next], fresh, isForced ? Infinity : 0);
  }
}

/** Gives spirals the curvature of their neighbours. */
function tieSpirals(alignment: Alignment): void {
  for (const link of alignment.links) {
    const { element, before } = link;
    if (!before || element.isTied || (element.kind !== "spiral" && before.element.kind !== "spiral")) continue;
    const ends = [before.element, element].flatMap((each) => [each.from, each.to].map((u) => curvatureAt(each, u)));
    const isSlight = Math.abs(ends[2] - ends[1]) < SLIGHT_STEP.share * Math.max(...ends.map(Math.abs));
    attempt(alignment, [link], [{ ...element, isTied: true }], isSlight ? SLIGHT_STEP.squares : 0);
  }
}

function straightenInflections(alignment: Alignment): void {
  for (const link of alignment.links) {
    const { element, before } = link;
    if (!element.isTied || element.isInflection || element.kind !== "spiral" || before?.element.kind !== "spiral")
      continue;
    const [start, end] = [element.from, element.to].map((u) => Math.abs(curvatureAt(element, u)));
    if (start < NEARLY_STRAIGHT * end) attempt(alignment, [link], [{ ...element, isInflection: true }], 0);
  }
}

/** Lets a line or an arc take over a shorter neighbour. With few points, a spiral in the place of both may not settle. */
function absorb(alignment: Alignment): void {
  const queue = alignment.links;
  for (const link of queue) {
    const pair = alignment.following(link, 2);
    const [longer, shorter] = elementsOf(pair).sort((a, b) => lengthOf(b) - lengthOf(a));
    if (link.isGone || !shorter || longer.kind === "spiral" || shorter.count >= FEW_POINTS) continue;
    const [from, to] =
      longer === link.element
        ? [longer.from, longer.to + lengthOf(shorter)]
        : [longer.from - lengthOf(shorter), longer.to];
    if (pair.every(({ element, after }) => !element.isTied && !after?.element.isTied)) {
      queue.push(...attempt(alignment, pair, [partOf(longer, from, to)], Infinity));
    }
  }
}
