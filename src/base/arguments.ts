// Users' arguments become checked values here. `name` is how the message refers to the argument.
import { CurveError } from "./error.ts";
import { describe } from "./print.ts";

/** Throws "`name` is `value`; `mend`". */
export function refuse(name: string, value: unknown, mend: string): never {
  throw new CurveError(`${name} is ${describe(value)}; ${mend}`);
}

export function readNumber(value: unknown, name: string): number {
  return Number.isFinite(value) ? (value as number) : refuse(name, value, "give a finite number");
}

export function readPositive(value: unknown, name: string): number {
  return Number.isFinite(value) && (value as number) > 0
    ? (value as number)
    : refuse(name, value, "give a finite number above 0");
}

export function readInteger(value: unknown, name: string, min: number, max: number): number {
  const n = value as number;
  return Number.isInteger(n) && n >= min && n <= max
    ? n
    : refuse(name, value, `give a whole number from ${min} to ${max}`);
}

export function readBoolean(value: unknown, name: string): boolean {
  return typeof value === "boolean" ? value : refuse(name, value, "give true or false");
}

export function readChoice<T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  return refuse(name, value, `give one of ${choices.map((choice) => `"${choice}"`).join(", ")}`);
}

/** An options object, in which a misspelt key is an error rather than a silent default. */
export function readOptions<T extends object>(
  options: T | undefined,
  call: string,
  keys: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null || isList(options)) {
    refuse(`${call}: options`, options, `give an object such as { ${keys[0]}: … }`);
  }
  for (const key of Object.keys(options)) {
    if (!keys.includes(key as keyof T & string)) {
      throw new CurveError(`${call}: there is no option ${describe(key)}; the options are ${keys.join(", ")}`);
    }
  }
  return options;
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function readNumbers(values: unknown, name: string): Float64Array {
  if (!isList(values)) refuse(name, values, "give an array of numbers");
  const out = new Float64Array(values.length);
  for (let i = 0; i < out.length; i++) {
    out[i] = Number.isFinite(values[i]) ? (values[i] as number) : readNumber(values[i], `${name}[${i}]`);
  }
  return out;
}

/** `[from, to]` with from < to. */
export function readInterval(value: unknown, name: string): readonly [number, number] {
  const ends = isList(value) ? readNumbers(value, name) : [];
  return ends.length === 2 && ends[0] < ends[1]
    ? [ends[0], ends[1]]
    : refuse(name, value, "give [from, to] with from < to");
}

/** The arguments of a call that takes `...things` or one array of them, with any arguments after the array. */
export function readList(args: readonly unknown[]): unknown[] {
  return Array.isArray(args[0]) && args.length <= 2 && !Array.isArray(args[1])
    ? [...args[0], ...args.slice(1)]
    : [...args];
}
