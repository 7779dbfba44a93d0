/** Hears how work that may be long is going. Tasks nest, and one that is interrupted never ends. */
export interface Progress {
  /** Calls `work`, once, and passes on what it returns or throws. */
  run<Result>(task: string, work: () => Result): Result;
  /** `done` counts `things`, such as "rows", out of `total` where that is known. */
  step(things: string, done: number, total?: number): void;
}

/** Where a page or Jupyter keeps what its reader has done to one control. */
export interface Dial<Setting> {
  /** The same in every run of a page, and different for each control. */
  readonly key: string;
  /** Missing while the control is as it started. */
  readonly setting: Setting | undefined;
  /** Has the page run again with this setting. */
  turn(setting: Setting | undefined): void;
}

interface Labelled<Kind, Value, Setting = Value> {
  readonly kind: Kind;
  readonly label: string;
  readonly value: Value;
  /** Only in a page and in Jupyter. */
  readonly dial?: Dial<Setting>;
}

export interface Slider extends Labelled<"slider", number> {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly log: boolean;
}

/** Its value is one of the names. */
export interface Choice extends Labelled<"choice", string> {
  readonly names: readonly string[];
}

export type Toggle = Labelled<"toggle", boolean>;

/** Its setting is where points were put, by their index and their start. */
export interface Handles
  extends Labelled<"handles", readonly (readonly number[])[], ReadonlyMap<string, readonly number[]>> {
  readonly isMoved: boolean;
}

/** A control as it stands, with its defaults filled in. */
export type Control = Slider | Choice | Toggle | Handles;

/** What the program around the library may want to hear of. The workbench sets these. */
export const listeners: {
  /** A file is about to be read. The listener may name another place to find it. */
  read?: (file: string) => string | undefined;
  /** A file is about to be written. */
  write?: (file: string) => void;
  /** A file has been read, and these are its warnings. */
  warnings?: (file: string, warnings: readonly string[]) => void;
  /** `show` has been called. Without a listener, the value is printed. */
  show?: (value: unknown) => void;
  /** A control is being made in a page or in Jupyter, and asks what its reader has done to it. */
  dial?: (kind: Control["kind"], label: string) => Dial<unknown> | undefined;
  /** A control has been made. */
  control?: (control: Control) => void;
  progress?: Progress;
} = {};

/** Calls `work` as a task whose loops report their steps. */
export function asTask<Result>(task: string, work: () => Result): Result {
  return listeners.progress ? listeners.progress.run(task, work) : work();
}

/** Reports a turn of a tight loop, but only one turn in so many that it costs nothing. */
export function countStep(things: string, done: number, total?: number): void {
  if ((done & 1023) === 0) listeners.progress?.step(things, done, total);
}

/** What `save` has returned. A cell that ends in one has no result, since `listeners.warnings` has told all. */
export const receipts: WeakSet<object> = new WeakSet();
