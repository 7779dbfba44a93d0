// Runs a script in this very process, so that its signals, standard streams and exit code need no passing on.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { listeners } from "../../base/listeners.ts";
import { Evaluator } from "../../runtime/evaluator/evaluator.ts";
import { IS_SOURCE, tsxOptions } from "../../runtime/installation.ts";
import { installHooks } from "../../runtime/loader/hooks.ts";
import * as scriptHooks from "../../runtime/loader/script-hooks.ts";
import { endWithWatcher, IS_WATCHED, reportFiles } from "../../runtime/loader/watched.ts";
import { shownText } from "../../runtime/shown.ts";
import { describeFailure } from "./failure.ts";
import { findScript } from "./files.ts";

/** Node's own exit code for a top-level await that never settles. */
const EXIT_UNSETTLED = 13;

function reportUncaughtErrors(): void {
  const tracer = new Evaluator({});
  process.on("uncaughtException", (error) => {
    // As in Node, a script that listens for these has taken them on.
    if (process.listenerCount("uncaughtException") > 1) return;
    console.error(describeFailure(tracer.trace(error)));
    process.exit(1);
  });
}

/** Not awaited, or Node would blame our own `await` for a script's that never ends. */
function start(script: string): void {
  const onStuck = (): void => {
    console.error("Error: the script stopped at an await whose promise can never settle.");
    process.exitCode = EXIT_UNSETTLED;
  };
  process.once("beforeExit", onStuck);
  import(script)
    .finally(() => process.off("beforeExit", onStuck))
    .catch((error: unknown) =>
      // Thrown afresh, it is an uncaught exception, as it is when Node starts the script.
      process.nextTick(() => {
        throw error;
      }),
    );
}

export async function runScript(name: string, args: readonly string[]): Promise<void> {
  const file = findScript(name);
  if (IS_WATCHED) {
    endWithWatcher();
    reportFiles();
  }
  process.argv = [process.execPath, file, ...args];
  // Processes that the script forks start with these options.
  process.execArgv = [...(IS_SOURCE ? [] : process.execArgv), ...tsxOptions()];
  listeners.show = (value) => console.log(shownText(value));
  reportUncaughtErrors();
  process.setSourceMapsEnabled(true);
  if (!IS_SOURCE) (await import("tsx/esm/api")).register();
  const script = pathToFileURL(fs.realpathSync(file)).href;
  installHooks(scriptHooks, { script, isWatched: IS_WATCHED });
  start(script);
}
