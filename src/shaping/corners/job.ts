// The corners of a whole shape, which are cut together or not at all.

import { isList, readInteger, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import { madeFrom } from "../../curves/attributes/rule.ts";
import { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import type { Shape } from "../../curves/shape.ts";
import { boxAround, sizeOf } from "../../math/box.ts";
import { Bag } from "../../planar/bag.ts";
import { JoinedLoop } from "../../planar/regions/joined-loop.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { ParityRegion, type Region, RegionCollection } from "../../planar/regions/region.ts";
import { boundaryOf } from "./boundary.ts";
import { isKink } from "./kinks.ts";
import { type Limit, largestSize, leastAt } from "./largest.ts";
import { Outline } from "./outline.ts";
import type { Cutter, Fault } from "./side.ts";
import { Layout, type Site, Trial } from "./trial.ts";

export class Job {
  readonly #call: string;
  /** The start of a message about the size that the user gave. */
  readonly #subject: string;
  readonly #sites: Site[] = [];
  readonly #build: (trial: Trial) => Shape;

  constructor(shape: Shape, at: unknown, call: string, noun: string, size: number) {
    this.#call = call;
    this.#subject = `${call}: the ${noun} ${size}`;
    if (shape instanceof Bag && at !== undefined) {
      refuse(`${call}: at`, at, `a bag has no corners() of its own, so call ${call} on one of its members`);
    }
    this.#build = this.#add(shape, at, "");
    const lost = this.#sites.find((site) => size <= leastAt(site));
    if (lost) {
      throw new CurveError(
        `${this.#subject} is lost in rounding at ${nameOf(lost)}; give more than ${formatNumber(2 * leastAt(lost), 1)}`,
      );
    }
  }

  /** The shape with its corners cut; nothing if any has a fault. */
  cut(cutter: Cutter): Shape | undefined {
    const trial = new Trial(cutter);
    return this.#sites.some((site) => trial.faultAt(site)) ? undefined : this.#build(trial);
  }

  /** The largest size below `given` at which no corner has a fault, but for one that is `ignored`; nothing if `given` will do. */
  largest(given: number, cutter: (size: number) => Cutter, ignored?: Fault): Limit | undefined {
    return largestSize(this.#sites, given, (size) => {
      const trial = new Trial(cutter(size));
      return (site) => {
        const fault = trial.faultAt(site);
        return fault === ignored ? undefined : fault;
      };
    });
  }

  /** The error for a cutter that has failed, with the limit that was found for one of its sizes. */
  refusal(cutter: Cutter, noun: string, limit: Limit | undefined): CurveError {
    const trial = new Trial(cutter);
    const site = (
      limit && trial.faultAt(limit.site) ? limit.site : this.#sites.find((each) => trial.faultAt(each))
    ) as Site;
    const mend = limit?.size
      ? `the largest ${noun} that fits is ${formatNumber(limit.size)}`
      : `no ${noun} fits ${limit?.site.vertex.name}, so leave it out with { at }`;
    return new CurveError(`${this.#subject} does not fit ${nameOf(site)}: ${trial.faultAt(site)}; ${mend}`);
  }

  /** Notes the corners of a shape, and gives the function that makes it anew. `owner` says where in a bag it is. */
  #add(shape: Shape, at: unknown, owner: string): (trial: Trial) => Shape {
    if (shape instanceof Bag) {
      const builds = shape.members.map((member, i) => this.#add(member, undefined, ` of members[${i}]${owner}`));
      return (trial) => madeFrom(shape, new Bag(builds.map((build) => build(trial))));
    }
    const isRegion = shape instanceof RegionCollection;
    if (!isRegion && !(shape instanceof Curve)) return () => shape;
    const curves = isRegion ? boundaryOf(shape as Region) : [shape];
    const corners = curves.map((curve) => curve.corners());
    const chosen = at === undefined ? undefined : this.#readIndices(at, corners.flat().length);
    const size = sizeOf(boxAround(curves.map((curve) => curve.bounds())));
    let count = 0;
    const outlines = curves.map((curve, i) => {
      const first = count;
      count += corners[i].length;
      const stops = corners[i].flatMap((corner, k) => {
        const isNamed = chosen?.has(first + k);
        if (!isNamed && isKink(curve, corner, size)) return [];
        return [{ ...corner, name: isNamed === false ? undefined : `corner ${first + k}${owner}` }];
      });
      return new Outline(curve, stops);
    });
    const layout = new Layout(outlines);
    for (const outline of outlines)
      for (const vertex of outline.vertices) this.#sites.push({ vertex, outline, layout });
    const loopOf = (trial: Trial, i: number): Loop =>
      madeFrom(curves[i], like(curves[i], new Loop([trial.resultOf(outlines[i])])));
    if (isRegion) return (trial) => madeFrom(shape, new ParityRegion(curves.map((_, i) => loopOf(trial, i))));
    // A circle or a line among a drawing's members stays what it is.
    return (trial) => (owner && count === 0 ? shape : madeFrom(shape, like(shape, trial.resultOf(outlines[0]))));
  }

  #readIndices(at: unknown, count: number): Set<number> {
    const name = `${this.#call}: at`;
    if (!isList(at)) refuse(name, at, "give an array of indices into corners(), such as [0, 2]");
    if (count === 0 && at.length > 0) refuse(name, at, "there are no corners, so leave it out");
    return new Set(Array.from(at, (index, i) => readInteger(index, `${name}[${i}]`, 0, count - 1)));
  }
}

/** What is cut from a joined loop is one too, since gaps at its smooth joints stay. */
const like = <Made extends Path>(source: Curve, made: Made): Made | Loop =>
  source instanceof JoinedLoop && made instanceof Loop ? new JoinedLoop(made.members) : made;

const nameOf = ({ vertex }: Site): string => `${vertex.name} at ${formatPoint(vertex.point)}`;
