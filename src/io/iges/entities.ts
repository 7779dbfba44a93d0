// The entities that hold geometry themselves, in their own definition space.

import { CurveError } from "../../base/error.ts";
import { type CopiousForm, FORM_NAMES, flagOf } from "../../curves/kinds/copious/forms.ts";
import { Line } from "../../curves/kinds/line.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bspline } from "../../curves/kinds/spline/make-bspline.ts";
import { bezierKnots, joinSplines } from "../../curves/kinds/spline/spline-data.ts";
import type { Shape } from "../../curves/shape.ts";
import { IDENTITY } from "../../math/affine.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance, vecAt } from "../../math/vec.ts";
import { fromData } from "../../planar/copious.ts";
import { readCircularArc, readConicArc } from "./conics.ts";
import type { Parameters } from "./sections.ts";

/** A spline's range that ends this close to its knots' end, as a share of the domain, differs only in its digits. */
const RANGE_ROUNDING = 1e-9;

/** What a reader may need beside the parameters. */
export interface Context {
  readonly form: number;
  readonly resolution: number | undefined;
  /** Reports parts of the entity that should meet, and do not. */
  gapsIn(parts: readonly BSpline[]): void;
}

/** The shape, and the index of the first parameter after those that define it. */
type Reader = (parameters: Parameters, context: Context) => [Shape, number];

export const READERS: Readonly<Record<number, Reader>> = {
  100: (parameters, { resolution }) => [readCircularArc(parameters, resolution), 8],
  104: (parameters, { form, resolution }) => [readConicArc(parameters, form, resolution), 12],
  106: readCopious,
  110: (parameters) => [new Line(parameters.numbers(1, 6)), 7],
  112: readParametricSpline,
  116: (parameters) => [
    fromData({ form: 2, xyz: Float64Array.of(...parameters.numbers(1, 2), parameters.number(3, 0)) }),
    5,
  ],
  126: readBSpline,
};

/** The interpretation flag says how the numbers are laid out; where the form disagrees with it, the flag wins. */
function readCopious(parameters: Parameters, context: Context): [Shape, number] {
  const ip = parameters.number(1);
  if (ip !== 1 && ip !== 2 && ip !== 3) throw new CurveError(`its interpretation flag is ${ip}, not 1, 2 or 3`);
  const form = (
    context.form <= 13 && context.form % 10 <= 3 ? context.form - (context.form % 10) + ip : context.form
  ) as CopiousForm;
  if (!(form in FORM_NAMES)) throw new CurveError(`copious data has no form ${context.form}`);
  const [first, width] = ip === 1 ? [4, 2] : [3, 3 * (ip - 1)];
  const count = parameters.countOf(2, first, width);
  if (count < (form <= 3 ? 1 : 2)) throw new CurveError(`it has too few points: ${count}`);
  const values = parameters.numbers(first, count * width);
  const z = ip === 1 ? parameters.number(3) : 0;
  const triples = (offset: number): Float64Array =>
    new Float64Array(3 * count).map((_, k) =>
      ip === 1 && k % 3 === 2 ? z : values[width * Math.floor(k / 3) + offset + (k % 3)],
    );
  const shape = fromData({ form, xyz: triples(0), vectors: flagOf(form) === 3 ? triples(3) : undefined });
  // Mapping finds the nearest exact kind for a form 63 whose points are not level.
  return [form === 63 && ip !== 1 ? shape.mapped(IDENTITY) : shape, first + count * width];
}

/** Cubics a + b·s + c·s² + d·s³. Ends that differ only by the rounding of the file's digits are welded. */
function readParametricSpline(parameters: Parameters, { gapsIn }: Context): [Shape, number] {
  const count = parameters.countOf(4, 6, 13);
  const breaks = parameters.numbers(5, count + 1);
  if (count < 1 || breaks.some((t, i) => t <= breaks[i - 1])) throw new CurveError("its break points do not rise");
  const segments = Array.from({ length: count }, (_, i) => {
    const h = breaks[i + 1] - breaks[i];
    const xyz = new Float64Array(12);
    for (let axis = 0; axis < 3; axis++) {
      const [a, b, c, d] = parameters.numbers(6 + count + 12 * i + 4 * axis, 4).map((term, power) => term * h ** power);
      [a, a + b / 3, a + (2 * b + c) / 3, a + b + c + d].forEach((value, k) => {
        xyz[3 * k + axis] = value;
      });
    }
    return { degree: 3, knots: bezierKnots(3), xyz };
  });
  segments.slice(1).forEach(({ xyz: next }, i) => {
    const { xyz } = segments[i];
    if (distance(vecAt(xyz, 3), vecAt(next, 0)) <= GAP * distance(vecAt(xyz, 0), vecAt(xyz, 3)))
      xyz.set(vecAt(next, 0), 9);
  });
  gapsIn(segments.map((segment) => new BSpline(segment)));
  return [new BSpline(joinSplines(segments, breaks)), 18 + 13 * count];
}

function readBSpline(parameters: Parameters): [Shape, number] {
  const count = parameters.countOf(1, 7, 5) + 1;
  const degree = parameters.countOf(2, 7);
  const weightsAt = 8 + count + degree;
  const rangeAt = weightsAt + 4 * count;
  const xyz = parameters.numbers(weightsAt + count, 3 * count);
  const whole = bspline(
    Array.from({ length: count }, (_, i) => vecAt(xyz, i)),
    {
      degree,
      knots: parameters.numbers(7, count + degree + 1),
      // A polynomial curve's weights mean nothing, and some writers leave them at 0.
      weights:
        parameters.number(5) === 1 && parameters.number(weightsAt) === 0
          ? undefined
          : parameters.numbers(weightsAt, count),
    },
  );
  const slack = RANGE_ROUNDING * (whole.t1 - whole.t0);
  const [v0, v1] = [parameters.number(rangeAt, whole.t0), parameters.number(rangeAt + 1, whole.t1)];
  const [from, to] = [v0 > whole.t0 + slack ? v0 : whole.t0, v1 < whole.t1 - slack ? v1 : whole.t1];
  if (from >= to) throw new CurveError(`its range ${v0}..${v1} is not within its knots, ${whole.t0}..${whole.t1}`);
  return [from === whole.t0 && to === whole.t1 ? whole : whole.portion(from, to), rangeAt + 5];
}
