import { refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import { lerp } from "../../math/arrays.ts";
import { type Box, boxOf, sizeOf } from "../../math/box.ts";
import { ROUNDING, TOUCH } from "../../math/tolerances.ts";
import { add, distance, maxAbs, times, type Vec3 } from "../../math/vec.ts";
import { type Domain, Surface } from "../../surfaces/surface.ts";
import type { Scale } from "./field.ts";
import { MAX_STATIONS, MarchingError } from "./march.ts";

/** A bounded part of a surface, measured. */
export interface Extent {
  readonly window: Domain;
  readonly box: Box;
  readonly center: Vec3;
  readonly size: number;
  /** The mean lengths of a cell's two sides. */
  readonly sides: readonly number[];
}

const LINES = 8;

export function readSurface(value: unknown, name: string): Surface {
  return value instanceof Surface ? value : refuse(name, value, "give a surface, such as sphere([0, 0, 0], 1)");
}

export const isBounded = ({ domain }: Surface): boolean => domain.flat().every(Number.isFinite);

export function extentOf(surface: Surface, window: Domain = surface.domain): Extent {
  const points: number[] = [];
  const sides = surface.cells.map((cells, axis) => {
    let sum = 0;
    for (let line = 0; line <= LINES; line++) {
      const other = lerp(...window[1 - axis], line / LINES);
      const row = Array.from({ length: cells + 1 }, (_, k) => lerp(...window[axis], k / cells)).map((x) =>
        axis ? surface.pointAt(other, x) : surface.pointAt(x, other),
      );
      for (let k = 0; k < cells; k++) sum += distance(row[k], row[k + 1]);
      points.push(...row.flat());
    }
    return sum / cells / (LINES + 1);
  });
  const box = boxOf(points);
  return { window, box, center: times(add(box.min, box.max), 0.5), size: sizeOf(box), sides };
}

/** The scale of a search on these parts, the first of them the smallest. `noise` is the rounding in the field. */
export function scaleOf(extents: readonly Extent[], noise: number): Scale {
  const feature = 8 * Math.min(...extents.flatMap(({ sides }) => sides));
  const stride = 4 * Math.min(...extents.map(({ sides }) => Math.max(...sides)));
  const [{ size, center }] = extents;
  return { feature, stride, noise, touch: TOUCH * Math.min(size, 8 * feature) + ROUNDING * maxAbs(center) + noise };
}

/** Runs a search made in coordinates that start at `origin`, and explains where and why it failed, if it does. */
export function explaining<T>(call: string, origin: Vec3, search: () => T): T {
  try {
    return search();
  } catch (error) {
    if (!(error instanceof MarchingError)) throw error;
    if (error.isTooLong) {
      throw new CurveError(
        `${call}: a branch needs over ${MAX_STATIONS} steps, and was followed as far as ` +
          `${formatPoint(add(error.point, origin))}; give the surfaces smaller domains`,
      );
    }
    throw new CurveError(
      `${call}: the curve cannot be followed past ${formatPoint(add(error.point, origin))}, where a surface has a ` +
        "crease or an infinite derivative; end its domain at a crease, and write u = s² where it has a square root",
    );
  }
}
