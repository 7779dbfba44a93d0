// The compact fit of one run, where its points may be too few to keep it in shape.

import { controlCount, type Net } from "../solver/net.ts";
import { type Form, gathered, type Run } from "../solver/run.ts";
import { type Candidate, fairest, interpolants } from "./fairest.ts";
import { grow } from "./grow.ts";
import { FEW, Limits } from "./limits.ts";
import { EFFORT, prune } from "./prune.ts";
import { type Targets, targetsOn } from "./targets.ts";

/**
 * The grown and pruned fit, if it is calm and smaller than an interpolant. Else the fairest calm curve at hand, less
 * the knots that it can lose and stay calm. Undefined if there is none.
 */
export function calmFit(run: Run, targets: Targets, form: Form, tolerance: number): Candidate | undefined {
  const limits = new Limits(run, form, tolerance);
  const own = { ...targets, t: targets.t.slice(), error: targets.error.slice() };
  const derivatives = run.conditions.filter(({ order }) => order > 0).length;
  const plainCount = run.t.length + derivatives + (form.closed ? form.degree - 1 : 0);
  const first = grow([own], form, tolerance, plainCount + form.degree);
  const grown = first && prunedCalmly(first, own, limits);
  if (grown && controlCount(grown.net) < plainCount) return grown;
  const best = fairest([...interpolants(run, form, limits), ...(grown ? [grown] : [])], run.xyz);
  if (!best || best === grown) return grown;
  return pruned(best.net, { ...targetsOn(best.net, best.t, targets), limits });
}

/** With few points, every step keeps to the limits. With more, only the result has to. */
function prunedCalmly(first: Net, targets: Targets, limits: Limits): Candidate | undefined {
  const { t, ofPoint } = targets;
  const at = (i: number): number => t[ofPoint[i]];
  if (ofPoint.length <= FEW) return limits.allow(first, 0, at) ? pruned(first, { ...targets, limits }) : undefined;
  const found = pruned(first, targets);
  return limits.allowResult(found.net, 0, at) ? found : undefined;
}

function pruned(start: Net, targets: Targets): Candidate {
  const net = prune(start, [targets], EFFORT);
  return { net, t: gathered(targets.t, targets.ofPoint) };
}
