// A notebook as its page gets it. Nothing here needs Node.

interface PageCell {
  /** Its place among all the notebook's cells, which names its element. */
  readonly index: number;
  /** The notebook's variables that it may use, also through the functions that it calls. */
  readonly inputs: readonly string[];
}

export interface Program {
  /** The notebook's name, for error messages. */
  readonly file: string;
  readonly cells: readonly PageCell[];
  /** A function expression of the library that returns a `Scope`. */
  readonly code: string;
  /** For each line of `code`, the line of the notebook that it came from, or 0. */
  readonly lines: readonly number[];
  /** The variables that are imports or plain functions, and so hold no state but other variables. */
  readonly stateless: readonly string[];
  /** Whether it is known beforehand that no cell can be passed over. */
  readonly hasState: boolean;
  /** The files that the notebook read, in Base64, by their path from its folder. */
  readonly files: Readonly<Record<string, string>>;
}

/** The notebook's variables, by name. */
export type Variables = Record<string, unknown>;

export interface Scope {
  readonly cells: readonly ((host: unknown) => Generator<unknown, [unknown] | undefined, unknown>)[];
  get(): Variables;
  set(variables: Variables): void;
}

export type Module = Record<string, unknown>;
/** Loaders, by specifier. */
export type Modules = Record<string, () => Promise<Module>>;
/** Makes the notebook's own modules afresh, given the packages that they import. */
export type OwnModules = (packages: Record<string, Module>) => Promise<Modules>;

/** All that a page carries in order to run its notebook. */
export interface Cargo {
  readonly program: Program;
  readonly packages: Modules;
  readonly makeOwn: OwnModules;
}

/** What stack traces call the program. */
export const PROGRAM_URL = "curvesmith-cells";

/** Stands for the notebook's folder, so that a page does not give away where it was made. */
export const PAGE_FOLDER = "/notebook";
