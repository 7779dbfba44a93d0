import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { LIMITS } from "../../src/base/limits.ts";
import { line, load, parse, serialize } from "../../src/index.ts";
import { readBytes, writeFile } from "../../src/io/host.ts";
import { loadPoints } from "../../src/io/points/load.ts";
import { decodeText } from "../../src/io/text/decode.ts";

const folder = fs.mkdtempSync(join(tmpdir(), "curvesmith-"));
const path = (name) => join(folder, name);
afterAll(() => fs.rmSync(folder, { recursive: true }));

test("every encoding gives the same text", () => {
  const text = "Höhe – µm\n1,2\n";
  const utf16 = (value) => Buffer.from(value, "utf16le");
  const encoded = [text, `\ufeff${text}`].flatMap((t) => [Buffer.from(t), utf16(t), utf16(t).swap16()]);
  encoded.push(Buffer.from(`${text.replace("–", "\x96")}\x1a`, "latin1"));
  encoded.push(Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer));
  for (const bytes of encoded) expect(decodeText(bytes, "f")).toBe(text);
});

test.each([
  ["ANSI_1251", "\xce\xf1\xfc", "Ось"],
  ["ansi_1250", "\xa3uk", "Łuk"],
  ["ANSI_932", "\x95\x5c\x90\x7d", "表図"],
  ["ANSI_936", "\xcd\xbc\xb2\xe3", "图层"],
  ["ANSI_1252", "\x80 \\M+5CDBC\\U+0416", "€ 图Ж"],
  ["UNDEFINED", "H\xf6he", "Höhe"],
])("a DXF layer is read in the code page %s", (page, bytes, label) => {
  const text = serialize(line([0, 0], [1, 1]), "dxf").replace("ANSI_1252", page);
  fs.writeFileSync(path("page.dxf"), text.replaceAll("  8\n0\n", `  8\n${bytes}\n`), "latin1");
  expect(load(path("page.dxf")).members[0].label).toBe(label);
});

test.each([
  ["windows-1251", "\xce\xf1\xfc", "Ось"],
  ["UTF-8", "H\xf6he", "Höhe"],
])("an SVG that says it is %s, and is no Unicode, keeps its names", (encoding, bytes, label) => {
  const text = `<?xml version="1.0" encoding="${encoding}"?><svg><circle id="${bytes}" r="1"/></svg>`;
  fs.writeFileSync(path("page.svg"), text, "latin1");
  expect(load(path("page.svg")).members[0].label).toBe(label);
});

test("a member is saved with the units that its file named", () => {
  const text = serialize(line([0, 0], [1, 1]), "dxf").replace("$INSUNITS\n 70\n0", "$INSUNITS\n 70\n21");
  const { members, units } = parse(text, "dxf");
  expect(parse(serialize(members[0], "dxf", { units }), "dxf").units).toBe("US survey ft");
  expect(() => serialize(members[0], "dxf", { units: "furlong" })).toThrow(/units is "furlong"/);
});

test("binary files are named as such", () => {
  expect(() => decodeText(Buffer.from("PK\x03\x04abc"), "f")).toThrow(/spreadsheet.*CSV/);
  expect(() => decodeText(Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), "f")).toThrow(/binary/);
});

test("reading says what is wrong", () => {
  expect(() => readBytes(path("none"))).toThrow(/none: there is no such file/);
  expect(() => readBytes(folder)).toThrow(/is a folder/);
  expect(() => readBytes(3)).toThrow(/file is 3/);
  writeFile(path("huge"), "");
  fs.truncateSync(path("huge"), LIMITS.fileBytes + 1);
  expect(() => readBytes(path("huge"))).toThrow(/256 MiB/);
});

test("writing follows links, keeps the mode and leaves nothing behind", () => {
  fs.symlinkSync("real", path("link"));
  writeFile(path("link"), "one");
  fs.chmodSync(path("real"), 0o640);
  writeFile(path("link"), Buffer.from("two"));
  expect(() => writeFile(path("link"), 5)).toThrow(/cannot write/);
  expect(fs.readFileSync(path("real"), "utf8")).toBe("two");
  expect(fs.statSync(path("real")).mode & 0o777).toBe(0o640);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  expect(() => writeFile(path("no/file"), "")).toThrow(/folder does not exist/);
  expect(() => writeFile(folder, "")).toThrow(/is a folder/);
});

test("loadPoints reads a file and checks its options", () => {
  const file = path("p.csv");
  writeFile(file, "t,x,y\n1,2,3\n");
  expect(loadPoints(file)).toEqual([[2, 3, 0]]);
  expect(loadPoints(file, { columns: ["t", 2] })).toEqual([[1, 3, 0]]);
  expect(() => loadPoints(file, { columns: ["x"] })).toThrow(/two or three/);
  expect(() => loadPoints(file, { columns: [-1, 0] })).toThrow(/columns\[0\] is -1/);
  expect(() => loadPoints(file, { cols: [] })).toThrow(/no option "cols"/);
});
