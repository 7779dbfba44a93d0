// The fonts of a drawn figure, so that SVG, PNG and PDF set every letter in the same face.

import { CurveError } from "../../base/error.ts";
import { bundledFace, drawingWindow, type Face, type Generic } from "../host.ts";
import { TEXT_SIZE } from "../style/style.ts";
import { runsOf, type Typeface } from "../style/typeface.ts";
import { inherited, NAMESPACE } from "./dom.ts";
import { hashOf } from "./ids.ts";

/** The content of each text element. We wrote the SVG, so its texts hold no "<" and end in a tag. */
const TEXTS = /(<text\b[^>]*(?<!\/)>)(.*?)(?=<\/text>)/gs;
const FAMILY = / font-family="([^"]*)"/g;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const unescaped = (xml: string): string =>
  xml.replace(/&(#?)(\w+);/g, (all, hash, name) =>
    hash ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? all),
  );

const lettersIn = (body: string): string[] => [
  ...new Set(Array.from(body.matchAll(TEXTS), ([, , content]) => unescaped(content.replace(/<[^>]*>/g, ""))).join("")),
];

type Weights = readonly (readonly [isBold: boolean, isItalic: boolean])[];

function weightsIn(body: string): Weights {
  const bolds = / font-weight="(bold|[6-9])/.test(body) ? [false, true] : [false];
  const italics = / font-style="[io]/.test(body) ? [false, true] : [false];
  return bolds.flatMap((isBold) => italics.map((isItalic) => [isBold, isItalic] as const));
}

/** Each program has its own way with a letter that a font lacks, so those are set in the fallback by name. */
export function withFallback(body: string, { face, fallback, isOneFace }: Typeface): string {
  if (!face || !fallback) return body;
  const own = face(false, false);
  const upright = isOneFace
    ? body.replace(/<[^<>]*>/g, (tag) => tag.replace(/ font-(weight|style)="[^"]*"/g, ""))
    : body;
  if (lettersIn(body).every(own.has)) return upright;
  const family = `${bundledFace(fallback, false, false).family}, ${fallback}`;
  const set = (words: string): string =>
    words.startsWith("&")
      ? words
      : runsOf(words, own)
          .map(([run, isOwn]) => (isOwn ? run : `<tspan font-family="${family}">${run}</tspan>`))
          .join("");
  return upright.replace(TEXTS, (_, tag: string, content: string) => {
    return tag + content.replace(/<[^>]*>|&[^;]*;|[^<&]+/g, (part) => (part.startsWith("<") ? part : set(part)));
  });
}

/**
 * The rasteriser sets a whole run of text in one font, and takes the fallback for all of it if one letter needs that.
 * So each stretch of a mixed line is given its own place, which makes it a run.
 */
export function withRunsPlaced(body: string, typeface: Typeface): string {
  if (!typeface.face || !body.includes("<tspan font-family=")) return body;
  const { DOMParser, XMLSerializer } = drawingWindow();
  const root = new DOMParser().parseFromString(`<g xmlns="${NAMESPACE}">${body}</g>`, "image/svg+xml").documentElement;
  for (const line of new Set(
    Array.from(root.querySelectorAll("tspan[font-family]"), (run) => run.parentElement as Element),
  )) {
    const size = Number.parseFloat(inherited(line, "font-size") ?? "") || TEXT_SIZE;
    const runs = Array.from(line.childNodes);
    const widths = runs.map(
      (run) => size * typeface.width(run.textContent ?? "", inherited(line, "font-weight") === "bold"),
    );
    const total = widths.reduce((sum, width) => sum + width, 0);
    let x =
      Number(line.getAttribute("x")) - total * ({ middle: 0.5, end: 1 }[inherited(line, "text-anchor") ?? ""] ?? 0);
    for (const [i, run] of runs.entries()) {
      const span = root.ownerDocument.createElementNS(NAMESPACE, "tspan");
      for (const [name, value] of Object.entries({ x: x.toFixed(3), "text-anchor": "start" }))
        span.setAttribute(name, value);
      run.replaceWith(span);
      span.append(run);
      x += widths[i];
    }
  }
  return new XMLSerializer().serializeToString(root);
}

/** The names in CSS that our own fonts answer to. */
const GENERICS: readonly (readonly [RegExp, Generic])[] = [
  [/^(dejavu sans|sans|sans-serif|system-ui|ui-sans-serif|initial)$/, "sans-serif"],
  [/^(dejavu serif|serif|ui-serif)$/, "serif"],
  [/^(dejavu sans mono|monospace|ui-monospace)$/, "monospace"],
];

const namesIn = (family: string): string[] =>
  unescaped(family)
    .split(",")
    .map((name) => name.replace(/^\s*["']?|["']?\s*$/g, "").toLowerCase());

/** The first in a list of families that there is a file for. */
function familyFor(family: string, typeface: Typeface): Typeface["face"] {
  for (const name of namesIn(family)) {
    if (typeface.face && (name === namesIn(typeface.family)[0] || name === "inherit")) return typeface.face;
    const generic = name === "inherit" ? "sans-serif" : GENERICS.find(([pattern]) => pattern.test(name))?.[1];
    if (generic) return (isBold, isItalic) => bundledFace(generic, isBold, isItalic);
  }
  return undefined;
}

/**
 * The body with its fonts inside, cut down to its letters, and the `font-family` of its root. Several figures may stand
 * in one page, so a font's name is made from what it holds. The real name follows, for programs that read no fonts.
 */
export function withFontsInside(body: string, typeface: Typeface): { body: string; family: string } {
  if (!typeface.face) return { body, family: typeface.family };
  const letters = lettersIn(body).sort().join("");
  const rules = new Set<string>();
  const embedded = (family: string): string => {
    const face = familyFor(family, typeface);
    const sources = weightsIn(body).flatMap(([isBold, isItalic]) => {
      const own = face?.(isBold, isItalic);
      // Browsers reject a font that draws nothing.
      const address = [...letters.trim()].some((letter) => own?.has(letter)) && own?.address(letters);
      return address
        ? [`src:url(${address})${isBold ? ";font-weight:bold" : ""}${isItalic ? ";font-style:italic" : ""}`]
        : [];
    });
    const name = `curvesmith-${hashOf(sources.join())}`;
    for (const source of sources) rules.add(`@font-face{font-family:${name};${source}}`);
    return sources.length > 0 ? `${name}, ${family}` : family;
  };
  const families = new Map([typeface.family, ...familiesIn(body)].map((family) => [family, embedded(family)]));
  const style = rules.size > 0 ? `<style>${[...rules].join("\n")}</style>\n` : "";
  return {
    body: style + renamed(body, (family) => families.get(family)),
    family: String(families.get(typeface.family)),
  };
}

const familiesIn = (body: string): Set<string> =>
  new Set(body.match(/<[^<>]* font-family=[^<>]*>/g)?.flatMap((tag) => Array.from(tag.matchAll(FAMILY), ([, f]) => f)));

const renamed = (body: string, rename: (family: string) => string | undefined): string =>
  body.replace(/<[^<>]* font-family=[^<>]*>/g, (tag) =>
    tag.replace(FAMILY, (_, family) => ` font-family="${rename(family)}"`),
  );

/** The fonts that a program with no others needs to draw a body. */
export interface Fonts {
  /** The body, in which each family is the name of one of the faces. */
  readonly body: string;
  /** The first is that of the root. */
  readonly faces: readonly Face[];
  faceOf(family: string | undefined, isBold: boolean, isItalic: boolean): Face;
}

/** For a file in the `format`, a font or a letter that we lack is refused. Without one, the nearest is taken. */
export function fontsOf(body: string, typeface: Typeface, format?: string): Fonts {
  const sans: NonNullable<Typeface["face"]> = (isBold, isItalic) => bundledFace("sans-serif", isBold, isItalic);
  const own = typeface.face ?? sans;
  const used = new Map([[own(false, false).family, own]]);
  const named = renamed(body, (family) => {
    const face = familyFor(family, typeface);
    if (!face && format) {
      const mend = 'give the figure the font "sans", "serif" or the path of a .ttf or .otf file';
      throw new CurveError(`save: a ${format} cannot be set in the font ${JSON.stringify(unescaped(family))}; ${mend}`);
    }
    const { family: name } = (face ?? own)(false, false);
    if (!used.has(name)) used.set(name, face ?? own);
    return name.replace(/[^\p{L}\p{N} _-]/gu, "");
  });
  const faces = [...new Set([...used.values()].flatMap((face) => weightsIn(body).map((weight) => face(...weight))))];
  const isLost = (letter: string): boolean => /\S/.test(letter) && !faces.some((face) => face.has(letter));
  const lost = format && typeface.face ? lettersIn(body).filter(isLost) : [];
  if (lost.length > 0) {
    const mend = "give as font a .ttf or .otf file that has";
    throw new CurveError(`save: the figure's font has no ${JSON.stringify(lost.slice(0, 8).join(""))}; ${mend} those`);
  }
  return {
    body: named,
    faces,
    faceOf: (family, isBold, isItalic) => (used.get(family ?? "") ?? own)(isBold, isItalic),
  };
}
