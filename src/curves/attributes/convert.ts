// A shape in other units.
import { CurveError } from "../../base/error.ts";
import { MICRONS, micronsIn, type UnitName } from "../../base/units.ts";
import { Affine } from "../../math/affine.ts";
import { ORIGIN } from "../../math/vec.ts";
import type { Shape } from "../shape.ts";
import { changed, nameOf } from "./values.ts";

function whyUnknown(shape: Shape): string {
  if (shape.units) return `${nameOf(shape)} is in ${JSON.stringify(shape.units)}, whose length is not known`;
  return shape.held.some((member) => member.attributes.units !== undefined)
    ? `the members of ${nameOf(shape)} are not all in one unit`
    : `the units of ${nameOf(shape)} are not known`;
}

/** The members of a bag are converted one by one. Those of a path or a region would no longer fit together. */
export function converted(shape: Shape, units: UnitName): Shape {
  const from = micronsIn(shape.attributes.units);
  if (from !== undefined) {
    const factor = from / MICRONS[units];
    return renamed(shape, shape.mapped(Affine.scaling([factor, factor, factor], ORIGIN)), units, factor);
  }
  const { held } = shape;
  if (shape.kind === "bag") {
    const values = changed(shape.attributes, { units, startStation: undefined });
    return shape.copy(held.map((member) => converted(member, units))).stamp(values);
  }
  throw new CurveError(`inUnits: ${whyUnknown(shape)}; say what they are first, as in .with({ units: "inch" })`);
}

/** Gives a new image, and each member of it, the attributes of its original in the new unit. */
function renamed(original: Shape, image: Shape, units: UnitName, factor: number): Shape {
  const members = image.held;
  for (const [i, member] of original.held.entries()) renamed(member, members[i], units, factor);
  const { startStation } = original;
  return image.stamp(changed(original.attributes, { units, startStation: startStation && startStation * factor }));
}
