import { expect, test } from "vitest";
import {
  bezier,
  circle,
  copious,
  ellipse,
  line,
  lineString,
  parametric,
  path,
  polyline,
  spiral,
} from "../../src/index.ts";
import { near, refuses } from "../support/near.ts";

const { PI, hypot } = Math;
const road = path([0, 0]).lineTo([100, 0]).arcTo([100, 100]).with({ startStation: 1000 });
const column = (curve, name) => curve.elements().map((row) => row[name]);
const pairs = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));

test("a station names a place wherever one is taken", () => {
  near(road.point({ station: 1040 }), [40, 0, 0]);
  near(line([0, 0], [9, 0]).point({ station: 4 }), [4, 0, 0]);
  near(road.length({ station: 1010 }, { station: 1150 }), 140);
  near(road.locate({ distance: 7 }).station, 1007);
  near(road.trim({ station: 1010 }, { station: 1150 }).point({ station: 1040 }), [40, 0, 0]);
  near([...road.points([1000, 1100], { by: "station" })], [0, 0, 0, 100, 0, 0]);
  near(road.sample(3, { by: "station" })[1].station, 1050 + 25 * PI);
  for (const form of [1, 11]) {
    const data = copious(form, pairs(0, 0, 3, 0, 3, 4)).with({ startStation: 50 });
    expect(data.nearestVertex({ station: 54 })).toEqual({ index: 1, distance: 1 });
  }
  refuses(() => road.point({ station: 40 }), /station = 40 is outside the curve; give a station from 1000 to 1257/);
  refuses(() => road.point({ chainage: 40 }), /\{ station \}/);
  const svg = road
    .plot({ ticks: "station", frames: { station: 1200 }, notes: [{ at: { station: 1040 }, text: "culvert" }] })
    .svg();
  expect(svg).toMatch(/culvert/);
  expect(svg).toMatch(/>1,?240</);
});

test.each([0, -153.1, 123456.789, 9.87654321e8])("from station %d, joints and ends are hit exactly", (startStation) => {
  const bends = path([0, 0]).lineTo([0.1, 0]).arcTo([0.7, 0.3]).lineTo([0.3, 1.1]).arcTo([0, 1]).with({ startStation });
  const rows = bends.elements();
  const end = { station: startStation + bends.length() };
  expect(bends.point(end)).toEqual(bends.end);
  rows.forEach((row, i) => {
    expect(bends.trim(row, rows[i + 1] ?? end).members).toEqual([bends.members[i]]);
  });
});

test("elements have signed radii however the path is turned", () => {
  expect(road.elements()[0]).toEqual({
    kind: "line",
    station: 1000,
    length: 100,
    startRadius: Infinity,
    endRadius: Infinity,
    start: [0, 0, 0],
    heading: 0,
  });
  near(column(road, "endRadius")[1], 50);
  near(column(road.reverse(), "startRadius")[0], -50);
  near(column(road.mirror({ normal: [0, 1] }), "startRadius")[1], -50);
  near(column(road.rotate(180, { axis: [1, 0, 0] }), "startRadius")[1], -50);
  near(column(road.rotate(60, { axis: [1, 0, 0] }), "startRadius")[1], 50);
  near(column(road.close(), "heading"), [0, 0, -135]);
  near(column(road.close().rotate(90, { axis: [1, 0, 0] }), "heading"), [0, 0, -135]);
  near(column(road.trim({ station: 1100 + 25 * PI }, { fraction: 1 }), "heading")[0], 90);
  expect(column(circle([0, 0], 3).reverse(), "endRadius")).toEqual([-3]);
});

test("polylines give their segments, and other members their own kind", () => {
  const mixed = path(lineString(pairs(0, 0, 3, 0, 3, 0, 3, 4)), bezier(pairs(3, 4, 3, 5, 2, 5)), line([2, 5], [0, 5]));
  expect(column(mixed, "kind")).toEqual(["line", "line", "bspline", "line"]);
  near(column(mixed, "station").slice(1), [3, 7, mixed.length() - 2]);
  expect(column(mixed, "heading")).toEqual([0, 90, 90, 180]);
  expect(ellipse([0, 0], 2, 1).elements()).toMatchObject([{ kind: "ellipse", startRadius: 0.5 }]);
  expect(path([1, 2]).elements()).toEqual([]);
});

test.each(["clothoid", "bloss", "biquadratic", "cosine", "sine"])("a %s knows its radii", (type) => {
  const entry = spiral({ start: [0, 0], length: 80, endRadius: 49, type });
  const radii = ({ startRadius, endRadius }) => [startRadius, endRadius];
  expect(radii(entry)).toEqual([Infinity, 49]);
  expect(radii(entry.reverse())).toEqual([-49, Infinity]);
  expect(radii(entry.mirror({ normal: [1, 1] }))).toEqual([Infinity, -49]);
  near(radii(entry.trim(40, 80).scale(2).reverse()), [-98, -196]);
  expect(radii(entry.elements()[0])).toEqual([Infinity, 49]);
  expect(spiral({ start: [0, 0], length: 8, startRadius: -7, endRadius: 7, type }).trim(0, 4).endRadius).toBe(Infinity);
});

test("offsets are positive to the left, in any place and at any height", () => {
  const read = (curve, p) => [curve.stationOffset(p).station, curve.stationOffset(p).offset];
  near(read(road, [140, 50]), [1100 + 25 * PI, 10]);
  near(read(road, [40, -3, 1e6]), [1040, -3]);
  near(read(road.translate([5e6, 4e6, 300]), [5e6 + 140, 4e6 + 50]), [1100 + 25 * PI, 10], 1e-8);
  near(read(road, [-4, -3]), [1000, -5]);
  near(read(road.rotate(90, { axis: [1, 0, 0] }), [40, 9, 3]), [1040, 3]);
  // Outside a sharp corner, each tangent alone has one of these points on its left.
  for (const sharp of [polyline, lineString].map((make) => make(pairs(0, 0, 10, 0, 10, 0, 0, 1)))) {
    for (const y of [2, -2]) near(read(sharp, [11, y]), [10, -hypot(1, 2)]);
  }
  const seamed = polyline(pairs(10, 0, 0, 1, 0, 0)).close();
  for (const y of [2, -2]) near(read(seamed, [11, y]), [0, -hypot(1, 2)]);
  const ramp = parametric((t) => [30 * Math.cos(t), 30 * Math.sin(t), t], [0, 12]);
  near(read(ramp, [-32, 0, 3 * PI]), [3 * PI * hypot(30, 1), -2], 1e-9);
  refuses(() => road.stationOffset([1]), /stationOffset: the point/);
});
