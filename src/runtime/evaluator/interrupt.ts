import { Script } from "node:vm";
import type { CellSteps } from "../compile/compile.ts";
import { Interrupted } from "./interrupted.ts";

const SLOT = "curvesmith.step";
const callSlot = new Script(`globalThis[Symbol.for("${SLOT}")]()`, { filename: "node:step" });
/** How long to wait for npm to repeat a SIGINT. */
const ECHO_MILLISECONDS = 150;

/**
 * Lets another thread stop a cell without ever sending a fatal signal. It signals only while work is `WATCHED`, and the
 * work then waits for the signal before it leaves. At any other time it marks the gate `ASKED`, for the next step to see.
 */
export const GATE: Int32Array = new Int32Array(new SharedArrayBuffer(4));
const [FREE, WATCHED, SIGNALLED, ASKED] = [0, 1, 2, 3];
/** A signal to oneself arrives far sooner. */
const SIGNAL_MILLISECONDS = 2000;

/** For another thread, with the main one's `GATE`. On Windows a signal is always fatal, so only a cell that awaits stops. */
export function askToStop(gate: Int32Array): void {
  for (;;) {
    const state = Atomics.load(gate, 0);
    const next = state === WATCHED && process.platform !== "win32" ? SIGNALLED : ASKED;
    if (state === SIGNALLED) return;
    if (Atomics.compareExchange(gate, 0, state, next) !== state) continue;
    if (next === SIGNALLED) process.kill(process.pid, "SIGINT");
    return;
  }
}

/** Ends the wait of a cell that has been asked to stop. */
export function wakeIfAsked(): void {
  if (Atomics.load(GATE, 0) === ASKED) process.emit("SIGINT", "SIGINT");
}

/** A wish to stop is not meant for work that starts after it. */
export const forgetAsking = (): void => void Atomics.store(GATE, 0, FREE);

function gated<T>(work: () => T): T {
  if (Atomics.compareExchange(GATE, 0, FREE, WATCHED) === ASKED) throw new Interrupted();
  try {
    return work();
  } finally {
    if (Atomics.compareExchange(GATE, 0, WATCHED, FREE) === SIGNALLED) {
      Atomics.wait(GATE, 0, SIGNALLED, SIGNAL_MILLISECONDS);
    }
  }
}

/**
 * Calls `work` so that SIGINT stops it, even in an endless loop. One Ctrl-C may arrive twice, from the terminal and
 * again from npm, and a signal just after a watched call ends is fatal. So an outer watched call waits for the echo.
 */
export function interruptibly<T>(work: () => T): T {
  return watched(() => {
    try {
      return watched(() => gated(work));
    } catch (error) {
      if (error instanceof Interrupted) {
        forgetAsking();
        Atomics.wait(GATE, 0, FREE, ECHO_MILLISECONDS);
      }
      throw error;
    }
  });
}

/** Node watches for SIGINT only while it runs a script, so `work` is called from one. */
function watched<T>(work: () => T): T {
  Reflect.set(globalThis, Symbol.for(SLOT), work);
  try {
    return callSlot.runInThisContext({ breakOnSigint: true, displayErrors: false });
  } catch (error) {
    throw (error as NodeJS.ErrnoException)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Interrupted() : error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}

/** Runs a cell to its end. SIGINT stops it in any step and in any wait, and the cell cannot catch that. */
export async function drive(steps: CellSteps): Promise<[unknown] | undefined> {
  let step = interruptibly(() => steps.next());
  while (!step.done) {
    const outcome = await settle(step.value);
    step = interruptibly(() => ("value" in outcome ? steps.next(outcome.value) : steps.throw(outcome.reason)));
  }
  return step.value;
}

function settle(awaited: unknown): Promise<{ value: unknown } | { reason: unknown }> {
  return new Promise((resolve, reject) => {
    const finish = (then: () => void): void => {
      process.off("SIGINT", onInterrupt).off("beforeExit", onIdle);
      then();
    };
    const onInterrupt = (): void => finish(() => reject(new Interrupted()));
    const onIdle = (): void => finish(() => reject(new Error("The awaited promise can never settle.")));
    process.on("SIGINT", onInterrupt).on("beforeExit", onIdle);
    // Going through the event loop lets a signal in, even in a loop that awaits only settled promises.
    Promise.resolve(awaited).then(
      (value) => setImmediate(finish, () => resolve({ value })),
      (reason) => setImmediate(finish, () => resolve({ reason })),
    );
  });
}
