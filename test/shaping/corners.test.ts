import { Arc3d, CurveFactory, LineString3d } from "@itwin/core-geometry";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { dist, near, range, refuses } from "../support/near.ts";

const { PI, SQRT2, sqrt, cos, sin } = Math;
const polygon = (...xy) =>
  cs.copious(
    63,
    range(xy.length / 2, (i) => xy.slice(2 * i, 2 * i + 2)),
  );
const wire = (...xy) => cs.polyline(range(xy.length / 2, (i) => xy.slice(2 * i, 2 * i + 2)));
const box = (w, h) => polygon(0, 0, w, 0, w, h, 0, h);
const drawn = (d) => cs.svgPath(d).members[0];
const kinds = (path) => path.members.map(({ kind }) => kind).join(" ");
const arcs = (path, r) => path.members.filter(({ radius }) => Math.abs(radius / r - 1) < 1e-12);
const bend = (turn, leg = 1000) => wire(-leg, 0, 0, 0, leg * cos(turn), leg * sin(turn));

function isSmooth(path, widest = 1e-12) {
  expect(path.corners()).toEqual([]);
  for (const { gap, angle } of path.continuity()) {
    near(gap, 0, widest);
    near(angle, 0, 1e-7);
  }
}

/** The size that the refusal of `size` offers, which must work, while a little more must not. */
function largest(cut, size) {
  let message = "";
  try {
    cut(size);
  } catch (error) {
    if (!(error instanceof cs.CurveError)) throw error;
    message = error.message;
  }
  expect(message).toMatch(/corner \d+ .*at \[.*that fits is \S+$/);
  const most = Number(message.split(" ").at(-1));
  cut(most);
  expect(() => cut(most * 1.0001)).toThrow(cs.CurveError);
  return most;
}

describe("straight sides", () => {
  test("a box gets quarter circles, and stays a loop", () => {
    const rounded = box(10, 6).fillet(1);
    expect([rounded.kind, kinds(rounded)]).toEqual(["loop", "line arc line arc line arc line arc"]);
    near(rounded.area(), 56 + PI);
    isSmooth(rounded);
    near(box(10, 6).chamfer(1).area(), 58);
  });

  test("sides that are used up leave nothing behind, wherever they lie", () => {
    for (const shape of [box(10, 6), box(10, 6).rotate(37), box(10, 6).rotate(37).translate([5e5, 5e6])]) {
      expect(kinds(shape.fillet(3))).toBe("line arc arc line arc arc");
      expect(shape.chamfer(3).members).toHaveLength(6);
    }
    expect(kinds(box(2, 2).fillet(1))).toBe("arc arc arc arc");
    expect(kinds(wire(0, 0, 1, 0, 1, 1).fillet(1))).toBe("arc");
    near(polygon(0, 0, 4, 0, 0, 3).fillet(1).area(), PI);
  });

  test("at picks corners, and a start that is left stays the start", () => {
    const one = box(10, 6).fillet(5, { at: [2] });
    expect(one.corners().map(({ point }) => point.join())).toEqual(["0,0,0", "10,0,0", "0,6,0"]);
    near(arcs(one, 5)[0].center, [5, 1]);
    near(box(10, 6).chamfer(1, { at: [] }).area(), 60);
  });

  test("repeated and collinear points are no corners", () => {
    const points = [
      [0, 0],
      [0, 0],
      [3, 0],
      [4, 0],
      [4, 0],
      [4, 0.5],
      [4, 4],
      [4, 4],
    ];
    for (const curve of [cs.polyline(points), cs.lineString(points), cs.bspline(points, { degree: 1 })]) {
      const rounded = curve.fillet(2);
      near(rounded.length(), 4 + PI);
      expect(rounded.members).toHaveLength(3);
    }
  });

  test.each([1e-6, 1e-3, 3, PI - 1e-2, PI - 1e-4])("a turn of %f radians", (turn) => {
    const r = 0.01;
    const rounded = bend(turn).fillet(r);
    expect(kinds(rounded)).toBe("line arc line");
    near(rounded.members[1].length() / (r * turn), 1, 1e-9);
    near(rounded.members[1].start, [-r * Math.tan(turn / 2), 0], 1e-9);
    isSmooth(rounded, 1e-11);
  });

  test.each([1e-30, 1e-9, 1e9, 1e30])("at a scale of %f", (s) => {
    const shape = drawn("M0 0H10A5 5 0 0 1 10 8C8 14 3 4 0 9Z");
    near(
      shape
        .scale(s)
        .fillet(0.5 * s)
        .length() / s,
      shape.fillet(0.5).length(),
    );
    near(largest((r) => box(10, 6).scale(s).fillet(r), 4 * s) / s, 3);
  });

  test("a pipe in space bends as iTwin bends it", () => {
    const points = [
      [0, 0, 0],
      [10, 0, 0],
      [10, 8, 3],
      [4, 9, 12],
      [-3, 2, 11],
    ];
    const theirs = CurveFactory.createFilletsInLineString(LineString3d.create(points), 2, false).children;
    const ours = cs.polyline(points).fillet(2);
    expect(ours.members).toHaveLength(theirs.length);
    theirs.forEach((member, i) => {
      expect(ours.members[i].kind).toBe(member instanceof Arc3d ? "arc" : "line");
      for (const fraction of [0, 0.3, 1])
        near(ours.members[i].point({ fraction }), member.fractionToPoint(fraction).toArray());
    });
    const ring = cs.polyline([...points, points[0]]).fillet(1);
    expect([ring.kind, ring.isClosed]).toEqual(["path", true]);
    isSmooth(ring);
  });

  test("10,000 corners", () => {
    const zigzag = cs.polyline(range(10002, (i) => [i, i % 2]));
    near(zigzag.fillet(0.5).length(), 10001 * SQRT2 - 10000 * (1 - PI / 4), 1e-6);
  });
});

describe("curved sides", () => {
  test("a line and an arc: the corners of a half disc", () => {
    const half = cs.arc([5, 0], [0, 5], [-5, 0]).close();
    const centres = arcs(half.fillet(1), 1).map(({ center }) => center);
    near(centres[0], [-sqrt(15), 1]);
    near(centres[1], [sqrt(15), 1]);
    near(
      largest((r) => half.fillet(r), 3),
      2.5,
      2e-5,
    );
  });

  test("of the two circles that touch both sides of a lens, each corner gets its own", () => {
    const lens = cs.loop(cs.arc([-4, 0], [0, -2], [4, 0]), cs.arc([4, 0], [0, 2], [-4, 0]));
    for (const r of [0.1, 1.9, 1.9999]) {
      const x = sqrt((5 - r) ** 2 - 9);
      near(arcs(lens.fillet(r, { at: [0] }), r)[0].center, [-x, 0]);
      near(arcs(lens.fillet(r, { at: [1] }), r)[0].center, [x, 0]);
    }
  });

  test.each([
    ["an ellipse", cs.ellipse([0, 0], 6, 3).trim(0.3, 4)],
    ["a spiral", cs.spiral({ start: [0, 0], length: 12, endRadius: 3 })],
    ["a function", cs.parametric((t) => [t, 3 * sin(t / 2)], [0, 2 * PI])],
    [
      "a cubic that stops at its ends",
      cs.bspline([
        [0, 0],
        [0, 0],
        [3, 6],
        [8, 5],
        [9, 0],
        [9, 0],
      ]),
    ],
    [
      "a curve by distance",
      cs
        .bezier([
          [0, 0],
          [2, 8],
          [9, 0],
        ])
        .byDistance(),
    ],
  ])("%s and its chord, also in a tilted plane", (_, curve) => {
    for (const shape of [curve.close(), curve.close().rotate(70, { axis: [1, 2, 3] })]) {
      const rounded = shape.fillet(0.4);
      isSmooth(rounded, 1e-11);
      expect(arcs(rounded, 0.4)).toHaveLength(2);
      for (const { center } of arcs(rounded, 0.4)) near(shape.closest(center).distance, 0.4);
    }
  });

  test("corners inside a B-spline, and at its seam", () => {
    const controls = [
      [0, 0],
      [3, -1],
      [8, 0],
      [9, 4],
      [6, 7],
      [1, 5],
      [0, 0],
    ];
    const spline = cs.bspline(controls, { degree: 2, knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 3] });
    expect(arcs(spline.fillet(1), 1)).toHaveLength(3);
    isSmooth(spline.fillet(1));
    const drop = cs.bezier([
      [0, 0],
      [12, -8],
      [12, 8],
      [0, 0],
    ]);
    expect([drop.fillet(1).kind, kinds(drop.fillet(1))]).toEqual(["loop", "bspline arc"]);
    near(arcs(drop.fillet(1), 1)[0].center[1], 0);
    expect(largest((r) => drop.fillet(r), 5)).toBeLessThan(2.4);
  });

  test("a fillet runs past a smooth joint, and over a bend that is tighter than itself", () => {
    const past = cs.path([-10, 0]).lineTo([0, 0]).lineTo([0, 0.5]).arcTo([10, 10.5]).fillet(2);
    expect(kinds(past)).toBe("line arc arc");
    near(past.members[1].center, [10 - sqrt(144 - 1.5 ** 2), 2]);
    const over = wire(-10, 0, 0, 0, 1, 1, 1, 10)
      .fillet(0.2, { at: [1] })
      .fillet(6);
    expect(kinds(over)).toBe("line arc line");
    near(over.members[1].center, [-5, 6]);
  });

  test("a cusp is rounded where its sides have parted", () => {
    const horn = cs.path(
      cs.arc([-5, 5], [-5 + 5 / SQRT2, 5 / SQRT2], [0, 0]),
      cs.arc([0, 0], [5 - 5 / SQRT2, 5 / SQRT2], [5, 5]),
    );
    for (const each of [horn, horn.reverse(), horn.rotate(90, { axis: [0, 1, 0] }).rotate(-90, { axis: [0, 1, 0] })])
      near(each.fillet(1).members[1].center, [0, sqrt(11)]);
    const semicubical = cs.parametric((t) => [t * t, t ** 3], [-2, 1.7]);
    isSmooth(semicubical.fillet(0.3), 1e-10);
    near(semicubical.fillet(0.3).members[1].center[1], 0);
  });

  test("a chamfer is measured along its sides", () => {
    const cut = cs
      .arc([5, 0], [0, 5], [-5, 0])
      .close()
      .chamfer(1, { at: [0] });
    near(cut.members.at(-1).start, [4, 0]);
    near(cut.members.at(-1).end, [5 * cos(0.2), 5 * sin(0.2)]);
  });
});

describe("gaps at joints", () => {
  const edges = [
    cs.line([0, 0], [10.004, 0]),
    cs.line([10, 0.003], [10, 6]),
    cs.line([9.995, 6], [0, 6]),
    cs.line([0, 6.002], [0, -0.003]),
  ];

  test("a fillet closes the gap at its corner", () => {
    const plate = cs.loop(edges, { gap: 0.01 });
    isSmooth(plate.fillet(1));
    near(plate.fillet(1).area(), 56 + PI);
    near(
      largest((r) => plate.fillet(r), 4),
      3,
    );
  });

  test("the lines with which a union bridges gaps are no sides", () => {
    const doubled = cs.unionRegion(cs.loop(edges, { gap: 0.01 }), cs.circle([5, 3], 1));
    expect(doubled.corners()).toHaveLength(4);
    near(doubled.fillet(1).area(), 56 + PI);
  });

  test("sides that miss one another keep their gap", () => {
    const rounded = cs
      .path(cs.line([0, 0], [5, 0]), cs.line([4.999, 0.002], [10, 0.003]), { gap: 0.01 })
      .fillet(2, { at: [0] });
    expect(rounded.corners()).toEqual([]);
    near(Math.max(...rounded.continuity().map(({ gap }) => gap)), dist([5, 0], [4.999, 0.002]));
  });
});

test("a cut has the layer on which its sides agree, and the segments of a polyline keep theirs", () => {
  const mixed = cs.path(wire(0, 0, 4, 0, 4, 4).with({ layer: "Cut" }), wire(4, 4, 8, 4, 8, 8).with({ layer: "Score" }));
  for (const made of [mixed.fillet(1), mixed.chamfer(1)])
    expect(made.members.map(({ layer }) => layer).join()).toBe("Cut,Cut,Cut,,Score,Score,Score");
});

describe("kinks", () => {
  /** A line, a quarter circle of radius 0.5 that is off the tangent by `turn`, and an L with short legs. */
  const hook = (turn) => {
    const rest = cs
      .path(cs.arc({ center: [0, 0.5], radius: 0.5, from: -90, to: 0 }))
      .lineTo([0.5, 9])
      .lineTo([9, 9]);
    return cs.path(cs.line([-20, 0], [0, 0]), rest.rotate((turn * 180) / PI));
  };

  test.each([1e-6, -1e-4, 1e-3, -0.01])("of %f radians stay, and so does the tight arc beside them", (turn) => {
    expect(kinds(hook(turn).fillet(2))).toBe("line arc line arc line");
    expect(arcs(hook(turn).fillet(2), 0.5)).toHaveLength(1);
    expect(kinds(hook(turn).chamfer(2))).toBe("line arc line line line");
    expect(
      hook(turn)
        .fillet(0.1, { at: [0, 1] })
        .corners(),
    ).toEqual([]);
  });

  test("a turn that can be seen is a corner", () => {
    expect(hook(0.06).fillet(0.1).corners()).toEqual([]);
  });

  test("a cut runs past one, whether or not corners are chosen", () => {
    const joined = cs.bag(wire(0, 0, 9, 1e-4), wire(9, 1e-4, 10, 0, 10, 6, 0, 6, 0, 0)).join().members[0];
    near(joined.fillet(2).area(), 44 + 4 * PI, 1e-3);
    near(joined.fillet(2, { at: [2] }).area(), 56 + PI, 1e-3);
  });
});

describe("spirals", () => {
  const isFair = (path) => {
    isSmooth(path, 1e-10);
    for (const { curvatureJump } of path.continuity()) near(curvatureJump, 0, 1e-9);
  };

  test.each([0.7, -0.7])("a road that turns by %f has the surveyor's tangent length", (turn) => {
    const [r, L] = [300, 80];
    const road = bend(turn).fillet(r, { spiral: L });
    expect(kinds(road)).toBe("line spiral arc spiral line");
    const shift = L ** 2 / (24 * r) - L ** 4 / (2688 * r ** 3) + L ** 6 / (506880 * r ** 5);
    const lead = L / 2 - L ** 3 / (240 * r ** 2) + L ** 5 / (34560 * r ** 4);
    near(road.members[1].start, [-(r + shift) * Math.tan(0.35) - lead, 0], 1e-7);
    near(road.members[2].length(), r * 0.7 - L);
    isFair(road);
  });

  test("curvature is continuous from arcs and splines, and in space", () => {
    const shape = drawn("M0 0H10A5 5 0 0 1 10 8C8 14 3 4 0 9Z");
    isFair(shape.fillet(0.6, { spiral: 0.15 }));
    isFair(
      shape
        .reverse()
        .rotate(100, { axis: [1, 1, 0] })
        .fillet(0.6, { spiral: 0.15 }),
    );
    isFair(
      cs
        .polyline([
          [0, 0, 0],
          [10, 0, 0],
          [10, 8, 3],
          [4, 9, 12],
        ])
        .fillet(2, { spiral: 1 }),
    );
  });

  test("spirals that take the whole turn leave no arc", () => {
    expect(kinds(bend(0.5).fillet(100, { spiral: 50 }))).toBe("line spiral spiral line");
  });

  test("the refusal offers a radius, or else a spiral", () => {
    largest((r) => bend(0.7).fillet(r, { spiral: 80 }), 5000);
    near(
      largest((spiral) => bend(0.5).fillet(100, { spiral }), 80),
      50,
    );
    near(
      largest((spiral) => bend(0.5).fillet(100, { spiral }), 1e9),
      50,
    );
    refuses(() => box(10, 6).fillet(4, { spiral: 20 }), /largest radius without spirals that fits is 3$/);
  });
});

describe("regions and bags", () => {
  const plate = cs.parityRegion(box(10, 10), box(4, 4).translate([3, 3]));

  test("holes are rounded too, and corners count loop by loop", () => {
    near(plate.fillet(1).area(), 84);
    expect(plate.corners()).toEqual(plate.members.flatMap((loop) => loop.corners()));
    near(plate.chamfer(1, { at: [4, 5] }).area(), 85);
    expect(cs.parityRegion().fillet(1).members).toEqual([]);
  });

  test("the true boundary is what counts", () => {
    const [a, b] = [box(4, 4), box(4, 4).translate([4, 0])];
    for (const region of [cs.unionRegion(a, b), cs.parityRegion(a, b)]) {
      expect(region.corners()).toHaveLength(4);
      near(region.fillet(1).area(), 28 + PI);
    }
    const [waist] = cs.unionRegion(cs.circle([-3, 0], 5), cs.circle([3, 0], 5)).fillet(1).members;
    for (const { center } of arcs(waist, 1)) near(Math.abs(center[1]), sqrt(27));
    isSmooth(waist);
  });

  test("a fillet may not reach a hole, nor pass over it", () => {
    const drilled = cs.parityRegion(box(20, 20), cs.circle([1, 1], 0.2));
    const most = (SQRT2 - 0.2) / (SQRT2 - 1);
    for (const r of [3.4, 9])
      near(
        largest((each) => drilled.fillet(each), r),
        most,
        2e-5,
      );
    near(
      largest((d) => drilled.chamfer(d), 9),
      2 - 0.2 * SQRT2,
      2e-5,
    );
  });

  test("a thin frame is judged by its rounded loops", () => {
    near(
      cs
        .parityRegion(box(10, 10), box(9.8, 9.8).translate([0.1, 0.1]))
        .fillet(2)
        .area(),
      100 - 9.8 ** 2,
    );
  });

  test("a fillet may not reach another part of its own outline", () => {
    const bracket = polygon(0, 0, 10, 0, 10, 1, 1, 1, 1, 10, 0, 10);
    near(
      largest((r) => bracket.fillet(r, { at: [0] }), 8),
      2 + SQRT2,
      2e-5,
    );
    near(bracket.fillet(8, { at: [0, 3] }).area(), 19);
  });

  test("a bag's members are cut one by one, and its refusal holds for all", () => {
    const [disc, dots] = [cs.circle([0, 0], 1), cs.copious(1, [[1, 1]])];
    const things = cs.bag(box(10, 6), disc, dots, cs.bag(plate));
    const { members } = things.fillet(1);
    near(members[0].area(), 56 + PI);
    expect(members[1]).toBe(disc);
    expect(members[2]).toBe(dots);
    near(members[3].members[0].area(), 84);
    refuses(() => things.fillet(4), /corner [4-7] of members\[0\] of members\[3\] at .* fits is 2$/);
  });
});

describe("refusals", () => {
  test("name the tightest corner and the largest size", () => {
    refuses(
      () => box(10, 6).fillet(3.5),
      "fillet: the radius 3.5 does not fit corner 0 at [0, 0]: its sides leave no room; the largest radius that fits is 3",
    );
    refuses(() => wire(0, 0, 9, 0, 9, 9, 10, 9).chamfer(20), /corner 1 at \[9, 9\].* is 1$/);
    expect(largest((r) => box(10, 6).fillet(r), 1e300)).toBe(3);
    expect(largest((r) => box(10, 6).fillet(r, { at: [1] }), 7)).toBe(6);
  });

  test("find the tightest of many corners that tighten steadily", () => {
    const stairs = cs.polyline(range(500, (i) => [Math.ceil(i / 2), Math.floor(i / 2)].map((k) => k - k ** 2 / 1000)));
    near(
      largest((r) => stairs.fillet(r), 5),
      0.503 / 2,
      2e-6,
    );
  });

  test("a line that doubles back has no fillet or chamfer", () => {
    for (const back of [wire(0, 0, 5, 0, 2, 0), wire(0, 0, 5, 0, 2, 0).rotate(33)]) {
      refuses(() => back.fillet(1), /lie on one another; no radius fits corner 0/);
      refuses(() => back.chamfer(1), /lie on one another; no distance fits corner 0/);
    }
  });

  test("a corner must be planar for a fillet, but not for a chamfer", () => {
    const skew = cs.path(
      cs.line([5, -5, 5], [5, 0, 0]),
      cs.parametric((t) => [5 * cos(t), 5 * sin(t), t], [0, 3]),
    );
    refuses(() => skew.fillet(1), /do not stay in one plane/);
    expect(skew.chamfer(1).members).toHaveLength(3);
  });

  test("bad arguments", () => {
    const plate = box(10, 6);
    refuses(() => plate.fillet(0), /radius is 0/);
    refuses(() => plate.fillet(1e-20), /lost in rounding/);
    refuses(() => plate.chamfer(Number.NaN), /distance is NaN/);
    refuses(() => plate.fillet(1, { at: [4] }), /at\[0\] is 4; give a whole number from 0 to 3/);
    refuses(() => plate.fillet(1, { at: 1 }), /array of indices/);
    refuses(() => plate.fillet(1, { spiral: -1 }), /spiral is -1/);
    refuses(() => plate.chamfer(1, { spiral: 1 }), /no option "spiral"/);
    refuses(() => cs.circle([0, 0], 1).fillet(1, { at: [0] }), /no corners/);
    refuses(() => cs.bag(plate).fillet(1, { at: [0] }), /one of its members/);
  });

  test("a curve without corners is no fault", () => {
    near(cs.circle([0, 0], 1).fillet(5).area(), PI);
    expect(kinds(cs.line([0, 0], [1, 0]).chamfer(5))).toBe("line");
    expect(cs.path([1, 2]).fillet(1).members).toEqual([]);
    expect(cs.line([1, 2], [1, 2]).fillet(1).start).toEqual([1, 2, 0]);
  });
});
