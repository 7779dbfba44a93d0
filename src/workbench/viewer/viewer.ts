// The live page behind the REPL's `.view`. Each picture is sent to the open pages, so that it outlives the REPL.
import { setImmediate as nextTurn } from "node:timers/promises";
import { plural } from "../../base/print.ts";
import type { Figure } from "../../plot/figure.ts";
import { interruptibly } from "../../runtime/evaluator/interrupt.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { openBrowser } from "./open.ts";
import { BEAT_MILLISECONDS, type Message, type ReplState } from "./protocol.ts";
import { viewerRoutes } from "./routes.ts";
import { type PageServer, servePage } from "./server.ts";
import { Shelf } from "./shelf.ts";

/** How long leaving may be put off to draw figures that open pages lack. */
const LAST_DRAWING_MILLISECONDS = 10_000;

/** The pause before each figure is drawn unasked, which lets keys and requests in. */
const PAUSE_MILLISECONDS = 5;

export class Viewer {
  readonly #shelf = new Shelf((message) => this.#server.send(message));
  #server!: PageServer;
  #state: ReplState = "live";
  #beat: NodeJS.Timeout | undefined;
  #drawing: NodeJS.Timeout | undefined;

  private constructor() {}

  static async start(): Promise<Viewer> {
    const viewer = new Viewer();
    viewer.#server = await servePage({ routes: await viewerRoutes(viewer.#shelf), greeting: () => viewer.#greet() });
    viewer.#beat = setInterval(() => viewer.#announce(), BEAT_MILLISECONDS).unref();
    return viewer;
  }

  get url(): string {
    return this.#server.url;
  }

  get isOn(): boolean {
    return this.#state === "live";
  }

  /** Shows a figure, beside the code that made it. It is drawn only while a page is open. */
  add(figure: Figure, source = ""): void {
    this.#shelf.add(figure, source.trim());
    this.#drawSoon();
  }

  /** Opens the page in the user's browser, unless a page has been waiting for the viewer to come back on. */
  turnOn(): void {
    if (this.isOn || this.#server.pages === 0) openBrowser(this.url);
    this.#announce("live");
  }

  /** The server stays, so that the address and the open pages are still good at `turnOn`. */
  turnOff(): void {
    this.#announce("off");
  }

  /** Gives open pages the figures that they lack, until the time is up or Ctrl-C is pressed, and stops the server. */
  async close(milliseconds = LAST_DRAWING_MILLISECONDS): Promise<void> {
    clearTimeout(this.#drawing);
    clearInterval(this.#beat);
    await this.#drawRest(performance.now() + milliseconds);
    this.#announce("ended");
    await this.#server.close();
  }

  #greet(): Message[] {
    this.#drawSoon();
    return [{ name: "state", data: this.#state }, ...this.#shelf.messages];
  }

  #announce(state = this.#state): void {
    this.#state = state;
    this.#server.send({ name: "state", data: state });
  }

  #drawSoon(): void {
    clearTimeout(this.#drawing);
    this.#drawing = setTimeout(() => {
      const [next] = this.#shelf.undrawn;
      if (!next || this.#server.pages === 0) return;
      this.#shelf.draw(next);
      this.#drawSoon();
    }, PAUSE_MILLISECONDS).unref();
  }

  async #drawRest(deadline: number): Promise<void> {
    const { undrawn } = this.#shelf;
    if (undrawn.length === 0 || this.#server.pages === 0) return;
    let isStopped = false;
    const stop = (): void => {
      isStopped = true;
    };
    process.on("SIGINT", stop);
    console.error(`Drawing ${plural(undrawn.length, "figure")} for the viewer. Ctrl-C skips the rest.`);
    try {
      for (const kept of undrawn) {
        if (isStopped || performance.now() >= deadline || this.#server.pages === 0) break;
        interruptibly(() => this.#shelf.draw(kept));
        await nextTurn();
      }
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      process.off("SIGINT", stop);
    }
    const missing = this.#shelf.undrawn.length;
    if (missing > 0) console.error(`The viewer is left without ${plural(missing, "figure")}.`);
  }
}
