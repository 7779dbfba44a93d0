// Bytes become text here, for every format.
import { CurveError } from "../../base/error.ts";

const BINARY_FORMATS: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "a spreadsheet or zip archive; save the sheet as CSV, or unpack it"],
  ["\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"],
  ["\x1f\x8b", "compressed with gzip; unpack it first"],
  ["%PDF-", "a PDF document; export the data as text"],
  ["AutoCAD Binary DXF", "binary DXF; save it as ASCII DXF"],
];

/** Windows-1252 from 0x80 to 0x9f, where some versions of Node decode it as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** How much of a file is looked at to tell its kind. */
const PROBE = 4096;

/** Tables and drawings are mostly ASCII, which in UTF-16 has a zero in every second byte. */
function utf16Order(bytes: Uint8Array, head: string): string | undefined {
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const count = Math.min(bytes.length, PROBE);
  const zeros = [0, 0];
  for (let i = 0; i < count; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= count / 8 || Math.min(...zeros) > Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: string[] = [];
  for (let start = 4; start < bytes.length; start += PROBE) {
    const codes: number[] = [];
    for (let i = start; i < start + PROBE && i + 4 <= bytes.length; i += 4) {
      const code = view.getUint32(i, littleEndian);
      codes.push(code > 0x10ffff ? 0xfffd : code);
    }
    parts.push(String.fromCodePoint(...codes));
  }
  return parts.join("");
}

/** Text in the named encoding; nothing if this runtime does not know it. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Finds the name of the code page that a file declares, in its text read one byte a character. */
export type CodePageIn = (text: string) => string | undefined;

/** Legacy code pages agree on digits and separators, so a wrong guess can only garble a name. */
function decodeLegacy(bytes: Uint8Array, codePageIn: CodePageIn | undefined): string {
  const western = new TextDecoder("windows-1252").decode(bytes);
  const declared = codePageIn?.(western);
  const text = (declared && !/^(utf|ucs|unicode)/i.test(declared) && decodeAs(bytes, declared)) || western;
  return text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}

function decode(bytes: Uint8Array, head: string, codePageIn: CodePageIn | undefined): string {
  if (head === "\xff\xfe\0\0" || head === "\0\0\xfe\xff") return decodeUtf32(bytes, bytes[0] !== 0);
  const order = utf16Order(bytes, head);
  if (order) return new TextDecoder(order).decode(bytes);
  if (head.startsWith("\xef\xbb\xbf")) return new TextDecoder().decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(bytes, codePageIn);
  }
}

function isBinary(text: string): boolean {
  const count = Math.min(text.length, PROBE);
  let controls = 0;
  for (let i = 0; i < count; i++) {
    const code = text.charCodeAt(i);
    if (code < 9 || (code > 13 && code < 32)) controls++;
  }
  return controls > 2 + count / 50 || text.includes("\0");
}

/** A file's text, from UTF-8, UTF-16, UTF-32 or a legacy code page, without its BOM or final Ctrl-Z. */
export function decodeText(bytes: Uint8Array, file: string, codePageIn?: CodePageIn): string {
  const head = String.fromCharCode(...bytes.subarray(0, 18));
  const known = BINARY_FORMATS.find(([mark]) => head.startsWith(mark));
  if (known) throw new CurveError(`${file} is ${known[1]}`);
  const padded = decode(bytes, head.slice(0, 4), codePageIn);
  let end = padded.length;
  while (padded[end - 1] === "\x1a" || padded[end - 1] === "\0") end--;
  const text = padded.slice(0, end);
  if (isBinary(text)) throw new CurveError(`${file} holds binary data, not text; export it as text`);
  return text;
}
