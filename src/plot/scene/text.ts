// Numbers and words as a figure sets them.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Smaller numbers are written with a power of ten, which is easier to read than their zeros. */
const LEAST_PLAIN = 1e-3;

const withMinus = (text: string): string => text.replace("-", "−");

/** "2.5×10⁻⁵", or "10⁻⁴" for a power of ten. */
export function scientific(value: number, digits: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = String(Number(exponent)).replace(/./g, (c) => (c === "-" ? "⁻" : SUPERSCRIPTS[Number(c)]));
  return withMinus(`${Number(mantissa)}×10${power}`.replace(/^(-?)1×/, "$1"));
}

/** A whole number as a subscript. */
export const subscript = (index: number): string => String(index).replace(/\d/g, (c) => "₀₁₂₃₄₅₆₇₈₉"[Number(c)]);

/** With exactly that many decimals. */
export function fixed(value: number, decimals: number): string {
  return withMinus(value.toFixed(decimals));
}

/** Rounded to significant digits: plain where that is short, else scientific. */
export function typeset(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= LEAST_PLAIN && size < 10 ** Math.max(5, digits)
    ? withMinus(String(rounded))
    : scientific(value, digits);
}

/** Items in as few lines as hold them. One that fits nowhere gets a line of its own. `index` counts the lines from 0. */
export function inLines<T>(items: readonly T[], fits: (line: readonly T[], index: number) => boolean): T[][] {
  const lines: T[][] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last && fits([...last, item], lines.length - 1)) last.push(item);
    else lines.push([item]);
  }
  return lines;
}

/** A space that is not between a number and its unit. */
const SPACE = /(?<!\d)\s+|\s+(?!\s|(?:1\/)?(?:[µmckn]?m|in|ft|yd|mil?)\b)/;

/** Lines that `measure` finds no wider than `width`, broken at spaces and line ends, and inside a word that is wider. */
export function wrap(text: string, width: number, measure: (text: string) => number): string[] {
  const joined = (parts: readonly string[], glue: string): string[] =>
    inLines(parts, (line) => measure(line.join(glue)) <= width).map((line) => line.join(glue));
  const pieces = (word: string): string[] => (measure(word) <= width ? [word] : joined([...word], ""));
  return text.split("\n").flatMap((paragraph) => joined(paragraph.split(SPACE).filter(Boolean).flatMap(pieces), " "));
}
