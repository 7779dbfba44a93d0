// A figure's SVG, made ready for magnifying: its geometry grows, while its lines, dots and labels keep their size.

const TRANSLATION = /^translate\(([^,]+),([^)]+)\)$/;

/** Plot moves its marks by half a pixel to sharpen them, which under magnification takes them off their true place. */
const HALF_PIXEL = /^translate\((0|0\.5),(0|0\.5)\)$/;

/** Marks that are drawn about their own origin, which their transform puts in place. */
const SYMBOLS = '[aria-label="dot"] > path[transform], [aria-label="text"] > text[transform]';

/** A length that shrinks with `--pen`, which the stage sets as it zooms. */
const penned = (length: string): string => `calc(${Number.parseFloat(length)}px * var(--pen))`;

export function parsePicture(text: string): SVGSVGElement {
  // The page's policy refuses style attributes, but lets a script set the same styles.
  const unstyled = text.replace(/<[^>]+>/g, (tag) => tag.replace(' style="', ' data-style="'));
  const parsed = new DOMParser().parseFromString(unstyled, "image/svg+xml").documentElement;
  if (!(parsed instanceof SVGSVGElement)) throw new Error("its SVG is not well formed");
  const root = document.adoptNode(parsed);
  const each = (selector: string, change: (element: SVGElement) => void): void =>
    root.querySelectorAll<SVGElement>(selector).forEach(change);
  const attribute = (element: Element, name: string): string => element.getAttribute(name) ?? "";

  // The stage and the readout work in the figure's own pixels, whatever its size on paper.
  root.setAttribute("width", String(root.viewBox.baseVal.width));
  root.setAttribute("height", String(root.viewBox.baseVal.height));
  // A title would follow the pointer as a tooltip.
  root.setAttribute("aria-label", root.querySelector(":scope > title")?.textContent ?? "");
  each(":scope > title", (title) => title.remove());
  each("[data-style]", (element) => {
    element.style.cssText = attribute(element, "data-style");
  });
  each("[transform]", (element) => {
    if (HALF_PIXEL.test(attribute(element, "transform"))) element.removeAttribute("transform");
  });
  root.style.strokeWidth = penned("1");
  each("[stroke-width]", (element) => {
    element.style.strokeWidth = penned(attribute(element, "stroke-width"));
  });
  each("[stroke-dasharray]:not([stroke-dasharray=none])", (element) => {
    element.style.strokeDasharray = attribute(element, "stroke-dasharray").split(/[ ,]+/).map(penned).join(" ");
  });
  each("circle[r]", (circle) => circle.style.setProperty("r", penned(attribute(circle, "r"))));
  // A label's gap from its point is the shift of its group.
  each('[aria-label="text"][transform]', (labels) => {
    const [, dx, dy] = TRANSLATION.exec(attribute(labels, "transform")) ?? [];
    if (dx !== undefined) labels.style.transform = `translate(${penned(dx)}, ${penned(dy)})`;
  });
  each(SYMBOLS, (symbol) => {
    const [, x, y] = TRANSLATION.exec(attribute(symbol, "transform")) ?? [];
    if (x === undefined) return;
    symbol.style.transform = `translate(${x}px, ${y}px) scale(var(--pen))`;
    // The scale thins its outline already.
    symbol.style.strokeWidth = symbol.closest("[stroke-width]")?.getAttribute("stroke-width") ?? "1";
  });
  return root;
}
