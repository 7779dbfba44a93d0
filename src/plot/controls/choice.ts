import { readBoolean, readOptions, refuse } from "../../base/arguments.ts";
import { listeners } from "../../base/listeners.ts";
import { describe } from "../../base/print.ts";
import { dialOf, readLabel } from "./control.ts";

/**
 * Where a `choice` starts.
 * @example
 * choice("degree", [2, 3, 5], { value: 3 });
 */
export interface ChoiceOptions<Option = unknown> {
  /** One of the options; the first unless given. */
  readonly value?: Option;
}

/** What a menu calls each option. Those that would read alike are numbered. */
function namesOf(options: readonly unknown[]): string[] {
  const names = new Set<string>();
  for (const option of options) {
    const name =
      typeof option === "string" ? option : (typeof option === "function" && option.name) || describe(option);
    let unique = name;
    for (let count = 2; names.has(unique); count++) unique = `${name} (${count})`;
    names.add(unique);
  }
  return [...names];
}

/**
 * One of some options, picked from a menu in a notebook's page or in Jupyter. Elsewhere it is its `value`.
 * @example
 * const parameterization = choice("spacing", ["chord", "centripetal", "uniform"]);
 * interp([[0, 0], [1, 2], [5, 2], [6, 0]], { parameterization }).fit(0).length();
 */
export function choice<const Option>(
  label: string,
  options: readonly Option[],
  start?: ChoiceOptions<NoInfer<Option>>,
): Option {
  const name = readLabel("choice", label, '"degree", [2, 3]');
  if (!Array.isArray(options) || options.length === 0) {
    refuse(`${name}: options`, options, 'give an array of at least one, such as ["chord", "uniform"]');
  }
  if (start !== undefined && options.includes(start)) {
    refuse(`${name}: the third argument`, start, `give { value: ${describe(start)} }`);
  }
  const { value = options[0] } = readOptions(start, name, ["value"]);
  const [names, dial] = [namesOf(options), dialOf<string>("choice", label)];
  const first = options.indexOf(value);
  // In a page another control may take an option away, and the first then stands in.
  if (first < 0 && !dial) refuse(`${name}: value`, value, `give one of ${describe(options)}`);
  const picked = dial?.setting === undefined ? -1 : names.indexOf(dial.setting);
  const index = picked < 0 ? Math.max(first, 0) : picked;
  listeners.control?.({ kind: "choice", label, names, value: names[index], dial });
  return options[index];
}

/**
 * A boolean that can be switched in a notebook's page or in Jupyter. Elsewhere it is its `value`.
 * @example
 * plot(ellipse([0, 0], 3, 1), { comb: toggle("comb", true) });
 */
export function toggle(label: string, value: boolean = false): boolean {
  readBoolean(value, `${readLabel("toggle", label, '"comb", true')}: value`);
  const dial = dialOf<boolean>("toggle", label);
  const chosen = dial?.setting ?? value;
  listeners.control?.({ kind: "toggle", label, value: chosen, dial });
  return chosen;
}
