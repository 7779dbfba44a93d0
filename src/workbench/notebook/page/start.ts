// The script of a page with controls. It runs the notebook once, and again whenever a control has moved.
import type { Output } from "../../../runtime/outputs/outputs.ts";
import { make } from "../../live/dom.ts";
import { PHONE } from "../phone.ts";
import { type Built, givesAsBuilt } from "./built.ts";
import { CellView } from "./cell-view.ts";
import type { Cargo } from "./program.ts";
import { openSession } from "./session.ts";
import { type Landmark, packSettings, unpackSettings } from "./settings.ts";

/** Returns a function that makes a change, and scrolls so that the output last touched stays under the hand. */
function steadier(): (change: () => void) => void {
  let touched: Element | null = null;
  for (const type of ["pointerdown", "keydown"]) {
    const note = ({ target }: Event): void => {
      touched = target instanceof Element ? target.closest(".outputs > *") : null;
    };
    addEventListener(type, note, { capture: true, passive: true });
  }
  return (change) => {
    const before = touched?.getBoundingClientRect().top ?? 0;
    change();
    const shift = touched?.isConnected ? touched.getBoundingClientRect().top - before : 0;
    if (shift !== 0) scrollBy(0, shift);
  };
}

function noteOf(text: string): HTMLElement {
  const note = Object.assign(make("p", "note script"), { role: "status", textContent: text });
  note.style.whiteSpace = "pre-line";
  return note;
}

/** Leaves the page as it was built, and says why beside its first control. */
function giveUp(reason: unknown): void {
  const note = noteOf(
    `The controls are off, and the page stays as it was built, because the notebook fails here.\n${reason}`,
  );
  document.querySelector(".outputs:has(.control)")?.before(note);
  document.body.ariaBusy = "false";
}

function differenceNote({ text }: Built): HTMLElement {
  const note = noteOf(
    "At the starting settings, this cell gave other results in this page than when it was built. " +
      "It may depend on chance, the time or the machine.",
  );
  if (text) note.append(Object.assign(make("details", ""), { innerText: text }));
  note.querySelector("details")?.prepend(Object.assign(make("summary", ""), { textContent: "As built" }));
  return note;
}

/** A browser may refuse a page its storage, and the controls then start afresh. */
function stored<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return "watched" in document.documentElement.dataset ? use(sessionStorage) : undefined;
  } catch {
    return undefined;
  }
}

/** Each offer to wait for a cell is this many times as long as the last. */
const LONGER = 5;

/** `built` tells of each cell as it was built. */
export async function start(cargo: Cargo, built: readonly (Built & Landmark)[]): Promise<void> {
  document.body.ariaBusy = "true";
  const { cells, file } = cargo.program;
  const views = cells.map(({ index }) => new CellView(document.getElementById(`cell-${index}`) as HTMLElement));
  const [key, landmarks] = [`curvesmith settings ${file}`, built.map(({ source, starts }) => ({ source, starts }))];
  const restored = stored((storage) => unpackSettings(storage.getItem(key) ?? "", landmarks)) ?? new Map();
  if (restored.size > 0) for (const view of views) view.update(undefined);
  const steadily = steadier();
  const offer = Object.assign(make("button", "note script"), { type: "button" });
  let isAsItStarts = restored.size === 0;
  let isWaiting = false;

  const runOnce = async (patience: number): Promise<void> => {
    isWaiting = false;
    const results = new Map<number, readonly Output[] | undefined>();
    const halt = await session.run((cell, outputs) => results.set(cell, outputs), patience);
    if (isAsItStarts && halt && halt.seconds === undefined) return giveUp(halt.text);
    steadily(() => {
      offer.remove();
      for (const [cell, outputs] of results) {
        views[cell].update(outputs);
        const isCompared = isAsItStarts && outputs && cell !== halt?.cell;
        if (isCompared && !givesAsBuilt(outputs, built[cell])) views[cell].annotate(differenceNote(built[cell]));
      }
      if (halt?.seconds === undefined) return;
      const longer = LONGER * Math.round(halt.seconds);
      Object.assign(offer, { textContent: `Run it for up to ${longer} s`, onclick: () => request(longer) });
      views[halt.cell].annotate(offer);
    });
    isAsItStarts = false;
    document.body.ariaBusy = String(isWaiting);
  };

  let running: Promise<void> = Promise.resolve();
  // Moves that come while a run is waiting or under way are all answered by the next one.
  const request = (patience = 0): void => {
    if (isWaiting) return;
    isWaiting = true;
    document.body.ariaBusy = "true";
    running = running.then(() => new Promise((resolve) => setTimeout(resolve))).then(() => runOnce(patience));
  };
  const keep = (): void => stored((storage) => storage.setItem(key, packSettings(landmarks, session.settings)));
  const opened = await openSession(cargo, () => {
    keep();
    request();
  }).catch(giveUp);
  if (!opened) return;
  const session: Awaited<ReturnType<typeof openSession>> = opened;
  for (const [name, setting] of restored) session.settings.set(name, setting);
  keep();
  matchMedia(PHONE).addEventListener("change", () => {
    for (const view of views) view.refit();
  });
  request();
}
