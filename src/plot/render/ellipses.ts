// Finds the whole circles and ellipses in a line, which SVG can state in a few numbers where a polygon takes hundreds.
import type { Pairs } from "../scene/scene.ts";

/** How far, in pixels, a polygon may lie from the ellipse that is drawn for it. */
const STRAY = 0.15;
/** In an ellipse thinner than this, the rounding of its angle would change its size. */
const THINNEST = 1 / 30;

/** An ellipse whose axes differ by fewer pixels than this is a circle, and is written with no rotation. */
const ROUND = 1e-3;

/** The centre, the semi-axes, and the angle of the major one in radians. */
interface Ellipse {
  readonly x: number;
  readonly y: number;
  readonly major: number;
  readonly minor: number;
  readonly angle: number;
}

/** The ellipse that the vertices `from` to `to` go once around, if they do. */
function ellipseThrough(xy: Pairs, from: number, to: number): Ellipse | undefined {
  const sides = to - from;
  if (sides < 6 || Math.hypot(xy[2 * to] - xy[2 * from], xy[2 * to + 1] - xy[2 * from + 1]) > STRAY) return undefined;
  // Arcs are stroked in equal steps θ, so in any view vertex k is C + u·cos kθ + v·sin kθ, and C is their mean.
  let [x, y] = [0, 0];
  for (let i = from; i < to; i++) {
    x += xy[2 * i] / sides;
    y += xy[2 * i + 1] / sides;
  }
  const [cos, sin] = [Math.cos((2 * Math.PI) / sides), Math.sin((2 * Math.PI) / sides)];
  const [ux, uy] = [xy[2 * from] - x, xy[2 * from + 1] - y];
  const [vx, vy] = [(xy[2 * from + 2] - x - cos * ux) / sin, (xy[2 * from + 3] - y - cos * uy) / sin];
  for (let i = from, c = 1, s = 0; i < to; i++) {
    if (Math.abs(x + c * ux + s * vx - xy[2 * i]) + Math.abs(y + c * uy + s * vy - xy[2 * i + 1]) > STRAY / 3)
      return undefined;
    const next = c * cos - s * sin;
    s = s * cos + c * sin;
    c = next;
  }
  // The matrix [u v] is the sum of a rotation and a reflection, each scaled; their scales add and cancel along the axes.
  const [turning, mirroring] = [Math.hypot(ux + vy, uy - vx) / 2, Math.hypot(ux - vy, uy + vx) / 2];
  const [major, minor] = [turning + mirroring, Math.abs(turning - mirroring)];
  if (major * (1 - Math.cos(Math.PI / sides)) > STRAY || minor < THINNEST * major) return undefined;
  const angle = major - minor < ROUND ? 0 : (Math.atan2(uy - vx, ux + vy) + Math.atan2(uy + vx, ux - vy)) / 2;
  return { x, y, major, minor, angle };
}

/** Takes the ellipses out of a line in pixels, leaving the pen lifted in their place. */
export function takeEllipses(pixels: Float64Array): Ellipse[] {
  const ellipses: Ellipse[] = [];
  const count = pixels.length / 2;
  for (let from = 0, to = 0; from < count; from = ++to) {
    while (to < count && !Number.isNaN(pixels[2 * to])) to++;
    const ellipse = ellipseThrough(pixels, from, to - 1);
    if (!ellipse) continue;
    ellipses.push(ellipse);
    pixels.fill(Number.NaN, 2 * from, 2 * to);
  }
  return ellipses;
}

/** Path data for ellipses, counter-clockwise, in units of `cell` pixels. */
export function ellipsesPath(ellipses: readonly Ellipse[], cell: number): string {
  const fine = cell < 0.1 ? 1 : cell < 1 ? 10 : 100;
  const round = (pixels: number): number => Math.round((pixels / cell) * fine) / fine;
  return ellipses
    .map(({ x, y, major, minor, angle }) => {
      const [dx, dy] = [major * Math.cos(angle), major * Math.sin(angle)];
      // SVG enlarges radii that are too small to span the chord, whereas any excess would move the centre far more.
      const [a, b] = [major, minor].map((radius) => Math.max(1 / fine, round(radius * Math.max(0, 1 - 0.03 / major))));
      const half = `a${a} ${b} ${Number(((angle * 180) / Math.PI).toFixed(1))} 1 0`;
      const [across, down] = [round(2 * dx) || 1 / fine, round(2 * dy)];
      return `M${round(x - dx)} ${round(y - dy)}${half} ${across} ${down}${half} ${-across} ${-down}`.replaceAll(
        " -",
        "-",
      );
    })
    .join("");
}
