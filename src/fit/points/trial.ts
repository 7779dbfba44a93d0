import { Cursor, firstAbove, type Net, spanCount } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import { type Aim, aimsAt } from "./aims.ts";
import { pick } from "./grow.ts";
import { curveTurning, roughness, type Samples, sampleTurning, settle, strays, stretchOf } from "./judge.ts";
import { Optimiser } from "./optimiser.ts";
import type { Targets } from "./targets.ts";
import type { Window } from "./window.ts";

/** The optimiser sees about this many samples a span, and then any that it turns out to have missed. */
const PER_SPAN = 6;

/** What one removal may add to the `roughness`. Several add in quadrature. */
const ROUGHER = 0.2;

/** The targets of one curve over spans `first..last`, with one more on either side; `from` is the first one's index. */
interface Stretch {
  readonly curve: number;
  readonly first: number;
  readonly last: number;
  readonly from: number;
  readonly samples: Samples;
}

/** A changed net that differs from the accepted one within a window only. Its targets change when it is committed. */
export class Trial {
  /** How many samples have been evaluated. */
  work = 0;
  private readonly net: Net;
  private readonly window: Window;
  private readonly curves: readonly Targets[];
  private readonly stretches: readonly Stretch[];
  private readonly aims: readonly Aim[];

  constructor(net: Net, window: Window, curves: readonly Targets[]) {
    this.net = net;
    this.window = window;
    this.curves = curves;
    this.stretches = window.ranges.flatMap(([first, last]) =>
      curves.map((targets, curve): Stretch => {
        const { t } = targets;
        const from = net.knots[first] > 0 ? firstAbove(t, net.knots[first]) - 1 : 0;
        const to = Math.min(t.length, firstAbove(t, net.knots[last + 1]) + 1);
        return { curve, first, last, from, samples: stretchOf(targets, from, to) };
      }),
    );
    this.aims = this.stretches.flatMap((stretch) => aimsIn(net, stretch, curves[stretch.curve], window.dimension));
  }

  /** Whether the net can be made as good as `old`. One that is close enough but unshapely is optimised further. */
  succeeds(old: Net): boolean {
    return this.repair(0) && (this.isShapely(old) || (this.repair(3) && this.isShapely(old)));
  }

  /**
   * Optimises on some of the samples for at least `least` steps, then checks all and brings in the worst of
   * those that fail. True if every target is met.
   */
  private repair(least: number): boolean {
    const { net, stretches } = this;
    const chosen = stretches.map((stretch) => choose(net, stretch, []));
    const isAll = stretches.every(({ samples }, k) => chosen[k].length === samples.t.length);
    for (let round = 0; round < 5; round++) {
      const parts = stretches.map(({ curve, samples }, k) => ({
        curve,
        samples: isAll ? samples : pick(samples, chosen[k]),
      }));
      const optimiser = new Optimiser(net, this.window, parts, this.aims);
      optimiser.run(isAll ? 1 : 0.97, round === 0 ? least : 0, round === 0 ? 2 : 8);
      this.work += optimiser.work;
      if (isAll || !(optimiser.worst <= 1)) return optimiser.worst <= 1;
      let worst = 0;
      stretches.forEach((stretch, k) => {
        follow(stretch.samples.t, chosen[k], parts[k].samples.t);
        worst = Math.max(worst, settle(new Cursor(net, stretch.curve), stretch.samples));
        this.work += stretch.samples.t.length / 3;
        if (worst > 1) chosen[k] = choose(net, stretch, chosen[k]);
      });
      if (worst <= 1) return true;
    }
    return false;
  }

  /**
   * Whether the curves keep to their corridors, turn little more than the `old` ones or the points do, have
   * hardly a rougher curvature than before, and keep to their limits.
   */
  private isShapely(old: Net): boolean {
    const { net } = this;
    const rougher = ROUGHER * Math.sqrt(spanCount(old) - spanCount(net));
    return this.stretches.every((stretch) => {
      const { curve, first, last, samples } = stretch;
      const [now, then] = [new Cursor(net, curve), new Cursor(old, curve)];
      const [low, high] = [net.knots[first], net.knots[last + 1]];
      this.work += 20 * (last - first + 1);
      for (let span = first; span <= last; span++) if (strays(now, net, span, samples)) return false;
      let length = 0;
      for (let i = first - net.degree; i < last; i++) length += gap(net.controls[curve], i, i + 1);
      const floor = 2 / length;
      if (roughness(now, net, low, high, floor) > 1.03 * roughness(then, old, low, high, floor) + rougher) return false;
      const turning = curveTurning(now, net, low, high);
      const before = curveTurning(then, old, low, high);
      if (turning <= before + 0.01) return this.isWithinLimits(stretch);
      return turning <= Math.min(before + 1, 1.05 * sampleTurning(samples) + 0.1) && this.isWithinLimits(stretch);
    });
  }

  private isWithinLimits({ curve, from, samples }: Stretch): boolean {
    const { limits, ofPoint, t } = this.curves[curve];
    if (!limits) return true;
    const first = firstAbove(ofPoint, from) - 1;
    const last = firstAbove(ofPoint, from + samples.t.length - 2);
    this.work += 6 * (last - first);
    return limits.allow(this.net, curve, (i) => samples.t[ofPoint[i] - from] ?? t[ofPoint[i]], first, last);
  }

  commit(): void {
    for (const { curve, from, samples } of this.stretches) {
      this.curves[curve].t.set(samples.t, from);
      this.curves[curve].error.set(samples.error, from);
    }
  }
}

/** The tangents that a stretch has to keep. */
function aimsIn({ knots }: Net, stretch: Stretch, { t, radius, tangents }: Targets, dimension: number): Aim[] {
  const { curve, first, last, from, samples } = stretch;
  const aims: Aim[] = [];
  for (let i = from; tangents.size > 0 && i < from + samples.t.length; i++) {
    const tangent = tangents.get(i);
    const isReached = t[i] >= knots[first] && (t[i] < knots[last + 1] || knots[last + 1] === 1);
    if (tangent && isReached) aims.push(...aimsAt(curve, t[i], tangent, radius[i], dimension));
  }
  return aims;
}

/** The indices `already` chosen, the two ends, and the sample of largest error in each of a few slices of each span. */
function choose({ knots }: Net, { first, last, samples }: Stretch, already: readonly number[]): number[] {
  const { t, error, pinned } = samples;
  const chosen = new Set([0, t.length - 1, ...already]);
  // A pinned sample must not be carried along by a neighbour that slides.
  for (let i = 1; i < t.length - 1; i++) if (pinned[i] && !(pinned[i - 1] && pinned[i + 1])) chosen.add(i);
  for (let span = first, from = 0; span <= last; span++) {
    const to = span === last ? t.length : firstAbove(t, knots[span + 1], from);
    const stride = to - from < 2 * PER_SPAN ? 1 : Math.floor((to - from) / PER_SPAN);
    for (let start = from; start < to; start += stride) {
      let worst = start;
      for (let i = start + 1; i < Math.min(to, start + stride); i++) if (error[i] > error[worst]) worst = i;
      if (already.length === 0 || error[worst] > 0.97) chosen.add(worst);
    }
    from = to;
  }
  return [...chosen].sort((a, b) => a - b);
}

/** Gives the chosen samples their new t, and moves those between in proportion. */
function follow(t: Float64Array, chosen: readonly number[], moved: Float64Array): void {
  for (let k = 0; k + 1 < chosen.length; k++) {
    const low = t[chosen[k]];
    const width = t[chosen[k + 1]] - low;
    const scale = width > 0 ? (moved[k + 1] - moved[k]) / width : 0;
    for (let i = chosen[k]; i < chosen[k + 1]; i++) t[i] = Math.min(moved[k + 1], moved[k] + (t[i] - low) * scale);
  }
}
