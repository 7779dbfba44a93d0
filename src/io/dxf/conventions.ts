// What the reader and the writer must agree on: object coordinates, units and the spelling of text.

import { Affine } from "../../math/affine.ts";
import { cross, ORIGIN, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { decodeAs } from "../text/decode.ts";
import type { Entry } from "./groups.ts";

/** The map from object to world coordinates for a unit normal, by the arbitrary-axis rule. */
export function objectFrame(normal: Vec3): Affine {
  const isNearZ = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const x = unit(cross(isNearZ ? [0, 1, 0] : Z_AXIS, normal));
  return new Affine([x, unit(cross(normal, x)), normal], ORIGIN);
}

/** By the value of $INSUNITS. */
export const UNIT_NAMES: readonly (string | undefined)[] = [
  undefined,
  ..."inch ft mile mm cm m km microinch mil yard angstrom nm micron dm dam hm Gm au".split(" "),
  ..."light year,parsec,US survey ft,US survey inch,US survey yard,US survey mile".split(","),
];

/** The application whose extended data holds what DXF has no place for: a label, a layer's true name, black. */
export const APPLICATION = "CURVESMITH";

/** The values with one code in our own extended data, run together. */
export function ownData({ codes, values }: Entry, code: number): string {
  let [text, isOwn] = ["", false];
  for (let i = codes.indexOf(1001); i >= 0 && i < codes.length; i++) {
    if (codes[i] === 1001) isOwn = values[i] === APPLICATION;
    else if (isOwn && codes[i] === code) text += values[i];
  }
  return text;
}

/** Text in printable ASCII, which reads the same in every code page and cannot break a line. */
export const escaped = (text: string): string =>
  text.replace(/[^ -~]|[\\^]/g, (c) => `\\U+${c.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`);

/** The code pages whose web name is not "windows-" and their number. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

/** The encoding that $DWGCODEPAGE names, as in ANSI_1251, DOS932, ISO8859-2 or BIG5. */
export function codePageIn(text: string): string | undefined {
  const name = /\$DWGCODEPAGE\s+0*3\s+([\w-]+)/.exec(text)?.[1];
  const number = /^(?:ANSI_?|DOS)(\d+)$/i.exec(name ?? "")?.[1];
  return number ? (CODE_PAGES[number] ?? `windows-${number}`) : name;
}

/** The code pages that the digit after \M+ stands for. Four hexadecimal digits then give a character's two bytes. */
const MULTIBYTE: Readonly<Record<string, number>> = { 1: 932, 2: 950, 3: 949, 5: 936 };

export const unescaped = (text: string): string =>
  text.replace(/\\(?:U\+|M\+([1235]))([\da-f]{4})/gi, (whole, page: string | undefined, hex: string) => {
    const code = Number.parseInt(hex, 16);
    if (!page) return String.fromCharCode(code);
    return decodeAs(Uint8Array.of(code >> 8, code & 0xff), CODE_PAGES[MULTIBYTE[page]]) ?? whole;
  });
