import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { scratchFolder, survivesDamage } from "../../support/files.ts";
import { near } from "../../support/near.ts";
import { clothoid } from "./oracle.ts";

const path = scratchFolder();
const at = (tag, [x, y]) => `<${tag}>${y} ${x}</${tag}>`;
const line = (a, b, more = "") => `<Line ${more}>${at("Start", a)}${at("End", b)}</Line>`;
const curve = (a, center, b, more) =>
  `<Curve ${more}>${at("Start", a)}${center ? at("Center", center) : ""}${at("End", b)}</Curve>`;
const spiral = (a, pi, b, more) => `<Spiral ${more}>${at("Start", a)}${pi ? at("PI", pi) : ""}${at("End", b)}</Spiral>`;
const alignment = (body, more = "", after = "") =>
  `<Alignment name="A" ${more}><CoordGeom>${body}</CoordGeom>${after}</Alignment>`;
const file = (alignments, rest = "", unit = "meter") =>
  `<LandXML><Units><Metric linearUnit="${unit}"/></Units>\n<Alignments>${alignments}</Alignments>${rest}</LandXML>`;
const read = (body, more, rest) => cs.parse(file(alignment(body, more), rest), "landxml");
const only = (...args) => read(...args).members[0].members[0];

/** Start, PI and End of a clothoid from the origin along +x. */
function frame(k0, k1, length) {
  const [x, y] = clothoid(k0, k1, length);
  return [
    [0, 0],
    [x - y / Math.tan(((k0 + k1) * length) / 2), 0],
    [x, y],
  ];
}

describe("the file", () => {
  test("each alignment is a path with its name and station; northing comes first", () => {
    const text = file(
      alignment(line([10, 20], [13, 24], 'dir="77"'), 'staStart="-12.5"') +
        alignment(line([0, 0], [1, 0], 'staStart="40"')).replace('"A"', '"B &amp; C"') +
        alignment(""),
    );
    const { members, units, warnings } = cs.parse(text, "landxml");
    expect(members.map((m) => [m.kind, m.label, m.startStation, m.start, m.length(), m.units])).toEqual([
      ["path", "A", -12.5, [10, 20, 0], 5, "m"],
      ["path", "B & C", 40, [0, 0, 0], 1, "m"],
    ]);
    expect([units, warnings]).toEqual(["m", ["skipped 1 × Alignment without elements"]]);
  });

  test.each(
    Object.entries({
      millimeter: "mm",
      centimeter: "cm",
      kilometer: "km",
      foot: "ft",
      USSurveyFoot: "US survey ft",
      inch: "inch",
      mile: "mile",
    }),
  )("%s is %s, both ways", (name, unit) => {
    const loaded = cs.parse(file(alignment(line([0, 0], [1, 0])), "", name), "landxml");
    expect(loaded.units).toBe(unit);
    expect(cs.serialize(loaded, "landxml")).toMatch(
      new RegExp(`<${name.endsWith("meter") ? "Metric" : "Imperial"} linearUnit="${name}"`),
    );
  });

  test("an unknown unit is not guessed", () => {
    const { units, warnings } = cs.parse(file(alignment(line([0, 0], [1, 0])), "", "cubit"), "landxml");
    expect([units, warnings]).toEqual([
      undefined,
      ['line 1, <Metric>: "cubit" is no linearUnit, so the units are unknown'],
    ]);
  });

  test("prefixes, another namespace, UTF-16 and children in any order", () => {
    const text = file(alignment(`<Line><Feature/>${at("End", [3, 4])}<Start>\n 0.\t+0e0 </Start></Line>`))
      .replace(/<(\/?)/g, "<$1im:")
      .replace("LandXML", 'LandXML xmlns:im="urn:other"')
      .replace('"A"', '"Väylä"');
    writeFileSync(path("a.XML"), Buffer.from(`\ufeff${text}`, "utf16le"));
    const [road] = cs.load(path("a.XML")).members;
    expect([road.label, road.end]).toEqual(["Väylä", [3, 4, 0]]);
  });

  test("what is not the plan of an alignment is named", () => {
    const stray = `<CoordGeom>${line([0, 0], [9, 9])}</CoordGeom>`;
    const text = file(
      alignment(
        "<Line><Start>0 0 7</Start><End>0 5 8</End></Line>",
        "",
        '<StaEquation staInternal="2" staAhead="100"/><Profile/><Cant/>',
      ),
      `<Parcels><Parcel>${stray}</Parcel><Parcel/></Parcels><PlanFeatures><PlanFeature>${stray}</PlanFeature></PlanFeatures><Surfaces><Surface><P>1 2 3</P></Surface></Surfaces>`,
    );
    const loaded = cs.parse(text, "landxml");
    expect(loaded.length()).toBe(5);
    expect(loaded.warnings).toEqual([
      "line 2, <StaEquation>: the station equation is not applied: stations run on from 2, not from 100",
      ...["1 × Profile", "1 × Cant", "2 × Parcel", "1 × PlanFeature", "1 × Surface", "2 × elevation of a point"].map(
        (what) => `skipped ${what}`,
      ),
    ]);
  });

  test("a gap of a millimetre is kept silently, and a wider one is told", () => {
    const after = (gap) => read(line([0, 0], [10, 0]) + line([10, gap], [20, 5]));
    expect([after(0.001).warnings, after(0.001).members[0].continuity()[0].gap]).toEqual([[], 0.001]);
    expect(after(0.5).warnings).toEqual([
      'line 2, <Alignment name="A">: there is a gap of 0.5 after member 1, at [10, 0]',
    ]);
  });
});

describe("points by name", () => {
  const points =
    '<CgPoints><CgPoints><CgPoint name="a">0 0</CgPoint></CgPoints><CgPoint name="b">4 3</CgPoint><CgPoint name="c" pntRef="d"/><CgPoint name="d">4 10</CgPoint></CgPoints>';

  test("pntRef, Chain and IrregularLine", () => {
    expect(only('<Line><Start pntRef="a"/><End pntRef="c"/></Line>', "", points).end).toEqual([10, 4, 0]);
    expect(only('<Line><Start pntRef="a"/><End pntRef="b">0 1</End></Line>', "", points).end).toEqual([1, 0, 0]);
    expect(only("<Chain>a b\nc</Chain>", "", points).length()).toBe(12);
    for (const list of ["<PntList2D>4 3</PntList2D>", "<PntList3D>0 0 1 4 3 1 4 10 1</PntList3D>"]) {
      const { vertices } = only(
        `<IrregularLine><Start pntRef="a"/><End pntRef="d"/>${list}</IrregularLine>`,
        "",
        points,
      );
      expect(vertices).toEqual([
        [0, 0, 0],
        [3, 4, 0],
        [10, 4, 0],
      ]);
    }
  });

  test.each([
    ["", /<Chain>: there is no point named "e"/],
    ['<CgPoint name="e">1 1</CgPoint><CgPoint name="e">2 2</CgPoint>', /are both named "e"/],
    ['<CgPoint name="e" pntRef="f"/><CgPoint name="f" pntRef="e"/>', /nested over 64 deep/],
  ])("a name that leads nowhere is refused: %s", (more, message) => {
    expect(() => read("<Chain>a e</Chain>", "", `${points}<CgPoints>${more}</CgPoints>`)).toThrow(message);
  });
});

describe("arcs", () => {
  test("rot chooses between the short way and the long, whatever length says", () => {
    near(only(curve([10, 0], [0, 0], [0, 10], 'rot="ccw" length="0"')).length(), 5 * Math.PI);
    const { members, warnings } = read(curve([10, 0], [0, 0], [0, 10], 'rot="cw" length="3"'));
    near(members[0].point({ fraction: 1 / 3 }), [0, -10]);
    expect(warnings).toEqual([
      "line 2, <Curve>: its length is given as 3, but its points give 47.12389, which is used",
    ]);
  });

  test("without a centre, the radius gives one", () => {
    near(only(curve([10, 0], undefined, [0, 10], 'rot="ccw" radius="10"')).center, [0, 0]);
    near(only(curve([10, 0], undefined, [0, 10], 'rot="cw" radius="10"')).center, [10, 10]);
    near(only(curve([10, 0], undefined, [0, 10], 'rot="cw" radius="10" length="47.124"')).center, [0, 0]);
  });

  test("ends that meet are a full circle or nothing, as the lengths say", () => {
    const ring = (more, y = 0) => curve([10, 0], [0, 0], [10, y], `rot="ccw" ${more}`);
    const lead = line([10, -5], [10, 0]);
    near(read(ring('length="62.832"')).length(), 20 * Math.PI);
    near(read(ring('length="62.832"', 1e-9)).length(), 20 * Math.PI);
    near(read(ring("")).length(), 20 * Math.PI);
    near(read(lead + ring(""), 'length="67.832"').length(), 5 + 20 * Math.PI);
    expect(read(lead + ring('length="0"'), 'length="5"').warnings).toEqual(["skipped 1 × element of no length"]);
    near(read(lead + ring('length="0.0001"', -1e-4)).length(), 5);
  });

  test("an end off the circle is told", () => {
    expect(read(curve([10, 0], [0, 0], [0, 11], 'rot="ccw"')).warnings[0]).toMatch(/<End> is 1 off the circle/);
  });
});

describe("spirals", () => {
  test.each([
    ["entry", 0, 1 / 200, 'rot="ccw" radiusStart="INF" radiusEnd="200" length="80"', []],
    ["exit", -1 / 200, 0, 'rot="cw" radiusStart="200" radiusEnd="0" length="80."', []],
    ["egg", -1 / 300, -1 / 100, 'rot="cw" radiusStart="-300" radiusEnd="-100" length="80"', []],
    ["past half a turn", 0, 1 / 10, 'rot="ccw" radiusStart="INF" radiusEnd="10" length="80"', []],
    ["no length", 0, 1 / 200, 'rot="ccw" radiusStart="INF" radiusEnd="200"', []],
    [
      "a wrong length",
      0,
      1 / 200,
      'rot="ccw" radiusStart="INF" radiusEnd="200" length="70"',
      [/given as 70, but its points give 80,/],
    ],
    ["a wrong rot", 0, 1 / 200, 'rot="cw" radiusStart="INF" radiusEnd="200" length="80"', [/turns as its points do/]],
    [
      "reverse",
      1 / 100,
      -1 / 400,
      'rot="ccw" radiusStart="100" radiusEnd="400" length="80"',
      [/turns as its points do/],
    ],
  ])("%s", (_, k0, k1, more, notes) => {
    const { members, warnings } = read(spiral(...frame(k0, k1, 80), `spiType="clothoid" ${more}`));
    expect([members[0].members[0].kind, warnings]).toEqual([
      "spiral",
      notes.map((note) => expect.stringMatching(note)),
    ]);
    for (const s of [30, 80]) near(members[0].point(Math.min(s, members[0].t1)), clothoid(k0, k1, 80, s));
  });

  test("without PI, the chord gives the direction", () => {
    const [start, , end] = frame(0, 1 / 50, 80);
    near(only(spiral(start, undefined, end, 'rot="ccw" radiusEnd="50" length="80"')).tangent(0), [1, 0]);
  });

  /** The offsets of the ends are the leading terms in L²/R that the tables of these transitions give. */
  test.each([
    ["bloss", "bloss", 3 / 20],
    ["revBloss", "bloss", 3 / 20],
    ["biquadratic", "biquadratic", 7 / 48],
    ["biquadraticParabola", "biquadratic", 7 / 48],
    ["cosine", "cosine", 1 / 4 - 1 / Math.PI ** 2],
    ["sinusoid", "sine", 1 / 6 - 1 / (2 * Math.PI) ** 2],
  ])("%s is %s", (name, type, share) => {
    const [x, y] = [100 - 0.023 * (100 ** 3 / 2000 ** 2), (share * 100 ** 2) / 2000];
    const { members, warnings } = read(
      spiral(
        [0, 0],
        [x - y / Math.tan(0.025), 0],
        [x, y],
        `spiType="${name}" rot="ccw" radiusStart="INF" radiusEnd="2000" length="100"`,
      ),
    );
    expect([members[0].members[0].type, warnings]).toEqual([type, []]);
  });

  test("a cubic parabola is exact, in either direction", () => {
    const y = (x) => x ** 3 / (6 * 300 * 60);
    const points = [
      [0, 0],
      [40, 0],
      [60, y(60)],
    ];
    const entry = read(spiral(...points, 'spiType="cubicParabola" rot="ccw" radiusStart="INF" radiusEnd="300"'));
    const exit = read(
      spiral(...points.reverse(), 'spiType="japaneseCubic" rot="cw" radiusStart="300" radiusEnd="INF"'),
    );
    for (const { members, warnings } of [entry, exit]) {
      expect(warnings).toEqual([]);
      near(members[0].closest([25, y(25)]).distance, 0);
    }
    near(exit.members[0].end, [0, 0]);
  });

  test("a sineHalfWave is exact, with the distance along the straight that its points give", () => {
    const [reach, radius] = [69.97, 500];
    const y = (x) =>
      x ** 2 / (4 * radius) - (reach ** 2 / (2 * Math.PI ** 2 * radius)) * (1 - Math.cos((Math.PI * x) / reach));
    const points = [
      [0, 0],
      [reach - (y(reach) * 2 * radius) / reach, 0],
      [reach, y(reach)],
    ];
    const { members, warnings } = read(
      spiral(...points, 'spiType="sineHalfWave" rot="ccw" radiusStart="INF" radiusEnd="500" length="70"'),
    );
    expect([members[0].members[0].type, warnings]).toEqual(["HalfCosine", []]);
    near(members[0].closest([25, y(25)]).distance, 0);
  });

  test.each([
    ['spiType="weinerBogen" radiusEnd="300"', /its type, weinerBogen, has no formula here/, 0.001],
    ['spiType="clothoid" radiusEnd="3"', /no clothoid spiral with its radii fits its points/, 0.002],
    ['spiType="bloss" radiusEnd="300"', /no bloss spiral with its radii fits its points/, 0.001],
  ])("%s leaves no gap, and is told", (more, note, tol) => {
    const points = frame(0, 1 / 300, 80);
    const { members, warnings } = read(spiral(...points, `rot="ccw" radiusStart="INF" length="80" ${more}`));
    const [made] = members;
    expect(warnings).toEqual([expect.stringMatching(note)]);
    near(made.end, points[2]);
    near(made.tangent(0), [1, 0]);
    near(made.tangent(made.t1)[1], Math.sin(80 / 600));
    near(made.closest(clothoid(0, 1 / 300, 80, 40)).distance, 0, tol);
  });
});

describe("bad files", () => {
  const good = line([0, 0], [1, 0]);

  test.each([
    ["<kml/>", /line 1, <kml>: the document is not <LandXML>/],
    ["1 2", /it has no <LandXML> element/],
    ["<OpenDRIVE></OpenDRIVE>", /it holds OpenDRIVE, not LandXML/],
    [file(alignment(good)).slice(0, -30), /cut short/],
    [file(alignment(good), "<Surfaces><Surface><P></F></Surface></Surfaces>"), /<\/F> is out of place/],
    [file(alignment(good, 'staStart="1+00"')), /<Alignment name="A">: "1\+00" in staStart is not a number/],
    [file(alignment(line(["1,5", 0], [1, 0]))), /line 2, <Line>: "1,5" in <Start> is not a number/],
    [file(alignment(line([1e99, 0], [1, 0]))), /too large to compute with/],
    [file(alignment(curve([1, 0], [0, 0], [0, 1], ""))), /<Curve>: it has no rot/],
  ])("%s", (text, message) => {
    expect(() => cs.parse(text, "landxml")).toThrow(message);
  });

  test("a bad element is left out, with what that does to the stations", () => {
    expect(read(`${good}<Line/>${line([1, 0], [2, 0])}`).warnings).toEqual([
      "line 2, <Line>: left out: it has no <Start>",
      'line 2, <Alignment name="A">: its stations do not count what was left out',
    ]);
  });

  test("damage gives a CurveError or sound geometry", () => {
    const body = [
      line([-9, 0], [0, 0]),
      spiral(...frame(0, 1 / 50, 30), 'spiType="clothoid" rot="ccw" radiusStart="INF" radiusEnd="50" length="30"'),
      curve([10, 0], [0, 0], [0, 10], 'rot="ccw" radius="10"'),
      curve([10, 0], undefined, [0, 10], 'rot="cw" radius="10"'),
      spiral([0, 0], [40, 0], [60, 2], 'spiType="cubic" rot="ccw" radiusStart="INF" radiusEnd="300"'),
      '<IrregularLine><Start pntRef="1"/><PntList2D>1 2 3 4</PntList2D></IrregularLine><Chain>1 2</Chain>',
    ];
    survivesDamage(
      file(
        alignment(body.join(""), 'staStart="5"'),
        '<CgPoints><CgPoint name="1">1 1</CgPoint><CgPoint name="2">5 1</CgPoint></CgPoints>',
      ),
      "landxml",
    );
  });
});
