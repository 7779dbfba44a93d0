// Lets another thread stop a cell. A SIGINT is fatal in the moment between two watched steps, so that thread signals
// only while a step is `WATCHED`, and the step then waits for the signal before it leaves. At any other time it marks
// the gate `ASKED`, for the next step to see.
import { Interrupted } from "./interrupted.ts";

/** The main thread's, which it gives to the other. */
export const GATE: Int32Array = new Int32Array(new SharedArrayBuffer(8));
/** The gate's two slots. */
const [STATE, IS_WAITING] = [0, 1];
const [FREE, WATCHED, SIGNALLED, ASKED] = [0, 1, 2, 3];
/** A signal to oneself arrives far sooner. */
const SIGNAL_MILLISECONDS = 2000;
/** Without this option, Node aborts when one of its callbacks is terminated. */
export const UNCHECKED_STACK = "--no-force-async-hooks-checks";

/** Calls a step of a cell, within a call that watches for SIGINT. */
export function gated<T>(step: () => T): T {
  if (Atomics.compareExchange(GATE, STATE, FREE, WATCHED) === ASKED) throw new Interrupted();
  try {
    return step();
  } finally {
    leave();
  }
}

const awaitSignal = (): void => void Atomics.wait(GATE, STATE, SIGNALLED, SIGNAL_MILLISECONDS);

/** Returns whether a step was being watched. */
function leave(): boolean {
  const state = Atomics.compareExchange(GATE, STATE, WATCHED, FREE);
  if (state === SIGNALLED) awaitSignal();
  return state === WATCHED;
}

/** Calls `work`, which must not be left half done. A wish to stop that comes meanwhile takes effect at its end. */
export function unbroken<T>(work: () => T): T {
  const [wasWatched, wasWaiting] = [leave(), Atomics.exchange(GATE, IS_WAITING, 0)];
  try {
    return work();
  } finally {
    Atomics.store(GATE, IS_WAITING, wasWaiting);
    if (wasWatched && Atomics.exchange(GATE, STATE, WATCHED) === ASKED) {
      askToStop(GATE);
      awaitSignal();
    }
  }
}

/** A wish to stop is not meant for work that starts after it. */
export const reopen = (): void => void Atomics.store(GATE, STATE, FREE);

/** While we only wait, whatever runs is the user's: a timer's callback, or an `async` function that has awaited. */
export const setWaiting = (isWaiting: boolean): void => void Atomics.store(GATE, IS_WAITING, Number(isWaiting));

/** Ends the wait of a cell that has been asked to stop. */
export function wakeIfAsked(): void {
  if (Atomics.load(GATE, STATE) === ASKED) process.emit("SIGINT", "SIGINT");
}

/** For either thread. On Windows every signal is fatal, so there only a cell that awaits can be stopped. */
export function askToStop(gate: Int32Array): void {
  for (;;) {
    const state = Atomics.load(gate, STATE);
    const next = state === WATCHED && process.platform !== "win32" ? SIGNALLED : ASKED;
    if (state === SIGNALLED) return;
    if (Atomics.compareExchange(gate, STATE, state, next) !== state) continue;
    if (next === SIGNALLED) process.kill(process.pid, "SIGINT");
    return;
  }
}

/** For the other thread, when asking has had no effect: has the debugger end the callback that is running. */
export async function terminateIfWaiting(gate: Int32Array): Promise<void> {
  const { Session } = await import("node:inspector");
  if (!Atomics.load(gate, IS_WAITING)) return;
  const session = new Session();
  session.connectToMainThread();
  session.post("Runtime.terminateExecution", () => session.disconnect());
}
