// The font that a figure is set in, and how wide its texts are.
import { refuse } from "../../base/arguments.ts";
import { bundledFace, type Face, type Generic, openFace } from "../host.ts";

export interface Typeface {
  /** The value of `font-family`. */
  readonly family: string;
  /** In ems. */
  width(text: string, isBold?: boolean): number;
  /** Its files, if the SVG is to hold them. */
  readonly face?: (isBold: boolean, isItalic: boolean) => Face;
  /** For the letters that it lacks. */
  readonly fallback?: Generic;
  /** A font file is one face. Programs differ on how they would make it bold, so none is asked to. */
  readonly isOneFace?: boolean;
}

/** Goes by class of letter, which needs no font to be loaded. */
function estimate(text: string, isBold = false): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ .,:;'|!ijlI]/.test(letter)) ems += 0.31;
    else if (/[-()[\]/frt⁰¹²³⁴-⁹⁻₀-₉]/.test(letter)) ems += 0.41;
    else if (/[mwMW@%]/.test(letter) || letter > "\u2e7f") ems += 0.98;
    else if (/[A-Z−×+=<>&#]/.test(letter)) ems += 0.76;
    else ems += 0.625;
  }
  return ems * (isBold ? 1.13 : 1);
}

/** A figure for the screen names its font and holds none. Where a browser lacks DejaVu, Verdana has nearly its widths. */
export const SCREEN_TYPEFACE: Typeface = { family: "DejaVu Sans, Verdana, sans-serif", width: estimate };

/** The text in stretches that a face has every letter of, and those between, for which it gives false. */
export function runsOf(text: string, face: Face): [string, boolean][] {
  const runs: [string, boolean][] = [];
  for (const letter of text) {
    const [last, isOwn] = [runs.at(-1), face.has(letter) || /\s/.test(letter)];
    if (last?.[1] === isOwn) last[0] += letter;
    else runs.push([letter, isOwn]);
  }
  return runs;
}

/** Layout asks for the same few texts over and over. */
const MOST_REMEMBERED = 5000;

function measured(face: NonNullable<Typeface["face"]>, generic: Generic, isOneFace: boolean): Typeface {
  const own = face(false, false).family;
  // A rasteriser tells fonts apart by family, so the fallback's must be another.
  const fallback = own === "DejaVu Sans" ? "serif" : "sans-serif";
  const widths = new Map<string, number>();
  const measure = (text: string, isBold: boolean): number =>
    runsOf(text, face(isBold, false)).reduce((sum, [run, isOwn]) => {
      const used = isOwn ? face(isBold, false) : bundledFace(fallback, isBold, false);
      return sum + (isOwn || [...run].every(used.has) ? used.width(run) : estimate(run, isBold));
    }, 0);
  const width = (text: string, isBold = false): number => {
    const key = `${Number(isBold)}${text}`;
    if (widths.size > MOST_REMEMBERED) widths.clear();
    if (!widths.has(key)) widths.set(key, measure(text, isBold && !isOneFace));
    return widths.get(key) as number;
  };
  return { family: `'${own.replace(/[^\p{L}\p{N} _-]/gu, "")}', ${generic}`, width, face, fallback, isOneFace };
}

const bundled = new Map<Generic, Typeface>();

export function bundledTypeface(generic: Generic): Typeface {
  const face = (isBold: boolean, isItalic: boolean): Face => bundledFace(generic, isBold, isItalic);
  if (!bundled.has(generic)) bundled.set(generic, measured(face, generic, false));
  return bundled.get(generic) as Typeface;
}

export function readFont(value: unknown, name: string): Typeface {
  if (value === "sans" || value === "serif") return bundledTypeface(value === "sans" ? "sans-serif" : value);
  if (typeof value !== "string" || !/\.[ot]tf$/i.test(value))
    refuse(name, value, 'give "sans", "serif" or the path of a .ttf or .otf file');
  const face = openFace(value) ?? refuse(name, value, "that file is no TrueType or OpenType font with outlines");
  return measured(() => face, "sans-serif", true);
}
