import { describe, expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { near } from "../../support/near.ts";

const { PI } = Math;
const { arc, bag, circle, line, polyline } = cs;
const gap = 0.01;

const edgesOf = (points: readonly cs.PointLike[]): cs.Curve[] => points.slice(1).map((p, i) => line(points[i], p));
const CORNERS = [
  [0, 0],
  [4, 0],
  [4, 3],
  [0, 3],
  [0, 0],
];
const BOX = edgesOf(CORNERS);
const tessellated = (curve: cs.Curve, count: number): cs.Curve[] => edgesOf(curve.sample(count + 1));

/** Each chain's kind and number of members. */
const chains = (curves: readonly cs.Shape[]): string[] =>
  bag(curves)
    .join({ gap })
    .members.map((chain) => `${chain.kind} ${(chain as cs.Path).members.length}`);

describe("chains", () => {
  test("edges in any order and direction make a counter-clockwise loop, and a stray stays open", () => {
    const edges = [line([4, 3], [4, 0.002]), BOX[0], line([9, 9], [9, 7]), BOX[3].reverse(), line([0.003, 3], [4, 3])];
    const joined = bag(edges).join({ gap });
    expect(String(joined)).toBe("bag: 1 loop, 1 open chain (2 loose ends), length 15.995");
    const [loop, stray] = joined.members as [cs.Loop, cs.Path];
    near(loop.area(), 12);
    expect(loop.members).toContain(BOX[0]);
    expect(stray.start).toEqual([9, 9, 0]);
  });

  test("a loop of curves runs counter-clockwise however they bulge", () => {
    const crescent = [arc([0, 0], [5, 5], [10, 0]), arc([0, 0], [5, 4.9], [10, 0])];
    for (const curves of [crescent, crescent.toReversed()]) {
      expect((bag(curves).join().members[0] as cs.Loop).members).toContain(crescent[1]);
    }
  });

  test("the gap is 1e-7 of the size unless given, and may be 0", () => {
    const open = (by: number) => bag(...BOX.slice(0, 3), line([0, 3], [0, by]));
    const kinds = [open(4e-7).join(), open(6e-7).join(), open(0).join({ gap: 0 }), open(1e-12).join({ gap: 0 })];
    expect(kinds.map(({ members }) => members[0].kind)).toEqual(["loop", "path", "loop", "path"]);
  });

  test("chains stop where three ends meet within the gap, although two of them meet exactly", () => {
    const joined = bag(...BOX, line([0.005, 0.005], [4, 3])).join({ gap });
    expect(String(joined)).toMatch(/0 loops, 3 open chains \(2 branch points\)/);
  });

  test("a chain that returns to its branch point is a loop", () => {
    expect(String(bag(...BOX, line([0, 0], [-1, -1])).join())).toMatch(/1 loop, 1 open chain \(1 loose end, 1 branch/);
    expect(chains([...BOX, ...BOX.map((edge) => edge.translate([4, 3]))])).toEqual(["loop 4", "loop 4"]);
  });

  test("a closed chain that is not planar stays a path, and ends above one another do not meet", () => {
    const wire = bag(
      edgesOf([
        [0, 0, 0],
        [4, 0, 1],
        [4, 3, 0],
        [0, 3, 1],
        [0, 0, 0.005],
      ]),
    ).join({ gap });
    expect(String(wire)).toMatch(/0 loops, 0 open chains, 1 closed path/);
    expect(chains([...BOX, ...BOX.map((edge) => edge.translate([0, 0, 1]))])).toEqual(["loop 4", "loop 4"]);
  });

  test("a curve that is closed, or all but closed, is a loop in its own direction", () => {
    const [hole] = bag(circle([0, 0], 1).reverse(), line([1, 0], [2, 0])).join().members as cs.Loop[];
    near(hole.signedCurvature(1), -1);
    expect(chains([arc({ center: [0, 0], radius: 1, from: 0, to: 359.9 })])).toEqual(["loop 1"]);
  });
});

describe("doubles", () => {
  const disc = circle([0, 0], 2);
  test.each<[string, cs.Shape[], string[]]>([
    ["a line and its reverse", [BOX[0], BOX[0].reverse()], ["path 1"]],
    [
      "circles that start elsewhere",
      [disc, disc.rotate(33).reverse(), disc.toBSpline(), circle([0, 0], 2.005)],
      ["loop 1"],
    ],
    ["a circle and its halves", [...disc.split(PI), disc], ["loop 1"]],
    ["a polyline and its sides", [...BOX, polyline(CORNERS), line([1, 0], [2, 0.005])], ["loop 1"]],
    ["a part that shares a loose end", [BOX[0], line([0, 0], [1, 0])], ["path 1"]],
    ["an arc and its tessellation", [disc.trim(0, 1), ...tessellated(disc.trim(0, 1), 40)], ["path 1"]],
    [
      "a corner that lies on two edges",
      [
        ...BOX,
        polyline([
          [3, 0],
          [4, 0],
          [4, 1],
        ]),
      ],
      ["loop 4"],
    ],
  ])("%s count once", (_, curves, expected) => {
    expect(chains(curves)).toEqual(expected);
  });

  test("two tessellations of one curve count once, open or closed, coarse or fine", () => {
    for (const [curve, kind] of [
      [disc, "loop"],
      [disc.trim(0, 2), "path"],
      [disc.scale(0.02), "loop"],
    ] as const) {
      const { members } = bag(...tessellated(curve, 61), ...tessellated(curve, 83)).join({ gap });
      expect(members.map((member) => member.kind)).toEqual([kind]);
      near(members[0].length(), curve.length(), 0.01 * curve.length());
    }
  });

  test("different curves between the same ends make a loop", () => {
    near((bag(disc.trim(0, PI), line([2, 0], [-2, 0])).join().members[0] as cs.Loop).area(), 2 * PI);
    expect(
      chains([
        BOX[0],
        cs.bezier([
          [0, 0],
          [1, 1],
          [3, -1],
          [4, 0],
        ]),
      ]),
    ).toEqual(["loop 2"]);
  });

  test("a line across a narrow notch is no double", () => {
    const notched = polyline([
      [0, 0],
      [51, 0],
      [51, 5],
      [51.2, 5],
      [51.2, 0],
      [100, 0],
    ]);
    expect(chains([notched, line([1, 0], [99, 0])])).toHaveLength(2);
  });

  test("hatching closer than the gap is thinned, and no line is farther than the gap from one that stays", () => {
    const hatch = Array.from({ length: 9 }, (_, i) => line([0, 0.006 * i], [4, 0.006 * i]));
    const kept = bag(hatch).join({ gap }).curves();
    for (const { start } of hatch) expect(kept.some((each) => each.closest(start).distance <= gap)).toBe(true);
  });
});

describe("short edges", () => {
  test("a circle of edges far shorter than the gap keeps them all, even if it is smaller than the gap", () => {
    for (const radius of [0.1, 0.002]) expect(chains(tessellated(circle([0, 0], radius), 400))).toEqual(["loop 400"]);
  });

  test.each([100, 2000])("%i edges keep their place where they graze a line or leave it in a cusp", (count) => {
    const round = circle([0, 1], 1);
    expect(chains([...tessellated(round, count), line([-2, 0], [2, 0])])).toEqual([`loop ${count}`, "path 1"]);
    const horn = [line([0, 0], [1, 0]), line([1, 0], [1, 1]), ...tessellated(round.trim(1.5 * PI, 2 * PI), count / 4)];
    expect(chains(horn)).toEqual([`loop ${count / 4 + 2}`]);
  });

  test.each([0, 0.004])("three tessellated arms stop where they meet within %f", (off) => {
    const arms = [line([0, 0], [0.1, 0]), line([0, 0], [-0.1, 0]), line([0, off], [0, 0.1])];
    expect(chains(arms.flatMap((arm) => tessellated(arm, 100)))).toEqual(["path 100", "path 100", "path 100"]);
  });

  test("an edge that closes a polyline stays, although all of it is within the gap of the polyline's ends", () => {
    expect(chains([polyline([...CORNERS.slice(0, 4), [0, 0.015]]), line([0, 0.015], [0, 0])])).toEqual(["loop 2"]);
  });

  test("dashes and points are stepping stones", () => {
    const dashes = Array.from({ length: 50 }, (_, i) => line([0.008 * i, 0], [0.008 * i + 0.001, 0]));
    expect(chains(dashes)).toEqual(["path 50"]);
    expect(chains([line([-1, 0], [-0.008, 0]), line([0, 0], [0, 0]), line([0.008, 0], [1, 0])])).toEqual(["path 3"]);
  });

  test("a heap of lines without length counts once", () => {
    expect(chains(Array.from({ length: 20_000 }, () => line([1, 1], [1, 1])))).toEqual(["path 1"]);
  });

  test("a speck on an outline goes, and one on its own stays", () => {
    expect(chains([...BOX, line([0, 0], [-0.005, 0]), line([4, 3], [4, 3])])).toEqual(["loop 4"]);
    expect(chains([...BOX, line([2, 2], [2, 2]), line([1, 1], [1.001, 1])])).toEqual(["loop 4", "path 1", "path 1"]);
  });
});

describe("the bag", () => {
  test("nested bags are opened, and regions, points and annotations pass through", () => {
    const washer = cs.parityRegion(circle([9, 9], 2), circle([9, 9], 1));
    const others = [
      washer,
      cs.copious(2, [[0, 0]]),
      cs.copious(20, [
        [0, 0],
        [1, 1],
      ]),
    ];
    const joined = bag(bag(BOX[0], bag(BOX[1], ...others)), cs.path(BOX.slice(2))).join();
    expect(joined.members.slice(1)).toEqual(others);
    expect(String(joined)).toMatch(/1 loop, 0 open chains, 3 other members/);
    expect(String(bag().join())).toBe("bag: 0 loops, 0 open chains");
    expect(chains([cs.path([1, 1])])).toEqual(["path 0"]);
  });

  test("a chain has the attributes that its curves agree on, and they keep their own", () => {
    const edges = BOX.map((edge, i) => edge.reverse().with({ layer: "Cut", color: i === 0 ? "red" : "blue" }));
    const joined = bag(edges).with({ units: "mm", label: "Plate" }).join();
    const loop = joined.members[0] as cs.Loop;
    expect([joined.label, joined.units, loop.layer, loop.color]).toEqual(["Plate", "mm", "Cut", undefined]);
    expect(loop.members.map(({ color }) => color).sort()).toEqual(["blue", "blue", "blue", "red"]);
    expect(bag(circle([0, 0], 1).with({ label: "Bore" })).join().members[0].label).toBe("Bore");
  });

  test.each([{ gap: -1 }, { gap: Number.NaN }, { gap: "1" }, { tol: 1 }, 0.01])("%j is refused", (options) => {
    expect(() => bag(BOX).join(options as never)).toThrow(cs.CurveError);
  });
});
