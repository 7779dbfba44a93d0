import type { FreeNames } from "../compile/free-names.ts";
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
  /** The user's functions that read the last value when they are called, with the names by which they do. */
  readonly #readers = new Map<string, readonly string[]>();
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
    const free = await freeNamesIfAny(source, [...aliases, ...this.#readers.keys()]);
    const aliasesIn = (names: Iterable<string> = []): string[] => {
      const reached = [...names].flatMap((name) => this.#readers.get(name) ?? name);
      return aliases.filter((alias) => reached.includes(alias));
    };
    for (const alias of aliasesIn(free?.reads)) this.#lastValue?.keptAs.add(alias);
    for (const [name, reads] of free?.functions ?? []) {
      const read = aliasesIn(reads);
      if (read.length > 0) this.#readers.set(name, read);
      else this.#readers.delete(name);
    }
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
    const names = [receiver, ...aliases, ...this.#readers.keys()];
    // Any value will do for a receiver, since only the names in the lines are in question.
    const free = await freeNamesIfAny(`[]${lines}`, names);
    const isAlone =
      (await endingOf(receiver + lines))?.start === 0 &&
      !names.some((name) => free?.reads.has(name) || free?.writes.has(name));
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

/** Scope analysis takes time to load, so it is done only for an entry in which one of `names` is written. */
async function freeNamesIfAny(source: string, names: readonly string[]): Promise<FreeNames | undefined> {
  if (!names.some((name) => source.includes(name))) return undefined;
  const written = await namesIn(source);
  if (!names.some((name) => written.has(name))) return undefined;
  return (await import("../compile/free-names.ts")).freeNames(source);
}

function keepValue({ source, ending: { start, end, variable }, keptAs }: Cell): string {
  if (keptAs.size === 0) return source;
  const [first, ...others] = keptAs;
  const rest = others.map((name) => `, ${name} = ${first}`).join("");
  const after = source.slice(end).replace(/^[\s;]*;/, "");
  if (variable) return `${source.slice(0, end)};${after}\nvar ${first} = ${variable}${rest};`;
  return `${source.slice(0, start)}var ${first} = ${source.slice(start, end)}${rest};${after}\n${first};`;
}
