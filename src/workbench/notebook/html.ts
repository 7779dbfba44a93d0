// A notebook as one page, complete without its script.

import { basename, dirname } from "node:path";
import hljs from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import { escapeHtml } from "../../io/xml/escape.ts";
import { scriptsHtml } from "./bundle/scripts.ts";
import { type ExecutedCell, FAILED_MARK, hasControls, type Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";
import { mathStyle } from "./math-style.ts";
import { writtenHtml } from "./output-html.ts";
import { type Heading, Prose } from "./prose.ts";
import { STYLE } from "./style.ts";

hljs.registerLanguage("typescript", typescript);

function codeHtml({ source, tags, title = "code", outputs }: ExecutedCell, index: number): string {
  const isOpen = !tags.includes("hide-input") || outputs?.at(-1)?.type === "error";
  const code = hljs.highlight(source, { language: "typescript", ignoreIllegals: true }).value;
  const below = outputs?.map(writtenHtml).join("\n") ?? '<p class="note">Not run, because a cell above failed.</p>';
  return `<section class="cell" id="cell-${index}">
<details${isOpen ? " open" : ""}><summary>${escapeHtml(title)}</summary><pre><code>${code}</code></pre></details>
<div class="outputs">${below}</div>
</section>`;
}

/** The two highest levels of heading below the title, and a switch for all the code. */
function navHtml(headings: readonly Heading[], isLive: boolean): string {
  const top = Math.min(...headings.map(({ level }) => level));
  const items = headings
    .filter(({ level }) => level <= top + 1)
    .map(({ level, id, html }) => `<li${level > top ? ' class="minor"' : ""}><a href="#${id}">${html}</a></li>`);
  const list = items.length > 0 ? `<ol>\n${items.join("\n")}\n</ol>` : "";
  const note = isLive ? '<noscript><p class="note script">The controls need JavaScript.</p></noscript>' : "";
  return `<nav aria-label="Contents">${list}<label><input type="checkbox"> Hide the code</label></nav>${note}`;
}

export async function toHtml(notebook: Notebook): Promise<Rendered> {
  const prose = new Prose(dirname(notebook.file));
  const parts = notebook.cells.map((cell, index) => {
    if (cell.kind === "code") return codeHtml(cell, index);
    return cell.kind === "markdown"
      ? prose.render(cell.source, cell.attachments)
      : `<pre>\n${escapeHtml(cell.source)}</pre>`;
  });
  const main = parts.join("\n");
  const [first, ...rest] = prose.headings;
  const isTitled = first?.level === 1;
  const isLive = hasControls(notebook) && !notebook.failure;
  const nav = navHtml(isTitled && rest.length > 0 ? rest : prose.headings, isLive);
  const at = isTitled ? main.indexOf("</h1>") + "</h1>".length : 0;
  const { script, warnings } = await scriptsHtml(notebook);
  const text = `<!doctype html>
<html>${notebook.failure ? `<!-- ${FAILED_MARK} -->` : ""}
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(isTitled ? first.text : basename(notebook.file))}</title>
<link rel="icon" href="data:,">
<style>${await mathStyle(main)}${STYLE}</style>
</head>
<body>
<main>
${main.slice(0, at)}${nav}${main.slice(at)}
</main>
${script}</body>
</html>
`;
  return { text, warnings: [...prose.warnings, ...warnings], reads: prose.images };
}
