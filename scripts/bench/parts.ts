// The benchmark's jobs for the way from a drawing to a part: joining, booleans and inflation.
import { areaPathsD, EndType, inflatePathsD, JoinType } from "clipper2-ts";
import { arc, bag, type Curve, circle, copious, line, type Region } from "../../src/index.ts";
import type { Bench, Job } from "./harness.ts";
import { paper, randoms } from "./peers.ts";

const describeArea = (area: number): string => `area ${area.toFixed(2)}`;

/** The peers stand chords or cubics in for arcs, so their areas agree with ours to this share. */
const AGREEMENT = 1e-3;

function race(bench: Bench, ours: () => number, label: string, theirs: () => number, least: number): void {
  const [mine, peer] = [bench.time("Curvesmith", ours, describeArea), bench.time(label, theirs, describeArea)];
  bench.expect(Math.abs(mine.answer / peer.answer - 1) <= AGREEMENT, `an area within ${AGREEMENT} of ${label}'s`);
  bench.compare(mine, peer, least);
}

/** A circle of radius 100, with its coordinates rounded to 0.01. */
const digitised = (count: number): number[][] =>
  Array.from({ length: count }, (_, i) =>
    [Math.cos, Math.sin].map((f) => Math.round(1e4 * f((2 * Math.PI * i) / count)) / 100),
  );

const grown = (points: number[][]) => (): number => copious(63, points).inflate(5).area();

function inflating(bench: Bench): void {
  const points = digitised(8000);
  const polygon = [points.map(([x, y]) => ({ x, y }))];
  race(
    bench,
    grown(points),
    "Clipper2",
    () => areaPathsD(inflatePathsD(polygon, 5, JoinType.Round, EndType.Polygon, 2, 4)),
    0.5,
  );
}

const CORNERS = [
  [0, 0],
  [100, 0],
  [100, 100],
  [0, 100],
];

function drilling(bench: Bench): void {
  const shares = randoms(600, 7);
  const holes = Array.from({ length: 200 }, (_, i) => ({
    center: [100 * shares[3 * i], 100 * shares[3 * i + 1]],
    radius: 1 + 4 * shares[3 * i + 2],
  }));
  const ours = (): number =>
    holes
      .reduce((plate: Region, { center, radius }) => plate.subtract(circle(center, radius)), copious(63, CORNERS))
      .area();
  const theirs = (): number =>
    Math.abs(
      holes.reduce(
        (plate, hole) => plate.subtract(new paper.Path.Circle({ ...hole, insert: false }), { insert: false }),
        new paper.Path({ segments: CORNERS, closed: true, insert: false }),
      ).area,
    );
  race(bench, ours, "paper", theirs, 2);
}

/** Slots of two lines and two arcs each, shuffled, with every other edge backwards and one end 0.001 off. */
function looseEdges(count: number): Curve[] {
  const edges = Array.from({ length: count / 4 }, (_, i) => {
    const [x, y] = [5 * (i % 160), 3 * Math.floor(i / 160)];
    return [
      line([x, y + 0.001], [x + 2, y]),
      arc([x + 2, y + 2], [x + 3, y + 1], [x + 2, y]),
      line([x + 2, y + 2], [x, y + 2]),
      arc([x, y], [x - 1, y + 1], [x, y + 2]),
    ];
  }).flat();
  const keys = randoms(count);
  return [...edges.keys()].sort((i, j) => keys[i] - keys[j]).map((i) => edges[i]);
}

function joining(bench: Bench): void {
  const drawing = bag(looseEdges(100_000));
  const loops = (): number => drawing.join({ gap: 0.01 }).members.filter(({ kind }) => kind === "loop").length;
  const { answer, ms } = bench.time("100,000 edges", loops, (count) => `${count} loops`, 3);
  bench.expect(answer === 25_000, "25,000 loops");
  bench.expect(ms < 2000, "under 2 s");
}

export const partJobs: readonly Job[] = [
  { name: "parts, peers: inflating a digitised outline of 8,000 points", run: inflating },
  { name: "parts, peers: subtracting 200 circles one by one", run: drilling },
  { name: "parts: joining loose edges", run: joining },
  { name: "parts, growth: inflating", run: (bench) => bench.grow((scale) => grown(digitised(4000 * scale))) },
];
