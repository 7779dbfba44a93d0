// As much of XML as SVG files use, in one pass and without recursion.
import { countStep } from "../../base/listeners.ts";
import type { Report } from "../reading/report.ts";
import { Entities } from "./entities.ts";

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  /** False for the elements of other vocabularies, such as an editor's settings. */
  readonly isSvg: boolean;
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: Element | undefined;
  readonly children: Element[];
  readonly line: number;
  /** Kept for `style` and `title` only. */
  text: string;
}

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
const DEEPEST = 256;

const START = /<([^\s<>/="']+)/y;
const ATTRIBUTE = /\s*([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;

/** How messages name an element. */
export function placeOf({ name, line, attributes }: Element): string {
  const id = attributes.get("id")?.slice(0, 60);
  return `line ${line}, <${name}${id ? ` id="${id}"` : ""}>`;
}

/** All the elements of a document in order, the root first. */
export const readXml = (text: string, report: Report): Element[] => new XmlReader(text, report).read();

class XmlReader {
  readonly #text: string;
  readonly #report: Report;
  readonly #entities: Entities;
  readonly #elements: Element[] = [];
  readonly #open: { element: Element; tag: string; namespaces: Map<string, string> }[] = [];
  #at = 0;
  #line = 1;
  #counted = 0;

  constructor(text: string, report: Report) {
    this.#text = text;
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
    if (this.#elements.length === 0) this.#report.fail("", "it has no <svg> element; for bare path data use svgPath()");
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
    if (this.#between("<?", "?>").startsWith("xml-stylesheet")) this.#report.skip("external style sheet");
  }

  #addText(text: string): void {
    const element = this.#open.at(-1)?.element;
    if (element?.name === "style" || element?.name === "title") element.text += text;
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
    const namespaces = new Map<string, string>();
    for (let found = this.#take(ATTRIBUTE); found; found = this.#take(ATTRIBUTE)) {
      const [name, value] = [found[1], this.#expand(found[2] ?? found[3])];
      if (attributes.has(name)) this.#fail(`<${tag}> has ${name} twice`);
      attributes.set(name, value);
      if (name === "xmlns" || name.startsWith("xmlns:")) namespaces.set(name.slice(6), value);
    }
    const end = this.#take(TAG_END) ?? this.#fail(`the tag <${tag.slice(0, 40)}> is malformed or cut short`);
    const parent = this.#open.at(-1)?.element;
    if (!parent && this.#elements.length > 0) this.#fail(`<${tag}> follows the end of the document`);
    if (this.#open.length >= DEEPEST) this.#fail(`elements are nested over ${DEEPEST} deep`);
    for (const [name, value] of attributes) {
      const isLink = name.endsWith(":href") && (this.#namespaceOf(name, namespaces) ?? XLINK) === XLINK;
      if (isLink && !attributes.has("href")) attributes.set("href", value);
    }
    const isSvg = (this.#namespaceOf(tag, namespaces) || (tag.includes(":") ? "" : SVG)) === SVG;
    const element = { name: tag.slice(tag.indexOf(":") + 1), isSvg, attributes, parent, children: [], line, text: "" };
    parent?.children.push(element);
    this.#elements.push(element);
    if (!end[1]) this.#open.push({ element, tag, namespaces });
  }

  #namespaceOf(name: string, own: ReadonlyMap<string, string>): string | undefined {
    const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
    let found = own.get(prefix);
    for (let i = this.#open.length - 1; found === undefined && i >= 0; i--) {
      found = this.#open[i].namespaces.get(prefix);
    }
    return found;
  }
}
