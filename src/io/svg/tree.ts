// Which elements are rendered within which, and how large that becomes once every `use` is followed.

import { LIMITS } from "../../base/limits.ts";
import type { Report } from "../reading/report.ts";
import { type Element, placeOf } from "../xml/read.ts";
import { HIDDEN_MARK } from "./appearance.ts";
import { isSvg } from "./document.ts";
import { SHAPES } from "./shapes.ts";
import { type Properties, Styles } from "./style.ts";

export const GROUPS: ReadonlySet<string> = new Set(["svg", "g", "a", "switch", "symbol", "use"]);

/** Elements that draw nothing where they stand. */
const UNRENDERED = new Set([
  ...["defs", "symbol", "clipPath", "mask", "marker", "pattern", "linearGradient", "radialGradient", "filter"],
  ...["title", "desc", "metadata", "style", "view", "font", "font-face", "color-profile", "cursor"],
]);

interface Size {
  curves: number;
  points: number;
  /** The longest chain of references within. */
  references: number;
  depth: number;
}

/** Elements and references are followed by recursion, so together they must stay well within the stack. */
const DEEPEST = 512;

/** A keyword property, in lower case. */
export const keyword = (properties: Properties, name: string): string | undefined =>
  properties.get(name)?.trim().toLowerCase();

function countOf(pattern: RegExp, text = ""): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** As for a reader of English who has no extensions. */
function meetsConditions({ attributes }: Element): boolean {
  return !attributes.has("requiredExtensions") && /(^|[\s,])en\b/i.test(attributes.get("systemLanguage") ?? "en");
}

export class RenderTree {
  readonly styles: Styles;
  readonly #report: Report;
  readonly #byId = new Map<string, Element>();
  readonly #contents = new Map<Element, Element[]>();
  /** An element that is still being measured has no size. */
  readonly #sizes = new Map<Element, Size | undefined>();

  /** Refuses cycles, and references that would multiply past the limits. */
  constructor(elements: readonly Element[], report: Report) {
    this.styles = new Styles(elements, report);
    this.#report = report;
    for (const element of elements) {
      const id = element.attributes.get("id");
      if (id && !this.#byId.has(id)) this.#byId.set(id, element);
    }
    this.#measure(elements[0], 0);
  }

  isDisplayed(element: Element): boolean {
    const isOff = element.name !== "symbol" && keyword(this.styles.of(element), "display") === "none";
    return isSvg(element) && (!isOff || element.attributes.has(HIDDEN_MARK)) && meetsConditions(element);
  }

  /** What a `use` refers to, if that is in this file. */
  targetOf(use: Element): Element | undefined {
    const href = use.attributes.get("href")?.trim() ?? "";
    if (!href.startsWith("#")) return undefined;
    try {
      return this.#byId.get(href.slice(1)) ?? this.#byId.get(decodeURIComponent(href.slice(1)));
    } catch {
      // A stray "%" names nothing.
      return undefined;
    }
  }

  /** The elements rendered directly within one. */
  contentsOf(element: Element): readonly Element[] {
    if (!GROUPS.has(element.name)) return [];
    const contents = this.#contents.get(element) ?? this.#candidates(element).filter((one) => this.isDisplayed(one));
    this.#contents.set(element, contents);
    return contents;
  }

  #candidates(element: Element): Element[] {
    if (element.name === "use") {
      const target = this.targetOf(element);
      return target && (target.name === "symbol" || !UNRENDERED.has(target.name)) ? [target] : [];
    }
    const children = element.children.filter((child) => isSvg(child) && !UNRENDERED.has(child.name));
    return element.name === "switch" ? children.filter(meetsConditions).slice(0, 1) : children;
  }

  #measure(element: Element, depth: number): Size {
    const known = this.#sizes.get(element);
    if (depth + (known?.depth ?? 0) > DEEPEST) {
      this.#report.fail(placeOf(element), `elements and references are nested over ${DEEPEST} deep`);
    }
    if (known) return known;
    if (this.#sizes.has(element))
      this.#report.fail(placeOf(element), "it is used within itself, in a cycle of references");
    this.#sizes.set(element, undefined);
    const size = this.#ownSize(element);
    for (const child of this.contentsOf(element)) {
      const inner = this.#measure(child, depth + 1);
      size.curves += inner.curves;
      size.points += inner.points;
      size.references = Math.max(size.references, inner.references + Number(element.name === "use"));
      size.depth = Math.max(size.depth, inner.depth + 1);
    }
    if (size.curves > LIMITS.curves || size.points > LIMITS.points || size.references > LIMITS.nesting) {
      this.#report.checkDepth(placeOf(element), size.references);
      this.#report.checkExpansion(placeOf(element), Math.ceil(size.curves), Math.ceil(size.points));
    }
    this.#sizes.set(element, size);
    return size;
  }

  /** Estimated from the text. Groups count too, since a million million empty ones would also take for ever. */
  #ownSize(element: Element): Size {
    const properties = this.styles.of(element);
    const data = SHAPES.has(element.name) ? properties.get(element.name === "path" ? "d" : "points") : undefined;
    const points = countOf(/\d+\.?\d*|\.\d+/g, data) / 2;
    const segments = element.name === "path" ? Math.max(points / 3, countOf(/[lhvcsqta]/gi, data)) : 0;
    // Attributes and children are looked at anew for every use.
    let bulk = element.children.length / 20;
    for (const [name, value] of properties) if (name !== "d" && name !== "points") bulk += value.length / 400;
    const least = element.name === "rect" ? 4 : SHAPES.has(element.name) ? 1 : 0.25;
    return { curves: Math.max(least, segments, bulk), points, references: 0, depth: 0 };
  }
}
