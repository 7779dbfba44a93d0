// Character references, and the entities that a DOCTYPE declares. Nothing outside the text is ever read.
import { LIMITS } from "../../base/limits.ts";

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
const REFERENCE = /&([^\s&;<]{1,200});/g;
const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)')/y;

/** Nested entities can grow exponentially, so they may add this many characters, and ten for each in the file. */
const ALLOWANCE = 2 ** 20;

export class Entities {
  readonly #values = new Map<string, string>();
  readonly #fail: (cause: string) => never;
  #room: number;

  constructor(fileLength: number, fail: (cause: string) => never) {
    this.#room = Math.min(ALLOWANCE + 10 * fileLength, LIMITS.fileBytes / 2);
    this.#fail = fail;
  }

  /** Notes the declarations of the DOCTYPE that starts at `from`, and returns where it ends. */
  readDoctype(text: string, from: number): number {
    const marks = /<!--|["'<>]/g;
    marks.lastIndex = from;
    let depth = 0;
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      if (mark[0] === ">") {
        if (--depth === 0) return marks.lastIndex;
      } else if (mark[0] === "<") {
        depth++;
        DECLARATION.lastIndex = mark.index;
        const found = DECLARATION.exec(text);
        if (found && !this.#values.has(found[1])) this.#values.set(found[1], found[2] ?? found[3]);
      } else {
        const end = text.indexOf(mark[0] === "<!--" ? "-->" : mark[0], marks.lastIndex);
        if (end < 0) break;
        marks.lastIndex = end + (mark[0] === "<!--" ? 3 : 1);
      }
    }
    return this.#fail("the DOCTYPE has no end; the file may be cut short");
  }

  /** The text with its references replaced. Unknown and external ones go to `onUnread`, as do ones that hold markup. */
  expand(text: string, onUnread: (name: string) => void, depth = 0): string {
    if (!text.includes("&")) return text;
    if (depth > LIMITS.nesting) this.#fail(`entities refer to themselves, or are nested over ${LIMITS.nesting} deep`);
    return text.replace(REFERENCE, (whole, name: string) => {
      if (name[0] === "#") {
        const code = Number(name[1] === "x" ? `0${name.slice(1)}` : name.slice(1));
        return Number.isInteger(code) && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
      }
      const value = this.#values.get(name);
      if (value === undefined || value.includes("<")) {
        if (!PREDEFINED.has(name)) onUnread(name);
        return PREDEFINED.get(name) ?? whole;
      }
      this.#room -= value.length + 1;
      if (this.#room < 0) this.#fail(`the entity ${whole} expands to far more text than the file holds`);
      return this.expand(value, onUnread, depth + 1);
    });
  }
}
