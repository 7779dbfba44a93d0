import { Command } from "commander";
import { version } from "../../runtime/installation.ts";
import { addCompare } from "./compare.ts";
import { addConvert } from "./convert.ts";
import { addFit } from "./fit.ts";
import { addInfo } from "./info.ts";
import { addKernel } from "./kernel.ts";
import { addNotebook } from "./notebook.ts";
import { addPlot } from "./plot.ts";
import { addRun } from "./run.ts";

/** Each command is one file, which imports the library only when it runs. */
const COMMANDS: ((program: Command) => void)[] = [
  addRun,
  addNotebook,
  addKernel,
  addFit,
  addCompare,
  addPlot,
  addInfo,
  addConvert,
];

const joinLines = (line: string, before?: string): string => (before === undefined ? line : `${before}\n${line}`);

/** The command line, with every command and option. */
export function createProgram(): Command {
  const program = new Command("curvesmith")
    .description("A workbench for curves. With no arguments it opens the REPL, or evaluates piped input.")
    .version(version())
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .option("-e, --eval <code>", "evaluate code, print the results and exit; may be repeated", joinLines);
  for (const add of COMMANDS) add(program);
  return program;
}

/** Parses the arguments and runs the command that they name. */
export async function runCommandLine(args: string[]): Promise<void> {
  const program = createProgram();
  // With an action of its own, commander would call a mistyped command "too many arguments".
  if (/^(-e|--eval)/.test(args[0])) {
    program.action(async (options: { eval: string }) => (await import("../repl/batch.ts")).runCode(options.eval));
  }
  await program.parseAsync(args, { from: "user" });
}
