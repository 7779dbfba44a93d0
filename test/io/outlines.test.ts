import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { near } from "../support/near.ts";

const { arc, line } = cs;

const OUTLINES: [string, string, (gap: number) => cs.Curve[]][] = [
  ["lines", "LWPOLYLINE", (g) => [line([0, 0], [4 + g, 0]), line([4, g], [4, 3]), line([4, 3], [0, g])]],
  ["lines and arcs", "LWPOLYLINE", (g) => [line([g, 0], [4, 0]), arc([4 + g, 0], [2, 2], [0, 0])]],
  [
    "a spline and an ellipse",
    "SPLINE",
    (g) => [
      cs.ellipse([0, 0], 2, 1).trim(0, Math.PI),
      line([-2, g], [-2, -2]),
      cs.bezier([
        [-2, -2 + g],
        [0, -3],
        [1, -1],
        [2 + g, 0],
      ]),
    ],
  ],
];

describe.each([0, 3e-8, 0.003, -0.003])("a joined loop with gaps of %f", (gap) => {
  const loopOf = (curves: cs.Curve[]): cs.Loop =>
    cs.bag(curves).join({ gap: 0.01 }).members[0].with({ layer: "Cut" }) as cs.Loop;
  const ring = arc({ center: [0, 0], radius: 1, from: 0, to: 360 - 57 * gap });

  test.each(["dxf", "svg", "iges", "imodeljson"] as const)("comes back from %s as one closed curve", (format) => {
    for (const loop of [...OUTLINES.map(([, , make]) => loopOf(make(gap))), loopOf([ring])]) {
      const back = cs.parse(cs.serialize(loop, format), format);
      expect([back.curves().map((curve) => curve.isClosed), back.warnings]).toEqual([[true], []]);
      near(back.curves()[0].close().area(), loop.area(), 1e-6);
    }
  });

  test.each(OUTLINES)("of %s is one %s on its layer, also tilted and far away", (_, type, make) => {
    const loop = loopOf(make(gap));
    for (const placed of [loop, loop.rotate(50, { axis: [1, 2, 3] }), loop.translate([5e5, 4e6])]) {
      const text = cs.serialize(placed, "dxf");
      expect(text.match(/(?<=\n)(LINE|ARC|ELLIPSE|SPLINE|\w*POLYLINE)(?=\n)/g)).toEqual([type]);
      expect(
        cs
          .parse(text, "dxf")
          .curves()
          .map(({ isClosed, layer }) => [isClosed, layer]),
      ).toEqual([[true, "Cut"]]);
    }
  });
});

test.each(["dxf", "svg", "iges", "imodeljson"] as const)("any other loop keeps its gap in %s", (format) => {
  const open = cs.loop(
    line([0, 0], [4, 0]),
    cs.bezier([
      [4, 0],
      [4, 3],
      [0, 1],
    ]),
    { gap: 1 },
  );
  near(cs.parse(cs.serialize(open, format), format).length(), open.length(), 1e-7);
});
