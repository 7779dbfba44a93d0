import { writeFileSync } from "node:fs";
import fc from "fast-check";
import geodesy from "geographiclib-geodesic";
import { afterAll, describe, expect, test } from "vitest";
import { listeners } from "../../src/base/listeners.ts";
import { CurveError, loadPoints, loadTable } from "../../src/index.ts";
import { projected } from "../../src/io/points/tracks/projection.ts";
import { scratchFolder } from "../support/files.ts";

const folder = scratchFolder();
let warnings = [];
listeners.warnings = (_, list) => warnings.push(...list);
afterAll(() => {
  listeners.warnings = undefined;
});
function read(content, options?, name = "t.geojson", load?) {
  warnings = [];
  writeFileSync(folder(name), content.type ? JSON.stringify(content) : content);
  return (load ?? loadPoints)(folder(name), options);
}
const rows = (content, options?, name?) => read(content, options, name, loadTable);
const close = (points) => points.map((p) => p.map((value) => expect.closeTo(value, 4)));

// A thousandth of a degree at the equator, from the ellipsoid's two radii of curvature there.
const [A, F] = [6378137, 1 / 298.257223563];
const [EAST, NORTH] = [A, A * (1 - F) ** 2].map((radius) => (radius * Math.PI) / 180e3);
// biome-ignore format: one point a line would hide the shape
const [ELL, METRES] = [[[0, 0], [0.001, 0], [0.001, 0.001]], close([[0, 0, 0], [EAST, 0, 0], [EAST, NORTH, 0]])];
const AWAY = ELL.map(([lon, lat]) => [lon + 1, lat]);

/** The chord between two places, through the earth: within a kilometre, their distance to 1e-9. */
function chord(p, q) {
  const [a, b] = [p, q].map((place) => {
    const [lon, lat] = place.map((degrees) => (degrees * Math.PI) / 180);
    const n = A / Math.sqrt(1 - F * (2 - F) * Math.sin(lat) ** 2);
    return [n * Math.cos(lat) * Math.cos(lon), n * Math.cos(lat) * Math.sin(lon), n * (1 - F) ** 2 * Math.sin(lat)];
  });
  return Math.hypot(...a.map((value, c) => value - b[c]));
}

describe("the projection", () => {
  const go = ([lon, lat], azimuth, metres) => {
    const { lon2, lat2, azi2 } = geodesy.Geodesic.WGS84.Direct(lat, lon, azimuth, metres);
    return [lon2, lat2, azi2];
  };
  /** Round an ellipse, with a step north and a step east at each place. */
  const tour = (centre, azimuth, long, wide) =>
    Array.from({ length: 40 }, (_, i) => {
      const middle = go(centre, azimuth, (long / 2) * Math.cos(i * 0.157));
      const [lon, lat] = go([middle[0], middle[1]], middle[2] + 90, (wide / 2) * Math.sin(i * 0.157));
      return [[lon, lat], ...[0, 90].map((to) => go([lon, lat], to, 1).slice(0, 2))];
    }).flat();
  const scales = (places, points) =>
    places.flatMap((place, i) => {
      const from = i - (i % 3);
      const length = Math.hypot(points[i][0] - points[from][0], points[i][1] - points[from][1]);
      return i % 3 ? [length / chord(place, places[from]) - 1] : [];
    });

  test("keeps lengths to 1e-5 and angles, with north up at the start, anywhere on the earth", () => {
    const longitude = fc.oneof(fc.constant(180), fc.integer({ min: -180, max: 180 }));
    const latitude = fc.oneof(fc.constantFrom(90, -89.9), fc.integer({ min: -90, max: 90 }));
    const size = fc.constantFrom([5e3, 2e3], [110e3, 110e3], [300e3, 60e3], [1e6, 70e3]);
    const property = fc.property(longitude, latitude, fc.nat(359), size, (lon, lat, azimuth, [long, wide]) => {
      const places = tour([lon, lat], azimuth, long, wide);
      const { points, scaleError } = projected(places.map(([lon, lat]) => [lon, lat]));
      const errors = scales(places, points);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(Math.min(1e-5, scaleError + 2e-8));
      expect(scaleError).toBeLessThan(1e-5);
      const skew = errors.map((error, i) => (i % 2 ? Math.abs(error - errors[i - 1]) : 0));
      expect(Math.max(...skew)).toBeLessThan(2e-8 + (long / 2 / A) ** 3 / 500);
      expect(points.slice(0, 3)).toEqual(
        close([
          [0, 0],
          [0, 1],
          [1, 0],
        ]),
      );
    });
    fc.assert(property, { numRuns: 150, seed: 1 });
  });

  test("says how far off a very large track is, and refuses one round the earth", () => {
    const places = tour([10, 50], 0, 600e3, 600e3);
    const worst = Math.max(...scales(places, read({ type: "LineString", coordinates: places })).map(Math.abs));
    expect(Number(/off by up to ([\d.]+) m in a km/.exec(warnings[0])[1]) / 1000 / worst).toBeCloseTo(1, 1);
    const coordinates = [0, 90, 180, -90].map((lon) => [lon, 0]);
    expect(() => read({ type: "LineString", coordinates })).toThrow(/all round the earth/);
  });
});

describe("GPX", () => {
  const pts = (tag, places) =>
    places.map(([lon, lat, inside = ""]) => `<${tag} lat="${lat}" lon="${lon}">${inside}</${tag}>`).join("\n");
  const seg = (places) => `<trkseg>${pts("trkpt", places)}</trkseg>`;
  const gpx = (body) => `<?xml version="1.0"?>\n<gpx xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;
  const TRACK = gpx(`<trk><name>Lap</name>${seg(ELL)}</trk>`);

  test.each([
    TRACK,
    TRACK.replace("GPX/1/1", "GPX/1/0").replace("\n", "<!-- <svg> -->"),
    TRACK.replace(/<(\/?)(?=\w)/g, "<$1g:").replace("xmlns", "xmlns:g"),
    TRACK.replace("<trkseg>", "<trkseg/><trkseg>"),
    Buffer.from(`\ufeff${TRACK}`, "utf16le"),
    gpx(`<rte>${pts("rtept", ELL)}</rte>`),
    gpx(pts("wpt", ELL)),
  ])("form %# gives metres, without a warning", (text) => {
    expect([read(text, {}, "t.gpx"), warnings]).toEqual([METRES, []]);
  });

  test("separate lines are listed, and a route that repeats a track is not one of them", () => {
    const routes = [[ELL[0], ELL[2]], ELL.map(([x, y]) => [x, y + 1])].map(
      (each) => `<rte>${pts("rtept", each)}</rte>`,
    );
    const text = gpx(`${pts("wpt", ELL)}${routes.join("")}<trk><name>Lap</name>${seg(ELL.slice(1))}${seg(ELL)}</trk>`);
    expect(() => read(text)).toThrow(/3 separate lines \(0: segment 1 of track "Lap", 2 points; .*2: route, 3 points/);
    expect(read(text, { line: 1 })).toEqual(METRES);
    expect(warnings).toEqual(["skipped 1 × route that repeats a track", "skipped 3 × waypoint"]);
    expect(() => read(text, { line: 3 })).toThrow(/there is no line 3/);
  });

  test("missing elevations are interpolated by distance, and a point's texts are columns", () => {
    const inside = ["", "<ele>10</ele><time>T</time>", "<extensions><x:hr>140</x:hr></extensions>", "<ele>40</ele>"];
    const text = gpx(`<trk>${seg([0, 1, 2, 4].map((k, i) => [k / 1000, 0, inside[i]]))}</trk>`);
    expect([read(text).map((p) => p[2])]).toEqual(close([[10, 10, 20, 40]]));
    expect(warnings[0]).toMatch(/no elevation at 2 of 4 points/);
    expect(read(text, { columns: ["x", "y"] }).map((p) => p[2])).toEqual([0, 0, 0, 0]);
    expect(rows(text, { columns: ["longitude", "time", "hr"] }).slice(1, 3)).toEqual([
      { longitude: 0.001, time: "T", hr: null },
      { longitude: 0.002, time: null, hr: 140 },
    ]);
  });

  test.each([
    [TRACK.replace('lat="0.001"', 'lat=""'), /line 4, <trkpt>: its lat is "", not a number/],
    [TRACK.replace('lat="0.001"', 'lat="91"'), /line 4, <trkpt>: lat 91/],
    [TRACK.replace(' lon="0"', ""), /line 2, <trkpt>: it has no lon/],
    [TRACK.slice(0, -12), /cut short/],
    [gpx("<trk/>"), /holds no points/],
  ])("fault %# is named with its place", (text, message) => expect(() => read(text)).toThrow(message));

  test("mutated files give finite points or a CurveError that names the file", () => {
    const json = { type: "Feature", geometry: { type: "MultiPolygon", coordinates: [[ELL]] }, crs: null };
    const seeds = [
      gpx(`<rte>${pts("rtept", ELL)}</rte><trk>${seg([[0, 0, "<ele>1</ele>"], ...ELL])}</trk>`),
      JSON.stringify(json),
    ];
    const piece = fc.constantFrom(...'<>/"[]{},:-e.019 ', "", "null", "1e999", "[]");
    const edits = fc.array(fc.tuple(fc.nat(500), fc.nat(3), piece), { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
      const letters = [...seed];
      for (const [at, count, added] of changes) letters.splice(at % letters.length, count, added);
      try {
        const points = read(letters.join(""));
        return points.length > 0 && points.flat().every(Number.isFinite);
      } catch (error) {
        if (error instanceof CurveError) return error.message.includes("t.geojson");
        throw error;
      }
    });
    fc.assert(property, { numRuns: 1500, seed: 1 });
  });
});

describe("GeoJSON", () => {
  const LINE = { type: "LineString", coordinates: ELL };
  const feature = (geometry, properties = null) => ({ type: "Feature", geometry, properties });
  const all = (...features) => ({ type: "FeatureCollection", features });
  const crs = (name) => ({ type: "name", properties: { name } });
  const POINTS = all(...ELL.map((coordinates, i) => feature({ type: "Point", coordinates }, { id: i, x: "own" })));

  test.each([
    LINE,
    { type: "MultiPoint", coordinates: ELL },
    { type: "MultiLineString", coordinates: [ELL, []] },
    { type: "Polygon", coordinates: [ELL] },
    { type: "MultiPolygon", coordinates: [[ELL]] },
    { type: "GeometryCollection", geometries: [{ type: "GeometryCollection", geometries: [LINE] }] },
    { ...all(feature(null), feature(LINE), POINTS.features[0]), crs: crs("urn:ogc:def:crs:OGC:1.3:CRS84") },
    { ...feature(LINE), crs: crs("EPSG:4326"), bbox: [0, 0, 1, 1] },
    { ...LINE, coordinates: ELL.map((p) => p.map((value) => value * 1000 * EAST)), crs: crs("EPSG:3857") },
    {
      type: "MultiLineString",
      coordinates: [
        [
          [179.999, 0],
          [180, 0],
        ],
        [
          [-180, 0],
          [-180, 0.001],
        ],
      ],
    },
    POINTS,
  ])("form %# gives metres", (json) => expect(read(json)).toEqual(METRES));

  test("parts, rings and features are separate lines", () => {
    const json = all(feature({ type: "Polygon", coordinates: [AWAY, ELL] }, { name: "Pit" }), feature(LINE));
    expect(() => read(json, {}, "t.json")).toThrow(/0: ring 1 of Polygon "Pit", 3 points; .*2: LineString, 3 points/);
    expect(read(json, { line: 2 }, "t.json")).toEqual(METRES);
  });

  test("a bare list that is not named .geojson is still a table", () => {
    expect(read(LINE, undefined, "t.json")).toEqual(ELL.map((p) => [...p, 0]));
    expect(warnings[0]).toMatch(/geographic: true/);
    expect(read({ ...LINE, type: "Polygon" })).toEqual(ELL.map((p) => [...p, 0]));
    expect(read(LINE, { geographic: true }, "t.json")).toEqual(METRES);
  });

  test("coordinates on a map are kept, and never taken for degrees", () => {
    const grid = feature({ ...LINE, coordinates: ELL.map(([x, y]) => [452e3 + x, 5411e3 + y]) });
    expect(read({ ...grid, crs: crs("EPSG:25832") })[0]).toEqual([452e3, 5411e3, 0]);
    expect(warnings[0]).toMatch(/"EPSG:25832".*kept/);
    expect(() => read(grid)).toThrow(/not degrees.*geographic: false/);
    expect(read(grid, { geographic: false })[0]).toEqual([452e3, 5411e3, 0]);
    expect(() => read({ ...feature(LINE), crs: crs("EPSG:4277") })).toThrow(/may be degrees or lengths/);
  });

  test("a fault has its path, and points have their properties", () => {
    const json = all(feature({ ...LINE, coordinates: [[0, 0], [1]] }));
    expect(() => read(json)).toThrow("features[0].geometry.coordinates[1]: [1] is not a position");
    expect(() => read(all(feature({ type: "Curve" })))).toThrow(/its type is "Curve"/);
    expect(rows(POINTS)[0]).toEqual({ x: 0, y: 0, z: 0, longitude: 0, latitude: 0, id: 0, "x 2": "own" });
  });
});

describe("tables", () => {
  const table = (header, row) => [header, ...ELL.map(row)].join("\n");
  const geographic = { geographic: true };

  test.each([
    table("Latitude (deg),Longitude (deg)", ([lon, lat]) => `${lat},${lon}`),
    table("x,y,gps_lat,gps_lon", ([lon, lat]) => `5,6,${lat},${lon}`),
    table("lon,lat,ele", (place) => `${place},`),
    JSON.stringify(ELL.map(([lng, lat]) => ({ lat, lng }))),
  ])("degrees are found by their headings in %j", (text) => {
    expect([read(text, geographic), warnings]).toEqual([METRES, []]);
    expect(rows(text, geographic).map(({ x, y }) => [x, y, 0])).toEqual(METRES);
  });

  test("doubt about the order is told", () => {
    expect(read(table("", String), geographic)).toEqual(METRES);
    expect(warnings[0]).toMatch(/taken as the longitude/);
    expect(() => read(table("lon,lat", String), { ...geographic, columns: ["lat", "lon"] })).toThrow(/latitude first/);
    expect(() => read("x,y\n500,200\n510,200", geographic)).toThrow(/point 0 .* not a longitude and a latitude/);
    expect(() => read("1,2\n3,4", { line: 1 })).toThrow(/a table is one line/);
  });

  test.each(["x,y\n-,-\n1,2\n3,4", "x y\n– –\n1 2\n3 4", "x;y;z\n-;-;mm\n1;2;0\n3;4;0"])(
    "a units row of dashes is passed over in %j",
    (text) => {
      expect(read(text).flat()).toEqual([1, 2, 0, 3, 4, 0]);
      expect(rows(text).map(({ x }) => x)).toEqual([1, 3]);
    },
  );

  test("dashes among the points are still a fault", () => {
    expect(() => read("x,y\n1,2\n-,-\n3,4")).toThrow(/line 3/);
  });
});
