import { cos, sin } from "./angle.ts";
import { TOUCH } from "./tolerances.ts";
import { add, addScaled, cross, dot, maxAbs, ORIGIN, sub, times, type Vec3 } from "./vec.ts";

/**
 * The map p ↦ M·(p − from) + to, with M given by its columns. Keeping the pivot `from` lets geometry far from the
 * origin turn about a nearby centre without cancellation.
 */
export class Affine {
  readonly columns: readonly [Vec3, Vec3, Vec3];
  readonly from: Vec3;
  readonly to: Vec3;

  constructor(columns: readonly [Vec3, Vec3, Vec3], from: Vec3 = ORIGIN, to: Vec3 = from) {
    this.columns = columns;
    this.from = from;
    this.to = to;
  }

  /** The map that acts on vectors as `linear` does and takes `from` to `to`. */
  static of(linear: (v: Vec3) => Vec3, from: Vec3 = ORIGIN, to: Vec3 = from): Affine {
    return new Affine([linear([1, 0, 0]), linear([0, 1, 0]), linear([0, 0, 1])], from, to);
  }

  static translation(by: Vec3): Affine {
    return Affine.of((v) => v, ORIGIN, by);
  }

  /** Rodrigues' formula; `axis` has length 1. */
  static rotation(radians: number, axis: Vec3, center: Vec3): Affine {
    const c = cos(radians);
    const s = sin(radians);
    return Affine.of((v) => {
      const along = times(axis, dot(axis, v));
      return addScaled(addScaled(along, addScaled(v, along, -1), c), cross(axis, v), s);
    }, center);
  }

  static scaling(factors: Vec3, center: Vec3): Affine {
    return Affine.of((v) => [v[0] * factors[0], v[1] * factors[1], v[2] * factors[2]], center);
  }

  /** The normal is scaled by a power of 2, not to length 1, so that a mirror such as x = y stays exact. */
  static reflection(across: Vec3, point: Vec3): Affine {
    const scale = 2 ** Math.floor(Math.log2(maxAbs(across)));
    const normal: Vec3 = [across[0] / scale, across[1] / scale, across[2] / scale];
    return Affine.of((v) => addScaled(v, normal, (-2 * dot(v, normal)) / dot(normal, normal)), point);
  }

  /** From three rows `[a, b, c, shift]`. */
  static fromRows(rows: readonly ArrayLike<number>[]): Affine {
    const column = (j: number): Vec3 => [rows[0][j], rows[1][j], rows[2][j]];
    return new Affine([column(0), column(1), column(2)], ORIGIN, column(3));
  }

  /** Whether it only moves, turns or mirrors. */
  get keepsDistances(): boolean {
    return this.columns.every((a, i) => this.columns.every((b, j) => Math.abs(dot(a, b) - Number(i === j)) <= TOUCH));
  }

  /** This map, then `next`. */
  followedBy(next: Affine): Affine {
    return Affine.of((v) => next.vector(this.vector(v)), this.from, next.point(this.to));
  }

  point(p: Vec3): Vec3 {
    return add(this.vector(sub(p, this.from)), this.to);
  }

  vector(v: Vec3): Vec3 {
    const [x, y, z] = this.columns;
    return addScaled(addScaled(times(x, v[0]), y, v[1]), z, v[2]);
  }

  /** The images of flat points. */
  points(xyz: Float64Array): Float64Array {
    const out = xyz.slice();
    for (let at = 0; at < out.length; at += 3) this.movePoint(out, at);
    return out;
  }

  /** The images of flat vectors. */
  vectors(xyz: Float64Array): Float64Array {
    const out = xyz.slice();
    for (let at = 0; at < out.length; at += 3) this.moveVector(out, at);
    return out;
  }

  /** Maps the point at `xyz[at…]` in place. */
  movePoint(xyz: Float64Array, at: number): void {
    for (let c = 0; c < 3; c++) xyz[at + c] -= this.from[c];
    this.moveVector(xyz, at);
    for (let c = 0; c < 3; c++) xyz[at + c] += this.to[c];
  }

  /** Maps the vector at `xyz[at…]` in place. */
  moveVector(xyz: Float64Array, at: number): void {
    const columns = this.columns;
    const x = xyz[at];
    const y = xyz[at + 1];
    const z = xyz[at + 2];
    for (let c = 0; c < 3; c++) xyz[at + c] = columns[0][c] * x + columns[1][c] * y + columns[2][c] * z;
  }
}

export const IDENTITY: Affine = Affine.translation(ORIGIN);
