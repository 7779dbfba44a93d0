// The signals that end a watch. Windows raises SIGHUP when a console closes, but throws if asked to send one.
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";

/** A shell gives a process that a signal ended this exit code plus the signal's number. */
const SIGNALLED = 128;

/** Has `tidy` called at such a signal, and then ends as the signal would have ended the process. */
export function onQuit(tidy: (signal: NodeJS.Signals) => void | Promise<void>): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, async () => {
      await tidy(signal);
      try {
        process.kill(process.pid, signal);
      } catch {
        process.exit(SIGNALLED + constants.signals[signal]);
      }
    });
  }
}

/** Sends the signal, or SIGTERM where it cannot be sent. */
export function passOn(signal: NodeJS.Signals, child: ChildProcess): void {
  try {
    child.kill(signal);
  } catch {
    child.kill();
  }
}
