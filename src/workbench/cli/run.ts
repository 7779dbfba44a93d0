import type { Command } from "commander";

/** `curvesmith run`. */
export function addRun(program: Command): void {
  program
    .command("run")
    .description('run a TypeScript or JavaScript file that imports "curvesmith"')
    .argument("<script>", "the file to run")
    .argument("[args...]", "passed to the script as they are, options too")
    .option("--watch", "run it again when it, or a file that it imports or loads, is saved; goes before the script")
    .passThroughOptions()
    .action(async (script: string, args: string[], flags: { watch?: boolean }) => {
      if (flags.watch) (await import("../script/watch.ts")).watchScript(script, args);
      else await (await import("../script/run.ts")).runScript(script, args);
    });
}
