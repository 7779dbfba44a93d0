// A figure's SVG as vector PDF.
import { drawingWindow, writePdf } from "../host.ts";
import type { Scene } from "../scene/scene.ts";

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

export function svgToPdf(svg: string, { name, width, height }: Scene): Uint8Array {
  return writePdf(withHalosBehind(svg), name, width, height);
}
