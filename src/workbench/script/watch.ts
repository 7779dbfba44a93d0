// `run --watch`: each run is a fresh process.
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { isatty } from "node:tty";
import { GRACE_MS } from "../../runtime/loader/watched.ts";
import { onQuit, passOn } from "../watch/signals.ts";
import { spawnWatched } from "../watch/spawn.ts";
import { Watcher } from "../watch/watcher.ts";
import { findScript, shortName } from "./files.ts";

async function stop(child: ChildProcess, signal?: NodeJS.Signals): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const timer = setTimeout(() => child.kill("SIGKILL"), GRACE_MS);
  if (signal) passOn(signal, child);
  await once(child, "exit");
  clearTimeout(timer);
}

export function watchScript(name: string, args: readonly string[]): void {
  const script = findScript(name);
  let isStopping = false;
  let isQuitting = false;

  const start = (): ChildProcess => {
    watcher.clear();
    watcher.add(script);
    return spawnWatched(["run", script, ...args], watcher, "inherit").on("exit", (code, signal) => {
      const outcome = code === 0 ? "Finished" : signal ? `Stopped by ${signal}` : `Failed with exit code ${code}`;
      if (!isStopping) console.error(`${outcome}. Waiting for a change; Ctrl-C quits.`);
    });
  };

  const watcher = new Watcher(async (files) => {
    // The run that is about to start will see this change too.
    if (isStopping) return;
    isStopping = true;
    await stop(child, "SIGTERM");
    if (isQuitting) return;
    console.error(`\n${files.map(shortName).join(", ")} changed. Running again.`);
    isStopping = false;
    child = start();
  });
  let child = start();

  onQuit(async (signal) => {
    isStopping = true;
    isQuitting = true;
    watcher.close();
    // A terminal sends its Ctrl-C to the script as well.
    await stop(child, signal === "SIGINT" && isatty(0) ? undefined : signal);
  });
}
