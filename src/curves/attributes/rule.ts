// How attributes pass from shapes to what is made of them.
import type { Affine } from "../../math/affine.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import type { Shape } from "../shape.ts";
import { agreedBy, areSame, type Changes, changed, lookAlike, NONE, setIn, sharedIn, type Values } from "./values.ts";

/** The attributes that all the members of a shape have alike, at every depth; nothing if any differ. */
function throughout({ held }: Shape): Values | undefined {
  const { attributes } = held[0];
  const isAlike = (other: Values | undefined): boolean => other !== undefined && areSame(other, attributes);
  const isEven = held.every(
    (each) => isAlike(each.attributes) && (each.held.length === 0 || isAlike(each.derived(throughout))),
  );
  return isEven ? attributes : undefined;
}

/** Whether members need no visit. The answer is remembered, so a boolean does not pay for loops that it leaves alone. */
function isSettled(shape: Shape, within: Changes): boolean {
  if (shape.held.length === 0 || Object.keys(within).length === 0) return true;
  const values = shape.derived(throughout);
  return values !== undefined && changed(values, within) === values;
}

/** The shape with `changes`, and its members at any depth with `within`. Only what differs is copied. */
export function altered<Given extends Shape>(shape: Given, changes: Changes, within = sharedIn(changes)): Given {
  const { held, attributes } = shape;
  const members = isSettled(shape, within) ? held : held.map((member) => altered(member, within, within));
  const values = changed(attributes, changes);
  if (values === attributes && (members === held || members.every((member, i) => member === held[i]))) return shape;
  return shape.copy(members).stamp(values) as Given;
}

/** `altered` in place, for a shape that has just been made with all its members, as by the reader of a file. */
export function marked<Made extends Shape>(shape: Made, changes: Changes, within?: Changes): Made {
  for (const member of shape.held) {
    within ??= sharedIn(changes);
    marked(member, within, within);
  }
  return shape.stamp(changed(shape.attributes, changes));
}

/** Brings a new path or collection into line with its members, after they have been `marked` one by one. */
export function reconciled<Made extends Shape>(shape: Made): Made {
  return shape.stamp(changed(shape.attributes, sharedIn(agreedBy(shape.held))));
}

/** Whether the members of a shape differ in layer, colour or visibility, at any depth. */
export function isMixed({ held, attributes }: Shape): boolean {
  return held.some((member) => !lookAlike(member.attributes, attributes) || isMixed(member));
}

/** The names of the layers in a shape, in the order in which they first occur. */
export function layersIn(shape: Shape): string[] {
  const within = ({ layer, held }: Shape): string[] => (layer === undefined ? held.flatMap(within) : [layer]);
  return [...new Set(within(shape))];
}

const atStation = (values: Values, startStation: number | undefined): Values =>
  startStation === values.startStation ? values : changed(values, { startStation });

/** Gives the attributes of `source` to a shape that has just been made of it, and whose members have theirs. */
export function carried<Made extends Shape>(source: Shape, made: Made, startStation: number | undefined): Made {
  return made.stamp(atStation(source.attributes, startStation));
}

/** The image of a shape under an affine map. */
export function imageOf<Given extends Shape>(shape: Given, map: Affine): ReturnType<Given["mapped"]> {
  const { attributes } = shape;
  const { units, startStation } = attributes;
  const isKept = (units === undefined && startStation === undefined) || map.keepsDistances;
  const values = isKept
    ? attributes
    : changed(attributes, { startStation: undefined, units, rescaled: units === undefined ? undefined : true });
  return shape.mapped(map).stamp(values) as ReturnType<Given["mapped"]>;
}

/** Gives the attributes of a curve to a part that has just been cut from it. `before` is the length left behind. */
export function partOf<Made extends Curve>(curve: Curve, part: Made, before: () => number): Made {
  const { label, startStation } = curve;
  const station = startStation === undefined ? undefined : startStation + before();
  // The members that are left of a path may agree on more than all of them did.
  return part.held.length === 0
    ? carried(curve, part, station)
    : part.stamp(changed(part.attributes, { label, startStation: station }));
}

/** What curves that are joined head to tail agree on. Stations agree too if each takes up where the last ends. */
export function agreedAlong(curves: readonly Curve[]): Values {
  const agreed = agreedBy(curves);
  const first = curves[0]?.startStation;
  if (first === undefined || agreed.startStation !== undefined) return agreed;
  let along = 0;
  for (const curve of curves) {
    if (!(Math.abs((curve.startStation ?? Number.NaN) - (first + along)) <= GAP * along)) return agreed;
    along += curve.length();
  }
  return atStation(agreed, first);
}

/** What becomes of a start station. `"measured"` keeps it if the new curve has the old one's start and length. */
type Station = "kept" | "dropped" | "measured";

export interface Inheritance {
  /** `"dropped"` unless given. */
  readonly station?: Station;
  /**
   * With `"own"`, the default, the members of the result keep what they have, unless the source as a whole says
   * otherwise. With `"none"` they have only what the source as a whole has, whatever they were cut from.
   */
  readonly members?: "own" | "none";
}

function isSameRun(a: Shape | Curve, b: Shape | Curve): boolean {
  if (!("start" in a && "start" in b)) return false;
  const length = a.length();
  return Math.max(distance(a.start, b.start), Math.abs(length - b.length())) <= GAP * length;
}

/** A shape that was made from `source`, with its attributes. It is not changed, so it may be held elsewhere too. */
export function madeFrom<Made extends Shape>(source: Shape, made: Made, how: Inheritance = {}): Made {
  const { station = "dropped", members = "own" } = how;
  const { attributes } = source;
  const isKept =
    attributes.startStation !== undefined &&
    (station === "kept" || (station === "measured" && isSameRun(source, made)));
  const whole = { label: attributes.label, startStation: isKept ? attributes.startStation : undefined };
  const within = members === "own" ? setIn(sharedIn(attributes)) : { ...NONE, ...sharedIn(attributes) };
  return altered(made, { ...within, ...whole }, within);
}

/** `madeFrom` for a call whose argument may be a shape or plain points. */
export function madeFromGiven<Made extends Shape>(given: object, made: Made, how?: Inheritance): Made {
  return "stamp" in given ? madeFrom(given as Shape, made, how) : made;
}

/** The function, with the attributes of its first argument given to the shape or shapes that it returns. */
export function keeping<Source extends Shape, Args extends unknown[], Result extends Shape | readonly Shape[]>(
  make: (source: Source, ...args: Args) => Result,
  how?: Inheritance,
): (source: Source, ...args: Args) => Result {
  return (source, ...args) => {
    const made: Shape | readonly Shape[] = make(source, ...args);
    const kept = Array.isArray(made)
      ? made.map((each) => madeFrom(source, each, how))
      : madeFrom(source, made as Shape, how);
    return kept as Result;
  };
}
