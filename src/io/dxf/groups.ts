// A DXF file is pairs of lines, a group code and its value. Code 0 starts an entry, and entries make up sections.

import { CurveError } from "../../base/error.ts";
import { countStep } from "../../base/listeners.ts";
import { describe } from "../../base/print.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Report } from "../reading/report.ts";

export const BINARY_MARK = "AutoCAD Binary DXF";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const quoted = (text: string): string => describe(text.slice(0, 40));

/** The groups from one code 0 to the next. */
export class Entry {
  readonly type: string;
  readonly line: number;
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The VERTEX entries of a POLYLINE. */
  readonly vertices: Entry[] = [];

  constructor(type: string, line: number) {
    this.type = type;
    this.line = line;
  }

  get where(): string {
    return `${this.type} at line ${this.line}`;
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  text(code: number): string {
    return this.values[this.codes.indexOf(code)]?.trim() ?? "";
  }

  numberAt(index: number): number {
    const text = this.values[index].trim();
    // Some programs write numbers in the style of their locale; a value is alone on its line, so this is unambiguous.
    const plain = text.replace(",", ".");
    if (DECIMAL.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
    throw new CurveError(`group ${this.codes[index]} holds ${quoted(text)}, which is no finite number`);
  }

  /** Without a `fallback`, the group has to be there. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (fallback === undefined) throw new CurveError(`group ${code} is missing`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((own, index) => (own === code ? this.numberAt(index) : []));
  }

  /** The point with its x in group `code`. Old files give z as an elevation in group 38. */
  point(code: number, fallback?: Vec3): Vec3 {
    return [
      this.number(code, fallback?.[0]),
      this.number(code + 10, fallback?.[1]),
      this.number(code + 20, fallback?.[2] ?? this.number(38, 0)),
    ];
  }

  /** A list of points. The third number is from group `third`, or 0 where a point has none. */
  points(code: number, third = code + 20): Vec3[] {
    const points: [number, number, number][] = [];
    this.codes.forEach((own, index) => {
      const last = points.at(-1);
      if (own === code) points.push([this.numberAt(index), Number.NaN, 0]);
      else if (own === third && last) last[2] = this.numberAt(index);
      else if (own === code + 10) {
        if (!last || !Number.isNaN(last[1]))
          throw new CurveError(`point ${points.length + 1} has no x (group ${code})`);
        last[1] = this.numberAt(index);
      }
    });
    const bad = points.findIndex((point) => Number.isNaN(point[1]));
    if (bad >= 0) throw new CurveError(`point ${bad + 1} has no y (group ${code + 10})`);
    return points;
  }

  /** Refuses a list that is shorter than group `code` says. */
  checkCount(code: number, found: number, noun: string): void {
    const stated = this.number(code, 0);
    if (stated > found) throw new CurveError(`it should have ${stated} ${noun}, and has ${found}`);
  }
}

/** The entries up to EOF, without comments and applications' own groups. */
function* entriesOf(text: string, report: Report): Generator<Entry> {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  let [at, line] = [0, 0];
  const next = (): string => {
    const found = text.indexOf(lineEnd, at);
    const [from, to] = [at, found < 0 ? text.length : found];
    at = to + 1;
    countStep("lines", ++line);
    return text.slice(from, text[to - 1] === "\r" ? to - 1 : to);
  };
  let entry: Entry | undefined;
  let isPrivate = false;
  while (at < text.length) {
    const head = next().trim();
    if (head === "") continue;
    if (!/^-?\d{1,4}$/.test(head)) report.fail(`line ${line}`, `a group code should be here, not ${quoted(head)}`);
    const [code, value] = [Number(head), next()];
    if (code === 0) {
      if (entry) yield entry;
      // Old programs pad the last line with Ctrl-Z or zeros.
      entry = new Entry(/^\s*EOF\p{Cc}/iu.test(value) ? "EOF" : value.trim().toUpperCase(), line);
      isPrivate = false;
      if (entry.type === "EOF") break;
    } else if (code === 102) isPrivate = value.trim().startsWith("{");
    else if (entry && !isPrivate && code !== 999) {
      entry.codes.push(code);
      entry.values.push(value);
    }
  }
  if (entry) yield entry;
}

const WANTED = ["HEADER", "TABLES", "BLOCKS", "ENTITIES"];

/** The entries of the sections that matter, by name. The header's variables are groups of its first entry. */
export function sectionsOf(text: string, report: Report): Map<string, Entry[]> {
  if (text.startsWith(BINARY_MARK)) report.fail("", "it is binary DXF; save it as ASCII DXF");
  const sections = new Map<string, Entry[]>();
  let [open, last]: (Entry | undefined)[] = [];
  let list: Entry[] | undefined;
  for (const entry of entriesOf(text, report)) {
    last = entry;
    if (entry.type === "SECTION" || entry.type === "EOF") {
      if (open) report.fail(`line ${entry.line}`, `the ${open.text(2)} section from line ${open.line} has no ENDSEC`);
      if (entry.type === "EOF") break;
      const name = entry.text(2).toUpperCase();
      open = entry;
      list = WANTED.includes(name) ? (sections.get(name) ?? []) : undefined;
      if (list) sections.set(name, list);
      if (name === "HEADER") list?.push(entry);
    } else if (entry.type === "ENDSEC") [open, list] = [undefined, undefined];
    else if (!open) report.fail(`line ${entry.line}`, `${quoted(entry.type)} is outside every SECTION`);
    else if (entry.type === "VERTEX" && list?.at(-1)?.type === "POLYLINE") list.at(-1)?.vertices.push(entry);
    else list?.push(entry);
  }
  if (open) report.fail(`line ${last?.line}`, `it is cut short, within the ${open.text(2)} section`);
  const isEnded = last?.type === "EOF";
  if (!sections.has("ENTITIES"))
    report.fail("", `it has no ENTITIES section${isEnded ? "" : ", and may be cut short"}`);
  if (!isEnded) report.warn("", "the file has no EOF mark, and may be cut short");
  return sections;
}
