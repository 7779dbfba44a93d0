// The range of t that fits on one knot vector share.
import { CurveError } from "../base/error.ts";
import { describe } from "../base/print.ts";
import { extentOf, type PointProblem, prepare } from "./solver/prepare.ts";
import type { Source } from "./source.ts";

export type Domain = readonly [number, number];

/** The domain that `params` give a source. It `isLoose` if it ends on a closing stretch, whose width is only a guess. */
interface Claim {
  readonly domain: Domain;
  readonly lastParam: number;
  readonly isLoose: boolean;
}

function claimOf(problem: PointProblem, params: Float64Array): Claim {
  const { domain, t } = prepare(problem, extentOf(problem.xyz).length, 0);
  return { domain, lastParam: params[params.length - 1], isLoose: t.length > params.length };
}

/** That of the given `params`; else the one that all the sources have; else 0..1. */
export function commonDomain(sources: readonly Source[]): Domain {
  const claims = sources.flatMap((source) =>
    source.type !== "curve" && source.params ? claimOf(source, source.params) : [],
  );
  if (claims.length === 0) {
    const own = sources.map((source): Domain => (source.type === "curve" ? source.curve.domain : [0, 1]));
    return own.every(([from, to]) => from === own[0][0] && to === own[0][1]) ? own[0] : [0, 1];
  }
  const lead = claims.find(({ isLoose }) => !isLoose) ?? claims.reduce((a, b) => (b.domain[1] > a.domain[1] ? b : a));
  const [from, to] = lead.domain;
  const clash = claims.find(
    ({ domain, lastParam, isLoose }) => domain[0] !== from || (isLoose ? lastParam >= to : lastParam !== to),
  );
  if (!clash) return lead.domain;
  const [first, second] = [lead, clash].map(({ domain, lastParam }) => describe([domain[0], lastParam]));
  const mend =
    clash.domain[0] === from && clash.isLoose
      ? "the closed one needs some of that range to get back to its first point, so end its params sooner"
      : "give all one range";
  throw new CurveError(`interp.together: params run over ${first} and ${second}; ${mend}`);
}
