import { LIVE_STYLE } from "../live/style.ts";

export const STYLE = `${LIVE_STYLE}
:root {
  color-scheme: light dark;
  --bar: #fff; --desk: #eceff3; --edge: #d5dae1; --ink: #1c2430; --muted: #5a6675; --accent: #1f63c6; --tint: #e7effb;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --bar: #1b2028; --desk: #11151b; --edge: #333c48; --ink: #e6eaf0; --muted: #9aa6b5; --accent: #78aefa; --tint: #22324a;
  }
}
* { box-sizing: border-box; margin: 0; }
[hidden] { display: none !important; }
body {
  display: grid; height: 100dvh; overflow: hidden;
  grid-template: "head head" auto "list main" minmax(0, 1fr) / 216px minmax(0, 1fr);
  background: var(--bar); color: var(--ink); font: 14px/1.4 system-ui, sans-serif;
}
button { font: inherit; color: inherit; background: none; border: 1px solid var(--edge); border-radius: 6px; cursor: pointer; }
button:hover:enabled { background: var(--tint); }
button:disabled { opacity: 0.45; cursor: default; }
button:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }

header { grid-area: head; display: flex; align-items: center; gap: 14px; padding: 8px 12px; border-bottom: 1px solid var(--edge); }
h1 { display: flex; align-items: center; gap: 8px; font-size: 15px; }
.status { color: var(--muted); font-size: 13px; white-space: nowrap; }
.status::before { content: ""; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%; background: var(--muted); }
.status.live::before { background: #1f9d55; }
.status.busy::before { background: #e08a00; }
.tools { display: flex; gap: 4px; margin-left: auto; }
.tools button { min-width: 34px; height: 34px; padding: 0 9px; white-space: nowrap; font-variant-numeric: tabular-nums; }
.tools .reset { min-width: 64px; }
.tools .download { margin-left: 8px; color: var(--accent); }

nav { grid-area: list; display: flex; flex-direction: column; gap: 8px; padding: 10px; overflow: auto; border-right: 1px solid var(--edge); }
nav button { flex: none; padding: 5px; text-align: left; scroll-margin: 10px; }
nav button[aria-current] { border-color: var(--accent); background: var(--tint); box-shadow: 0 0 0 1px var(--accent); }
nav img, nav i { display: grid; place-content: center; width: 100%; height: 104px; border-radius: 3px; }
nav img { object-fit: contain; background: #fff; }
nav i { background: var(--desk); color: var(--muted); font-size: 12px; }
nav span { display: block; margin-top: 4px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; font: 11.5px/1.5 var(--mono); }
nav b { margin-right: 6px; color: var(--muted); }

main { grid-area: main; display: flex; flex-direction: column; min-height: 0; }
.source {
  flex: none; max-height: calc(4.5em + 16px); padding: 8px 12px; overflow: auto; border-bottom: 1px solid var(--edge);
  font: 13px/1.5 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere;
}
.source:empty { display: none; }
.stage { position: relative; flex: 1; min-height: 0; background: var(--desk); }
.host { position: absolute; inset: 0; }
.notice { position: absolute; inset: 0; display: grid; place-content: center; gap: 8px; padding: 24px; text-align: center; color: var(--muted); }
.notice code { font-family: var(--mono); color: var(--ink); }

/* Its height is fixed, so that the figure does not move when numbers appear. What needs more room rises over the figure. */
footer { flex: none; position: relative; height: 52px; }
footer > * {
  position: absolute; inset: auto 0 0; min-height: 100%; padding: 4px 12px; align-content: center;
  border-top: 1px solid var(--edge); background: var(--bar); pointer-events: none;
}
footer .readout { display: flex; flex-wrap: wrap; gap: 2px 12px; }
footer .readout div { min-width: 6em; max-width: 100%; }
footer dt { color: var(--muted); font-size: 11.5px; line-height: 1.25; }
footer dd { font: 13px/1.3 var(--mono); white-space: normal; overflow-wrap: anywhere; }
.pause { background: #fff3cd; color: #5c4400; }
.hint { color: var(--muted); font-size: 13px; }
footer > :empty, footer .readout:empty, footer > :not(:empty) ~ .hint { display: none; }

@media (max-width: 1400px) {
  footer { height: 76px; }
}
@media (max-width: 800px) {
  body { grid-template-columns: 148px minmax(0, 1fr); }
  nav img, nav i { height: 64px; }
  footer .readout { column-gap: 8px; }
  footer .readout div { min-width: 5.2em; }
  footer dd { font-size: 11.5px; }
}
@media (max-width: 640px) {
  body { grid-template: "head" auto "main" minmax(0, 1fr) "list" auto / minmax(0, 1fr); }
  header { gap: 8px; }
  h1 span, .hint span, .download span, nav:empty { display: none; }
  .tools .download { margin-left: 0; }
  nav { flex-direction: row; border: 0; border-top: 1px solid var(--edge); }
  nav button { width: 124px; }
}
@media (max-width: 520px) {
  footer { height: 104px; }
}
`;
