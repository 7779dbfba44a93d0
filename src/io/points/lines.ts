import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { countStep } from "../../base/listeners.ts";

/** Spreadsheet errors such as #N/A, and the ##### of a narrow column, are bad cells and not comments. */
const COMMENT = /^"?(?:#(?!N\/?[AV]\b|[A-Z/0¡]{3,8}[!?]|#{3,40}[,;\s"]{1,40}[-.]?\d[-\d.,;\s"]*$)|[!%]|\/\/)/;
const BLANK = /^[\s,;|"]*$/;
/** How many rows are looked at to tell a table's layout: enough to outvote its titles, at a cost that does not grow. */
const SAMPLE = 300;

/** The place of the separator before the next quoted cell that holds a line break, or -1. */
function findBrokenCell(text: string, from: number): number {
  const pattern =
    /[,;\t]"[^"\r\n,;\t](?:[^"\r\n]|""){0,1000}[\r\n](?:[^"]|""){0,1000}(?<![,;\t\r\n])"(?=[,;\t\r\n]|$)/g;
  pattern.lastIndex = from;
  return text.includes('"', from) ? (pattern.exec(text)?.index ?? -1) : -1;
}

/** The lines of a text that hold something, found once and cut out on demand. Rows are those that are not comments. */
export class Lines {
  readonly comments: { readonly number: number; readonly text: string }[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly numbers: number[] = [];
  readonly file: string;
  readonly text: string;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    const lineEnd = /\r\r\n|\r\n?|[\n\u0085\u2028\u2029]/g;
    let broken = findBrokenCell(text, 0);
    for (let start = 0, number = 1; start < text.length; number++) {
      let next = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
      countStep("lines", number);
      const first = number;
      while (broken >= 0 && broken < next) {
        let close = text.indexOf('"', broken + 2);
        while (text[close + 1] === '"') close = text.indexOf('"', close + 2);
        for (; next <= close; number++) next = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
        broken = findBrokenCell(text, close + 1);
      }
      this.add(start, next, first);
      start = next;
    }
  }

  private add(start: number, end: number, number: number): void {
    const first = this.text.charCodeAt(start);
    // Nearly every line starts with a digit or a minus.
    if (first !== 45 && (first < 48 || first > 57)) {
      const text = this.text.slice(start, end).trim();
      if (BLANK.test(text)) return;
      if (COMMENT.test(text)) {
        if (this.comments.length < 100 * SAMPLE) this.comments.push({ number, text });
        return;
      }
    }
    // Leave room for titles; the exact limit is applied to the points.
    if (this.count > LIMITS.points + SAMPLE) throw tooMany(this.file);
    this.starts.push(start);
    this.ends.push(end);
    this.numbers.push(number);
  }

  get count(): number {
    return this.starts.length;
  }

  /** A row's text, with its line end. */
  row(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** Where a row starts in the text. */
  start(index: number): number {
    return this.starts[index];
  }

  /** A row's line number in the file, from 1. */
  number(index: number): number {
    return this.numbers[index];
  }

  /** Up to a few hundred row indices in order, spread evenly from `first` to `last`. */
  sample(first = 0, last = this.count - 1): number[] {
    const length = Math.min(SAMPLE, last - first + 1);
    return Array.from({ length }, (_, i) => first + Math.round((i * (last - first)) / Math.max(1, length - 1)));
  }

  error(index: number, cause: string): CurveError {
    return new CurveError(`${this.file}, line ${this.number(index)}: ${cause}`);
  }
}

export function tooMany(file: string): CurveError {
  return new CurveError(`${file} holds more than the limit of ${LIMITS.points} points; split or thin it`);
}
