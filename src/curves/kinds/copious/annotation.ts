import { CurveError } from "../../../base/error.ts";
import type { Affine } from "../../../math/affine.ts";
import type { At } from "../../kernel/place.ts";
import type { Rows } from "../../shape.ts";
import { type AnnotationForm, mappedData } from "./forms.ts";
import { PointList } from "./point-list.ts";

/**
 * A centre line, section hatching or witness line: copious data that is stored and drawn, but is no curve. It stays
 * an annotation when it is tilted, as it does in IGES under a transformation matrix.
 * @example
 * copious(20, [[-5, 0], [5, 0]]).type;
 */
export class Annotation extends PointList<AnnotationForm> {
  declare transform: (rows: Rows) => Annotation;
  readonly kind: "annotation" = "annotation";

  /**
   * Throws: an annotation has no points along it. Its `vertices` are what it stores.
   * @example
   * try { copious(20, [[-5, 0], [5, 0]]).point(0); } catch (error) { console.log(String(error)); }
   */
  point(_at: At): never {
    throw new CurveError(
      `copious form ${this.form} (${this.type}) is an annotation, not a curve; read its vertices, or pass them to polyline()`,
    );
  }

  /** @internal */
  copy(): Annotation {
    return new Annotation(this.data);
  }

  /** @internal */
  mapped(map: Affine): Annotation {
    return new Annotation(mappedData(this.data, map));
  }
}
