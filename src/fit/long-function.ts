// A function that is too long or too rough to be worth holding to rounding before the tolerance of its fit is known.

import { CurveError } from "../base/error.ts";
import type { Curve } from "../curves/curve.ts";
import type { CurveFunction } from "../curves/kinds/parametric.ts";
import { distance, type Vec3 } from "../math/vec.ts";

/** The share of the tolerance that chords over oscillations may take. The fitters need it to be under a quarter. */
const SLACK = 0.2;

/** At this many places the function is checked to be the one that `interp` was given. */
const WITNESSES = 64;

/** Stands for a source until its tolerance is known. */
export class LongFunction<Source> {
  readonly type: "function" = "function";
  readonly degree: number;
  readonly closed: boolean | undefined;
  readonly #given: CurveFunction;
  readonly #sourceOf: (curve: Curve) => Source;
  readonly #witnesses: readonly Vec3[];
  #exact: Curve | undefined;

  constructor(
    given: CurveFunction,
    form: { degree: number; closed?: boolean | undefined },
    sourceOf: (curve: Curve) => Source,
  ) {
    this.degree = form.degree;
    this.closed = form.closed;
    this.#given = given;
    this.#sourceOf = sourceOf;
    this.#witnesses = given.fingerprint(WITNESSES);
  }

  /** The source for a fit within `tolerance`. What its curve leaves out is in that curve's `pointError`, and so in the fit's error. */
  within(tolerance: number): Source {
    return this.#sourceOf(this.#curve(SLACK * tolerance));
  }

  /** The curve to rounding, if the function has one. */
  exact(): Curve {
    this.#exact ??= this.#curve(0);
    return this.#exact;
  }

  #curve(slack: number): Curve {
    const curve = this.#given.curve(slack);
    if (this.#given.fingerprint(WITNESSES).every((p, i) => distance(p, this.#witnesses[i]) <= curve.pointError))
      return curve;
    throw new CurveError(
      "interp: the function now gives other points than when interp was called; give one that depends on t alone",
    );
  }
}
