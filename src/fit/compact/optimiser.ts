// Levenberg–Marquardt on the objective: the samples' errors, in radii, plus the unfairness of the curve. Each sample
// slides to its foot, so that only the error across the curve counts. The errors enter as their count times the square
// of their power mean, and the power rises from 2, which converges quickly, towards that of the least maximum.
import { addScaled, cross, dot, norm, times, unit, type Vec3 } from "../../math/vec.ts";
import { grevilleOf } from "../solver/knots.ts";
import { type Demand, leastSquares } from "../solver/least-squares.ts";
import { Cursor, controlCount, spanAt, spanCount } from "../solver/net.ts";
import { NormalEquations } from "../solver/normal-equations.ts";
import { Unknowns } from "../solver/unknowns.ts";
import { type Constraint, normalTo, projector } from "./constraints.ts";
import type { Axes } from "./corridor.ts";
import { totalUnfairness, unfairness } from "./fairness.ts";
import { differentiate, row } from "./gradient.ts";
import { project, type Samples } from "./samples.ts";
import type { Window } from "./window.ts";

/** What one curve of a window is fitted to. */
export interface Part {
  samples: Samples;
  readonly axes: Axes;
  readonly demands: readonly Demand[];
  readonly constraints: Constraint[];
}

/** Bounds on the steps of a run, and on the ever more damped attempts at one step. */
const STEPS = 30;
const ATTEMPTS = 4;

/** The mean of this power is within some 15% of the maximum. */
const HIGHEST_POWER = 16;

/** The power is doubled once a step gains less than this share of the mean. */
const SLOW = 0.1;

/** A run is given up if this many steps like the last would not reach the corridor. */
const HORIZON = 5;

/** The weight that a high power leaves to small errors, lest a step make them large. */
const LEAST_WEIGHT = 0.05;

/** The weight that keeps a step along a constraint, beside that of a sample. */
const STIFF = 1e4;

/** An error below this share of the radius has no direction. */
const NEGLIGIBLE = 1e-6;

/** How the damping changes after a step that gains, and after one that does not. */
const DAMPING = { eased: 0.4, tightened: 8 } as const;

/** The damping of the first step, over the slenderness. */
const FIRST_DAMPING = 0.1;

/** Moving a knot drags the curve along by about this share of the move, squared, as its speed is about 1. */
const KNOT_DRAG = 0.3;

/** No step shrinks a span to less than this share of its width. */
const SQUEEZE = 0.3;

/** The work of a step for each span, beside 1 for each equation. */
const SPAN_WORK = 5;

export class Optimiser {
  /** In units of one sample's equation: a count, not a clock, so that a fit is the same on every machine. */
  work = 0;
  /** The largest error over its radius. */
  worst = Infinity;
  readonly #window: Window;
  readonly #parts: readonly Part[];
  readonly #equations: NormalEquations;
  readonly #projectors: (() => boolean)[];
  readonly #tolerance: number;
  #damping: number;
  #power = 2;

  constructor(window: Window, parts: readonly Part[], tolerance: number) {
    const { net } = window;
    this.#window = window;
    this.#parts = parts;
    this.#tolerance = tolerance;
    const axes = parts.map((part) => part.axes);
    this.#equations = new NormalEquations(new Unknowns(window, axes));
    this.#projectors = parts.map(({ axes, constraints }, curve) => projector(window, curve, axes, constraints));
    // A slide by d along a bend of radius R leaves it by d²/2R, which the linear model does not see.
    const slenderness = (tolerance * spanCount(net)) / (net.knots[controlCount(net)] - net.knots[net.degree]);
    this.#damping = FIRST_DAMPING * Math.min(1, slenderness);
  }

  /** Linear least squares at the samples' own t, on these knots. False if the constraints cannot be met. */
  start(): boolean {
    this.#parts.forEach(({ samples, demands }, curve) => {
      leastSquares(this.#window, curve, samples, demands);
      this.work += samples.t.length + SPAN_WORK * spanCount(this.#window.net);
    });
    return this.#constrain();
  }

  /** Lowers the objective by at least `least` steps, until every sample is in its corridor, or that looks out of reach. */
  run(least: number): void {
    this.#project();
    for (let step = 0; step < STEPS && (step < least || !(this.worst <= 1)); step++) {
      const power = this.#power;
      const before = this.#mean();
      this.#step(before);
      const after = this.#mean();
      const gain = Math.max(0, before - after);
      // The maximum is above the mean, by a share that falls as the power rises.
      if (step > 1 && !(after * (1 + 0.5 / power) - HORIZON * gain <= 1)) break;
      if (gain > SLOW * after) continue;
      if (power === HIGHEST_POWER && this.worst - HORIZON * gain > 1) break;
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
      return this.#projectors[curve]();
    });
  }

  #project(): void {
    const { net } = this.#window;
    this.worst = 0;
    this.#parts.forEach(({ samples }, curve) => {
      this.worst = Math.max(this.worst, project(net, curve, samples));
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
    const count = this.#parts.reduce((sum, { samples }) => sum + samples.t.length, 0);
    return count * mean * mean + totalUnfairness(this.#window.net);
  }

  #step(mean: number): void {
    const { net } = this.#window;
    const before = this.#objective(mean);
    const state = [net.knots, ...net.controls, ...this.#parts.flatMap(({ samples }) => [samples.t, samples.error])];
    const [saved, worst] = [state.map((values) => values.slice()), this.worst];
    const [old] = saved;
    const isRoomy = (knot: number, j: number): boolean =>
      j === 0 || knot - net.knots[j - 1] >= SQUEEZE * (old[j] - old[j - 1]);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++, this.#damping *= DAMPING.tightened) {
      this.#equations.clear();
      for (let curve = 0; curve < this.#parts.length; curve++) this.#linearise(curve, mean);
      if (this.#equations.solve() && net.knots.every(isRoomy) && this.#constrain()) {
        this.#project();
        if (this.#objective(this.#mean()) < before) {
          this.#damping *= DAMPING.eased;
          return;
        }
      }
      for (const [k, values] of state.entries()) values.set(saved[k]);
      this.worst = worst;
    }
  }

  #linearise(curve: number, mean: number): void {
    const { net } = this.#window;
    const { degree, knots } = net;
    const equations = this.#equations;
    const { samples, axes, constraints } = this.#parts[curve];
    const { t } = samples;
    const last = controlCount(net) - 1;
    const cursor = new Cursor(net, curve);
    equations.turnTo(curve);
    for (let span = degree, i = 0; span <= last; span++) {
      let mass = 0;
      for (; i < t.length && (span === last || t[i] < knots[span + 1]); i++)
        mass += this.#addSample(curve, cursor, span, i, mean);
      unfairness(net, curve, span, equations, axes);
      // The damping weighs how far the curve moves at the samples, whatever the direction.
      const weight = this.#damping * (mass || 1);
      equations.damp(span, weight, weight * KNOT_DRAG);
    }
    for (const { t, order, direction, value } of constraints) {
      const span = spanAt(net, t);
      const miss = value - differentiate(equations.unknowns, curve, span, t, order, direction);
      equations.addRow(span, row, STIFF * ((knots[span + 1] - knots[span]) ** order / this.#tolerance) ** 2, miss);
    }
    this.work += t.length * Math.max(1, axes.length - 1) + (SPAN_WORK + 2) * spanCount(net);
  }

  /** Adds the equation for a move of the curve at t in one direction: `weight·move² − 2·force·move`. */
  #addMove(curve: number, span: number, t: number, direction: Vec3, weight: number, force: number): void {
    differentiate(this.#equations.unknowns, curve, span, t, 0, direction);
    this.#equations.addRow(span, row, weight, force / weight);
  }

  /** Adds an equation along the sample's error, and one for each other direction in which it cannot slide. Returns its weight. */
  #addSample(curve: number, cursor: Cursor, span: number, i: number, mean: number): number {
    const { samples, axes } = this.#parts[curve];
    const { xyz, fixed } = samples;
    const power = this.#power;
    const t = samples.t[i];
    const radius = samples.radius[i];
    const share = samples.error[i] / mean;
    const weight = (power === 2 ? 1 : raised(share, power) / (share * share) || 0) / (radius * radius);
    const held = power === 2 ? weight : weight + LEAST_WEIGHT / (radius * radius);
    cursor.moveTo(t);
    const miss: Vec3 = [xyz[3 * i] - cursor.x, xyz[3 * i + 1] - cursor.y, xyz[3 * i + 2] - cursor.z];
    if (axes.length === 1) {
      this.#addMove(curve, span, t, [0, 1, 0], held + (power - 2) * weight, weight * miss[1]);
      return held;
    }
    const tangent = unit([cursor.dx, cursor.dy, cursor.dz]);
    const along = dot(miss, tangent);
    const aside = addScaled(miss, tangent, -along);
    const across = norm(aside);
    const normal = across > NEGLIGIBLE * radius ? times(aside, 1 / across) : normalTo(tangent);
    // A power stiffens the direction of the error alone. Each of its two components takes an upper bound of that.
    const stiffening = ((power - 2) * weight * (across + Math.abs(along))) / (across * across + along * along || 1);
    this.#addMove(curve, span, t, normal, held + stiffening * across, weight * across);
    if (fixed[i]) this.#addMove(curve, span, t, tangent, held + stiffening * Math.abs(along), weight * along);
    if (axes.length === 3) this.#addMove(curve, span, t, cross(tangent, normal), held, 0);
    return held;
  }
}

/** x to a power that is itself a power of two. */
function raised(x: number, power: number): number {
  let result = x;
  for (let reached = 1; reached < power; reached *= 2) result *= result;
  return result;
}
