// The cascade, for the properties that decide whether, where and in what colour a shape is drawn.

import type { Report } from "../reading/report.ts";
import type { Element } from "../xml/read.ts";
import { isSvg } from "./document.ts";

const PROPERTIES = new Set([
  ...["display", "visibility", "fill", "fill-rule", "font-size", "transform", "transform-origin", "transform-box"],
  ...["translate", "rotate", "scale", "stroke", "color"],
  ...["clip-path", "mask", "marker", "marker-start", "marker-mid", "marker-end"],
  ...["d", "x", "y", "cx", "cy", "r", "rx", "ry", "width", "height"],
]);

/** An attribute, or the style that overrides it. */
export type Properties = ReadonlyMap<string, string>;

interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly isImportant: boolean;
}

/** A compound selector: simple selectors such as "g", ".cut" and "#hub", and whether ">" stands before it. */
interface Compound {
  readonly simpleSelectors: readonly string[];
  readonly isChild: boolean;
}

interface Rule {
  readonly compounds: readonly Compound[];
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const SIMPLE_SELECTOR = /[.#]?[-\w\u0080-\uffff]+|\*/g;
/** Matching recurses once for each compound, so a longer selector is skipped. */
const LONGEST_SELECTOR = 1000;
/** Descendant selectors can backtrack exponentially, so matching may take this many steps, and 100 more an element. */
const MATCH_BUDGET = 5e6;

const withoutComments = (css: string): string => css.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, " ");

function declarationsOf(block: string): Declaration[] {
  return block.split(";").flatMap((text) => {
    const colon = text.indexOf(":");
    const name = text.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    if (!PROPERTIES.has(name)) return [];
    const [value, priority] = text.slice(colon + 1).split("!");
    return [{ name, value: value.trim(), isImportant: priority !== undefined }];
  });
}

function compoundsOf(selector: string): Compound[] | undefined {
  if (selector.length > LONGEST_SELECTOR || /[^\s>]/.test(selector.replace(SIMPLE_SELECTOR, ""))) return undefined;
  const words = selector.match(/>|[^\s>]+/g) ?? [];
  const compounds = words.flatMap((word, i) =>
    word === ">" ? [] : [{ simpleSelectors: word.match(SIMPLE_SELECTOR) ?? [], isChild: words[i - 1] === ">" }],
  );
  return compounds.length > 0 ? compounds : undefined;
}

/** Ids outweigh classes, and classes types: a selector is too short to hold a thousand of any. */
const specificityOf = (simple: string): number =>
  simple === "*" ? 0 : simple[0] === "#" ? 1e6 : simple[0] === "." ? 1e3 : 1;

export class Styles {
  readonly #report: Report;
  /** By one simple selector of their last compound, so that an element meets few rules. */
  readonly #rules = new Map<string, Rule[]>();
  readonly #simpleSelectors = new Map<Element, Set<string>>();
  readonly #computed = new Map<Element, Properties>();
  #order = 0;
  #budget: number;

  constructor(elements: readonly Element[], report: Report) {
    this.#report = report;
    this.#budget = MATCH_BUDGET + 100 * elements.length;
    for (const element of elements) {
      const { name, text, attributes } = element;
      if (name !== "style" || !isSvg(element)) continue;
      if (/^\s*(all|screen)?$/.test(attributes.get("media") ?? "")) this.#addStyleSheet(withoutComments(text));
      else report.skip("style sheet for other media");
    }
  }

  of(element: Element): Properties {
    if (this.#rules.size === 0 && !element.attributes.has("style")) return element.attributes;
    const properties = this.#computed.get(element) ?? this.#cascade(element);
    this.#computed.set(element, properties);
    return properties;
  }

  #cascade(element: Element): Properties {
    const rules = [...this.#simpleSelectorsOf(element)]
      .flatMap((simple) => this.#rules.get(simple) ?? [])
      .filter(({ compounds }) => this.#matches(element, compounds, compounds.length - 1))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
    const inline = declarationsOf(withoutComments(element.attributes.get("style") ?? ""));
    const all = [...rules.flatMap((rule) => rule.declarations), ...inline];
    if (all.length === 0) return element.attributes;
    this.#spend(all.length);
    const properties = new Map(element.attributes);
    for (const { name, value } of [...all, ...all.filter((one) => one.isImportant)]) {
      const isSize = name === "width" || name === "height";
      if (!isSize || element.name === "rect") properties.set(name, value);
    }
    return properties;
  }

  #addStyleSheet(css: string): void {
    let [depth, from, head] = [0, 0, ""];
    for (const { 0: delimiter, index } of css.matchAll(/[{};]/g)) {
      if (delimiter === "{" && depth++ === 0) [head, from] = [css.slice(from, index).trim(), index + 1];
      if (delimiter === "{" || (delimiter === ";" && depth > 0) || (depth > 0 && --depth > 0)) continue;
      const body = css.slice(from, index);
      if (delimiter === "}") this.#addRule(head, body);
      else if (body.includes("@import")) this.#report.skip("external style sheet");
      [head, from] = ["", index + 1];
    }
    if (depth > 0) this.#addRule(head, css.slice(from));
  }

  #addRule(head: string, body: string): void {
    const declarations = declarationsOf(body.replace(/[{}]/g, ";"));
    if (declarations.length === 0) return;
    for (const selector of head.split(",")) {
      const compounds = body.includes("{") ? undefined : compoundsOf(selector);
      if (!compounds) {
        this.#report.skip(`CSS rule ${selector.trim().slice(0, 40)}`);
        continue;
      }
      const specificity = compounds
        .flatMap((compound) => compound.simpleSelectors)
        .reduce((sum, simple) => sum + specificityOf(simple), 0);
      const key = compounds[compounds.length - 1].simpleSelectors.at(-1) ?? "*";
      if (!this.#rules.has(key)) this.#rules.set(key, []);
      this.#rules.get(key)?.push({ compounds, specificity, order: this.#order++, declarations });
    }
  }

  #simpleSelectorsOf(element: Element): Set<string> {
    const known = this.#simpleSelectors.get(element);
    if (known) return known;
    const classes = (element.attributes.get("class")?.match(/\S+/g) ?? []).map((name) => `.${name}`);
    const simpleSelectors = new Set(["*", element.name, `#${element.attributes.get("id") ?? ""}`, ...classes]);
    this.#simpleSelectors.set(element, simpleSelectors);
    return simpleSelectors;
  }

  #matches(element: Element, compounds: readonly Compound[], at: number): boolean {
    this.#spend(1);
    const simpleSelectors = this.#simpleSelectorsOf(element);
    if (!compounds[at].simpleSelectors.every((simple) => simpleSelectors.has(simple))) return false;
    if (at === 0) return true;
    for (let above = element.parent; above; above = compounds[at].isChild ? undefined : above.parent) {
      if (this.#matches(above, compounds, at - 1)) return true;
    }
    return false;
  }

  #spend(cost: number): void {
    this.#budget -= cost;
    if (this.#budget < 0)
      this.#report.fail("", "its style sheets take too long to apply; export it with inline styles");
  }
}
