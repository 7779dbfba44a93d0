import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Hyperbola } from "../../src/curves/kinds/conic/hyperbola.ts";
import { Shape } from "../../src/curves/shape.ts";
import * as cs from "../../src/index.ts";
import { FLAT_CURVES } from "../support/files.ts";
import { near, range, refuses } from "../support/near.ts";

const SHARED = { layer: "Cut", color: "tomato", hidden: true, units: "inch" };
const ALL = { ...SHARED, label: "Rim", startStation: 1000 };
const NOTHING = { layer: undefined, color: undefined, hidden: false, units: undefined };

const sharedOf = ({ layer, color, hidden, units }) => ({ layer, color, hidden, units });
const allOf = (shape) => ({ ...sharedOf(shape), label: shape.label, startStation: shape.startStation });
const within = (shape) => (shape.members ?? []).flatMap((member) => [member, ...within(member)]);

const wave = range(12, (i) => [i, Math.sin(i / 3)]);
const square = (side) => cs.path([0, 0]).lineTo([side, 0]).lineTo([side, side]).lineTo([0, side]).close();
const bar = cs.line([0, 0], [10, 0]);

const SHAPES = {
  ...FLAT_CURVES,
  path: cs.path([0, 0]).lineTo([4, 0]).arcTo([4, 4]),
  view: FLAT_CURVES.wave.reverse(),
  byDistance: FLAT_CURVES.spline.byDistance(),
  hyperbola: new Hyperbola([0, 0, 0], [1, 0, 0], [0, 1, 0], -1, 1),
  fit: cs.interp(wave).fit(0.01),
  smoothFit: cs.interp(wave).smooth({ noise: 0.01 }),
  curveFit: cs.interp(FLAT_CURVES.circle).fit(0.01),
  fittedLine: cs.fitLine(wave),
  fittedArc: cs.fitCircle(wave),
  points: cs.copious(2, wave),
  annotation: cs.copious(20, wave),
  parityRegion: cs.parityRegion(square(9), cs.circle([4, 4], 1)),
  windingRegion: cs.windingRegion(square(9), cs.circle([9, 4], 1)),
  unionRegion: cs.unionRegion(square(9), cs.parityRegion(cs.circle([9, 4], 1))),
  bag: cs.bag(bar, cs.bag(square(2), cs.copious(1, wave))),
  loaded: cs.parse('<svg><rect width="4" height="3"/><text/></svg>', "svg"),
};

const cutter = cs.loop(cs.circle([1, 1], 2.5)).with({ label: "Tool", layer: "Tools", color: "blue", units: "mm" });
const KEPT = () => [1000];
const DROPPED = () => [undefined];
const third = { fraction: 1 / 3 };
const ifAsLong = (shape, made) => [Math.abs(made[0].length() / shape.length() - 1) <= 1e-7 ? 1000 : undefined];

/** Every public method that returns shapes: its arguments, and the stations of the results. */
const CALLS = {
  with: [[{}], KEPT],
  translate: [[[1, 2]], KEPT],
  rotate: [[30, { axis: [1, 2, 3] }], KEPT],
  mirror: [[{ normal: [1, 2] }], KEPT],
  scale: [[[2, 1]], DROPPED],
  transform: [
    [
      [
        [1, 0.5, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
      ],
    ],
    DROPPED,
  ],
  inUnits: [["inch"], KEPT],
  reverse: [[], DROPPED],
  trim: [[third, { fraction: 0.9 }], (shape) => [1000 + shape.locate(third).distance]],
  split: [[third], (shape) => [1000, 1000 + shape.locate(third).distance]],
  toBeziers: [[], (shape, made) => made.map(({ domain }) => 1000 + shape.locate(domain[0]).distance)],
  byDistance: [[], KEPT],
  close: [[], KEPT],
  lineTo: [[[20, 21]], KEPT],
  arcTo: [[[20, 21]], KEPT],
  curveTo: [
    [
      [20, 21],
      [22, 21],
      [23, 25],
    ],
    KEPT,
  ],
  insertKnot: [[{ fraction: 0.31 }], KEPT],
  elevate: [[], KEPT],
  toBSpline: [[], ifAsLong],
  toArcs: [[0.1], ifAsLong],
  exact: [[], ifAsLong],
  offset: [[0.1, { tol: 0.01 }], DROPPED],
  inflate: [[0.1, { tol: 0.01 }], DROPPED],
  outline: [[0.1, { tol: 0.01 }], DROPPED],
  trimmedOffset: [[0.1, { tol: 0.01 }], DROPPED],
  fillet: [[0.01], DROPPED],
  chamfer: [[0.01], DROPPED],
  join: [[], DROPPED],
  fill: [[], DROPPED],
  faces: [[], DROPPED],
  parts: [[], DROPPED],
  unite: [[cutter], DROPPED],
  intersect: [[cutter], DROPPED],
  subtract: [[cutter], DROPPED],
  filter: [[(_, i) => i === 0], KEPT],
};

/** `curves` hands out the members themselves. */
const NOT_MADE = ["curves"];

/** The public methods whose results are no shapes. */
const NO_SHAPES = `bounds length toString plot point points tangent derivatives curvature signedCurvature torsion frame
  locate corners stationOffset elements closest sample stroke intersections inflections curvatureExtrema continuity nearestVertex errors
  curvatureBand classify contains area centroid moments layers`.split(/\s+/);

/** The methods of a shape, inherited and attached ones too, that are not marked as internal. */
function publicMethods(shape) {
  const names = new Set();
  for (let owner = shape; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value === "function" && name !== "constructor" && !INTERNAL.has(name)) names.add(name);
    }
  }
  return [...names];
}

const src = new URL("../../src/", import.meta.url);
const INTERNAL = new Set(
  readdirSync(src, { recursive: true, encoding: "utf8" })
    .filter((name) => /^(curves|planar|fit|shaping|io).*\.ts$/.test(name))
    .map((name) => readFileSync(new URL(name, src), "utf8"))
    .flatMap((text) => [...text.matchAll(/@internal[^/]*?\*\/\s+(?:(?:protected|abstract|override) )*(\w+)[(<]/g)])
    .map(([, name]) => name),
);

describe.each(Object.entries(SHAPES))("a %s", (name, plain) => {
  const shape = plain.with(ALL);

  test("is copied as it is, and the original stays plain", () => {
    expect(shape.constructor).toBe(plain.constructor);
    expect(allOf(shape)).toEqual(ALL);
    expect(String(shape.with({ label: undefined, units: undefined }))).toBe(String(plain));
    expect([shape.bounds(), shape.domain, shape.warnings]).toEqual([plain.bounds(), plain.domain, plain.warnings]);
    expect([shape.errors?.(), shape.sample?.(5)]).toEqual([plain.errors?.(), plain.sample?.(5)]);
    for (const each of [plain, ...within(plain)]) expect(sharedOf(each)).toEqual(NOTHING);
    for (const member of within(shape)) expect(allOf(member)).toEqual(SHARED);
  });

  test("has no public method that this test does not know", () => {
    const known = [...Object.keys(CALLS), ...NOT_MADE, ...NO_SHAPES];
    const unknown = publicMethods(shape).filter((method) => !known.includes(method));
    expect(unknown, "add each to CALLS if it returns shapes, or else to NO_SHAPES").toEqual([]);
  });

  const methods = publicMethods(shape).filter(
    (method) => Object.hasOwn(CALLS, method) && (method !== "exact" || name === "curveFit"),
  );
  test("keeps its attributes through every method", () => {
    for (const method of methods) {
      const [args, stationsOf] = CALLS[method];
      const made = [shape[method](...args)].flat();
      const stations = stationsOf(shape, made);
      made.forEach((each, i) => {
        expect(each).toBeInstanceOf(Shape);
        const startStation = stations[i] && expect.closeTo(stations[i], 6);
        expect(allOf(each), method).toEqual({ ...ALL, startStation });
        for (const member of within(each)) expect(sharedOf(member), `a member after ${method}`).toEqual(SHARED);
      });
    }
    expect(allOf(shape)).toEqual(ALL);
  });
});

describe("what is made from several", () => {
  const [a, b] = square(4).members.map((edge, i) => edge.with({ ...SHARED, label: `${i}`, color: ["red", "blue"][i] }));
  const agreed = { ...SHARED, color: undefined };

  test("keeps what they agree on, and the members keep their own", () => {
    const [big, small] = [square(9).with(ALL), cs.circle([4, 4], 1).with({ ...SHARED, color: "blue" })];
    const wholes = [
      cs.path(a, b),
      cs.composite(a, b),
      cs.bag(a, b),
      cs.parityRegion(big, small),
      cs.unionRegion(big, small),
    ];
    for (const made of [...wholes, cs.path(a, b).close(), cs.loop(a, b, cs.line(b.end, a.start).with(SHARED))]) {
      expect(allOf(made)).toEqual(agreed);
      expect(new Set(made.members.map(({ color }) => color)).size).toBeGreaterThan(1);
    }
    expect(allOf(cs.bag(a, bar))).toEqual(NOTHING);
    expect(cs.path(cs.path(a).with({ label: "x" }), cs.path(b).with({ label: "x" })).label).toBe("x");
  });

  test("members keep their own through whatever keeps them as members", () => {
    const mixed = cs.path(a, b);
    const colors = (path) => path.members.map(({ color, label }) => `${label} ${color}`).sort();
    for (const made of [
      mixed.reverse(),
      mixed.rotate(9),
      mixed.trim(0.5, 1.5),
      mixed.byDistance(),
      mixed.inUnits("mm"),
    ])
      expect(colors(made)).toEqual(["0 red", "1 blue"]);
    expect(mixed.trim(0, 0.5).color).toBe("red");
  });

  test("holes keep their own layer through booleans, parts, fillets and inflation", () => {
    const plate = cs.parityRegion(
      square(9).with({ layer: "Cut" }),
      square(2).translate([3, 3]).with({ layer: "Holes" }),
    );
    const [part] = plate.subtract(cs.circle([20, 0], 1).with({ layer: "Tools" })).parts();
    for (const made of [part, part.fillet(0.5).inflate(0.1), part.inflate(-0.1, { join: "miter" })])
      expect(made.members.map(({ layer }) => layer)).toEqual(["Cut", "Holes"]);
  });

  test("the edges of one loop keep their layers as it grows", () => {
    const edges = square(9).members.map((edge, i) => edge.with({ layer: `Side ${i}` }));
    const [grown] = cs.loop(edges).inflate(1, { join: "miter" }).members;
    expect(grown.members.map(({ layer }) => layer)).toEqual(["Side 0", "Side 1", "Side 2", "Side 3"]);
  });

  test("stations agree where each curve takes up from the last", () => {
    const [first, rest] = bar.with({ startStation: 50 }).split(0.3);
    expect(cs.path(first, rest).startStation).toBe(50);
    expect(cs.path(first, rest.with({ startStation: 54 })).startStation).toBeUndefined();
  });

  test("a boolean takes nothing from its second operand", () => {
    for (const made of [square(4).subtract(cutter), square(9).translate([-4, -4]).intersect(cutter)])
      for (const each of [made, ...within(made)]) expect(allOf(each)).toEqual(NOTHING);
  });

  test("a path that is extended leaves the one it came from alone", () => {
    const plain = cs.path([0, 0]).lineTo([1, 0]);
    const [named, other] = [plain.with({ label: "x" }).lineTo([2, 0]), plain.with({ layer: "A" }).lineTo([3, 0])];
    expect([named.label, other.layer, plain.lineTo([4, 0]).layer]).toEqual(["x", "A", undefined]);
    expect(cs.path([0, 0]).with({ layer: "A" }).lineTo([1, 0]).members[0].layer).toBe("A");
  });

  test("a whole has an attribute just when all its members have it, whatever is set on which", () => {
    const changes = fc.record(
      { layer: fc.constantFrom("A", "B", undefined), hidden: fc.boolean() },
      { requiredKeys: [] },
    );
    const property = fc.property(fc.array(changes, { minLength: 6, maxLength: 6 }), (list) => {
      const edges = square(4).members.map((edge, i) => edge.with(list[i]));
      const made = cs.bag(cs.parityRegion(cs.loop(edges).with(list[4])), cs.path(edges.slice(1))).with(list[5]);
      for (const whole of [made, ...within(made)].filter(({ members }) => members)) {
        const layers = new Set(whole.members.map(({ layer }) => layer));
        expect(whole.layer).toBe(layers.size === 1 ? [...layers][0] : undefined);
        expect(whole.hidden).toBe(whole.members.every(({ hidden }) => hidden));
        if ("layer" in list[5]) expect(whole.layer).toBe(list[5].layer);
      }
    });
    fc.assert(property);
  });
});

test("fits and airfoils have the attributes of what they were made from", () => {
  const [curve, points] = [FLAT_CURVES.circle.with(ALL), cs.copious(2, wave).with(ALL)];
  const half = (x) => 0.15 * Math.sqrt(x) * (1 - x);
  const outline = range(41, (i) => Math.cos((Math.PI * i) / 40) ** 2).map((x, i) => [x, i < 20 ? half(x) : -half(x)]);
  const wings = [cs.copious(2, outline), cs.interp(outline).fit(0)].map((each) => cs.airfoil(each.with(ALL)));
  const made = [
    ...[cs.interp(curve).fit(0.1), cs.interp(points).fit(0.1), cs.interp(points).fit({ controlPoints: 5 })],
    ...[cs.interp(points).smooth(), cs.fitLine(points), cs.fitCircle(points)],
    ...wings.flatMap(({ curve, upper, lower, camberLine }) => [curve, upper, lower, camberLine]),
  ];
  for (const each of made) expect(allOf(each)).toEqual({ ...ALL, startStation: undefined });
  const fits = cs.interp.together(cs.interp(points), cs.interp(wave)).fit(0.1);
  expect(fits.map(({ layer }) => layer)).toEqual(["Cut", undefined]);
  expect(cs.interp(bar.with(ALL)).fit(0.1).startStation).toBe(1000);
});

describe("bags", () => {
  const drawing = cs.bag(bar.with({ layer: "B" }), cs.bag(bar, bar.with({ layer: "A" })), bar.with({ layer: "B" }));

  test("list their layers at any depth, and filter their own members", () => {
    expect(drawing.layers()).toEqual(["B", "A"]);
    const kept = drawing.filter(({ layer }) => layer === "B");
    expect([kept.members.length, kept.layer]).toEqual([2, "B"]);
    const none = kept.with({ units: "mm" }).filter(() => false);
    expect([none.layers(), none.units]).toEqual([[], "mm"]);
    refuses(() => drawing.filter("B"), /give a function/);
  });
});

describe("units", () => {
  test("scale the geometry and its stations", () => {
    const made = cs
      .path(bar.with({ startStation: 2 }))
      .with({ units: "inch" })
      .inUnits("mm");
    expect([made.end, made.units, made.members[0].units]).toEqual([[254, 0, 0], "mm", "mm"]);
    expect([made.startStation, made.members[0].startStation]).toEqual([50.8, 50.8]);
    near(bar.with({ units: "US survey ft" }).inUnits("m").length(), 12000 / 3937);
  });

  test("are converted member by member in a bag, and in nothing else", () => {
    const mixed = cs.bag(bar.with({ units: "cm" }), cs.bag(bar.with({ units: "m" })));
    const made = mixed.inUnits("mm");
    expect([mixed.units, made.units, made.length()]).toEqual([undefined, "mm", 10100]);
    refuses(() => cs.bag(mixed, bar.with({ label: "x" })).inUnits("mm"), /units of the line "x" are not known.*with/);
    const [first, rest] = bar.split(0.5);
    refuses(() => cs.path(first.with({ units: "m" }), rest.with({ units: "mm" })).inUnits("mm"), /not all in one unit/);
  });
});

test.each([
  [{ units: "furlong" }, /units is "furlong"; give one of "mm", /],
  [{ units: "toString" }, /give one of/],
  [{ color: "reddish" }, /color is "reddish"; give a visible CSS colour/],
  [{ color: 'red" onload="x' }, /CSS colour/],
  [{ color: "transparent" }, /visible/],
  [{ color: "rgb(1 2)" }, /CSS colour/],
  [{ colour: "red" }, /no option "colour"; the options are label, layer, color/],
  [{ layer: 5 }, /give text/],
  [{ label: "" }, /give text/],
  [{ hidden: "yes" }, /true or false/],
  [{ startStation: Number.NaN }, /finite/],
  [undefined, /give attributes/],
  ["Cut", /give an object/],
])("with(%j) is refused", (given, message) => {
  refuses(() => bar.with(given), message);
});

test.each([
  "orange",
  "ORANGE",
  "#ffa500",
  "#FFA50080",
  "rgb(255, 165, 0)",
  "rgb(255 164.9 0 / 50%)",
  "hsl(38.8deg 100% 50%)",
])("%s is kept as given, and saved as its channels", (color) => {
  expect(bar.with({ color }).color).toBe(color);
  expect(cs.parse(cs.serialize(bar.with({ color }), "svg"), "svg").color).toBe("#ffa500");
});
