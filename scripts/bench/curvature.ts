// The benchmark's jobs for smooth and fair fits: their curvature against the truth and against SciPy, and their speed.
import { fileURLToPath } from "node:url";
import { $ } from "zx";
import { bezier, type Curve, circle, ellipse, type Fit, interp, parametric, path, spiral } from "../../src/index.ts";
import type { Bench, Job } from "./harness.ts";

const { PI, cos, sin, exp, log, sqrt, abs } = Math;
const range = <T>(count: number, f: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => f(i));
const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;
const geometricMean = (values: readonly number[]): number => exp(mean(values.map(log)));

/** Uniform and normal numbers that are the same on every run. */
function seeded(): { uniform: () => number; normal: () => number } {
  let state = 20261224;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return { uniform, normal: () => sqrt(-2 * log(uniform())) * cos(2 * PI * uniform()) };
}

/** Elements of a length and two radii, head to tail. */
function alignment(...elements: [number, number, number][]): Curve {
  return elements.reduce(
    (before, [length, startRadius, endRadius]) => {
      const [dx, dy] = before.tangent({ fraction: 1 });
      const heading = (Math.atan2(dy, dx) * 180) / PI;
      return path(before, spiral({ start: before.end, heading, length, startRadius, endRadius }));
    },
    path([0, 0]).lineTo([elements[0][0], 0]),
  );
}

/** Joukowski's airfoil at the angle a of its circle from the trailing edge. */
function joukowski(a: number): number[] {
  const [x, y] = [-0.1 + 1.1 * cos(a) + 0.05 * sin(a), 0.05 + 1.1 * sin(a) - 0.05 * cos(a)];
  return [(x + x / (x * x + y * y)) / 4, (y - y / (x * x + y * y)) / 4];
}

const families = (): Record<string, Curve> => ({
  airfoil: parametric(joukowski, [0.3, 2 * PI - 0.3]),
  arc: circle([0, 0], 50).trim(0, 2),
  Bézier: bezier([
    [0, 0],
    [2, 3],
    [1, -2],
    [4, 1],
  ]),
  cam: parametric((a) => [cos(a), sin(a)].map((x) => x * (30 + 4 * sin(2 * a) + cos(5 * a))), [0, 2 * PI]),
  chirp: parametric((u) => [10 * u, sin(15 * u * u) / 2], [0, 1]),
  ellipse: ellipse([0, 0], 3, 1),
  helix: parametric((a) => [cos(a), sin(a), a / 4], [0, 12]),
  "rail head": alignment([15, 13, 13], [15, 80, 80], [20, 300, 300], [15, 80, 80], [15, 13, 13]),
  road: alignment([80, Infinity, 250], [150, 250, 250], [80, 250, Infinity], [60, Infinity, -150], [120, -150, -150]),
  spiral: parametric((a) => [cos(a), sin(a)].map((x) => x * exp(a / 8)), [0, 12]),
});

interface Table {
  readonly family: string;
  readonly points: number[][];
  readonly truth: number[][];
  readonly curvatures: number[];
  /** The length that each point stands for. */
  readonly shares: number[];
  readonly noise: number;
  readonly closed: boolean;
}

const bendOf = (curve: Curve, t: number, dimension: number): number =>
  dimension === 2 ? curve.signedCurvature(t) : curve.curvature(t);

/** Each family at even t, at even distance and at random; 60 to 500 points; noise or rounding of 0.03% to 8% of a step. */
function tables(): Table[] {
  const { uniform, normal } = seeded();
  return Object.entries(families()).flatMap(([family, curve]) =>
    ["t", "distance", "random"].flatMap((spacing) =>
      [false, true].map((isRounded): Table => {
        const count = Math.round(60 * (500 / 60) ** uniform());
        const { isClosed: closed } = curve;
        const dimension = family === "helix" ? 3 : 2;
        const ts = range(count, (i) => {
          const shift = spacing === "random" && i > 0 && i < count - 1 ? 0.8 * (uniform() - 0.5) : 0;
          const fraction = (i + shift) / (closed ? count : count - 1);
          return curve.locate(spacing === "distance" ? { distance: fraction * curve.length() } : { fraction }).t;
        });
        const truth = ts.map((t) => curve.point(t).slice(0, dimension));
        const sigma = (curve.length() / count) * 10 ** (-3.5 + 2.4 * uniform());
        const step = 10 ** Math.round(Math.log10(sigma * sqrt(12)));
        const spoil = (x: number): number => (isRounded ? Math.round(x / step) * step : x + sigma * normal());
        return {
          family,
          points: truth.map((p) => p.map(spoil)),
          truth,
          curvatures: ts.map((t) => bendOf(curve, t, dimension)),
          shares: ts.map((t, i) => curve.length(ts[i - 1] ?? t, ts[i + 1] ?? t)),
          noise: isRounded ? step / sqrt(12) : sigma,
          closed,
        };
      }),
    ),
  );
}

/** ∫|κ − true κ| over ∫|true κ|, and the share of the length over which a band holds the truth. */
function judged(fit: Fit, { truth, curvatures, shares }: Table): { error: number; covered: number } {
  const ts = truth.map((p) => fit.closest(p).t);
  const integral = (f: (i: number) => number): number => mean(shares.map((share, i) => share * f(i))) / mean(shares);
  const isCovered = (i: number): boolean => {
    const [low, high] = fit.curvatureBand(ts[i]);
    return low <= curvatures[i] && curvatures[i] <= high;
  };
  return {
    error:
      integral((i) => abs(bendOf(fit, ts[i], truth[0].length) - curvatures[i])) / integral((i) => abs(curvatures[i])),
    covered: fit.noise === undefined ? Number.NaN : integral((i) => Number(isCovered(i))),
  };
}

/** FITPACK's least error on each table, from the first Python that has SciPy. */
function fitpackErrors(all: readonly Table[]): number[] | undefined {
  const script = fileURLToPath(new URL("fitpack.py", import.meta.url));
  for (const python of ["python3", "/usr/bin/python3"]) {
    const result = $.sync({ nothrow: true, quiet: true, input: JSON.stringify(all) })`${python} ${script}`;
    if (result.ok) return JSON.parse(result.stdout);
  }
  return undefined;
}

function againstFitpack(bench: Bench): void {
  const all = tables();
  const theirs = fitpackErrors(all);
  bench.expect(theirs !== undefined, "python3 with SciPy, to compare with");
  if (!theirs) return;
  // The tolerance that an engineer would give: a little over the largest error.
  const toleranceOf = ({ points, truth }: Table): number =>
    1.4 * Math.max(...points.map((p, i) => Math.hypot(...p.map((x, c) => x - truth[i][c]))));
  const ways: [string, number, (table: Table) => Fit][] = [
    ["smooth", 0.6, ({ points, closed }) => interp(points, { closed }).smooth()],
    ["fair", 1, (table) => interp(table.points, { closed: table.closed }).fit(toleranceOf(table), { method: "fair" })],
    ["compact", Infinity, (table) => interp(table.points, { closed: table.closed }).fit(toleranceOf(table))],
  ];
  for (const [name, most, fit] of ways) {
    const results = all.map((table) => judged(fit(table), table));
    const ratios = results.map(({ error }, i) => error / theirs[i]);
    const byFamily = [...new Set(all.map(({ family }) => family))].map(
      (family) => `${family} ${geometricMean(ratios.filter((_, i) => all[i].family === family)).toFixed(2)}`,
    );
    const overall = geometricMean(ratios);
    bench.lines.push(
      `${name}: ${overall.toFixed(2)} of FITPACK's error on ${all.length} tables, at worst ${Math.max(...ratios).toFixed(1)}`,
      `  ${byFamily.join(", ")}`,
    );
    bench.expect(overall <= most, `${name}: at most ${most} of FITPACK's error`);
    if (name !== "smooth") continue;
    const covered = mean(results.map((each) => each.covered));
    bench.lines.push(`  its band covers ${(100 * covered).toFixed(0)}% of the truth`);
    bench.expect(covered >= 0.9, "a band that covers at least 90%");
  }
}

/** A wave with so many points to a radian, and a noise of 0.001. */
function noisyWave(count: number, density: number): number[][] {
  const { normal } = seeded();
  return range(count, (i) => [i / density + 1e-3 * normal(), sin(i / density) + 1e-3 * normal()]);
}

function timeSmoothing(bench: Bench, label: string, points: number[][], noise: number, runs?: number): number {
  const describe = (fit: Fit): string => `noise ${fit.noise?.toPrecision(3)}`;
  const { ms, answer } = bench.time(label, () => interp(points).smooth(), describe, runs);
  bench.expect(abs((answer.noise ?? 0) / noise - 1) < 0.2, `${label}: the noise found to 20%`);
  return ms;
}

export const curvatureJobs: readonly Job[] = [
  { name: "curvature: against SciPy", run: againstFitpack },
  {
    name: "smooth: an airfoil and 10,000 points",
    run(bench) {
      const table = range(121, (i) => joukowski(0.3 + ((2 * PI - 0.6) * i) / 120).map((x) => +x.toFixed(5)));
      bench.expect(timeSmoothing(bench, "121 points", table, 1e-5 / sqrt(12)) < 100, "an airfoil in under 100 ms");
      bench.time(
        "the same, fair at 0.00001",
        () => interp(table).fit(1e-5, { method: "fair" }),
        () => "",
      );
      for (const density of [10, 100, 1000]) {
        const label = `10,000 points, ${density} to a radian`;
        bench.expect(timeSmoothing(bench, label, noisyWave(10_000, density), 1e-3, 3) < 1000, `${label}: under 1 s`);
      }
      for (const density of [10, 100, 1000]) {
        const label = `10,000 points without noise, ${density} to a radian`;
        const points = range(10_000, (i) => [i / density, sin(i / density)]);
        const missOf = (fit: Fit): number =>
          mean(points.map(([x, y], i) => abs(fit.signedCurvature(fit.params[i]) + y / (1 + cos(x) ** 2) ** 1.5)));
        const describe = (fit: Fit): string => `curvature off by ${missOf(fit).toPrecision(2)}`;
        const { ms, answer } = bench.time(label, () => interp(points).smooth(), describe, 3);
        bench.expect(ms < 1000, `${label}: under 1 s`);
        bench.expect(missOf(answer) < 1e-7, `${label}: curvature right to seven decimals`);
      }
    },
  },
  {
    name: "smooth: a million points",
    run(bench) {
      const [part, whole] = [100_000, 1_000_000].map((count) =>
        timeSmoothing(bench, `${count.toLocaleString("en")} points`, noisyWave(count, 100), 1e-3, 1),
      );
      bench.expect(whole < 15 * part, "ten times the points in under 15 times as long");
      bench.memory(1024);
    },
  },
];
