// The page's line to the REPL, and what it can tell of the REPL's state.
import { BEAT_MILLISECONDS, type Message, type ReplState } from "../protocol.ts";

export type State = ReplState | "connecting" | "busy";

/** The beats that may be missed before the REPL counts as busy. Fewer would flicker as it draws. */
const MISSED_BEATS = 3;

/** A line that was cut without a word, as a forwarded port can be, is tried again this often. */
const RETRY_MILLISECONDS = 2000;

export class Link {
  state: State = "connecting";
  readonly #onMessage: (message: Message) => void;
  readonly #onState: () => void;
  #missed = 0;

  constructor(onMessage: (message: Message) => void, onState: () => void) {
    this.#onMessage = onMessage;
    this.#onState = onState;
    // Ticks are counted and not timed, so that a pause of the page itself is not blamed on the REPL.
    setInterval(() => {
      if (++this.#missed > MISSED_BEATS && this.state === "live") this.#enter("busy");
    }, BEAT_MILLISECONDS);
    this.#connect();
  }

  #connect(): void {
    const socket = new WebSocket(new URL("events", location.href.replace(/^http/, "ws")));
    let hasEnded = false;
    socket.addEventListener("message", ({ data }) => {
      const message: Message = JSON.parse(data);
      // Figures come from a running loop too, so only a beat shows that the REPL is free.
      if (message.name !== "state") return this.#onMessage(message);
      hasEnded = message.data === "ended";
      this.#missed = 0;
      this.#enter(message.data);
    });
    socket.addEventListener("close", () => {
      this.#enter("ended");
      if (!hasEnded) setTimeout(() => this.#connect(), RETRY_MILLISECONDS);
    });
  }

  #enter(state: State): void {
    if (state === this.state) return;
    this.state = state;
    this.#onState();
  }
}
