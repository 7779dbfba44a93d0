// Lays entities out as the 80-column records of an IGES file.
import { fromByteString, toByteString } from "./sections.ts";
import { unitFields } from "./units.ts";

/** An entity to write. Its values are already text: see `real`. */
export interface Entry {
  readonly type: number;
  readonly form?: number;
  readonly values: readonly (string | number)[];
  readonly transform?: number | undefined;
  readonly isDependent?: boolean;
  readonly isAnnotation?: boolean;
  readonly isDefinition?: boolean;
  /** Whether its members keep their own level, colour and blank status. */
  readonly defers?: boolean;
}

/** What the directory says of an entity beside its geometry. */
export interface Fields {
  readonly isBlanked?: boolean | undefined;
  readonly level?: number | undefined;
  readonly color?: number | undefined;
  readonly label?: string | undefined;
}

/** The shortest text that reads back as the same number, with the point that marks a real. */
export function real(value: number): string {
  const [digits, exponent] = String(value).split("e");
  return `${digits}${digits.includes(".") ? "" : "."}${exponent ? `E${exponent}` : ""}`;
}

/** A string. One that is not ASCII is cut to fit a line, since a line may not end inside a character. */
export function hollerith(text: string): string {
  const characters = [...text.replace(/\p{Cc}/gu, " ")].map(toByteString);
  while (characters.some((bytes) => bytes.length > 1) && characters.join("").length > 56) characters.pop();
  return `${characters.join("").length}H${characters.join("")}`;
}

const flag = (isSet: boolean | undefined): string => (isSet ? "01" : "00");

const field = (value: string | number, width = 8): string => String(value).padStart(width);

/** Values with their delimiters, in lines of `width` columns. Only a long string is split. */
function wrapped(values: readonly (string | number)[], width: number): string[] {
  const lines: string[] = [];
  let line = "";
  values.forEach((value, i) => {
    const item = `${value}${i < values.length - 1 ? "," : ";"}`;
    if (line && line.length + item.length > width) {
      lines.push(line.padEnd(width));
      line = "";
    }
    for (line += item; line.length > width; line = line.slice(width)) lines.push(line.slice(0, width));
  });
  return [...lines, line.padEnd(width)];
}

export class Records {
  readonly #directory: string[] = [];
  readonly #parameters: string[] = [];

  /** Adds an entity and returns its pointer. A label that the directory cannot hold becomes a name property. */
  add(entry: Entry, { isBlanked, level = 0, color = 0, label = "" }: Fields = {}): number {
    const { type, form = 0, values, transform = 0 } = entry;
    const fits = /^([!-~]([ -~]{0,6}[!-~])?)?$/.test(label);
    const name = fits
      ? []
      : [0, 1, this.add({ type: 406, form: 15, values: [1, hollerith(label)], isDependent: true })];
    const pointer = this.#directory.length + 1;
    const lines = wrapped([type, ...values, ...name], 64);
    const use = entry.isDefinition ? "02" : flag(entry.isAnnotation);
    const status = flag(isBlanked) + flag(entry.isDependent) + use + flag(entry.defers);
    const font = form === 20 || form === 21 ? 4 : 1;
    this.#directory.push(
      [type, this.#parameters.length + 1, 0, font, level, 0, transform, 0, status]
        .map((value) => field(value))
        .join(""),
      [type, 0, color, lines.length, form, "", "", fits ? label : "", 0].map((value) => field(value)).join(""),
    );
    for (const line of lines) this.#parameters.push(line + field(pointer));
    return pointer;
  }

  text(units: string | undefined, resolution: number, farthest: number): string {
    const [code, name] = unitFields(units);
    const now = hollerith(new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "."));
    const [product, program] = [hollerith("curves"), hollerith("Curvesmith")];
    const precision = [32, 38, 6, 308, 15];
    const scale = [real(1), code, hollerith(name), 1, real(resolution), now, real(resolution), real(farthest)];
    const global = [
      "1H,",
      "1H;",
      product,
      hollerith("curves.igs"),
      program,
      program,
      ...precision,
      product,
      ...scale,
      "",
      "",
      11,
      0,
      now,
    ];
    const sections = {
      S: ["Curves written by Curvesmith"],
      G: wrapped(global, 72),
      D: this.#directory,
      P: this.#parameters,
    };
    const counts = Object.entries(sections).map(([letter, lines]) => letter + field(lines.length, 7));
    const text = Object.entries({ ...sections, T: [counts.join("")] })
      .flatMap(([letter, lines]) => lines.map((line, i) => `${line.padEnd(72)}${letter}${field(i + 1, 7)}\n`))
      .join("");
    return text.replace(/[\x80-\xff]+/g, fromByteString);
  }
}
