import { LIVE_STYLE } from "../live/style.ts";
import { PHONE } from "./phone.ts";

/** The style sheet of a page: one column, with the contents beside it on a wide screen, and no chrome in print. */
export const STYLE = `${LIVE_STYLE}
:root { color-scheme: only light; --ink: #1c2430; --soft: #5a6573; --rule: #dde2e8; --wash: #f5f7f9; --accent: #1f5fb4; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2rem 1rem 5rem; max-width: 47rem; color: var(--ink); background: white;
  font: 17px/1.6 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, serif; overflow-wrap: break-word; }
h1, h2, h3, h4, nav, summary, table, .control, .note { font-family: system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif; }
h1, h2, h3, h4 { line-height: 1.25; break-after: avoid; scroll-margin-top: 1rem; }
h1 { margin: 0 0 1rem; font-size: 1.9rem; }
h2 { margin: 2.6rem 0 0.6rem; font-size: 1.3rem; }
h3 { margin: 1.8rem 0 0.4rem; font-size: 1.08rem; }
a { color: var(--accent); }
img { max-width: 100%; object-fit: contain; }
.on-paper { display: none; }
blockquote { margin: 1.2rem 0; padding: 0.1rem 1rem; border-left: 3px solid var(--accent); background: #f1f6fc; }
code, pre { font: 0.8rem/1.5 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; tab-size: 2; }
:not(pre) > code { padding: 0.1em 0.25em; border-radius: 3px; background: var(--wash); font-size: 0.84em; }
pre { margin: 0.5rem 0; overflow-x: auto; }
pre:has(> code) { padding: 0.7rem 0.9rem; border-radius: 6px; background: var(--wash); }
.tied { white-space: nowrap; }
.formula { display: block; margin: 0.8rem 0; padding: 0.25rem 0; overflow: auto hidden; }

nav { margin: 1.2rem 0; padding: 0.7rem 1rem; border: 1px solid var(--rule); border-radius: 6px; font-size: 0.85rem; }
nav ol { margin: 0 0 0.5rem; padding: 0; list-style: none; }
nav li { margin: 0.35rem 0; line-height: 1.35; }
nav .minor { padding-left: 1rem; }
nav a { color: var(--soft); text-decoration: none; }
nav a:hover { color: var(--accent); text-decoration: underline; }
nav label { color: var(--soft); cursor: pointer; }
nav:not(:has(ol)) { padding: 0; border: 0; }
body:has(nav input:checked) .cell > details { display: none; }

.cell { margin: 1rem 0 1.4rem; }
summary { width: fit-content; color: var(--soft); font-size: 0.75rem; cursor: pointer; }
summary + pre { margin-top: 0.2rem; }
.outputs > pre, figure > pre { padding: 0.2rem 0.9rem; border-left: 3px solid var(--rule); white-space: pre-wrap; }
.outputs > .stderr { border-color: #d99a00; background: #fffaeb; }
.outputs .error, code.bad { border-color: #c62f2f; background: #fdf1f1; color: #8f1d1d; }
.stale .outputs > :not(.control), .outputs > .stale:not(.control), .live:has(+ .error) { opacity: 0.3; }
.note { color: var(--soft); font-size: 0.8rem; }
figure { margin: 0.6rem 0; overflow-x: auto; }
figure > svg { display: block; max-width: 100%; height: auto; }
.narrow { display: none; }
.still { position: relative; }
.still > .note { margin-top: 0; white-space: pre-line; }
.explore { position: absolute; right: 0; bottom: 0; padding: 0.25rem 0.6rem; border: 1px solid var(--rule); border-radius: 6px;
  color: var(--soft); background: white; font-size: 0.75rem; cursor: pointer; }
.explore:hover { color: var(--accent); }
.rows { margin: 0.8rem 0; max-height: 28rem; overflow: auto; }
table { border-collapse: collapse; font-size: 0.82rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.7rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { position: sticky; top: 0; border-color: var(--soft); background: white; }
caption { color: var(--soft); text-align: left; }
.number { text-align: right; white-space: nowrap; }
.outputs { display: grid; grid-template-columns: fit-content(45%) minmax(6rem, 20rem) minmax(6rem, 1fr); gap: 0 0.8rem; align-content: start; }
.outputs > * { grid-column: 1 / -1; min-width: 0; }
.outputs > :not(.control) { contain: inline-size; }
.control { display: grid; min-height: 2rem; grid-template-columns: subgrid; align-items: center; font-size: 0.85rem; }
.slider input { width: 100%; height: 2rem; margin: 0; accent-color: var(--accent); touch-action: pan-y; }
.control output { font-weight: 600; font-variant-numeric: tabular-nums; }
.control :is(select, button) { justify-self: start; max-width: 100%; padding: 0.2rem 0.5rem; font: inherit; }
.control [aria-disabled="true"] { opacity: 0.45; }
.toggle input { width: 1.1rem; height: 1.1rem; margin: 0; accent-color: var(--accent); }

.hljs-keyword, .hljs-literal { color: #a3286b; }
.hljs-string, .hljs-regexp { color: #1d6f42; }
.hljs-number { color: #9a4a00; }
.hljs-title, .hljs-built_in { color: var(--accent); }
.hljs-comment { color: var(--soft); font-style: italic; }
.hljs-subst { color: var(--ink); }

@media screen and (min-width: 80rem) {
  nav { position: fixed; top: 1rem; right: calc(50% + 24rem); width: 15rem; max-height: 90vh; overflow: auto; border: 0; }
}
@media screen and (max-width: 40rem) {
  body { padding-top: 1.2rem; font-size: 16px; }
  h1 { font-size: 1.5rem; }
  .outputs { display: block; }
  .outputs figure { margin-inline: -1rem; }
  figure > svg, .live-sheet { margin: auto; }
  .outputs td { white-space: nowrap; }
  .rows { background: linear-gradient(white, white) right / 1.5rem 100% no-repeat local,
    linear-gradient(to left, #0003, #0000) right / 0.8rem 100% no-repeat; }
  th, td { padding-inline: 0.45rem; }
  .control { grid-template-columns: 1fr auto; column-gap: 0.8rem; min-height: 2.5rem; }
  .handles { grid-template-columns: 1fr auto auto; }
  .slider input { grid-area: 2 / 1 / 3 / 3; }
}
@media ${PHONE} {
  .wide { display: none; }
  .narrow { display: block; }
  figure > svg { min-width: calc(0.72 * var(--width)); }
}
@media print {
  @page { margin: 18mm; }
  body { max-width: none; padding: 0; font-size: 10.5pt; }
  nav label, nav:not(:has(ol)), summary, .slider input, .control button, .explore, .note.script { display: none; }
  pre { white-space: pre-wrap; overflow-wrap: anywhere; }
  pre, figure, .formula { overflow: visible; }
  code, pre { font-size: 8pt; }
  figure, tr, blockquote, .formula { break-inside: avoid; }
  img, figure > svg, .live-picture > svg { max-height: 20cm; }
  .rows { max-height: none; overflow: visible; }
  table { font-size: 8pt; }
  th, td { padding-inline: 0.45em; }
  th { position: static; }
  th.number, [data-long] { white-space: normal; }
  [data-long] { min-width: 20em; overflow-wrap: anywhere; }
  .on-screen { display: none; }
  table.on-paper { display: table; margin-bottom: 1rem; }
  span.on-paper { display: inline; }
  .formula > span.on-paper { display: block; }
  .tied:has(.on-paper) { white-space: normal; }
  :is(p, li, .formula):has(span.on-paper) { container-type: inline-size; }
  span.on-paper > math { font-size: min(0.94em, 100cqw / var(--ems)); }
  mtd.folded { padding: 0.3ex 0; text-align: left; text-align: -webkit-left; }
  .outputs { display: block; }
  .control { display: flex; flex-wrap: wrap; overflow-wrap: anywhere; gap: 0.3em; break-after: avoid; }
  .control span::after { content: " ="; }
}
`;
