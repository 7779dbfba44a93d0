// Derivatives of a black box: the slope of the polynomial through nine evenly spaced values, all inside the domain.
import { distance, ORIGIN, type Vec3 } from "../math/vec.ts";
import type { Domain, Periods, UV } from "./surface.ts";

const NODES = 9;
const MIDDLE = 4;
const PROBES = 96;

/** Weights that give the value and the slope at x of the polynomial through values at 0, 1, …, count − 1. */
export function lagrange(x: number, count = NODES): { values: number[]; slopes: number[] } {
  const values: number[] = [];
  const slopes: number[] = [];
  for (let i = 0; i < count; i++) {
    let value = 1;
    let slope = 0;
    for (let j = 0; j < count; j++) {
      if (j === i) continue;
      slope = (slope * (x - j) + value) / (i - j);
      value *= (x - j) / (i - j);
    }
    values.push(value);
    slopes.push(slope);
  }
  return { values, slopes };
}

const CENTRAL = lagrange(MIDDLE);

/** The k-th point of a sequence that covers the domain evenly and falls in step with no wave. */
export function scattered([[u0, u1], [v0, v1]]: Domain, k: number): UV {
  return [u0 + (u1 - u0) * ((0.3 + k * 0.7548776662466927) % 1), v0 + (v1 - v0) * ((0.6 + k * 0.5698402909980532) % 1)];
}

/** A function of two parameters, which is called only within its domain. */
export class Sampled {
  readonly #f: (u: number, v: number) => Vec3;
  readonly #domain: Domain;
  readonly #periods: Periods;
  /** The spacing of the nine values, along u and along v. */
  readonly steps: UV;

  constructor(f: (u: number, v: number) => Vec3, domain: Domain, periods: Periods, steps?: UV) {
    this.#f = f;
    this.#domain = domain;
    this.#periods = periods;
    this.steps = steps ?? [this.#bestStep(0), this.#bestStep(1)];
  }

  /** The value: wrapped past a seam, extrapolated past an edge. */
  value(u: number, v: number): Vec3 {
    const s = this.#wrap(u, 0);
    const t = this.#wrap(v, 1);
    const domain = this.#domain;
    if (s < domain[0][0] || s > domain[0][1]) return this.#combine(s, t, 0, this.steps[0], false);
    if (t < domain[1][0] || t > domain[1][1]) return this.#combine(s, t, 1, this.steps[1], false);
    return this.#f(s, t);
  }

  slope(u: number, v: number, axis: 0 | 1): Vec3 {
    return this.#combine(u, v, axis, this.steps[axis], true);
  }

  #wrap(x: number, axis: 0 | 1): number {
    const period = this.#periods[axis];
    if (!period) return x;
    const from = this.#domain[axis][0];
    const to = this.#domain[axis][1];
    return x >= from && x <= to ? x : Math.min(to, Math.max(from, x - period * Math.floor((x - from) / period)));
  }

  #combine(u: number, v: number, axis: 0 | 1, step: number, isSlope: boolean): Vec3 {
    const x = axis ? v : u;
    const from = this.#periods[axis] ? -Infinity : this.#domain[axis][0];
    const to = this.#periods[axis] ? Infinity : this.#domain[axis][1];
    const middle = Math.min(to - MIDDLE * step, Math.max(from + MIDDLE * step, x));
    const rule = middle === x ? CENTRAL : lagrange(MIDDLE + (x - middle) / step);
    const weights = isSlope ? rule.slopes : rule.values;
    // One value is taken out of the others first, to spare digits.
    let base = ORIGIN;
    let dx = 0;
    let dy = 0;
    let dz = 0;
    for (let i = 0; i < NODES; i++) {
      const node = Math.min(to, Math.max(from, middle + (i - MIDDLE) * step));
      const p = axis ? this.value(u, node) : this.value(node, v);
      if (i === 0) base = p;
      dx += weights[i] * (p[0] - base[0]);
      dy += weights[i] * (p[1] - base[1]);
      dz += weights[i] * (p[2] - base[2]);
    }
    return isSlope ? [dx / step, dy / step, dz / step] : [base[0] + dx, base[1] + dy, base[2] + dz];
  }

  /**
   * Halving the step lessens truncation and adds rounding: the best is where the slopes change least. It is chosen from
   * nine steps, so for waves too short for the finest of them the slopes are less accurate.
   */
  #bestStep(axis: 0 | 1): number {
    const probes = Array.from({ length: PROBES }, (_, k) => scattered(this.#domain, k));
    const slopesAt = (step: number): Vec3[] => probes.map(([u, v]) => this.#combine(u, v, axis, step, true));
    const width = this.#domain[axis][1] - this.#domain[axis][0];
    let best = { step: width / 64, change: Infinity };
    let coarse = slopesAt(best.step);
    for (let step = best.step; step > width * 2 ** -15; step /= 2) {
      const fine = slopesAt(step / 2);
      const change = Math.max(...fine.map((slope, k) => distance(slope, coarse[k])));
      if (change < best.change) best = { step, change };
      coarse = fine;
    }
    return best.step;
  }
}
