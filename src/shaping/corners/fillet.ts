// The arc, with or without transition spirals, that rounds one corner.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import { planeThrough } from "../../curves/query/plane.ts";
import { COLLINEAR, CORNER, GAP, ROUNDING, TRANSVERSAL } from "../../math/tolerances.ts";
import { addScaled, angleBetween, cross, distance, dot, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { cellsOf, type Pose } from "./cells.ts";
import { Locus, type Profile } from "./locus.ts";
import { type Cut, type Fault, TOO_SHORT, type Vertex } from "./side.ts";
import { type Feet, findFeet } from "./tangency.ts";

export const OVERTURNED: Fault = "the two spirals would turn further than the corner does";

export function filletAt(vertex: Vertex, profile: Profile): Cut | Fault {
  const { before, after } = vertex;
  const { radius, spiral } = profile;
  const [earlier, later] = [cellsOf(before), cellsOf(after)];
  if (earlier.length === 0 || later.length === 0) return TOO_SHORT;
  const [end, start] = [earlier[earlier.length - 1].samples[4], later[0].samples[0]];
  const normal = normalAt(vertex, end, start);
  if (!normal) return "its sides lie on one another";
  if (spiral > 2 * Math.PI * radius) return OVERTURNED;

  const reach = radius * Math.tan(angleBetween(end.tangent, start.tangent) / 2) + spiral / 2;
  const rounding = Math.max(before.rounding, after.rounding) + ROUNDING * (radius + spiral);
  const slack = before.slack + after.slack + rounding;
  const isFillet = (feet: Feet): boolean =>
    // A ball comes to rest against half of itself at most, and not where a side is bent more tightly than it is.
    turnBetween(feet, normal) > 0 && feet.every(({ bend }) => dot(bend, normal) * radius <= 1 + GAP);
  // The second origin is the start of the later side if the gap at the corner is to be kept, and not closed.
  const cutFrom = (origin: Vec3): Cut | Fault => {
    const feet = findFeet({
      before: {
        cells: earlier,
        guess: end.along - reach,
        locus: new Locus(planeThrough(end.point, normal), profile, 1),
      },
      after: { cells: later, guess: start.along + reach, locus: new Locus(planeThrough(origin, normal), profile, -1) },
      rounding,
      slack,
      isFillet,
    });
    if (!feet) return TOO_SHORT;
    const [back, ahead] = [before.length - feet[0].along, feet[1].along];
    const rise = dot(sub(sub(feet[1].point, origin), sub(feet[0].point, end.point)), normal);
    const isPlanar = feet.every(
      ({ tangent, bend }) => Math.abs(dot(tangent, normal)) + spiral * norm(cross(bend, normal)) <= CORNER,
    );
    if (!isPlanar || Math.abs(rise) > GAP * (back + ahead) + slack) return "its sides do not stay in one plane";
    const curves = curvesBetween(feet, normal, profile, sub(origin, end.point));
    return curves ? { back, ahead, curves } : OVERTURNED;
  };
  const closing = cutFrom(end.point);
  // Sides that miss one another at a slight corner have no tangent circle in common.
  return typeof closing === "string" && distance(end.point, start.point) > slack ? cutFrom(start.point) : closing;
}

/** The unit vector about which a corner turns left. At a cusp the tangents do not tell, but the way the sides part does. */
function normalAt({ before, after }: Vertex, end: Pose, start: Pose): Vec3 | undefined {
  const across = cross(end.tangent, start.tangent);
  const isCusp = norm(across) <= TRANSVERSAL && dot(end.tangent, start.tangent) < 0;
  if (!isCusp) return unit(across);
  const room = Math.min(end.along, after.length - start.along) / (before === after ? 4 : 1);
  const slack = before.slack + after.slack;
  let normal: Vec3 | undefined;
  // The nearest chords that are well apart give the plane; failing those, the farthest that can be told apart.
  for (let step = room; step > slack; step /= 2) {
    const chordIn = sub(end.point, before.pointAt(end.along - step));
    const sine = cross(unit(chordIn), unit(sub(after.pointAt(start.along + step), start.point)));
    if (norm(sine) > (normal ? TRANSVERSAL : 0) + slack / step) normal = unit(sine);
  }
  return normal;
}

/** The turn to the left from one foot to the other, up to half a turn; negative if it is more. */
function turnBetween([a, b]: Feet, normal: Vec3): number {
  const turn = Math.atan2(dot(cross(a.tangent, b.tangent), normal), dot(a.tangent, b.tangent));
  return turn < CORNER - Math.PI ? turn + 2 * Math.PI : turn;
}

/** The curves from one foot to within `gap` of the other; nothing if the spirals leave the arc less than no turn. */
function curvesBetween(feet: Feet, normal: Vec3, { radius, spiral }: Profile, gap: Vec3): Curve[] | undefined {
  const [k0, k1] = feet.map(({ bend }) => dot(bend, normal));
  const [entryTurn, exitTurn] = [k0, k1].map((k) => ((k + 1 / radius) * spiral) / 2);
  const sweep = turnBetween(feet, normal) - entryTurn - exitTurn;
  if (sweep < -COLLINEAR) return undefined;
  const [left, lastLeft] = feet.map(({ tangent }) => unit(cross(normal, tangent)));
  const [ahead, lastAhead] = [cross(left, normal), cross(lastLeft, normal)];
  const [from, to] = [feet[0].point, sub(feet[1].point, gap)];
  const v = addScaled(times(ahead, radius * Math.cos(entryTurn)), left, radius * Math.sin(entryTurn));
  const u = cross(v, normal);
  const arc = (start: Vec3, end: Vec3): Arc => new Arc({ center: sub(start, u), u, v, from: 0, to: sweep, start, end });
  if (spiral === 0) return [arc(from, to)];

  // A spiral's curvature is signed as seen from above.
  const up = normal[2] < 0 ? -1 : 1;
  const clothoid = (start: Vec3, heading: Vec3, curvature: number, sense: number): Spiral =>
    new Spiral({
      ...{ type: "clothoid", k0: sense * up * curvature + 0, k1: (sense * up) / radius },
      ...{ length: spiral, from: 0, to: spiral, start, ahead: heading, left: cross(times(normal, up), heading) },
    });
  const [entry, exit] = [clothoid(from, ahead, k0, 1), clothoid(to, times(lastAhead, -1), k1, -1).reverse()];
  return sweep > COLLINEAR ? [entry, arc(entry.end, exit.start), exit] : [entry, exit];
}
