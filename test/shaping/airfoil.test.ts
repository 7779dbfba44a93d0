import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { scratchFolder } from "../support/files.ts";
import { dist, near, range, refuses } from "../support/near.ts";

const file = scratchFolder();

/** NACA 0012 about a mean line, from nose to tail. With a `last` of 0.1036 the tail is sharp. */
function sides(mean = (_: number) => 0, last = 0.1015, n = 60) {
  const half = (x) => 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - last * x ** 4);
  const xs = range(n + 1, (i) => (1 - Math.cos((Math.PI * i) / n)) / 2);
  return [1, -1].map((sign) => xs.map((x) => [x, mean(x) + sign * half(x)]));
}
const selig = ([upper, lower]) => [...upper.toReversed(), ...lower.slice(1)];

const ORDERS = {
  selig,
  lednicer: ([upper, lower]) => [...upper, ...lower],
  "lednicer with one nose": ([upper, lower]) => [...lower, ...upper.slice(1)],
  "closed by its base": (both) => [...selig(both), both[0].at(-1)],
  "closed at the middle of its base": (both) => [[1, 0], ...selig(both), [1, 0]],
  "from the nose": ([upper, lower]) => [...upper, ...lower.toReversed()],
  "from the nose, not closed": ([upper, lower]) => [...upper, ...lower.toReversed().slice(0, -1)],
  "from mid-chord": (both) => [...selig(both).slice(25), ...selig(both).slice(0, 26)],
};

test("NACA 0012 has its published measures", () => {
  const wing = cs.airfoil(selig(sides()));
  near(wing.chord, 1);
  near(wing.leadingEdge, [0, 0]);
  near(wing.thickness.value, 0.120035, 2e-6);
  near(wing.thickness.x, 0.2998, 2e-4);
  near(wing.noseRadius, 0.015867, 5e-4);
  expect(wing.camber).toEqual({ value: 0, x: 0 });
  near(wing.upper.end, [1, 0.00126]);
  near(wing.lower.start, [0, 0]);
});

test.each(Object.entries(ORDERS))("%s: direction, place, angle and size change nothing", (_, order) => {
  const holds = (camber, last, isReversed, angle, [scale, away]) => {
    const both = sides((x) => 4 * camber * x * (1 - x), last);
    const want = cs.airfoil(selig(both));
    const place = (shape) => shape.rotate(angle).scale(scale).translate([away, -away]);
    const points = place(cs.copious(2, order(both))).vertices;
    const got = cs.airfoil(isReversed ? points.toReversed() : points);
    near(got.chord / scale, want.chord, 1e-8);
    near(got.thickness.value, want.thickness.value, 1e-7);
    near(got.camber.value, want.camber.value, 1e-7);
    near(got.noseRadius / scale, want.noseRadius, 1e-5);
    near(got.curve.start, place(want.curve).start, 1e-7 * scale);
  };
  const sizes = fc.constantFrom([1, 0], [1e-9, 0], [1e9, 0], [30, 5e6]);
  const given = [number(-0.06, 0.06), fc.constantFrom(0.1015, 0.1036, 0.03), fc.boolean(), number(-180, 180), sizes];
  fc.assert(fc.property(...given, holds), { seed: 12, numRuns: 15 });
});

test("negative and reflexed camber", () => {
  const inverted = cs.airfoil(selig(sides((x) => -0.1 * x * x * (1 - x))));
  near(inverted.camber.value, -0.4 / 27, 1e-5);
  near(inverted.camber.x, 2 / 3, 1e-3);
  const mean = (x) => 0.5 * x * x * (1 - x) * (0.8 - x);
  const reflexed = cs.airfoil(selig(sides(mean)));
  near(reflexed.camber.value, Math.max(...range(1000, (i) => mean(i / 1000))), 1e-5);
  near(
    cs.deviation(
      reflexed.camberLine,
      cs.parametric((x) => [x, mean(x)], [0, 1]),
    ).max,
    0,
    1e-5,
  );
});

test("a Joukowski section and an ellipse, as curves", () => {
  const e = 0.1;
  const joukowski = cs.parametric(
    (t) => {
      const [x, y] = [(1 + e) * Math.cos(t) - e, (1 + e) * Math.sin(t)];
      return [x + x / (x * x + y * y), y - y / (x * x + y * y)];
    },
    [0, 2 * Math.PI],
  );
  const chord = 2 + (1 + 2 * e) + 1 / (1 + 2 * e);
  for (const curve of [joukowski, joukowski.reverse(), joukowski.rotate(90, { axis: [1, 0, 0] })]) {
    near(cs.airfoil(curve).chord, chord, 1e-9);
    near(cs.airfoil(curve).noseRadius / chord, (2 * e * e) / (1 + 2 * e + 4 * e * e), 1e-7);
  }
  const { thickness, noseRadius } = cs.airfoil(cs.ellipse([0, 0], 2, 0.3));
  near([thickness.value, noseRadius], [0.15, 0.045], 1e-9);
  near(thickness.x, 0.5, 1e-4);
});

test("a loop loses its base, and a sharp nose has no radius", () => {
  const wing = cs.airfoil(selig(sides()));
  near(cs.airfoil(wing.curve.close()).curve.length(), wing.curve.length());
  const diamond = cs.airfoil(
    cs.polyline([
      [1, 0],
      [0.4, 0.05],
      [0, 0],
      [0.4, -0.05],
      [1, 0],
    ]),
  );
  near([diamond.thickness.value, diamond.thickness.x, diamond.noseRadius], [0.1, 0.4, 0], 1e-9);
});

test("new panels are crowded at both edges, and a .dat file gives them back exactly", () => {
  const wing = cs.airfoil(selig(sides()).toReversed());
  const points = wing.repanel(41);
  near(points[0], [1, 0.00126]);
  near(points[20], [0, 0]);
  for (const i of [0, 19, 20, 39])
    expect(dist(points[i], points[i + 1])).toBeLessThan(dist(points[9], points[10]) / 10);
  expect(wing.repanel(160)).toHaveLength(160);
  cs.save(file("wing.dat"), points);
  expect(readFileSync(file("wing.dat"), "utf8")).toMatch(/^Airfoil\n 1 +0\.00125/);
  expect(cs.loadPoints(file("wing.dat"))).toEqual(points);
  refuses(() => cs.save(file("two.dat"), [wing.upper, wing.lower]), /one outline, not 2/);
  refuses(
    () =>
      cs.save(file("tilted.dat"), [
        [0, 0, 0],
        [1, 0, 1],
      ]),
    /only x and y/,
  );
  refuses(() => wing.repanel(2), /count is 2/);
});

test.each([
  ["one side", sides()[0], /ends are .* apart/],
  ["a circle", cs.circle([0, 0], 1), /thickness is 100%/],
  ["a line there and back", range(21, (i) => [Math.abs(i - 10), 0]), /no thickness/],
  [
    "a figure of eight",
    range(41, (i) => [Math.cos((i * Math.PI) / 20), 0.1 * Math.sin((i * Math.PI) / 10)]),
    /crossed/,
  ],
  [
    "a peanut",
    range(41, (i) => [
      Math.cos((i * Math.PI) / 20),
      0.2 * Math.sin((i * Math.PI) / 20) + 0.15 * Math.sin((3 * i * Math.PI) / 20),
    ]),
    /waist/,
  ],
  [
    "a step",
    cs.polyline([
      [1, 0],
      [0.6, 0.1],
      [0.6, 0.2],
      [0.2, 0.2],
      [0, 0],
      [0.2, -0.1],
      [1, 0],
    ]),
    /notch/,
  ],
  ["shuffled points", range(121, (i) => selig(sides())[(i * 120 * 8) % 121]), /no airfoil/],
  ["a twisted outline", selig(sides()).map(([x, y]) => [x, y, x * x]), /leaves its plane/],
  [
    "three points",
    [
      [1, 0],
      [0, 0],
      [1, 1],
    ],
    /at least 7/,
  ],
])("%s is refused", (_, outline, cause) => {
  refuses(() => cs.airfoil(outline), cause);
});
