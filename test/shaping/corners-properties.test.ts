import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { dist, near } from "../support/near.ts";

/** Five numbers in −1..1 shape each edge from p to q. */
const EDGES = {
  line: (at) => cs.line(at(0, 0), at(1, 0)),
  arc: (at, [h]) => cs.arc(at(0, 0), at(0.5, 0.02 * Math.sign(h || 1) + 0.2 * h), at(1, 0)),
  cubic: (at, [g, h]) => cs.bezier([at(0, 0), at(0.3, 0.4 * g), at(0.7, 0.4 * h), at(1, 0)]),
  wave: (at, heights) => cs.bspline([at(0, 0), ...heights.map((h, i) => at((i + 1) / 6, 0.12 * h)), at(1, 0)]),
};
const edge = fc.record({
  kind: fc.constantFrom(...Object.keys(EDGES)),
  heights: fc.array(number(-1, 1), { minLength: 5, maxLength: 5 }),
});
function edgeBetween(p, q, { kind, heights }) {
  const [x, y] = [q[0] - p[0], q[1] - p[1]];
  return EDGES[kind]((s, h) => [p[0] + s * x - h * y, p[1] + s * y + h * x], heights);
}

const outline = fc
  .array(fc.tuple(number(5, 12), number(0, 0.5), edge), { minLength: 3, maxLength: 6 })
  .map((rows) => {
    const points = rows.map(([r, lead], i) => cs.circle([0, 0], r).point({ fraction: (i + lead) / rows.length }));
    return cs.loop(rows.map(([, , each], i) => edgeBetween(points[i], points[(i + 1) % rows.length], each)));
  })
  .filter((loop) => loop.intersections().length === 0 && loop.corners().every(({ angle }) => Math.abs(angle) < 170));

/** `size` if it fits, and else the size that the refusal offers. */
function fitting(cut, size) {
  try {
    cut(size);
    return size;
  } catch (error) {
    if (!(error instanceof cs.CurveError)) throw error;
    return Number(error.message.split(" ").at(-1));
  }
}

const holds = (...args) => fc.assert(fc.property(...args));

test("at the size asked or the size offered, a loop is smooth and simple, with an arc for each corner", () => {
  holds(outline, number(0.05, 5), (loop, asked) => {
    const r = fitting((size) => loop.fillet(size), asked);
    const rounded = loop.fillet(r);
    expect(rounded.corners()).toEqual([]);
    expect(rounded.intersections()).toEqual([]);
    for (const { gap } of rounded.continuity()) near(gap, 0, 1e-9);
    const fillets = rounded.members.filter(({ radius }) => Math.abs(radius - r) < 1e-12);
    expect(fillets).toHaveLength(loop.corners().length);
    for (const { start, end } of fillets) near(loop.closest(start).distance + loop.closest(end).distance, 0, 1e-9);
  });
});

test("cutting commutes with reversal and with rigid motions, out to map coordinates", () => {
  const moves = [
    (shape) => shape.reverse(),
    (shape) => shape.rotate(50, { axis: [1, 2, 3] }),
    (shape) => shape.mirror({ normal: [1, 2] }).translate([5e5, 5e6]),
  ];
  holds(outline, number(0.05, 3), fc.constantFrom("fillet", "chamfer"), (loop, asked, call) => {
    const size = 0.99 * fitting((each) => loop[call](each), asked);
    for (const move of moves) {
      const [a, b] = [move(loop)[call](size), move(loop[call](size))];
      near(a.length(), b.length(), 1e-6);
      for (const member of a.members) near(b.closest(member.point({ fraction: 0.5 })).distance, 0, 1e-6);
    }
  });
});

test("a fillet's centre is the first crossing of its sides' offsets", () => {
  holds(edge, edge, number(-6, 6), number(0.1, 2.5), (first, second, x, r) => {
    const [a, b] = [edgeBetween([-10, 0], [0, 0], first), edgeBetween([0, 0], [x, 8], second)];
    const corner = cs.path(a, b);
    const { angle } = corner.corners()[0];
    fc.pre(angle > 5 && angle < 170 && corner.intersections().length === 0);
    const crossings = a.offset(r).intersections(b.offset(r));
    fc.pre(crossings.length > 0);
    const { center } = corner.fillet(r).members.find(({ radius }) => Math.abs(radius - r) < 1e-12);
    near(Math.min(...crossings.map(({ point }) => dist(point, center))), 0, 1e-5);
    if (crossings.length === 1) return;
    const { t, u } = crossings.find(({ point }) => dist(point, center) < 1e-5);
    expect(crossings.filter((other) => other.t > t && other.u < u)).toEqual([]);
  });
});

test("the slightest kink between curves is rounded where it is, if it is named", () => {
  holds(edge, edge, number(-6, -1), fc.boolean(), (first, second, exponent, isLeft) => {
    const [a, b] = [edgeBetween([-10, 0], [0, 0], first), edgeBetween([0, 0], [10, 0], second)];
    const heading = ([x, y]) => Math.atan2(y, x);
    const kink = (isLeft ? 1 : -1) * 10 ** exponent;
    const turn = heading(a.tangent({ fraction: 1 })) - heading(b.tangent({ fraction: 0 })) + kink;
    const rounded = cs.path(a, b.rotate((turn * 180) / Math.PI)).fillet(0.5, { at: [0] });
    expect(rounded.corners()).toEqual([]);
    near(rounded.members[1].length() / (0.5 * Math.abs(kink)), 1, 0.5);
  });
});

test("spirals keep the curvature continuous", () => {
  const bent = outline.filter((loop) => loop.corners().every(({ angle }) => Math.abs(angle) > 25));
  holds(bent, number(0.05, 1), (loop, asked) => {
    const r = 0.8 * fitting((size) => loop.fillet(size), asked);
    for (const { gap, angle, curvatureJump } of loop.fillet(r, { spiral: 0.1 * r }).continuity())
      near([gap, angle, curvatureJump], [0, 0, 0], 1e-7);
  });
});
