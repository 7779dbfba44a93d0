import { controlCount, firstAbove, Motion, type Net } from "../solver/net.ts";

/** A point of a curve with its derivatives by t, the control points and the knots: de Boor's algorithm, run back. */
export class Sensitivity extends Motion {
  span: number;
  /** By control points `span − degree … span`. */
  readonly basis: Float64Array;
  /** By knots `span − degree + 1 … span + degree`, as flat vectors. */
  readonly byKnot: Float64Array;
  private readonly net: Net;
  private readonly polygon: Float64Array;
  /** For each blend of two points: its ratio, and their difference over the knot interval. */
  private readonly blends: Float64Array;

  constructor(net: Net) {
    super();
    const { degree } = net;
    this.net = net;
    this.span = degree;
    this.basis = new Float64Array(degree + 1);
    this.byKnot = new Float64Array(6 * degree);
    this.polygon = new Float64Array(3 * degree + 3);
    this.blends = new Float64Array(2 * degree * (degree + 1));
  }

  moveTo(curve: number, t: number): void {
    const { net, polygon, blends } = this;
    const { degree, knots } = net;
    if (t < knots[this.span] || t >= knots[this.span + 1]) {
      this.span = firstAbove(knots, t, degree + 1, controlCount(net)) - 1;
    }
    const base = this.span - degree;
    const xyz = net.controls[curve];
    for (let k = 0; k < polygon.length; k++) polygon[k] = xyz[3 * base + k];
    let at = 0;
    for (let r = 1; r <= degree; r++) {
      for (let j = degree; j >= r; j--, at += 4) {
        const inverse = 1 / (knots[base + j + degree + 1 - r] - knots[base + j]);
        const ratio = (t - knots[base + j]) * inverse;
        const k = 3 * j;
        const x = polygon[k] - polygon[k - 3];
        const y = polygon[k + 1] - polygon[k - 2];
        const z = polygon[k + 2] - polygon[k - 1];
        polygon[k] = polygon[k - 3] + ratio * x;
        polygon[k + 1] = polygon[k - 2] + ratio * y;
        polygon[k + 2] = polygon[k - 1] + ratio * z;
        blends[at] = ratio;
        blends[at + 1] = x * inverse;
        blends[at + 2] = y * inverse;
        blends[at + 3] = z * inverse;
      }
    }
    this.x = polygon[3 * degree];
    this.y = polygon[3 * degree + 1];
    this.z = polygon[3 * degree + 2];
    this.dx = degree * blends[at - 3];
    this.dy = degree * blends[at - 2];
    this.dz = degree * blends[at - 1];
    this.runBack();
  }

  /** Makes `basis` and `byKnot` those of the first derivative times the span's width, by a difference quotient. */
  moveToSlope(curve: number, t: number): void {
    this.moveTo(curve, t);
    const [basis, byKnot] = [this.basis.slice(), this.byKnot.slice()];
    const [low, high] = [this.net.knots[this.span], this.net.knots[this.span + 1]];
    const share = t - low < high - t ? 1e-6 : -1e-6;
    this.moveTo(curve, t + share * (high - low));
    for (let k = 0; k < basis.length; k++) this.basis[k] = (this.basis[k] - basis[k]) / share;
    for (let k = 0; k < byKnot.length; k++) this.byKnot[k] = (this.byKnot[k] - byKnot[k]) / share;
  }

  private runBack(): void {
    const { basis, byKnot, blends } = this;
    const { degree } = this.net;
    for (let k = 0; k < byKnot.length; k++) byKnot[k] = 0;
    for (let j = 0; j <= degree; j++) basis[j] = j === degree ? 1 : 0;
    for (let r = degree, at = blends.length - 4; r >= 1; r--) {
      for (let j = r; j <= degree; j++, at -= 4) {
        const upper = basis[j] * blends[at];
        const lower = basis[j] - upper;
        const low = 3 * (j - 1);
        const high = 3 * (j + degree - r);
        byKnot[low] -= lower * blends[at + 1];
        byKnot[low + 1] -= lower * blends[at + 2];
        byKnot[low + 2] -= lower * blends[at + 3];
        byKnot[high] -= upper * blends[at + 1];
        byKnot[high + 1] -= upper * blends[at + 2];
        byKnot[high + 2] -= upper * blends[at + 3];
        basis[j - 1] += lower;
        basis[j] = upper;
      }
    }
  }
}
