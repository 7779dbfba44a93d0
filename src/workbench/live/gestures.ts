// Mouse, pen, touchpad and fingers on a live figure. Places are in the pixels of the window.
import type { Pixel } from "./windows.ts";

/** The pixels in each of a wheel event's units: a pixel, a line and a page. */
const WHEEL_UNITS = [1, 30, 300];

export interface Hands {
  /** Whether a plain wheel zooms. In a page it scrolls, and zooms only with Ctrl. */
  readonly takesWheel: boolean;
  /** Whether one pointer pans. */
  pans(): boolean;
  /** Zooms about a place and pans. `isStart` is false while one gesture goes on, which stays with its panel. */
  move(factor: number, about: Pixel, shift: Pixel, isStart: boolean): void;
  /** Where the pointer is, or that it has left. */
  point(at?: Pixel): void;
  reset(): void;
}

/** The middle of the pointers that are down, and their mean distance from it. */
function grip(pointers: Map<number, Pixel>): { middle: Pixel; spread: number } {
  const mean = (of: (p: Pixel) => number): number =>
    [...pointers.values()].reduce((sum, p) => sum + of(p), 0) / pointers.size;
  const middle: Pixel = [mean(([x]) => x), mean(([, y]) => y)];
  return { middle, spread: mean(([x, y]) => Math.hypot(x - middle[0], y - middle[1])) };
}

export function listenForGestures(sheet: HTMLElement, hands: Hands): void {
  const down = new Map<number, Pixel>();
  let isStart = true;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => [clientX, clientY];

  sheet.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    sheet.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixelOf(event));
    isStart = true;
    hands.point(down.size === 1 ? pixelOf(event) : undefined);
  });
  sheet.addEventListener("pointermove", (event) => {
    const before = grip(down);
    if (down.has(event.pointerId)) down.set(event.pointerId, pixelOf(event));
    if (!down.has(event.pointerId) || (down.size === 1 && !hands.pans())) return hands.point(pixelOf(event));
    const { middle, spread } = grip(down);
    const shift: Pixel = [middle[0] - before.middle[0], middle[1] - before.middle[1]];
    hands.point();
    hands.move(before.spread > 0 && spread > 0 ? spread / before.spread : 1, before.middle, shift, isStart);
    isStart = false;
    sheet.classList.add("dragged");
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    sheet.addEventListener(name, (event) => {
      down.delete(event.pointerId);
      sheet.classList.remove("dragged");
    });
  }
  // Two fingers are a pinch, which the browser would otherwise take for a scroll.
  sheet.addEventListener(
    "touchmove",
    (event) => event.touches.length > 1 && event.cancelable && event.preventDefault(),
    { passive: false },
  );
  // A finger leaves whenever it lifts, and what it tapped should stay to be read.
  sheet.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hands.point());
  sheet.addEventListener("dblclick", () => hands.reset());
  const onWheel = (event: WheelEvent): void => {
    if (!hands.takesWheel && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    // A pinch on a touchpad comes as a wheel with Ctrl held, in much smaller steps.
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode];
    const turn = pixels * (event.ctrlKey && Math.abs(pixels) < PINCH_STEP ? 0.01 : 0.002);
    hands.move(Math.exp(-Math.max(-1, Math.min(1, turn))), pixelOf(event), [0, 0], true);
    hands.point(pixelOf(event));
  };
  sheet.addEventListener("wheel", onWheel, { passive: false });
}

/** A step of a pinch is under this many pixels, and a notch of a wheel is more. */
const PINCH_STEP = 40;
