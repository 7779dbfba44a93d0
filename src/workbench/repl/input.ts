import type { Failure, Origin } from "../../runtime/evaluator/evaluator.ts";
import { MEMBER_LINE } from "../../runtime/kernel/kernel.ts";

/** A line that carries on the one before it, though that one was complete, as a `MEMBER_LINE` does. */
const CONTINUATION = /^\s*((else|catch|finally)\b|[?:*]|&&|\|\|)|^\s+[-+/] /;
const NO_CODE = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/;

/** Lines from one source, gathered into entries. */
export class Input {
  /** The number of the last line that was taken up. */
  lineNumber = 0;
  /** Why the entry so far does not parse, while more lines may complete it. */
  unfinished: Failure | undefined;
  readonly #name: string;
  readonly #isCommand: (line: string) => boolean;
  #waiting: string[] = [];
  #entry: string[] = [];

  constructor(name: string, isCommand: (line: string) => boolean) {
    this.#name = name;
    this.#isCommand = isCommand;
  }

  get next(): string | undefined {
    return this.#waiting[0];
  }

  get entry(): string {
    return this.#entry.join("\n");
  }

  get origin(): Origin {
    return { file: this.#name, line: this.lineNumber - this.#entry.length + 1 };
  }

  push(text: string): void {
    for (const line of text.split(/\r?\n/)) this.#waiting.push(line);
  }

  skipLine(): void {
    this.#waiting.shift();
    this.lineNumber++;
  }

  /** Adds a line to the entry, and those after it that surely belong with it: the rest of a chain, or a table's rows. */
  takeLines(): void {
    const lines = this.#waiting;
    let count = 1;
    for (let next = 1; next < lines.length; next++) {
      const [last, line] = [lines[count - 1], lines[next]];
      if (this.#isCommand(line)) break;
      if (NO_CODE.test(line)) continue;
      const carriesOn = MEMBER_LINE.test(line) ? !/;\s*(\/\/.*)?$/.test(last) : CONTINUATION.test(line);
      if (NO_CODE.test(last) || !(carriesOn || /^[^/]*,\s*$/.test(last))) break;
      count = next + 1;
    }
    this.#entry = this.#entry.concat(lines.splice(0, count));
    this.lineNumber += count;
  }

  /** Takes back an entry that needs more lines. */
  resume(entry: string, reason: Failure): void {
    this.#entry = entry.split("\n");
    this.unfinished = reason;
  }

  endEntry(): void {
    this.#entry = [];
    this.unfinished = undefined;
  }

  /** Drops the entry and the lines that wait. */
  discard(): void {
    this.#waiting = [];
    this.endEntry();
  }
}
