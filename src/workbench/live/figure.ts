// A figure in a page that answers the hand. It holds no geometry: its source draws it again for each window, and
// measures what is pointed at. One question of each kind is out at a time, so that a slow source builds no queue.
import type { Drawn, Readout, Source, Windows } from "../../plot/live/protocol.ts";
import { download, make, makeSvg, parsePicture } from "./dom.ts";
import { listenForGestures } from "./gestures.ts";
import { ARROWS, Handles } from "./handles.ts";
import { middleOf, moved, type Pixel, panelAt, zoomOf } from "./windows.ts";

export interface LiveOptions {
  /** Whether it fills its host, as in the viewer. Otherwise it has its own size, buttons and readout, and lets a page scroll. */
  readonly fills: boolean;
  /** Hears that the picture or its zoom has changed. */
  readonly onChange?: () => void;
}

/** How far a button or a key zooms, and how many pixels it pans. */
export const ZOOM_STEP = 1.5;
export const PAN_STEP = 60;
const HINT = "Point at a curve to measure it. Pinch, or scroll with Ctrl, to zoom.";

export class LiveFigure {
  readonly readout: HTMLDListElement = make("dl", "readout");
  readonly #options: LiveOptions;
  readonly #picture = make("div", "live-picture");
  readonly #markers = makeSvg("svg", { class: "live-markers", "aria-hidden": "true" });
  readonly #sheet = make("div", "live-sheet", this.#picture, this.#markers);
  readonly #handles: Handles;
  #source: Source | undefined;
  /** What is in view and its windows, and the windows that are wanted. */
  #shown: { drawn: Drawn; windows: Windows; source: Source } | undefined;
  #windows: Windows = {};
  /** The panel that was last used, on which buttons and keys act. */
  #panel = 0;
  #pointer: Pixel | undefined;
  #isHeld = false;
  #isPaused = false;
  readonly #draws = this.#inTurn(() => this.#draw());
  readonly #reads = this.#inTurn(() => this.#read());

  constructor(host: HTMLElement, options: LiveOptions) {
    this.#options = options;
    const root = make("div", options.fills ? "live fills" : "live", this.#sheet);
    if (options.fills) Object.assign(root.style, { position: "absolute", inset: "0" });
    else root.append(this.#bar());
    host.replaceChildren(root);
    this.#handles = new Handles(this.#sheet, {
      toFigure: (at) => this.#toFigure(at),
      toSheet: (at) => this.#toSheet(at),
      move: ({ key, panel }, x, y) => this.#source?.move?.(key, panel, x, y),
      hold: (isHeld) => {
        this.#isHeld = isHeld;
        this.#point();
        if (!isHeld) this.#draws();
      },
    });
    listenForGestures(this.#sheet, {
      takesWheel: options.fills,
      pans: () => options.fills || Object.keys(this.#windows).length > 0,
      move: (factor, at, [dx, dy], isStart) => {
        const [about, to] = [this.#toFigure(at), this.#toFigure([at[0] + dx, at[1] + dy])];
        if (isStart) this.#panel = panelAt(this.#shown?.drawn.panels ?? [], about);
        this.#move(factor, about, [to[0] - about[0], to[1] - about[1]]);
      },
      point: (at) => this.#point(at),
      reset: () => this.reset(),
    });
    new ResizeObserver(() => this.#handles.place()).observe(this.#sheet);
  }

  /** The windows of the panels that are zoomed. */
  get windows(): Windows {
    return this.#windows;
  }

  /** How many times the picture in view is zoomed, in the panel that was last used or else in the most zoomed. */
  get zoom(): number {
    const zooms = this.#shown?.drawn.panels.map((panel, i) => zoomOf(panel, this.#shown?.windows[i])) ?? [];
    return (zooms[this.#panel] ?? 1) === 1 ? Math.max(1, ...zooms) : zooms[this.#panel];
  }

  /** While it is paused its source is asked nothing, and it shows no numbers. A zoom that was not drawn waits. */
  get isPaused(): boolean {
    return this.#isPaused;
  }

  set isPaused(value: boolean) {
    if (value === this.#isPaused) return;
    this.#isPaused = value;
    this.#mark(undefined);
    if (!value) this.#draws();
  }

  /** Shows another source, zoomed as it is now unless `windows` are given. `drawn` is its picture for them, if at hand. */
  show(source: Source, windows: Windows = this.#windows, drawn?: Drawn): void {
    [this.#source, this.#windows] = [source, windows];
    this.#mark(undefined);
    const made = drawn ?? (this.#isPaused ? undefined : source.draw(windows, this.#isHeld));
    if (made && !(made instanceof Promise)) this.#put(made, windows, source);
    else {
      // Until it comes, the picture of another figure must not stand for it.
      this.#empty();
      made?.then(
        (late) => source === this.#source && this.#put(late, windows, source),
        () => {},
      );
    }
  }

  clear(): void {
    [this.#source, this.#windows] = [undefined, {}];
    this.#mark(undefined);
    this.#empty();
  }

  zoomBy(factor: number): void {
    this.#move(factor, undefined, [0, 0]);
  }

  /** Moves the picture by so many of its pixels. */
  panBy(dx: number, dy: number): void {
    this.#move(1, undefined, [dx, dy]);
  }

  reset(): void {
    if (this.#isPaused) return;
    this.#windows = {};
    this.#draws();
  }

  /** Saves what is in view. */
  download(): void {
    if (this.#shown) download(this.#shown.drawn.svg, this.#shown.drawn.name);
  }

  #bar(): HTMLElement {
    const tools: [string, string, () => void][] = [
      ["−", "Zoom out", () => this.zoomBy(1 / ZOOM_STEP)],
      ["+", "Zoom in", () => this.zoomBy(ZOOM_STEP)],
      ["⌂", "Show the whole figure", () => this.reset()],
      ["↓", "Download what is in view", () => this.download()],
    ];
    const buttons = tools.map(([sign, title, onclick]) =>
      Object.assign(make("button", "", sign), { type: "button", title, ariaLabel: title, onclick }),
    );
    const row = make("div", "live-tools", ...buttons);
    row.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow || Object.keys(this.#windows).length === 0) return;
      event.preventDefault();
      this.panBy(-PAN_STEP * arrow[0], -PAN_STEP * arrow[1]);
    });
    return make("div", "live-bar", row, this.readout);
  }

  /** A function that asks for `work`, which then runs once for all that was asked since it last started. */
  #inTurn(work: () => Promise<void>): () => void {
    let [isWanted, isRunning] = [false, false];
    return async () => {
      isWanted = true;
      if (isRunning) return;
      for (isRunning = true; isWanted; ) {
        // Events that are already waiting go first.
        await new Promise((resolve) => setTimeout(resolve));
        isWanted = false;
        await work();
      }
      isRunning = false;
    };
  }

  async #draw(): Promise<void> {
    const [source, windows] = [this.#source, this.#windows];
    if (!source || this.#isPaused) return;
    try {
      const drawn = await source.draw(windows, this.#isHeld);
      if (source === this.#source) this.#put(drawn, windows, source);
    } catch (error) {
      if (source !== this.#source || this.#isPaused) return;
      this.#windows = this.#shown?.windows ?? {};
      this.#mark({ markers: [], values: [["not drawn", error instanceof Error ? error.message : String(error)]] });
    }
  }

  async #read(): Promise<void> {
    const [shown, pointer] = [this.#shown, this.#pointer];
    if (!shown || !pointer || this.#isPaused || this.#isHeld) return;
    const [x, y] = this.#toFigure(pointer);
    const readout = await (async () => shown.source.read(shown.windows, x, y))().catch(() => undefined);
    if (shown === this.#shown && this.#pointer && !this.#isPaused && !this.#isHeld) this.#mark(readout);
  }

  #put(drawn: Drawn, windows: Windows, source: Source): void {
    if (drawn.svg !== this.#shown?.drawn.svg) this.#picture.replaceChildren(parsePicture(drawn.svg));
    this.#shown = { drawn, windows, source };
    this.#sheet.classList.toggle("zoomed", Object.keys(windows).length > 0);
    this.#handles.update(source.move ? drawn.handles : [], drawn.panels);
    const canPoint = drawn.panels.length > 0;
    this.readout.dataset.hint = this.#handles.count > 0 ? `Drag the red points. ${HINT}` : canPoint ? HINT : "";
    for (const button of this.#sheet.parentElement?.querySelectorAll<HTMLElement>(".live-tools > :not(:last-child)") ??
      [])
      button.hidden = !canPoint;
    this.#mark(undefined);
    if (this.#pointer) this.#reads();
    this.#options.onChange?.();
  }

  #empty(): void {
    this.#shown = undefined;
    this.#picture.replaceChildren();
    this.#handles.update([], []);
    this.#options.onChange?.();
  }

  #move(factor: number, about: Pixel | undefined, shift: Pixel): void {
    const panels = this.#shown?.drawn.panels ?? [];
    if (panels.length === 0 || this.#isPaused) return;
    const index = panels[this.#panel] ? this.#panel : 0;
    this.#windows = moved(this.#windows, panels, index, factor, about ?? middleOf(panels[index]), shift);
    this.#draws();
  }

  #point(at?: Pixel): void {
    this.#pointer = at;
    if (at) this.#reads();
    else this.#mark(undefined);
  }

  #mark(readout: Readout | undefined): void {
    const cells = (readout?.values ?? []).map(([name, value]) =>
      make("div", "", make("dt", "", name), make("dd", "", value)),
    );
    this.readout.replaceChildren(...cells);
    const marks = (readout?.markers ?? []).flatMap(({ x, y, rule }) => {
      const [[cx, cy], [, y1], [, y2]] = [y, ...(rule ?? [0, 0])].map((height) => this.#toSheet([x, height ?? 0]));
      return [
        ...(rule ? [makeSvg("line", { class: "rule", x1: cx, x2: cx, y1, y2 })] : []),
        ...(y === undefined ? [] : [makeSvg("circle", { class: "marker", cx, cy, r: 5.5 })]),
      ];
    });
    this.#markers.replaceChildren(...marks);
  }

  #matrix(): DOMMatrix {
    return this.#picture.querySelector("svg")?.getScreenCTM() ?? new DOMMatrix();
  }

  #toFigure([x, y]: Pixel): Pixel {
    const { a, d, e, f } = this.#matrix();
    return [(x - e) / a, (y - f) / d];
  }

  #toSheet([x, y]: Pixel): Pixel {
    const [{ a, d, e, f }, { left, top }] = [this.#matrix(), this.#sheet.getBoundingClientRect()];
    return [a * x + e - left, d * y + f - top];
  }
}
