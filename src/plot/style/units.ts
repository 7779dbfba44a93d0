// The unit that a figure's axes and legends name.
import { readChoice } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { MICRONS, micronsIn, type Unit } from "../../base/units.ts";
import { refuseMixedUnits } from "../../curves/attributes/units.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Range } from "../scene/scene.ts";
import { typeset } from "../scene/text.ts";

/** The units whose symbol is not their name. */
const SYMBOLS = new Map([
  ["inch", "in"],
  ["micron", "µm"],
  ["microinch", "µin"],
  ["yard", "yd"],
  ["mile", "mi"],
  ["angstrom", "Å"],
]);

/** The name of a unit that is given by name or by symbol. Greek mu and "u" both stand for the micro sign. */
export function readUnitName(value: unknown, name: string): string {
  const symbol = typeof value === "string" ? value.replace(/^[uμ]/, "µ") : value;
  return [...SYMBOLS].find((pair) => pair[1] === symbol)?.[0] ?? readChoice(value, name, Object.keys(MICRONS));
}

/** Whether a word is the symbol of a unit of length, or of its inverse. */
export const isSymbol = (word: string): boolean =>
  Object.keys(MICRONS).some((name) => word.replace(/^1\//, "") === (SYMBOLS.get(name) ?? name));

/** The units that some shapes are known to be in. A shape that has been scaled may have been converted so, and has none. */
export function unitsIn(shapes: readonly Shape[]): Set<Unit> {
  const known = new Set<Unit>();
  for (const { attributes } of shapes)
    if (attributes.units !== undefined && !attributes.rescaled) known.add(attributes.units);
  return known;
}

/** 1 for a length; −1 for curvature and torsion. */
export type Power = 1 | -1;

export interface Units {
  /** What makes an axis show them. */
  axis(power?: Power): Pick<Range, "unit" | "factor">;
  /** A value of the geometry as a number in them, and the same with their symbol. */
  number(value: number, power?: Power, digits?: number): string;
  write(value: number, power?: Power, digits?: number): string;
  /** How many of them one unit of the geometry is. */
  readonly factor: number;
}

function unitsNamed(name: string | undefined, factor: number): Units {
  const symbol = name && (SYMBOLS.get(name) ?? name);
  const unit = (power: Power): string | undefined => symbol && (power < 0 ? `1/${symbol}` : symbol);
  const number: Units["number"] = (value, power = 1, digits = 3) => typeset(value * factor ** power, digits);
  return {
    factor,
    number,
    axis: (power = 1) => (symbol ? { unit: unit(power), factor: factor ** power } : {}),
    write: (value, power = 1, digits = 3) => number(value, power, digits) + (symbol ? ` ${unit(power)}` : ""),
  };
}

export const NO_UNITS = unitsNamed(undefined, 1);

/** The units `asked` for, converted from those that the shapes are known to be in; or else the shapes' own, if they agree. */
export function unitsFor(shapes: readonly Shape[], asked: string | false | undefined): Units {
  const known = unitsIn(shapes);
  const [own] = known;
  if (!asked) return asked === undefined && known.size === 1 && typeof own === "string" ? unitsNamed(own, 1) : NO_UNITS;
  refuseMixedUnits(shapes, "units: the things drawn");
  const vague = [...known].find((unit) => micronsIn(unit) === undefined);
  if (vague !== undefined) {
    const mend = "say what they are by .with({ units })";
    throw new CurveError(`units: the geometry is in ${JSON.stringify(vague)}, whose length is not known; ${mend}`);
  }
  return unitsNamed(asked, Number(micronsIn(own ?? asked)) / Number(micronsIn(asked)));
}
