// XML as a tree of elements that know their lines, read in one pass and without recursion. It does not validate.
import { countStep } from "../../base/listeners.ts";
import type { Report } from "../reading/report.ts";
import { Entities } from "./entities.ts";

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  /** Its URI: empty if the element is in no namespace, and nothing if its prefix is not declared. */
  readonly namespace: string | undefined;
  /** By their names as written, with any prefix. */
  readonly attributes: Map<string, string>;
  /** The namespaces that it declares, by prefix; the default one has the empty prefix. */
  readonly prefixes: ReadonlyMap<string, string> | undefined;
  readonly parent: Element | undefined;
  readonly children: Element[];
  readonly line: number;
  /** The character data directly within it, if the format keeps that. */
  text: string;
}

/** What a format wants of a document, beside its elements. */
export interface XmlOptions {
  /** Whether to keep the text of elements with this name. Most text is indentation, which would only fill memory. */
  keepsText(name: string): boolean;
  /** Whether what lies within elements of this name is only checked to be well formed, and then forgotten. */
  dropsChildren?(name: string): boolean;
  /** Is given what stands between `<?` and `?>`. */
  onInstruction?(instruction: string): void;
}

/** Formats walk the tree by recursion, so its depth must stay well within the stack. */
const DEEPEST = 256;

const START = /<([^\s<>/="']+)/y;
const ATTRIBUTE = /\s*([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;

/** How messages name an element. */
export function placeOf({ name, line, attributes }: Element): string {
  const id = attributes.get("id")?.slice(0, 60);
  return `line ${line}, <${name}${id ? ` id="${id}"` : ""}>`;
}

/** The URI that the prefix of a tag's or an attribute's name has within an element, if it is declared. */
export function namespaceOf(name: string, element: Pick<Element, "prefixes" | "parent">): string | undefined {
  const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
  for (let scope: typeof element | undefined = element; scope; scope = scope.parent) {
    const found = scope.prefixes?.get(prefix);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The encoding that a document's XML declaration names. */
export const declaredEncoding = (text: string): string | undefined =>
  /^\s*<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)/.exec(text)?.[1];

/** All the elements of a document in order, the root first. A text without tags has none. */
export const readXml = (text: string, report: Report, options: XmlOptions): Element[] =>
  new XmlReader(text, report, options).read();

class XmlReader {
  readonly #text: string;
  readonly #report: Report;
  readonly #options: XmlOptions;
  readonly #entities: Entities;
  readonly #elements: Element[] = [];
  readonly #open: { element: Element; tag: string; dropsChildren: boolean }[] = [];
  #at = 0;
  #line = 1;
  #counted = 0;

  constructor(text: string, report: Report, options: XmlOptions) {
    this.#text = text;
    this.#options = options;
    this.#report = report;
    this.#entities = new Entities(text.length, (cause) => this.#fail(cause));
  }

  read(): Element[] {
    const text = this.#text;
    for (let next = text.indexOf("<"), tags = 0; next >= 0; next = text.indexOf("<", this.#at)) {
      if (next > this.#at) this.#addText(this.#expand(text.slice(this.#at, next)));
      this.#at = next;
      countStep("tags", ++tags);
      if (text.startsWith("<!--", next)) this.#between("<!--", "-->");
      else if (text.startsWith("<![CDATA[", next)) this.#addText(this.#between("<![CDATA[", "]]>"));
      else if (text.startsWith("<?", next)) this.#instruction();
      else if (text.startsWith("<!", next)) this.#at = this.#entities.readDoctype(text, next);
      else if (text.startsWith("</", next)) this.#endTag();
      else this.#startTag();
    }
    const unclosed = this.#open.at(-1);
    if (unclosed) this.#report.fail(placeOf(unclosed.element), "it is never closed; the file may be cut short");
    return this.#elements;
  }

  #lineHere(): number {
    for (; this.#counted < this.#at; this.#counted++) {
      const code = this.#text.charCodeAt(this.#counted);
      if (code === 10 || (code === 13 && this.#text[this.#counted + 1] !== "\n")) this.#line++;
    }
    return this.#line;
  }

  #fail(cause: string): never {
    return this.#report.fail(`line ${this.#lineHere()}`, cause);
  }

  #expand(text: string): string {
    return this.#entities.expand(text, (name) => this.#report.skip(`entity &${name};`));
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #between(opening: string, closing: string): string {
    const from = this.#at + opening.length;
    const to = this.#text.indexOf(closing, from);
    if (to < 0) this.#fail(`${opening} has no ${closing}; the file may be cut short`);
    this.#at = to + closing.length;
    return this.#text.slice(from, to);
  }

  #instruction(): void {
    const instruction = this.#between("<?", "?>");
    this.#options.onInstruction?.(instruction);
  }

  #addText(text: string): void {
    const element = this.#open.at(-1)?.element;
    if (element && this.#options.keepsText(element.name)) element.text += text;
  }

  #endTag(): void {
    const tag = this.#between("</", ">").trim();
    const last = this.#open.pop();
    if (last?.tag === tag) return;
    const wanted = last ? `<${last.tag}> of line ${last.element.line} is still open` : "nothing is open";
    this.#fail(`</${tag.slice(0, 40)}> is out of place: ${wanted}`);
  }

  #startTag(): void {
    const line = this.#lineHere();
    const tag = this.#take(START)?.[1] ?? this.#fail('a "<" starts no tag');
    const attributes = new Map<string, string>();
    let prefixes: Map<string, string> | undefined;
    for (let found = this.#take(ATTRIBUTE); found; found = this.#take(ATTRIBUTE)) {
      const [name, value] = [found[1], this.#expand(found[2] ?? found[3])];
      if (attributes.has(name)) this.#fail(`<${tag}> has ${name} twice`);
      attributes.set(name, value);
      if (name === "xmlns" || name.startsWith("xmlns:")) prefixes = (prefixes ?? new Map()).set(name.slice(6), value);
    }
    const end = this.#take(TAG_END) ?? this.#fail(`the tag <${tag.slice(0, 40)}> is malformed or cut short`);
    const parent = this.#open.at(-1)?.element;
    if (!parent && this.#elements.length > 0) this.#fail(`<${tag}> follows the end of the document`);
    if (this.#open.length >= DEEPEST) this.#fail(`elements are nested over ${DEEPEST} deep`);
    const namespace = namespaceOf(tag, { prefixes, parent }) || (tag.includes(":") ? undefined : "");
    const name = tag.slice(tag.indexOf(":") + 1);
    const element = { name, namespace, attributes, prefixes, parent, children: [], line, text: "" };
    const isDropped = this.#open.at(-1)?.dropsChildren ?? false;
    if (!isDropped) {
      parent?.children.push(element);
      this.#elements.push(element);
    }
    if (!end[1]) this.#open.push({ element, tag, dropsChildren: isDropped || !!this.#options.dropsChildren?.(name) });
  }
}
