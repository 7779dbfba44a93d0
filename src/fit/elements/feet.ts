// Finds the foot of each point on a stretch, by walking from one to the next. So feet come in the points' order, even
// where the path crosses or nears itself.
import { type Element, lengthOf, type Stretch, type Track } from "./element.ts";
import { Walker } from "./walker.ts";

/** A place this near to the foot, as a share of the element's length and of its radius, stands for it if no joint is between. */
const NEAR = 1e-4;
/** Newton's steps to a foot. Only in a gap between elements that have not been joined yet are they all used. */
const MOST_STEPS = 8;
/** The path between two points is taken to differ from their way by no more than this share, and so many limits. */
const DETOUR = { share: 0.25, limits: 4 } as const;
/** Nor may it bulge from their chord by more than this many times what their way does, a share of the chord, and some limits. */
const BULGE = { times: 1.5, share: 0.01, limits: 3 } as const;

/** The lengths of hairpin that are looked for, in limits. */
const HAIRPINS = [1, 4, 12];

const walker = new Walker();

/** A pinned point: its index, the element that its foot is on, and the u of that. */
export interface Pin {
  readonly index: number;
  owner: number;
  u: number;
}

/** The arrays are by a point's place in the stretch. */
export class Feet {
  /** Positive to the left. */
  readonly errors: Float64Array;
  /** How large each error may be: its limit, less what is used up by being out of order. */
  readonly room: Float64Array;
  /** From the start of the stretch, never decreasing; and from the start of the element that counts the point as its own. */
  readonly offsets: Float64Array;
  readonly stations: Float64Array;
  readonly owners: Int32Array;
  /** Four for each point: how its foot moves to the left with each parameter of its owner. */
  readonly rows: Float64Array;
  /** The elements, with their free ends at the outermost feet, and with their points. */
  elements: Element[] = [];
  pins: Pin[] = [];
  squares = 0;
  /** The largest error, as a share of its limit. */
  worst = 0;
  /** By how much the path between two points is longer than their way, at most, as a share of the leeway. */
  detour = 0;
  /** Whether every point has a foot, and every element a length. */
  isSound = false;
  readonly #track: Track;
  readonly #stretch: Stretch;
  /** The station at which each element starts, and last the whole length. */
  #starts: number[] = [];
  /** The element that the walker is on. It counts on past the seam of a ring. */
  #lap = 0;
  #at = 0;

  constructor(track: Track, stretch: Stretch) {
    this.#track = track;
    this.#stretch = stretch;
    const { count } = stretch;
    const all = new Float64Array(8 * count);
    [this.errors, this.room, this.stations, this.offsets] = [0, 1, 2, 3].map((k) =>
      all.subarray(k * count, (k + 1) * count),
    );
    this.rows = all.subarray(4 * count);
    this.owners = new Int32Array(count);
  }

  /** Takes the elements over. */
  find(elements: Element[]): this {
    this.elements = elements;
    this.#starts = [0];
    for (const [j, element] of elements.entries()) this.#starts.push(this.#starts[j] + lengthOf(element));
    this.pins = [];
    const isOrdered = this.#walk();
    this.isSound = this.#settleEnds();
    this.#tally(isOrdered ? undefined : this.#order());
    return this;
  }

  /** Returns whether the feet are in order and within the ends. */
  #walk(): boolean {
    const { limit, way, isPinned } = this.#track;
    const { first, count, isRing, lead, before, after } = this.#stretch;
    const { errors, stations, owners, rows, elements } = this;
    this.#at = this.#lap = 0;
    walker.start(elements[0], elements[0].from);
    this.#move(lead);
    let isOrdered = true;
    for (let k = 0, i = first, highest = -Infinity; k < count; k++, i = i + 1 === limit.length ? 0 : i + 1) {
      stations[k] = this.#seek(i, k, k > 0);
      const isStuck = stations[k] - highest < way[i] / 4 && Math.abs(errors[k]) > 2 * limit[i];
      if (isStuck || highest - stations[k] > limit[i] / 2) stations[k] = this.#seekBeyond(i, k, highest);
      owners[k] = this.#at;
      walker.across(rows, 4 * k);
      if (isPinned[i]) this.pins.push({ index: i, owner: this.#at, u: walker.u });
      if (stations[k] < highest) isOrdered = false;
      else highest = stations[k];
    }
    const whole = this.#starts[elements.length];
    if (isRing) return isOrdered && stations[count - 1] - stations[0] <= whole;
    return isOrdered && !(before && stations[0] < 0) && !(after && stations[count - 1] > whole);
  }

  /** Walks to the foot of point i, notes its error at k, and returns its station. It `isNext` after the last one found. */
  #seek(i: number, k: number, isNext: boolean): number {
    const { x, y, way } = this.#track;
    const { elements } = this;
    for (let step = 0; ; step++) {
      const dx = x[i] - walker.x;
      const dy = y[i] - walker.y;
      const ahead = dx * walker.cos + dy * walker.sin;
      const left = dy * walker.cos - dx * walker.sin;
      const { curvature } = walker;
      const turn = curvature * ahead;
      const inside = 1 - curvature * left;
      // The foot on the circle of curvature, unless the point is at or beyond its centre.
      const rest =
        Math.abs(turn) > NEAR ? Math.atan2(turn, inside) / curvature : inside > NEAR ? ahead / inside : ahead;
      const element = elements[this.#at];
      const isWithin = walker.u + rest >= element.from && walker.u + rest <= element.to;
      const isNear = Math.abs(turn) <= NEAR && Math.abs(rest) <= NEAR * (isWithin || step > 2 ? lengthOf(element) : 1);
      if (isNear || step === MOST_STEPS) {
        this.errors[k] = isNear ? left - (turn * rest) / 2 : Math.sign(left) * Math.hypot(ahead, left);
        const start = this.#lap * this.#starts[elements.length] + this.#starts[this.#at];
        return start + (walker.u + (isNear ? rest : 0) - element.from);
      }
      // Where the path bends back between two points, the nearest place on the circle is not the foot.
      this.#move(step === 0 && isNext && Math.abs(rest - way[i]) > this.#leeway(i) ? way[i] : rest);
    }
  }

  /** A foot that is behind the `highest` so far, or stays there while the points move on, may be caught in a hairpin. */
  #seekBeyond(i: number, k: number, highest: number): number {
    const own = this.stations[k];
    const error = Math.hypot(this.errors[k], (highest - own) / 2);
    const beyond = 2 * highest - own + Math.abs(this.errors[k]);
    let at = own;
    for (const limits of HAIRPINS) {
      this.#move(beyond + limits * this.#track.limit[i] - at);
      at = this.#seek(i, k, false);
      if (at > highest && Math.abs(this.errors[k]) < error) return at;
    }
    this.#move(own - at);
    return this.#seek(i, k, false);
  }

  #leeway(i: number): number {
    return DETOUR.share * this.#track.way[i] + DETOUR.limits * this.#track.limit[i];
  }

  /** An arc that bulges by h from a chord c is longer than that by about 8h²/3c. */
  #noteDetour(i: number, length: number): void {
    const { x, y, way, limit } = this.#track;
    const before = (i || x.length) - 1;
    const chord = Math.sqrt((x[i] - x[before]) ** 2 + (y[i] - y[before]) ** 2);
    const excess = Math.max(0, way[i] - chord);
    const bulge = BULGE.times * Math.sqrt((3 / 8) * chord * excess) + BULGE.share * chord + BULGE.limits * limit[i];
    const leeway = Math.min(this.#leeway(i), ((8 / 3) * bulge * bulge) / chord - excess);
    this.detour = Math.max(this.detour, (length - chord - excess) / leeway);
  }

  /** Moves along the path, across joints, and beyond its ends on their carriers. */
  #move(way: number): void {
    const { elements } = this;
    const { isRing } = this.#stretch;
    const last = elements.length - 1;
    let at = this.#at;
    let u = walker.u + way;
    // A step of more than a lap is on elements that a bad step has made.
    for (let left = last + 1; u > elements[at].to && (isRing || at < last) && left >= 0; left--) {
      u -= elements[at].to;
      this.#lap += Number(at === last);
      at = at === last ? 0 : at + 1;
      u += elements[at].from;
    }
    for (let left = last + 1; u < elements[at].from && (isRing || at > 0) && left >= 0; left--) {
      u -= elements[at].from;
      this.#lap -= Number(at === 0);
      at = at === 0 ? last : at - 1;
      u += elements[at].to;
    }
    if (at === this.#at) walker.moveTo(u);
    else walker.start(elements[at], u);
    this.#at = at;
  }

  /** Puts the free ends at the outermost feet, or at that of a pinned end. Returns whether the end elements are left any length. */
  #settleEnds(): boolean {
    const { before, after, isRing, first, count } = this.#stretch;
    const { elements, stations } = this;
    const [last, starts, { isPinned }] = [elements.length - 1, this.#starts, this.#track];
    if (!after && !isRing) {
      const end = isPinned[first + count - 1] ? stations[count - 1] : stations.reduce((a, b) => Math.max(a, b));
      elements[last].to += end - starts[last + 1];
      starts[last + 1] = end;
    }
    if (!before && !isRing) {
      const start = isPinned[first] ? stations[0] : stations.reduce((a, b) => Math.min(a, b));
      elements[0].from += start;
      for (let j = 1; j < starts.length; j++) starts[j] -= start;
      for (let k = 0; k < count; k++) stations[k] -= start;
    }
    return lengthOf(elements[0]) > 0 && lengthOf(elements[last]) > 0;
  }

  /**
   * Brings the stations into order with the least largest change: each goes halfway between the highest before it and
   * the lowest after it, but not past that of a pinned point. Returns how far each has moved.
   */
  #order(): Float64Array {
    const { stations, elements } = this;
    const { first, count, isRing } = this.#stretch;
    const { isPinned } = this.#track;
    const whole = this.#starts[elements.length];
    const given = stations.slice();
    const seam = (given[0] + given[count - 1] - whole) / 2;
    let [floor, ceiling] = isRing ? [seam, seam + whole] : [0, whole];
    const ceilings = new Float64Array(count);
    for (let k = count - 1, lowest = Infinity; k >= 0; k--) {
      stations[k] = lowest = Math.min(lowest, given[k]);
      ceilings[k] = ceiling = isPinned[(first + k) % isPinned.length] ? Math.min(ceiling, given[k]) : ceiling;
    }
    for (let k = 0, highest = -Infinity; k < count; k++) {
      highest = Math.max(highest, given[k]);
      if (isPinned[(first + k) % isPinned.length]) floor = Math.max(floor, given[k]);
      stations[k] = Math.min(ceilings[k], Math.max(floor, (stations[k] + highest) / 2));
      given[k] -= stations[k];
    }
    return given;
  }

  /** Shares the points out among the elements, and sums their errors. */
  #tally(shifts: Float64Array | undefined): void {
    const { limit, way } = this.#track;
    const { first, count, isRing, before, after, approach, departure } = this.#stretch;
    const { errors, room, stations, offsets, elements } = this;
    const [size, starts] = [elements.length, this.#starts];
    const whole = starts[size];
    for (const element of elements) element.count = element.squares = element.worst = 0;
    // On a ring, the first points may have slipped back over the seam, and the last ones on over it.
    let [j, base] = isRing && stations[0] < 0 ? [0, -whole] : [0, 0];
    let [head, previous] = [first, isRing ? stations[count - 1] - whole : before ? -approach : stations[0]];
    this.detour = 0;
    for (let k = 0, i = first; k < count; k++, i = i + 1 === limit.length ? 0 : i + 1) {
      while (stations[k] > base + starts[j + 1] && (j < size - 1 || (isRing && base <= 0))) {
        if (++j === size) [j, base] = [0, base + whole];
      }
      if (base !== 0) head -= Math.sign(base);
      const shift = shifts ? shifts[k] : 0;
      const error = shift === 0 ? Math.abs(errors[k]) : Math.hypot(errors[k], shift);
      room[k] = shift === 0 ? limit[i] : Math.sqrt(Math.max(0, limit[i] ** 2 - shift ** 2));
      const element = elements[j];
      element.count++;
      offsets[k] = stations[k] - base - starts[j];
      element.squares += error * error;
      if (error > element.worst * limit[i]) {
        element.worst = error / limit[i];
        element.worstAt = element.from + offsets[k];
      }
      if (stations[k] - previous > way[i]) this.#noteDetour(i, stations[k] - previous);
      previous = stations[k];
    }
    if (after) this.#noteDetour((first + count) % way.length, whole + departure - previous);
    this.squares = this.worst = 0;
    for (const element of elements) {
      element.first = (head + limit.length) % limit.length;
      head += element.count;
      this.squares += element.squares;
      this.worst = Math.max(this.worst, element.worst);
    }
    this.isSound &&= Number.isFinite(this.squares);
  }
}
