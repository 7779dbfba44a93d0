// The units that a file is to name. Coordinates are never converted.
import { formatNumber } from "../base/print.ts";
import { MICRONS, readUnits, type Unit } from "../base/units.ts";
import type { Shape } from "../curves/shape.ts";
import type { OptionChecks } from "./format.ts";
import type { Warnings } from "./warnings.ts";

export interface UnitsOption {
  readonly units: string | undefined;
}

export const UNITS_OPTION: OptionChecks<UnitsOption> = {
  units: (given, name) => (given === undefined ? undefined : readUnits(given, name)),
};

const CONVERT = 'convert with inUnits("mm") before saving';

const described = (unit: Unit | undefined): string =>
  typeof unit === "number" ? `steps of ${formatNumber(unit / MICRONS.mm, 6)} mm` : (unit ?? "no unit");

function addUnits({ attributes: { units }, held }: Shape, found: Set<Unit | undefined>): Set<Unit | undefined> {
  if (units !== undefined || held.length === 0) return found.add(units);
  for (const member of held) addUnits(member, found);
  return found;
}

/** The unit to state in a file: that asked for, or else the shape's. It warns where that misstates a known size. */
export function unitToWrite(shape: Shape, { units }: UnitsOption, warnings: Warnings): Unit | undefined {
  const unit = units ?? shape.attributes.units;
  const own = [...addUnits(shape, new Set())];
  if (own.some((each) => each !== undefined && each !== unit)) {
    const mend = own.includes(undefined) ? "give every member its units, then " : "";
    const outcome = units ? `is written unscaled as ${units}` : "is written unscaled";
    warnings.warn("", `the geometry is in ${own.map(described).join(" and ")}, and ${outcome}; ${mend}${CONVERT}`);
  }
  return unit;
}

/** The same for a format in which a unit must have a name. */
export function unitNameToWrite(shape: Shape, options: UnitsOption, warnings: Warnings): string | undefined {
  const unit = unitToWrite(shape, options, warnings);
  if (typeof unit !== "number") return unit;
  warnings.warn("", `the geometry is in ${described(unit)}, which this format cannot state; ${CONVERT}`);
  return undefined;
}
