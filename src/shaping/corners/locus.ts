// The locus of the centres of all fillets that leave one side: its offset by the radius, or with a transition spiral a
// curve near that.

import type { Plane } from "../../curves/query/plane.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { distance, dot, lerpVec, sub, type Vec3 } from "../../math/vec.ts";
import type { Cell, Pose } from "./cells.ts";

/** A radius, and the length of the clothoid on each side of the arc, which may be 0. */
export interface Profile {
  readonly radius: number;
  readonly spiral: number;
}

/** The locus of a cell lies within `bulge` of a chord of length `chord`, and in `box`. */
export interface Extent {
  readonly cell: Cell;
  readonly box: Box;
  readonly chord: number;
  readonly bulge: number;
}

/** A transition turns by less than half a turn, and on a quarter of that the Gauss rule is exact to rounding. */
const PANELS = 4;

/**
 * The centre as x + iy, seen from where the fillet leaves a side of curvature κ, and its derivative by κ. With the
 * clothoid's heading φ(s) = κs + (1/r − κ)s²/2L, the centre is ∫e^{iφ} ds + ir·e^{iφ(L)}.
 */
function centreFrom(curvature: number, { radius, spiral }: Profile): { x: number; y: number; dx: number; dy: number } {
  const turn = ((curvature + 1 / radius) * spiral) / 2;
  let [x, y] = [-radius * Math.sin(turn), radius * Math.cos(turn)];
  let [dx, dy] = [(-y * spiral) / 2, (x * spiral) / 2];
  for (let panel = 0; panel < PANELS && spiral > 0; panel++) {
    for (let i = 0; i < GAUSS.nodes.length; i++) {
      const share = (panel + GAUSS.nodes[i]) / PANELS;
      const lever = spiral * share * (1 - share / 2);
      const heading = curvature * lever + ((spiral / radius) * share * share) / 2;
      const step = (spiral * GAUSS.weights[i]) / PANELS;
      const [ahead, left] = [step * Math.cos(heading), step * Math.sin(heading)];
      x += ahead;
      y += left;
      dx -= lever * left;
      dy += lever * ahead;
    }
  }
  return { x, y, dx, dy };
}

/** The centres to the left of a side, in the coordinates of a plane. */
export class Locus {
  readonly #plane: Plane;
  readonly #profile: Profile;
  readonly #sense: number;

  /** `sense` is 1 for the side before the corner, which the fillet leaves forwards, and −1 for the side after it. */
  constructor(plane: Plane, profile: Profile, sense: 1 | -1) {
    this.#plane = plane;
    this.#profile = profile;
    this.#sense = sense;
  }

  /** The centre for a pose, and its derivative by distance along the side. */
  at(pose: Pose): { centre: Vec3; velocity: Vec3 } {
    const plane = this.#plane;
    const sense = this.#sense;
    const [curvature, rate] = [dot(pose.bend, plane.normal), dot(pose.bendRate, plane.normal)];
    const { x, y, dx, dy } = centreFrom(curvature, this.#profile);
    const [c, s] = [dot(pose.tangent, plane.x), dot(pose.tangent, plane.y)];
    const offset = sub(pose.point, plane.origin);
    const [ahead, left] = [1 - curvature * y + sense * rate * dx, sense * curvature * x + rate * dy];
    return {
      centre: [dot(offset, plane.x) + sense * x * c - y * s, dot(offset, plane.y) + sense * x * s + y * c, 0],
      velocity: [ahead * c - left * s, ahead * s + left * c, 0],
    };
  }

  /** The bulge is twice the largest that the samples show, which allows for what lies between them. */
  extentOf(cell: Cell): Extent {
    const centres = cell.samples.map((pose) => this.at(pose).centre);
    const [first, last] = [centres[0], centres[4]];
    const bulge = 2 * Math.max(...centres.map((centre, i) => distance(centre, lerpVec(first, last, i / 4))));
    const { min, max } = boxOf([...first, ...last]);
    const box: Box = { min: [min[0] - bulge, min[1] - bulge, 0], max: [max[0] + bulge, max[1] + bulge, 0] };
    return { cell, box, chord: distance(first, last), bulge };
  }
}
