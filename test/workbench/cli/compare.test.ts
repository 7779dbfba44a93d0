import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bag, circle, copious, line, serialize } from "../../../src/index.ts";
import { near } from "../../support/near.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";

const run = (command: string, cwd: string) => runFile(MAIN, command.split(" "), { cwd });
const SQUARE = "0,0\n4,0\n4,4\n0,4\n";

test("points are compared with a drawing, and the figure names both", async () => {
  const cwd = scratch({ "a<b>.csv": "x,y\n5.1,0\n0,4.8\n-5,0\n", "rim.dxf": serialize(circle([0, 0], 5), "dxf") });
  const { status, stdout } = await run("compare a<b>.csv rim.dxf --tol 0.15 -o out.svg", cwd);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /max deviation +0\.2 at \[0, 4\.8\]\nrms deviation +0\.129099\ntolerance +0\.15, 1 point outside/,
  );
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toMatch(/a&lt;b&gt;\.csv × 2</);
});

test("a table is a polyline, which can be closed, and A can be laid on it first", async () => {
  const probes = copious(2, [
    [1, 0],
    [3, 0],
    [4, 1],
    [4, 3],
    [3, 4],
    [1, 4],
    [0, 3],
    [0, 1],
  ]).rotate(10);
  const cwd = scratch({ "a.csv": probes.vertices.map(([x, y]) => `${x},${y}`).join("\n"), "b.csv": SQUARE });
  const { max, transform } = JSON.parse((await run("compare a.csv b.csv --closed --register --json", cwd)).stdout);
  near(max, 0);
  near(transform[0][0], Math.cos(Math.PI / 18));
});

test("a drawing of loose edges is joined", async () => {
  const edges = bag(line([0, 0], [4, 0]), line([0, 4], [4, 4]), line([0, 0], [0, 4]), line([4, 4], [4, 0]));
  const cwd = scratch({ "a.csv": "2,0.5\n4,1\n", "b.dxf": serialize(edges, "dxf") });
  const { stdout } = await run("compare a.csv b.dxf", cwd);
  expect(stdout).toMatch(/closed loop of length 16\nmax deviation +0\.5 /);
});

test("a drawing of separate curves is refused", async () => {
  const cwd = scratch({ "a.csv": SQUARE, "b.dxf": serialize(bag(circle([0, 0], 2), line([5, 0], [6, 0])), "dxf") });
  const { status, stderr } = await run("compare a.csv b.dxf", cwd);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/b\.dxf holds 2 curves that do not run end to end/)]);
});
