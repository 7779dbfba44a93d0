import { isList, readNumber, readNumbers, readOptions, refuse } from "../base/arguments.ts";
import { readUnits } from "../base/units.ts";
import { Affine } from "../math/affine.ts";
import { toRadians } from "../math/angle.ts";
import type { Box } from "../math/box.ts";
import { readDirection, readPoint } from "../math/read-points.ts";
import { norm, ORIGIN, type PointLike, type Vec3, Z_AXIS } from "../math/vec.ts";
import { converted } from "./attributes/convert.ts";
import { altered, imageOf } from "./attributes/rule.ts";
import { type Attributes, NONE, readAttributes, type Values } from "./attributes/values.ts";

/**
 * An affine map as three rows `[a, b, c, shift]`.
 * @example
 * const shear = [[1, 0.5, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]];
 * circle([0, 0], 1).transform(shear);
 */
export type Rows = readonly ArrayLike<number>[];

const NO_MEMBERS: readonly Shape[] = Object.freeze([]);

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
  #attributes: Values | undefined;

  /** @internal What `make` gives for this shape, worked out once. In a WeakMap it would outlast the quick collections. */
  derived<Made>(make: (shape: this) => Made): Made {
    this.#derived ??= new Map();
    if (!this.#derived.has(make)) this.#derived.set(make, make(this));
    return this.#derived.get(make) as Made;
  }

  /** @internal */
  get attributes(): Values {
    this.#attributes ??= this.agreedWithin();
    return this.#attributes;
  }

  /** @internal Sets the attributes of a shape that has just been made, and that nobody else holds yet. */
  stamp(attributes: Values): this {
    this.#attributes = attributes;
    return this;
  }

  /** @internal The attributes that it has from its members, unless it is given others. */
  protected agreedWithin(): Values {
    return NONE;
  }

  /** @internal The members of a path or a collection. */
  get held(): readonly Shape[] {
    return NO_MEMBERS;
  }

  /** @internal A new shape of the same class and geometry. If it has members, these stand in for them. */
  abstract copy(members: readonly Shape[]): Shape;

  /**
   * Its name, as given to `with` or in the file that it came from.
   * @example
   * parse('<svg><circle id="hub" r="5"/></svg>', "svg").members[0].label;
   */
  get label(): string | undefined {
    return this.attributes.label;
  }

  /**
   * The name of its layer. A path or a collection has one if all its members are on it.
   * @example
   * circle([0, 0], 5).with({ layer: "Cut" }).offset(1).layer;
   */
  get layer(): string | undefined {
    return this.attributes.layer;
  }

  /**
   * Its CSS colour: as it was given, or as `"#rrggbb"` from a file.
   * @example
   * parse('<svg><circle r="5" stroke="red"/></svg>', "svg").members[0].color;
   */
  get color(): string | undefined {
    return this.attributes.color;
  }

  /**
   * Whether it is marked as not shown, as on a layer that is off. It is measured and saved all the same.
   * @example
   * bag(circle([0, 0], 5), circle([0, 0], 9).with({ hidden: true })).filter((member) => !member.hidden);
   */
  get hidden(): boolean {
    return this.attributes.hidden === true;
  }

  /**
   * The unit of its coordinates, such as `"mm"` or `"inch"`, as given to `with` or named by its file.
   * @example
   * parse(serialize(circle([0, 0], 1), "iges", { units: "inch" }), "iges").members[0].units;
   */
  get units(): string | undefined {
    const { units } = this.attributes;
    return typeof units === "string" ? units : undefined;
  }

  /**
   * The station, or chainage, of its start. It follows a trim, and is dropped where distance is not kept.
   * @example
   * line([0, 0], [100, 0]).with({ startStation: 1200 }).trim({ distance: 30 }, 1).startStation;
   */
  get startStation(): number | undefined {
    return this.attributes.startStation;
  }

  /**
   * A copy with these attributes set, which whatever is made from it keeps. All but `label` and `startStation` are
   * also set on its members, at any depth.
   * @example
   * circle([0, 0], 5).with({ layer: "Cut", color: "red", units: "mm" }).reverse().layer;
   */
  with(attributes: Attributes): this {
    return altered(this, readAttributes(attributes, "with"));
  }

  /**
   * A copy scaled about the origin to other units. Its own units, or its size on an SVG's page, must be known.
   * @example
   * circle([0, 0], 1).with({ units: "inch" }).inUnits("mm").radius;
   */
  inUnits(units: string): ReturnType<this["transform"]> {
    return converted(this, readUnits(units, "inUnits: the unit")) as ReturnType<this["transform"]>;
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
