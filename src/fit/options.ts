import { isList, readBoolean, readChoice, readInteger, readNumbers, readOptions, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { plural } from "../base/print.ts";
import type { Box } from "../math/box.ts";
import { readPoint, readPoints } from "../math/read-points.ts";
import { norm, type PointLike, type Vec3 } from "../math/vec.ts";
import type { Surface } from "../surfaces/surface.ts";
import type { TruePoint } from "./hermite/true-point.ts";
import type { PointProblem } from "./points/prepare.ts";

/**
 * What `interp` may be told about its points.
 * @example
 * interp([[0, 0], [2, 0], [2, 1], [0, 1]], { closed: true, corners: [0] }).fit(0);
 */
export interface InterpOptions {
  /**
   * A direction for each point; `undefined` leaves one free. A zero vector at an open end asks for zero curvature
   * there. At a corner it is the direction in which the curve leaves.
   */
  readonly tangents?: readonly (PointLike | undefined)[];
  /** The points' parameter values, rising, which the fit keeps. Without them t runs from 0 to 1. */
  readonly params?: ArrayLike<number>;
  /** How parameters are spaced where none are given: `"chord"` unless given. */
  readonly parameterization?: "chord" | "centripetal" | "uniform";
  /** Periodic and smooth across the seam, whether or not the first point is repeated. */
  readonly closed?: boolean;
  /** The indices of the corners, or the turn in degrees above which a point is one. */
  readonly corners?: readonly number[] | number;
  /** 3 unless given. */
  readonly degree?: number;
  /** Takes a guess to the true curve. The points are then only the first few on it, and the fit follows all of it. */
  readonly truePoint?: TruePoint;
  /** Surfaces that the curve lies on, each with a `[u, v]` for each point. The fit gets a pcurve on each. */
  readonly surfaces?: readonly { readonly surface: Surface; readonly uv: readonly ArrayLike<number>[] }[];
}

/**
 * What `interp` may be told about a curve or a function.
 * @example
 * interp(circle([0, 0], 1), { closed: true, degree: 5 }).fit(1e-6);
 */
export type CurveOptions = Pick<InterpOptions, "closed" | "degree">;

/**
 * How to fit.
 * @example
 * interp([[0, 0], [1, 1], [2, 0]]).fit(0.01, { method: "compact" });
 */
export interface FitOptions {
  /**
   * `"compact"` looks for the fewest control points. `"hermite"` halves spans until each holds the tolerance, and is
   * the default with `truePoint`, `surfaces` or `region`.
   */
  readonly method?: "compact" | "hermite";
  /** A box of interest: spans that cannot reach it are left rough. Without z it reaches to any height. */
  readonly region?: { readonly min: PointLike; readonly max: PointLike };
}

const EXPONENTS = { chord: 1, centripetal: 0.5, uniform: 0 } as const;

/** Above this degree the equations of a fit lose too many digits. */
const HIGHEST_DEGREE = 15;

export function readForm(given: CurveOptions): Required<CurveOptions> {
  return {
    closed: readBoolean(given.closed ?? false, "interp: closed"),
    degree: readInteger(given.degree ?? 3, "interp: degree", 1, HIGHEST_DEGREE),
  };
}

export function readProblem(points: unknown, options: InterpOptions | undefined): PointProblem {
  const xyz = readPoints(points, "interp: points", 2);
  const count = xyz.length / 3;
  const given = readOptions(options, "interp", [
    "closed",
    "corners",
    "degree",
    "parameterization",
    "params",
    "surfaces",
    "tangents",
    "truePoint",
  ]);
  const { closed, degree } = readForm(given);
  if (given.params !== undefined && given.parameterization !== undefined) {
    refuse("interp: parameterization", given.parameterization, "leave it out when you give params");
  }
  const spacing = readChoice(given.parameterization ?? "chord", "interp: parameterization", [
    "chord",
    "centripetal",
    "uniform",
  ]);
  const tangents = given.tangents === undefined ? undefined : readTangents(given.tangents, count, closed);
  if (degree === 1 && tangents?.size) refuse("interp: degree", degree, "give 2 or more to use tangents");
  const params = given.params === undefined ? undefined : readParams(given.params, count);
  return {
    xyz,
    closed,
    degree,
    exponent: EXPONENTS[spacing],
    params,
    tangents,
    corners: readCorners(given.corners, count),
  };
}

/** The checked arguments of `fit`. */
export interface Request {
  readonly tolerance: number;
  readonly method: FitOptions["method"];
  readonly region: Box | undefined;
}

export function readRequest(tolerance: number, options: FitOptions | undefined): Request {
  const given = readOptions(options, "fit", ["method", "region"]);
  const method =
    given.method === undefined ? undefined : readChoice(given.method, "fit: method", ["compact", "hermite"] as const);
  if (!(Number.isFinite(tolerance) && tolerance >= 0)) {
    refuse("fit: tolerance", tolerance, "give a distance above 0, or 0 to pass through every point");
  }
  return { tolerance, method, region: given.region === undefined ? undefined : readRegion(given.region) };
}

function readRegion(value: NonNullable<FitOptions["region"]>): Box {
  if (value?.min === undefined || value.max === undefined) refuse("fit: region", value, "give a box { min, max }");
  const corner = (name: "min" | "max", open: number): Vec3 => {
    const given = value[name];
    const [x, y, z] = readPoint(given, `fit: region.${name}`);
    return [x, y, ("x" in given ? given.z : given[2]) === undefined ? open : z];
  };
  const [min, max] = [corner("min", -Infinity), corner("max", Infinity)];
  if (min.some((low, c) => low > max[c])) refuse("fit: region", value, "give a min that is nowhere above its max");
  return { min, max };
}

export function expectOneEach(name: string, length: number, count: number): void {
  if (length === count) return;
  throw new CurveError(`interp: ${name} holds ${plural(length, "value")} for ${count} points; give one for each point`);
}

function readParams(values: unknown, count: number): Float64Array {
  const params = readNumbers(values, "interp: params");
  expectOneEach("params", params.length, count);
  const i = params.findIndex((t, k) => t <= params[k - 1]);
  if (i >= 0) refuse(`interp: params[${i}]`, params[i], `give more than the parameter before it, ${params[i - 1]}`);
  return params;
}

function readTangents(values: unknown, count: number, closed: boolean): Map<number, Vec3> {
  if (!Array.isArray(values))
    refuse("interp: tangents", values, "give an array with a vector or undefined for each point");
  expectOneEach("tangents", values.length, count);
  const tangents = new Map<number, Vec3>();
  values.forEach((value, i) => {
    if (value === undefined || value === null) return;
    const vector = readPoint(value, `interp: tangents[${i}]`);
    if (norm(vector) === 0 && (closed || (i > 0 && i < count - 1))) {
      refuse(`interp: tangents[${i}]`, value, "give a direction or undefined; only an open end takes a zero vector");
    }
    tangents.set(i, vector);
  });
  return tangents;
}

function readCorners(value: unknown, count: number): number[] | number | undefined {
  if (value === undefined) return undefined;
  if (isList(value)) return Array.from(value, (index, k) => readInteger(index, `interp: corners[${k}]`, 0, count - 1));
  if (typeof value === "number" && value >= 0 && value <= 180) return (value * Math.PI) / 180;
  return refuse("interp: corners", value, "give an array of point indices, or an angle from 0 to 180 degrees");
}
