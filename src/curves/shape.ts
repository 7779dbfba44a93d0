import { isList, readNumber, readNumbers, readOptions, refuse } from "../base/arguments.ts";
import { Affine } from "../math/affine.ts";
import { toRadians } from "../math/angle.ts";
import type { Box } from "../math/box.ts";
import { readDirection, readPoint } from "../math/read-points.ts";
import { norm, ORIGIN, type PointLike, type Vec3, Z_AXIS } from "../math/vec.ts";

/**
 * An affine map as three rows `[a, b, c, shift]`.
 * @example
 * const shear = [[1, 0.5, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]];
 * circle([0, 0], 1).transform(shear);
 */
export type Rows = readonly ArrayLike<number>[];

const labels = new WeakMap<Shape, string>();

/** Names a shape that has just been made, and that nobody else holds yet. */
export function labelled<Made extends Shape>(shape: Made, label: string | undefined): Made {
  if (label) labels.set(shape, label);
  return shape;
}

/** @internal The image of a shape under an affine map, with its label. */
export function imageOf<Given extends Shape>(shape: Given, map: Affine): ReturnType<Given["mapped"]> {
  return labelled(shape.mapped(map), shape.label) as ReturnType<Given["mapped"]>;
}

/**
 * Any piece of geometry: a curve, a point set, an annotation or a collection.
 * @example
 * circle([0, 0], 1).translate([5, 0]).bounds();
 */
export abstract class Shape {
  /**
   * The name of this sort of geometry, such as `"arc"` or `"loop"`.
   * @example
   * circle([0, 0], 1).kind;
   */
  abstract readonly kind: string;
  #derived: Map<unknown, unknown> | undefined;

  /** @internal What `make` gives for this shape, worked out once. In a WeakMap it would outlast the quick collections. */
  derived<Made>(make: (shape: this) => Made): Made {
    this.#derived ??= new Map();
    if (!this.#derived.has(make)) this.#derived.set(make, make(this));
    return this.#derived.get(make) as Made;
  }

  /**
   * The name that it had in the file it came from, if any. It survives moving and saving.
   * @example
   * parse('<svg><circle id="hub" r="5"/></svg>', "svg").members[0].label;
   */
  get label(): string | undefined {
    return labels.get(this);
  }

  /**
   * The tightest axis-aligned box.
   * @example
   * ellipse([0, 0], 3, 1).rotate(30).bounds();
   */
  abstract bounds(): Box;

  /**
   * The length of all the curves in it.
   * @example
   * circle([0, 0], 1).length();
   */
  abstract length(): number;

  /** @internal The image under an affine map. */
  abstract mapped(map: Affine): Shape;

  /** @internal The phrases of the one-line summary. */
  abstract summary(): string[];

  /**
   * The image under an affine map, given as three rows `[a, b, c, shift]`.
   * @example
   * circle([0, 0], 1).transform([[1, 0.5, 0, 10], [0, 1, 0, 0], [0, 0, 1, 0]]);
   */
  transform(rows: Rows): Shape {
    if (!Array.isArray(rows) || rows.length !== 3 || rows.some((row) => !isList(row) || row.length !== 4)) {
      refuse("transform: rows", rows, "give three rows of four numbers, [a, b, c, shift]");
    }
    return imageOf<Shape>(this, Affine.fromRows(rows.map((row, i) => readNumbers(row, `transform: rows[${i}]`))));
  }

  /**
   * A copy moved by a vector.
   * @example
   * line([0, 0], [1, 0]).translate([0, 2]);
   */
  translate(by: PointLike): ReturnType<this["transform"]> {
    return this.#image(Affine.translation(readPoint(by, "translate: the vector")));
  }

  /**
   * A copy turned counter-clockwise about `axis` (+z) through `center` (the origin).
   * @example
   * line([0, 0], [1, 0]).rotate(90, { center: [1, 0] });
   */
  rotate(degrees: number, options?: { center?: PointLike; axis?: PointLike }): ReturnType<this["transform"]> {
    const { center = ORIGIN, axis = Z_AXIS } = readOptions(options, "rotate", ["center", "axis"]);
    const angle = toRadians(readNumber(degrees, "rotate: the angle") % 360);
    return this.#image(
      Affine.rotation(angle, readDirection(axis, "rotate: axis"), readPoint(center, "rotate: center")),
    );
  }

  /**
   * A copy scaled about `center` (the origin), by one factor or by `[sx, sy, sz]`. A missing `sz` is 1.
   * @example
   * circle([0, 0], 1).scale([2, 1, 1]);
   */
  scale(factor: number | ArrayLike<number>, options?: { center?: PointLike }): ReturnType<this["transform"]> {
    const { center = ORIGIN } = readOptions(options, "scale", ["center"]);
    return this.#image(Affine.scaling(readFactors(factor), readPoint(center, "scale: center")));
  }

  /**
   * A copy reflected in the plane through `point` (the origin) at right angles to `normal` (+z).
   * @example
   * line([1, 0], [2, 1]).mirror({ normal: [1, 0] });
   */
  mirror(options?: { point?: PointLike; normal?: PointLike }): ReturnType<this["transform"]> {
    const { point = ORIGIN, normal = Z_AXIS } = readOptions(options, "mirror", ["point", "normal"]);
    const across = readPoint(normal, "mirror: normal");
    if (norm(across) === 0) refuse("mirror: normal", normal, "give a vector that is not zero");
    return this.#image(Affine.reflection(across, readPoint(point, "mirror: point")));
  }

  /**
   * A one-line summary, which is also what the REPL and `console.log` print.
   * @example
   * String(circle([0, 0], 2));
   */
  toString(): string {
    return `${this.kind}${this.label ? ` ${JSON.stringify(this.label)}` : ""}: ${this.summary().join(", ")}`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Each kind declares the type of its images once, as the result of `transform`. */
  #image(map: Affine): ReturnType<this["transform"]> {
    return imageOf<Shape>(this, map) as ReturnType<this["transform"]>;
  }
}

function readFactors(factor: unknown): Vec3 {
  if (!isList(factor)) {
    const s = readNumber(factor, "scale: the factor");
    return [s, s, s];
  }
  if (factor.length !== 2 && factor.length !== 3) refuse("scale: the factor", factor, "give a number or [sx, sy, sz]");
  const [x, y, z = 1] = readNumbers(factor, "scale: factors");
  return [x, y, z];
}
