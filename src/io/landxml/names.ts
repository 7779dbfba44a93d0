// LandXML's names for units and spirals.
import type { UnitName } from "../../base/units.ts";
import type { SpiralType } from "../../curves/kinds/spiral-blends.ts";

/** Every `linearUnit` of the schema, with the element of `Units` that may name it. */
export const LINEAR_UNITS: readonly { unit: UnitName; name: string; system: "Metric" | "Imperial" }[] = [
  { unit: "m", name: "meter", system: "Metric" },
  { unit: "mm", name: "millimeter", system: "Metric" },
  { unit: "cm", name: "centimeter", system: "Metric" },
  { unit: "km", name: "kilometer", system: "Metric" },
  { unit: "ft", name: "foot", system: "Imperial" },
  { unit: "US survey ft", name: "USSurveyFoot", system: "Imperial" },
  { unit: "inch", name: "inch", system: "Imperial" },
  { unit: "mile", name: "mile", system: "Imperial" },
];

/**
 * The values of `spiType` that name a blend of curvature along the distance; the first for each is the one written.
 * A blend is the same from either end, so the reversed forms are the same curves.
 */
export const SPIRAL_TYPES: readonly (readonly [string, SpiralType])[] = [
  ["clothoid", "clothoid"],
  ["bloss", "bloss"],
  ["biquadratic", "biquadratic"],
  ["cosine", "cosine"],
  ["sinusoid", "sine"],
  ["biquadraticParabola", "biquadratic"],
  ["revBloss", "bloss"],
  ["revBiquadratic", "biquadratic"],
  ["revCosine", "cosine"],
  ["revSinusoid", "sine"],
];
