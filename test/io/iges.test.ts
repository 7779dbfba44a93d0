import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { CURVES, FLAT_CURVES, isInstalled, scratchFolder, survivesDamage } from "../support/files.ts";
import { near, range, refuses } from "../support/near.ts";

const { PI, SQRT2 } = Math;
const named = scratchFolder();

/** A file of entities `[parameters, { form, transform, status, label, level, color }]`. Entity i has the pointer 2i + 1. */
function igesText(entities, global = "1H,,1H;,,,,,,,,,,,1.,2,2HMM,,,,1.E-5;") {
  const record = (text, letter, i) => `${text.padEnd(72)}${letter}${String(i + 1).padStart(7)}\n`;
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join("");
  const [directory, parameters] = [[], []];
  for (const [
    text,
    { form = 0, transform = 0, status = "00000000", label = "", level = 0, color = 0 } = {},
  ] of entities) {
    const [type, lines] = [Number.parseInt(text, 10), text.match(/.{1,64}/g)];
    const pointer = directory.length + 1;
    directory.push(fields(type, parameters.length + 1, 0, 0, level, 0, transform, 0, status));
    directory.push(fields(type, 0, color, lines.length, form, "", "", label, 0));
    parameters.push(...lines.map((line) => line.padEnd(64) + fields(pointer)));
  }
  const sections = { S: [""], G: [global], D: directory, P: parameters, T: [""] };
  return Object.entries(sections)
    .flatMap(([letter, lines]) => lines.map((line, i) => record(line, letter, i)))
    .join("");
}
const read = (...entities) => cs.parse(igesText(entities), "iges");
const LINE = ["110,0,0,0,3,4,0;"];
const SHIFT = "124,1,0,0,10,0,1,0,0,0,0,1,0;";
const TURN = "124,0,-1,0,0,1,0,0,0,0,0,1,0;";

describe("levels, colours and blank status", () => {
  const looks = (shapes) => shapes.map(({ layer, color, hidden }) => [layer, color, hidden]);
  const NEXT = "110,3,4,0,5,5,0;";

  test("are read from the directory and from the entities that it points to", () => {
    const loaded = read(
      ["314,100.,50.,0.,6HORANGE;"],
      ["406,2,8,9;", { form: 1 }],
      ["406,2,0,4HCuts;", { form: 3, level: 7 }],
      ["314,900.;"],
      [LINE[0], { level: 5, color: 2, status: "01000000" }],
      [LINE[0], { level: -3, color: -1 }],
      [LINE[0], { level: 7, color: -7 }],
      [LINE[0], { level: -99, color: 77 }],
    );
    expect(looks(loaded.members)).toEqual([
      ["5", "#ff0000", true],
      ["8", "#ff8000", false],
      ["Cuts", undefined, false],
      [undefined, undefined, false],
    ]);
    expect(loaded.warnings).toEqual([expect.stringMatching(/^loaded 1 hidden shape/)]);
  });

  test("those of a composite rule its members, unless it defers", () => {
    const members = (status) =>
      read(
        [LINE[0], { level: 1, color: 2, status: "01010000" }],
        [NEXT, { status: "00010000" }],
        ["102,2,1,3;", { level: 2, status }],
      ).members[0].members;
    expect(looks(members("00000000"))).toEqual([
      ["2", "#ff0000", false],
      ["2", undefined, false],
    ]);
    expect(looks(members("00000001"))).toEqual([
      ["1", "#ff0000", true],
      ["2", undefined, false],
    ]);
  });

  test("a blanked edge shows if its surface does", () => {
    const edge = (status) =>
      read([LINE[0], { status: "01010000" }], ["108,0,0,1,0;"], ["142,0,3,0,1,0;", { status }]).members[0];
    expect([edge("00000001").hidden, edge("01000001").hidden]).toEqual([false, true]);
  });

  test.each(["\r", "\r\n"])("a name that is not ASCII is read where lines end in %j", (ending) => {
    const text = cs.serialize(cs.line([0, 0], [1, 0]).with({ layer: "Maß" }), "iges");
    expect(cs.parse(text.replaceAll("\n", ending), "iges").layers()).toEqual(["Maß"]);
  });

  test("a unit of unknown length is named, and cannot be converted", () => {
    const loaded = cs.parse(igesText([LINE], "1H,,1H;,,,,,,,,,,,1.,3,7HFURLONG;"), "iges");
    refuses(() => loaded.inUnits("mm"), /is in "furlong", whose length is not known/);
  });
});

describe("reading", () => {
  test("arcs keep their angle, and ends that differ by rounding make a circle", () => {
    const [arc, circle] = read(["100,2,1,1,1,0,2,1;"], ["100,0,0,0,5,0,5,1.D-9;"]).members;
    near(arc.domain, [1.5 * PI, 2 * PI]);
    near(arc.end, [2, 1, 2]);
    expect(circle.sweep).toBe(360);
  });

  test.each(["", "\n", "\r\n"])("records without line ends are read, with %j after the last", (ending) => {
    expect(cs.parse(igesText([LINE]).replaceAll("\n", "") + ending, "iges").length()).toBe(5);
  });

  test("conics, in and out of standard position", () => {
    const [ellipse, turned, parabola, hyperbola] = read(
      ["104,1,0,4,0,0,-4,0,2,0,0,1.001;", { form: 1 }],
      ["104,5,-6,5,-10,6,-3,0,2.414213562373095,1.414213562373095,2.414213562373095,1.414213562373095;"],
      ["104,1,0,0,0,-1,0,0,2,4,-1,1;", { form: 3 }],
      ["104,1,0,-1,0,0,-1,0,-1,0,-1.414213562373095,1;", { form: 2 }],
    ).members;
    near(ellipse.end, [0, 1]);
    near(turned.length(), cs.ellipse([0, 0], 2, 1).length());
    near(turned.center, [1, 0]);
    near(parabola.point(-0.5), [0.5, 0.25]);
    near(hyperbola.point(PI / 4), [-SQRT2, 1]);
    for (const { x, y } of hyperbola.toBSpline().sample(9)) near(x * x - y * y, 1, 1e-14);
    near(hyperbola.curvature(0), 1);
  });

  test("splines keep their parameter", () => {
    const [cubic, part] = read(
      ["112,3,1,2,1,2,4,0,1,0,0,0,0,0,1,7,0,0,0,2,0,0,0,8,0,0,0,7,0,0,0;"],
      ["126,2,2,1,0,1,0,0,0,0,4,4,4,1,1,1,0,0,0,1,2,0,2,0,0,1,3;"],
    ).members;
    near(cubic.point(3.5), [1.5, 3.375, 7]);
    expect(part.domain).toEqual([1, 3]);
    near(part.point(2), [1, 1]);
  });

  test("transforms chain, and an owner's comes after its member's", () => {
    const [wire] = read(
      [TURN, { transform: 3 }],
      [SHIFT],
      [LINE[0], { transform: 1 }],
      [TURN],
      ["102,1,5;", { transform: 7 }],
    ).members;
    near(wire.start, [0, 10]);
    near(wire.end, [-3, 6]);
  });

  test("a composite turns members round, passes over points and keeps gaps", () => {
    const loaded = read(
      ["110,3,4,0,0,0,0;"],
      ["116,3,4,0,0;"],
      ["110,3,4,0,3,9,0;"],
      ["110,3,9.5,0,0,9.5,0;"],
      ["102,4,1,3,5,7;"],
    );
    expect([loaded.members.length, loaded.length(), loaded.members[0].start]).toEqual([1, 13, [0, 0, 0]]);
    expect(loaded.warnings).toEqual(["entity 9 (type 102): there is a gap of 0.5 after member 2, at [3, 9]"]);
  });

  test("a subfigure is scaled, mapped, then moved", () => {
    const [instance] = read(LINE, ["308,0,4HBOLT,1,1;"], [TURN], ["408,3,100,0,0,2;", { transform: 5 }]).members;
    expect([instance.label, instance.members[0].end]).toEqual(["BOLT", [92, 6, 0]]);
  });

  test("a trimmed surface gives its model curve only", () => {
    const loaded = read(
      LINE,
      ["122,1,0,0,9;"],
      ["110,0,0,0,1,0,0;"],
      ["110,0,0,9,6,8,9;"],
      ["142,0,3,5,7,1;"],
      ["144,3,1,0,9;"],
    );
    expect([loaded.length(), loaded.warnings]).toEqual([10, ["skipped 1 × 122 (tabulated cylinder)"]]);
  });

  test("other delimiters, line ends and encodings", () => {
    const text = igesText([["110/0/0//3.D0/4.E0/0#", { label: "AXIS" }]], "1H//1H#/5Ha/b#\xe9///////////1/4HINCH#");
    for (const variant of [text, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "")]) {
      writeFileSync(named("a.IGS"), `${variant}\x1a`, "latin1");
      const loaded = cs.load(named("a.IGS"));
      expect([loaded.length(), loaded.units, loaded.members[0].label]).toEqual([5, "inch", "AXIS"]);
    }
  });
});

describe("bad files", () => {
  test("are refused with the place and the cause", () => {
    refuses(() => cs.parse(igesText([LINE]).slice(0, 400), "iges"), /line 5: the file is cut short/);
    refuses(() => read(LINE, ["102,2,1,99;"]), /entity 3 \(type 102\): the pointer 99 names no entity/);
    refuses(() => read(["102,1,3;"], ["102,1,1;"]), /entity 1 .* cycle/);
    refuses(() => read([SHIFT, { transform: 1 }], [LINE[0], { transform: 1 }]), /cycle/);
    refuses(() => read(["106,2,900000000,0,0,0;", { form: 12 }]), /count 900000000/);
    refuses(() => read(["110,0,0,0,3,x,0;"]), /parameter 5 is "x"/);
    writeFileSync(named("wrong.dxf"), igesText([LINE]));
    refuses(() => cs.load(named("wrong.dxf")), /wrong.dxf: it holds IGES, not DXF/);
  });

  test("one bad entity among many is a warning", () => {
    const loaded = read(LINE, LINE, ["126,3,3,0;"], LINE);
    expect([loaded.length(), loaded.warnings.length]).toEqual([15, 1]);
    expect(loaded.warnings[0]).toMatch(/^entity 5 \(type 126\): left out/);
  });

  test("subfigures that multiply are refused before they are expanded", () => {
    const levels = range(12, (i) => [
      [`308,0,1HA,10,${range(10, (k) => (i === 0 ? 1 : 22 * i - 17 + 2 * k))};`],
      ...range(10, () => [`408,${22 * i + 3},0,0,0,1;`]),
    ]);
    refuses(() => read(LINE, ...levels.flat()), /expands to .* curves/);
  });

  test("damage never gives another error or NaN", () => {
    const { line, polygon, arc, skew, nurbs, slot } = FLAT_CURVES;
    survivesDamage(cs.serialize([line, polygon, arc, skew, nurbs, slot], "iges"), "iges");
    survivesDamage(
      igesText([
        LINE,
        ["308,0,1HA,1,1;"],
        [TURN],
        ["408,3,1,0,0,2;", { transform: 5 }],
        ["104,1,0,-1,0,0,-1,0,-1,0,-1.4,1;"],
        ["112,3,1,2,1,2,4,0,1,0,0,0,0,0,1,7,0,0,0;"],
        ["142,0,3,0,11,1;"],
      ]),
      "iges",
    );
  });
});

describe("writing", () => {
  test("every curve comes back in the same place and direction", () => {
    const back = cs.parse(cs.serialize(CURVES, "iges"), "iges");
    expect(back.warnings).toEqual([]);
    for (const [i, curve] of CURVES.entries()) {
      for (const share of [0, 0.3, 1]) {
        near(
          back.members[i].point({ distance: share * back.members[i].length() }),
          curve.point({ distance: share * curve.length() }),
          1e-8 * curve.length(),
        );
      }
    }
  });

  test("all 18 copious forms, units and labels are kept", () => {
    const points = [
      [0, 0, 2],
      [3, 0, 2],
      [3, 4, 2],
      [0, 0, 2],
    ];
    const forms = [1, 2, 3, 11, 12, 13, 20, 21, 31, 32, 33, 34, 35, 36, 37, 38, 40, 63];
    const all = forms.map((form) => cs.copious({ form, vectors: [3, 13].includes(form) ? points : undefined }, points));
    const back = cs.parse(cs.serialize(all, "iges", { units: "ft" }), "iges");
    const content = ({ form, vertices, vectors }) => [form, vertices, vectors];
    expect([back.units, back.members.map(content)]).toEqual(["ft", all.map(content)]);
    const tilted = all[8].rotate(30, { axis: [1, 1, 0] });
    near(cs.parse(cs.serialize(tilted, "iges"), "iges").members[0].vertices[2], tilted.vertices[2]);
    const first = read(["406,1,17HVorderkante, au;\u00df;", { form: 15 }], ["110,0,0,0,3,4,0,0,1,1;"]);
    cs.save(named("again.igs"), first.rotate(5));
    expect(cs.load(named("again.igs")).members[0].label).toBe("Vorderkante, au;\u00df");
  });

  const hasOcct = isInstalled("sh", "-c", "occt-draw -b -c 'pload MODELING DATAEXCHANGE; puts ready' | grep -q ^ready");
  test.runIf(hasOcct)("OpenCASCADE finds the same lengths", () => {
    for (const [i, curve] of CURVES.entries()) cs.save(named(`${i}.igs`), curve);
    const script = `pload MODELING DATAEXCHANGE
      for {set i 0} {$i < ${CURVES.length}} {incr i} {
        igesread $i.igs shape *
        compound shape all
        set sum 0
        foreach edge [explode all e] { mkcurve c $edge; set sum [expr {$sum + [lindex [length c 1e-12] end]}] }
        puts "measured $sum"
      }`;
    writeFileSync(named("measure.tcl"), script);
    const output = execFileSync("occt-draw", ["-b", "-f", named("measure.tcl")], { cwd: named("."), encoding: "utf8" });
    const lengths = [...output.matchAll(/measured (\S+)/g)].map(([, length]) => Number(length));
    expect(lengths.length).toBe(CURVES.length);
    for (const [i, curve] of CURVES.entries()) near(lengths[i] / curve.length(), 1, 1e-7);
  });
});
