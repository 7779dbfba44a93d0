import type { Notebook } from "./execute.ts";

/** A notebook in one format. */
export interface Rendered {
  readonly text: string;
  /** Files that go beside it, by name. */
  readonly files?: ReadonlyMap<string, string | Uint8Array>;
  readonly warnings?: readonly string[];
  /** The files that were read to make it. */
  readonly reads?: readonly string[];
}

/** By extension. `out` is the file that is to be written. */
export const FORMATS: Record<string, (notebook: Notebook, out: string) => Promise<Rendered>> = {
  ".html": async (notebook) => (await import("./html.ts")).toHtml(notebook),
  ".md": async (notebook, out) => (await import("./markdown.ts")).toMarkdown(notebook, out),
  ".ipynb": async (notebook, out) => (await import("./ipynb.ts")).toIpynb(notebook, out),
};
