import { type Ending, endingOf, namesIn } from "../compile/statement.ts";

interface Cell {
  source: string;
  ending: Ending;
  /** The names, such as `_`, by which later cells use this one's value. */
  readonly keptAs: Set<string>;
}

/** The names that stand for the last value. The second serves where the user has taken the first. */
export const LAST_VALUE = ["_", "$_"] as const;

/** The entries that worked, kept so that they do the same again as a notebook. */
export class Transcript {
  readonly #cells: Cell[] = [];
  #comments = "";
  #lastValue: Cell | undefined;
  /** The cell that a `.method()` line carries on from. */
  #subject: Cell | undefined;

  /** Whether there is something for a `.method()` line to carry on from. */
  get hasSubject(): boolean {
    return this.#subject !== undefined;
  }

  /** The variable that holds it, if one does. */
  get variable(): string | undefined {
    return this.#subject?.ending.variable;
  }

  /** Adds an entry. `hasValue` says that its value is now the last value, which the names in `aliases` stand for. */
  async add(source: string, hasValue: boolean, aliases: readonly string[]): Promise<void> {
    const ending = await endingOf(this.#comments + source);
    if (!ending) {
      if (source.trim() && !/^\s*\/\/ ?%%/.test(source)) this.#comments += `${source}\n`;
      return;
    }
    const cell = { source: this.#comments + source, ending, keptAs: new Set<string>() };
    this.#comments = "";
    for (const alias of await usedIn(source, aliases)) this.#lastValue?.keptAs.add(alias);
    this.#cells.push(cell);
    if (hasValue) this.#lastValue = cell;
    this.#subject = hasValue || ending.variable ? cell : undefined;
  }

  /** Notes an entry that failed, so that lines meant to follow it do not change an earlier one. */
  interrupt(): void {
    this.#subject = undefined;
  }

  /**
   * Adds `.method()` lines that were applied to `receiver`, as part of the entry before them if they can be.
   * `assigned` is the variable that took their value.
   */
  async carryOn(
    receiver: string,
    lines: string,
    hasValue: boolean,
    aliases: readonly string[],
    assigned?: string,
  ): Promise<void> {
    const cell = this.#subject;
    const isAlone =
      (await endingOf(receiver + lines))?.start === 0 && (await usedIn(lines, [receiver, ...aliases])).length === 0;
    if (!cell || !hasValue || cell !== this.#cells.at(-1) || !isAlone || assigned !== this.variable) {
      await this.add(`${assigned ? `${assigned} = ` : ""}${receiver}${lines.trimStart()}`, hasValue, aliases);
      if (!hasValue) this.#subject = cell;
      return;
    }
    const { source, ending } = cell;
    const expression = source.slice(ending.start, ending.end);
    const head = source.slice(0, ending.start) + (ending.isChain ? expression : `(${expression})`);
    const between = source.slice(ending.end).replace(/^[\s;]*;/, "");
    cell.source = `${head}${between}\n${this.#comments}  ${lines.trimStart()}`;
    cell.ending = (await endingOf(cell.source)) ?? ending;
    this.#comments = "";
    this.#lastValue = cell;
  }

  /** The entries, as cells that need no `_` from the REPL. */
  get sources(): string[] {
    return this.#cells.map(keepValue);
  }
}

async function usedIn(source: string, names: readonly string[]): Promise<string[]> {
  if (!names.some((name) => source.includes(name))) return [];
  const used = await namesIn(source);
  return names.filter((name) => used.has(name));
}

function keepValue({ source, ending: { start, end, variable }, keptAs }: Cell): string {
  if (keptAs.size === 0) return source;
  const [first, ...others] = keptAs;
  const rest = others.map((name) => `, ${name} = ${first}`).join("");
  const after = source.slice(end).replace(/^[\s;]*;/, "");
  if (variable) return `${source.slice(0, end)};${after}\nvar ${first} = ${variable}${rest};`;
  return `${source.slice(0, start)}var ${first} = ${source.slice(start, end)}${rest};${after}\n${first};`;
}
