// A drawn figure as PNG and as vector PDF.
import { refuse } from "../../base/arguments.ts";
import { drawingWindow, type Raster, rasterize, withDensity, writePdf } from "../host.ts";
import { PIXELS_IN } from "../style/lengths.ts";
import { fontsOf, withRunsPlaced } from "./lettering.ts";
import { inPixels, type Picture } from "./svg.ts";

/** Unless asked, a PNG is dense enough for print, or for a fine screen if it has no true size. */
const DPI = { paper: 300, screen: 2 * PIXELS_IN.in } as const;
/** The most pixels in a PNG, which take 800 MB while it is drawn. */
const MOST_PIXELS = 2e8;

/** PDF strokes after it fills, so a halo would hide its text. Each haloed thing is drawn again without its stroke. */
function withHalosBehind(svg: string): string {
  if (!svg.includes("paint-order")) return svg;
  const { DOMParser, XMLSerializer } = drawingWindow();
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  for (const halo of root.querySelectorAll('[paint-order^="stroke"]')) {
    const front = halo.cloneNode(true) as Element;
    for (const part of [front, ...front.querySelectorAll("[stroke]")]) part.setAttribute("stroke", "none");
    halo.setAttribute("fill", "none");
    halo.after(front);
  }
  return new XMLSerializer().serializeToString(root);
}

export function toPdf(picture: Picture): Uint8Array {
  const { scene, paper } = picture;
  const fonts = fontsOf(picture.body, scene.style.typeface, "PDF");
  const svg = withHalosBehind(inPixels({ ...picture, body: fonts.body }, fonts.faces[0].family));
  return writePdf(svg, scene.name, paper[0].pixels, paper[1].pixels, fonts.faceOf);
}

/** The picture for a terminal, which takes the nearest font to any that we lack. */
export function rasterOf(picture: Picture, zoom: number): Raster {
  const { body, faces } = fontsOf(picture.body, picture.scene.style.typeface);
  return rasterize(inPixels({ ...picture, body }, faces[0].family), zoom, faces);
}

/** A PNG for paper states its density, by which a word processor gives it its true size. */
export function toPng(picture: Picture, asked?: number): Uint8Array {
  const isOnPaper = picture.paper.some(({ unit }) => unit !== "px");
  const dpi = asked ?? DPI[isOnPaper ? "paper" : "screen"];
  const [across, down] = picture.paper.map(({ pixels }) => pixels / PIXELS_IN.in);
  const [least, most] = [Math.ceil(1 / across), Math.floor(Math.sqrt(MOST_PIXELS / across / down))];
  if (asked !== undefined && (dpi < least || dpi > most))
    refuse("save: dpi", dpi, `give from ${least} to ${most} for this size`);
  const { typeface } = picture.scene.style;
  const { body, faces } = fontsOf(withRunsPlaced(picture.body, typeface), typeface, "PNG");
  const sides = [across, down].map((inches) => Math.max(1, Math.round(inches * dpi)));
  const png = rasterize(inPixels({ ...picture, body }, faces[0].family, sides), 1, faces).asPng();
  return isOnPaper || asked ? withDensity(png, dpi) : png;
}
