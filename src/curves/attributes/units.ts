import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { micronsIn, type Unit } from "../../base/units.ts";
import { GAP } from "../../math/tolerances.ts";
import type { Shape } from "../shape.ts";

const nameOf = (unit: Unit): string =>
  typeof unit === "string" ? unit : `steps of ${formatNumber(unit / 1000, 6)} mm`;

/** Throws if shapes that are to be taken together are known to be in different units. `subject` starts the message. */
export function refuseMixedUnits(shapes: readonly Shape[], subject: string): void {
  const units = new Set<Unit>();
  for (const { attributes } of shapes)
    if (attributes.units !== undefined && !attributes.rescaled) units.add(attributes.units);
  const [first, ...rest] = [...units].filter((unit) => micronsIn(unit) !== undefined);
  const other = rest.find((unit) => Math.abs(Number(micronsIn(unit)) / Number(micronsIn(first)) - 1) > GAP);
  if (other === undefined) return;
  throw new CurveError(
    `${subject} are in different units, ${nameOf(first)} and ${nameOf(other)}; convert them with inUnits("mm"), ` +
      "or, if a unit is wrong, set it by .with({ units })",
  );
}
