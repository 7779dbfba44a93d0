// The cascade, for the properties that decide whether and where a shape is drawn.

import type { Report } from "../reading/report.ts";
import type { Element } from "../xml/read.ts";
import { isSvg } from "./document.ts";

const PROPERTIES = new Set([
  ...["display", "visibility", "fill-rule", "font-size", "transform", "transform-origin", "transform-box"],
  ...["translate", "rotate", "scale"],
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

/** One compound of a selector: marks such as "g", ".cut" and "#hub", and whether ">" stands before it. */
interface Step {
  readonly marks: readonly string[];
  readonly isChild: boolean;
}

interface Rule {
  readonly steps: readonly Step[];
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const MARK = /[.#]?[-\w\u0080-\uffff]+|\*/g;
const LONGEST_SELECTOR = 1000;
/** Matching may take this many steps, and a hundred more for each element. */
const EFFORT = 5e6;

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

function stepsOf(selector: string): Step[] | undefined {
  if (selector.length > LONGEST_SELECTOR || /[^\s>]/.test(selector.replace(MARK, ""))) return undefined;
  const words = selector.match(/>|[^\s>]+/g) ?? [];
  const steps = words.flatMap((word, i) =>
    word === ">" ? [] : [{ marks: word.match(MARK) ?? [], isChild: words[i - 1] === ">" }],
  );
  return steps.length > 0 ? steps : undefined;
}

const weightOf = (mark: string): number => (mark === "*" ? 0 : mark[0] === "#" ? 1e6 : mark[0] === "." ? 1e3 : 1);

export class Styles {
  readonly #report: Report;
  /** By one mark of their last step, so that an element meets few rules. */
  readonly #rules = new Map<string, Rule[]>();
  readonly #marks = new Map<Element, Set<string>>();
  readonly #computed = new Map<Element, Properties>();
  #order = 0;
  #effort: number;

  constructor(elements: readonly Element[], report: Report) {
    this.#report = report;
    this.#effort = EFFORT + 100 * elements.length;
    for (const element of elements) {
      const { name, text, attributes } = element;
      if (name !== "style" || !isSvg(element)) continue;
      if (/^\s*(all|screen)?$/.test(attributes.get("media") ?? "")) this.#addSheet(withoutComments(text));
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
    const rules = [...this.#marksOf(element)]
      .flatMap((mark) => this.#rules.get(mark) ?? [])
      .filter(({ steps }) => this.#matches(element, steps, steps.length - 1))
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

  #addSheet(css: string): void {
    let [depth, from, head] = [0, 0, ""];
    for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
      if (mark === "{" && depth++ === 0) [head, from] = [css.slice(from, index).trim(), index + 1];
      if (mark === "{" || (mark === ";" && depth > 0) || (depth > 0 && --depth > 0)) continue;
      const body = css.slice(from, index);
      if (mark === "}") this.#addRule(head, body);
      else if (body.includes("@import")) this.#report.skip("external style sheet");
      [head, from] = ["", index + 1];
    }
    if (depth > 0) this.#addRule(head, css.slice(from));
  }

  #addRule(head: string, body: string): void {
    const declarations = declarationsOf(body.replace(/[{}]/g, ";"));
    if (declarations.length === 0) return;
    for (const selector of head.split(",")) {
      const steps = body.includes("{") ? undefined : stepsOf(selector);
      if (!steps) {
        this.#report.skip(`CSS rule ${selector.trim().slice(0, 40)}`);
        continue;
      }
      const specificity = steps.flatMap((step) => step.marks).reduce((sum, mark) => sum + weightOf(mark), 0);
      const key = steps[steps.length - 1].marks.at(-1) ?? "*";
      if (!this.#rules.has(key)) this.#rules.set(key, []);
      this.#rules.get(key)?.push({ steps, specificity, order: this.#order++, declarations });
    }
  }

  #marksOf(element: Element): Set<string> {
    const known = this.#marks.get(element);
    if (known) return known;
    const classes = (element.attributes.get("class")?.match(/\S+/g) ?? []).map((name) => `.${name}`);
    const marks = new Set(["*", element.name, `#${element.attributes.get("id") ?? ""}`, ...classes]);
    this.#marks.set(element, marks);
    return marks;
  }

  #matches(element: Element, steps: readonly Step[], at: number): boolean {
    this.#spend(1);
    const marks = this.#marksOf(element);
    if (!steps[at].marks.every((mark) => marks.has(mark))) return false;
    if (at === 0) return true;
    for (let above = element.parent; above; above = steps[at].isChild ? undefined : above.parent) {
      if (this.#matches(above, steps, at - 1)) return true;
    }
    return false;
  }

  #spend(steps: number): void {
    this.#effort -= steps;
    if (this.#effort < 0)
      this.#report.fail("", "its style sheets take too long to apply; export it with inline styles");
  }
}
