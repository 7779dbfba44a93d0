// `fitElements`: its arguments, and the measure that decides whether what was found will do.
import { isList, readChoice, readOptions, readPositive, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { asTask } from "../../base/listeners.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { fitSources } from "../dispatch.ts";
import type { LongFunction } from "../long-function.ts";
import { pointErrors } from "../report/point-errors.ts";
import type { Measurement } from "../report/report.ts";
import type { PointProblem } from "../solver/prepare.ts";
import type { Source } from "../source.ts";
import type { ElementKind } from "./element.ts";
import { ElementFit } from "./element-fit.ts";
import { Sampled } from "./fit-curve.ts";
import { elementsThrough, type Job } from "./fit-points.ts";

/**
 * What a fit of elements may be made of, and how they join.
 * @example
 * interp(ellipse([0, 0], 3, 1)).fitElements(0.01, { continuity: "curvature" }).members.length;
 */
export interface ElementOptions {
  /** Any of `"line"`, `"arc"` and `"spiral"`; all three unless given. */
  readonly kinds?: readonly ElementKind[];
  /** `"tangent"`, the default, lets curvature step at a joint, and `"curvature"` does not. */
  readonly continuity?: "tangent" | "curvature";
}

const KINDS: readonly ElementKind[] = ["line", "arc", "spiral"];
/** The shares of the tolerance that points are held to in turn, until the finished path passes the measure. */
const SHARES = { points: [1 - 1e-6, 0.98, 0.9], samples: [0.97, 0.95, 0.9, 0.8, 0.6, 0.4] } as const;

export function fitElements(given: Source | LongFunction<Source>, tol: number, options?: ElementOptions): ElementFit {
  const tolerance = readPositive(tol, "fitElements: tolerance");
  const { kinds = KINDS, continuity = "tangent" } = readOptions(options, "fitElements", ["kinds", "continuity"]);
  if (!isList(kinds) || kinds.length === 0) {
    refuse("fitElements: kinds", kinds, 'give an array of one or more of "line", "arc" and "spiral"');
  }
  const chosen = Array.from(kinds, (kind, k) => readChoice(kind, `fitElements: kinds[${k}]`, KINDS));
  const isTied = readChoice(continuity, "fitElements: continuity", ["tangent", "curvature"]) === "curvature";
  const rules = { kinds: KINDS.filter((kind) => chosen.includes(kind)), isTied, tolerance };
  const source = given.type === "function" ? given.within(tolerance) : given;
  refuseOthers(source);
  return asTask("Fitting elements", () => {
    if (source.type === "points") {
      const { path, ...measurement } = within(tolerance, SHARES.points, (share) =>
        measured(source, { ...rules, share, isMeasured: true }),
      );
      return new ElementFit(path.members, measurement, tolerance, source.xyz);
    }
    const curve = source.type === "curve" ? source.curve : trueCurve(source, tolerance);
    const sampled = new Sampled(curve, tolerance);
    const { path, ...errors } = within(tolerance, SHARES.samples, (share) =>
      sampled.fit({ ...rules, share, isMeasured: false }),
    );
    const exact = (): Curve => (given.type === "function" ? given.exact() : curve);
    return new ElementFit(path.members, { ...errors, params: new Float64Array(0), exact }, tolerance, undefined);
  });
}

/** An option that would be passed over in silence is refused. */
function refuseOthers(source: Source): void {
  const own = source.type === "points" ? source : undefined;
  const given = {
    degree: source.isDegreeGiven,
    graph: own?.graph,
    params: own?.params,
    parameterization: own?.exponent !== undefined,
    tangents: own?.tangents?.size,
    weights: own?.weights,
  };
  const [name] = Object.entries(given).find(([, value]) => value) ?? [];
  if (name)
    throw new CurveError(`fitElements: of interp's options only closed, corners and pinned apply; leave out ${name}`);
}

function trueCurve(source: Source, tolerance: number): Curve {
  const [{ exact }] = fitSources([source], { tolerance, method: undefined, region: undefined });
  return (exact as () => Curve)();
}

/** The errors are listed along the path, which for a closed one is not the order of the points. */
function measured(problem: PointProblem, job: Job): Measurement & { path: Path } {
  const { path, params } = elementsThrough(problem, job);
  const each = pointErrors(path, problem.xyz, params);
  const order = Uint32Array.from(params.keys()).sort((i, j) => params[i] - params[j] || i - j);
  const [at, errors] = [params, each].map((values) => Float64Array.from(order, (i) => values[i]));
  return { path, params, at, errors, maxError: errors.reduce((most, error) => Math.max(most, error), 0) };
}

function within<Fit extends Omit<Measurement, "params"> & { path: Path }>(
  tolerance: number,
  shares: readonly number[],
  fit: (share: number) => Fit,
): Fit {
  const tried: Fit[] = [];
  for (const share of shares) {
    const found = fit(share);
    if (found.maxError <= tolerance) return found;
    tried.push(found);
  }
  const { path, at, errors, maxError } = tried.reduce((a, b) => (b.maxError < a.maxError ? b : a));
  throw new CurveError(
    `fitElements: the tolerance ${formatNumber(tolerance)} cannot be reached; the best error is ` +
      `${formatNumber(maxError, 6)}, near ${formatPoint(path.point(at[errors.indexOf(maxError)] ?? 0))}. Give a larger tolerance`,
  );
}
