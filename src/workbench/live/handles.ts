// The buttons by which a figure's handles are dragged. They outlive the pictures under them, so that a drag goes on.
import type { HandleSpot, PanelMap } from "../../plot/live/protocol.ts";
import { make } from "./dom.ts";
import type { Pixel } from "./windows.ts";

/** The figure's pixels that an arrow key moves a handle by; and with Shift, and with Alt. */
const STEPS = { plain: 4, long: 20, short: 1 } as const;

export const ARROWS: Readonly<Record<string, Pixel>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Board {
  /** From the window's pixels to the figure's, and from the figure's to the sheet's. */
  toFigure(at: Pixel): Pixel;
  toSheet(at: Pixel): Pixel;
  move(spot: HandleSpot, x: number, y: number): void;
  /** A drag has started, or has ended. */
  hold(isHeld: boolean): void;
}

interface Handle {
  readonly button: HTMLButtonElement;
  spot: HandleSpot;
  panel: PanelMap;
  /** Where the hand has put it. The picture may be a step behind. */
  wanted?: Pixel;
}

/** To the roundest number within half a pixel. */
function rounded(value: number, pixel: number): number {
  const step = 10 ** Math.floor(Math.log10(pixel));
  return Number((Math.round(value / step) * step).toPrecision(15));
}

const isInside = ({ frame }: PanelMap, x: number, y: number): boolean =>
  Math.abs(x - frame.left - frame.width / 2) <= frame.width / 2 + 1 &&
  Math.abs(y - frame.top - frame.height / 2) <= frame.height / 2 + 1;

export class Handles {
  readonly #sheet: HTMLElement;
  readonly #board: Board;
  readonly #handles = new Map<string, Handle>();

  constructor(sheet: HTMLElement, board: Board) {
    this.#sheet = sheet;
    this.#board = board;
  }

  get count(): number {
    return this.#handles.size;
  }

  update(spots: readonly HandleSpot[], panels: readonly PanelMap[]): void {
    const keys = spots.map(({ panel, key }) => `${panel} ${key}`);
    for (const [key, handle] of this.#handles) {
      if (keys.includes(key)) continue;
      this.#handles.delete(key);
      handle.button.remove();
      this.#release(handle);
    }
    for (const [i, spot] of spots.entries()) {
      const handle = this.#handles.get(keys[i]) ?? this.#add(spot, panels[spot.panel]);
      this.#handles.set(keys[i], Object.assign(handle, { spot, panel: panels[spot.panel] }));
    }
    this.place();
  }

  place(): void {
    for (const { button, spot, panel, wanted } of this.#handles.values()) {
      const [x, y] = wanted ?? [spot.x, spot.y];
      const [left, top] = this.#board.toSheet([x, y]);
      Object.assign(button.style, { left: `${left}px`, top: `${top}px` });
      button.hidden = !isInside(panel, x, y);
    }
  }

  #put(handle: Handle, [x, y]: Pixel): void {
    const { frame, x: xs, y: ys } = handle.panel;
    const across = Math.max(0, Math.min(1, (x - frame.left) / frame.width));
    const down = Math.max(0, Math.min(1, (y - frame.top) / frame.height));
    if (!handle.wanted) this.#board.hold(true);
    handle.wanted = [frame.left + across * frame.width, frame.top + down * frame.height];
    const [dx, dy] = [xs[1] - xs[0], ys[1] - ys[0]];
    this.#board.move(
      handle.spot,
      rounded(xs[0] + across * dx, dx / frame.width),
      rounded(ys[1] - down * dy, dy / frame.height),
    );
    this.place();
  }

  #release(handle: Handle): void {
    if (!handle.wanted) return;
    handle.wanted = undefined;
    this.#board.hold(false);
    this.place();
  }

  #add(spot: HandleSpot, panel: PanelMap): Handle {
    const button = Object.assign(make("button", "live-handle"), { type: "button", ariaLabel: spot.label });
    button.title = `${spot.label}: drag it, or use the arrow keys`;
    const handle: Handle = { button, spot, panel };
    const place = (): Pixel => handle.wanted ?? [handle.spot.x, handle.spot.y];
    let offset: Pixel | undefined;
    button.addEventListener("pointerdown", (event) => {
      event.stopPropagation();
      if (event.button !== 0) return;
      button.setPointerCapture(event.pointerId);
      const at = this.#board.toFigure([event.clientX, event.clientY]);
      offset = [place()[0] - at[0], place()[1] - at[1]];
    });
    button.addEventListener("pointermove", (event) => {
      if (!offset) return;
      event.stopPropagation();
      const at = this.#board.toFigure([event.clientX, event.clientY]);
      this.#put(handle, [at[0] + offset[0], at[1] + offset[1]]);
    });
    button.addEventListener("lostpointercapture", () => {
      offset = undefined;
      this.#release(handle);
    });
    button.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      const step = STEPS[event.shiftKey ? "long" : event.altKey ? "short" : "plain"];
      this.#put(handle, [place()[0] + step * arrow[0], place()[1] + step * arrow[1]]);
    });
    // With keys, the frame holds still for as long as the handle has the focus.
    button.addEventListener("blur", () => offset || this.#release(handle));
    button.addEventListener("dblclick", (event) => event.stopPropagation());
    this.#sheet.append(button);
    return handle;
  }
}
