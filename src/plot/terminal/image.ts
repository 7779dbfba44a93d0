// A figure as an image, in the protocols of kitty, iTerm2 and DEC.
import type { Figure } from "../figure.ts";
import type { Screen } from "../host.ts";
import { rasterOf } from "../render/files.ts";
import { isInTmux } from "./detect.ts";
import { sixelImage } from "./sixel.ts";

/** The pixels that a character cell is taken to have. */
const CELL = { width: 8, height: 16 } as const;

/** Terminals that scale an image get this many pixels for each, to keep it sharp on dense screens. */
const DENSITY = 2;

/** The most base64 that kitty takes in one sequence. */
const CHUNK = 4096;

/** A height that rounding has put this far past a whole number of rows takes no further row. */
const ROW_SLACK = 1e-9;

/** The character that kitty covers with a cell of an image. */
const PLACEHOLDER = "\u{10eeee}";

/** The first of the accents that kitty reads as 0, 1, 2 and so on, and so the most rows of placeholders. */
const NUMERALS =
  "\u0305\u030d\u030e\u0310\u0312\u033d\u033e\u033f\u0346\u034a\u034b\u034c\u0350\u0351\u0352\u0357" +
  "\u035b\u0363\u0364\u0365\u0366\u0367\u0368\u0369\u036a\u036b\u036c\u036d\u036e\u036f\u0483\u0484" +
  "\u0485\u0486\u0487\u0592\u0593\u0594\u0595\u0597\u0598\u0599\u059c\u059d\u059e\u059f\u05a0\u05a1" +
  "\u05a8\u05a9\u05ab\u05ac\u05af\u05c4\u0610\u0611\u0612\u0613\u0614\u0615\u0616\u0617\u0657\u0658";

/** The colours that tmux hands on unchanged. It may rewrite the first 16, and rounds colours of 24 bits. */
const SAFE_COLORS = { first: 16, count: 240 } as const;

function base64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

/** `q=2` stops kitty's reply, which would arrive as typing. */
function kittyImage(png: Uint8Array, placement: string): string[] {
  const data = base64(png);
  const count = Math.ceil(data.length / CHUNK);
  return Array.from({ length: count }, (_, i) => {
    const keys = `${i === 0 ? `a=T,f=100,q=2,${placement},` : ""}m=${i < count - 1 ? 1 : 0}`;
    return `\x1b_G${keys};${data.slice(i * CHUNK, (i + 1) * CHUNK)}\x1b\\`;
  });
}

function itermImage(png: Uint8Array, columns: number, rows: number): string {
  const keys = `inline=1;size=${png.length};width=${columns};height=${rows};preserveAspectRatio=1`;
  return `\x1b]1337;File=${keys}:${base64(png)}\x07`;
}

const throughTmux = (sequence: string): string => `\x1bPtmux;${sequence.replaceAll("\x1b", "\x1b\x1b")}\x1b\\`;

/**
 * tmux moves the terminal's cursor after each sequence that it hands on, so the image cannot be put at the cursor.
 * It is shown over placeholders, which tmux places, scrolls and redraws as text. Their colour and an accent name it.
 */
function kittyInTmux(png: Uint8Array, columns: number, rows: number): string {
  // An image replaces any other of its name, so the name comes from its bytes.
  const hash = png.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
  const color = SAFE_COLORS.first + (hash % SAFE_COLORS.count);
  const highByte = Math.floor(hash / SAFE_COLORS.count) % NUMERALS.length;
  const chunks = kittyImage(png, `U=1,i=${(highByte << 24) + color},c=${columns},r=${rows}`);
  // A row's first cell gives its row, column and high byte, and the others follow from it.
  const lines = Array.from({ length: rows }, (_, row) => {
    const first = PLACEHOLDER + NUMERALS[row] + NUMERALS[0] + NUMERALS[highByte];
    return `\x1b[38;5;${color}m${first}${PLACEHOLDER.repeat(columns - 1)}\x1b[39m`;
  });
  return chunks.map(throughTmux).join("") + lines.join("\n");
}

/** tmux does not know the rows that the image takes, so they are made here. */
function itermInTmux(png: Uint8Array, columns: number, rows: number): string {
  return `${"\n".repeat(rows)}\x1b[${rows}A${throughTmux(itermImage(png, columns, rows))}${"\n".repeat(rows - 1)}`;
}

/** The figure at its own size, or as much smaller as it takes to fit the room. */
export function imageOf(figure: Figure, protocol: "kitty" | "iterm" | "sixel", room: Screen): string {
  const [width, height] = figure.paper.map(({ pixels }) => pixels);
  const isNested = isInTmux(room);
  const mostRows = isNested && protocol === "kitty" ? Math.min(room.rows, NUMERALS.length) : room.rows;
  const most = Math.min(width, room.columns * CELL.width, (mostRows * CELL.height * width) / height);
  const columns = Math.max(1, Math.floor(most / CELL.width));
  const zoom = (columns * CELL.width) / width;
  if (protocol === "sixel") return sixelImage(rasterOf(figure.picture, zoom));
  const rows = Math.min(mostRows, Math.ceil((zoom * height) / CELL.height - ROW_SLACK));
  const png = rasterOf(figure.picture, DENSITY * zoom).asPng();
  if (protocol === "iterm") return (isNested ? itermInTmux : itermImage)(png, columns, rows);
  // Given only columns, kitty keeps the proportions.
  return isNested ? kittyInTmux(png, columns, rows) : kittyImage(png, `c=${columns}`).join("");
}
