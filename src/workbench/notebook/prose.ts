// Markdown with formulas, as HTML. Raw HTML in it stays text, but for the `<img>` of a picture.
import MarkdownIt from "markdown-it";
import temml from "temml";
import { escapeHtml } from "../../io/xml/escape.ts";
import { printableFormula } from "./print/formulas.ts";
import { printableTable } from "./print/tables.ts";
import type { Metadata } from "./stored/document.ts";
import { addressIn, Pictures } from "./stored/pictures.ts";

export interface Heading {
  readonly level: number;
  readonly id: string;
  /** Its plain text, for a window's title. */
  readonly text: string;
  /** With its formulas and emphasis, but without links. */
  readonly html: string;
}

const IMG = /<img((?:\s+[\w-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)+)\s*\/?>/iy;
const ATTRIBUTE = /([\w-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s"'<>]+)/g;
/** As in Pandoc, an inline formula has no space just inside its dollars and no digit after, so prices stay prices. */
const FORMULA = /\$\$((?:\\[\s\S]|[^\\])+?)\$\$|\$(?!\s)((?:\\[\s\S]|[^\\$])+?)(?<!\s)\$(?!\d)/y;
const OPENING = /[([“‘]+$/;
const CLOSING = /^[,.;:!?)\]”’]+/;

/** Removes what matches from a token of plain text, and returns it. */
function takeFrom(token: { type: string; content: string } | undefined, marks: RegExp): string {
  if (token?.type !== "text") return "";
  const [found = ""] = marks.exec(token.content) ?? [];
  token.content = token.content.replace(marks, "");
  return found;
}

/** Renders the prose of one notebook, and gathers what the page needs to know of it. */
export class Prose {
  readonly headings: Heading[] = [];
  readonly warnings: string[] = [];
  readonly #pictures: Pictures;
  readonly #markdown = new MarkdownIt({ linkify: true });
  /** What `\gdef` defines holds for the rest of the notebook. */
  readonly #macros = {};
  /** Those of the cell that is being rendered. */
  #attachments?: Metadata;

  constructor(folder: string) {
    this.#pictures = new Pictures(folder, this.warnings);
    const markdown = this.#markdown;
    markdown.linkify.set({ fuzzyLink: false });
    markdown.inline.ruler.before("escape", "formula", (state, silent) => {
      FORMULA.lastIndex = state.pos;
      const match = FORMULA.exec(state.src);
      if (!match || state.pos + match[0].length > state.posMax) return false;
      if (!silent) Object.assign(state.push("formula", "", 0), { content: match[1] ?? match[2], block: !!match[1] });
      state.pos += match[0].length;
      return true;
    });
    // Markdown cannot size a picture, so people write this one tag. It is written anew, with its harmless attributes.
    markdown.inline.ruler.before("escape", "img", (state, silent) => {
      IMG.lastIndex = state.pos;
      const match = IMG.exec(state.src);
      if (!match || state.pos + match[0].length > state.posMax) return false;
      if (!silent) state.push("img", "", 0).content = match[0];
      state.pos += match[0].length;
      return true;
    });
    markdown.renderer.rules.img = (tokens, i) => this.#img(tokens[i].content);
    // Within a displayed formula, a line that starts with a minus or an equals sign must not begin a list or a heading.
    markdown.block.ruler.before(
      "fence",
      "formula",
      (state, first, end, silent) => {
        const textOf = (line: number): string =>
          state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
        if (!textOf(first).startsWith("$$") || textOf(first).includes("$$", 2)) return false;
        let last = first + 1;
        while (last < end && !textOf(last).includes("$$")) last++;
        if (last === end || !textOf(last).trimEnd().endsWith("$$")) return false;
        if (silent) return true;
        const content = state
          .getLines(first, last + 1, state.blkIndent, false)
          .trim()
          .slice(2, -2);
        Object.assign(state.push("formula", "", 0), { content, block: true });
        state.line = last + 1;
        return true;
      },
      { alt: ["paragraph"] },
    );
    // A browser may break a line on either side of a formula, so the punctuation that touches it is tied to it.
    markdown.renderer.rules.formula = (tokens, i) => {
      const { content, block, meta } = tokens[i];
      const math = this.#formula(content, block);
      const [before, after] = (meta as string[] | null) ?? [];
      return before || after ? `<span class="tied">${escapeHtml(before)}${math}${escapeHtml(after)}</span>` : math;
    };
    markdown.core.ruler.push("tie", ({ tokens }) => {
      for (const { children } of tokens) {
        children?.forEach((token, i) => {
          if (token.type !== "formula" || token.block) return;
          const marks = [takeFrom(children[i - 1], OPENING), takeFrom(children[i + 1], CLOSING)];
          Object.assign(token, { meta: marks });
        });
      }
    });
  }

  /** The absolute paths of the pictures that it takes in. */
  get images(): readonly string[] {
    return this.#pictures.reads;
  }

  render(source: string, attachments?: Metadata): string {
    this.#attachments = attachments;
    const { renderer, options } = this.#markdown;
    const tokens = this.#markdown.parse(source, {});
    for (const [i, token] of tokens.entries()) {
      for (const child of token.children ?? []) {
        if (child.type === "image") child.attrSet("src", this.#inlined(String(child.attrGet("src"))) ?? "data:,");
      }
      if (token.type !== "heading_open") continue;
      const words = (tokens[i + 1].children ?? []).filter(({ type }) => !type.startsWith("link_"));
      const text = words.map(({ content, meta }) => (Array.isArray(meta) ? meta.join(content) : content)).join("");
      const id = this.#idFor(text);
      token.attrSet("id", id);
      this.headings.push({ level: Number(token.tag[1]), id, text, html: renderer.renderInline(words, options, {}) });
    }
    return renderer
      .render(tokens, options, {})
      .replace(/<table>.*?<\/table>/gs, (table) => `<div class="rows">${printableTable(table)}</div>`);
  }

  /** The anchor that GitHub would give, so that a link to it works in the Markdown output too. */
  #idFor(text: string): string {
    const slug =
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-") || "section";
    const isTaken = (id: string): boolean => /^cell-\d+$/.test(id) || this.headings.some((each) => each.id === id);
    let id = slug;
    for (let n = 1; isTaken(id); n++) id = `${slug}-${n}`;
    return id;
  }

  #formula(tex: string, displayMode: boolean): string {
    try {
      const math = printableFormula(
        temml.renderToString(tex, { displayMode, throwOnError: true, macros: this.#macros }),
      );
      return displayMode ? `<span class="formula">${math}</span>` : math;
    } catch (error) {
      const message = String((error as Error).message)
        .replace(/\s+/g, " ")
        .trim();
      this.warnings.push(`the formula $${tex.trim()}$ is shown as typed: ${message}`);
      return `<code class="bad" title="${escapeHtml(message)}">${escapeHtml(tex)}</code>`;
    }
  }

  /** A picture goes into the page, which has to work offline. */
  #inlined(address: string): string | undefined {
    if (address.startsWith("data:")) return address;
    const picture = this.#pictures.load(address, this.#attachments);
    return picture && `data:${picture.type};base64,${picture.bytes.toString("base64")}`;
  }

  /** A tag that names no picture stays text, like any other. */
  #img(tag: string): string {
    const given = new Map(
      [...tag.matchAll(ATTRIBUTE)].map(([, name, value]) => [name.toLowerCase(), addressIn(value)]),
    );
    const address = given.get("src") ?? "";
    const src = /^(attachment:|data:image\/)|\.\w/.test(address) && this.#inlined(address);
    if (!src) return escapeHtml(tag);
    const kept = [...given].filter(([name]) => ["alt", "title", "width", "height"].includes(name));
    return `<img${[["src", src], ...kept].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("")}>`;
  }
}
