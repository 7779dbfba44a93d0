import { isList, readList, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { asTask } from "../base/listeners.ts";
import { plural } from "../base/print.ts";
import { madeFromGiven } from "../curves/attributes/rule.ts";
import type { Curve } from "../curves/curve.ts";
import type { PointSet } from "../curves/kinds/copious/point-set.ts";
import type { PointLike } from "../math/vec.ts";
import { fitSources, fitSourcesWithCount } from "./dispatch.ts";
import type { ElementFit } from "./elements/element-fit.ts";
import { type ElementOptions, fitElements } from "./elements/fit-elements.ts";
import { Fit } from "./fit.ts";
import type { LongFunction } from "./long-function.ts";
import {
  type CurveOptions,
  type FitOptions,
  type InterpOptions,
  readCount,
  readRequest,
  readSmoothRequest,
  type SmoothOptions,
} from "./options.ts";
import { DEGREE } from "./smooth/estimate/mesh.ts";
import { smoothPoints } from "./smooth/smooth.ts";
import { readSource, type Source } from "./source.ts";

type Given = Source | LongFunction<Source>;

const inheriting = <Made extends Curve>({ origin }: Interp, fit: Made): Made =>
  madeFromGiven(origin, fit, { station: "measured" });

function fitAll(
  members: readonly Interp[],
  goal: number | { readonly controlPoints: number },
  options: FitOptions | undefined,
): Fit[] {
  const given = members.map(({ source }) => source);
  if (given.some((source) => "weights" in source && source.weights)) {
    throw new CurveError("fit: weights are for smooth(), since a fit holds every point alike; leave them out");
  }
  const isSize = typeof goal === "object" && goal !== null && !isList(goal);
  const asked = isSize ? readCount(goal, options) : readRequest(goal as number, options);
  const tolerance = typeof asked === "number" ? undefined : asked.tolerance;
  const sources = given.map((source) => (source.type === "function" ? source.within(tolerance ?? 0) : source));
  const fitted = typeof asked === "number" ? fitSourcesWithCount(sources, asked) : fitSources(sources, asked);
  const fits = fitted.map((each, k) => {
    const source = given[k];
    if (source.type === "function") return new Fit({ ...each, exact: () => source.exact() }, tolerance, undefined);
    return new Fit(each, tolerance, source.type === "curve" ? undefined : source.xyz);
  });
  return fits.map((fit, k) => inheriting(members[k], fit));
}

/**
 * Points, a curve or a function, with their options, ready to be fitted at any tolerance.
 * @example
 * const wave = interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]);
 * console.log(wave.fit(0.5).maxError, wave.fit(0).maxError);
 */
export class Interp {
  /** @internal */
  readonly source: Given;
  /** @internal What the user gave. If that is a shape, its fits have its attributes. */
  readonly origin: object;

  /** @internal */
  constructor(source: Given, origin: object) {
    this.source = source;
    this.origin = origin;
  }

  /**
   * A spline with few control points that passes every point within `tolerance`, in order, and hits both ends.
   * At 0 it passes through every point. It is within `tolerance` of a true curve everywhere, in both directions.
   * @example
   * interp(Array.from({ length: 100 }, (_, i) => [i / 10, Math.sin(i / 10)])).fit(1e-3);
   */
  fit(tolerance: number, options?: FitOptions): Fit;
  /**
   * A spline with exactly this many control points, and the least largest error that can be found.
   * @example
   * interp(Array.from({ length: 100 }, (_, i) => [i / 10, Math.sin(i / 10)])).fit({ controlPoints: 9 });
   */
  fit(size: { readonly controlPoints: number }): Fit;
  fit(goal: number | { readonly controlPoints: number }, options?: FitOptions): Fit {
    return fitAll([this], goal, options)[0];
  }

  /**
   * The best estimate of the curve that the points were measured or rounded from, and so the fit to read curvature
   * from. It needs no tolerance, its ends are as free as its other points, and it knows its `noise` and `curvatureBand`.
   * @example
   * interp(Array.from({ length: 100 }, (_, i) => [i / 10, +Math.sin(i / 10).toFixed(2)])).smooth();
   */
  smooth(options?: SmoothOptions): Fit {
    const { source } = this;
    const request = readSmoothRequest(options);
    if (source.type !== "points") {
      throw new CurveError(
        'smooth: a true curve has no noise to remove; give points, or use fit(tolerance, { method: "fair" })',
      );
    }
    const fitted = asTask("Smoothing", () =>
      smoothPoints(source, source.isDegreeGiven ? source.degree : DEGREE, request),
    );
    return inheriting(this, new Fit(fitted, undefined, source.xyz));
  }

  /**
   * A planar path of as few lines, arcs and clothoids as can be found within `tolerance`: the design behind a survey or
   * a profile. Its ends are free, and `elements()` lists its radii and stations.
   * @example
   * const road = path([0, 0]).lineTo([100, 0]).arcTo([150, 20]);
   * interp(road.sample(50, { by: "distance" })).fitElements(0.001).elements();
   */
  fitElements(tolerance: number, options?: ElementOptions): ElementFit {
    return inheriting(this, fitElements(this.source, tolerance, options));
  }

  /**
   * A summary in one line.
   * @example
   * String(interp([[0, 0], [1, 1], [2, 0]]));
   */
  toString(): string {
    const { source } = this;
    const what =
      source.type === "curve" || source.type === "function" ? "a curve" : plural(source.xyz.length / 3, "point");
    const where = source.type === "truePoint" ? " on a true curve" : "";
    return `interp of ${what}${where}${source.closed ? ", closed" : ""}; .fit(tolerance) gives the curve`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/**
 * Several sources, ready to be fitted on one knot vector.
 * @example
 * interp.together(interp([[0, 0], [1, 1], [2, 0]]), interp([[0, 2], [1, 4], [2, 2]])).fit(0.01);
 */
export class InterpGroup {
  readonly #members: readonly Interp[];

  /** @internal */
  constructor(members: readonly Interp[]) {
    this.#members = members;
  }

  /**
   * One fit for each member, all with the same knots.
   * @example
   * const [a, b] = interp.together(interp([[0, 0], [1, 1], [2, 0]]), interp([[0, 2], [2, 2]])).fit(0.01);
   */
  fit(tolerance: number, options?: FitOptions): Fit[];
  /**
   * The same with exactly this many control points in each.
   * @example
   * interp.together(interp([[0, 0], [1, 1], [2, 0]]), interp([[0, 2], [2, 2]])).fit({ controlPoints: 5 });
   */
  fit(size: { readonly controlPoints: number }): Fit[];
  fit(goal: number | { readonly controlPoints: number }, options?: FitOptions): Fit[] {
    return fitAll(this.#members, goal, options);
  }

  /**
   * A summary in one line.
   * @example
   * String(interp.together(interp([[0, 0], [1, 1]]), interp([[0, 2], [2, 2]])));
   */
  toString(): string {
    return `interp of ${plural(this.#members.length, "curve")} together; .fit(tolerance) gives them`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/**
 * Starts a fit to points; `.fit(tolerance)` gives the curve.
 * @example
 * const fit = interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.01);
 */
export function interp(points: readonly PointLike[] | PointSet, options?: InterpOptions): Interp;
/**
 * Starts a fit to a curve, which holds everywhere and keeps its corners.
 * @example
 * const fit = interp(spiral({ start: [0, 0], length: 100, endRadius: 50 })).fit(1e-6);
 */
export function interp(curve: Curve, options?: CurveOptions): Interp;
/**
 * Starts a fit to the curve that a function traces over a range of t.
 * @example
 * const fit = interp((t) => [t, Math.sin(t)], [0, 6]).fit(1e-6);
 */
export function interp(f: (t: number) => PointLike, range: ArrayLike<number>, options?: CurveOptions): Interp;
export function interp(source: unknown, second?: unknown, third?: unknown): Interp {
  return new Interp(readSource(source, second, third), source as object);
}

// Declared apart from its value, because the compiler leaves an assignment's doc comment out of the .d.ts file.
export declare namespace interp {
  /**
   * Fits several curves of one degree on one knot vector, as lofting needs. Each keeps its own options and error.
   * @example
   * const [a, b] = interp.together([interp([[0, 0], [1, 1], [2, 0]]), interp([[0, 2], [2, 2]])]).fit(0.01);
   */
  let together: (...members: readonly Interp[] | [readonly Interp[]]) => InterpGroup;
}

interp.together = (...members: readonly Interp[] | [readonly Interp[]]): InterpGroup => {
  const interps = readList(members).map((member, k) =>
    member instanceof Interp ? member : refuse(`interp.together: member ${k}`, member, "give interp(points)"),
  );
  const sources = interps.map(({ source }) => source);
  if (sources.length === 0) refuse("interp.together: members", [], "give at least one interp(points)");
  sources.forEach(({ degree }, k) => {
    if (degree === sources[0].degree) return;
    refuse(`interp.together: the degree of member ${k}`, degree, `give ${sources[0].degree}, as the first has`);
  });
  return new InterpGroup(interps);
};
