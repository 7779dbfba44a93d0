import { plural } from "../base/print.ts";

/** After this many warnings the rest are only counted. */
const MOST_WARNINGS = 100;

/** Text from a file could otherwise steer the terminal on which a message is shown. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");

/** What a reader or a writer had to leave out or change. */
export class Warnings {
  readonly #notes: string[] = [];
  readonly #skipped = new Map<string, number>();
  #noteCount = 0;

  /** `where` is a line, an entity or a shape, or empty for the file as a whole. */
  warn(where: string, note: string): void {
    if (this.#noteCount++ < MOST_WARNINGS) this.#notes.push(printable(where ? `${where}: ${note}` : note));
  }

  /** Counts something that is left out, such as "TEXT". */
  skip(what: string, count = 1): void {
    this.#skipped.set(what, (this.#skipped.get(what) ?? 0) + count);
  }

  /** The notes in order, then the counts of what was skipped. */
  list(): string[] {
    const unlisted = this.#noteCount - this.#notes.length;
    const skipped = [...this.#skipped].map(([what, count]) => printable(`skipped ${count} × ${what}`));
    return [...this.#notes, ...(unlisted > 0 ? [`and ${plural(unlisted, "more warning")}`] : []), ...skipped];
  }
}
