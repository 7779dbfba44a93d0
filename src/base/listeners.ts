/** Hears how work that may be long is going. Tasks nest, and one that is interrupted never ends. */
export interface Progress {
  /** Calls `work`, once, and passes on what it returns or throws. */
  run<Result>(task: string, work: () => Result): Result;
  /** `done` counts `things`, such as "rows", out of `total` where that is known. */
  step(things: string, done: number, total?: number): void;
}

/** A slider, with its defaults filled in. */
export interface Control {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly value: number;
  readonly step?: number;
  readonly log: boolean;
}

/** What the program around the library may want to hear of. The workbench sets these. */
export const listeners: {
  /** A file is about to be read. The listener may name another place to find it. */
  read?: (file: string) => string | undefined;
  /** A file has been read, and these are its warnings. */
  warnings?: (file: string, warnings: readonly string[]) => void;
  /** `show` has been called. Without a listener, the value is printed. */
  show?: (value: unknown) => void;
  /** `slider` has been called, and returns what this does. */
  slider?: (control: Control) => number;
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
