import { once } from "node:events";
import { createInterface } from "node:readline";
import { formatFailure } from "../../runtime/display.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { shownText } from "../../runtime/shown.ts";
import { createCommands } from "./commands.ts";
import { Figures } from "./figures.ts";
import { Session } from "./session.ts";

const EXIT_INTERRUPTED = 130;

/** Evaluates `code` as if it were typed, printing each result. */
export async function runCode(code: string): Promise<void> {
  const figures = new Figures();
  const session = createSession("-e", figures, () => {});
  await session.feed(code);
  await end(session, figures);
}

/** Evaluates standard input as it arrives, printing each result. */
export async function runPipe(): Promise<void> {
  const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const onLine = (line: string): void => void session.feed(line);
  const figures = new Figures();
  const session = createSession("stdin", figures, () => {
    lines.off("line", onLine).close();
    process.stdin.destroy();
  });
  await once(lines.on("line", onLine), "close");
  await end(session, figures);
}

async function end(session: Session, figures: Figures): Promise<void> {
  await session.end();
  // Timers may still show figures, so the viewer stays until nothing else is left to do.
  process.once("beforeExit", () => void figures.close());
}

/** After an error the session carries on, and the process exits with 1. Strings print bare, ready to redirect. */
function createSession(name: string, figures: Figures, stopReading: () => void): Session {
  const failure = (failed: Failure): void => {
    console.error(formatFailure(failed));
    if (failed.error instanceof Interrupted) process.exit(EXIT_INTERRUPTED);
    process.exitCode = 1;
  };
  const value = (result: unknown, source: string): void => {
    process.stdout.write(`${figures.present(result, source) ?? shownText(result)}\n`);
  };
  return new Session(name, { value, failure }, createCommands(figures, stopReading));
}
