// Tells whether a cell has given in its page what it gave when it was built.
import { controlText, type Output } from "../../../runtime/outputs/outputs.ts";
import { explorableIn } from "../output-html.ts";
import { isAsBuilt, type Soundings, soundingsOf } from "./soundings.ts";

/** What a page is told of a cell's outputs. */
export interface Built {
  readonly text: string;
  readonly figures: readonly Soundings[];
  /** The starting value of each control, by its kind, label and place among its like in the cell. */
  readonly starts: Readonly<Record<string, unknown>>;
}

/** A browser may round its sines otherwise. That can change the last of a table's six digits, and all of a residual's. */
const [RELATIVE, RESIDUAL] = [2e-5, 1e-9];
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;

/** The words of an error are left out, since they differ between engines. */
export const textOf = (outputs: readonly Output[]): string =>
  outputs
    .flatMap((output) => {
      if (output.type === "figure") return [];
      if (output.type === "error") return "an error";
      if (output.type === "control") return `${output.control.label} = ${controlText(output.control)}`;
      return output.type === "table"
        ? [output.columns, ...output.rows].map((row) => row.join("  "))
        : output.text.trimEnd();
    })
    .join("\n");

export function builtOf(outputs: readonly Output[] = []): Built {
  const starts: Record<string, unknown> = {};
  for (const output of outputs) {
    if (output.type !== "control") continue;
    const { kind, label, value } = output.control;
    let count = 1;
    while (`${count} ${kind} ${label}` in starts) count++;
    // Each of a set of handles minds its own start.
    starts[`${count} ${kind} ${label}`] = kind === "handles" ? null : value;
  }
  return { text: textOf(outputs), figures: explorableIn(outputs).map(soundingsOf), starts };
}

function isSameText(a: string, b: string): boolean {
  const [these, those] = [a, b].map((text) => text.split(NUMBER));
  const isSame = (part: string, i: number): boolean => {
    if (i % 2 === 0) return part.replace(/\s/g, "") === those[i].replace(/\s/g, "");
    const [x, y] = [Number(part), Number(those[i])];
    // Numbers that show more digits than a table's must agree in more.
    const share =
      part.replace(/e.*|\D/g, "").replace(/^0+/, "").length > 6 || /^-?\d+$/.test(part) ? RESIDUAL : RELATIVE;
    return part === those[i] || Math.abs(x - y) <= Math.max(RESIDUAL, share * Math.abs(x));
  };
  return these.length === those.length && these.every(isSame);
}

export function givesAsBuilt(outputs: readonly Output[], { text, figures }: Built): boolean {
  try {
    const made = explorableIn(outputs);
    const isDrawnAlike = made.length === figures.length && made.every((figure, i) => isAsBuilt(figure, figures[i]));
    return isDrawnAlike && isSameText(text, textOf(outputs));
  } catch {
    // A figure that cannot be drawn here gives its reason when it is shown.
    return false;
  }
}
