// A notebook as its page gets it. Nothing here needs Node.

interface PageCell {
  /** Its place among all the notebook's cells, which names its element. */
  readonly index: number;
  /** What errors call its place: the notebook's name, with the cell's number in an `.ipynb`. */
  readonly file: string;
  /** The line of `Program.code` at which it starts. */
  readonly start: number;
  /** The line of the notebook at which it starts. */
  readonly line: number;
  /** Whether the cells below it run even if it fails. */
  readonly mayFail: boolean;
  /** Its error, if it does not compile. */
  readonly error?: string;
  /** The notebook's variables that it may use, also through the functions that it calls. */
  readonly inputs: readonly string[];
}

/** What is known of a file or a folder. */
export interface Entry<Bytes = Uint8Array> {
  readonly isFolder: boolean;
  readonly bytes?: Bytes;
  /** What a folder holds. */
  readonly names?: readonly string[];
  readonly size?: number;
  readonly mtimeMs?: number;
}

/** The disk as the build found it. Paths are absolute, with `/` between their names. */
export interface Image {
  readonly cwd: string;
  /** The notebook's. */
  readonly folder: string;
  readonly isWindows: boolean;
  /** Bytes are in Base64, and `null` says that nothing was there. */
  readonly entries: Readonly<Record<string, Entry<string> | null>>;
  /** From further names of a file to its name in `entries`. */
  readonly aliases: Readonly<Record<string, string>>;
}

export interface Program {
  /** The notebook's name. */
  readonly file: string;
  readonly cells: readonly PageCell[];
  /** A function expression of the library and the guard that returns a `Scope`. */
  readonly code: string;
  /** For each line of `code`, the line of the notebook that it came from, or 0. */
  readonly lines: readonly number[];
  /** The variables that are imports or plain functions, and so hold no state but other variables. */
  readonly stateless: readonly string[];
  /** Whether it is known beforehand that no cell can be passed over. */
  readonly hasState: boolean;
  readonly image: Image;
  /** The paths of the notebook's own modules. */
  readonly modules: readonly string[];
  /** The variables of the environment that the code names and the build had. Their values stay behind. */
  readonly secrets: readonly string[];
  /** How long a cell may take the first time. */
  readonly seconds: number;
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
/** Makes the notebook's own modules afresh, given the packages that they import and each one's `import.meta`. */
export type OwnModules = (packages: Record<string, Module>, guard: object, metas: object) => Promise<Modules>;

/** All that a page carries in order to run its notebook. */
export interface Cargo {
  readonly program: Program;
  readonly packages: Modules;
  readonly makeOwn: OwnModules;
}

/** What stack traces call the program. */
export const PROGRAM_URL = "curvesmith-cells";
