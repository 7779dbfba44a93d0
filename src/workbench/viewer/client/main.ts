// The viewer's page: it follows the REPL's messages, and ties the list, the live figure and the keys together.
import { LiveFigure, PAN_STEP, ZOOM_STEP } from "../../live/figure.ts";
import { ARROWS } from "../../live/handles.ts";
import type { Message } from "../protocol.ts";
import { find } from "./find.ts";
import { Link } from "./link.ts";
import { excuse, showState } from "./status.ts";
import { type Card, Strip } from "./strip.ts";

/** A factor, and pixels: steps that are easy to follow by eye. */

/** From this zoom on, a percentage is too long for its button. */
const DEEP_ZOOM = 1000;

/** The page waits this long for a new figure's picture before turning to it, so that an animation does not flicker. */
const TURN_MILLISECONDS = 200;

let chosen: Card | undefined;
/** The timer of that wait. */
let turn: number | undefined;

const live: LiveFigure = new LiveFigure(find(".host"), { fills: true, onChange: showZoom });
const strip = new Strip(choose);
const link: Link = new Link(receive, refresh);
find(".hint").before(live.readout);

function showZoom(): void {
  const { zoom } = live;
  find(".reset").textContent = zoom < DEEP_ZOOM ? `${Math.round(100 * zoom)}%` : `×${zoom.toExponential(1)}`;
}

function receive({ name, data }: Message): void {
  if (name === "picture") {
    const card = strip.get(data.id);
    card?.receive(data.picture);
    if (card === chosen) showChosen();
    else if (turn !== undefined && card === strip.cards.at(-1)) choose(card);
  } else if (name === "figures" && strip.update(data)) {
    if (chosen) turn ??= window.setTimeout(() => choose(strip.cards.at(-1)), TURN_MILLISECONDS);
    else choose(strip.get(Number(location.hash.slice(1))) ?? strip.cards.at(-1));
  }
}

function choose(card: Card | undefined): void {
  clearTimeout(turn);
  turn = undefined;
  if (!card || card === chosen) return;
  chosen = card;
  strip.mark(card);
  const { id, name, source } = card.entry;
  document.title = `${name} · Curvesmith`;
  // A reload comes back to an earlier figure, and otherwise to whichever is then the newest.
  const hash = card === strip.cards.at(-1) ? "" : `#${id}`;
  if (hash !== location.hash) history.replaceState(null, "", location.pathname + hash);
  find(".source").textContent = source;
  showChosen();
}

function showChosen(): void {
  const source = chosen?.source;
  if (source) live.show(source, source.view.windows, source.view.drawn);
  else live.clear();
  refresh();
}

/** Brings all that depends on the REPL's state up to date. */
function refresh(): void {
  const [{ state }, source] = [link, chosen?.source];
  live.isPaused = state !== "live";
  showState(state, strip.cards);
  const canZoom = !live.isPaused && source?.view.drawn.panels.length !== 0;
  const enabled = { in: canZoom, out: canZoom, reset: true, download: true };
  for (const [name, is] of Object.entries(enabled))
    find<HTMLButtonElement>(`.tools .${name}`).disabled = !source || !is;
  if (!chosen) return;
  find(".notice").hidden = source !== undefined;
  find(".notice").textContent = source ? "" : excuse(chosen, state);
  // The newest is drawn first anyway. If the REPL has gone, the line says so.
  const isWaiting = !source && chosen.fault === undefined && chosen !== strip.cards.at(-1);
  if (isWaiting && state === "live") fetch(`hurry?id=${chosen.entry.id}`).catch(() => {});
}

function step(by: number): void {
  if (chosen) choose(strip.cards[Math.max(0, strip.cards.indexOf(chosen) + by)]);
}

function reset(): void {
  chosen?.source?.reset();
  showChosen();
  // A zoom that is still being drawn would come after this, so the whole figure is asked for after that.
  live.reset();
}

const zoomIn = (): void => live.zoomBy(ZOOM_STEP);
const zoomOut = (): void => live.zoomBy(1 / ZOOM_STEP);
const download = (): void => live.download();
const KEYS: Record<string, () => void> = {
  Home: () => choose(strip.cards[0]),
  End: () => choose(strip.cards.at(-1)),
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
  "0": reset,
  Escape: reset,
  d: download,
  D: download,
};

for (const [name, action] of Object.entries({ in: zoomIn, out: zoomOut, reset, download })) {
  find(`.tools .${name}`).addEventListener("click", action);
}
document.addEventListener("keydown", (event) => {
  const [arrow, action] = [ARROWS[event.key], KEYS[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || action)) return;
  event.preventDefault();
  if (!arrow) action();
  else if (event.shiftKey) live.panBy(-PAN_STEP * arrow[0], -PAN_STEP * arrow[1]);
  else step(arrow[0] + arrow[1]);
});
