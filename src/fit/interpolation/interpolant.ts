// The spline through every point, kept from swinging: a tangent beside a short gap inflates the usual cubic, and on
// uneven points a high degree swings far wider than a cubic does.
import { vecAt } from "../../math/vec.ts";
import { elevated } from "../solver/knots.ts";
import { followAt } from "../solver/least-squares.ts";
import { Cursor, controlCount, emptyNet, lengthsBetween, type Net, netOf, splineOf } from "../solver/net.ts";
import { type Form, gap, type Run, tensionAt } from "../solver/run.ts";
import { interpolate } from "./interpolate.ts";
import { pinched, slackAt } from "./tension.ts";

/** How far an interpolant may leave the cubic one, as a share of the gap that it is in. */
const SWING = 0.25;

/** A cubic is inflated in a gap if its way there is this many times that of the one that is pinched at every point. */
const INFLATED = 1.1;

/** Pinching one gap may inflate the next. After so many rounds of that, every point is pinched. */
const PINCHINGS = 8;

/** Past this many points times the degree, the extra knots would take too much memory. */
const LARGEST = 1e6;

/** Where a degree above 3 would swing, it gets the knots to follow the cubic. Undefined if the equations are singular. */
export function interpolant(run: Run, form: Form): Net | undefined {
  const { degree, closed } = form;
  const isPinched = (i: number): boolean => slackAt(run, i, closed) !== undefined;
  const isTaut = (run.tension ?? run.widths) !== undefined && run.t.some((_, i) => isPinched(i));
  // Points alone get the usual cubic, unless control points have been asked for that it would leave unused.
  const most = isTaut || run.conditions.some(({ order }) => order === 1) ? Infinity : form.count;
  const cubicThrough = (): Net | undefined =>
    most ? deflated(run, closed, isPinched, most) : interpolate(run, { degree: 3, closed });
  if (degree === 3) return cubicThrough();
  const plain = interpolate(isTaut ? pinched(run, form, isPinched) : run, form);
  const cubic = degree > 3 && degree * run.t.length < LARGEST ? cubicThrough() : undefined;
  if (!cubic || (plain && !swings(plain, cubic, run))) return plain;
  const demands = [
    ...Array.from(run.t, (t, i) => ({ t, order: 0, value: vecAt(run.xyz, i) })),
    ...run.conditions.map(({ index, order, value }) => ({ t: run.t[index], order, value })),
  ];
  // Under tension it is not enough to be near the cubic.
  for (const pieces of isTaut ? [] : [2, degree, 2 * degree]) {
    const net = emptyNet(subdivided(run.t, pieces), degree, closed, 1);
    if (followAt(net, cubic, subdivided(run.t, 2 * (pieces + degree)), demands) && !swings(net, cubic, run)) return net;
  }
  return netOf(elevated(splineOf(cubic), degree));
}

/** A cubic that is also pinched at both ends of each gap that would be inflated, while `most` control points allow. */
function deflated(run: Run, closed: boolean, isPinched: (i: number) => boolean, most: number): Net | undefined {
  const form = { degree: 3, closed };
  const through = (isHeld: (i: number) => boolean): Net | undefined => interpolate(pinched(run, form, isHeld), form);
  const local = through(() => true);
  const allowed = local && lengthsBetween(local, 0, run.t);
  const inflated = new Uint8Array(run.t.length - 1);
  for (let round = 1; ; round++) {
    const net = through((i) => isPinched(i) || tensionAt(inflated, i, closed) > 0);
    if (!net || !allowed) return net ?? local;
    const excess = lengthsBetween(net, 0, run.t).map((length, i) => (inflated[i] ? 0 : length - INFLATED * allowed[i]));
    // Each end of a gap takes two control points.
    const worst = [...excess.keys()]
      .filter((i) => excess[i] > 0)
      .sort((i, j) => excess[j] - excess[i])
      .slice(0, Math.max(0, (most - controlCount(net)) / 4));
    if (worst.length === 0) return net;
    if (round === PINCHINGS) return controlCount(local) <= most ? local : net;
    for (const i of worst) inflated[i] = 1;
  }
}

function swings(net: Net, cubic: Net, { xyz, t }: Run): boolean {
  const [own, other] = [new Cursor(net, 0), new Cursor(cubic, 0)];
  for (let i = 0; i + 1 < t.length; i++) {
    for (let s = 0.1; s < 1; s += 0.2) {
      own.moveTo(t[i] + s * (t[i + 1] - t[i]));
      other.moveTo(t[i] + s * (t[i + 1] - t[i]));
      const allowed = SWING * Math.max(gap(xyz, i, i + 1), other.distanceTo(xyz, i));
      if (!((own.x - other.x) ** 2 + (own.y - other.y) ** 2 + (own.z - other.z) ** 2 <= allowed ** 2)) return true;
    }
  }
  return false;
}

/** Each step of t cut into equal pieces. */
function subdivided(t: Float64Array, pieces: number): Float64Array {
  return new Float64Array((t.length - 1) * pieces + 1).map((_, k) => {
    const i = Math.floor(k / pieces);
    return k % pieces === 0 ? t[i] : t[i] + ((k % pieces) / pieces) * (t[i + 1] - t[i]);
  });
}
