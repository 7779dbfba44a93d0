import { type Affine, IDENTITY } from "../../math/affine.ts";
import { lerp } from "../../math/arrays.ts";
import { norm } from "../../math/vec.ts";
import { Curve } from "../curve.ts";
import { spotOf } from "../kernel/place.ts";

/** A curve that has no closed form to trim, reverse or map, and so does these by a view of itself. */
export abstract class FreeCurve extends Curve {
  readonly kind: "parametric" = "parametric";

  /** @internal */
  protected reversed(): Curve {
    return viewOf(this).reverse();
  }

  /** @internal */
  portion(t0: number, t1: number): Curve {
    return viewOf(this).portion(t0, t1);
  }

  /** @internal */
  mapped(map: Affine): Curve {
    return viewOf(this).mapped(map);
  }
}

/** The whole of a curve, as a parametric curve. */
export function viewOf(base: Curve): Curve {
  return new View(base, base.t0, base.t1, IDENTITY, base.t0, base.t1);
}

/** The image under `map` of `base` from its parameter `from` to `to`, up or down, with its own t from `t0` to `t1`. */
class View extends FreeCurve {
  readonly #base: Curve;
  readonly #from: number;
  readonly #to: number;
  readonly #map: Affine;
  readonly #sense: number;
  readonly #firstSpan: number;
  readonly #lastSpan: number;

  constructor(base: Curve, from: number, to: number, map: Affine, t0: number, t1: number) {
    super(t0, t1);
    this.#base = base;
    this.#from = from;
    this.#to = to;
    this.#map = map;
    this.#sense = to < from ? -1 : 1;
    this.#firstSpan = to < from ? base.spanBefore(from) : base.spanAt(from);
    this.#lastSpan = to <= from ? base.spanAt(to) : base.spanBefore(to);
  }

  copy(): Curve {
    return new View(this.#base, this.#from, this.#to, this.#map, this.t0, this.t1);
  }

  protected override reversed(): Curve {
    return new View(this.#base, this.#to, this.#from, this.#map, this.t0, this.t1);
  }

  override portion(t0: number, t1: number): Curve {
    const [low, high] = [Math.min(this.#from, this.#to), Math.max(this.#from, this.#to)];
    const inBase = (t: number): number => {
      if (t === this.t1) return this.#to;
      return Math.min(high, Math.max(low, this.#from - this.#sense * this.t0 + this.#sense * t));
    };
    return new View(this.#base, t0 === this.t0 ? this.#from : inBase(t0), inBase(t1), this.#map, t0, t1);
  }

  override mapped(map: Affine): Curve {
    return new View(this.#base, this.#from, this.#to, this.#map.followedBy(map), this.t0, this.t1);
  }

  override analytic(): Curve {
    const whole = this.#base.analytic();
    if (whole === this.#base) return this;
    const [low, high] = [this.#from, this.#to]
      .sort((a, b) => a - b)
      .map((t) => ({ distance: this.#base.arcLength.distanceAt(t) }));
    const part = whole.between(spotOf(whole, low), spotOf(whole, high));
    return (this.#sense > 0 ? part : part.reverse()).mapped(this.#map);
  }

  override get pointError(): number {
    return this.#base.pointError * Math.max(...this.#map.columns.map(norm));
  }

  override noiseIn(span: number): number {
    return this.#base.noiseIn(this.#firstSpan + this.#sense * span) * Math.max(...this.#map.columns.map(norm));
  }

  protected override findSpans(): Float64Array {
    const count = Math.abs(this.#lastSpan - this.#firstSpan) + 1;
    const shift = this.t0 - this.#sense * this.#from;
    return Float64Array.from({ length: count + 1 }, (_, i) => {
      if (i === 0 || i === count) return i === 0 ? this.t0 : this.t1;
      const joint = this.#base.spans[this.#sense > 0 ? this.#firstSpan + i : this.#firstSpan + 1 - i];
      return Math.min(this.t1, Math.max(this.t0, shift + this.#sense * joint));
    });
  }

  override spanWidth(span: number): number {
    const inBase = this.#firstSpan + this.#sense * span;
    return this.#base.spanWidth(inBase) * Math.abs(this.#localInBase(inBase, 1) - this.#localInBase(inBase, 0));
  }

  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    const inBase = this.#firstSpan + this.#sense * span;
    this.#base.evaluateSpan(inBase, this.#localInBase(inBase, u), order, out);
    this.#map.movePoint(out, 0);
    for (let k = 1; k <= order; k++) {
      this.#map.moveVector(out, 3 * k);
      for (let c = 0; c < 3 && k % 2 === 1; c++) out[3 * k + c] *= this.#sense;
    }
  }

  #localInBase(span: number, u: number): number {
    const entry = this.#sense > 0 ? 0 : 1;
    const from = span === this.#firstSpan ? this.#base.localAt(span, this.#from) : entry;
    const to = span === this.#lastSpan ? this.#base.localAt(span, this.#to) : 1 - entry;
    return lerp(from, to, u);
  }
}
