import {
  isList,
  readBoolean,
  readChoice,
  readInteger,
  readNumbers,
  readOptions,
  readPositive,
  refuse,
} from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { plural } from "../base/print.ts";
import type { Box } from "../math/box.ts";
import { readPoint, readPoints } from "../math/read-points.ts";
import { norm, type PointLike, type Vec3 } from "../math/vec.ts";
import type { Surface } from "../surfaces/surface.ts";
import type { TruePoint } from "./hermite/true-point.ts";
import type { PointProblem } from "./solver/prepare.ts";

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
  /** 3 unless given; for a smooth or fair fit, 7. */
  readonly degree?: number;
  /** For `smooth`, one for each point: a point of weight 4 has half the noise, and 0 leaves it out. */
  readonly weights?: ArrayLike<number>;
  /** The indices of points to pass through exactly. */
  readonly pinned?: readonly number[];
  /** The points are y against a rising x. Then t is x, `point(x)` is `[x, y, 0]`, and errors are vertical. */
  readonly graph?: boolean;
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
   * `"compact"` looks for the fewest control points, and `"fair"` for the fewest bends and ripples in curvature.
   * `"hermite"` halves spans until each holds the tolerance, and is the default with `truePoint`, `surfaces` or `region`.
   */
  readonly method?: "compact" | "fair" | "hermite";
  /** A box of interest: spans that cannot reach it are left rough. Without z it reaches to any height. */
  readonly region?: { readonly min: PointLike; readonly max: PointLike };
}

/**
 * How to smooth.
 * @example
 * interp(Array.from({ length: 30 }, (_, i) => [i, Math.sqrt(i + 1)])).smooth({ noise: 0.01 });
 */
export interface SmoothOptions {
  /** The standard deviation of one coordinate, where it is known. Otherwise it is found from the points. */
  readonly noise?: number;
  /** Sets gross errors aside, and lists them in the fit's `outliers`. */
  readonly robust?: boolean;
}

const EXPONENTS = { chord: 1, centripetal: 0.5, uniform: 0 } as const;

/** Above this degree the equations of a fit lose too many digits. */
const HIGHEST_DEGREE = 15;

/** The checked options that every source has. */
export interface CheckedForm extends Required<CurveOptions> {
  readonly isDegreeGiven: boolean;
}

export function readForm(given: CurveOptions): CheckedForm {
  return {
    isDegreeGiven: (given.degree ?? undefined) !== undefined,
    closed: readBoolean(given.closed ?? false, "interp: closed"),
    degree: readInteger(given.degree ?? 3, "interp: degree", 1, HIGHEST_DEGREE),
  };
}

export function readProblem(points: unknown, options: InterpOptions | undefined): PointProblem & CheckedForm {
  const xyz = readPoints(points, "interp: points", 2);
  const count = xyz.length / 3;
  const given = readOptions(options, "interp", [
    "closed",
    "corners",
    "degree",
    "graph",
    "parameterization",
    "params",
    "pinned",
    "surfaces",
    "tangents",
    "truePoint",
    "weights",
  ]);
  const form = readForm(given);
  const { closed, degree } = form;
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
  const graph = readBoolean(given.graph ?? false, "interp: graph");
  const ownParams = given.params === undefined ? undefined : readParams(given.params, count);
  const params = graph ? abscissae(xyz, given, tangents) : ownParams;
  const weights = given.weights === undefined ? undefined : readWeights(given.weights, count);
  return {
    xyz,
    ...form,
    graph,
    weights,
    pinned: given.pinned === undefined ? undefined : readPinned(given.pinned, count, weights),
    exponent: given.parameterization ? EXPONENTS[spacing] : undefined,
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
    given.method === undefined
      ? undefined
      : readChoice(given.method, "fit: method", ["compact", "fair", "hermite"] as const);
  if (!(Number.isFinite(tolerance) && tolerance >= 0)) {
    refuse("fit: tolerance", tolerance, "give a distance above 0, or 0 to pass through every point");
  }
  return { tolerance, method, region: given.region === undefined ? undefined : readRegion(given.region) };
}

/** The count in `fit({ controlPoints })`, which takes the place of a tolerance and of the options that go with one. */
export function readCount(size: { readonly controlPoints: number }, options: FitOptions | undefined): number {
  const { controlPoints } = readOptions(size, "fit", ["controlPoints"]);
  if (controlPoints === undefined) refuse("fit: tolerance", size, "give a distance, or { controlPoints }");
  if (options !== undefined) refuse("fit: the options", options, "a fit to a count of control points takes none");
  return readInteger(controlPoints, "fit: controlPoints", 2, LIMITS.points);
}

/** The checked arguments of `smooth`. */
export interface SmoothRequest {
  readonly noise: number | undefined;
  readonly robust: boolean;
}

export function readSmoothRequest(options: SmoothOptions | undefined): SmoothRequest {
  if (typeof options === "number") {
    refuse("smooth: the argument", options, `it takes no tolerance; give { noise: ${options} } if that is the noise`);
  }
  const { noise, robust = false } = readOptions(options, "smooth", ["noise", "robust"]);
  return {
    noise: noise === undefined ? undefined : readPositive(noise, "smooth: noise"),
    robust: readBoolean(robust, "smooth: robust"),
  };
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

/** The x of the points of a graph, which are its params. */
function abscissae(xyz: Float64Array, given: InterpOptions, tangents?: ReadonlyMap<number, Vec3>): Float64Array {
  const clash = (["closed", "params", "parameterization", "truePoint", "surfaces"] as const).find((key) => given[key]);
  if (clash)
    throw new CurveError(`interp: a graph is open and has its x for t, so it takes no ${clash}; leave one out`);
  const x = Float64Array.from({ length: xyz.length / 3 }, (_, i) => xyz[3 * i]);
  x.forEach((own, i) => {
    if (xyz[3 * i + 2] !== 0) refuse(`interp: the z of points[${i}]`, xyz[3 * i + 2], "a graph takes [x, y]");
    if (own <= x[i - 1]) {
      const mend = `in a graph x has to rise, so give more than the x before it, ${x[i - 1]}`;
      refuse(`interp: the x of points[${i}]`, own, `${mend}, or leave out graph`);
    }
  });
  for (const [i, tangent] of tangents ?? []) {
    const isSlope = norm(tangent) === 0 || (tangent[0] > 0 && tangent[2] === 0);
    if (!isSlope) refuse(`interp: tangents[${i}]`, tangent, "in a graph, give [1, slope]");
  }
  return x;
}

function readWeights(values: unknown, count: number): Float64Array {
  const weights = readNumbers(values, "interp: weights");
  expectOneEach("weights", weights.length, count);
  const i = weights.findIndex((weight) => weight < 0);
  if (i >= 0) refuse(`interp: weights[${i}]`, weights[i], "a weight cannot be negative; give 0 to leave a point out");
  return weights;
}

function readPinned(values: unknown, count: number, weights?: Float64Array): number[] {
  if (!isList(values)) refuse("interp: pinned", values, "give an array of point indices");
  return Array.from(values, (value, k) => {
    const i = readInteger(value, `interp: pinned[${k}]`, 0, count - 1);
    return weights?.[i] === 0 ? refuse(`interp: pinned[${k}]`, i, "that point's weight of 0 leaves it out") : i;
  });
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
