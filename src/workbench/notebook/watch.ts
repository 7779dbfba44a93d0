// `notebook --watch`: each run is a fresh process, and this one serves the latest page.
import type { ChildProcess } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { shortName } from "../script/files.ts";
import { openBrowser } from "../viewer/open.ts";
import { type Reply, servePage } from "../viewer/server.ts";
import { spawnWatched } from "../watch/spawn.ts";
import { Watcher } from "../watch/watcher.ts";

const WAITING = "<!doctype html><title>Curvesmith</title><body><p>The notebook has not run yet.</p></body>";

/** The page, with a script that reloads it when there is a newer one. A reload keeps the scroll position. */
function replyWith(page: string, version: number): Reply {
  const reload = `new EventSource("events").addEventListener("built", ({ data }) => data == ${version} || location.reload());`;
  const end = page.lastIndexOf("</body>");
  const body = `${page.slice(0, end)}<script type="module">${reload}</script>${page.slice(end)}`;
  const hashes = [...body.matchAll(/<script type="module">([\s\S]*?)<\/script>/g)].map(
    ([, script]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
  const policy = `default-src 'none'; script-src 'unsafe-eval' ${hashes.join(" ")}; style-src 'unsafe-inline'; img-src data:; font-src data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'`;
  return { type: "text/html", body, policy };
}

export async function watchNotebook(file: string, outputs: readonly string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "curvesmith-"));
  const served = join(folder, "page.html");
  let [page, version] = [WAITING, 0];
  const news = (): { name: string; data: number } => ({ name: "built", data: version });
  const server = await servePage({ routes: { "": () => replyWith(page, version) }, greeting: news });

  const prepare = (): ChildProcess => {
    const args = ["notebook", ...outputs.map((out) => `--output=${out}`), "--", file];
    const child = spawnWatched(args, watcher, "pipe", served);
    child.stdin?.on("error", () => {});
    return child.on("exit", () => {
      if (child !== running) return;
      spare ??= prepare();
      if (!existsSync(served)) return;
      [page, version] = [readFileSync(served, "utf8"), version + 1];
      server.send(news());
    });
  };

  let spare: ChildProcess | undefined;
  let running: ChildProcess | undefined;
  const run = (): void => {
    running?.kill("SIGKILL");
    rmSync(served, { force: true });
    [running, spare] = [spare?.exitCode === null ? spare : prepare(), undefined];
    running.stdin?.end("go");
  };
  const watcher = new Watcher((files) => {
    console.error(`${files.map(shortName).join(", ")} changed. Running again.`);
    run();
  });
  watcher.add(file);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      for (const child of [running, spare]) child?.kill("SIGKILL");
      rmSync(folder, { recursive: true, force: true });
      process.kill(process.pid, signal);
    });
  }
  console.log(`Serving ${file} at ${server.url}\nCtrl-C quits.`);
  run();
  openBrowser(server.url);
}
