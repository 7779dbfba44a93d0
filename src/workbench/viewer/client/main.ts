// The viewer's page: it follows the REPL's events, and ties the list, the stage and the keys together.
import type { News } from "../protocol.ts";
import { find, make } from "./dom.ts";
import { listenForGestures } from "./gestures.ts";
import { parsePicture } from "./picture.ts";
import { CursorReadout } from "./readout.ts";
import { Stage } from "./stage.ts";
import { type Card, Strip } from "./strip.ts";

const ZOOM_STEP = 1.5;
const PAN_STEP = 60;

let chosen: Card | undefined;
/** The card whose picture is on the stage. */
let shown: Card | undefined;
let isLive = false;

const stage: Stage = new Stage(() => {
  find(".reset").textContent = `${Math.round(100 * stage.zoom)}%`;
  readout.place();
});
const readout = new CursorReadout(stage);
const strip = new Strip(choose);

async function choose(card: Card | undefined): Promise<void> {
  if (!card || card === chosen) return;
  chosen = card;
  strip.mark(card);
  const { id, name, source } = card.entry;
  const result = await card
    .svg()
    .then((text) => (card === chosen ? parsePicture(text) : undefined))
    .catch((error: Error) => error);
  if (!result || card !== chosen) return;
  const isDrawn = !(result instanceof Error);
  shown = isDrawn ? card : undefined;
  document.title = `${name} · Curvesmith`;
  // A reload comes back to an earlier figure, and otherwise to whichever is then the newest.
  history.replaceState(null, "", card === strip.cards.at(-1) ? location.pathname : `#${id}`);
  find(".source").textContent = source;
  find(".notice").hidden = isDrawn;
  find(".notice").textContent = isDrawn ? "" : `This figure cannot be shown: ${result.message}`;
  for (const button of document.querySelectorAll<HTMLButtonElement>(".tools button")) button.disabled = !isDrawn;
  readout.clear();
  stage.show(isDrawn ? result : undefined);
}

function step(by: number): void {
  if (chosen) choose(strip.cards[Math.max(0, strip.cards.indexOf(chosen) + by)]);
}

function download(): void {
  if (!shown) return;
  const words = shown.entry.name.match(/[\p{L}\p{N}]+/gu)?.slice(0, 8) ?? ["figure"];
  const name = `${[...words, shown.entry.id].join("-").toLowerCase()}.svg`;
  Object.assign(make("a"), { href: shown.address, download: name }).click();
}

function setLive(value: boolean): void {
  isLive = value;
  find(".status").textContent = isLive ? "Live" : "Ended";
  find(".status").classList.toggle("live", isLive);
  find(".gone").hidden = isLive;
  find("footer").hidden = !isLive;
  if (!isLive) readout.clear();
}

const zoomIn = (): void => stage.move(ZOOM_STEP);
const zoomOut = (): void => stage.move(1 / ZOOM_STEP);
const reset = (): void => stage.reset();
const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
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
  else if (event.shiftKey) stage.move(1, undefined, [-PAN_STEP * arrow[0], -PAN_STEP * arrow[1]]);
  else step(arrow[0] + arrow[1]);
});
listenForGestures(stage, (at) => (at && shown && isLive ? readout.read(shown.entry.id, at) : readout.clear()));

let turn: number | undefined;
function onNews({ data }: MessageEvent<string>): void {
  if (!strip.update(JSON.parse(data) as News)) return;
  // Of a burst of figures, only the last need be drawn first.
  clearTimeout(turn);
  turn = window.setTimeout(() => {
    const remembered = chosen ? undefined : strip.cards.find(({ entry }) => `#${entry.id}` === location.hash);
    choose(remembered ?? strip.cards.at(-1));
    strip.fetchAll();
  }, 10);
}

const events = new EventSource("events");
events.addEventListener("open", () => setLive(true));
events.addEventListener("error", () => setLive(false));
events.addEventListener("figures", onNews);
events.addEventListener("added", onNews);
