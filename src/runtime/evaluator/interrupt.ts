import { createRequire } from "node:module";
import { Script } from "node:vm";
import type { CellSteps } from "../compile/compile.ts";
import { gated, reopen, setWaiting } from "./gate.ts";
import { Interrupted } from "./interrupted.ts";

const SLOT = "curvesmith.step";
const callSlot = new Script(`globalThis[Symbol.for("${SLOT}")]()`, { filename: "node:step" });
/** How long to wait for npm to repeat a SIGINT. */
const ECHO_MILLISECONDS = 150;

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
        reopen();
        forgetHalfLoaded();
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ECHO_MILLISECONDS);
      }
      throw error;
    }
  });
}

/** Node keeps a package that was stopped as it loaded. Those that it had loaded by then may refer to it, and go too. */
function forgetHalfLoaded(): void {
  const { cache } = createRequire(import.meta.url);
  const files = Object.keys(cache).filter((file) => file.includes("node_modules") && !file.endsWith(".node"));
  const first = files.findIndex((file) => !cache[file]?.loaded);
  if (first >= 0) for (const file of files.slice(first)) delete cache[file];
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
    let isWaiting = true;
    setWaiting(true);
    const finish = (then: () => void): void => {
      process.off("SIGINT", onInterrupt).off("beforeExit", onIdle);
      if (isWaiting) setWaiting(false);
      isWaiting = false;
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
