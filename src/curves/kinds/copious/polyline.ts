import type { Affine } from "../../../math/affine.ts";
import { runningTotals } from "../../../math/arrays.ts";
import { boxOf, isLevel } from "../../../math/box.ts";
import { readPoints } from "../../../math/read-points.ts";
import { type PointLike, reversedTriples, toPoints, type Vec3 } from "../../../math/vec.ts";
import type { At } from "../../kernel/place.ts";
import type { Rows } from "../../shape.ts";
import { Chain, segmentLengths } from "../chain.ts";
import {
  type Copious,
  type CopiousData,
  copiousSummary,
  FORM_NAMES,
  flagOf,
  mappedData,
  nearestByChord,
  type PolylineForm,
} from "./forms.ts";

/** Copious data that is a curve: straight segments whose t is their chord length. */
export abstract class CopiousCurve<Form extends PolylineForm | 63> extends Chain implements Copious {
  declare trim: (from: At, to: At) => Polyline;
  readonly kind: "copious" = "copious";
  readonly form: Form;
  readonly type: string;
  readonly ip: 1 | 2 | 3;
  readonly count: number;
  /** @internal */
  readonly data: CopiousData<Form>;
  readonly #chords: Float64Array;
  #vectors: readonly Vec3[] | undefined;

  /** @internal `route` is the points in the order visited, which for form 63 includes the return to the first. */
  constructor(data: CopiousData<Form>, route: Float64Array = data.xyz) {
    const chords = runningTotals(segmentLengths(route));
    super(route, chords[chords.length - 1]);
    this.form = data.form;
    this.type = FORM_NAMES[data.form];
    this.ip = flagOf(data.form);
    this.count = data.xyz.length / 3;
    this.data = data;
    this.#chords = chords;
  }

  get vectors(): readonly Vec3[] | undefined {
    this.#vectors ??= this.data.vectors && toPoints(this.data.vectors);
    return this.#vectors;
  }

  nearestVertex(at: At): { index: number; distance: number } {
    const { index, distance } = nearestByChord(this.#chords, at, this.startStation);
    return { index: index % this.count, distance };
  }

  /** @internal */
  portion(t0: number, t1: number): Polyline {
    const { form, vectors } = this.data;
    const open = form === 63 ? 11 : (form as PolylineForm);
    return new Polyline({ form: open, xyz: this.cut(this.xyz, t0, t1), vectors: vectors && this.cut(vectors, t0, t1) });
  }

  /** @internal */
  override givenPoints(): Float64Array {
    return this.data.xyz;
  }

  /** @internal */
  protected override findSpans(): Float64Array {
    return this.#chords;
  }

  /** @internal */
  override spanWidth(span: number): number {
    return this.uniformLength(span);
  }

  /** @internal */
  override withUnitSpeed(): this {
    return this;
  }

  /** @internal */
  override summary(): string[] {
    return [...copiousSummary(this), ...super.summary()];
  }
}

/**
 * An IGES polyline: copious data in form 11, 12 or 13. t is the chord length.
 * @example
 * polyline([[0, 0], [3, 0], [3, 4]]).point(5);
 */
export class Polyline extends CopiousCurve<PolylineForm> {
  declare transform: (rows: Rows) => Polyline;
  declare reverse: () => Polyline;

  /** @internal */
  copy(): Polyline {
    return new Polyline(this.data);
  }

  /** @internal */
  protected reversed(): Polyline {
    const { form, xyz, vectors } = this.data;
    return new Polyline({ form, xyz: reversedTriples(xyz), vectors: vectors && reversedTriples(vectors) });
  }

  /** @internal */
  mapped(map: Affine): Polyline {
    return new Polyline(mappedData(this.data, map));
  }
}

/** `polyline` for flat points that are known to be good. */
export function polylineThrough(xyz: Float64Array): Polyline {
  return new Polyline({ form: isLevel(boxOf(xyz)) ? 11 : 12, xyz });
}

/**
 * Straight segments whose t is their chord length: copious form 11 if all z agree, else 12.
 * @example
 * polyline([[0, 0], [3, 0], [3, 4]]).domain;
 */
export function polyline(points: readonly PointLike[]): Polyline {
  return polylineThrough(readPoints(points, "polyline: points", 2));
}
