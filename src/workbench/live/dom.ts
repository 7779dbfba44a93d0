// Elements for a live figure. Users' words go in only as text.

export function make<K extends keyof HTMLElementTagNameMap>(
  name: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(name);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function makeSvg(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

const fonts = new Set<string>();

/** A figure's SVG as an element. A page's policy may refuse styles in markup, so a script sets the same ones. */
export function parsePicture(text: string): SVGSVGElement {
  const plain = text.replace(/<style>(@font-face.*?)<\/style>/s, (_, rules: string) => {
    for (const [rule, family, data, more] of rules.matchAll(/font-family:([\w-]+);src:url\([^,]*,([^)]*)\)([^}]*)/g)) {
      if (fonts.size === fonts.add(rule).size) continue;
      const face = {
        weight: more.includes("bold") ? "bold" : "normal",
        style: more.includes("italic") ? "italic" : "normal",
      };
      document.fonts.add(
        new FontFace(
          family,
          Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0)),
          face,
        ),
      );
    }
    return "";
  });
  const unstyled = plain.includes(' style="')
    ? plain.replace(/<[^>]+>/g, (tag) => tag.replace(' style="', ' data-style="'))
    : plain;
  const parsed = new DOMParser().parseFromString(unstyled, "image/svg+xml").documentElement;
  if (!(parsed instanceof SVGSVGElement)) throw new Error("its SVG is not well formed");
  const root = document.adoptNode(parsed);
  for (const element of root.querySelectorAll<SVGElement>("[data-style]"))
    element.style.cssText = String(element.dataset.style);
  // A title would follow the pointer as a tooltip.
  const title = root.querySelector(":scope > title");
  root.setAttribute("aria-label", title?.textContent ?? "");
  title?.remove();
  // On some screens Plot moves its marks by half a pixel, which takes them off their markers and handles.
  for (const group of root.querySelectorAll('[transform="translate(0.5,0.5)"]')) group.removeAttribute("transform");
  return root;
}

/** Has the browser save a text under a name made of a title's words. */
export function download(svg: string, title: string): void {
  const words = title.match(/[\p{L}\p{N}]+/gu)?.slice(0, 8) ?? ["figure"];
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(make("a", ""), { href, download: `${words.join("-").toLowerCase()}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER);
}

/** Milliseconds, by when a browser has read the download. */
const REVOKE_AFTER = 60_000;
