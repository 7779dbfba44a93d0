// The units of length that have a name.
import { readChoice } from "./arguments.ts";

const SURVEY_FOOT = 1_200_000_000 / 3937;

/** The length of each in microns, which makes the common ones whole numbers and their ratios exact to rounding. */
export const MICRONS = {
  mm: 1e3,
  cm: 1e4,
  m: 1e6,
  km: 1e9,
  micron: 1,
  inch: 25_400,
  ft: 304_800,
  mile: 1_609_344_000,
  mil: 25.4,
  microinch: 0.0254,
  yard: 914_400,
  angstrom: 1e-4,
  nm: 1e-3,
  dm: 1e5,
  dam: 1e7,
  hm: 1e8,
  Gm: 1e15,
  au: 1.495978707e17,
  "light year": 9.4607304725808e21,
  parsec: 3.085677581491367e22,
  "US survey ft": SURVEY_FOOT,
  "US survey inch": SURVEY_FOOT / 12,
  "US survey yard": SURVEY_FOOT * 3,
  "US survey mile": SURVEY_FOOT * 5280,
} as const;

export type UnitName = keyof typeof MICRONS;

/** A unit by its name, which in a file may be any, or else by its length in microns. */
export type Unit = string | number;

const NAMES = Object.keys(MICRONS) as UnitName[];

export const readUnits = (value: unknown, name: string): UnitName => readChoice(value, name, NAMES);

export const micronsIn = (unit: Unit | undefined): number | undefined =>
  typeof unit === "number" ? unit : NAMES.includes(unit as UnitName) ? MICRONS[unit as UnitName] : undefined;
