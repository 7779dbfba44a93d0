// The spline through every point, kept from swinging: a tangent beside a short gap inflates the usual cubic, and on
// uneven points a high degree swings far wider than a cubic does.
import { leastSquares } from "../solver/least-squares.ts";
import { Cursor, controlCount, emptyNet, lengthsBetween, type Net } from "../solver/net.ts";
import { type Form, gap, type Run } from "../solver/run.ts";
import { interpolate } from "./interpolate.ts";

/** How far an interpolant may leave the cubic one, as a share of the gap that it is in. */
const SWING = 0.25;

/** The usual cubic is inflated if it takes this many times as long a way through a gap as the local one. */
const INFLATED = 1.1;

/** Past this many points times the degree, the extra knots would take too much memory. */
const LARGEST = 1e6;

/** The tolerance, at unit size, to which the cubic is followed where the knots allow it. */
const EXACT = 1e-12;

/** Where a degree above 3 would swing, it gets the knots to follow the cubic. Undefined if the equations are singular. */
export function interpolant(run: Run, form: Form): Net | undefined {
  if (form.degree === 3) return cubicThrough(run, form.closed);
  const plain = interpolate(run, form);
  const cubic = form.degree > 3 && form.degree * run.t.length < LARGEST ? cubicThrough(run, form.closed) : undefined;
  if (!cubic || (plain && !swings(plain, cubic, run))) return plain;
  for (const pieces of [2, form.degree, 2 * form.degree]) {
    const net = emptyNet(subdivided(run.t, pieces), form.degree, form.closed, 1);
    if (follow(net, cubic, run, subdivided(run.t, 2 * (pieces + form.degree))) && !swings(net, cubic, run)) return net;
  }
  return raised(cubic, run, form.degree);
}

function cubicThrough(run: Run, closed: boolean): Net | undefined {
  const usual = interpolate(run, { degree: 3, closed });
  const local = run.conditions.some(({ order }) => order === 1) && interpolate(run, { degree: 3, closed }, true);
  if (!usual || !local) return usual ?? (local || undefined);
  const [own, other] = [usual, local].map((net) => lengthsBetween(net, 0, run.t));
  return own.some((length, i) => !(length <= INFLATED * other[i])) && sum(other) < sum(own) ? local : usual;
}

const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);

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

/** The cubic itself, written in a higher degree on repeated knots. */
function raised(cubic: Net, run: Run, degree: number): Net {
  const distinct = cubic.knots.subarray(3, controlCount(cubic) + 1);
  const repeats = degree - 2;
  const breaks = new Float64Array((distinct.length - 2) * repeats + 2).map((_, k) => distinct[Math.ceil(k / repeats)]);
  const net = emptyNet(breaks, degree, false, 1);
  follow(net, cubic, run, subdivided(distinct, 4 * degree));
  return net;
}

/** Brings a net as near to the cubic at the parameters t as passing through the points allows. False if it cannot. */
function follow(net: Net, cubic: Net, run: Run, t: Float64Array): boolean {
  const xyz = new Float64Array(3 * t.length);
  const cursor = new Cursor(cubic, 0);
  t.forEach((at, i) => {
    cursor.moveTo(at);
    xyz.set([cursor.x, cursor.y, cursor.z], 3 * i);
  });
  const samples = { xyz, t, radius: new Float64Array(t.length).fill(EXACT) };
  const points = Array.from(run.t, (at, i) => ({ t: at, order: 0, value: [...run.xyz.subarray(3 * i, 3 * i + 3)] }));
  const conditions = run.conditions.map(({ index, order, value }) => ({ t: run.t[index], order, value }));
  return leastSquares(net, 0, samples, [...points, ...conditions], EXACT).length === 0;
}
