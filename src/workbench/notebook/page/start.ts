// The script of a page with controls. It runs the notebook once, and again whenever a control has moved.
import { PHONE } from "../phone.ts";
import { CellView } from "./cell-view.ts";
import type { Cargo } from "./program.ts";
import { openSession } from "./session.ts";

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

export async function start(cargo: Cargo): Promise<void> {
  const views = cargo.program.cells.map(
    ({ index }) => new CellView(document.getElementById(`cell-${index}`) as HTMLElement),
  );
  const steadily = steadier();
  let running: Promise<void> = Promise.resolve();
  let isWaiting = false;
  // Moves that come while a run is waiting or under way are all answered by the next one.
  const request = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    document.body.ariaBusy = "true";
    running = running.then(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      isWaiting = false;
      const updates: (() => void)[] = [];
      await run((cell, outputs) => updates.push(() => views[cell].update(outputs)));
      steadily(() => {
        for (const update of updates) update();
      });
      document.body.ariaBusy = String(isWaiting);
    });
  };
  const run = await openSession(cargo, request);
  matchMedia(PHONE).addEventListener("change", () => {
    for (const view of views) view.refit();
  });
  request();
}
