// What all controls share. Each checks its arguments, asks its dial what the reader of a page has done to it, and tells
// `listeners.control` how it then stands. Outside a page and Jupyter there is no dial, and so it is its starting value.
import { refuse } from "../../base/arguments.ts";
import { type Control, type Dial, listeners } from "../../base/listeners.ts";
import { describe } from "../../base/print.ts";

/** Checks a label, and returns what messages call the control. `example` is a good list of arguments. */
export function readLabel(call: string, label: unknown, example: string): string {
  if (typeof label !== "string") refuse(`${call}: label`, label, `give a string, as in ${call}(${example})`);
  return `${call} ${describe(label)}`;
}

/** Each kind has dials of its own, so a setting is always of the type that its control gave. */
export const dialOf = <Setting>(kind: Control["kind"], label: string): Dial<Setting> | undefined =>
  listeners.dial?.(kind, label) as Dial<Setting> | undefined;
