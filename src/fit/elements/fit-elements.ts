// `fitElements`: its arguments, and the measure that decides whether what was found will do.
import { isList, readChoice, readOptions, readPositive, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { asTask } from "../../base/listeners.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { lastAtMost } from "../../math/arrays.ts";
import { fitSources } from "../dispatch.ts";
import type { LongFunction } from "../long-function.ts";
import { pointErrors } from "../report/point-errors.ts";
import type { Errors } from "../report/report.ts";
import type { Source } from "../source.ts";
import type { ElementKind } from "./element.ts";
import { ElementFit } from "./element-fit.ts";
import { sampled } from "./fit-curve.ts";
import { elementsThrough, type Proposal } from "./fit-points.ts";
import { canJoin } from "./run.ts";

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
/** The share of the tolerance that points are held to. Between the samples of a curve the error is a little larger. */
const SHARE = { points: 1 - 1e-6, samples: 0.98 } as const;
/** How often the points beside a place that fails the measure are held more tightly, and by how much more than it fails. */
const RETRY = { rounds: 12, margin: 0.97 } as const;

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
      const first = elementsThrough(source, { ...rules, share: SHARE.points, isMeasured: true });
      const { found, errors } = within(tolerance, first, (each) => errorsAt(source.xyz, each));
      return new ElementFit(found.path.members, { ...errors, params: found.params }, tolerance, source.xyz);
    }
    const curve = source.type === "curve" ? source.curve : trueCurve(source, tolerance);
    const { problem, measure } = sampled(curve, tolerance, canJoin(rules));
    const share = SHARE.samples * Math.max(1 / 2, 1 - curve.pointError / tolerance);
    const { found, errors } = within(
      tolerance,
      elementsThrough(problem, { ...rules, share, isMeasured: false }),
      measure,
    );
    const exact = (): Curve => (given.type === "function" ? given.exact() : curve);
    return new ElementFit(found.path.members, { ...errors, params: new Float64Array(0), exact }, tolerance, undefined);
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

/** The indices of the points in their order along the path, which for a closed one is not their own. */
const orderOf = (params: Float64Array): Uint32Array =>
  Uint32Array.from(params.keys()).sort((i, j) => params[i] - params[j] || i - j);

function errorsAt(xyz: Float64Array, { path, params }: Proposal): Errors {
  const order = orderOf(params);
  const [at, errors] = [params, pointErrors(path, xyz, params)].map((values) =>
    Float64Array.from(order, (i) => values[i]),
  );
  return { at, errors, maxError: errors.reduce((most, error) => Math.max(most, error), 0) };
}

function within(
  tolerance: number,
  first: Proposal,
  measure: (found: Proposal) => Errors,
): { found: Proposal; errors: Errors } {
  let best = { error: Infinity, where: "" };
  for (let [found, round] = [first, 0]; ; round++) {
    const measured = measure(found);
    const { at, errors, maxError } = measured;
    if (maxError <= tolerance) return { found, errors: measured };
    if (maxError < best.error)
      best = { error: maxError, where: formatPoint(found.path.point(at[errors.indexOf(maxError)])) };
    if (round === RETRY.rounds) break;
    const order = orderOf(found.params);
    const params = Float64Array.from(order, (i) => found.params[i]);
    const factors = new Map<number, number>();
    errors.forEach((error, row) => {
      const k = lastAtMost(params, at[row], 0, params.length - 1);
      for (const i of error > tolerance ? order.subarray(k, k + 2) : []) {
        factors.set(i, Math.min(factors.get(i) ?? 1, ((RETRY.margin * tolerance) / error) ** (1 + round / 2)));
      }
    });
    found = found.tightened(factors);
  }
  throw new CurveError(
    `fitElements: the tolerance ${formatNumber(tolerance)} cannot be reached; the best error is ` +
      `${formatNumber(best.error, 6)}, near ${best.where}. Give a larger tolerance`,
  );
}
