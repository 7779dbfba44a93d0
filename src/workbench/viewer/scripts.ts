// A folder of browser modules as routes. They are TypeScript in the source tree and JavaScript once compiled.

import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { transform } from "../../runtime/compile/esbuild.ts";
import { EXTENSION } from "../../runtime/installation.ts";
import type { Route } from "./server.ts";

/** A route for each module in `folder`, under the module's file name. */
export function scriptRoutes(folder: URL): Record<string, Route> {
  const route = (name: string): Route => {
    let body: string | undefined;
    return async () => {
      body ??= (await transform(await readFile(new URL(name, folder), "utf8"), { loader: "ts", target: "es2022" }))
        .code;
      return { type: "text/javascript", body };
    };
  };
  const names = readdirSync(folder).filter((name) => extname(name) === EXTENSION);
  return Object.fromEntries(names.map((name) => [name, route(name)]));
}
