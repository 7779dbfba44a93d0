import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { clustersOf } from "../../../src/planar/join/clusters.ts";

const { PI, cos, sin } = Math;
const GAP = 0.01;

type Random = () => number;
type Point = [number, number];

/** Numbers in 0..1 by Lehmer's generator. */
const random = fc.integer({ min: 1, max: 2 ** 31 - 2 }).map((seed) => (): Random => {
  let state = seed;
  const next = (): number => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state / (2 ** 31 - 1);
  };
  next();
  return next;
});

const holds = (law: (next: Random) => void): void => fc.assert(fc.property(random, (make) => law(make())));

const shuffled = (curves: readonly cs.Curve[], next: Random): cs.Bag =>
  cs.bag(
    curves
      .map((curve) => ({ curve: next() < 0.5 ? curve : curve.reverse(), key: next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ curve }) => curve),
  );

function moved([x, y]: readonly number[], most: number, next: Random): Point {
  const [by, angle] = [most * next(), 2 * PI * next()];
  return [x + by * cos(angle), y + by * sin(angle)];
}

/** The corners of a star-shaped polygon, counter-clockwise. */
function corners(next: Random): Point[] {
  const count = 4 + Math.floor(8 * next());
  return Array.from({ length: count }, (_, i) => {
    const [radius, angle] = [5 + 5 * next(), (2 * PI * (i + 0.5 * next())) / count];
    return [radius * cos(angle), radius * sin(angle)];
  });
}

const sides = (points: readonly Point[], noise: number, next: Random): cs.Curve[] =>
  points.map((p, i) => cs.line(moved(p, noise, next), moved(points[(i + 1) % points.length], noise, next)));

/** The line, or an arc, a cubic or a polyline with its ends. */
function bent({ start, end }: cs.Curve, next: Random): cs.Curve {
  const via = [0, 1].map((c) => 1.05 * ((start[c] + end[c]) / 2));
  const kinds = [cs.line(start, end), cs.arc(start, via, end), cs.bezier([start, via, via, end])];
  return [...kinds, cs.polyline([start, via, end])][Math.floor(4 * next())];
}

function onlyLoop(joined: cs.Bag, gap = GAP): cs.Loop {
  expect(joined.members.map(({ kind }) => kind)).toEqual(["loop"]);
  const loop = joined.members[0] as cs.Loop;
  expect(Math.max(...loop.continuity().map((joint) => joint.gap))).toBeLessThanOrEqual(gap);
  return loop;
}

test("an outline comes back whole and exact, at any scale, far away and in any plane", () =>
  holds((next) => {
    const edges = sides(corners(next), GAP / 2, next).map((side) => bent(side, next));
    const scale = 10 ** (16 * next() - 8);
    const placed = shuffled(edges, next)
      .rotate(next() < 0.5 ? 0 : 360 * next(), { axis: [1, 2, 3] })
      .translate(next() < 0.5 ? [0, 0] : [5e5, 4e6])
      .scale(scale);
    const loop = onlyLoop(placed.join({ gap: GAP * scale }), GAP * scale);
    expect(loop.members).toHaveLength(edges.length);
    expect(loop.length() / placed.length()).toBeCloseTo(1, 9);
  }));

test("doubles of any kind, whole or in part, leave the outline as it was", () =>
  holds((next) => {
    const edges = sides(corners(next), 0, next).map((side) => bent(side, next));
    const doubles = edges.flatMap((edge) => {
      const part = edge.trim({ fraction: next() < 0.5 ? 0 : 0.4 * next() }, { fraction: 0.5 + 0.4 * next() });
      const shifted = [edge, edge.toBSpline(), part].map((each) => each.translate(moved([0, 0], 0.9 * GAP, next)));
      return [edge, part, ...shifted].filter(() => next() < 0.3);
    });
    const loop = onlyLoop(shuffled([...edges, ...doubles], next).join({ gap: GAP }));
    expect(loop.members).toHaveLength(edges.length);
    expect(loop.length()).toBeCloseTo(cs.bag(edges).length(), 9);
  }));

/** The polygon with some corners replaced by runs of steps from 0.02 to 1.5 gaps long. */
function withShortEdges(points: readonly Point[], next: Random): Point[] {
  return points.flatMap((p, i) => {
    const after = points[(i + 1) % points.length];
    const heading = Math.atan2(after[1] - p[1], after[0] - p[0]);
    const run = [p];
    for (let k = next() < 0.5 ? 0 : Math.floor(30 ** next()); k > 0; k--) {
      const [[x, y], step, angle] = [run[run.length - 1], GAP * 0.02 * 75 ** next(), heading + next() - 0.5];
      run.push([x + step * cos(angle), y + step * sin(angle)]);
    }
    return run;
  });
}

test.each([0, 0.002])("edges shorter than the gap all stay, with ends off by %f gaps", (noise) =>
  holds((next) => {
    const edges = sides(withShortEdges(corners(next), next), noise * GAP, next);
    const doubles = noise > 0 ? [] : edges.filter(() => next() < 0.2);
    const points = edges.filter(() => next() < 0.2).map(({ start }) => cs.line(start, start));
    const loop = onlyLoop(shuffled([...edges, ...doubles, ...points], next).join({ gap: GAP }));
    expect(loop.length()).toBeCloseTo(cs.bag(edges).length(), 9);
  }),
);

test.each([0.05, 0.25])(
  "an outline closes although its ends are off by %f gaps, more than its shortest edges",
  (noise) =>
    holds((next) => {
      const points = withShortEdges(corners(next), next);
      const loop = onlyLoop(shuffled(sides(points, noise * GAP, next), next).join({ gap: GAP }));
      for (const p of points) expect(loop.closest(p).distance).toBeLessThan(GAP);
    }),
);

test("specks at the corners make no junctions", () =>
  holds((next) => {
    const points = corners(next);
    const specks = [...points, ...points]
      .filter(() => next() < 0.5)
      .map((p) => cs.line(next() < 0.5 ? p : moved(p, GAP / 4, next), moved(p, 0.7 * GAP, next)));
    onlyLoop(shuffled([...sides(points, next() < 0.5 ? 0 : GAP / 4, next), ...specks], next).join({ gap: GAP }));
  }));

test("a tangle gives the same chains in any order and direction, and loses nothing", () =>
  holds((next) => {
    const node = (): Point => moved([Math.floor(5 * next()), Math.floor(5 * next())], next() < 0.5 ? 0 : GAP, next);
    const edges = Array.from({ length: 25 }, () => {
      const from = node();
      return cs.line(from, next() < 0.3 ? moved(from, 2 * GAP, next) : node());
    });
    const [a, b] = [shuffled(edges, next).join({ gap: GAP }), shuffled(edges, next).join({ gap: GAP })];
    const chains = (bag: cs.Bag): string[][] =>
      bag.curves().map((chain) => {
        const { kind, members } = chain as cs.Path;
        const ends = members.map(({ start, end }) => [start.join(), end.join()]);
        return [kind, ...ends.map((pair) => (members.length > 1 ? pair : pair.sort()).join()).sort()];
      });
    expect(chains(b)).toEqual(chains(a));
    for (const edge of edges) {
      const away = Math.min(...a.curves().map((chain) => chain.closest(edge.point(0.3)).distance));
      expect(away).toBeLessThanOrEqual(GAP);
    }
  }));

test("clusters are those of single linkage", () =>
  holds((next) => {
    const depth = next() < 0.5 ? 0 : 2;
    const points = Array.from({ length: 60 }, (): cs.Vec3 => [9 * next(), 9 * next(), depth * next()]);
    let names = points.map((_, i) => i);
    points.forEach((p, i) => {
      points.forEach((q, j) => {
        const [from, to] = [names[i], names[j]];
        if (Math.hypot(...p.map((c, k) => c - q[k])) <= 1) names = names.map((name) => (name === from ? to : name));
      });
    });
    const found = [...clustersOf(points, 1)];
    expect(found.map((name) => found.indexOf(name))).toEqual(names.map((name) => names.indexOf(name)));
  }));
