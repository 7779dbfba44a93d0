import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { checkOptions, runWriter } from "../../src/io/format.ts";
import { FORMATS } from "../../src/io/formats.ts";
import { leavesOf, lower } from "../../src/io/lowering/lower.ts";
import { Report } from "../../src/io/reading/report.ts";
import { readXml } from "../../src/io/xml/read.ts";
import { CURVES, FLAT_CURVES, scratchFolder } from "../support/files.ts";

const path = scratchFolder();
const { line, circle, shallow, spiral, slot } = FLAT_CURVES;

describe("the table of formats", () => {
  test("the command line is told truly which can be saved, by a file that loads nothing", () => {
    for (const { canSave, writer } of Object.values(FORMATS)) expect(canSave).toBe(writer !== undefined);
    expect(readFileSync(new URL("../../src/io/file-types.ts", import.meta.url), "utf8")).not.toMatch(/^import /m);
  });

  test("CSV is only saved, and ignores options", () => {
    cs.save(path("a.csv"), line, { units: "furlong" });
    expect(readFileSync(path("a.csv"), "utf8")).toBe("x,y,z\n1,2,0\n4,6,0\n");
    expect(() => cs.load(path("a.csv"))).toThrow(/load\(\) reads .*\.xodr, and loadPoints/);
    expect(() => cs.serialize(line, "csv")).toThrow(/the format is "csv"/);
    expect(() => cs.save(path("a.txt"), line)).toThrow(/\.dxf, \.svg, \.xml, \.csv or \.dat;/);
  });

  test("a writer has its own options, and can warn", () => {
    const writer = {
      accepts: { exact: [], otherwise: "stroke" },
      options: { feed: (given) => given ?? 100 },
      write(root, { feed }, warnings) {
        for (const leaf of leavesOf(root)) if (leaf.kind === "points") warnings.skip("point set");
        return `F${feed}`;
      },
    };
    const shape = cs.bag(line, cs.copious(2, [[0, 0]]));
    const written = runWriter(writer, shape, checkOptions(writer, undefined, "save"));
    expect(written).toEqual({ text: "F100", warnings: ["skipped 1 × point set"] });
    expect(() => checkOptions(writer, { units: "mm" }, "save")).toThrow(/no option "units"; the options are feed/);
  });
});

describe("lowering", () => {
  const kindsOf = (curve, accepts) =>
    lower(curve, accepts)
      .primitives()
      .map(({ kind }) => kind);

  test.each(Object.entries(FORMATS).filter(([, { writer }]) => writer))(
    "%s is given only what it accepts",
    (_, { writer: { accepts } }) => {
      for (const curve of CURVES) {
        const kinds = kindsOf(curve, accepts);
        expect(kinds.length).toBeGreaterThan(0);
        expect([...accepts.exact, accepts.otherwise]).toEqual(expect.arrayContaining(kinds));
      }
    },
  );

  test("a curve stays what it is only where the format can hold it", () => {
    const accepts = { exact: ["line", "arc"], otherwise: "spline" };
    expect(kindsOf(slot, accepts)).toEqual(["line", "arc", "spline", "line"]);
    expect(kindsOf(spiral, accepts)).toEqual(["spline"]);
    expect(kindsOf(spiral, { ...accepts, exact: ["spiral"] })).toEqual(["spiral"]);
    expect(kindsOf(shallow, accepts)).toEqual(["spline"]);
    expect(kindsOf(shallow, { ...accepts, arcsByEnds: true })).toEqual(["arc"]);
    expect(kindsOf(circle.toBSpline(), { exact: [], otherwise: "bezier" })).not.toContain("arc");
  });
});

test("XML of any vocabulary is read with its namespaces, lines and text", () => {
  const text = '<a xmlns="urn:a" xmlns:p="urn:p">\n<p:b>1 &lt; 2</p:b>\n<c xmlns="">no</c><q:d/></a>';
  const elements = readXml(text, new Report("f"), { keepsText: (name) => name === "b" });
  expect(elements.map(({ name, namespace, line, text }) => [name, namespace, line, text])).toEqual([
    ["a", "urn:a", 1, ""],
    ["b", "urn:p", 2, "1 < 2"],
    ["c", "", 3, ""],
    ["d", undefined, 3, ""],
  ]);
});
