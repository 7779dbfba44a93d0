// `notebook --watch`: each run is a fresh process, and this one serves the latest page and says how the run stands.
import type { ChildProcess } from "node:child_process";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle } from "../../../runtime/compile/esbuild.ts";
import { moduleUrl } from "../../../runtime/installation.ts";
import { shortName } from "../../script/files.ts";
import { openBrowser } from "../../viewer/open.ts";
import { servePage } from "../../viewer/server.ts";
import { onQuit } from "../../watch/signals.ts";
import { spawnWatched } from "../../watch/spawn.ts";
import { Watcher } from "../../watch/watcher.ts";
import type { Progress } from "../build.ts";
import { isIpynb } from "../cells.ts";
import { type Built, replyWith } from "./served.ts";
import { HEARTBEAT_MS, type Status } from "./status.ts";

/** Node's exit code when it aborts on Windows, which has no signal for that. */
const EXIT_ABORTED = 134;

/** Why a run ended without a word. */
function causeOf(code: number | null, signal: NodeJS.Signals | null): string {
  const how = signal ?? `exit code ${code}`;
  // V8 aborts when its heap is full, and traps when one array or table outgrows its limit.
  if (code === EXIT_ABORTED || signal === "SIGABRT" || signal === "SIGTRAP") {
    return `The run was aborted (${how}), most likely because it ran out of memory.`;
  }
  if (signal === "SIGKILL") return "The run was killed (SIGKILL), by someone or by a system that is out of memory.";
  return signal ? `The run was killed (${how}).` : `The run ended early (${how}).`;
}

export async function watchNotebook(file: string, outputs: readonly string[]): Promise<void> {
  const client = fileURLToPath(moduleUrl("workbench/notebook/watch/client/main"));
  const script = await bundle(client, { target: "es2022", tsconfigRaw: {}, minify: true });
  /** The latest, and then each earlier one that got further than all after it. */
  let builds: Built[] = [];
  let status: Status = { version: 0, state: "running" };
  let cell: Extract<Progress, { step: "cell" }> | undefined;
  const news = (): { name: string; data: Status } => ({ name: "status", data: status });
  const server = await servePage({ routes: { "": () => replyWith(builds, status, script) }, greeting: news });
  setInterval(() => server.send(news()), HEARTBEAT_MS);

  const publish = (next: Omit<Status, "version">, version = status.version): void => {
    status = { ...next, version };
    server.send(news());
  };
  const where = (): string =>
    cell ? ` cell ${cell.number}${isIpynb(file) ? "" : `, at ${basename(file)}:${cell.line}`}` : "";
  const fail = (detail: string): void =>
    publish({ state: "failed", headline: `The notebook failed${cell ? ` in${where()}` : ""}.`, detail });

  const hear = (progress: Progress): void => {
    if (progress.step === "cell") {
      cell = progress;
      publish({ state: "running", headline: `The notebook is running${where()}.`, detail: cell.title });
    } else if (progress.step === "writing") {
      publish({ state: "running", headline: "The notebook is running: its outputs are being written." });
    } else if (progress.step === "broken") {
      cell = undefined;
      fail(progress.cause);
    } else {
      const { page, failure: detail } = progress;
      const failedCell = detail ? cell?.index : undefined;
      const reach = failedCell ?? Infinity;
      builds = [{ page, reach }, ...builds.filter((each) => each.reach > reach)];
      const headline = `The notebook failed in${where()}.`;
      publish(detail ? { state: "failed", headline, detail, failedCell } : { state: "current" }, status.version + 1);
    }
  };

  const prepare = (): ChildProcess => {
    const args = ["notebook", ...outputs.map((out) => `--output=${out}`), "--", file];
    const child = spawnWatched<Progress>(args, watcher, "pipe", (progress) => child === running && hear(progress));
    const end = (cause: string): void => {
      if (child === spare) spare = undefined;
      if (child !== running) return;
      running = undefined;
      spare ??= prepare();
      if (status.state !== "running") return;
      console.error(`error: ${cause}`);
      fail(cause);
    };
    child.stdin?.on("error", () => {});
    // Unlike "exit", "close" comes after all that the run has told.
    return child.on("error", ({ message }) => end(message)).on("close", (code, signal) => end(causeOf(code, signal)));
  };

  let spare: ChildProcess | undefined;
  let running: ChildProcess | undefined;
  const run = (): void => {
    running?.kill("SIGKILL");
    [running, spare, cell] = [spare ?? prepare(), undefined, undefined];
    running.stdin?.end("go");
    publish({ state: "running", headline: "The notebook is running." });
  };
  const watcher = new Watcher((files) => {
    console.error(`${files.map(shortName).join(", ")} changed. Running again.`);
    run();
  });
  watcher.add(file);
  onQuit(() => {
    for (const child of [running, spare]) child?.kill("SIGKILL");
  });
  console.log(`Serving ${file} at ${server.url}\nCtrl-C quits.`);
  run();
  openBrowser(server.url);
}
