import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CurveError } from "../../src/base/error.ts";
import { parsePoints } from "../../src/io/points/parse.ts";
import { decodeText } from "../../src/io/text/decode.ts";

const read = (text, columns?, decimal?) => parsePoints(text, "t.csv", columns, decimal);
const flat = (points) => points.map(([x, y]) => [x, y, 0]);
const POINTS = flat([
  [0.5, -1.25],
  [2, 3.5],
  [4.75, 6],
]);
const CSV = "0.5,-1.25\n2,3.5\n4.75,6\n";
const SPACED = CSV.replaceAll(",", " ");

describe("the same points, saved in other ways", () => {
  test.each([
    CSV,
    SPACED,
    CSV.replaceAll("\n", "\r"),
    CSV.replaceAll("\n", "\r\n\r\n"),
    CSV.replaceAll("\n", ",,\n,,,\n"),
    CSV.replaceAll("\n", ";\n"),
    CSV.replaceAll(",", " | "),
    CSV.replaceAll(",", ",\t"),
    CSV.replaceAll("-", "−"),
    "0,5;-1,25\n2;3,5\n4,75;6",
    "0,5 -1,25\n2 3,5\n4,75 6",
    "0,5, -1,25\n2, 3,5\n4,75, 6",
    '"0,5","-1,25"\n2,"3,5"\n"4,75",6',
    '"x,y"\n"0.5,-1.25"\n"2,3.5"\n"4.75,6"',
    "0.5\t\t-1.25\n2\t3.5\n4.75  6",
    "5.0D-01 -.125d1\n+2. 35E-1\n4.75 6 # the end",
    "(0.5, -1.25)\n(2, 3.5)\n(4.75, 6)",
    "sep=;\nx;y\n0,5;-1,25\n2;3,5\n4,75;6",
    ",0.5,,-1.25\n,2,,3.5\n,4.75,,6",
    "Y [mm],X [mm]\n-1.25,0.5\n3.5,2\n6,4.75",
    "id,Northing,Easting\n7,-1.25,0.5\n9,3.5,2\n8,6,4.75",
    ",a,b\n0,0.5,-1.25\n1,2,3.5\n2,4.75,6",
    "#,x,y\n1,0.5,-1.25\n2,2,3.5\n3,4.75,6",
    '"x" "y"\n"1" 0.5 -1.25\n"2" 2 3.5\n"3" 4.75 6',
    "# s (m) x (m) y (m)\n9 0.5 -1.25\n9 2 3.5\n9 4.75 6",
    "t,x,y\ns,mm,mm\n9,0.5,-1.25\n9,2,3.5\n9,4.75,6",
    '"w","# x_m","y_m"\n"9","0.5","-1.25"\n"9","2","3.5"\n"9","4.75","6"',
    "x_quat,x_m,y_m\n9,0.5,-1.25\n9,2,3.5\n9,4.75,6",
    "x,y,z\n0.5,-1.25,\n2,3.5,\n4.75,6,",
    'x,y,note\n0.5,-1.25,"a, ""b"""\n2,3.5,7\n4.75,6',
    'x,y,note\n0.5,-1.25,"two\nlines"\n2,3.5,\n4.75,6,',
    "x,y,v\n0.5,-1.25,NaN\n2,3.5,1\n4.75,6,",
    "Point 1\t0.5\t-1.25\nPoint 2\t2\t3.5\nPoint 3\t4.75\t6",
    "A,0.5,-1.25\nB,2,3.5\nC,4.75,6\nTotal,7.25,8.25",
    `NACA 2412\nx/c y/c\n${SPACED}3 points`,
    `NACA 0012\n${SPACED}`,
    `${CSV}7.25,8.25,total`,
    `${CSV}Sum,8.25`,
    `${"#".repeat(1e5)}${" ".repeat(1e5)}a\n${CSV}`,
    `3\n${SPACED}`,
    `Wing 7\n-2 3 -2.5 3.5\n${SPACED}`,
    `2024,12\nx,y\n${CSV}`,
    `Run 3 of 12, 2024\nDate,2024-01-05\nPoints,3\n${CSV}Count,3\nMade on 5 1 2024`,
    "[[0.5,-1.25],[2,3.5],[4.75,6,0]]",
    '{"points":[{"X":0.5,"Y":-1.25},{"Y":3.5,"X":2},{"X":"4.75","Y":6}]}',
    '{"x":[0.5,2,4.75],"y":[-1.25,3.5,6]}',
  ])("form %#", (text) => expect(read(text), text).toEqual(POINTS));

  test.each([
    "1.234,5;2.000\n7;8",
    '"1,234.5","2,000"\n7,8',
    "1 234,5\t2 000\n7\t8",
    "1\u00a0234,5 2\u00a0000\n7 8",
    "1'234.5;2'000\n7;8",
  ])("thousands in %j", (text) => expect(read(text).flat()).toEqual([1234.5, 2000, 0, 7, 8, 0]));

  test("any doubles come back exactly", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const points = fc.array(fc.tuple(number, number, number), { minLength: 1 });
    fc.assert(
      fc.property(points, fc.constantFrom(",", ";", "\t", " ", "|"), (rows, separator) => {
        const text = [["x", "y", "z"], ...rows].map((row) => row.join(separator)).join("\n");
        expect(read(text)).toEqual(rows);
      }),
    );
  });
});

describe("airfoils", () => {
  const sides = "\n\n0 0\n.4 .1\n.7 .06\n1 0\n\n0 0\n.5 -.05\n1 0\n";
  const contour = [1, 0, 0.7, 0.06, 0.4, 0.1, 0, 0, 0.5, -0.05, 1, 0];
  test.each(["4. 3.", "3 4", "17 17"])("Lednicer with the counts %s", (counts) => {
    for (const text of [sides, sides.replaceAll("\n\n", "\n")]) {
      expect(read(`Foil\n${counts}${text}`).flatMap((p) => p.slice(0, 2))).toEqual(contour);
    }
  });
  test("whole numbers in the first row are not always counts", () => {
    expect(read("2 2\n0 0\n5 3\n0 4\n5 6")).toHaveLength(5);
  });
});

describe("refusals name the line and the cause", () => {
  test.each([
    [`${CSV}1,oops\n${CSV}`, /line 4: "oops" in column 1/],
    [`${CSV}stop\n${CSV}`, /line 4: "stop" is not a point/],
    [`${CSV}x,y\n${CSV}`, /line 4/],
    [`abc,0\n${CSV}`, /line 1: "abc"/],
    [`1.O 2\n${SPACED}`, /line 1: "1.O"/],
    [`x,y\nabc,9000\n${CSV}`, /line 2: "abc" in column "x"/],
    [`x,y\n1,abc\n${CSV}`, /line 2: "abc" in column "y"/],
    [`${CSV}9000,abc`, /line 4/],
    [`${CSV}abc,7`, /line 4/],
    [`${CSV}5.5`, /line 4: "5.5" has 1 cell/],
    [`${CSV}5,`, /line 4: column 1 \(from 0\) is empty/],
    [`${CSV}NaN,NaN`, /line 4: "NaN"/],
    [`${CSV}#N/A,1`, /line 4: "#N\/A"/],
    [`${CSV}#DIV/0!,1`, /line 4/],
    [`${CSV}#####,1`, /line 4/],
    [`${CSV}1e999,1`, /line 4.*too large/],
    [`${CSV}0x10,1`, /line 4/],
    [`${CSV}1,234.5,6`, /line 4.*3 cells where the other rows have 2/],
    [`${CSV}5,abc\nend\n`, /line 4/],
    [`${CSV}foo,bar\n5,abc`, /line [45]/],
    ["0,5;1,5\n2.5;3,5", /line 2.*decimal mark/],
    ["0,5;1,5\n2.500;3,5", /line 2.*decimals or thousands/],
    ["1,234\t987\n2,345\t12", /line 1.*decimal: ","/],
    ["1 2 3 4\n5 6 7 8", /ambiguous.*columns: \[0, 1\]/],
    ["1 .5 .5\n2 .7 .1\n3 .9 .4", /number the rows.*columns: \[1, 2\]/],
    ["t tx ty tz\n1 2 3 4", /columns: \["tx", "ty", "tz"\]/],
    ['x,y,n\n1,2,"a\nb"\n3,?,c', /line 4/],
    ["A,1,2\nB,2,3\nMax,4,5", /line 3: "Max" may be a point or a summary/],
    ["Min 1 2\nA 3 4\nB 5 6", /line 1/],
    ["1\t\t3\n1\t2\t\n", /line 2/],
    ["t,a,b\n.1,2,3\n.2,4,5", /ambiguous/],
    ["x,y,x,y\n1,2,3,4", /several columns could be x/],
    ["x,y\n1,5,2\n3,5,4", /do not match/],
    ["", /is empty/],
    ["1\n2\n3", /no points/],
    ["[[1,2],[3,null]]", /item 1/],
    ["[[1,2],\n[3 4]]", /line 2: it is not valid JSON at "4/],
    ["[[1,2],\n[3,4],\n[5,NaN]]", /line 3: it is not valid JSON at "NaN/],
    ["[[1,2],\n[3,4", /line 2: the JSON is cut short/],
    ["// wing\n[[1,2],\n[3 4]]", /line 3: it is not valid JSON/],
    ["[[1,2,3,4]]", /columns/],
    ["  0\nSECTION\n  2\n", /DXF.*load\(\)/],
  ])("%j", (text, message) => {
    expect(() => read(text)).toThrow(CurveError);
    expect(() => read(text)).toThrow(message);
  });

  test("the options settle what is ambiguous", () => {
    expect(read("t,A [m],b\n1,2,3", ["a", 2, "t"])).toEqual([[2, 3, 1]]);
    expect(read("1,234\t987", undefined, ",")).toEqual([[1.234, 987, 0]]);
    expect(read("1,234\t987", undefined, ".")).toEqual([[1234, 987, 0]]);
    expect(read("[[1,2,3,4]]", [3, 1])).toEqual([[4, 2, 0]]);
    expect(() => read("a,b\n1,2", ["a", "c"])).toThrow(/no column is called "c"; the header has "a", "b"/);
    expect(() => read("1,2", [0, 2])).toThrow(/2 columns, counted from 0/);
  });
});

test("mutated files give finite points or a CurveError", () => {
  const seeds = [
    `Title 1\nx,y\n${CSV}`,
    'sep=;\n# a;X [m];Y [m]\n"p";1.234,5;2\nq;3;4,5\n',
    "Foil\n2. 2.\n\n0 0\n1 .1\n\n0 0\n1 -.1\n",
    '[{"x":1,"y":2},{"x":3,"y":4,"z":5}]',
    "[[1,2],[3,4]]",
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n\t ,;."#-e019[]')));
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(4), fc.array(byte, { maxLength: 3 })), { maxLength: 6 });
  const property = fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
    const bytes = [...Buffer.from(seed)];
    for (const [at, count, added] of changes) bytes.splice(at % (bytes.length + 1), count, ...added);
    try {
      const points = read(decodeText(Uint8Array.from(bytes), "t.csv"));
      return points.length > 0 && points.every((p) => p.length === 3 && p.every(Number.isFinite));
    } catch (error) {
      if (error instanceof CurveError) return error.message.startsWith("t.csv");
      throw error;
    }
  });
  fc.assert(property, { numRuns: 5000 });
});

test.each([
  "// wing\n[[1,2],\n  // tail\n[3,4]]",
  '```json\r\n[{"x":1,"y":2},{"x":3,"y":4}]\r\n```\r\n',
  "# wing\n[1,2]\n[3,4]",
])("comment lines and code fences are passed over in %j", (text) => {
  expect(read(text)).toEqual([
    [1, 2, 0],
    [3, 4, 0],
  ]);
});
