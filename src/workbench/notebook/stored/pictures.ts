// The pictures in a notebook's prose: where its Markdown names them, and what they hold.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import MarkdownIt from "markdown-it";
import { type Metadata, recordOf } from "./document.ts";
import { joined } from "./jupyter.ts";

export interface Picture {
  readonly type: string;
  readonly bytes: Buffer;
  /** A name for a copy: safe in any link, and that of no different picture. */
  readonly name: string;
}

const TYPES: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".bmp": "image/bmp",
  ".svg": "image/svg+xml",
};
export const ATTACHED = "attachment:";
/** What may be an address: after `](`, after the `]:` of a reference, or after `src=`. */
const ADDRESS =
  /(\]\(\s*|\]:\s*)(<[^<>\n]*>|(?:\\.|[^\s()\\]|\([^\s()]*\))+)|(\ssrc\s*=\s*)("[^"]*"|'[^']*'|[^\s"'<>`]+)/gi;
const markdown = new MarkdownIt({ html: true });

export const isRemote = (address: string): boolean => /^((?!file:)[a-z]+:)?\/\//i.test(address);

/** An address is a URL, but people also write a file's name as it is, with a bare `%` or `#` in it. */
function spellingsOf(address: string): string[] {
  const decoded = (text: string): string =>
    text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
  return [...new Set([decoded(address), address, decoded(address.replace(/[?#].*/, ""))])];
}

function pictureOf(name: string, type: string, bytes: Buffer): Picture {
  const stem = basename(name, extname(name)).replace(/[^\w-]+/g, "-");
  const hash = createHash("sha256").update(bytes).digest("hex").slice(0, 8);
  const extension = Object.keys(TYPES).find((each) => TYPES[each] === type);
  return { type, bytes, name: `${stem.replace(`-${hash}`, "")}-${hash}${extension}` };
}

function attached(address: string, attachments: Metadata): Picture {
  for (const name of spellingsOf(address)) {
    for (const [type, value] of Object.entries(recordOf(attachments[name]))) {
      const text = Object.values(TYPES).includes(type) && joined(value);
      // Some programs store an SVG as its text.
      if (text) return pictureOf(name, type, Buffer.from(text, text.includes("<") ? "utf8" : "base64"));
    }
  }
  throw new Error("its cell has no such attachment");
}

/** Finds the pictures of a notebook in `folder`, and keeps account of them. */
export class Pictures {
  /** The absolute paths of the files that were sought. */
  readonly reads: string[] = [];
  readonly warnings: string[];
  readonly #folder: string;

  constructor(folder: string, warnings: string[] = []) {
    this.#folder = folder;
    this.warnings = warnings;
  }

  /** Warns of a picture that cannot be had. */
  load(address: string, attachments: Metadata = {}): Picture | undefined {
    try {
      return address.startsWith(ATTACHED) ? attached(address.slice(ATTACHED.length), attachments) : this.#read(address);
    } catch (error) {
      this.warnings.push(`the picture ${spellingsOf(address)[0]} is left out: ${(error as Error).message}`);
    }
  }

  #read(address: string): Picture {
    if (isRemote(address)) throw new Error("a page loads nothing from the network; save it beside the notebook");
    const names = /^file:/i.test(address) ? [fileURLToPath(address)] : spellingsOf(address);
    const files = names
      .map((name) => resolve(this.#folder, name))
      .filter((file) => extname(file).toLowerCase() in TYPES);
    for (const file of files) {
      this.reads.push(file);
      try {
        return pictureOf(file, TYPES[extname(file).toLowerCase()], readFileSync(file));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
      }
    }
    throw new Error(files.length > 0 ? "there is no such file" : "it is not a picture");
  }
}

/** An address as it is written in Markdown or in an attribute, without its quotes and escapes. */
export const addressIn = (written: string): string =>
  markdown.utils.unescapeAll(written.replace(/^<(.*)>$|^"(.*)"$|^'(.*)'$/s, "$1$2$3")).trim();

/**
 * Prose with other addresses for its local pictures. `change` is given each as it is meant and as it is written.
 * The parser tells no positions, so each possible address is swapped for a number, to see which come out as pictures.
 */
export function relink(source: string, change: (address: string, written: string) => string | undefined): string {
  const numbered = source.replace(
    ADDRESS,
    (_, link, _to, attribute, _value, at) => `${link ?? attribute}picture:${at}`,
  );
  const html = markdown.render(numbered).replace(/<!--.*?-->|<(pre|code)\b.*?<\/\1>/gis, "");
  const shown = [...html.matchAll(/<img\b[^>]*?\ssrc\s*=\s*"?picture:(\d+)/gi)].map(([, at]) => Number(at));
  return source.replace(ADDRESS, (whole, link, to, attribute, value, at) => {
    const address = addressIn(to ?? value);
    const isLocal = shown.includes(at) && !isRemote(address) && !address.startsWith("data:");
    const written = isLocal ? change(address, to ?? value) : undefined;
    if (written === undefined) return whole;
    return link ? link + written : attribute + (/^["']/.test(written) ? written : `"${written}"`);
  });
}

/** Whether an address that works in the folder `from` works in `to` as well. */
export const staysValid = (address: string, from: string, to: string): boolean =>
  resolve(from) === resolve(to) && !/^([a-z]+:|[/\\])/i.test(address);
