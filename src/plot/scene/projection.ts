// From space to the page: the views, which one suits what, and the axes of the isometric one.
import { type Box, toleranceIn } from "../../math/box.ts";
import { add, addScaled, dot, maxAbs, sub, times, type Vec3 } from "../../math/vec.ts";
import { type Style, TEXT_SIZE } from "../style/style.ts";
import type { Units } from "../style/units.ts";
import { makeAxis } from "./axis.ts";
import type { Interval, Layer, TextLayer, Tick } from "./scene.ts";

export const VIEWS = ["xy", "xz", "yz", "isometric"] as const;

/** A single point gets a box of at least this share of its coordinates, so that rounding does not close it. */
const POINT_EXTENT = 1e-9;

/**
 * How geometry is looked at: square on to a coordinate plane, or from a corner.
 * @example
 * plot(line([0, 0, 0], [4, 1, 3]), { view: "isometric" });
 */
export type View = (typeof VIEWS)[number];

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The directions of the page's right and up. The isometric eye is at (1, −1, 1), as in most CAD programs. */
export const VIEW_BASES: Record<View, readonly [Vec3, Vec3]> = {
  xy: [AXES[0], AXES[1]],
  xz: [AXES[0], AXES[2]],
  yz: [AXES[1], AXES[2]],
  isometric: [times([1, 1, 0], Math.SQRT1_2), times([-1, 1, 2], 1 / Math.sqrt(6))],
};

/** Geometry whose depth is below this share of its lesser extent on the page, such as a road, is seen square on. */
const SHALLOW = 0.15;

/** The view along an axis in which the box has little depth, or else the isometric one. */
export function defaultView(box: Box): View {
  const [dx, dy, dz] = sub(box.max, box.min);
  const noise = toleranceIn(box);
  const isShallow = (depth: number, a: number, b: number): boolean => depth <= noise + SHALLOW * Math.min(a, b);
  if (isShallow(dz, dx, dy)) return "xy";
  if (isShallow(dy, dx, dz)) return "xz";
  return isShallow(dx, dy, dz) ? "yz" : "isometric";
}

/** Triples in space as pairs on the page. */
export function project(xyz: ArrayLike<number>, view: View): Float64Array {
  const [right, up] = VIEW_BASES[view];
  const xy = new Float64Array((2 * xyz.length) / 3);
  for (let i = 0, k = 0; i < xyz.length; i += 3, k += 2) {
    xy[k] = right[0] * xyz[i] + right[1] * xyz[i + 1] + right[2] * xyz[i + 2];
    xy[k + 1] = up[0] * xyz[i] + up[1] * xyz[i + 1] + up[2] * xyz[i + 2];
  }
  return xy;
}

export const LIFT: Vec3 = [Number.NaN, Number.NaN, Number.NaN];

/** Each axis's ticks stand along a near edge of the box: a point of it (1 for max), and the side that texts go to. */
const EDGES = [
  { corner: [0, 0, 0], anchor: "end", shift: [-6, 9] },
  { corner: [1, 0, 0], anchor: "start", shift: [6, 9] },
  { corner: [0, 0, 0], anchor: "end", shift: [-7, -2] },
] as const;

/** The end of each edge that has room beyond it: the front corner for x and y, and the top for z. */
const END = [1, 0, 1];

/** The floor and the two far walls, each as the axis it is normal to and whether it lies at that axis's max. */
const WALLS = [
  [2, 0],
  [0, 0],
  [1, 1],
] as const;

/** The box, a little larger, and with no side so short that it has no room for ticks. */
export function roomAround({ min, max }: Box): Box {
  const sides = sub(max, min);
  const size = maxAbs(sides) || Math.max(1, maxAbs(min) * POINT_EXTENT);
  const [x, y, z] = sides.map((side) => Math.max(0.03 * size, (0.16 * size - side) / 2));
  return { min: sub(min, [x, y, z]), max: add(max, [x, y, z]) };
}

/** The least distance between the texts along an edge, in pixels. */
const TEXT_PITCH = 18;

/** The widest name that stands beside the middle of an edge of the floor. */
const LONGEST_NAME = 55;

/** Every tick, or every second, and so on: the most that are `gap` apart. Zero is always among them. */
function spaced(ticks: readonly Tick[], gap: number): Tick[] {
  const stride = ticks.length > 1 ? Math.ceil(gap / (ticks[1].value - ticks[0].value)) : 1;
  const zero = Math.max(
    0,
    ticks.findIndex(({ text }) => text === "0"),
  );
  return ticks.filter((_, i) => (i - zero) % stride === 0);
}

/** The floor and far walls of the room with their grids, ticks and names, where a pixel is about `pixel` long. */
export function isometricAxes(room: Box, pixel: number, style: Style, units: Units): Layer[] {
  const { colors, xLabel = "x", yLabel = "y", axes: hasAxes = true, grid: hasGrid = hasAxes } = style;
  const sides = sub(room.max, room.min);
  const at = (shares: readonly number[]): Vec3 =>
    shares.reduce((p, share, i) => addScaled(p, AXES[i], share * sides[i]), room.min);
  const moved = (p: Vec3, i: number, value: number): Vec3 => addScaled(p, AXES[i], value - p[i]);
  const foreshortening = dot(AXES[2], VIEW_BASES.isometric[1]);
  const axes = [xLabel, yLabel, "z"].map((label, i) =>
    makeAxis({ label, domain: [room.min[i], room.max[i]], ...units.axis() }, (sides[i] / pixel) * foreshortening, 38),
  );
  const rulings = (values: (i: number) => number[]): Float64Array => {
    const ends = WALLS.flatMap(([normal, side]) =>
      [1, 2].flatMap((turn) => {
        const [across, along] = [(normal + turn) % 3, (normal + 3 - turn) % 3];
        const starts = values(across).map((value) => moved(at(times(AXES[normal], side)), across, value));
        return starts.flatMap((start) => [...start, ...moved(start, along, room.max[along]), ...LIFT]);
      }),
    );
    return project(ends, "isometric");
  };
  const note = (p: Vec3, text: string): TextLayer["notes"][number] => {
    const [x, y] = project(p, "isometric");
    return { x, y, text };
  };
  const texts = EDGES.flatMap(({ corner, anchor, shift }, i): TextLayer[] => {
    const { title: label } = axes[i];
    const ticks = spaced(axes[i].ticks, (TEXT_PITCH * pixel) / foreshortening);
    const notes = ticks.map(({ value, text }) => note(moved(at(corner), i, value), text));
    const clear = Math.max(...ticks.map(({ text }) => style.measure(text))) + 10;
    // A long name, as of a far-off axis, would take its width from the drawing. It goes past the axis's end instead.
    const isLong = style.measure(label) > (i < 2 ? LONGEST_NAME : TEXT_SIZE);
    const name = note(moved(at(corner), i, room.min[i] + sides[i] * (isLong ? END[i] : 0.5)), label);
    const aside = [shift[0] + Math.sign(shift[0]) * clear, i < 2 ? shift[1] + 14 : shift[1]] as const;
    const beyond = isLong ? ([shift[0], shift[1] + (i < 2 ? 15 : -15)] as const) : aside;
    return [
      { type: "text", notes, anchor, shift, color: colors.muted },
      { type: "text", notes: [name], anchor, shift: beyond, color: colors.ink, isVital: true },
    ];
  });
  const grid = rulings((i) => axes[i].ticks.map(({ value }) => value));
  const edges = rulings((i) => [room.min[i], room.max[i]]);
  return [
    ...(hasGrid ? [{ type: "line", xy: grid, color: colors.grid, width: 1 } as const] : []),
    ...(hasAxes ? [{ type: "line", xy: edges, color: colors.frame, width: 0.8 } as const, ...texts] : []),
  ];
}

/** How many pixels the texts of `isometricAxes` stand out to the left and to the right of a drawing. */
export function overhang(axes: readonly Layer[], [from, to]: Interval, pixel: number, style: Style): Interval {
  let [left, right] = [0, 0];
  for (const layer of axes) {
    if (layer.type !== "text") continue;
    for (const { x, text } of layer.notes) {
      const reach = Math.abs(layer.shift[0]) + style.measure(text);
      if (layer.anchor === "end") left = Math.max(left, reach - (x - from) / pixel);
      else right = Math.max(right, reach - (to - x) / pixel);
    }
  }
  return [left, right];
}
