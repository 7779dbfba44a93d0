// How the latest run stands, as the watching process tells its pages and as they show it.
import { escapeHtml } from "../../../io/xml/escape.ts";

export interface Status {
  /** Counts the pages that have been built. A tab with another one reloads. */
  readonly version: number;
  readonly state: "current" | "running" | "failed" | "disconnected";
  readonly headline?: string;
  /** An error, or the beginning of the cell that is running. */
  readonly detail?: string;
  /** The index of the cell that failed, if the page is of that run. */
  readonly failedCell?: number;
}

/** Headings' ids have no colon, so none can take this one. */
export const BAR_ID = "curvesmith:status";
/** The status is sent this often even if it is the same, so that a page can tell when the command is suspended. */
export const HEARTBEAT_MS = 1000;

/** Whether all that the page shows is from an earlier run. */
export const isOld = ({ state, failedCell }: Status): boolean => state !== "current" && failedCell === undefined;

export function barHtml({ state, headline = "", detail, failedCell }: Status): string {
  if (state === "current") return "";
  const jump = failedCell === undefined ? "" : '<button type="button">Go to the error</button>';
  const more = detail ? `<pre${state === "failed" ? ' tabindex="0"' : ""}>${escapeHtml(detail)}</pre>` : "";
  return `<div class="watch-${state}"><p>${escapeHtml(headline)}</p>${jump}${more}</div>`;
}

/** Neither the bar nor the marks take room among the cells, so nothing moves when they come and go. */
export const STATUS_STYLE = `
.watch-bar { position: fixed; inset: auto 0 0; z-index: 100; font: 0.9rem/1.4 system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif; }
.watch-bar > div { display: flex; flex-wrap: wrap; gap: 0.4rem 1rem; align-items: center; padding: 0.6rem max(1rem, 50% - 22.5rem);
  border-top: 3px solid; box-shadow: 0 -2px 10px #0002; }
.watch-running { color: #17477f; background: #e9f1fc; }
.watch-failed { color: #8f1d1d; background: #fdf1f1; }
.watch-disconnected { color: #5c4200; background: #fff4d6; }
.watch-bar p { flex: 1 1 14rem; min-width: 0; margin: 0; font-weight: 600; overflow-wrap: anywhere; }
.watch-bar pre { flex: 1 1 100%; min-width: 0; max-height: 20vh; margin: 0; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
.watch-running pre { overflow: hidden; white-space: pre; text-overflow: ellipsis; }
.watch-bar button { padding: 0.35rem 0.8rem; border: 1px solid; border-radius: 6px; color: inherit; background: white; font: inherit; cursor: pointer; }
[data-old] .outputs > *, .outputs > .old { opacity: 0.4; filter: grayscale(1); }
[data-old] .outputs, .outputs:has(> .old) { position: relative; }
[data-old] .outputs:has(> *)::after, .outputs:has(> .old)::after { content: "old"; position: absolute; right: 0; top: 0.3rem; padding: 0 0.5rem;
  border: 1px solid; border-radius: 1rem; color: #5c4200; background: #fff4d6; font: 600 0.75rem/1.5 system-ui, "DejaVu Sans", sans-serif; }
.outputs:has(> .error ~ .old)::after { top: auto; bottom: 0.5rem; }
@media screen { body:has(.watch-bar > div) { padding-bottom: calc(20vh + 9rem); } }
@media print { .watch-bar { display: none; } }
`;
