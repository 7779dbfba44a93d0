// Turns a black-box function into Chebyshev pieces that agree with it to rounding and that end at its kinks.

import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { TOUCH } from "../tolerances.ts";
import { distance, type Vec3 } from "../vec.ts";
import { bridgeFrom } from "./bridge.ts";
import { jittered, type ResolvedPiece, Sampler } from "./sampler.ts";
import { behaviourAt, CLEAR, piecesAround, singularityAfter } from "./singularity.ts";

/** The most polynomials that are tried. A piece takes about four, and holds one or two oscillations. */
const MAX_ATTEMPTS = 300_000;

/** A function that takes more attempts than this is long: it has hundreds of oscillations, or several cusps. */
const SHORT_ATTEMPTS = 1024;

/** A piece that is under this many times the narrowest possible may be closing in on a singularity. */
const NARROW = 1e4;

/** The widths that are tried over steps of rounding, in multiples of the least: a formula may add a large number to t. */
const STRIDES = [512, 64, 8, 1];

/** After every run of this many attempts, a bridge is tried and the work ahead is judged. */
const RUN = 256;

/** The work ahead is judged once in this many runs, which makes its cost negligible. */
const RUNS_PER_FORECAST = 8;

/** A stretch is hopeless if a piece of the width that the limit allows fails at each of this many places in it. */
const PROBES = 8;

/** The most bridges. Each takes thousands of samples, and a function that needs more is rough all along. */
const MAX_BRIDGES = 64;

/** Pieces that cover `from..to` in order, with chords within `slack` over oscillations. Errors call the function `name`. */
export function resolve(f: (t: number) => Vec3, from: number, to: number, name: string, slack = 0): ResolvedPiece[] {
  const resolver = new Resolver(new Sampler(f, from, to), name, slack);
  const stop = resolver.run(MAX_ATTEMPTS);
  if (stop !== undefined) resolver.refuseRough(stop);
  return resolver.pieces;
}

/** As `resolve` without slack; but nothing for a function that is long or rough, where slack may help. */
export function resolveShort(
  f: (t: number) => Vec3,
  from: number,
  to: number,
  name: string,
): ResolvedPiece[] | undefined {
  const resolver = new Resolver(new Sampler(f, from, to), name, 0);
  return resolver.run(SHORT_ATTEMPTS) === undefined ? resolver.pieces : undefined;
}

class Resolver {
  readonly pieces: ResolvedPiece[] = [];
  readonly #sampler: Sampler;
  readonly #name: string;
  readonly #slack: number;
  /** The largest magnitude of t. A formula such as √(1 − (t − 1)²) rounds a small t as coarsely, and so climbs in steps. */
  readonly #magnitude: number;
  /** A width that holds so many of those steps that they are mere noise. */
  readonly #coarse: number;
  #lastSite = -Infinity;
  #bridges = 0;

  constructor(sampler: Sampler, name: string, slack: number) {
    this.#sampler = sampler;
    this.#name = name;
    this.#slack = slack;
    this.#magnitude = Math.max(Math.abs(sampler.from), Math.abs(sampler.to));
    this.#coarse = CLEAR * Number.EPSILON * this.#magnitude;
  }

  /** Where the pieces end so far. */
  get #end(): number {
    return this.pieces.at(-1)?.to ?? this.#sampler.from;
  }

  /** Adds pieces up to the end of the range, or gives the t near which the function is too rough for that. */
  run(attempts: number): number | undefined {
    const sampler = this.#sampler;
    for (let runs = 1; this.#end < sampler.to; runs++) {
      if (sampler.attempts > attempts) return this.#end;
      const [start, until] = [this.#end, sampler.attempts + RUN];
      while (this.#end < sampler.to && sampler.attempts < until) {
        if (!this.#advance() && !this.#bridge(NARROW * sampler.narrowest(this.#end))) return this.#end;
      }
      const progress = this.#end - start;
      if (this.#stride([progress]) || this.#bridge(progress)) continue;
      const hopeless = runs % RUNS_PER_FORECAST === 0 ? this.#hopelessAhead(progress) : undefined;
      if (hopeless !== undefined) return hopeless;
    }
    return undefined;
  }

  /** Adds the next piece, or those round the next singularity. It cannot where the function oscillates on every scale. */
  #advance(): boolean {
    const [sampler, a, last] = [this.#sampler, this.#end, this.pieces.at(-1)];
    const piece = sampler.longestFrom(a, last ? 2 * (last.to - last.from) : sampler.to - a);
    const site = piece.to - a < NARROW * sampler.narrowest(a) ? singularityAfter(sampler, a) : undefined;
    if (!site) {
      this.pieces.push(piece);
      return true;
    }
    const isStaircase = site.t - this.#lastSite < this.#coarse;
    this.#lastSite = site.t;
    if (isStaircase && (this.#stride(STRIDES.map((stride) => stride * this.#coarse)) || this.#passCoarsely(site.t)))
      return true;
    const behaviour = behaviourAt(sampler, site);
    if (behaviour.kind === "continuous") this.pieces.push(...piecesAround(sampler, a, site, behaviour.limits));
    else if (this.#passCoarsely(site.t)) return true;
    else if (behaviour.kind === "jump") this.#refuseJump(site.t, behaviour.by);
    return behaviour.kind === "continuous";
  }

  /** Adds a piece of the first of `widths` that resolves. Steps of rounding that stop narrow pieces are noise to a wide one. */
  #stride(widths: readonly number[]): boolean {
    const [sampler, a] = [this.#sampler, this.#end];
    return (
      a < sampler.to &&
      widths.some((width) => {
        const piece = sampler.attempt(a, Math.min(sampler.to, a + width));
        return piece && this.pieces.push(piece);
      })
    );
  }

  /** Adds the pieces round a singularity near t in units of the coarsest rounding, if in those it is continuous. */
  #passCoarsely(t: number): boolean {
    const sampler = this.#sampler;
    const kept = 1 + this.pieces.findLastIndex((piece) => piece.from < t - this.#coarse);
    const from = this.pieces[kept - 1]?.to ?? sampler.from;
    const site = singularityAfter(sampler, from, this.#magnitude);
    if (!site || Math.abs(site.t - t) >= CLEAR * site.unit) return false;
    const behaviour = behaviourAt(sampler, site);
    if (behaviour.kind !== "continuous") return false;
    this.pieces.splice(kept, Infinity, ...piecesAround(sampler, from, site, behaviour.limits));
    return true;
  }

  /** Adds bridges that are at least `least` wide for as long as it can, and says whether there were any. */
  #bridge(least: number): boolean {
    const before = this.#bridges;
    while (this.#slack > 0 && this.#bridges < MAX_BRIDGES && this.#end < this.#sampler.to) {
      const bridge = bridgeFrom(this.#sampler, this.#end, least, this.#slack);
      if (!bridge) break;
      this.#refuseErratic([bridge.from, bridge.to]);
      this.pieces.push(bridge);
      this.#bridges++;
    }
    return this.#bridges > before;
  }

  /** The end of the pieces, if some stretch from there, of `width` or a doubling of it, alone needs too many. */
  #hopelessAhead(width: number): number | undefined {
    const [sampler, a] = [this.#sampler, this.#end];
    for (let reach = width; a + reach <= sampler.to; reach *= 2) {
      const places = Array.from({ length: PROBES }, (_, i) => a + reach * jittered(i, PROBES));
      // No piece takes under two attempts.
      if (!places.some((t) => sampler.attempt(t, t + (2 * reach) / MAX_ATTEMPTS))) return a;
    }
    return undefined;
  }

  #refuseErratic(places: readonly number[]): void {
    const { f } = this.#sampler;
    const erratic = places.find((t) => distance(f(t), f(t)) > 0);
    if (erratic === undefined) return;
    throw new CurveError(
      `${this.#name} gives different points for the same t = ${this.#place(erratic)}; ` +
        "give one that depends on t alone, or sample it and fit the points",
    );
  }

  refuseRough(t: number): never {
    this.#refuseErratic([t, ...this.#sampler.scanAt]);
    const [cause, mend] =
      this.#slack > 0
        ? ["too widely for the tolerance", "give a larger tolerance or"]
        : ["too fast to be held to rounding", "fit it to a tolerance with interp, give"];
    throw new CurveError(
      `${this.#name} is too rough to follow near t = ${this.#place(t)}, where it turns too often and ${cause}; ` +
        `${mend} a shorter range, or sample it and fit the points`,
    );
  }

  #refuseJump(t: number, by: number): never {
    throw new CurveError(
      `${this.#name} jumps by ${formatNumber(by, 6)} at t = ${this.#place(t)}; ` +
        "a curve is continuous, so make one curve for each side",
    );
  }

  #place(t: number): string {
    return formatNumber(Math.abs(t) < TOUCH * (this.#sampler.to - this.#sampler.from) ? 0 : t);
  }
}
