// `transitionSpiral` in both directions. The file places the start of the whole transition; a Spiral, that of its part.

import { readNumber, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { DIRECT_FORMS, type DirectSpiralType } from "../../curves/kinds/direct-forms.ts";
import { DirectSpiral, directSpiral } from "../../curves/kinds/direct-spiral.ts";
import { Spiral, type SpiralData } from "../../curves/kinds/spiral.ts";
import { BLENDS, type SpiralType } from "../../curves/kinds/spiral-blends.ts";
import { Affine } from "../../math/affine.ts";
import { cos, sin, toDegrees } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { readPoint } from "../../math/read-points.ts";
import { addScaled, dot, ORIGIN, times, type Vec3 } from "../../math/vec.ts";
import { type Fields, optional, readAngle, readAxes, readPair } from "./values.ts";

type Transition = Pick<SpiralData, "type" | "k0" | "k1" | "length">;
type Placement = Pick<SpiralData, "start" | "ahead" | "left">;

const HOME: Placement = { start: ORIGIN, ahead: [1, 0, 0], left: [0, 1, 0] };

/** Bearings within this many radians of what the radii and the length give agree with them. */
const AGREEING = 1e-6;

/** The placement at distance `to` along a transition, given that at distance `from`. */
function carried(transition: Transition, given: Placement, from: number, to: number): Placement {
  if (from === to) return given;
  const between = new Spiral({ ...transition, ...HOME, from: Math.min(from, to), to: Math.max(from, to) });
  const { start, ahead, left } = between.portion(between.t1, between.t1).data;
  const [x, y, c, s] =
    from < to ? [start[0], start[1], ahead[0], ahead[1]] : [-dot(start, ahead), -dot(start, left), ahead[0], -ahead[1]];
  const vector = (a: number, b: number): Vec3 => addScaled(times(given.ahead, a), given.left, b);
  return { start: addScaled(given.start, vector(x, y), 1), ahead: vector(c, s), left: vector(-s, c) };
}

type AnyType = SpiralType | DirectSpiralType;

const TYPES = [...Object.keys(BLENDS), ...Object.keys(DIRECT_FORMS)] as AnyType[];

const isBlend = (type: AnyType): type is SpiralType => Object.hasOwn(BLENDS, type);

/** The type, in any case, if it is one of iTwin's. */
export function spiralTypeOf(fields: Fields): AnyType | undefined {
  const type = fields.type ?? "clothoid";
  if (typeof type !== "string") return refuse("type", type, 'it must be a name such as "clothoid"');
  return TYPES.find((known) => known.toLowerCase() === type.toLowerCase());
}

function readLength(value: unknown, name: string): number {
  return readNumber(value, name) || refuse(name, value, "it must not be 0");
}

function readCurvature(value: unknown, name: string): number {
  const radius = readNumber(value, name);
  return radius === 0 ? 0 : 1 / radius;
}

/** Every blend is symmetric, so the turn is the length times the mean of the end curvatures. That gives the fifth value. */
function readDesign(
  fields: Fields,
  givenLength: number | undefined,
  sense: number,
  share: number,
  warn: (note: string) => void,
): Omit<Transition, "type"> & { bearing: number } {
  const given = [
    optional(fields, "startRadius", (value, name) => sense * readCurvature(value, name) + 0),
    optional(fields, "endRadius", (value, name) => sense * readCurvature(value, name) + 0),
    optional(fields, "startBearing", readAngle),
    optional(fields, "endBearing", readAngle),
    givenLength,
  ];
  const count = given.filter((value) => value !== undefined).length;
  if (count < 4) {
    throw new CurveError(`it has ${count} of startRadius, endRadius, startBearing, endBearing and length; it needs 4`);
  }
  const [first, last, from, to] = given.map((value) => value ?? 0);
  const implied = Math.abs((2 * (to - from)) / (first + last));
  // Beside the other four values, iTwin writes the length of the active part, which is this `share` of the whole.
  const isOfPart = count === 5 && share !== 1 && Math.abs((given[4] ?? 0) / (implied * share) - 1) < AGREEING;
  const length = isOfPart ? implied : (given[4] ?? implied);
  if (!(length > 0 && Number.isFinite(length))) throw new CurveError("its radii and bearings give it no length");
  const k0 = given[0] ?? (2 * (to - from)) / length - last;
  const k1 = given[1] ?? (2 * (to - from)) / length - first;
  const turn = (length * (k0 + k1)) / 2;
  const bearing = given[2] ?? to - turn;
  if (given[3] !== undefined && Math.abs(bearing + turn - to) > AGREEING) {
    const [said, found] = [to, bearing + turn].map((angle) => formatNumber(toDegrees(angle), 9));
    warn(`its endBearing is ${said}°, but its other values give ${found}°, which is used`);
  }
  return { k0, k1, length, bearing };
}

function readActive(fields: Fields): [number, number] {
  const name = ["activeFractionInterval", "fractionInterval", "activeInterval"].find((key) => fields[key]);
  if (!name) return [0, 1];
  const [a, b] = readPair(fields[name], name);
  if (a === b) refuse(name, [a, b], "its ends must differ");
  // A blend goes on past its ends by its own formula, but soon curls up.
  if (Math.min(a, b) < -1 || Math.max(a, b) > 2) refuse(name, [a, b], "it must lie within -1 to 2");
  return [a, b];
}

/**
 * iTwin mirrors a spiral by turning its axes and negating its length and radii. That is the spiral of the positive
 * length and the radii negated back, reflected in its origin.
 */
export function readSpiral(fields: Fields, type: AnyType, warn: (note: string) => void): Curve {
  const signed = optional(fields, "length", readLength) ?? optional(fields, "curveLength", readLength);
  const [length, sense] = [signed && Math.abs(signed), Math.sign(signed ?? 1)];
  const local = isBlend(type)
    ? readBlend(fields, type, length, sense, warn)
    : readDirect(fields, type, length, sense, warn);
  const [x, y, z] = readAxes(fields);
  return local.mapped(new Affine([times(x, sense), times(y, sense), z], ORIGIN, readPoint(fields.origin, "origin")));
}

/** iTwin itself takes these only from a straight start at a bearing of 0, and does not look at `endBearing`. */
function readDirect(
  fields: Fields,
  type: DirectSpiralType,
  length: number | undefined,
  sense: number,
  warn: (note: string) => void,
): Curve {
  if (length === undefined) throw new CurveError(`a spiral of type ${type} needs a length`);
  const keepsHand = sense < 0 && (type === "Czech" || type === "Italian");
  if (keepsHand) {
    warn(
      `its length is negative; it is read as iTwin reads it, which for type ${type} turns the other way than a spiral that iTwin mirrored`,
    );
  }
  const [startRadius, endRadius] = ["startRadius", "endRadius"].map(
    (name) => (keepsHand ? 1 : sense) * (optional(fields, name, readNumber) || Infinity),
  );
  const heading = toDegrees(optional(fields, "startBearing", readAngle) ?? 0);
  const { data } = directSpiral({ type, start: ORIGIN, heading, length, startRadius, endRadius });
  const [from, to] = readActive(fields).map((share) => lerp(data.from, data.to, share));
  return new DirectSpiral({ ...data, from, to });
}

function readBlend(
  fields: Fields,
  type: SpiralType,
  givenLength: number | undefined,
  sense: number,
  warn: (note: string) => void,
): Curve {
  const [a, b] = readActive(fields);
  const { bearing, k0, k1, length } = readDesign(fields, givenLength, sense, Math.abs(b - a), warn);
  if (!(Math.max(Math.abs(k0), Math.abs(k1)) * length <= LIMITS.spans)) {
    throw new CurveError(`its length ${length} is over ${LIMITS.spans} times its smaller radius`);
  }
  const [from, to] = [Math.min(a, b) * length, Math.max(a, b) * length];
  const [c, s] = [cos(bearing), sin(bearing)];
  const transition = { type, k0, k1, length };
  const placement = carried(transition, { start: ORIGIN, ahead: [c, s, 0], left: [-s, c, 0] }, 0, from);
  const local = new Spiral({ ...transition, ...placement, from, to });
  return a < b ? local : local.reverse();
}

export function directFields({ data: { type, origin, ahead, left, radius, length, from, to } }: DirectSpiral): Fields {
  const activeFractionInterval = from === 0 && to === 1 ? undefined : [from, to];
  return { type, origin, xyVectors: [ahead, left], startRadius: 0, endRadius: radius, length, activeFractionInterval };
}

export function spiralFields({ data }: Spiral): Fields {
  const { type, k0, k1, length, from, to } = data;
  const { start, ahead, left } = carried({ type, k0, k1, length }, data, from, 0);
  const radius = (curvature: number): number => (Number.isFinite(1 / curvature) ? 1 / curvature : 0);
  return {
    type,
    origin: start,
    xyVectors: [ahead, left],
    startRadius: radius(k0),
    endRadius: radius(k1),
    startBearing: 0,
    length,
    activeFractionInterval: from === 0 && to === length ? undefined : [from / length, to / length],
  };
}
