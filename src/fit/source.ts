// What `interp` was given, checked.

import { readOptions, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { describe, formatNumber } from "../base/print.ts";
import { Curve } from "../curves/curve.ts";
import { PointSet } from "../curves/kinds/copious/point-set.ts";
import { CurveFunction } from "../curves/kinds/parametric.ts";
import { distance, type PointLike, toPoints } from "../math/vec.ts";
import { Surface, type UV } from "../surfaces/surface.ts";
import { onSurfaces } from "./hermite/on-surfaces.ts";
import type { TrueProblem } from "./hermite/seeds.ts";
import { isUV } from "./hermite/true-point.ts";
import { LongFunction } from "./long-function.ts";
import {
  type CheckedForm,
  type CurveOptions,
  expectOneEach,
  type InterpOptions,
  readForm,
  readProblem,
} from "./options.ts";
import type { PointProblem } from "./solver/prepare.ts";

export type Source = CheckedForm &
  (
    | ({ readonly type: "points" } & PointProblem)
    | ({ readonly type: "truePoint" } & TrueProblem)
    | { readonly type: "curve"; readonly curve: Curve }
  );

const FOR_POINTS = [
  "corners",
  "graph",
  "parameterization",
  "params",
  "pinned",
  "surfaces",
  "tangents",
  "truePoint",
  "weights",
] as const;

/** The arguments of `interp`, in any of its three forms. */
export function readSource(source: unknown, second: unknown, third: unknown): Source | LongFunction<Source> {
  if (typeof source === "function") {
    const given = new CurveFunction(source as (t: number) => PointLike, second as number[], "interp");
    const short = given.shortCurve();
    const form = readCurveForm(third);
    return short ? curveSource(short, form) : new LongFunction(given, form, (curve) => curveSource(curve, form));
  }
  if (third !== undefined) refuse("interp: the third argument", third, "give the options second, in one object");
  if (source instanceof Curve) return curveSource(source, readCurveForm(second));
  const points = source instanceof PointSet ? toPoints(source.data.xyz) : source;
  if (!Array.isArray(points)) {
    refuse("interp: the source", source, "give an array of points, a curve, or a function and its range");
  }
  return pointSource(points, second as InterpOptions | undefined);
}

function readCurveForm(options: unknown): CheckedForm {
  const misplaced = FOR_POINTS.find((key) => (options as InterpOptions | undefined)?.[key] !== undefined);
  if (misplaced) {
    throw new CurveError(`interp: ${misplaced} applies to points; a curve or a function takes only closed and degree`);
  }
  return readForm(readOptions(options as CurveOptions | undefined, "interp", ["closed", "degree"]));
}

function curveSource(curve: Curve, form: CheckedForm): Source {
  if (form.closed && !curve.isClosed) {
    const gap = formatNumber(distance(curve.start, curve.end), 6);
    refuse("interp: closed", true, `the curve ends ${gap} from its start, so leave it out or close the curve`);
  }
  const { min, max } = curve.bounds();
  if (distance(min, max) === 0) throw new CurveError("interp: the curve stays at one point; give one with some length");
  return { type: "curve", curve, ...form };
}

function pointSource(points: readonly unknown[], options: InterpOptions | undefined): Source {
  const problem = readProblem(points, options);
  const surfaces = readSurfaces(options?.surfaces ?? [], points.length);
  const truePoint = options?.truePoint ?? (surfaces.length > 0 ? onSurfaces(problem, surfaces) : undefined);
  if (truePoint === undefined) return { type: "points", ...problem };
  if (typeof truePoint !== "function") {
    refuse("interp: truePoint", truePoint, "give a function (guess, tol) => ({ point, tangent })");
  }
  if (problem.pinned?.length) {
    throw new CurveError("interp: points are moved onto their true curve, so none can be pinned; leave out pinned");
  }
  return { type: "truePoint", ...problem, truePoint, surfaces };
}

function readSurfaces(values: NonNullable<InterpOptions["surfaces"]>, count: number): TrueProblem["surfaces"] {
  if (!Array.isArray(values)) refuse("interp: surfaces", values, "give an array of { surface, uv }");
  return values.map((value, k) => {
    const name = `surfaces[${k}]`;
    if (!(value?.surface instanceof Surface && Array.isArray(value.uv))) {
      const given = value instanceof Surface ? "a bare surface" : describe(value);
      throw new CurveError(`interp: ${name} is ${given}; give { surface, uv }, with a [u, v] for each point`);
    }
    expectOneEach(`${name}.uv`, value.uv.length, count);
    const pair = (uv: unknown, i: number): UV =>
      isUV(uv) ? [uv[0], uv[1]] : refuse(`interp: ${name}.uv[${i}]`, uv, "give [u, v] with finite numbers");
    return { surface: value.surface, uv: Array.from(value.uv, pair) };
  });
}
