// Which points are handles. A page's `handle` and `handles` note the points that they return here, and `plot` looks
// for the same arrays among its things. So a handle stays one in any array that it is put in.
import type { Vec3 } from "../../math/vec.ts";

export interface Grip {
  /** The same in every run of a page, and different for each point. */
  readonly key: string;
  /** What a screen reader calls it. */
  readonly label: string;
  /** Has the page run again with the point there. */
  move(to: Vec3): void;
}

export const grips = new WeakMap<object, Grip>();

/** The handles among points that have been read into a flat array, and where they are. */
export const gripsIn = new WeakMap<Float64Array, readonly { readonly grip: Grip; readonly point: Vec3 }[]>();
