// The fixed 80-column records of an IGES file, and the free-format parameters within them.

import { CurveError } from "../../base/error.ts";
import { countStep } from "../../base/listeners.ts";
import { describe } from "../../base/print.ts";
import type { Report } from "../reading/report.ts";

/** One entry of the directory. `id` is its pointer: the number of its first directory line. */
export interface Entity {
  readonly id: number;
  readonly type: number;
  readonly form: number;
  readonly transform: number;
  readonly isDependent: boolean;
  /** The entity use flag: 1 is annotation, 5 a curve in a surface's parameters. */
  readonly use: number;
  readonly isBlanked: boolean;
  /** Whether the entities that it owns keep their own level, colour and blank status. */
  readonly defers: boolean;
  /** A number, or the negated pointer to a definition; so is `color`. */
  readonly level: number;
  readonly color: number;
  readonly label: string;
  readonly firstLine: number;
  readonly lineCount: number;
}

const SECTIONS = "SGDPT";

/** Text as one character for each of its UTF-8 bytes. */
export function toByteString(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => String.fromCharCode(byte)).join(""),
  );
}

/** The reverse of `toByteString`. */
export const fromByteString = (bytes: string): string =>
  new TextDecoder().decode(Uint8Array.from(bytes, (c) => c.charCodeAt(0)));

/** The values of one entity, numbered as the standard does: 0 is the entity's type. A blank one is its default. */
export class Parameters {
  readonly #values: readonly string[];

  constructor(values: readonly string[]) {
    this.#values = values;
  }

  get count(): number {
    return this.#values.length;
  }

  text(index: number): string {
    return this.#values[index] ?? "";
  }

  /** `otherwise` also stands for values that the record leaves out; without it, these must be there. */
  number(index: number, otherwise?: number): number {
    const text = this.#values[index];
    if (text === undefined && otherwise === undefined) {
      throw new CurveError(`it needs at least ${index} parameters and has ${this.count - 1}`);
    }
    if (!text) return otherwise ?? 0;
    const plain = Number(text);
    const value = Number.isNaN(plain) ? Number(text.replace(/d/i, "e").replaceAll(" ", "")) : plain;
    // JavaScript would also take 0x10 and 0b10 for numbers.
    if (Number.isFinite(value) && !(text[0] === "0" && text.charCodeAt(1) > 57 && !/^0[de]/i.test(text))) return value;
    throw new CurveError(`parameter ${index} is ${describe(text)}, which is no number`);
  }

  numbers(from: number, count: number): Float64Array {
    const out = new Float64Array(count);
    for (let i = 0; i < count; i++) out[i] = this.number(from + i);
    return out;
  }

  /** A count of items that take `width` parameters each, from parameter `from` on. */
  countOf(index: number, from = index + 1, width = 1): number {
    const count = this.number(index);
    if (!Number.isInteger(count) || count < 0) throw new CurveError(`the count in parameter ${index} is ${count}`);
    if (count === 0 || from + count * width <= this.count) return count;
    throw new CurveError(
      `the count ${count} in parameter ${index} is larger than its ${this.count - 1} parameters hold`,
    );
  }

  /** The values that follow the count in parameter `index`. */
  list(index: number): number[] {
    return [...this.numbers(index + 1, this.countOf(index))];
  }
}

export class IgesFile {
  readonly entities: Entity[] = [];
  /** The global section, numbered from 1. */
  readonly global: Parameters;
  readonly #text: string;
  readonly #isBytes: boolean;
  /** For each section, where its records start in the text. */
  readonly #records: number[][] = [[], [], [], [], []];
  #comma = ",";
  #end = ";";

  constructor(given: string, report: Report) {
    // Columns and string lengths count bytes. If the text was UTF-8, only its bytes line up.
    const foreign = given.search(/[^\0-\x7f]/);
    const start = Math.max(given.lastIndexOf("\n", foreign), given.lastIndexOf("\r", foreign)) + 1;
    const line = given.slice(start, foreign + 80).split(/[\r\n]/)[0];
    this.#isBytes = foreign >= 0 && !/^.{72}[SGDP][ \d]{6}\d/s.test(line);
    this.#text = this.#isBytes ? toByteString(given) : given;
    this.#findRecords(report);
    const directory = this.#records[2];
    if (directory.length % 2 === 1)
      report.fail(`directory line ${directory.length}`, "the entry lacks its second line");
    for (let i = 0; i < directory.length; i += 2) this.entities.push(this.#entry(i, report));
    this.global = this.#readGlobal(report);
  }

  /** The entity that a pointer names. */
  at(pointer: number): Entity {
    const entity = this.entities[(pointer - 1) / 2];
    if (entity) return entity;
    throw new CurveError(`the pointer ${pointer} names no entity`);
  }

  parameters({ type, firstLine, lineCount }: Entity): Parameters {
    const records = this.#records[3];
    if (!(firstLine >= 1 && firstLine + lineCount - 1 <= records.length)) {
      throw new CurveError(
        `its parameters are said to be at lines ${firstLine}–${firstLine + lineCount - 1} of ${records.length}`,
      );
    }
    const values = this.#split(this.#columns(3, firstLine - 1, Math.max(1, lineCount), 64));
    if (Number(values[0]) === type) return new Parameters(values);
    throw new CurveError(`its parameter pointer ${firstLine} leads to ${describe(values[0])}, not to a ${type}`);
  }

  #findRecords(report: Report): void {
    const text = this.#text;
    // Records may follow each other with no line ends, but for one that an editor put after the last.
    const body = text.trimEnd();
    const newline = ["\n", "\r"].find((mark) => (body.length > 160 ? body : text).includes(mark));
    let reached = 0;
    for (let at = 0, line = 1; at < text.length && reached < 4; line++) {
      countStep("lines", line);
      const next = newline ? text.indexOf(newline, at) : at + 80;
      const end = next < 0 ? text.length : Math.min(next, text.length);
      const section = end - at > 72 ? SECTIONS.indexOf(text[at + 72]) : -1;
      if (section >= reached) {
        this.#records[section].push(at);
        reached = section;
      } else if (/[^\s\0]/.test(text.slice(at, end))) {
        report.fail(`line ${line}`, faultOf(text.slice(at, end), line, end >= text.length - 2));
      }
      at = newline ? end + 1 : end;
    }
    const lines = this.#records.reduce((sum, records) => sum + records.length, 0);
    if (reached < 4) report.fail(`line ${lines}`, "the file is cut short: it ends before its terminate line");
    // A line lost from the middle would shift every pointer after it.
    for (const section of [2, 3]) {
      const misplaced = this.#records[section].findIndex((at, i) => Number(text.slice(at + 73, at + 80)) !== i + 1);
      if (misplaced >= 0) report.fail(`line ${SECTIONS[section]}${misplaced + 1}`, "it is missing or out of sequence");
    }
  }

  #columns(section: number, first: number, count: number, width: number): string {
    const starts = this.#records[section].slice(first, first + count);
    return starts.map((at) => this.#text.slice(at, at + width)).join("");
  }

  #entry(index: number, report: Report): Entity {
    const text = (field: number): string => {
      const at = this.#records[2][index + (field > 10 ? 1 : 0)] + 8 * ((field - 1) % 10);
      return this.#text.slice(at, at + 8);
    };
    const integer = (field: number): number => {
      const value = Number(field === 9 ? text(9).replaceAll(" ", "0") : text(field));
      if (Number.isInteger(value)) return value;
      return report.fail(
        `directory line ${index + 1}`,
        `field ${field} is ${describe(text(field))}, which is no whole number`,
      );
    };
    const status = integer(9);
    return {
      id: index + 1,
      type: integer(1),
      form: integer(15),
      transform: integer(7),
      isDependent: Math.floor(status / 1e4) % 2 === 1,
      use: Math.floor(status / 100) % 100,
      isBlanked: Math.floor(status / 1e6) === 1,
      defers: status % 100 !== 0,
      level: Number(text(5)),
      color: Number(text(13)),
      label: this.#decoded(text(18).trim()),
      firstLine: integer(2),
      lineCount: integer(14),
    };
  }

  /** The first two values name the delimiters, each in terms of the first. */
  #readGlobal(report: Report): Parameters {
    const text = this.#columns(1, 0, this.#records[1].length, 72);
    const [opening, comma = ","] = /^ *(?:1H(.))? */.exec(text) as RegExpExecArray;
    this.#comma = comma;
    this.#end = /^ *1H(.)/.exec(text.slice(opening.length + 1))?.[1] ?? ";";
    if (text[opening.length] !== comma) report.fail("the global section", "it does not begin with its two delimiters");
    try {
      return new Parameters(["", ...this.#split(text)]);
    } catch (error) {
      return report.fail("the global section", (error as Error).message);
    }
  }

  #split(text: string): string[] {
    const values: string[] = [];
    const [comma, end] = [this.#comma.charCodeAt(0), this.#end.charCodeAt(0)];
    let string: string | undefined;
    for (let at = 0, start = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === comma || code === end) {
        values.push(string ?? text.slice(start, at).trim());
        if (code === end) return values;
        string = undefined;
        start = at + 1;
      } else if (code === 72 && string === undefined && /^ *\d+$/.test(text.slice(start, at))) {
        // A Hollerith string, nH…, may hold delimiters.
        const length = Number(text.slice(start, at));
        string = this.#decoded(text.slice(at + 1, at + 1 + length));
        at += length;
      }
    }
    throw new CurveError(`the parameters do not end in ${describe(this.#end)}`);
  }

  #decoded(text: string): string {
    return this.#isBytes ? fromByteString(text) : text;
  }
}

function faultOf(record: string, line: number, isLast: boolean): string {
  if (line === 1 && "BC".includes(record[72] ?? "S"))
    return "binary and compressed IGES are not read; export it as fixed ASCII";
  if (record.length <= 72 && isLast && line > 1) return "the file is cut short in the middle of a line";
  if (SECTIONS.includes(record[72] ?? "?")) return `section ${record[72]} is out of order`;
  return `column 73 names no section (S, G, D, P or T)${line === 1 ? ", so this is not an IGES file" : ""}`;
}
