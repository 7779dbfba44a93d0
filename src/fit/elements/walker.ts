// Walks along a carrier, and knows how each place would move if the carrier changed.
import { type Carrier, copyOf, curvatureAt, type Element, headingAt } from "./element.ts";

/** A term of the series that is below this adds nothing to 1. */
const NEGLIGIBLE = 1e-17;
/** A walk that would turn by more radians than this is on a carrier that a bad step has made, and leads nowhere. */
const MOST_TURN = 1e4;
const INVERSES = Float64Array.from({ length: 64 }, (_, n) => 1 / n);

export class Walker {
  u = 0;
  x = 0;
  y = 0;
  /** The unit tangent T. */
  cos = 1;
  sin = 0;
  #carrier: Carrier = { x: 0, y: 0, heading: 0, curvature: 0, sharpness: 0 };
  #cos0 = 1;
  #sin0 = 0;
  /** The integrals of T, u·T and u²/2·T from u = 0. */
  #x0 = 0;
  #y0 = 0;
  #x1 = 0;
  #y1 = 0;
  #x2 = 0;
  #y2 = 0;

  get curvature(): number {
    return curvatureAt(this.#carrier, this.u);
  }

  start(carrier: Carrier, u: number): this {
    this.#carrier = carrier;
    this.cos = this.#cos0 = Math.cos(carrier.heading);
    this.sin = this.#sin0 = Math.sin(carrier.heading);
    this.u = this.#x0 = this.#y0 = this.#x1 = this.#y1 = this.#x2 = this.#y2 = 0;
    this.moveTo(u);
    return this;
  }

  moveTo(u: number): void {
    const carrier = this.#carrier;
    const way = u - this.u;
    const turn = (Math.abs(this.curvature) + Math.abs(carrier.sharpness * way)) * Math.abs(way);
    if (turn <= 1) this.#step(way);
    else if (turn <= MOST_TURN) for (let i = 0, steps = Math.ceil(turn); i < steps; i++) this.#step(way / steps);
    else this.#x0 = Number.NaN;
    this.u = u;
    this.x = carrier.x + this.#x0;
    this.y = carrier.y + this.#y0;
  }

  /** How far the place moves to the left, for a unit shift of the carrier and of its heading, curvature and sharpness. */
  across(out: Float64Array, at: number): void {
    const { cos, sin } = this;
    out[at] = cos * this.#cos0 + sin * this.#sin0;
    out[at + 1] = cos * this.#x0 + sin * this.#y0;
    out[at + 2] = cos * this.#x1 + sin * this.#y1;
    out[at + 3] = cos * this.#x2 + sin * this.#y2;
  }

  /** The same for how far it moves ahead. */
  along(out: Float64Array, at: number): void {
    const { cos, sin } = this;
    out[at] = sin * this.#cos0 - cos * this.#sin0;
    out[at + 1] = sin * this.#x0 - cos * this.#y0;
    out[at + 2] = sin * this.#x1 - cos * this.#y1;
    out[at + 3] = sin * this.#x2 - cos * this.#y2;
  }

  /**
   * Over a step, the tangent turns by E(v) = exp(i(a·v + b·v²/2)) for v in 0..1. Since E′ = i(a + b·v)E, each term of
   * its Taylor series follows from the two before it, and the series is integrated term by term.
   */
  #step(way: number): void {
    const { u, cos, sin } = this;
    const a = this.curvature * way;
    const b = this.#carrier.sharpness * way * way;
    let re = 1;
    let im = 0;
    let lastRe = 0;
    let lastIm = 0;
    let turnRe = 1;
    let turnIm = 0;
    let re0 = 1;
    let im0 = 0;
    let re1 = 1 / 2;
    let im1 = 0;
    let re2 = 1 / 3;
    let im2 = 0;
    for (
      let n = 1;
      Math.abs(re) + Math.abs(im) + Math.abs(b) * (Math.abs(lastRe) + Math.abs(lastIm)) > NEGLIGIBLE;
      n++
    ) {
      const nextRe = -(a * im + b * lastIm) * INVERSES[n];
      const nextIm = (a * re + b * lastRe) * INVERSES[n];
      lastRe = re;
      lastIm = im;
      re = nextRe;
      im = nextIm;
      turnRe += re;
      turnIm += im;
      re0 += re * INVERSES[n + 1];
      im0 += im * INVERSES[n + 1];
      re1 += re * INVERSES[n + 2];
      im1 += im * INVERSES[n + 2];
      re2 += re * INVERSES[n + 3];
      im2 += im * INVERSES[n + 3];
    }
    const dx = way * cos;
    const dy = way * sin;
    const firstRe = u * re0 + way * re1;
    const firstIm = u * im0 + way * im1;
    const secondRe = (u * u * re0 + way * way * re2) / 2 + u * way * re1;
    const secondIm = (u * u * im0 + way * way * im2) / 2 + u * way * im1;
    this.#x0 += dx * re0 - dy * im0;
    this.#y0 += dx * im0 + dy * re0;
    this.#x1 += dx * firstRe - dy * firstIm;
    this.#y1 += dx * firstIm + dy * firstRe;
    this.#x2 += dx * secondRe - dy * secondIm;
    this.#y2 += dx * secondIm + dy * secondRe;
    this.cos = cos * turnRe - sin * turnIm;
    this.sin = cos * turnIm + sin * turnRe;
    this.u = u + way;
  }
}

const scout = new Walker();

export function placeOn(carrier: Carrier, u: number): [number, number] {
  scout.start(carrier, u);
  return [scout.x, scout.y];
}

/** The part of an element between two distances, with u = 0 at its middle, where its parameters are best told apart. */
export function partOf(element: Element, from: number = element.from, to: number = element.to): Element {
  const u = (from + to) / 2;
  const part = copyOf(element);
  scout.start(element, u);
  part.x = scout.x;
  part.y = scout.y;
  part.heading = headingAt(element, u);
  part.curvature = scout.curvature;
  part.from = from - u;
  part.to = to - u;
  part.worstAt -= u;
  return part;
}
