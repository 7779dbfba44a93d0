// Levenberg–Marquardt on control points and knots together. Each sample slides to its foot, so that only the error
// across the curve counts, and the errors' power rises from 2 towards least maximum.
import { Banded } from "../../math/banded.ts";
import { hypot } from "../../math/vec.ts";
import { Cursor, type Net, wrap } from "../solver/net.ts";
import { type Aim, takeAim } from "./aims.ts";
import { type Samples, settle } from "./judge.ts";
import { Sensitivity } from "./sensitivity.ts";
import type { Window } from "./window.ts";

/** Samples of one curve, whose first and last t stay put. */
export interface Part {
  readonly curve: number;
  readonly samples: Samples;
}

const ROUNDS = 30;
const HIGHEST_POWER = 64;

/** The weight that keeps a step from turning the curve at a given tangent, beside that of a sample. */
const AIMED = 1e4;

export class Optimiser {
  /** How many samples have been evaluated. */
  work = 0;
  /** The largest error over its radius. */
  worst = Infinity;
  private readonly net: Net;
  private readonly window: Window;
  private readonly parts: readonly Part[];
  private readonly aims: readonly Aim[];
  private readonly cursors: Cursor[];
  private readonly sensitivity: Sensitivity;
  private readonly matrix: Banded;
  private readonly normal: Float64Array;
  private readonly gradient: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly step: Float64Array;
  private readonly saved: Float64Array;
  private readonly savedT: Float64Array[];
  private readonly columns: Int32Array;
  private readonly entries: Float64Array;
  private damping = 1e-4;

  constructor(net: Net, window: Window, parts: readonly Part[], aims: readonly Aim[]) {
    this.aims = aims;
    this.net = net;
    this.window = window;
    this.parts = parts;
    this.cursors = parts.map(({ curve }) => new Cursor(net, curve));
    this.sensitivity = new Sensitivity(net);
    this.matrix = new Banded(window.profile, true);
    const size = window.profile.length;
    this.normal = new Float64Array(this.matrix.lower.length);
    this.gradient = new Float64Array(size);
    this.stiffness = new Float64Array(size);
    this.step = new Float64Array(size);
    this.saved = new Float64Array(size);
    this.savedT = parts.map(({ samples }) => samples.t.slice());
    this.columns = new Int32Array(5 * net.degree + 3);
    this.entries = new Float64Array(5 * net.degree + 3);
  }

  /** Lowers the errors until none is over `goal`, or that looks out of reach. */
  run(goal: number, leastSteps: number, firstPower: number): void {
    if (!this.keepsAims()) return;
    this.evaluate();
    for (let round = 0, power = firstPower; round < ROUNDS && (round < leastSteps || !(this.worst <= goal)); round++) {
      const before = this.norm(power);
      const after = this.improve(power, before);
      const gain = before - after;
      // A mean of the errors is no more than their maximum, so a mean that stalls too high settles it.
      if (round > 1 && after * (1 + 0.5 / power) - 10 * gain > 1) break;
      if (gain > 0.1 * after) continue;
      if (power === HIGHEST_POWER && (gain < 1e-4 * after || this.worst - 15 * gain > goal)) break;
      power = Math.min(HIGHEST_POWER, 2 * power);
    }
  }

  private keepsAims(): boolean {
    this.work += this.aims.length * (10 + this.aims.length / 2);
    return takeAim(this.net, this.window, this.aims);
  }

  private evaluate(): void {
    this.worst = 0;
    this.parts.forEach(({ samples }, k) => {
      this.cursors[k].forget();
      this.worst = Math.max(this.worst, settle(this.cursors[k], samples));
      this.work += samples.t.length;
    });
  }

  /** The power mean of the errors. */
  private norm(power: number): number {
    let sum = 0;
    let count = 0;
    for (const { samples } of this.parts) {
      for (let i = 0; i < samples.error.length; i++) sum += raised(samples.error[i] / this.worst, power);
      count += samples.error.length;
    }
    return this.worst * (sum / count) ** (1 / power) || this.worst;
  }

  /** One damped Newton step on the sum of powers. Returns the new mean. */
  private improve(power: number, before: number): number {
    const { matrix, step, window, parts } = this;
    this.linearise(power);
    window.read(this.saved);
    for (let k = 0; k < parts.length; k++) this.savedT[k].set(parts[k].samples.t);
    for (let attempt = 0; attempt < 6; attempt++) {
      matrix.lower.set(this.normal);
      for (let i = 0; i < step.length; i++) matrix.add(i, i, this.damping * this.stiffness[i] + 1e-30);
      step.set(this.gradient);
      if (matrix.factor()) {
        matrix.solve(step);
        if (window.move(this.saved, step) && this.keepsAims()) {
          this.evaluate();
          const after = this.norm(power);
          if (after < before) {
            this.damping = Math.max(1e-9, this.damping / 5);
            return after;
          }
          for (let k = 0; k < parts.length; k++) parts[k].samples.t.set(this.savedT[k]);
        }
      }
      window.write(this.saved);
      this.damping *= 8;
    }
    wrap(this.net);
    this.evaluate();
    return before;
  }

  private linearise(power: number): void {
    this.normal.fill(0);
    this.gradient.fill(0);
    this.stiffness.fill(0);
    for (const { curve, samples } of this.parts) {
      for (let i = 0; i < samples.t.length; i++) this.addSample(curve, samples, i, power);
      this.work += 2 * samples.t.length;
    }
    if (this.aims.length > 0) this.holdAims();
  }

  /** Aims are left out of the stiffness, whose damping would otherwise hold the speed as well. */
  private holdAims(): void {
    const stiffness = this.stiffness.slice();
    for (const { curve, t, across, radius } of this.aims) {
      this.sensitivity.moveToSlope(curve, t);
      this.addRow(curve, across[0], across[1], across[2], AIMED / (radius * radius), 0);
    }
    this.stiffness.set(stiffness);
  }

  /** Adds an equation along the sample's error, and one for each other direction in which it cannot slide. */
  private addSample(curve: number, samples: Samples, i: number, power: number): void {
    const { sensitivity: at } = this;
    const { xyz, radius, error, t } = samples;
    const share = error[i] / this.worst;
    const relative = power === 2 ? 1 : raised(share, power) / (share * share) || 0;
    at.moveTo(curve, t[i]);
    let x = xyz[3 * i] - at.x;
    let y = xyz[3 * i + 1] - at.y;
    let z = xyz[3 * i + 2] - at.z;
    const speed = hypot(at.dx, at.dy, at.dz) || 1;
    const tx = at.dx / speed;
    const ty = at.dy / speed;
    const tz = at.dz / speed;
    const along = x * tx + y * ty + z * tz;
    const weight = relative / (radius[i] * radius[i]);
    const held = weight + (power === 2 ? 0 : 0.02 / (radius[i] * radius[i]));
    const isStuck = samples.pinned[i] === 1 || i === 0 || i === t.length - 1 || Math.abs(along) > 0.2 * radius[i];
    x -= along * tx;
    y -= along * ty;
    z -= along * tz;
    const across = hypot(x, y, z);
    if (across > 1e-6 * radius[i]) {
      x /= across;
      y /= across;
      z /= across;
    } else {
      const flat = hypot(tx, ty, 0);
      x = flat > 0 ? -ty / flat : 1;
      y = flat > 0 ? tx / flat : 0;
      z = 0;
    }
    const bend = ((power - 2) * weight) / (across * across + along * along || 1);
    this.addRow(curve, x, y, z, held + bend * across * (across + Math.abs(along)), weight * across);
    if (isStuck)
      this.addRow(curve, tx, ty, tz, held + bend * Math.abs(along) * (across + Math.abs(along)), weight * along);
    if (this.window.dimension === 3) this.addRow(curve, ty * z - tz * y, tz * x - tx * z, tx * y - ty * x, held, 0);
  }

  private addRow(curve: number, x: number, y: number, z: number, weight: number, force: number): void {
    const { columns, entries, normal, gradient, stiffness, window } = this;
    const { basis, byKnot, span } = this.sensitivity;
    const { degree } = this.net;
    const { dimension, stride, controlColumn, knotColumn } = window;
    const base = window.slot(span - degree);
    let count = 0;
    for (let j = 0; j <= degree; j++) {
      const column = controlColumn[base + j];
      for (let c = 0; column >= 0 && c < dimension; c++) {
        columns[count] = column + stride * curve + c;
        stiffness[columns[count]] += weight * basis[j] * basis[j];
        entries[count++] = basis[j] * (c === 0 ? x : c === 1 ? y : z);
      }
    }
    for (let j = 0; j < 2 * degree; j++) {
      const column = knotColumn[base + 1 + j];
      if (!(column >= 0)) continue;
      stiffness[column] += weight * (byKnot[3 * j] ** 2 + byKnot[3 * j + 1] ** 2 + byKnot[3 * j + 2] ** 2);
      columns[count] = column;
      entries[count++] = byKnot[3 * j] * x + byKnot[3 * j + 1] * y + byKnot[3 * j + 2] * z;
    }
    const { row } = this.matrix;
    for (let a = 0; a < count; a++) {
      const column = columns[a];
      const scaled = weight * entries[a];
      gradient[column] += force * entries[a];
      normal[row[column] + column] += scaled * entries[a];
      for (let b = 0; b < a; b++) {
        const other = columns[b];
        normal[other < column ? row[column] + other : row[other] + column] += scaled * entries[b];
      }
    }
  }
}

/** x to a power that is itself a power of two. */
function raised(x: number, power: number): number {
  let result = x;
  for (let reached = 1; reached < power; reached *= 2) result *= result;
  return result;
}
