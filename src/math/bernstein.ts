// Polynomials on 0..1 by their Bernstein coefficients. The polynomial lies within the range of its coefficients and
// has no more roots than they have changes of sign.

/** Plain arrays: at these lengths they are much cheaper to make than typed ones. */
export type Bernstein = readonly number[];

const rows: number[][] = [[1]];

/** Row n of Pascal's triangle. */
export function binomials(n: number): readonly number[] {
  while (rows.length <= n) {
    const above = rows[rows.length - 1];
    rows.push([...above.map((value, i) => value + (above[i - 1] ?? 0)), 1]);
  }
  return rows[n];
}

/** Horner's rule in u and 1 − u: linear in the degree, exact at both ends and as stable as de Casteljau's. */
export function valueAt(b: Bernstein, u: number): number {
  const n = b.length - 1;
  const choose = binomials(n);
  const rest = 1 - u;
  let power = 1;
  let sum = b[0];
  for (let i = 1; i <= n; i++) {
    power *= u;
    sum = sum * rest + power * choose[i] * b[i];
  }
  return sum;
}

export function derivative(b: Bernstein): number[] {
  const n = b.length - 1;
  const out: number[] = [];
  for (let i = 0; i < n; i++) out.push(n * (b[i + 1] - b[i]));
  return n > 0 ? out : [0];
}

/** Σ aₖ·bₖ over polynomials aₖ of one degree and bₖ of one degree. */
export function dotProduct(a: readonly Bernstein[], b: readonly Bernstein[]): number[] {
  const m = a[0].length - 1;
  const n = b[0].length - 1;
  const chooseM = binomials(m);
  const chooseN = binomials(n);
  const chooseBoth = binomials(m + n);
  const out: number[] = [];
  for (let k = 0; k <= m + n; k++) {
    let sum = 0;
    for (let i = Math.max(0, k - n); i <= Math.min(m, k); i++) {
      let term = 0;
      for (let c = 0; c < a.length; c++) term += a[c][i] * b[c][k - i];
      sum += term * chooseM[i] * chooseN[k - i];
    }
    out.push(sum / chooseBoth[k]);
  }
  return out;
}

export const product = (a: Bernstein, b: Bernstein): number[] => dotProduct([a], [b]);

/** The parts on 0..u and on u..1, each again on 0..1 (de Casteljau). */
export function subdivide(b: Bernstein, u: number): [number[], number[]] {
  const right = b.slice();
  const left = b.slice();
  for (let last = b.length - 1; last > 0; last--) {
    for (let i = 0; i < last; i++) right[i] = (1 - u) * right[i] + u * right[i + 1];
    left[b.length - last] = right[0];
  }
  return [left, right];
}

/** Halving 0..1 this often reaches the spacing of floating-point numbers. */
export const DEPTH = 52;

/**
 * The roots strictly between 0 and 1 at which the sign changes, in order. A stretch on which the polynomial stays
 * within `noise` of zero is not searched further: its middle stands for it.
 */
export function roots(b: Bernstein, noise = 0): number[] {
  const found: number[] = [];
  isolate(b, 0, 1, noise, DEPTH, found);
  return found;
}

function isolate(b: Bernstein, from: number, to: number, noise: number, depth: number, found: number[]): void {
  let changes = 0;
  let sign = 0;
  let largest = 0;
  for (const value of b) {
    if (value * sign < 0) changes++;
    if (value !== 0) sign = Math.sign(value);
    largest = Math.max(largest, Math.abs(value));
  }
  if (changes === 0) return;
  const middle = (from + to) / 2;
  if (largest <= noise || depth === 0) {
    found.push(middle);
  } else if (changes === 1) {
    found.push(from + (to - from) * onlyRoot(b, sign));
  } else {
    const [left, right] = subdivide(b, 0.5);
    isolate(left, from, middle, noise, depth - 1, found);
    if (right[0] === 0) found.push(middle);
    isolate(right, middle, to, noise, depth - 1, found);
  }
}

/** Newton's method inside a bracket, for a polynomial whose sign changes once, to `finalSign`. */
function onlyRoot(b: Bernstein, finalSign: number): number {
  const slope = derivative(b);
  let low = 0;
  let high = 1;
  let u = b[0] / (b[0] - b[b.length - 1]);
  if (!(u > 0 && u < 1)) u = 0.5;
  for (let step = 0; step < 2 * DEPTH; step++) {
    const value = valueAt(b, u);
    if (value === 0) break;
    if (value * finalSign > 0) high = u;
    else low = u;
    const rate = valueAt(slope, u);
    const next = u - value / rate;
    // A short step against the slope leads to another root, just outside 0..1.
    if ((Math.abs(next - u) <= Number.EPSILON && rate * finalSign > 0) || high - low <= Number.EPSILON) break;
    // Newton's method is slow at a multiple root, so the second half of the steps bisects, which closes the bracket.
    u = next > low && next < high && step < DEPTH ? next : (low + high) / 2;
  }
  return u;
}
