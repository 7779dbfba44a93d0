import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { clustersOf } from "../../../src/planar/join/clusters.ts";
import { boundBetween, boundsOf, bulgeOf } from "../../../src/planar/join/measures.ts";
import { near } from "../../support/near.ts";

const { PI, cos, sin } = Math;
const GAP = 0.01;

type Random = () => number;
type Point = [number, number];

/** Numbers in 0..1 by Lehmer's generator. */
function lehmer(seed: number): Random {
  let state = seed;
  const next = (): number => {
    state = (state * 48271) % (2 ** 31 - 1);
    return state / (2 ** 31 - 1);
  };
  next();
  return next;
}

/** The `seeds` are tried besides those that are drawn. */
const holds = (law: (next: Random) => void, seeds: readonly number[] = []): void => {
  for (const seed of seeds) law(lehmer(seed));
  fc.assert(fc.property(fc.integer({ min: 1, max: 2 ** 31 - 2 }), (seed) => law(lehmer(seed))));
};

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

/** With these seeds, linking the nearest ends first folds a run of short edges back on itself. */
const FOLDING = [98549989, 177201468, 213751889, 243494925];

test.each([0.05, 0.25])(
  "an outline closes although its ends are off by %f gaps, more than its shortest edges",
  (noise) =>
    holds((next) => {
      const points = withShortEdges(corners(next), next);
      const loop = onlyLoop(shuffled(sides(points, noise * GAP, next), next).join({ gap: GAP }));
      for (const p of points) expect(loop.closest(p).distance).toBeLessThan(GAP);
    }, FOLDING),
);

test("short edges whose ends are off leave no curls in a part", () =>
  holds(
    (next) => {
      const points = withShortEdges(corners(next), next);
      const joined = shuffled(sides(points, GAP / 4, next), next).join({ gap: GAP });
      const parts = joined.fill().parts();
      expect(parts.map(({ members }) => members.length)).toEqual([1]);
      near(parts[0].area(), cs.copious(63, points).area(), GAP * joined.length());
    },
    [209458, 2304038],
  ));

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

test("the closed forms for arcs and cubics agree with the curves' own queries", () =>
  holds((next) => {
    // Whole numbers give cubics that are quadratics, lines or points in a coordinate.
    const point = (): Point =>
      next() < 0.5 ? moved([0, 0], 3, next) : [Math.floor(3 * next()), Math.floor(3 * next())];
    const cubic = cs.bezier([point(), point(), point(), point()]);
    const oval = cs.arc({ center: point(), u: [3, 1], v: [0, 2], from: 360 * next(), to: 360 * next() });
    for (const curve of [cubic, oval, oval.toBSpline(), cs.polyline(cubic.controlPoints)]) {
      const [mine, own] = [boundsOf(curve), curve.bounds()];
      near(mine.min, own.min, 1e-12);
      near(mine.max, own.max, 1e-12);
      const points = curve.stroke(1e-4);
      const swept = points.reduce((sum, p, i) => {
        const q = points[(i + 1) % points.length];
        return sum + p[0] * q[1] - p[1] * q[0];
      }, 0);
      near(bulgeOf(curve, curve.start)[2], swept, 0.01);
    }
    for (const curve of [cubic, oval])
      near(boundBetween(curve, curve.reverse().translate([0.3, 0.4])), 0.5, curve === oval ? 1e-12 : 0.5);
  }));

/** A plate with sharp and rounded corners, a joint in a straight side, a slot and a D. */
const PLATE = cs.parityRegion(
  cs
    .copious(63, [
      [0, 0],
      [45, 0],
      [90, 0],
      [90, 60],
      [0, 60],
    ])
    .fillet(0.8, { at: [0] })
    .fillet(6, { at: [0] }),
  cs.path([15, 15]).lineTo([30, 15]).arcTo([30, 17]).lineTo([15, 17]).arcTo([15, 15]).close(),
  cs.arc([60, 10], [68, 18], [60, 26]).close(),
);

/** Each line and arc drawn anew through points that are off by up to `noise`, some of them twice. */
function roughened(edges: readonly cs.Curve[], noise: number, next: Random): cs.Bag {
  const drawn = [...edges, ...edges.filter(() => next() < 0.2)].map((edge) => {
    const [start, via, end] = [0, 0.5, 1].map((fraction) => moved(edge.point({ fraction }), noise, next));
    return edge.kind === "arc" ? cs.arc(start, via, end) : cs.line(start, end);
  });
  return shuffled(drawn, next)
    .rotate(next() < 0.5 ? 0 : 360 * next())
    .translate(next() < 0.5 ? [0, 0] : [5e5, 4e6]);
}

const edgesOf = (region: cs.ParityRegion): cs.Curve[] => region.members.flatMap((loop) => (loop as cs.Loop).members);

test("a rough drawing gives the part that a clean one does, filleted and mitred", () => {
  const [rounded, mitred] = [PLATE.fillet(2), PLATE.inflate(0.1, { join: "miter" })];
  holds((next) => {
    const noise = 0.3 * GAP * 1e-4 ** next();
    const parts = roughened(edgesOf(PLATE), noise, next).join({ gap: GAP }).fill().parts();
    expect(parts.map(({ members }) => members.length)).toEqual([3]);
    const made = parts[0].fillet(2);
    expect(edgesOf(made)).toHaveLength(edgesOf(rounded).length);
    near(made.area(), rounded.area(), 400 * noise + 1e-5);
    near(parts[0].inflate(0.1, { join: "miter" }).area(), mitred.area(), 400 * noise + 1e-5);
  });
});

test("no face is lost or gets a whisker, with gaps down to the distance at which curves touch", () => {
  const ribs = [cs.line([35, 0], [35, 60]), cs.line([35, 40], [90, 40]), cs.line([0, 40], [35, 40])];
  const edges = [...edgesOf(PLATE), ...ribs];
  const clean = cs.bag(edges).faces();
  holds((next) => {
    const noise = next() < 0.7 ? 1e-6 * next() : 0.3 * GAP * 1e-3 ** next();
    const faces = roughened(edges, noise, next).faces({ gap: GAP });
    expect(faces).toHaveLength(clean.length);
    for (const [i, face] of faces.entries())
      near(face.chamfer(1).area(), clean[i].chamfer(1).area(), 400 * noise + 1e-4);
  });
});
