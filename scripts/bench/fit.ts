// The benchmark's jobs for fits to points.
import { createRequire } from "node:module";
import type { Fit } from "../../src/fit/fit.ts";
import { interp } from "../../src/fit/interp.ts";
import type { Bench, Job, Timing } from "./harness.ts";

const { PI, cos, sin, sqrt } = Math;
const require = createRequire(import.meta.url);

/** A curve over 0..1. */
type Shape = (u: number) => number[];

const polar = (radius: number, angle: number): number[] => [radius * cos(angle), radius * sin(angle)];
const sample = (shape: Shape, count: number): number[][] =>
  Array.from({ length: count }, (_, i) => shape(i / (count - 1)));

const SMOOTH: Record<string, Shape> = {
  wave: (u) => [100 * u, sin(100 * u)],
  "long wave": (u) => [1000 * u, 10 * sin(300 * u)],
  spiral: (u) => polar(1 + 9 * u, 30 * u),
  Lissajous: (u) => [sin(6 * PI * u + 0.5), sin(8 * PI * u)],
  track: (u) => polar(100 + 20 * sin(6 * PI * u) + 10 * cos(14 * PI * u), 2 * PI * u),
};

const stroke: Shape = (u) => [20 * u, sin(20 * u) + 0.3 * sin(47 * u)];

/** Counts of points, and the share of the peers' speed to reach. They make no search for few control points. */
const EVERYDAY = [
  [300, 0.25],
  [1000, 0.5],
  [4000, 1],
] as const;

/** NACA 0012 thickness on a parabolic camber line, from the trailing edge round the nose and back. */
function airfoil(u: number): number[] {
  const x = (1 + cos(2 * PI * u)) / 2;
  const half = 0.6 * (0.2969 * sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
  return [x, 0.08 * x * (1 - x) + (u < 0.5 ? half : -half)];
}

/** A long wave whose coordinates are each off by up to `noise`, the same on every run. */
function noisyWave(count: number, noise: number): number[][] {
  let state = 1;
  const jitter = (): number => {
    state = (state * 48271) % 2147483647;
    return noise * (state / 2 ** 30 - 1);
  };
  return sample((u) => [(count * u) / 100 + jitter(), sin((count * u) / 100) + jitter()], count);
}

const countOf = (fit: Fit): number => fit.spline.xyz.length / 3;
const inWords = (count: number): string => `${count.toLocaleString("en")} control points`;

/** Times a fit, and checks every point against the finished curve. */
function timeFit(bench: Bench, label: string, points: number[][], tolerance: number, runs?: number): Timing<Fit> {
  const timing = bench.time(
    label,
    () => interp(points).fit(tolerance),
    (fit) => inWords(countOf(fit)),
    runs,
  );
  const { answer: fit } = timing;
  const holds = points.every(([x, y], i) => {
    const on = fit.point(fit.params[i]);
    return Math.hypot(on[0] - x, on[1] - y) <= (tolerance || 1e-9);
  });
  bench.expect(holds, `${label}: every point within ${tolerance}`);
  return timing;
}

/** Both peers take the square of the tolerance. */
function againstFitters(bench: Bench, points: number[][], tolerance: number, need?: number): void {
  const ours = timeFit(bench, "Curvesmith", points, tolerance);
  const [fitCurve, paper] = [require("fit-curve"), require("paper/dist/paper-core")];
  paper.setup([1, 1]);
  const simplify = (): number => {
    const path = new paper.Path({ segments: points, insert: false });
    path.simplify(tolerance ** 2);
    return 3 * path.segments.length - 2;
  };
  const peers = [
    bench.time("fit-curve", () => 3 * fitCurve(points, tolerance ** 2).length + 1, inWords),
    bench.time("paper", simplify, inWords),
  ];
  for (const peer of peers) {
    bench.compare(ours, peer, need);
    bench.expect(countOf(ours.answer) <= peer.answer / 2, `at most half the control points of ${peer.label}`);
  }
}

async function againstInterpolator(bench: Bench): Promise<void> {
  const points = sample(SMOOTH.wave, 10_000);
  const ours = timeFit(bench, "Curvesmith", points, 0);
  const { BSplineCurve3d, InterpolationCurve3dOptions, Point3d } = await import("@itwin/core-geometry");
  const fitPoints = points.map(([x, y]) => Point3d.create(x, y, 0));
  const theirs = (): number => {
    const options = InterpolationCurve3dOptions.create({ fitPoints, isChordLenKnots: 1 });
    return BSplineCurve3d.createFromInterpolationCurve3dOptions(options)?.numPoles ?? 0;
  };
  bench.compare(ours, bench.time("iTwin", theirs, inWords));
}

function million(bench: Bench, noise: number): void {
  const part = timeFit(bench, "200,000 points", noisyWave(200_000, noise), 1e-3, 1);
  const whole = timeFit(bench, "1,000,000 points", noisyWave(1_000_000, noise), 1e-3, 1);
  bench.expect(whole.ms < 15_000, "under 15 s");
  bench.expect(whole.ms < 7.5 * part.ms, "five times the points in under 7.5 times as long");
  bench.memory(1024);
}

export const fitJobs: readonly Job[] = [
  {
    name: "fit: an airfoil of 121 points",
    run(bench) {
      for (const tolerance of [1e-4, 1e-3]) {
        bench.expect(timeFit(bench, `at ${tolerance}`, sample(airfoil, 121), tolerance).ms < 50, "under 50 ms");
      }
    },
  },
  ...Object.entries(SMOOTH).map(
    ([name, shape]): Job => ({
      name: `peers: fitting 10,000 smooth points at 0.001, ${name}`,
      run: (bench) => againstFitters(bench, sample(shape, 10_000), 1e-3),
    }),
  ),
  ...EVERYDAY.map(
    ([count, need]): Job => ({
      name: `peers: fitting a stroke of ${count.toLocaleString("en")} points at 0.001`,
      run: (bench) => againstFitters(bench, sample(stroke, count), 1e-3, need),
    }),
  ),
  { name: "peers: interpolating 10,000 points", run: againstInterpolator },
  ...[0, 1e-3].map(
    (tolerance): Job => ({
      name: `growth: ${tolerance ? "fitting" : "interpolating"} 10,000 points`,
      run: (bench) =>
        bench.grow((scale) => {
          const points = noisyWave(10_000 * scale, 0);
          return () => interp(points).fit(tolerance);
        }),
    }),
  ),
  ...[0, 0.0005, 0.0015, 0.01].map(
    (noise): Job => ({ name: `fit: a million points at 0.001, noise ${noise}`, run: (bench) => million(bench, noise) }),
  ),
];
