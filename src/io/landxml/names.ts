// LandXML's names for units and spirals.
import type { UnitName } from "../../base/units.ts";
import type { DirectSpiralType } from "../../curves/kinds/direct-forms.ts";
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

/** A transition that is y against x, with x along the straight as far as X, for a nominal radius R. */
export interface Graph {
  readonly type: DirectSpiralType;
  /** The `spiType` that is written, and the others that are read. */
  readonly spiType: string;
  readonly aliases: readonly string[];
  /** The last y, over X²/R. */
  readonly offset: number;
  /** The x of PI, over X. */
  readonly tangent: number;
}

/** Railways differ on how X and R follow from the length and the radius, but all their cubic parabolas are y = x³/6RX. */
export const CUBIC_PARABOLA: Graph = {
  type: "JapaneseCubic",
  spiType: "japaneseCubic",
  aliases: ["cubicParabola", "cubic"],
  offset: 1 / 6,
  tangent: 2 / 3,
};

export const HALF_COSINE: Graph = {
  type: "HalfCosine",
  spiType: "sineHalfWave",
  aliases: [],
  offset: 1 / 4 - 1 / Math.PI ** 2,
  tangent: 1 / 2 + 2 / Math.PI ** 2,
};
