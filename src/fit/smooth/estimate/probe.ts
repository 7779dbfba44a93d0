import { Motion, type Net } from "../../solver/net.ts";
import { Basis } from "./basis.ts";
import type { Observations } from "./observations.ts";

/** One place on a net: its point and velocity, its basis functions, and the directions in which an error counts. */
export class Probe extends Motion {
  readonly basis: Basis;
  /** The first derivatives of the basis functions. */
  readonly slopes: Float64Array;
  /** How many directions there are. */
  readonly count: number;
  /** Unit vectors, flat: the axes for points that have their own t, and otherwise the normals of the curve. */
  readonly directions = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  readonly #xyz: Float64Array;
  readonly #dimension: number;
  readonly #isTimed: boolean;
  readonly #row: Float64Array;

  constructor(net: Net, data: Observations) {
    super();
    this.basis = new Basis(net);
    this.slopes = new Float64Array(net.degree + 1);
    this.count = directionsOf(data);
    this.#xyz = net.controls[0];
    this.#dimension = data.dimension;
    this.#isTimed = data.params !== undefined;
    this.#row = new Float64Array(data.dimension * (net.degree + 1));
  }

  moveTo(t: number): void {
    const { basis, slopes } = this;
    const { values } = basis;
    const xyz = this.#xyz;
    basis.moveTo(t);
    basis.derivatives(1, slopes);
    const first = 3 * (basis.span + 1 - values.length);
    let x = 0;
    let y = 0;
    let z = 0;
    let dx = 0;
    let dy = 0;
    let dz = 0;
    // Offsets from the first control point keep their digits.
    for (let j = 1, k = first + 3; j < values.length; j++, k += 3) {
      const a = xyz[k] - xyz[first];
      const b = xyz[k + 1] - xyz[first + 1];
      const c = xyz[k + 2] - xyz[first + 2];
      x += values[j] * a;
      y += values[j] * b;
      z += values[j] * c;
      dx += slopes[j] * a;
      dy += slopes[j] * b;
      dz += slopes[j] * c;
    }
    this.x = xyz[first] + x;
    this.y = xyz[first + 1] + y;
    this.z = xyz[first + 2] + z;
    this.dx = dx;
    this.dy = dy;
    this.dz = dz;
    this.face(dx, dy, dz);
  }

  /** Takes the directions that go with a velocity. */
  face(dx: number, dy: number, dz: number): void {
    if (!this.#isTimed) writeNormals(dx, dy, dz, this.directions);
  }

  /** How the component along the vector at `vectors[at]` follows the control points, for the point or a derivative. */
  row(vectors: ArrayLike<number>, at: number, functions: Float64Array = this.basis.values): Float64Array {
    const row = this.#row;
    const dimension = this.#dimension;
    for (let c = 0; c < dimension; c++) {
      const component = vectors[at + c];
      for (let j = 0; j < functions.length; j++) row[dimension * j + c] = functions[j] * component;
    }
    return row;
  }

  /** The component in direction k of the way from the curve to point i. */
  miss(xyz: ArrayLike<number>, i: number, k: number): number {
    const { directions } = this;
    return (
      (xyz[3 * i] - this.x) * directions[3 * k] +
      (xyz[3 * i + 1] - this.y) * directions[3 * k + 1] +
      (xyz[3 * i + 2] - this.z) * directions[3 * k + 2]
    );
  }

  squaredDistanceTo(xyz: ArrayLike<number>, i: number): number {
    return (xyz[3 * i] - this.x) ** 2 + (xyz[3 * i + 1] - this.y) ** 2 + (xyz[3 * i + 2] - this.z) ** 2;
  }
}

/** In how many directions a point's error counts. */
export const directionsOf = ({ dimension, params }: Observations): number => (params ? dimension : dimension - 1);

/** Two unit vectors square to a direction and to each other. The first is level. */
export function writeNormals(x: number, y: number, z: number, out: Float64Array): void {
  const level = Math.sqrt(x * x + y * y);
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  out[0] = level > 0 ? -y / level : 1;
  out[1] = level > 0 ? x / level : 0;
  out[2] = 0;
  out[3] = (-z * out[1]) / length;
  out[4] = (z * out[0]) / length;
  out[5] = level / length;
}
