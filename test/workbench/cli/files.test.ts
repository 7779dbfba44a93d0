import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bag, circle, line, load, serialize } from "../../../src/index.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";

const PART = bag(circle([0, 0], 2), line([0, 0], [3, 4]));
const LENGTH = 4 * Math.PI + 5;
const DXF = serialize(PART, "dxf");
const run = (command: string, cwd: string) => runFile(MAIN, command.split(" "), { cwd });

test("info says what a file holds, and warns of what it skipped", async () => {
  const cwd = scratch({ "part.dxf": DXF.replace(/ENTITIES\r?\n/, "$&0\nTEXT\n1\nnote\n") });
  const { status, stdout, stderr } = await run("info part.dxf", cwd);
  expect([status, stderr]).toEqual([0, "warning: part.dxf: skipped 1 × TEXT\n"]);
  expect(stdout).toMatch(/curves +2\nlength +17\.56637/);
});

test("convert keeps the geometry through every format", async () => {
  const cwd = scratch({ "a.dxf": DXF });
  for (const step of ["a.dxf b.igs", "b.igs c.imjs", "c.imjs d.svg"]) {
    expect(await run(`convert ${step}`, cwd)).toMatchObject({ status: 0, stderr: "" });
  }
  expect(load(join(cwd, "d.svg")).length()).toBeCloseTo(LENGTH, 10);
});

test("plot draws several files, named in the legend", async () => {
  const cwd = scratch({ "part.dxf": DXF, "probe.csv": "0;0,5\n1;2,5\n" });
  expect(await run("plot part.dxf probe.csv -o both.svg", cwd)).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(cwd, "both.svg"), "utf8")).toMatch(/>part\.dxf<[\s\S]*>probe\.csv</);
});

test("fit writes the curve", async () => {
  const cwd = scratch({ "row.csv": "0,0\n3,4\n6,8\n12,16\n" });
  expect((await run("fit row.csv --tol 1e-6 -o row.igs", cwd)).status).toBe(0);
  expect(load(join(cwd, "row.igs")).length()).toBeCloseTo(20, 9);
});

test.each([
  ["convert a.dxf a.dxf", /it is the input/],
  ["convert a.dxf b.step", /b\.step.*\.igs/],
  ["convert cut.dxf b.igs", /cut\.dxf/],
  ["info none.igs", /none\.igs.*no such file/],
])("%s is refused, and nothing is written", async (command, message) => {
  const cwd = scratch({ "a.dxf": DXF, "cut.dxf": DXF.slice(0, DXF.indexOf("CIRCLE") + 20) });
  const { status, stderr } = await run(command, cwd);
  expect([status, readdirSync(cwd)]).toEqual([1, ["a.dxf", "cut.dxf"]]);
  expect(stderr).toMatch(message);
});

test("OpenDRIVE converts to LandXML, and a save at the prompt shows its warnings and no result", async () => {
  const geometry = '<geometry s="0" x="0" y="0" hdg="0" length="30"><arc curvature="0.1"/></geometry>';
  const cwd = scratch({ "a.xodr": `<OpenDRIVE><road id="7"><planView>${geometry}</planView></road></OpenDRIVE>` });
  expect(await run("convert a.xodr b.xml", cwd)).toMatchObject({ status: 0, stderr: "" });
  expect(load(join(cwd, "b.xml")).members[0].elements()).toMatchObject([{ kind: "arc", startRadius: 10 }]);
  const input =
    'save("c.dxf", load("b.xml"))\nsave("d.xml", line([0, 0, 1], [1, 0, 1]))\nsave("e.svg", circle([0, 0], 1)).warnings\n';
  const { stdout, stderr } = await runFile(MAIN, [], { cwd, input });
  expect([stdout, stderr]).toEqual([
    "[]\n",
    expect.stringMatching(/^warning: d\.xml: .*only its plan is written.*\n$/),
  ]);
});
