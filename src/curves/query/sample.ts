import { isList, readChoice, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { LIMITS } from "../../base/limits.ts";
import { lerp } from "../../math/arrays.ts";
import { norm, vecAt } from "../../math/vec.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { evaluateAt, fractionAt, isAlong, MEASURES, type Measure, parameterAt, spotBy } from "../kernel/place.ts";
import { curvatureAt } from "./differential.ts";

/**
 * One row of `curve.sample(n)`. `speed` is the length of the first derivative.
 * @example
 * ellipse([0, 0], 2, 1).sample(9).map((row) => row.speed);
 */
export interface Sample {
  t: number;
  fraction: number;
  distance: number;
  /** Only in rows by `"station"`. */
  station?: number;
  x: number;
  y: number;
  z: number;
  speed: number;
  curvature: number;
}

function readMeasure(options: { by?: Measure } | undefined, call: string, otherwise: Measure): Measure {
  return readChoice(readOptions(options, call, ["by"]).by ?? otherwise, `${call}: by`, MEASURES);
}

export function manyPoints(curve: Kernel, values: ArrayLike<number>, options?: { by?: Measure }): Float64Array {
  const by = readMeasure(options, "points", "t");
  if (!isList(values)) refuse("points: values", values, "give an array of numbers");
  const out = new Float64Array(3 * values.length);
  const jet = new Float64Array(3);
  for (let i = 0; i < values.length; i++) {
    const next = by === "t" && typeof values[i] === "number" ? curve.pointRun(values, i, out) : i;
    if (next > i) {
      i = next - 1;
      continue;
    }
    evaluateAt(curve, spotBy(curve, by, values[i]), 0, jet);
    out[3 * i] = jet[0];
    out[3 * i + 1] = jet[1];
    out[3 * i + 2] = jet[2];
  }
  return out;
}

export function sampleRows(curve: Kernel, count: number, options?: { by?: Measure }): Sample[] {
  const by = readMeasure(options, "sample", "fraction");
  const isByDistance = isAlong(by);
  const jet = new Float64Array(6);
  const index = curve.arcLength;
  return Array.from({ length: readInteger(count, "sample: the count", 2, LIMITS.points) }, (_, i) => {
    const share = i / (count - 1);
    const along = lerp(0, index.total, share);
    const spot = isByDistance ? spotBy(curve, "distance", along) : spotBy(curve, "fraction", share);
    const t = parameterAt(curve, spot);
    evaluateAt(curve, spot, 1, jet);
    const [x, y, z] = vecAt(jet, 0);
    const fraction = isByDistance ? fractionAt(curve, t) : share;
    const distance = isByDistance ? along : index.distanceAt(t);
    const station = by === "station" ? { station: (curve.startStation ?? 0) + distance } : undefined;
    return {
      t,
      fraction,
      distance,
      ...station,
      x,
      y,
      z,
      speed: norm(vecAt(jet, 1)),
      curvature: curvatureAt(curve, spot),
    };
  });
}
