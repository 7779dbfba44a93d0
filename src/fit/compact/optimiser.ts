// Levenberg–Marquardt on the objective: the samples' errors, in radii, plus the unfairness of the curve. Each sample
// slides to its foot, so that only the error across the curve counts. The errors enter as their count times the square
// of their power mean, and the power rises from 2, which converges quickly, towards that of the least maximum.
import { hypot } from "../../math/vec.ts";
import { grevilleOf } from "../solver/knots.ts";
import { Cursor, controlCount, firstAbove, spanCount } from "../solver/net.ts";
import { type Constraint, meet } from "./constraints.ts";
import { Equations } from "./equations.ts";
import { totalUnfairness, unfairness } from "./fairness.ts";
import { project, type Samples } from "./samples.ts";
import type { Window } from "./window.ts";

/** What one curve of a window is fitted to. */
export interface Part {
  samples: Samples;
  readonly axes: readonly number[];
  readonly constraints: readonly Constraint[];
}

/** Bounds on the steps of a run, and on the ever more damped attempts at one step. */
const STEPS = 30;
const ATTEMPTS = 5;

/** The mean of this power is within some 10% of the maximum. */
const HIGHEST_POWER = 32;

/** The power is doubled once a step gains less than this share of the mean. */
const SLOW = 0.1;

/** A run is given up if this many steps like the last would not reach the corridor. */
const HORIZON = 4;

/** The weight that a high power leaves to small errors, lest a step make them large. */
const LEAST_WEIGHT = 0.05;

/** The weight that keeps a step along a constraint, beside that of a sample. */
const STIFF = 1e4;

/** A sample this share of its radius from its foot is held back by its neighbours, and so cannot slide. */
const HELD_BACK = 0.2;

/** An error below this share of the radius has no direction. */
const NEGLIGIBLE = 1e-6;

/** How the damping changes after a step that gains, and after one that does not. */
const DAMPING = { eased: 0.2, tightened: 6 } as const;

/** The damping of the first step, over the slenderness. */
const FIRST_DAMPING = 0.1;

/** The work of a step for each span, beside 1 for each equation. */
const SPAN_WORK = 5;

export class Optimiser {
  /** In units of one sample's equation: a count, not a clock, so that a fit is the same on every machine. */
  work = 0;
  /** The largest error over its radius. */
  worst = Infinity;
  readonly #window: Window;
  readonly #parts: readonly Part[];
  readonly #cursors: Cursor[];
  readonly #equations: Equations;
  /** The narrowest radius over the length of a span. */
  readonly #slenderness: number;
  #damping: number;
  #power = 2;

  constructor(window: Window, parts: readonly Part[], tolerance: number) {
    const { net } = window;
    this.#window = window;
    this.#parts = parts;
    this.#cursors = parts.map((_, curve) => new Cursor(net, curve));
    this.#equations = new Equations(
      window,
      parts.map(({ axes }) => axes),
    );
    this.#slenderness = Math.min(
      1,
      (tolerance * spanCount(net)) / (net.knots[controlCount(net)] - net.knots[net.degree]),
    );
    // A slide by d along a bend of radius R leaves it by d²/2R, which the linear model does not see.
    this.#damping = FIRST_DAMPING * this.#slenderness;
  }

  /** Linear least squares at the samples' own t, on these knots. False if the constraints cannot be met. */
  start(): boolean {
    const equations = this.#equations;
    const { net } = this.#window;
    equations.clear();
    this.#parts.forEach(({ samples: { xyz, t, radius }, axes }, curve) => {
      for (let i = 0, span = net.degree; i < t.length; i++) {
        while (t[i] >= net.knots[span + 1] && span + 1 < controlCount(net)) span++;
        equations.enter(curve, span);
        const weight = 1 / (radius[i] * radius[i]);
        equations.weigh(weight);
        for (const c of axes) {
          const value = equations.differentiate(t[i], 0, +(c === 0), +(c === 1), +(c === 2));
          equations.add(weight, weight * (xyz[3 * i + c] - value), 0, equations.knotsAt);
        }
      }
      this.#addConstraints(curve, equations.knotsAt);
      this.work += t.length + SPAN_WORK * spanCount(net);
    });
    return equations.move(this.#slenderness ** 2) && this.#constrain();
  }

  /** Lowers the objective by at least `least` steps, until no error is over `goal`, or that looks out of reach. */
  run(goal: number, least: number): void {
    this.#project();
    for (let step = 0; step < STEPS && (step < least || !(this.worst <= goal)); step++) {
      const power = this.#power;
      const before = this.#mean();
      this.#step(before);
      const after = this.#mean();
      const gain = Math.max(0, before - after);
      // The maximum is above the mean, by a share that falls as the power rises.
      if (step > 1 && !(after * (1 + 0.5 / power) - HORIZON * gain <= 1)) break;
      if (gain > SLOW * after) continue;
      if (power === HIGHEST_POWER && this.worst - HORIZON * gain > goal) break;
      this.#power = Math.min(HIGHEST_POWER, 2 * power);
    }
  }

  #constrain(): boolean {
    const window = this.#window;
    return this.#parts.every(({ axes, constraints }, curve) => {
      // The x of a graph rises evenly with t, wherever the knots are.
      if (axes.length === 1) {
        const [xyz, means] = [window.net.controls[curve], grevilleOf(window.net)];
        const rate = (xyz[xyz.length - 3] - xyz[0]) / (means[means.length - 1] - means[0]);
        for (let i = window.controls[0]; i < window.controls[1]; i++)
          xyz[3 * i] = xyz[0] + rate * (means[i] - means[0]);
      }
      this.work += 4 * constraints.length;
      return constraints.length === 0 || meet(window, curve, constraints);
    });
  }

  #project(): void {
    const { net } = this.#window;
    this.worst = 0;
    this.#parts.forEach(({ samples }, curve) => {
      const cursor = this.#cursors[curve];
      cursor.forget();
      this.worst = Math.max(this.worst, project(cursor, samples, net.knots[net.degree], net.knots[controlCount(net)]));
      this.work += samples.t.length / 2 + spanCount(net);
    });
  }

  /** The power mean of the errors. */
  #mean(): number {
    let sum = 0;
    let count = 0;
    for (const { samples } of this.#parts) {
      for (let i = 0; i < samples.error.length; i++) sum += raised(samples.error[i] / this.worst, this.#power);
      count += samples.error.length;
    }
    return this.worst * (sum / count) ** (1 / this.#power) || this.worst;
  }

  #objective(mean: number): number {
    const { net } = this.#window;
    return this.#parts.reduce(
      (sum, { samples, axes }, curve) => sum + samples.t.length * mean * mean + totalUnfairness(net, curve, axes),
      0,
    );
  }

  #step(mean: number): void {
    const equations = this.#equations;
    const parts = this.#parts;
    const before = this.#objective(mean);
    equations.clear();
    for (let curve = 0; curve < parts.length; curve++) this.#linearise(curve, mean);
    const feet = parts.map(({ samples }) => samples.t.slice());
    for (let attempt = 0; attempt < ATTEMPTS; attempt++, this.#damping *= DAMPING.tightened) {
      this.work += 2 * spanCount(this.#window.net);
      if (!(equations.move(this.#damping) && this.#constrain())) continue;
      this.#project();
      if (this.#objective(this.#mean()) < before) {
        this.#damping *= DAMPING.eased;
        return;
      }
      for (let curve = 0; curve < parts.length; curve++) parts[curve].samples.t.set(feet[curve]);
    }
    equations.undo();
    this.#project();
  }

  #linearise(curve: number, mean: number): void {
    const { net } = this.#window;
    const { samples, axes } = this.#parts[curve];
    const { t } = samples;
    const last = controlCount(net) - 1;
    for (let span = net.degree, i = 0; span <= last; span++) {
      this.#equations.enter(curve, span);
      for (; i < t.length && (span === last || t[i] < net.knots[span + 1]); i++) this.#addSample(curve, i, mean);
      unfairness(net, curve, span, axes, this.#equations);
    }
    this.#addConstraints(curve, this.#equations.row.length);
    this.work += t.length * Math.max(1, axes.length - 1) + SPAN_WORK * spanCount(net);
  }

  #addConstraints(curve: number, width: number): void {
    const { net } = this.#window;
    const equations = this.#equations;
    for (const { t, order, direction, value, radius } of this.#parts[curve].constraints) {
      const span = firstAbove(net.knots, t, net.degree + 1, controlCount(net)) - 1;
      equations.enter(curve, span);
      const miss = value - equations.differentiate(t, order, ...direction);
      const weight = STIFF * ((net.knots[span + 1] - net.knots[span]) ** order / radius) ** 2;
      equations.add(weight, weight * miss, 0, width);
    }
  }

  /** Adds an equation along the sample's error, and one for each other direction in which it cannot slide. */
  #addSample(curve: number, i: number, mean: number): void {
    const equations = this.#equations;
    const { samples, axes } = this.#parts[curve];
    const cursor = this.#cursors[curve];
    const power = this.#power;
    const t = samples.t[i];
    const radius = samples.radius[i];
    const share = samples.error[i] / mean;
    const weight = (power === 2 ? 1 : raised(share, power) / (share * share) || 0) / (radius * radius);
    const held = power === 2 ? weight : weight + LEAST_WEIGHT / (radius * radius);
    equations.weigh(held);
    cursor.moveTo(t);
    let x = samples.xyz[3 * i] - cursor.x;
    let y = samples.xyz[3 * i + 1] - cursor.y;
    let z = samples.xyz[3 * i + 2] - cursor.z;
    if (axes.length === 1) {
      equations.differentiate(t, 0, 0, 1, 0);
      equations.add(held + (power - 2) * weight, weight * y);
      return;
    }
    const speed = hypot(cursor.dx, cursor.dy, cursor.dz) || 1;
    const tx = cursor.dx / speed;
    const ty = cursor.dy / speed;
    const tz = cursor.dz / speed;
    const along = x * tx + y * ty + z * tz;
    x -= along * tx;
    y -= along * ty;
    z -= along * tz;
    const across = hypot(x, y, z);
    if (across > NEGLIGIBLE * radius) {
      x /= across;
      y /= across;
      z /= across;
    } else {
      const flat = hypot(tx, ty, 0);
      x = flat > 0 ? -ty / flat : 1;
      y = flat > 0 ? tx / flat : 0;
      z = 0;
    }
    // A power stiffens the direction of the error alone. Each of its two components takes an upper bound of that.
    const stiffening = ((power - 2) * weight * (across + Math.abs(along))) / (across * across + along * along || 1);
    equations.differentiate(t, 0, x, y, z);
    equations.add(held + stiffening * across, weight * across);
    if (samples.fixed[i] || Math.abs(along) > HELD_BACK * radius) {
      equations.differentiate(t, 0, tx, ty, tz);
      equations.add(held + stiffening * Math.abs(along), weight * along);
    }
    if (axes.length === 3) {
      equations.differentiate(t, 0, ty * z - tz * y, tz * x - tx * z, tx * y - ty * x);
      equations.add(held, 0);
    }
  }
}

/** x to a power that is itself a power of two. */
function raised(x: number, power: number): number {
  let result = x;
  for (let reached = 1; reached < power; reached *= 2) result *= result;
  return result;
}
