import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { load, path } from "../../../src/index.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";

const PLAN = path([0, 0]).lineTo([100, 0]).arcTo([150, 50]).sample(60, { by: "distance" });
const track = (lat) =>
  JSON.stringify({ type: "MultiLineString", coordinates: [lat, 5].map((y) => [0, 0.001, 0.002].map((x) => [x, y])) });
const FILES = {
  "road.csv": ["x,y,z", ...PLAN.map(({ x, y }, i) => [x, y, 300 + Math.sin(i / 9)])].join("\n"),
  "section.csv": ["x,y,z", ...PLAN.map(({ x, y }) => [x, 7, y])].join("\n"),
  "a.geojson": track(0),
  "b.json": track(0.0001),
};
const run = (command: string, cwd = scratch(FILES)) => runFile(MAIN, command.split(" "), { cwd });

test("fit --elements prints the table of a road's plan, and writes its figure and its LandXML", async () => {
  const cwd = scratch(FILES);
  const { stdout, stderr } = await run(
    "fit road.csv --elements -t 0.01 --start-station 1+200 --units ft -o a.svg -o a.xml",
    cwd,
  );
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^arc +1300\.000 +78\.540 +50\.000 +50\.000 +100\.000 +0\.000 +0\.0000\nend +1378\.540/m);
  expect(stdout).toMatch(/plane +the plan; elevations are left out\nelements +2\n/);
  expect(readFileSync(join(cwd, "a.svg"), "utf8")).toContain(">R 50<");
  const saved = load(join(cwd, "a.xml"));
  expect([saved.units, saved.curves()[0].label, saved.curves()[0].startStation]).toEqual(["ft", "road", 1200]);
});

test("a section keeps its own plane, and JSON has the rows", async () => {
  const { stdout } = await run("fit section.csv --elements -t 0.01 --kinds line,arc --json");
  const elements = [
    { kind: "line", endRadius: null },
    { kind: "arc", endRadius: expect.closeTo(50, 3) },
  ];
  expect(JSON.parse(stdout)).toMatchObject({ points: 60, plane: "own", elements });
});

test.each([
  ["fit road.csv --elements", /give --tol/],
  ["fit road.csv -t 1 --start-station 0", /need --elements/],
  ["info a.geojson", /2 separate lines.*--line 0/],
])("%s is refused", async (command, message) => {
  expect(await run(command)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("two tracks are compared on one map", async () => {
  const { stdout } = await run("compare a.geojson b.json --line 0,0 --json");
  // A degree of latitude at the equator is 110,574.28 m.
  expect(JSON.parse(stdout).max).toBeCloseTo(11.0574, 3);
});
