// What a format supplies, and the one way in which its writer is run.
import { readOptions } from "../base/arguments.ts";
import type { Shape } from "../curves/shape.ts";
import type { FileType } from "./file-types.ts";
import { type Lowered, lower } from "./lowering/lower.ts";
import type { Accepts, PrimitiveKind } from "./lowering/primitives.ts";
import type { LoadedBag } from "./reading/loaded.ts";
import type { Report } from "./reading/report.ts";
import type { CodePageIn } from "./text/decode.ts";
import { Warnings } from "./warnings.ts";

/** A file format for geometry. It may be read, written or both. */
export interface Format extends FileType {
  readonly reader?: Reader;
  readonly writer?: Writer;
}

export interface Reader {
  /** Whether the start of a text is plainly of this format. It tells a file with a wrong extension. */
  recognises(head: string): boolean;
  /** Asked only of a file that is not Unicode. */
  readonly codePageIn?: CodePageIn;
  read(text: string, report: Report): LoadedBag;
}

/** For each option, the function that checks what a user gave, or supplies the default. */
export type OptionChecks<Options> = {
  readonly [Key in keyof Options]-?: (given: unknown, name: string) => Options[Key];
};

export interface Writer<Kind extends PrimitiveKind = PrimitiveKind, Options extends object = object> {
  /** The primitives that `write` is given. Every other curve is lowered to them first. */
  readonly accepts: Accepts<Kind>;
  /** Other options are refused, unless there are none here: then any that are given are ignored. */
  readonly options: OptionChecks<Options>;
  /** Whether the file holds a `startStation`. */
  readonly keepsStations?: boolean;
  /** `warnings` is for whatever the file cannot hold. */
  write(root: Lowered<Kind>, options: Options, warnings: Warnings): string;
}

export interface Written {
  readonly text: string;
  readonly warnings: readonly string[];
}

/** The writer's options, from those that a user gave. `call` names the user's call in messages. */
export function checkOptions({ options }: Writer, given: object | undefined, call: string): object {
  const checks = Object.entries(options as OptionChecks<Record<string, unknown>>);
  if (checks.length === 0) return {};
  const values = readOptions(given as Record<string, unknown> | undefined, call, Object.keys(options));
  return Object.fromEntries(checks.map(([key, check]) => [key, check(values[key], `${call}: ${key}`)]));
}

const hasStations = (shape: Shape): boolean => Boolean(shape.startStation) || shape.held.some(hasStations);

/** Lowers the shape and writes it, with options that have been checked. */
export function runWriter(writer: Writer, shape: Shape, options: object): Written {
  const warnings = new Warnings();
  const text = writer.write(lower(shape, writer.accepts), options, warnings);
  if (!writer.keepsStations && hasStations(shape)) {
    warnings.warn("", "start stations are dropped; only LandXML (.xml) holds them");
  }
  return { text, warnings: warnings.list() };
}
