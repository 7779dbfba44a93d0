import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { dist, near, range, refuses } from "../support/near.ts";
import { freeShape, gridShape } from "../support/shapes.ts";

const { PI } = Math;
const pairs = (...xy) => range(xy.length / 2, (i) => [xy[2 * i], xy[2 * i + 1]]);
const poly = (...xy) => cs.polyline(pairs(...xy));
const along = (curve, n) => range(n, (i) => curve.point({ fraction: i / (n - 1) }));
const kinds = (path) => path.members.map(({ kind }) => kind);
const widestGap = (path) => Math.max(0, ...(path.continuity?.() ?? []).map(({ gap }) => gap));
const parabola = cs.bezier(pairs(-2, 4, 0, -4, 2, 4));

function truePoint(curve, d, t) {
  const [[x, y], [tx, ty]] = [curve.point(t), curve.tangent(t)];
  return [x - d * ty, y + d * tx];
}

describe("lines and arcs", () => {
  test("keep their kind", () => {
    const line = cs.line([0, 0], [3, 4]).offset(5);
    expect([line.kind, line.start, line.end]).toEqual(["line", [-4, 3, 0], [-1, 7, 0]]);
    expect(cs.circle([0, 0], 2).offset(0.5).radius).toBe(1.5);
    expect(cs.circle([0, 0], 2).reverse().offset(0.5).radius).toBe(2.5);
    expect(parabola.offset(0)).toBe(parabola);
  });

  test("an arc passes through its centre", () => {
    const quarter = cs.arc({ center: [1, 1], radius: 2, from: 0, to: 90 });
    expect([quarter.offset(2).length(), quarter.offset(2).start]).toEqual([0, [1, 1, 0]]);
    near(quarter.offset(3).start, [0, 1]);
    near(quarter.offset(3).length(), PI / 2);
    const fillet = cs.path([0, 0]).lineTo([4, 0]).arcTo([5, 1]).lineTo([5, 5]);
    expect(kinds(fillet.offset(1))).toEqual(["line", "line"]);
    near(fillet.offset(2).length(), 8 + PI / 2);
  });
});

describe("corners", () => {
  const corner = poly(0, 0, 4, 0, 4, 4);

  test("are joined outside and trimmed inside", () => {
    near(corner.offset(-1).length(), 8 + PI / 2);
    near(corner.offset(-1, { join: "bevel" }).length(), 8 + Math.SQRT2);
    near(corner.offset(-1, { join: "miter" }).members[0].end, [5, -1]);
    near(corner.offset(1).length(), 6);
  });

  test("a miter follows the tangents of curved pieces, and gives way at a reversal", () => {
    near(cs.arc([1, 0], [0, 1], [-1, 0]).close().offset(-1, { join: "miter" }).area(), 2 * PI + 4);
    near(poly(0, 0, 4, 0, 0, 0).offset(1, { join: "miter" }).area(), 8);
    near(poly(0, 0, 4, 0, 0, 0).offset(-1).area(), 8 + PI);
  });

  test("short pieces are swallowed", () => {
    near(poly(0, 0, 9.8, 0, 9.95, 0.05, 10, 0.2, 10, 10).offset(1).length(), 18);
    const chamfered = poly(0.1, 0, 9.9, 0, 10, 0.1, 10, 10, 0, 10, 0, 0.1).close();
    near(chamfered.offset(1).length(), 32);
    near(poly(0, 0.1, 0.1, 0, 10, 0, 10, 10, 0, 10).close().offset(1).length(), 32);
  });

  test("sides that do not cross stay connected", () => {
    near(poly(0, 0, 10, 0, 10, 0.5).offset(1).length(), 10.5 + PI / 2);
    near(poly(0, 0, 10, 0, 10, 0.5).offset(1, { join: "bevel" }).length(), 10.5 + Math.SQRT2);
  });

  test("sides that pass each other turn the shape inside out", () => {
    const box = poly(0, 0, 10, 0, 10, 2, 0, 2);
    near(box.close().offset(1).length(), 16);
    near(box.close().offset(1.5).area(), 7);
    near(box.offset(1.5).length(), 18);
    const square = poly(0, 0, 2, 0, 2, 2, 0, 2).close();
    near(square.offset(1).length(), 0);
    near(square.offset(1.5).length(), 4);
  });

  test("the seam is a corner too", () => {
    const square = cs.copious(63, pairs(0, 0, 4, 0, 4, 4, 0, 4));
    near(square.offset(-1).area(), 32 + PI);
    near(square.offset(1).area(), 4);
    const drop = cs.bezier(pairs(0, 0, 9, -6, 9, 6, 0, 0));
    const inner = drop.offset(0.5);
    for (const point of along(inner, 40)) near(drop.closest(point).distance, 0.5, 1e-7);
  });

  test.each([1e-3, 1e-5, 1e-7, 1e-9])("a turn of %d between curves leaves no loop", (turn) => {
    const path = cs.path([-3, 1]).curveTo([-2, 0], [-1, 0], [0, 0]).curveTo([1, turn], [2, 0], [3, 1]);
    expect(kinds(path.offset(0.5))).toEqual(["bspline", "bspline"]);
    near(widestGap(path.offset(0.5)), 0, 1e-8);
  });
});

describe("fitted offsets", () => {
  test.each([-1, 0.3, 0.49, 1, 5])("of a parabola by %d hold the tolerance", (d) => {
    const offset = parabola.offset(d, { tol: 1e-6 });
    for (const t of range(201, (i) => i / 200)) near(offset.closest(truePoint(parabola, d, t)).distance, 0, 1e-6);
    expect(offset.corners().length).toBe(d > 0.5 ? 2 : 0);
    if (d > 0.5) return;
    for (const point of along(offset, 200)) near(parabola.closest(point).distance, Math.abs(d), 1e-6);
  });

  test("go round a cusp and start at a stop", () => {
    const cusp = cs.bezier(pairs(0, 0, 3, 3, 0, 3, 3, 0));
    expect(kinds(cusp.offset(0.2))).toEqual(["bspline", "arc", "bspline"]);
    near(cusp.offset(0.2).bounds().max[1], 2.45, 1e-7);
    for (const point of along(cusp.offset(-0.2), 40)) near(cusp.closest(point).distance, 0.2, 1e-7);
    near(cs.bezier(pairs(0, 0, 0, 0, 3, 4, 8, 0)).offset(5).start, [-4, 3]);
    near(
      cs
        .bspline(pairs(0, 0, 4, 0, 4, 0, 4, 0, 4, 0, 4, 4))
        .offset(-1)
        .length(),
      8 + PI / 2,
      1e-7,
    );
  });

  test("end squarely at a triple control point far from the origin", () => {
    const place = (c) => c.rotate(33).translate([1e5, 2e5]);
    const offset = place(cs.bezier(pairs(0, 0, 3, 4, 3, 4, 3, 4))).offset(5);
    near(offset.end, place(cs.line([0, 0], [-1, 7])).end, 1e-8);
    near(offset.length(), 5, 1e-7);
  });

  test("pass straight through a stationary point far from the origin", () => {
    const pausing = cs
      .bezier(pairs(2, 0, 2, 1, 2, 0, 2, 1))
      .rotate(33)
      .translate([1e5, 2e5]);
    near(pausing.offset(-0.9).length(), 1, 1e-7);
  });

  test("follow the curve into any plane, unit and origin", () => {
    const cusp = cs.bezier(pairs(0, 0, 3, 3, 0, 3, 3, 0));
    for (const curve of [parabola, cusp, cs.ellipse([0, 0], 3, 1)]) {
      for (const size of [1e-9, 1, 1e9]) {
        const place = (c) =>
          c
            .rotate(50, { axis: [1, 2, 3] })
            .translate([1e5, -2e5, 3e4])
            .scale(size);
        const [got, want] = [place(curve).offset(0.7 * size), place(curve.offset(0.7))];
        for (const point of along(want, 20)) near(got.closest(point).distance / size, 0, 2e-7);
      }
    }
  });
});

test("any loop has an unbroken offset that is nowhere further than d from it", { timeout: 60_000 }, () => {
  const property = fc.property(fc.oneof(freeShape, gridShape), number(-2, 2), (loop, d) => {
    fc.pre(loop.length() > 0);
    const offset = loop.offset(d, { tol: 1e-6 });
    expect(offset.kind).toBe("loop");
    near(widestGap(offset), 0, 1e-7);
    for (const point of along(offset, 20)) expect(loop.closest(point).distance).toBeLessThan(Math.abs(d) + 2e-6);
    expect(dist(offset.start, offset.end)).toBeLessThan(1e-7);
  });
  fc.assert(property, { numRuns: 60 });
});

test("bad input is named", () => {
  const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t], [0, 9]);
  refuses(() => helix.offset(1), /not planar/);
  refuses(() => parabola.offset(1, { join: "mitre" }), /join is "mitre"/);
  refuses(() => parabola.offset(Number.NaN), /distance is NaN/);
  refuses(() => parabola.offset(1, { tol: 1e-20 }), /offset: the tolerance/);
  refuses(() => cs.line([1, 1], [1, 1]).offset(1), /single point/);
});
