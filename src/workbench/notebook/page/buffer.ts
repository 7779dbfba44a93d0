// Node's Buffer, as far as it turns text into bytes and back, and reads numbers.
import { fromBase64 } from "./disk.ts";
import { lack } from "./guard.ts";

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
const decoder = (label: string) => (bytes: Uint8Array) => new TextDecoder(label, { ignoreBOM: true }).decode(bytes);
const codes = (text: string): number[] => text.split("").map((each) => each.charCodeAt(0));

type Codec = [decode: (bytes: Uint8Array) => string, encode: (text: string) => ArrayLike<number>];
const CODECS: Record<string, Codec> = {
  utf8: [decoder("utf-8"), (text) => new TextEncoder().encode(text)],
  utf16le: [decoder("utf-16le"), (text) => codes(text).flatMap((code) => [code, code >> 8])],
  latin1: [latin1, codes],
  binary: [latin1, codes],
  ascii: [(bytes) => latin1(bytes.map((byte) => byte & 127)), codes],
  base64: [(bytes) => btoa(latin1(bytes)), fromBase64],
  hex: [
    (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""),
    (text) => (text.match(/[\da-f]{2}/giy) ?? []).map((pair) => Number.parseInt(pair, 16)),
  ],
};
const codecOf = (name = "utf8"): Codec => CODECS[name.toLowerCase().replace("-", "")] ?? lack(`The encoding ${name}`);

class Bytes extends Uint8Array {
  override toString(encoding?: string, start?: number, end?: number): string {
    return codecOf(encoding)[0](this.subarray(start, end));
  }

  /** A Buffer's slice shares its memory. */
  override slice(start?: number, end?: number): Uint8Array<ArrayBuffer> {
    return this.subarray(start, end);
  }

  toJSON(): object {
    return { type: "Buffer", data: Array.from(this) };
  }
}

const NUMBERS = {
  Float: "Float32",
  Double: "Float64",
  Int16: "Int16",
  Int32: "Int32",
  UInt16: "Uint16",
  UInt32: "Uint32",
} as const;
for (const [name, type] of Object.entries(NUMBERS)) {
  for (const order of ["LE", "BE"]) {
    Object.defineProperty(Bytes.prototype, `read${name}${order}`, {
      value(this: Bytes, offset = 0): number {
        return new DataView(this.buffer, this.byteOffset, this.length)[`get${type}`](offset, order === "LE");
      },
    });
  }
}

export function bufferFrom(
  data: string | ArrayLike<number> | ArrayBuffer,
  encoding?: string | number,
  length?: number,
): Bytes {
  if (data instanceof ArrayBuffer) return new Bytes(data, encoding as number, length);
  return new Bytes(typeof data === "string" ? codecOf(encoding as string)[1](data) : data);
}

export function concat(
  parts: readonly Uint8Array[],
  length = parts.reduce((sum, part) => sum + part.length, 0),
): Bytes {
  const whole = new Bytes(length);
  let at = 0;
  for (const part of parts) {
    if (at < length) whole.set(part.subarray(0, length - at), at);
    at += part.length;
  }
  return whole;
}

export const BUFFER = {
  from: bufferFrom,
  concat,
  alloc: (length: number, fill: unknown = 0): Bytes =>
    new Bytes(length).fill(typeof fill === "number" ? fill : lack("Buffer.alloc with a pattern")),
  byteLength: (data: string, encoding?: string): number => bufferFrom(data, encoding).length,
  isBuffer: (value: unknown): boolean => value instanceof Bytes,
  [Symbol.hasInstance]: (value: unknown): boolean => value instanceof Bytes,
};
