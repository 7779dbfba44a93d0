// Where points are sparse, guides leave room for a hook or a loop. So a fit is also held, gap by gap, to what the
// plain interpolants of its points do there.

import { Cursor, controlCount, modulo, type Net } from "../solver/net.ts";
import { type Form, gap, type Run, spacedBy } from "../solver/run.ts";
import { interpolate } from "./interpolate.ts";
import { Passage, survey } from "./survey.ts";

type Measure = "length" | "turning" | "peak" | "swing" | "retreat";

/** How many times the interpolants' curvature, swing and retreat a fit may have in one gap. */
const LOCAL = { peak: 1.4, swing: 1.15, retreat: 1.2 } as const;

/** And how many times their length and turning over a stretch. */
const TOTAL = { length: 1.04, turning: 1.05 } as const;

/** So few points are taken to mean every bend that they show. */
export const FEW: number = 32;

/** More, with at least this many to a control point, may be noisy. */
const CROWD = 3;

/** A bend whose curvature times the tolerance is over this is a detail that a fit need not follow. */
const NOISE = 0.25;

/** How wild a curve through some points may be. */
export class Limits {
  private readonly xyz: Float64Array;
  private readonly gaps: number;
  private readonly closed: boolean;
  private readonly tolerance: number;
  private readonly models: readonly (readonly Passage[])[];

  constructor(run: Run, { degree, closed }: Form, tolerance: number) {
    this.xyz = run.xyz;
    this.gaps = run.t.length - 1;
    this.closed = closed;
    this.tolerance = tolerance;
    this.models = (run.timed ? [run] : [spacedBy(run, 1), spacedBy(run, 0.5)]).flatMap((spaced) => {
      const net = interpolate(spaced, { degree: Math.min(3, degree), closed });
      return net ? [survey(net, 0, run.xyz, spaced.t)] : [];
    });
  }

  /** Whether a curve that is at point i at `t(i)` is calm from point `from` to point `to`. */
  allow(net: Net, curve: number, t: (i: number) => number, from = 0, to: number = this.gaps): boolean {
    if (this.models.length === 0) return true;
    const cursor = new Cursor(net, curve);
    let length = 0;
    let turning = 0;
    for (let i = from; i < to; i++) {
      const passage = new Passage(cursor, net.knots, this.xyz, i, t(i), t(i + 1));
      if (!this.allowsIn(i, passage)) return false;
      length += passage.length;
      turning += passage.turning;
    }
    // A bend may have slid into the stretch from the gap next to it.
    const [low, high] = [Math.max(0, from - 1), Math.min(this.gaps, to + 1)];
    return (
      length <= TOTAL.length * this.total("length", low, high) &&
      turning <= TOTAL.turning * this.total("turning", low, high) + 0.3
    );
  }

  /** The same for a finished fit. Where a crowd of points winds on the scale of the tolerance, they are no model. */
  allowResult(net: Net, curve: number, t: (i: number) => number): boolean {
    const isCrowded = this.gaps >= Math.max(FEW, CROWD * controlCount(net));
    if (!isCrowded || this.models.length === 0) return this.allow(net, curve, t);
    const cursor = new Cursor(net, curve);
    for (let i = 0; i < this.gaps; i++) {
      if (this.sharpest(i) * this.tolerance > NOISE) continue;
      if (!this.allowsIn(i, new Passage(cursor, net.knots, this.xyz, i, t(i), t(i + 1)))) return false;
    }
    return true;
  }

  /** The interpolants' largest curvature in and next to a gap, and no less than turns one radian in it. */
  private sharpest(i: number): number {
    const peak = Math.max(this.most("peak", i - 1), this.most("peak", i), this.most("peak", i + 1));
    return Math.max(peak, 1 / gap(this.xyz, i, i + 1));
  }

  private allowsIn(i: number, { peak, swing, retreat }: Passage): boolean {
    const { tolerance } = this;
    const chord = gap(this.xyz, i, i + 1);
    return (
      peak <= LOCAL.peak * this.sharpest(i) &&
      swing <= LOCAL.swing * this.most("swing", i) + 1.05 * tolerance + 0.05 * chord &&
      // A chord within the tolerance has no direction to speak of.
      (chord < tolerance || retreat <= LOCAL.retreat * this.most("retreat", i) + 0.02 * chord)
    );
  }

  private most(measure: Measure, i: number): number {
    const at = this.closed ? modulo(i, this.gaps) : Math.min(this.gaps - 1, Math.max(0, i));
    let most = 0;
    for (const model of this.models) most = Math.max(most, model[at][measure]);
    return most;
  }

  private total(measure: Measure, from: number, to: number): number {
    return Math.max(...this.models.map((model) => model.slice(from, to).reduce((sum, way) => sum + way[measure], 0)));
  }
}
