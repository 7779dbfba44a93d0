// Where a fit meets itself although its points do not. A spline lies in the hull of its control points, and cannot
// meet itself where their legs all advance in one direction; what these two facts leave open is halved.
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { BoxTree } from "../../math/box-tree.ts";
import { ROUNDING, TOUCH } from "../../math/tolerances.ts";
import {
  addScaled,
  cross,
  distance,
  distanceToChord,
  dot,
  hypot,
  norm,
  sub,
  unit,
  type Vec3,
  vecAt,
} from "../../math/vec.ts";
import { Cursor, firstAbove } from "./net.ts";
import { gap } from "./run.ts";

/** The spans in a leaf of the box tree. Most leaves are cleared by one look at their legs. */
const LEAF = 32;

/** Points whose polyline meets itself this often are a scribble, and to list its crossings may take quadratic time. */
const SCRIBBLE = 500;

/** The places at which a loop is looked at, to tell whether it has any width. */
const NEEDLE_STEPS = 16;

/**
 * The gaps, rising, at which a spline crosses or touches itself although the polyline through its points does not
 * within a span of there. Gap i runs from point i, which is at `params[i]`, to the next, or to the first if it closes
 * the curve. Ends that coincide are no crossing, and a scribble has no false ones.
 */
export function falseCrossings(spline: SplineData, xyz: Float64Array, params: Float64Array, closed: boolean): number[] {
  const search = new SelfSearch(spline);
  if (search.meetings(1).length === 0) return [];
  const real = new SelfSearch(polylineOf(xyz, closed)).meetings(SCRIBBLE);
  if (real.length >= SCRIBBLE) return [];
  const { degree, knots } = spline;
  const last = params.length - (closed ? 1 : 2);
  const gapAt = (t: number): number => (closed && t < params[0] ? last : firstAbove(params, t, 1, last + 1) - 1);
  const isNear = (t: number, place: number): boolean => {
    const next = firstAbove(knots, t, degree + 1, knots.length - degree - 1);
    const [low, high] = [gapAt(Math.max(params[0], knots[next - 2])) - 1, gapAt(knots[next + 1]) + 2];
    return (closed ? [place, place - last - 1, place + last + 1] : [place]).some((at) => low <= at && at <= high);
  };
  const invented = search
    .meetings(SCRIBBLE + 4 * knots.length)
    .filter(([t, u]) => !real.some(([a, b]) => (isNear(t, a) && isNear(u, b)) || (isNear(t, b) && isNear(u, a))));
  return [...new Set(invented.flat().map(gapAt))].sort((a, b) => a - b);
}

/** Whether a spline crosses or touches itself. */
export const meetsItself = (spline: SplineData): boolean => new SelfSearch(spline).meetings(1).length > 0;

/** The spline of degree 1 that is at point i at t = i. */
export function polylineOf(points: Float64Array, closed: boolean): SplineData {
  const xyz = new Float64Array(points.length + (closed ? 3 : 0));
  xyz.set(points);
  if (closed) xyz.set(points.subarray(0, 3), points.length);
  const last = xyz.length / 3 - 1;
  return { degree: 1, knots: new Float64Array(last + 3).map((_, j) => Math.min(last, Math.max(0, j - 1))), xyz };
}

/** The curve from `low` to `high`, by the control points `first..last` of the spline or of a Bézier curve. */
interface Piece {
  readonly xyz: Float64Array;
  readonly first: number;
  readonly last: number;
  readonly low: number;
  readonly high: number;
}

class SelfSearch {
  readonly #spline: SplineData;
  readonly #tree: BoxTree;
  readonly #touch: number;
  readonly #count: number;
  readonly #cursor: Cursor;
  readonly #isRing: boolean;
  #found: [number, number][] = [];
  #most = 0;
  #used = 0;

  constructor(spline: SplineData) {
    const { degree, xyz } = spline;
    this.#spline = spline;
    this.#count = xyz.length / 3;
    const boxes = new Float64Array(6 * Math.ceil((this.#count - degree) / LEAF));
    for (let leaf = 0; 6 * leaf < boxes.length; leaf++) {
      const end = Math.min(xyz.length, 3 * (LEAF * (leaf + 1) + degree));
      for (let c = 0; c < 3; c++) {
        let low = Infinity;
        let high = -Infinity;
        for (let k = 3 * LEAF * leaf + c; k < end; k += 3) {
          if (xyz[k] < low) low = xyz[k];
          if (xyz[k] > high) high = xyz[k];
        }
        boxes[6 * leaf + c] = low;
        boxes[6 * leaf + 3 + c] = high;
      }
    }
    this.#tree = new BoxTree(boxes);
    const whole = this.#tree.nodes.subarray(6, 12);
    this.#touch = TOUCH * gap(whole, 0, 1) + ROUNDING * Math.max(...whole.map(Math.abs));
    this.#cursor = new Cursor({ degree, closed: false, knots: spline.knots, controls: [xyz] }, 0);
    this.#isRing =
      distance(this.#pointAt(spline.knots[degree]), this.#pointAt(spline.knots[this.#count])) <= this.#touch;
  }

  /** Pairs of t at which the spline meets itself, one for a pair of spans, until there are `most`. */
  meetings(most: number): [number, number][] {
    this.#found = [];
    this.#most = most;
    this.#descend(1, 1);
    return this.#found;
  }

  /** Nodes i and j of the tree are at one depth, and i is not the later. */
  #descend(i: number, j: number): void {
    const { nodes, leaves } = this.#tree;
    if (this.#found.length >= this.#most) return;
    for (let c = 0; c < 3; c++) {
      const apart = Math.max(nodes[6 * i + c] - nodes[6 * j + 3 + c], nodes[6 * j + c] - nodes[6 * i + 3 + c]);
      if (!(apart <= this.#touch)) return;
    }
    this.#used = 0;
    const piece = this.#under(i);
    if (i === j && advance(piece, piece)) return;
    if (i < leaves) {
      for (let a = 2 * i; a < 2 * i + 2; a++) for (let b = Math.max(a, 2 * j); b < 2 * j + 2; b++) this.#descend(a, b);
    } else if (i === j) this.#within(piece);
    else this.#between(piece, this.#under(j));
  }

  #under(node: number): Piece {
    const size = this.#tree.leaves >> (31 - Math.clz32(node));
    const first = LEAF * (node * size - this.#tree.leaves);
    return this.#spans(first, Math.min(this.#count, first + LEAF * size + this.#spline.degree) - 1);
  }

  #within(piece: Piece): void {
    if (piece.low === piece.high || advance(piece, piece) || this.#isSpeck(piece)) return;
    const used = this.#used;
    const [left, right] = this.#halves(piece);
    this.#within(left);
    this.#within(right);
    this.#between(left, right);
    this.#used = used;
  }

  /** Whether a meeting was found. `a` comes before `b`. */
  #between(a: Piece, b: Piece): boolean {
    if (a.low === a.high || b.low === b.high || this.#found.length >= this.#most) return false;
    const touch = this.#touch;
    if (a.high !== b.low && boxesApart(a, b, touch)) return false;
    const isJoined = this.#isJoined(a, b);
    if (isJoined && advance(a, b)) return false;
    const lengthA = a.last - a.first;
    const lengthB = b.last - b.first;
    const isShort = Math.max(lengthA, lengthB) === this.#spline.degree;
    const bulgeA = bulgeOf(a);
    const bulgeB = bulgeOf(b);
    // Chords are worth comparing only for pieces that are not neighbours, or are flat.
    if (a.high !== b.low || bulgeA + bulgeB <= touch) {
      const [apart, s, u] = chordsApart(a, b);
      if (!(apart <= bulgeA + bulgeB + touch)) return false;
      if (isShort && bulgeA + bulgeB <= touch) {
        if (isJoined && (this.#isSpeck(a) || this.#isSpeck(b))) return false;
        const meeting: [number, number] = [a.low + s * (a.high - a.low), b.low + u * (b.high - b.low)];
        if (this.#spline.degree > 1 && this.#isNeedle(...meeting)) return false;
        this.#found.push(meeting);
        return true;
      }
    }
    const splitsA = isShort ? bulgeA >= bulgeB : lengthA >= lengthB;
    const used = this.#used;
    const [left, right] = this.#halves(splitsA ? a : b);
    let isMet = splitsA ? this.#between(left, b) : this.#between(a, left);
    if (!(isMet && isShort)) isMet = (splitsA ? this.#between(right, b) : this.#between(a, right)) || isMet;
    this.#used = used;
    return isMet;
  }

  /** Whether the curve stays in one place from the end of `a` to `b`, or from the end of `b` over the seam to `a`. */
  #isJoined(a: Piece, b: Piece): boolean {
    const { degree, knots } = this.#spline;
    if (this.#rests(a.high, b.low)) return true;
    return this.#isRing && this.#rests(knots[degree], a.low) && this.#rests(b.high, knots[this.#count]);
  }

  #rests(low: number, high: number): boolean {
    const { degree, knots, xyz } = this.#spline;
    if (low >= high) return true;
    const first = firstAbove(knots, low, degree + 1, this.#count) - 1 - degree;
    for (let i = first + 1; i < this.#count && knots[i] < high; i++) if (gap(xyz, first, i) > this.#touch) return false;
    return true;
  }

  /** Whether the curve only runs out and back from one t to the other, as it does at the tip of a thin spike. */
  #isNeedle(from: number, to: number): boolean {
    const way = Array.from({ length: NEEDLE_STEPS }, (_, k) => this.#pointAt(from + ((to - from) * k) / NEEDLE_STEPS));
    const offsets = way.map((point) => sub(point, way[0]));
    const tip = unit(offsets.reduce((a, b) => (norm(b) > norm(a) ? b : a)));
    return offsets.every((offset) => norm(cross(offset, tip)) <= 2 * this.#touch);
  }

  #pointAt(t: number): Vec3 {
    this.#cursor.moveTo(t);
    return [this.#cursor.x, this.#cursor.y, this.#cursor.z];
  }

  /** Too small to have a shape, in space or in t. */
  #isSpeck(piece: Piece): boolean {
    const { xyz, first, last, low, high } = piece;
    return !(gap(xyz, first, last) + bulgeOf(piece) > this.#touch && high - low > ROUNDING * Math.abs(high));
  }

  /** A single span is given by its Bézier points, whose hull is tighter. */
  #spans(first: number, last: number): Piece {
    const { degree, knots, xyz } = this.#spline;
    const [low, high] = [knots[first + degree], knots[last + 1]];
    if (last - first > degree || low === high) return { xyz, first, last, low, high };
    const piece = this.#copy(xyz, first, low, high);
    const points = piece.xyz;
    // Both ends are inserted until they have full multiplicity.
    for (let r = 1; r <= degree; r++) {
      for (let j = 0, k = 3 * piece.first; j <= degree - r; j++) {
        const share = (low - knots[first + j + r]) / (knots[last + j + 1] - knots[first + j + r]);
        for (const end = k + 3; k < end; k++) points[k] += share * (points[k + 3] - points[k]);
      }
    }
    for (let r = 1; r <= degree; r++) {
      for (let j = degree, k = 3 * piece.last + 2; j >= r; j--) {
        const share = (high - low) / (knots[last + j + 1 - r] - low);
        for (const end = k - 3; k > end; k--) points[k] = points[k - 3] + share * (points[k] - points[k - 3]);
      }
    }
    return piece;
  }

  #halves({ xyz, first, last, low, high }: Piece): [Piece, Piece] {
    const { degree } = this.#spline;
    if (last - first > degree) {
      const middle = (first + last - degree + 1) >> 1;
      return [this.#spans(first, middle + degree - 1), this.#spans(middle, last)];
    }
    const left = this.#copy(xyz, first, low, (low + high) / 2);
    const right = this.#copy(xyz, first, left.high, high);
    const [points, at] = [right.xyz, 3 * right.first];
    for (let r = 1; r <= degree; r++) {
      for (let k = at; k < at + 3 * (degree + 1 - r); k++) points[k] = (points[k] + points[k + 3]) / 2;
      for (let c = 0; c < 3; c++) left.xyz[3 * (left.first + r) + c] = points[at + c];
    }
    return [left, right];
  }

  /** A piece of one span, on the stack. */
  #copy(xyz: Float64Array, from: number, low: number, high: number): Piece {
    const { degree } = this.#spline;
    const first = this.#used;
    this.#used += degree + 1;
    if (3 * this.#used > stack.length) stack = new Float64Array(6 * this.#used);
    for (let k = 0; k < 3 * degree + 3; k++) stack[3 * first + k] = xyz[3 * from + k];
    return { xyz: stack, first, last: first + degree, low, high };
  }
}

/** Room for the Bézier points of the pieces that a search has open. */
let stack = new Float64Array(0);

/** Whether the boxes round two pieces are further apart than `margin`. */
function boxesApart(a: Piece, b: Piece, margin: number): boolean {
  for (let c = 0; c < 3; c++) {
    if (least(a, c, 1) + least(b, c, -1) > margin || least(b, c, 1) + least(a, c, -1) > margin) return true;
  }
  return false;
}

function least({ xyz, first, last }: Piece, c: number, sign: number): number {
  let low = Infinity;
  for (let k = 3 * first + c; k <= 3 * last + c; k += 3) if (sign * xyz[k] < low) low = sign * xyz[k];
  return low;
}

/** Whether no leg of either piece runs against the mean of their directions. */
function advance(a: Piece, b: Piece): boolean {
  const [lengthA, lengthB] = [gap(a.xyz, a.first, a.last), gap(b.xyz, b.first, b.last)];
  const mean = (c: number): number =>
    (a.xyz[3 * a.last + c] - a.xyz[3 * a.first + c]) / lengthA +
    (b.xyz[3 * b.last + c] - b.xyz[3 * b.first + c]) / lengthB;
  const [x, y, z] = [mean(0), mean(1), mean(2)];
  return hypot(x, y, z) > TOUCH && runsAlong(a, x, y, z) && (a === b || runsAlong(b, x, y, z));
}

function runsAlong({ xyz, first, last }: Piece, x: number, y: number, z: number): boolean {
  for (let k = 3 * first; k < 3 * last; k += 3) {
    if ((xyz[k + 3] - xyz[k]) * x + (xyz[k + 4] - xyz[k + 1]) * y + (xyz[k + 5] - xyz[k + 2]) * z < 0) return false;
  }
  return true;
}

/** How far the control points of a piece are from their chord. */
function bulgeOf({ xyz, first, last }: Piece): number {
  const [x, y, z] = vecAt(xyz, first);
  const [dx, dy, dz] = [xyz[3 * last] - x, xyz[3 * last + 1] - y, xyz[3 * last + 2] - z];
  let most = 0;
  for (let k = 3 * first + 3; k < 3 * last; k += 3) {
    most = Math.max(most, distanceToChord(xyz[k] - x, xyz[k + 1] - y, xyz[k + 2] - z, dx, dy, dz));
  }
  return most;
}

/** The distance between the chords of two pieces, and the share of each at which it is reached. */
function chordsApart(a: Piece, b: Piece): [number, number, number] {
  const [p, q] = [a, b].map(({ xyz, first, last }) => sub(vecAt(xyz, last), vecAt(xyz, first)));
  const offset = sub(vecAt(b.xyz, b.first), vecAt(a.xyz, a.first));
  const clamped = (share: number): number => Math.min(1, Math.max(0, share || 0));
  // The part of p across q keeps its digits where the chords are all but parallel.
  const across = addScaled(p, q, -dot(p, q) / dot(q, q) || 0);
  const first = clamped(dot(addScaled(offset, q, -dot(offset, q) / dot(q, q) || 0), across) / dot(across, across));
  const u = clamped((first * dot(p, q) - dot(offset, q)) / dot(q, q));
  const onB = addScaled(offset, q, u);
  const s = clamped(dot(onB, p) / dot(p, p));
  return [hypot(...addScaled(onB, p, -s)), s, u];
}
