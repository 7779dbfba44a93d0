// What the viewer's page may ask for. Nothing but numbers is read from a request.
import { fileURLToPath } from "node:url";
import type { Windows } from "../../plot/live/protocol.ts";
import { readWindows } from "../../plot/live/source.ts";
import { bundle } from "../../runtime/compile/esbuild.ts";
import { moduleUrl } from "../../runtime/installation.ts";
import { ICON, PAGE } from "./page.ts";
import type { Route } from "./server.ts";
import type { Kept, Shelf } from "./shelf.ts";
import { STYLE } from "./style.ts";

export async function viewerRoutes(shelf: Shelf): Promise<Record<string, Route>> {
  const client = fileURLToPath(moduleUrl("workbench/viewer/client/main"));
  const script = await bundle(client, { target: "es2022", tsconfigRaw: {} });
  const about =
    (answer: (kept: Kept, query: URLSearchParams) => unknown): Route =>
    (query) => {
      const kept = shelf.get(Number(query.get("id")));
      return kept && { type: "application/json", body: JSON.stringify(answer(kept, query) ?? null) };
    };
  const windowsIn = (query: URLSearchParams): Windows => readWindows(query.get("windows"));
  return {
    "": () => ({ type: "text/html", body: PAGE }),
    "main.js": () => ({ type: "text/javascript", body: script }),
    "style.css": () => ({ type: "text/css", body: STYLE }),
    "icon.svg": () => ({ type: "image/svg+xml", body: ICON }),
    // The picture goes to every page, as it would have in its turn.
    hurry: about((kept) => shelf.draw(kept)),
    draw: about(({ source }, query) => source.draw(windowsIn(query))),
    read: about(({ source }, query) => {
      const [x, y] = ["x", "y"].map((name) => Number.parseFloat(query.get(name) ?? ""));
      return Number.isFinite(x + y) ? source.read(windowsIn(query), x, y) : undefined;
    }),
  };
}
