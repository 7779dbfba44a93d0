// The options that draw a curve's anatomy over it, and their checks.

import { readBoolean, readChoice, readInteger, readOptions, readPositive, refuse } from "../../../base/arguments.ts";
import { type At, MEASURES, type Measure, PLACE_FORMS } from "../../../curves/kernel/place.ts";

/** A number of places, evenly spaced by distance, or the places themselves. */
type Places = number | Exclude<At, number> | readonly At[];

/**
 * What `plot` can draw on each curve. `true` chooses a good default.
 * @example
 * bezier([[0, 0], [1, 2], [3, 2], [4, 0]]).plot({ comb: true, controlPolygon: true, osculating: 0.5 });
 */
export interface OverlayOptions {
  /** Teeth as long as the curvature, on the outside of each bend. A number counts them; `scale: 2` doubles their length. */
  readonly comb?: boolean | number | { readonly count?: number; readonly scale?: number };
  /** Colours the curves by a value, with a ramp in the legend. `true` is `"curvature"`. */
  readonly color?: boolean | "curvature" | "speed";
  /** A spline's control points, joined. Up to 12 are named P₀, P₁, … unless `labels` says otherwise. */
  readonly controlPolygon?: boolean | { readonly labels?: boolean };
  /** The points at a spline's knots. Up to 12 show their values unless `labels` says otherwise. */
  readonly knots?: boolean | { readonly labels?: boolean };
  /** Marks at equal steps of t, fraction, distance or station: `count` of them from end to end, or one at each multiple of `every`. */
  readonly ticks?:
    | boolean
    | number
    | Measure
    | { readonly by?: Measure; readonly count?: number; readonly every?: number; readonly labels?: boolean };
  /** Frenet frames: how many, or where. `scale: 2` doubles the arrows' length. */
  readonly frames?:
    | boolean
    | Places
    | { readonly count?: number; readonly at?: At | readonly At[]; readonly scale?: number };
  /** The osculating circle at a place or at several. A number is t, and `true` is the tightest bend. */
  readonly osculating?: boolean | At | readonly At[];
  /** Arrowheads that show the direction: how many, or where. */
  readonly arrows?: boolean | Places;
  /** Where the members of a path meet, marked by how smoothly. */
  readonly joints?: boolean;
  /** A path's lines, arcs and spirals told apart, with ticks at the joints, each arc's radius R and each clothoid's A. */
  readonly elements?: boolean;
  /** Corners and cusps, with their angles. A number, or `above`, leaves out turns of up to that many degrees. */
  readonly corners?: boolean | number | { readonly above?: number; readonly labels?: boolean };
}

export const OVERLAY_KEYS = [
  "comb",
  "color",
  "controlPolygon",
  "knots",
  "ticks",
  "frames",
  "osculating",
  "arrows",
  "joints",
  "elements",
  "corners",
] as const;

export type OverlayName = (typeof OVERLAY_KEYS)[number];

/** An option in any of its forms, spelt out. Each overlay reads the fields that it knows. */
export interface Setting {
  /** How messages refer to the option. */
  readonly name: string;
  readonly count?: number;
  readonly scale?: number;
  readonly labels?: boolean;
  readonly by?: Measure;
  readonly every?: number;
  readonly at?: readonly At[];
  readonly above?: number;
  readonly quantity?: "curvature" | "speed";
}

/** The most teeth, ticks, frames or arrows on one curve. */
export const MOST_MARKS = 5000;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const namesPlaces = (value: unknown): boolean =>
  Array.isArray(value) || (isObject(value) && MEASURES.some((by) => by in value));

function readPlaces(value: unknown, name: string): readonly At[] {
  const read = (at: unknown, label: string): At => {
    const number = isObject(at) ? MEASURES.map((by) => at[by]).find((given) => given !== undefined) : at;
    return Number.isFinite(number) ? (at as At) : refuse(label, at, `give ${PLACE_FORMS}`);
  };
  return Array.isArray(value) ? Array.from(value, (at, i) => read(at, `${name}[${i}]`)) : [read(value, name)];
}

type Field = Exclude<keyof Setting, "name">;

const FIELDS: { [F in Field]: (value: unknown, name: string) => Setting[F] } = {
  count: (value, name) => readInteger(value, name, 1, MOST_MARKS),
  scale: (value, name) =>
    readPositive(value, name) <= 100 ? (value as number) : refuse(name, value, "give a factor of up to 100"),
  labels: readBoolean,
  by: (value, name) => readChoice(value, name, MEASURES),
  every: readPositive,
  at: readPlaces,
  above: (value, name) =>
    typeof value === "number" && value >= 0 && value < 180
      ? value
      : refuse(name, value, "give degrees from 0 to below 180"),
  quantity: (value, name) => readChoice(value, name, ["curvature", "speed"]),
};

/** The field that a bare number, string or place stands for, the fields of the object form, and an example of each form. */
const FORMS: Record<OverlayName, { number?: Field; string?: Field; places?: true; keys?: Field[]; mend: string }> = {
  comb: { number: "count", keys: ["count", "scale"], mend: "true, a number of teeth, or { count, scale }" },
  color: { string: "quantity", mend: '"curvature" or "speed"' },
  controlPolygon: { keys: ["labels"], mend: "true or { labels }" },
  knots: { keys: ["labels"], mend: "true or { labels }" },
  ticks: {
    number: "count",
    string: "by",
    keys: ["by", "count", "every", "labels"],
    mend: 'true, a number of ticks, or an object such as { by: "distance", every: 10 }',
  },
  frames: {
    number: "count",
    places: true,
    keys: ["count", "at", "scale"],
    mend: "true, a number of frames, an array of places, or { count, at, scale }",
  },
  osculating: { number: "at", places: true, mend: "true, a place such as { fraction: 0.5 }, or an array of places" },
  arrows: { number: "count", places: true, mend: "true, a number of arrows, or an array of places" },
  joints: { mend: "true or false" },
  elements: { mend: "true or false" },
  corners: { number: "above", keys: ["above", "labels"], mend: "true, an angle in degrees, or { above, labels }" },
};

/** The checked setting of one overlay, or `undefined` if it is off. */
export function readSetting(options: OverlayOptions, key: OverlayName, call: string): Setting | undefined {
  const value: unknown = options[key];
  const name = `${call}: ${key}`;
  if (value === undefined || value === false) return undefined;
  if (value === true) return { name };
  const { number, string, places, keys, mend } = FORMS[key];
  const field = typeof value === "number" ? number : typeof value === "string" ? string : undefined;
  if (field === "count" && !Number.isInteger(value)) refuse(name, value, `give ${mend}`);
  if (field) return { name, [field]: FIELDS[field](value, name) };
  if (places && namesPlaces(value)) return { name, at: readPlaces(value, name) };
  if (!keys || !isObject(value)) return refuse(name, value, `give ${mend}`);
  readOptions(value, name, keys);
  const given = keys.filter((each) => value[each] !== undefined);
  const rival = given.find((each) => each === "every" || each === "at");
  if (rival && given.includes("count")) refuse(name, value, `give count or ${rival}, not both`);
  return { name, ...Object.fromEntries(given.map((each) => [each, FIELDS[each](value[each], `${name}.${each}`)])) };
}
