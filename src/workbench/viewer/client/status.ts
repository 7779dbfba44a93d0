// What the page says of the REPL, and of figures that it does not have.
import { plural } from "../../../base/print.ts";
import { find } from "./find.ts";
import type { State } from "./link.ts";
import type { Card } from "./strip.ts";

const LABELS: Record<State, string> = {
  connecting: "Connecting…",
  live: "Live",
  busy: "Busy",
  off: "Off",
  ended: "Ended",
};

/** Such as "1–34, 36", from rising numbers. */
function ranges(ids: readonly number[]): string {
  const firsts = ids.filter((id, i) => ids[i - 1] !== id - 1);
  const lasts = ids.filter((id, i) => ids[i + 1] !== id + 1);
  return firsts.map((first, i) => (first === lasts[i] ? `${first}` : `${first}–${lasts[i]}`)).join(", ");
}

function farewell(cards: readonly Card[]): string {
  const missing = cards.filter(({ source }) => !source).map(({ entry }) => entry.id);
  const lack = missing.length > 0 ? `, leaving ${plural(missing.length, "figure")} undrawn (${ranges(missing)})` : "";
  const kept = missing.length > 0 ? "the rest" : "these figures";
  const offer = missing.length < cards.length ? ` You can view and download ${kept} until you reload.` : "";
  return `The REPL has gone${lack}.${offer}`;
}

function explanation(state: State, cards: readonly Card[]): string {
  if (state === "busy") return "The REPL is busy. Zooming and measuring wait until it is free.";
  if (state === "off") return "The viewer is off. Type .view in the REPL to turn it on again.";
  return state === "ended" ? farewell(cards) : "";
}

export function showState(state: State, cards: readonly Card[]): void {
  find(".status").textContent = LABELS[state];
  find(".status").className = `status ${state}`;
  find(".pause").textContent = explanation(state, cards);
}

/** What stands in place of a figure that has no drawing. */
export function excuse({ entry, fault }: Card, state: State): string {
  if (fault !== undefined) return `Figure ${entry.id} cannot be drawn: ${fault}`;
  if (state === "ended") return `The REPL went before figure ${entry.id} was drawn.`;
  return state === "busy" ? `Figure ${entry.id} will be drawn when the REPL is free.` : `Drawing figure ${entry.id}…`;
}
