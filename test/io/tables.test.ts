import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadPoints, loadTable } from "../../src/index.ts";
import { scratchFolder } from "../support/files.ts";
import { refuses } from "../support/near.ts";

const path = scratchFolder();
function read(text: string, options?) {
  writeFileSync(path("table.csv"), text);
  return loadTable(path("table.csv"), options);
}

const PARTS = [
  { part: "rail", length: 12.5, made: "15 Jan 2024" },
  { part: "hub cap", length: 3, made: "20 Feb 2024" },
];

test.each([
  ["commas", "part,length,made\nrail,12.5,15 Jan 2024\nhub cap,3,20 Feb 2024\n"],
  ["decimal commas", "part;length;made\r\nrail;12,5;15 Jan 2024\r\nhub cap;3;20 Feb 2024"],
  [
    "a title, units and a total",
    "Stock\npart,length,made\n,[m],\nrail,12.5,15 Jan 2024\nhub cap,3,20 Feb 2024\nTotal,15.5,\n",
  ],
  ["a fence", "```\npart,length,made\nrail,12.5,15 Jan 2024\nhub cap,3,20 Feb 2024\n```\n"],
  ["grouped headings", "Details,Values,\npart,length,made\nrail, 12.5, 15 Jan 2024\nhub cap, 3, 20 Feb 2024\n"],
  ["JSON", JSON.stringify({ rows: PARTS })],
])("a table with one column of numbers: %s", (_, text) => {
  expect(read(text)).toEqual(PARTS);
});

test("text stays text, and gaps among numbers are null, in the first and last rows too", () => {
  expect(
    read(
      'id,x,y,v,note\n,-,-,-,\n007,,,1,\n008,1,2,n/a,"a, ""b""\nc"\n009,2,3,fast,1e3\n010,3,4,5,no\n011,4,,,\n012,,,,end\n',
    ),
  ).toEqual([
    { id: "007", x: null, y: null, v: 1, note: "" },
    { id: "008", x: 1, y: 2, v: null, note: 'a, "b"\nc' },
    { id: "009", x: 2, y: 3, v: "fast", note: "1e3" },
    { id: "010", x: 3, y: 4, v: 5, note: "no" },
    { id: "011", x: 4, y: null, v: null, note: "" },
    { id: "012", x: null, y: null, v: null, note: "end" },
  ]);
});

test("a heading is only a key, and a repeated one loses no column", () => {
  for (const text of ["__proto__,constructor,a,a\n1,2,3,4\n", '[{"__proto__":1,"constructor":2,"a":3,"a 2":4}]']) {
    const [row] = read(text);
    expect(Object.entries(row)).toEqual([
      ["__proto__", 1],
      ["constructor", 2],
      ["a", 3],
      ["a 2", 4],
    ]);
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
  }
});

test("spaced columns: a header in a comment, a description, and a title that is no header", () => {
  expect(read("# t x y note\n0 1 2 fence post 3\n1 2 3 gate\n")).toEqual([
    { t: 0, x: 1, y: 2, note: "fence post 3" },
    { t: 1, x: 2, y: 3, note: "gate" },
  ]);
  expect(read("Clark Y\n1 0\n0.5 0.1\n0 0\n0.5 -0.03\n1 0\n")[1]).toEqual({ 0: 0.5, 1: 0.1 });
  const lednicer = read("Wing\n3. 3.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n0.5 -0.1\n1 0\n");
  expect(lednicer.map((row) => [row[0], row[1], 0])).toEqual(loadPoints(path("table.csv")));
});

test("columns are chosen by name or index, and the decimal mark can be given", () => {
  expect(read("t,Speed [m/s],x\n0,5,1\n", { columns: ["speed", 0] })).toEqual([{ "Speed [m/s]": 5, t: 0 }]);
  refuses(() => read("a\tb\n1,234\t2\n"), /line 2.*decimal/);
  expect(read("a\tb\n1,234\t2\n", { decimal: "." })).toEqual([{ a: 1234, b: 2 }]);
});

test("bad tables are named", () => {
  refuses(() => read("x,y\n0,1\n1,abc\n2,3\n"), /line 3: "abc" in column "y"/);
  refuses(() => read("a,b\n0,1\n1,2,5\n2,3\n3,4\n"), /line 3.*3 cells/);
  refuses(() => read("name,x,y\nA,0,1\nB,b,1,2\nC,2,3\nD,3,4\n"), /line 3.*4 cells/);
  refuses(() => read("a,b\n"), /no rows/);
  refuses(() => read("a,b\n1,2\n", { columns: ["c"] }), /no column is called "c"/);
  refuses(() => read("a,b\n1,2\n", { header: true }), /no option "header"/);
});

test("what is written as CSV is read back", () => {
  const word = fc.constantFrom("kerb", "a b", 'say "hi"', "x;y", "1,2,3 go", "é<&>", "Lot 5 #b", "50 % done");
  const number = fc.integer({ min: -1e7, max: 1e7 }).map((n) => n / 64);
  const rows = fc.array(fc.record({ name: word, a: number, b: number, note: word }, { noNullPrototype: true }), {
    minLength: 1,
  });
  const holds = (table, separator) => {
    const cell = (value) => (typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : value);
    const lines = [Object.keys(table[0]), ...table.map((row) => Object.values(row).map(cell))];
    expect(read(lines.map((cells) => cells.join(separator)).join("\n"))).toEqual(table);
  };
  fc.assert(fc.property(rows, fc.constantFrom(",", ";", "\t"), holds), { seed: 12, numRuns: 200 });
});
