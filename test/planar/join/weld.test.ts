import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { near, refuses } from "../../support/near.ts";

const { PI } = Math;
const { arc, bag, line } = cs;

/** The one loop that edges fill, which must have no gaps and must not cross itself. */
function filled(...edges: cs.Curve[]): cs.Loop {
  const region = bag(edges).join({ gap: 0.01 }).fill();
  expect(region.parts().map(({ members }) => members.length)).toEqual([1]);
  const loop = region.members[0] as cs.Loop;
  for (const { gap } of loop.continuity()) near(gap, 0, 1e-12);
  expect(loop.intersections()).toEqual([]);
  return loop;
}

test.each([0.003, -0.003])("lines and arcs that pass a corner by %f meet there, on their own course", (e) => {
  const over = (180 * e) / 5 / PI;
  const bow = arc({ center: [0, 0], radius: 5, from: -over, to: 90 + over }).with({ layer: "Cut" });
  const loop = filled(bow, line([-e, 0], [5 + e, 0]), line([0, -e], [0, 5 + e]));
  near(loop.area(), (25 * PI) / 4, 1e-12);
  const [welded] = loop.members.filter((member) => member.kind === "arc") as cs.Arc[];
  near(welded.radius as number, 5, 1e-12);
  near(welded.center, [0, 0, 0], 1e-12);
  expect(welded.layer).toBe("Cut");
});

test("at a tangent joint the line gives way to the arc", () => {
  const [left, right] = [arc([0, 2], [-1, 1], [0, 0]), arc([9, 0], [10, 1], [9, 2])];
  near(filled(left, right, line([-0.004, 0.001], [9.003, 0]), line([0.002, 2], [9, 1.997])).area(), 18 + PI, 1e-12);
});

test("a lone curve that nearly closes, or runs past its start, closes", () => {
  for (const to of [359.9, 360.1]) near(filled(arc({ center: [0, 0], radius: 2, from: 0, to })).area(), 4 * PI, 1e-12);
  near(
    filled(
      cs.polyline([
        [-0.002, 0],
        [4, 0],
        [4, 3],
        [0, 3],
        [0, -0.003],
      ]),
    ).area(),
    12,
    1e-12,
  );
});

test("splines get no hooks, even where a handle has no length, and ellipses stay what they are", () => {
  const half = arc({ center: [0, 0], u: [4, 0], v: [0, 2], from: 0, to: 180 });
  const under = cs.bezier([
    [-4.002, 0.004],
    [-4.002, 0.004],
    [4, -5],
    [4.001, 0.003],
  ]);
  const loop = filled(half, under);
  expect(loop.members).toContain(half);
  expect(loop.corners().filter(({ angle }) => Math.abs(angle) > 1)).toHaveLength(1);
});

test("the sides of a cusp do not cross", () => {
  const bow = arc({ center: [0, 5], radius: 5, from: -90, to: 0 }).translate([0, -0.003]);
  near(filled(line([0, 0], [5, 0]), line([5, 0], [5, 5]), bow).area(), 25 - (25 * PI) / 4, 0.03);
});

test("parts of a joined loop has no speck where its ends cross", () => {
  const [loop] = bag(line([-0.003, 0], [4, 0]), line([4, 0], [0, 3]), line([0, 3], [0, -0.003])).join({ gap: 0.01 });
  const parts = (loop as cs.Loop).parts();
  expect(parts).toHaveLength(1);
  near(parts[0].area(), 6, 1e-12);
});

test("curves in different units are refused, unless one has been scaled since", () => {
  const [inch, mm] = [cs.circle([0, 0], 1).with({ units: "inch" }), cs.circle([0, 0], 9).with({ units: "mm" })];
  for (const call of ["join", "fill", "faces"] as const) {
    refuses(() => bag(inch.rotate(9), mm)[call](), /different units, inch and mm; convert them with inUnits/);
    refuses(() => bag(inch.scale(2).with({ units: "inch" }), mm)[call](), /different units/);
    refuses(() => bag(inch.inUnits("cm"), mm)[call](), /cm and mm/);
    for (const other of [inch.inUnits("mm"), inch.scale(25.4).reverse(), cs.circle([0, 0], 1)]) bag(other, mm)[call]();
  }
});

test("a loop straight from join is mitred and cut as if its ends met", () => {
  const ends = [
    [-0.003, 0, 9, 0],
    [9, 0.002, 9, 9],
    [9, 9, 0, 9],
    [0, 9, 0, -0.003],
  ];
  const [square] = cs.bag(ends.map(([a, b, c, d]) => cs.line([a, b], [c, d]))).join({ gap: 0.01 }).members;
  near(square.inflate(1, { join: "miter" }).area(), 121);
  expect(square.subtract(cs.circle([5, 5], 1)).members.length).toBe(2);
});
