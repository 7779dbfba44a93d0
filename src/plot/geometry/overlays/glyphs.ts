// Marks whose size is in pixels (arrowheads, ticks and texts), made into plain layers once the scale is known.
import type { Vec3 } from "../../../math/vec.ts";
import { project, type View } from "../../scene/projection.ts";
import type { LineLayer, Magnification } from "../../scene/scene.ts";
import type { Drawing } from "../drawing.ts";

interface Inked {
  readonly color: string;
  readonly label?: string;
}

/** At each point: an arrow that is the vector, a lone head that points along it, or a tick across it. */
interface Glyphs extends Inked {
  readonly type: "arrows" | "heads" | "ticks";
  readonly at: readonly { readonly point: Vec3; readonly along: Vec3 }[];
}

/** A text beside a point, if it can be, on the side that `away` points to, or else to the right of `along`. */
export interface Tag {
  readonly point: Vec3;
  readonly away: Vec3;
  readonly along?: Vec3;
  readonly text: string;
  /** Sets it further off, with a line to its point. */
  readonly hasLeader?: boolean;
}

export interface Tags extends Inked {
  readonly type: "tags";
  readonly tags: readonly Tag[];
  /** Leaves out a text that would touch anything, where others take the least crowded place. */
  readonly needsRoom?: boolean;
}

/** Anything that a panel of geometry shows. */
export type Item = Drawing | Glyphs | Tags;

/** In pixels: half a tick, and the length of the head of an arrow and of a head on a curve. */
const TICK = 4.5;
const HEAD = 8;
const LONE_HEAD = 11;
/** Half the width of a head, as a share of its length. */
const BARB = 0.36;

/** A direction that is shorter than this on the page is seen end on, and cannot orient a glyph. */
const SHORTEST = 1e-6;

/** What points along the line of sight is left out. */
export function glyphLayers(
  { type, at, color, label }: Glyphs,
  view: View,
  { pixel, stretch }: Magnification,
): LineLayer[] {
  const strokes: number[] = [];
  const heads: number[] = [];
  for (const { point, along } of at) {
    const [x, y, dx, rise] = project([...point, ...along], view);
    const dy = stretch * rise;
    const length = Math.hypot(dx, dy);
    if (!(length > (type === "arrows" ? 1.5 * pixel : SHORTEST))) continue;
    const [ux, uy] = [(dx / length) * pixel, (dy / length) * pixel];
    const spot = (ahead: number, left: number): number[] => [
      x + ahead * ux - left * uy,
      y + (ahead * uy + left * ux) / stretch,
    ];
    if (type === "ticks") {
      strokes.push(...spot(0, -TICK), ...spot(0, TICK), Number.NaN, Number.NaN);
      continue;
    }
    const tip = type === "heads" ? LONE_HEAD / 2 : length / pixel;
    const size = type === "heads" ? LONE_HEAD : Math.min(HEAD, 0.45 * tip);
    const notch = spot(tip - 0.78 * size, 0);
    const barbs = [...spot(tip - size, BARB * size), ...notch, ...spot(tip - size, -BARB * size)];
    heads.push(...spot(tip, 0), ...barbs, ...spot(tip, 0), Number.NaN, Number.NaN);
    if (type === "arrows") strokes.push(x, y, ...notch, Number.NaN, Number.NaN);
  }
  if (strokes.length + heads.length === 0) return [];
  const lines: LineLayer = { type: "line", xy: strokes, color, width: 1.2 };
  if (type === "ticks") return [{ ...lines, label, key: "ticks" }];
  const solid: LineLayer = { ...lines, xy: heads, width: 0.5, filled: true, fill: "solid", label, key: "arrow" };
  return type === "heads" ? [solid] : [lines, solid];
}
