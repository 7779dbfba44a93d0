// The units that a file may name. Coordinates are never converted.
import { readChoice } from "../base/arguments.ts";
import type { Shape } from "../curves/shape.ts";
import { UNIT_NAMES } from "./dxf/conventions.ts";
import type { OptionChecks } from "./format.ts";
import { LoadedBag } from "./reading/loaded.ts";

/** The names that `units` uses, with their length in metres. */
export const UNITS = {
  mm: 1e-3,
  cm: 1e-2,
  m: 1,
  km: 1e3,
  micron: 1e-6,
  inch: 0.0254,
  ft: 0.3048,
  mile: 1609.344,
  mil: 2.54e-5,
  microinch: 2.54e-8,
} as const;

export interface UnitsOption {
  /** A key of `UNITS`, or one of the rarer names that a loaded DXF may have, so that those can be passed on. */
  readonly units: string | undefined;
}

export const UNITS_OPTION: OptionChecks<UnitsOption> = {
  units: (given, name) =>
    given === undefined || UNIT_NAMES.includes(given as string)
      ? (given as string | undefined)
      : readChoice(given, name, Object.keys(UNITS)),
};

/** The units to name in a file: those asked for, or else those that the shape was loaded with. */
export const unitsToWrite = (shape: Shape, { units }: UnitsOption): string | undefined =>
  units ?? (shape instanceof LoadedBag ? shape.units : undefined);
