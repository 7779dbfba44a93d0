// What a shape carries beside its geometry, as plain values.
import { readBoolean, readNumber, readOptions, refuse } from "../../base/arguments.ts";
import { readColor } from "../../base/color.ts";
import { readUnits, type Unit } from "../../base/units.ts";

/**
 * The argument of `with`. An attribute that is left out stays as it is, and one given as `undefined` is removed.
 * @example
 * circle([0, 0], 5).with({ label: "Bore", layer: "Cut", color: "red", units: "mm" });
 */
export interface Attributes {
  /** A name for the shape as a whole. */
  readonly label?: string | undefined;
  /** The name of the layer that it is on. */
  readonly layer?: string | undefined;
  /** A CSS colour: a name, or in hexadecimal, `rgb()` or `hsl()`. */
  readonly color?: string | undefined;
  /** Whether files mark it as not shown. */
  readonly hidden?: boolean | undefined;
  /** The unit of its coordinates, such as `"mm"` or `"inch"`. Nothing is converted. */
  readonly units?: string | undefined;
  /** The station, or chainage, of its start. */
  readonly startStation?: number | undefined;
}

/** Attributes as they are stored. */
export interface Values {
  readonly label: string | undefined;
  readonly layer: string | undefined;
  readonly color: string | undefined;
  readonly hidden: true | undefined;
  readonly units: Unit | undefined;
  readonly startStation: number | undefined;
  /** Whether it has been scaled since it got its units, which may have been the user's way to convert them. */
  readonly rescaled: true | undefined;
}

/** A key that is present replaces the value, even with `undefined`. */
export type Changes = Partial<Values>;

/** The only values in which nothing is set, so that one comparison tells a plain shape. */
export const NONE: Values = Object.freeze({
  label: undefined,
  layer: undefined,
  color: undefined,
  hidden: undefined,
  units: undefined,
  startStation: undefined,
  rescaled: undefined,
});

const KEYS = Object.keys(NONE) as (keyof Values)[];

/** What a path or a collection has only if all its members have it. A label and a station belong to the whole. */
const SHARED = ["layer", "color", "hidden", "units", "rescaled"] as const;

export const areSame = (a: Values, b: Values): boolean =>
  a.label === b.label &&
  a.layer === b.layer &&
  a.color === b.color &&
  a.hidden === b.hidden &&
  a.units === b.units &&
  a.startStation === b.startStation &&
  a.rescaled === b.rescaled;

/** The same object if nothing changes. Readers call it for every shape, and a spread takes several times as long. */
export function changed(values: Values, changes: Changes): Values {
  const made = {
    label: ("label" in changes ? changes : values).label,
    layer: ("layer" in changes ? changes : values).layer,
    color: ("color" in changes ? changes : values).color,
    hidden: ("hidden" in changes ? changes : values).hidden,
    units: ("units" in changes ? changes : values).units,
    startStation: ("startStation" in changes ? changes : values).startStation,
    rescaled: ("units" in changes ? changes : values).rescaled,
  };
  return areSame(made, values) ? values : areSame(made, NONE) ? NONE : made;
}

export const lookAlike = (a: Values, b: Values): boolean =>
  a.layer === b.layer && a.color === b.color && a.hidden === b.hidden;

/** The changes that pass from a whole to its members. */
export function sharedIn(changes: Changes): Changes {
  const shared: Record<string, unknown> = {};
  for (const key of SHARED) if (key in changes) shared[key] = changes[key];
  return shared;
}

/** The changes that set something. */
export function setIn(changes: Changes): Changes {
  const set: Record<string, unknown> = {};
  for (const key of KEYS) if (changes[key] !== undefined) set[key] = changes[key];
  return set;
}

/** The values that all the shapes have. */
export function agreedBy(shapes: readonly { readonly attributes: Values }[]): Values {
  let agreed = shapes[0]?.attributes ?? NONE;
  for (let i = 1; i < shapes.length && agreed !== NONE; i++) {
    const { attributes } = shapes[i];
    if (attributes === agreed) continue;
    for (const key of KEYS) {
      if (agreed[key] !== undefined && agreed[key] !== attributes[key])
        agreed = changed(agreed, { ...agreed, [key]: undefined });
    }
  }
  return agreed;
}

/** A shape, as messages refer to it. */
export const nameOf = ({ kind, label }: { kind: string; label: string | undefined }): string =>
  `the ${kind}${label ? ` ${JSON.stringify(label)}` : ""}`;

function readName(value: unknown, name: string): string {
  return typeof value === "string" && value !== "" ? value : refuse(name, value, "give text, or undefined for none");
}

const CHECKS: { [Key in keyof Attributes]-?: (value: unknown, name: string) => Values[Key] } = {
  label: readName,
  layer: readName,
  color: readColor,
  hidden: (value, name) => readBoolean(value, name) || undefined,
  units: readUnits,
  startStation: readNumber,
};

export function readAttributes(given: Attributes, call: string): Changes {
  if (given === undefined) refuse(`${call}: the argument`, given, 'give attributes, such as { layer: "Cut" }');
  return Object.fromEntries(
    Object.entries(readOptions(given, call, Object.keys(CHECKS) as (keyof Attributes)[])).map(([key, value]) => [
      key,
      value === undefined ? undefined : CHECKS[key as keyof Attributes](value, `${call}: ${key}`),
    ]),
  );
}
