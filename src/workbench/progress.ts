// One line on standard error that tells how a long fit or load is going.
import { stripVTControlCharacters } from "node:util";
import { type Context, createContext, runInContext } from "node:vm";
import { listeners, type Progress } from "../base/listeners.ts";
import { clipped } from "../plot/terminal/characters.ts";

/** In milliseconds: work shorter than the first shows nothing, and the line changes no oftener than the second. */
const DELAY = 500;
const INTERVAL = 100;

/** Watching for Ctrl-C starts a thread, so after the first tasks it is done at most once in so many milliseconds. */
const WATCHES = { free: 20, spacing: 100 } as const;

const ERASE = "\r\x1b[K";

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** The line for the outermost task. The work is synchronous, so it is drawn from the work's own steps, not a timer. */
export class ProgressLine implements Progress {
  /** Set while other output has left a line unfinished, which drawing would wipe out. */
  isHeld = false;
  /** Set where Ctrl-C ends the process, which would leave the line behind. */
  watchesSignal = false;
  readonly #write: (text: string) => void;
  readonly #columns: () => number;
  readonly #now: () => number;
  #watches = 0;
  #context: Context | undefined;
  #depth = 0;
  #task = "";
  #start = 0;
  #due = Infinity;
  #isShown = false;
  #reset: NodeJS.Immediate | undefined;

  constructor(write: (text: string) => void, columns: () => number, now = (): number => performance.now()) {
    this.#write = write;
    this.#columns = columns;
    this.#now = now;
  }

  run<Result>(task: string, work: () => Result): Result {
    this.begin(task);
    try {
      const mayWatch = this.watchesSignal && this.#depth === 1 && process.listenerCount("SIGINT") === 0;
      return mayWatch && this.#watches < WATCHES.free + this.#start / WATCHES.spacing ? this.#watch(work) : work();
    } finally {
      this.end();
    }
  }

  /** Ctrl-C still ends the process by its signal, but not before the line is erased. */
  #watch<Result>(work: () => Result): Result {
    this.#watches++;
    this.#context ??= createContext();
    this.#context.work = work;
    try {
      // Not `interruptibly`, whose frame marks the end of the user's lines in a stack.
      return runInContext("work()", this.#context, { breakOnSigint: true, displayErrors: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      this.clear();
      process.kill(process.pid, "SIGINT");
      return process.exit(130);
    } finally {
      this.#context.work = undefined;
    }
  }

  begin(task: string): void {
    // Ctrl-C skips `end`, but no task outlives its turn of the event loop.
    this.#reset ??= setImmediate(() => {
      this.#reset = undefined;
      this.#depth = 0;
      this.end();
    });
    if (this.#depth++ > 0) return;
    this.#task = task;
    this.#start = this.#now();
    this.#due = this.#start + DELAY;
  }

  step(things: string, done: number, total?: number): void {
    const now = this.#now();
    if (now < this.#due || this.isHeld) return;
    this.#due = now + INTERVAL;
    const count = total ? `${grouped(done)} of ${grouped(total)}` : grouped(done);
    const state = `: ${count} ${things}, ${((now - this.#start) / 1000).toFixed(1)} s`;
    // A line that wrapped could not be erased, so there is room left for the terminal's echo of ^C.
    const width = this.#columns() - 3;
    this.#isShown = true;
    this.#write(ERASE + clipped(clipped(this.#task, Math.max(8, width - state.length)) + state, width));
  }

  end(): void {
    this.#depth = Math.max(0, this.#depth - 1);
    if (this.#depth > 0) return;
    this.#due = Infinity;
    this.clear();
  }

  clear(): void {
    if (this.#isShown) this.#write(ERASE);
    this.#isShown = false;
  }
}

/** From now on long work shows its progress, if standard error is a terminal. */
export function showProgress({ endsOnInterrupt }: { endsOnInterrupt: boolean }): void {
  const { stdout, stderr, env } = process;
  if (listeners.progress || !stderr.isTTY || env.TERM === "dumb") return;
  const shown = new ProgressLine(stderr.write.bind(stderr), () => stderr.columns || 80);
  shown.watchesSignal = endsOnInterrupt;
  for (const stream of [stdout, stderr]) {
    const { write } = stream;
    stream.write = (...args: unknown[]): boolean => {
      shown.clear();
      const text = stream.isTTY && typeof args[0] === "string" ? stripVTControlCharacters(args[0].slice(-200)) : "";
      if (text) shown.isHeld = !/[\r\n]$/.test(text);
      return Reflect.apply(write, stream, args);
    };
  }
  process.on("exit", () => shown.clear());
  listeners.progress = shown;
}
