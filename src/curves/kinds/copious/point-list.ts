import { runningTotals } from "../../../math/arrays.ts";
import { type Box, boxOf } from "../../../math/box.ts";
import { toPoints, type Vec3 } from "../../../math/vec.ts";
import type { At } from "../../kernel/place.ts";
import { Shape } from "../../shape.ts";
import { segmentLengths } from "../chain.ts";
import {
  type AnnotationForm,
  type Copious,
  type CopiousData,
  copiousSummary,
  FORM_NAMES,
  flagOf,
  nearestByChord,
  type PointSetForm,
} from "./forms.ts";

/** Copious data that is no curve: a point set or an annotation. */
export abstract class PointList<Form extends PointSetForm | AnnotationForm> extends Shape implements Copious {
  readonly form: Form;
  readonly type: string;
  readonly ip: 1 | 2 | 3;
  readonly count: number;
  /** @internal */
  readonly data: CopiousData<Form>;
  /** @internal The chord length from the first point to each. */
  readonly chords: Float64Array;
  #vertices: readonly Vec3[] | undefined;
  #vectors: readonly Vec3[] | undefined;

  /** @internal */
  constructor(data: CopiousData<Form>) {
    super();
    this.form = data.form;
    this.type = FORM_NAMES[data.form];
    this.ip = flagOf(data.form);
    this.count = data.xyz.length / 3;
    this.data = data;
    this.chords = runningTotals(segmentLengths(data.xyz));
  }

  get vertices(): readonly Vec3[] {
    this.#vertices ??= toPoints(this.data.xyz);
    return this.#vertices;
  }

  get vectors(): readonly Vec3[] | undefined {
    this.#vectors ??= this.data.vectors && toPoints(this.data.vectors);
    return this.#vectors;
  }

  nearestVertex(at: At): { index: number; distance: number } {
    return nearestByChord(this.chords, at, this.startStation);
  }

  bounds(): Box {
    return boxOf(this.data.xyz);
  }

  length(): number {
    return 0;
  }

  /** @internal */
  summary(): string[] {
    return copiousSummary(this);
  }
}
