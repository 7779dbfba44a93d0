// Takes knots out one at a time. Each trial changes a few spans only, so the whole costs time in step with the fit.
import { listeners } from "../../base/listeners.ts";
import { withoutKnot } from "../solver/knots.ts";
import { controlCount, type Net, spanCount } from "../solver/net.ts";
import type { Targets } from "./targets.ts";
import { Trial } from "./trial.ts";
import { disturbs, type Freedom, freedomOf, Window } from "./window.ts";

/** The sample evaluations that pruning may spend. */
export const EFFORT: number = 1.5e7;

const SWEEPS = 12;

/** A trial copies its net, so a long net is worked on this many control points at a time. */
const CHUNK = 200;

/**
 * A net with fewer knots that meets the targets as `start` does. Keeps their t and error up to date. `effort` is the
 * number of sample evaluations allowed: a count, not a clock, so that a fit is the same on every machine.
 */
export function prune(start: Net, curves: readonly Targets[], effort: number): Net {
  const pruner = new Pruner(curves, effort);
  let net = pruner.sweep(start, 2);
  for (let sweep = 1, before = Infinity; sweep < SWEEPS && spanCount(net) < 0.99 * before; sweep++) {
    before = spanCount(net);
    net = pruner.sweep(net, 3);
  }
  return net;
}

class Pruner {
  private work = 0;
  private trials = 0;
  private reach = 0;
  private readonly curves: readonly Targets[];
  private readonly effort: number;
  private readonly freedom: Freedom;
  /** Knots that could not be removed. One that has moved since is a new number, and so gets another trial. */
  private readonly kept = new Set<number>();

  constructor(curves: readonly Targets[], effort: number) {
    this.curves = curves;
    this.effort = effort;
    this.freedom = freedomOf(curves);
  }

  /** Tries every knot, with `reach` knots on either side free to move. */
  sweep(net: Net, reach: number): Net {
    if (this.work > this.effort) return net;
    if (reach !== this.reach) this.kept.clear();
    this.reach = reach;
    if (controlCount(net) < 3 * CHUNK) return this.thin(net, net.degree + 1, 0);
    const margin = reach + 2 * net.degree + 3;
    const headed = this.thin(net, net.degree + 1, controlCount(net) - margin);
    const swept = inChunks(headed, 2 * margin, (chunk) => this.thin(chunk, margin, margin));
    return this.thin(swept, controlCount(swept) - margin, 0);
  }

  /** Tries the knots from `from` on but for the last `spared`, skipping one after a removal to thin them evenly. */
  private thin(start: Net, from: number, spared: number): Net {
    const { degree, closed } = start;
    let net = start;
    for (let j = from; j < controlCount(net) - spared && this.work < this.effort; j++) {
      if (closed && spanCount(net) <= Math.max(3, degree + 1)) break;
      if (this.kept.has(net.knots[j]) || disturbs(net, j - degree - 1, j + degree + 1, this.freedom.anchors)) continue;
      const fewer = withoutKnot(net, j);
      const trial = new Trial(fewer, new Window(fewer, j, this.reach, this.freedom), this.curves);
      if (trial.succeeds(net)) {
        trial.commit();
        net = fewer;
      } else this.kept.add(net.knots[j]);
      this.work += trial.work;
      listeners.progress?.step("knots tried for removal", ++this.trials);
    }
    return net;
  }
}

/** Rewrites a net chunk by chunk, each sharing `overlap` control points with the last. `change` may shorten one. */
function inChunks(net: Net, overlap: number, change: (chunk: Net) => Net): Net {
  const { degree } = net;
  const count = controlCount(net);
  const knots = net.knots.slice();
  const controls = net.controls.map((xyz) => xyz.slice());
  const part = (from: number, to: number, closed: boolean): Net => ({
    degree,
    closed,
    knots: knots.slice(from, to + degree + 1),
    controls: controls.map((xyz) => xyz.slice(3 * from, 3 * to)),
  });
  let done = overlap;
  for (let next = overlap; next < count; next += CHUNK) {
    const end = Math.min(count, next + CHUNK);
    knots.copyWithin(done + degree + 1, next + degree + 1, end + degree + 1);
    for (const xyz of controls) xyz.copyWithin(3 * done, 3 * next, 3 * end);
    const from = Math.max(0, done - overlap);
    const changed = change(part(from, done + end - next, false));
    knots.set(changed.knots, from);
    for (let curve = 0; curve < controls.length; curve++) controls[curve].set(changed.controls[curve], 3 * from);
    done = from + controlCount(changed);
  }
  return part(0, done, net.closed);
}
