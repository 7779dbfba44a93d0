// The page as it is served: the one that was built last, with the status and the script that keeps it up to date.
import { createHash } from "node:crypto";
import { escapeHtml } from "../../../io/xml/escape.ts";
import type { Reply } from "../../viewer/server.ts";
import { BAR_ID, barHtml, isOld, STATUS_STYLE, type Status } from "./status.ts";

export interface Built {
  readonly page: string;
  /** The index of the cell that failed, or infinity. */
  readonly reach: number;
}

const BLANK = `<!doctype html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Curvesmith</title><link rel="icon" href="data:,"></head><body><main></main></body></html>`;

/** For the script to take the outputs of cells that the last run did not reach. */
function earlierHtml({ page, reach }: Built): string {
  const main = page.slice(page.indexOf("<main"), page.indexOf("</main>"));
  return `<template data-reach="${reach}">${main}</main></template>`;
}

/** `builds` starts with the latest, and `script` is the bundle of client/main.ts. */
export function replyWith([latest, ...earlier]: readonly Built[], status: Status, script: string): Reply {
  const bar = `<div id="${BAR_ID}" class="watch-bar" role="status" data-status="${escapeHtml(JSON.stringify(status))}">${barHtml(status)}</div>`;
  const head = `<style>${STATUS_STYLE}</style><script type="module">${script}</script>${earlier.map(earlierHtml).join("")}`;
  const body = (latest?.page ?? BLANK)
    .replace("<html", `<html data-watched data-reach="${latest?.reach ?? 0}"${isOld(status) ? " data-old" : ""}`)
    .replace(/(<\/head>\s*<body[^>]*>)/, (between) => head + between + bar);
  const hashes = [...body.matchAll(/<script type="module">([\s\S]*?)<\/script>/g)].map(
    ([, text]) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`,
  );
  const policy = `default-src 'none'; script-src 'unsafe-eval' ${hashes.join(" ")}; style-src 'unsafe-inline'; img-src data:; font-src data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
  return { type: "text/html", body, policy };
}
