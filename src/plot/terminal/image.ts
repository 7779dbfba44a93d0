// A figure as an image, in the protocols of kitty, iTerm2 and DEC.
import type { Figure } from "../figure.ts";
import type { Screen } from "../host.ts";
import { rasterOf } from "../render/files.ts";
import { sixelImage } from "./sixel.ts";

/** The pixels that a character cell is taken to have. */
const CELL = { width: 8, height: 16 } as const;

/** Terminals that scale an image get this many pixels for each, to keep it sharp on dense screens. */
const DENSITY = 2;

/** The most base64 that kitty takes in one sequence. */
const CHUNK = 4096;

/** A height that rounding has put this far past a whole number of rows takes no further row. */
const ROW_SLACK = 1e-9;

function base64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

/** Given only columns, kitty keeps the proportions. `q=2` stops its reply, which would arrive as typing. */
function kittyImage(png: Uint8Array, columns: number): string[] {
  const data = base64(png);
  const count = Math.ceil(data.length / CHUNK);
  return Array.from({ length: count }, (_, i) => {
    const keys = `${i === 0 ? `a=T,f=100,q=2,c=${columns},` : ""}m=${i < count - 1 ? 1 : 0}`;
    return `\x1b_G${keys};${data.slice(i * CHUNK, (i + 1) * CHUNK)}\x1b\\`;
  });
}

function itermImage(png: Uint8Array, columns: number, rows: number): string[] {
  const keys = `inline=1;size=${png.length};width=${columns};height=${rows};preserveAspectRatio=1`;
  return [`\x1b]1337;File=${keys}:${base64(png)}\x07`];
}

/** tmux hands such sequences on unread, and so does not know the rows that the image takes: they are made here. */
function throughTmux(sequences: readonly string[], rows: number): string {
  const wrapped = sequences.map((sequence) => `\x1bPtmux;${sequence.replaceAll("\x1b", "\x1b\x1b")}\x1b\\`);
  return `${"\n".repeat(rows)}\x1b[${rows}A${wrapped.join("")}${"\n".repeat(rows - 1)}`;
}

/** The figure at its own size, or as much smaller as it takes to fit the room. */
export function imageOf(figure: Figure, protocol: "kitty" | "iterm" | "sixel", room: Screen): string {
  const [width, height] = figure.paper.map(({ pixels }) => pixels);
  const most = Math.min(width, room.columns * CELL.width, (room.rows * CELL.height * width) / height);
  const columns = Math.max(1, Math.floor(most / CELL.width));
  const zoom = (columns * CELL.width) / width;
  if (protocol === "sixel") return sixelImage(rasterOf(figure.picture, zoom));
  const rows = Math.ceil((zoom * height) / CELL.height - ROW_SLACK);
  const png = rasterOf(figure.picture, DENSITY * zoom).asPng();
  const sequences = protocol === "kitty" ? kittyImage(png, columns) : itermImage(png, columns, rows);
  return room.env.TMUX ? throughTmux(sequences, rows) : sequences.join("");
}
