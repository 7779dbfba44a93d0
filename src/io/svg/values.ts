// Numbers, lengths, transforms and viewports as attributes write them.

import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import { Affine, IDENTITY } from "../../math/affine.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import type { Box } from "../../math/box.ts";
import { ORIGIN, Z_AXIS } from "../../math/vec.ts";
import type { Properties } from "./style.ts";

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y;

/** User units in one of each absolute unit. */
export const PIXELS: ReadonlyMap<string, number> = new Map(
  Object.entries({ "": 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
);
const DEGREES = new Map(Object.entries({ "": 1, deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 }));
const SIDES = new Map(Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }));

/** What relative lengths refer to. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
}

/** Reads a list of numbers and letters, in which separators are optional. */
export class Scanner {
  readonly #text: string;
  readonly #name: string;
  #at = 0;

  constructor(text: string, name: string) {
    this.#text = text;
    this.#name = name;
  }

  /** The next character that is no separator; empty at the end. */
  peek(): string {
    while (this.#text.charCodeAt(this.#at) <= 32 || this.#text[this.#at] === ",") this.#at++;
    return this.#text.charAt(this.#at);
  }

  advance(): void {
    this.#at++;
  }

  number(): number {
    this.peek();
    NUMBER.lastIndex = this.#at;
    const value = Number(NUMBER.exec(this.#text)?.[0]);
    if (!Number.isFinite(value)) this.fail("a number");
    this.#at = NUMBER.lastIndex;
    return value;
  }

  flag(): boolean {
    const digit = this.peek();
    if (digit !== "0" && digit !== "1") this.fail("an arc flag, 0 or 1,");
    this.#at++;
    return digit === "1";
  }

  fail(wanted: string): never {
    const found = this.peek() ? `has ${describe(this.#text.slice(this.#at, this.#at + 12))}` : "ends";
    throw new CurveError(`${this.#name} ${found} at character ${this.#at + 1}, where ${wanted} should be`);
  }
}

export function numbersIn(text: string, name: string): number[] {
  const scanner = new Scanner(text, name);
  const numbers: number[] = [];
  while (scanner.peek()) numbers.push(scanner.number());
  return numbers;
}

/** A number and the unit after it. The number is NaN if there is none. */
export function quantityOf(text: string): [number, string] {
  const trimmed = text.trim();
  NUMBER.lastIndex = 0;
  const digits = NUMBER.exec(trimmed)?.[0];
  return [Number(digits), trimmed.slice(digits?.length).toLowerCase()];
}

function unreadable(name: string, text: string, wanted: string): never {
  throw new CurveError(`${name} is ${describe(text.slice(0, 60))}, which is not ${wanted}`);
}

function measure(text: string, name: string, whole: number, fontSize: number): number {
  const [value, unit] = quantityOf(text);
  const relative = unit === "em" ? fontSize : unit === "ex" ? fontSize / 2 : Number.NaN;
  const length = unit === "%" ? (value * whole) / 100 : value * (PIXELS.get(unit) ?? relative);
  return Number.isFinite(length) ? length : unreadable(name, text, "a length that can be worked out");
}

/** A length in user units; nothing if it is absent or `auto`. */
export function lengthOf(properties: Properties, name: string, view: Viewport): number | undefined {
  const text = properties.get(name)?.trim();
  if (!text || text === "auto") return undefined;
  const diagonal = Math.hypot(view.width, view.height) / Math.SQRT2;
  const whole = name === "r" ? diagonal : /x|width/.test(name) ? view.width : view.height;
  const length = measure(text, name, whole, view.fontSize);
  return length < 0 && /^r|width|height/.test(name) ? unreadable(name, text, "zero or more") : length;
}

/** The font size within an element. It is NaN for a keyword, which matters only if a length depends on it. */
export function fontSizeOf(properties: Properties, inherited: number): number {
  const text = properties.get("font-size");
  if (text === undefined || text === "inherit") return inherited;
  const [value, unit] = quantityOf(text);
  return value * (PIXELS.get(unit) ?? inherited * (unit === "em" ? 1 : unit === "%" ? 0.01 : Number.NaN));
}

/** SVG's matrix(a b c d e f). */
export function matrix(a: number, b: number, c: number, d: number, e = 0, f = 0): Affine {
  return new Affine([[a, b, 0], [c, d, 0], Z_AXIS], ORIGIN, [e, f, 0]);
}

export const shift = (x: number, y: number): Affine => matrix(1, 0, 0, 1, x, y);

const about = (map: Affine, x: number, y: number): Affine => shift(-x, -y).followedBy(map).followedBy(shift(x, y));

function transformStep(name: string, list: string, view: Viewport): Affine | undefined {
  const words = list.match(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[a-z%]*|[^\s,]/g) ?? [];
  const x = (i: number): number => measure(words[i] ?? "0", "transform", view.width, view.fontSize);
  const y = (i: number): number => measure(words[i] ?? "0", "transform", view.height, view.fontSize);
  const factor = (i: number): number => measure(words[i] ?? words[0], "transform", 1, Number.NaN);
  const angle = (i: number): number => {
    const [turn, unit] = quantityOf(words[i] ?? "");
    return toRadians((turn * (DEGREES.get(unit) ?? Number.NaN)) % 360);
  };
  const [c, s] = [cos(angle(0)), sin(angle(0))];
  const makers: Record<string, () => Affine> = {
    matrix6: () => matrix(factor(0), factor(1), factor(2), factor(3), factor(4), factor(5)),
    translate1: () => shift(x(0), 0),
    translate2: () => shift(x(0), y(1)),
    translatex1: () => shift(x(0), 0),
    translatey1: () => shift(0, y(0)),
    scale1: () => matrix(factor(0), 0, 0, factor(0)),
    scale2: () => matrix(factor(0), 0, 0, factor(1)),
    scalex1: () => matrix(factor(0), 0, 0, 1),
    scaley1: () => matrix(1, 0, 0, factor(0)),
    rotate1: () => matrix(c, s, -s, c),
    rotatez1: () => matrix(c, s, -s, c),
    rotate3: () => about(matrix(c, s, -s, c), x(1), y(2)),
    skew1: () => matrix(1, 0, s / c, 1),
    skew2: () => matrix(1, sin(angle(1)) / cos(angle(1)), s / c, 1),
    skewx1: () => matrix(1, 0, s / c, 1),
    skewy1: () => matrix(1, s / c, 0, 1),
  };
  const map = makers[`${name}${words.length}`]?.();
  return map?.columns.flat().every(Number.isFinite) ? map : undefined;
}

/** The map from an element's coordinates to its parent's. `ownBox` gives the bounds of a shape; a group has none. */
export function transformOf(properties: Properties, view: Viewport, ownBox?: () => Box): Affine {
  const text = properties.get("transform")?.trim();
  if (!text || text === "none") return IDENTITY;
  const box = properties.get("transform-box")?.toLowerCase() ?? "view-box";
  if (box === "view-box") return transformWithin(text, properties, view);
  if (!ownBox || !["fill-box", "content-box"].includes(box)) return unreadable("transform-box", box, "supported here");
  const { min, max } = ownBox();
  const own = { ...view, width: max[0] - min[0], height: max[1] - min[1] };
  return about(transformWithin(text, properties, own), min[0], min[1]);
}

/** Origins and percentages refer to `view`, which has its corner at zero. */
function transformWithin(text: string, properties: Properties, view: Viewport): Affine {
  const calls = text.toLowerCase().split(")");
  const wrong = (): never => unreadable("transform", text, "a list of plane transforms");
  if (calls.pop()?.replace(",", "")) wrong();
  const map = calls.reduce((outer, call) => {
    const [, name, list] = /^[\s,]*([a-z]+)\s*\(([^(]*)$/.exec(call) ?? wrong();
    const step = transformStep(name, list, view) ?? wrong();
    return outer === IDENTITY ? step : step.followedBy(outer);
  }, IDENTITY);
  const origin = properties.get("transform-origin")?.toLowerCase().match(/\S+/g);
  if (!origin) return map;
  const words = [origin[0], origin[1] ?? "center"];
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = words.map((word, i) =>
    measure(SIDES.get(word) ?? word, "transform-origin", i === 0 ? view.width : view.height, view.fontSize),
  );
  return about(map, x, y);
}

/** [x, y, width, height]. */
export function viewBoxOf(properties: Properties): number[] | undefined {
  const text = properties.get("viewBox")?.trim();
  if (!text) return undefined;
  const box = numbersIn(text, "viewBox");
  return box.length === 4 && box[2] >= 0 && box[3] >= 0 ? box : unreadable("viewBox", text, "x, y, width and height");
}

/** The map that fits a view box into a viewport at the origin. */
export function fitting(box: readonly number[], width: number, height: number, aspect = ""): Affine {
  const scales = [width / box[2], height / box[3]];
  const uniform = aspect.includes("slice") ? Math.max(...scales) : Math.min(...scales);
  const [sx, sy] = aspect.includes("none") ? scales : [uniform, uniform];
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const [x, y] = [share("x") * (width - sx * box[2]), share("Y") * (height - sy * box[3])];
  return matrix(sx, 0, 0, sy, x - sx * box[0], y - sy * box[1]);
}
