// One penalised fit: the curve that minimises Σ weight·error² + ∫ stiffness·roughness², with the stiffness chosen from
// the points themselves, place by place.

import { NormalEquations } from "../../solver/normal-equations.ts";
import { Unknowns } from "../../solver/unknowns.ts";
import { turnsOf } from "./bends.ts";
import { Cells } from "./cells.ts";
import { type Condition, tangentConditions } from "./conditions.ts";
import { addVariation } from "./curvature.ts";
import { follow, layAbscissae, type Mesh, meshOn, spansNeeded } from "./mesh.ts";
import type { Observations } from "./observations.ts";
import { directionsOf, Probe } from "./probe.ts";
import { addPoints, type Diagnostics, diagnose, slide } from "./residuals.ts";
import { type Prior, Roughness } from "./roughness.ts";
import { fitFromNothing } from "./start.ts";

/** The stiffness changes over about this many degrees of freedom. Fewer would let it follow the noise. */
export const REACH: number = 1.5;

/** The likeliest stiffness is best for positions. Curvature magnifies noise, and is best with a little more. */
const STIFFER = 1.5;

/** A piece whose points show no roughness at all is still allowed this many degrees of freedom for it. */
const LEAST_FREEDOM = 0.5;

/** The logarithm of the stiffness changes by at most this in a step, over which the linear model is fair. */
const LONGEST_STEP = 3;

/** An estimate is shedding noise while a step takes away this share of its degrees of freedom. */
const SHEDDING = 0.16;

/** The penalty on a span's finest ripple is at most this many times the weight of the points there, to leave digits. */
const STIFFEST = 1e6;

/**
 * And at least this many times, so that each point keeps enough of an error to tell how the others would predict it.
 */
const SOFTEST = 1e-5;

/** The knots are laid anew when a cell needs fewer or more spans than this. */
const NEEDS = [0.55, 1.3] as const;

/** What is known of the standard deviation of a coordinate of weight 1: it lies in this range. */
export type NoiseRange = readonly [number, number];

export class Estimate {
  readonly data: Observations;
  readonly prior: Prior;
  /** Where each point is on the curve. */
  readonly t: Float64Array;
  weights: Float64Array;
  mesh: Mesh;
  /** For each cell. */
  logStiffness: Float64Array;
  /** Of the last solution; undefined if that failed, after which the estimate is of no use. */
  diagnostics: Diagnostics | undefined;
  /** A further penalty on the variation of curvature. */
  #fairing: { readonly price: number; readonly typical: number } | undefined;
  readonly #noise: NoiseRange;
  /** The number of coordinates that were measured. */
  readonly #count: number;
  /** The order of the penalty in each piece. It leaves no more terms free than the piece has points. */
  readonly #orders: readonly number[];
  /** The leverage of the given tangents, by point. */
  readonly #tangentLeverages = new Map<number, number>();
  /** At each point, before the last step. */
  #velocities: Float64Array = new Float64Array(0);
  #isShedding = false;
  #solver: { readonly equations: NormalEquations; readonly roughness: Roughness } | undefined;

  /** Starts with the points at `t`, and stiff enough to give each about the `leverages`. */
  constructor(data: Observations, noise: NoiseRange, prior: Prior, t: Float64Array, leverages: Float64Array) {
    const { stops, weights } = data;
    this.data = data;
    this.prior = prior;
    this.t = t.slice();
    this.weights = weights;
    this.#noise = noise;
    const counted = (from: number, to: number): number =>
      weights.subarray(from, to + 1).reduce((n, w) => n + Math.sign(w), 0);
    this.#count = counted(0, t.length) * directionsOf(data);
    // A polynomial whose points may slide along it has about twice as many terms that shape it.
    // And a noise that is not known takes one more point to show.
    const spare = noise[1] === Infinity ? 1 : 0;
    const highest = (points: number): number =>
      prior.kind === "polynomial" && !data.params ? (points - spare + 2) >> 1 : points - spare;
    this.#orders = stops.slice(1).map((to, k) => Math.max(2, Math.min(prior.order, highest(counted(stops[k], to)))));
    const gaps = new Cells(t, stops, data.isPeriodic);
    const [freedom, mass] = [leverages, weights].map((own) => gaps.widths.map((_, i) => (own[i] + own[i + 1]) / 2));
    this.mesh = meshOn(
      gaps.divided(
        spansNeeded(
          gaps,
          freedom,
          freedom.map(() => 1),
        ),
      ),
      data.closed,
    );
    // A smoothing spline follows waves up to the frequency (density / stiffness)^(1 / 2·order), and has a degree of
    // freedom for each half of such a wave.
    const [freedoms, masses, widths] = [freedom, mass, gaps.widths].map(gaps.localSum(Cells.lengths(freedom), REACH));
    const orders = gaps.byPiece((_from, _to, piece) => this.#orders[piece]);
    const logs = orders.map(
      (order, i) => Math.log(masses[i] / widths[i]) - 2 * order * Math.log((Math.PI * freedoms[i]) / widths[i]),
    );
    this.logStiffness = this.mesh.cells.valuesFrom(gaps, logs);
    this.#solver = this.#newSolver();
    if (!fitFromNothing(this.mesh, data, this.t, this.#solver.roughness, this.logStiffness.map(Math.exp))) return;
    this.solve();
  }

  /** The effective number of parameters, in all directions together. */
  get freedom(): number {
    const perDirection = this.diagnostics?.leverages.reduce((a, b) => a + b) ?? Number.NaN;
    return perDirection * directionsOf(this.data);
  }

  /** How many degrees of freedom are left to tell the noise by. */
  get residualFreedom(): number {
    return this.#count - this.freedom;
  }

  /** The noise that the errors show. */
  get scatter(): number {
    return Math.sqrt((this.diagnostics?.squares ?? 0) / this.residualFreedom);
  }

  /** The same, within what is known of it. */
  get noise(): number {
    return this.#within(this.scatter);
  }

  /** −2 log of the likelihood of each point as the others predict it, but for a constant. Lower is better. */
  get deviance(): number {
    if (!this.diagnostics) return Infinity;
    const squares = this.diagnostics.studentised.reduce((a, b) => a + b);
    const variance = this.#within(Math.sqrt(squares / this.#count)) ** 2;
    return squares / variance + this.#count * Math.log(variance) + this.diagnostics.logSpread;
  }

  /** The solved equations, which hold the uncertainty of the control points. */
  get equations(): NormalEquations {
    if (!this.#solver) this.solve();
    return (this.#solver as { equations: NormalEquations }).equations;
  }

  /** A function that takes the estimate back to how it is now. */
  checkpoint(): () => void {
    const { mesh, logStiffness, diagnostics } = this;
    const [xyz, t] = [mesh.net.controls[0].slice(), this.t.slice()];
    return () => {
      Object.assign(this, { mesh, logStiffness, diagnostics });
      mesh.net.controls[0].set(xyz);
      this.t.set(t);
      this.release();
    };
  }

  /** Frees the memory of the equations. */
  release(): void {
    this.#velocities = new Float64Array(0);
    this.#solver = undefined;
  }

  /** Slides the points to their feet, unless they have a t of their own. Returns which could not get there. */
  slide(): Uint8Array | undefined {
    return this.data.params ? undefined : slide(this.mesh.net, this.data, this.t, this.weights);
  }

  /** Takes a step of Gauss–Newton from the points' feet. A tangent counts as much as a point does. */
  solve(): void {
    const isHeld = this.slide();
    const tangents = tangentConditions(this.mesh.net, this.data, this.t);
    this.diagnose(this.step(isHeld, tangents));
    if (!this.diagnostics) return;
    for (const { index, span, row } of tangents) this.#tangentLeverages.set(index, this.equations.variance(span, row));
  }

  /**
   * Moves the stiffness towards the one of greatest marginal likelihood, at which the penalty near each place is the
   * noise's variance times the degrees of freedom there (the update of Fellner and Schall, made local).
   * Then solves again.
   */
  adapt(reach: number = REACH, noise: number = this.noise): void {
    if (!this.diagnostics) return;
    const { data, mesh, logStiffness } = this;
    const { cells } = mesh;
    const before = this.freedom;
    // While there is only noise to shed, the update is far too timid.
    const boldness = this.#isShedding ? 2 : 1;
    const freedom = this.#freedomByCell(this.diagnostics);
    const lengths = Cells.lengths(freedom);
    const sum = cells.localSum(lengths, reach);
    this.#solver ??= this.#newSolver();
    const variance = noise ** 2 * directionsOf(data);
    const penalties = sum(
      this.#solver.roughness
        .byCell(data.params !== undefined)
        .map((integral, j) => integral * Math.exp(logStiffness[j])),
    );
    // What the penalty leaves free costs no penalty.
    const penalised = cells.byPiece((from, to, piece) => {
      const total = freedom.subarray(from, to).reduce((a, b) => a + b);
      return (
        Math.max(LEAST_FREEDOM, total - (data.isPeriodic && cells.stops.length === 2 ? 2 : this.#orders[piece])) / total
      );
    });
    const [freedoms, totals] = [sum(freedom), sum(lengths)];
    const wanted = logStiffness.map((log, j) => {
      const step = Math.log((STIFFER * variance * penalised[j] * freedoms[j]) / penalties[j]) || 0;
      return lengths[j] * (log + boldness * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
    });
    this.restiffen(sum(wanted).map((log, j) => log / totals[j]));
    this.#isShedding = this.freedom < (1 - SHEDDING) * before;
  }

  /** Solves again with another stiffness, on knots to suit the degrees of freedom that the last solution had. */
  restiffen(logStiffness: Float64Array): void {
    if (!this.diagnostics) return;
    const { mesh, data } = this;
    const { cells } = mesh;
    const freedom = this.#freedomByCell(this.diagnostics);
    const [masses, widths] = [this.#byCell(data.weights), cells.widths].map(cells.localSum(Cells.lengths(freedom), 1));
    const orders = cells.byPiece((_from, _to, piece) => this.#orders[piece]);
    this.logStiffness = logStiffness.map((log, j) => {
      const even = Math.log(masses[j] / widths[j]) + 2 * orders[j] * Math.log(cells.widths[j] / 2);
      return Math.max(even + Math.log(SOFTEST), Math.min(log, even + Math.log(STIFFEST)));
    });
    // A pin or a tangent will take a whole degree of freedom.
    const pinned = new Set(data.pinned);
    const needs = spansNeeded(
      cells,
      this.#byCell(
        this.diagnostics.leverages.map((own, i) => Math.max(own, Number(pinned.has(i))) + Number(data.tangents.has(i))),
      ),
      this.#byCell(this.weights.map(Math.sign)),
      data.dimension > 1 ? turnsOf(mesh) : undefined,
      this.noise,
    );
    if (needs.some((need) => need < NEEDS[0] || need > NEEDS[1])) this.remesh(needs);
    this.solve();
  }

  /** Adds a penalty on the variation of curvature, as `addVariation` has it, and takes some steps. */
  fair(price: number, typical: number, steps: number): void {
    this.#fairing = { price, typical };
    for (let step = 1; step < steps; step++)
      this.step(this.slide(), tangentConditions(this.mesh.net, this.data, this.t));
    this.solve();
  }

  /** Carries the curve to knots that meet the `needs` of its cells. */
  remesh(needs: Float64Array): void {
    const { cells, net } = this.mesh;
    this.#solver = undefined;
    this.mesh = meshOn(cells.divided(needs), this.data.closed);
    this.logStiffness = this.mesh.cells.valuesFrom(cells, this.logStiffness);
    follow(this.mesh, net);
    if (this.data.dimension === 1) layAbscissae(this.mesh);
  }

  #within(noise: number): number {
    return Math.max(this.#noise[0], Math.min(this.#noise[1], noise || 0));
  }

  #newSolver(): { equations: NormalEquations; roughness: Roughness } {
    const { mesh, data, prior } = this;
    const orders = mesh.cells.byPiece((_from, _to, piece) => this.#orders[piece]);
    return {
      equations: new NormalEquations(new Unknowns({ net: mesh.net }, [[0, 1, 2].slice(0, data.dimension)])),
      roughness: new Roughness(mesh, data.dimension, prior, orders),
    };
  }

  /**
   * Moves the control points. With a `binding` weight it is the move that meets the `conditions` and disturbs the rest
   * least; without, they count as much as points do. False if the equations are singular.
   */
  step(isHeld: Uint8Array | undefined, conditions: readonly Condition[], binding?: number): boolean {
    const { data } = this;
    this.#solver ??= this.#newSolver();
    const { equations, roughness } = this.#solver;
    equations.clear();
    const { net, spans } = this.mesh;
    // The penalty keeps pace with the points, so that the equations visit each span once.
    let cell = 0;
    const penaliseUpTo = (span: number): void => {
      for (; cell < spans.length && spans[cell] <= span; cell++)
        roughness.addTo(equations, cell, Math.exp(this.logStiffness[cell]));
    };
    this.#velocities = addPoints(equations, new Probe(net, data), data.xyz, this.weights, this.t, isHeld, penaliseUpTo);
    penaliseUpTo(spans[spans.length - 1]);
    if (this.#fairing) addVariation(equations, this.mesh, data.dimension, this.#fairing.typical, this.#fairing.price);
    if (binding) equations.forgetMisses();
    for (const { span, row, miss } of conditions) equations.addRow(span, row, binding ?? 1, miss);
    return equations.solve();
  }

  /** Finds what the points say of the last step. */
  diagnose(isSolved: boolean): void {
    const { data } = this;
    const found = isSolved
      ? diagnose(this.equations, new Probe(this.mesh.net, data), data.xyz, this.weights, this.t, this.#velocities)
      : undefined;
    this.diagnostics = found && Number.isFinite(found.squares + found.logSpread) ? found : undefined;
  }

  #freedomByCell({ leverages }: Diagnostics): Float64Array {
    const all = leverages.slice();
    for (const [index, leverage] of this.#tangentLeverages) all[index] += leverage;
    return this.#byCell(all);
  }

  #byCell(values: Float64Array): Float64Array {
    return this.mesh.cells.gathered(this.t, values);
  }
}

/** A curve in the frame of some observations, with their t on it. */
export type Solution = Pick<Estimate, "data" | "mesh" | "t">;

/** One that later steps of the estimate leave as it is. */
export const copyOf = ({ data, mesh, t }: Estimate): Solution => ({
  data,
  t: t.slice(),
  mesh: { ...mesh, net: { ...mesh.net, controls: [mesh.net.controls[0].slice()] } },
});
