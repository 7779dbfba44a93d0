// Integrals over an area in an xy plane, turned by Green's theorem into integrals along its boundary. These are
// polynomials on every piece, so a Gauss rule of the right order is exact.
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Path } from "../../curves/kinds/path.ts";
import { derivative, valueAt } from "../../math/bernstein.ts";
import { gaussRule, type Rule } from "../../math/quadrature.ts";
import type { Vec3 } from "../../math/vec.ts";

/**
 * The second moments of an area about its centroid: `ixx` is ∫y², `iyy` is ∫x² and `ixy` is ∫xy.
 * @example
 * const { ixx, iyy, ixy } = copious(63, [[0, 0], [4, 0], [4, 3]]).moments();
 */
export interface Moments {
  ixx: number;
  iyy: number;
  ixy: number;
}

/** An area, signed by the direction of its boundary, with its centroid (x, y) and its moments about that. */
export interface Mass extends Moments {
  area: number;
  x: number;
  y: number;
}

const rules: Rule[] = [];

/** Below this many radians, θ − sin θ is summed as a series, since the difference would lose its digits. */
const SHALLOW = 0.5;

/** θ − sin θ: twice the area between an arc of the unit circle and its chord. */
function bulgeOf(angle: number): number {
  if (Math.abs(angle) > SHALLOW) return angle - Math.sin(angle);
  let sum = 0;
  for (let k = 3, term = angle ** 3 / 6; sum + term !== sum; term *= (-angle * angle) / (++k * ++k)) sum += term;
  return sum;
}

/** Twice the area that a member and the gap before it sweep about an apex. */
function swept(member: Curve, before: Vec3, apex: Vec3): number {
  const xyz = member instanceof Chain ? member.xyz : member.start.concat(member.end);
  let twice = 0;
  for (let at = 0, x = before[0] - apex[0], y = before[1] - apex[1]; at < xyz.length; at += 3) {
    twice += x * (xyz[at + 1] - apex[1]) - y * (xyz[at] - apex[0]);
    x = xyz[at] - apex[0];
    y = xyz[at + 1] - apex[1];
  }
  if (member instanceof Chain) return twice;
  if (!(member instanceof Arc)) return twice + 2 * massInside(member).area;
  const { u, v, from, to } = member.data;
  return twice + (u[0] * v[1] - u[1] * v[0]) * bulgeOf(to - from);
}

function measure(ring: Curve): number {
  const apex = ring.start;
  const members = ring instanceof Path ? ring.members : [ring];
  return members.reduce((sum, member, i) => sum + swept(member, i > 0 ? members[i - 1].end : apex, apex), 0) / 2;
}

/** The area of `massInside` alone, for which lines and arcs have closed forms. */
export const areaInside = (ring: Curve): number => ring.derived(measure);

/** The mass inside one closed curve that does not cross itself. Gaps count as chords. */
export function massInside(ring: Curve): Mass {
  const { pieces, start } = ring;
  let [area, sx, sy, sxx, syy, sxy] = [0, 0, 0, 0, 0, 0];
  // Each step along the boundary sweeps a thin triangle with its apex at the start.
  const sweep = (xs: readonly number[], ys: readonly number[]): void => {
    const count = 2 * (xs.length - 1);
    rules[count] ??= gaussRule(count);
    const [dx, dy] = [derivative(xs), derivative(ys)];
    rules[count].nodes.forEach((v, i) => {
      const [x, y] = [valueAt(xs, v), valueAt(ys, v)];
      const twice = rules[count].weights[i] * (x * valueAt(dy, v) - y * valueAt(dx, v));
      area += twice / 2;
      sx += (twice * x) / 3;
      sy += (twice * y) / 3;
      sxx += (twice * x * x) / 4;
      syy += (twice * y * y) / 4;
      sxy += (twice * x * y) / 4;
    });
  };
  let last = [0, 0];
  for (let piece = 0; piece < pieces.count; piece++) {
    const [xs, ys] = pieces.bezier(piece, start);
    if (last[0] !== xs[0] || last[1] !== ys[0]) sweep([last[0], xs[0]], [last[1], ys[0]]);
    sweep(xs, ys);
    last = [xs[xs.length - 1], ys[ys.length - 1]];
  }
  const [x, y] = [sx / area || 0, sy / area || 0];
  return { area, x: start[0] + x, y: start[1] + y, ixx: syy - y * sy, iyy: sxx - x * sx, ixy: sxy - x * sy };
}

/** The sum of masses, by the parallel axis theorem. */
export function totalMass(all: readonly Mass[]): Mass {
  const parts = all.filter(({ area }) => area !== 0);
  const sum = (term: (part: Mass) => number): number => parts.reduce((total, part) => total + term(part), 0);
  const area = sum((part) => part.area);
  const centre = (axis: "x" | "y"): number =>
    area > 0 ? parts[0][axis] + sum((part) => part.area * (part[axis] - parts[0][axis])) / area : 0;
  const [x, y] = [centre("x"), centre("y")];
  return {
    area: Math.max(0, area),
    x,
    y,
    ixx: sum((part) => part.ixx + part.area * (part.y - y) ** 2),
    iyy: sum((part) => part.iyy + part.area * (part.x - x) ** 2),
    ixy: sum((part) => part.ixy + part.area * (part.x - x) * (part.y - y)),
  };
}
