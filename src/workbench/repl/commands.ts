import { existsSync } from "node:fs";
import { extname, resolve } from "node:path";
import { plural } from "../../base/print.ts";
import * as library from "../../index.ts";
import { readBytes, writeFile } from "../../io/host.ts";
import { decodeText } from "../../io/text/decode.ts";
import { help } from "../../runtime/help/help.ts";
import { table } from "../../runtime/help/layout.ts";
import type { Figures } from "./figures.ts";
import type { Command, Session } from "./session.ts";
import { toNotebook } from "./to-notebook.ts";

const KEYS: [string, string][] = [
  ["help()", `Lists the functions. help(arc), help("trim") and help(curve) explain one thing.`],
  [".method(…)", "Carries on from the entry before."],
  ["_", "The last value."],
  ["Tab", "Completes a name, a member, a command or a file's name."],
  ["Up", "Recalls earlier lines that start with what you have typed."],
  ["Ctrl-R", "Searches the earlier lines."],
  ["Ctrl-C", "Stops a computation, or drops the entry. Variables stay."],
];

/** The dot commands, by name. `leave` ends the session. */
export function createCommands(figures: Figures, leave: () => void): Map<string, Command> {
  const saved = new Map<string, string>();
  const commands = new Map<string, Command>();
  const add = (usage: string, text: string, run: Command["run"]): void => {
    commands.set(usage.split(" ")[0].slice(1), { usage, text, run });
  };
  add(".view [off]", "Shows figures in a live page in the browser, or in the terminal again.", async (argument) => {
    if (argument === "off") return figures.viewOff();
    if (argument) throw new Error(`.view takes "off" or nothing, not ${JSON.stringify(argument)}.`);
    console.log(`Figures now go to ${await figures.view()}`);
  });
  add(
    ".save FILE",
    "Writes the entries that worked as a notebook. .save! replaces a file that exists.",
    (name, session) => save(name, session, saved, false),
  );
  add(".save!", "", (name, session) => save(name, session, saved, true));
  add(".load FILE", "Runs a file as if it were typed, up to its first error.", (name, session) => {
    const file = fileName(name, ".load");
    const path = existsSync(file) || extname(file) ? file : `${file}.ts`;
    return session.load(readText(path), path);
  });
  add(".break", "Drops an unfinished entry.", () => {});
  add(".help [NAME]", "Prints this list, or the help on a name.", (name) => {
    if (name) return help(name);
    const rows = [...commands.values()].filter(({ text }) => text).map(({ usage, text }) => [usage, text] as const);
    console.log(table([...rows, ...KEYS], (process.stdout.columns || 100) - 1));
  });
  add(".exit", "Leaves, as Ctrl-D does.", (_, session) => {
    session.discard();
    leave();
  });
  return commands;
}

/** Unless forced, a file is replaced only if it still holds what this session wrote there. */
async function save(name: string, { kernel }: Session, saved: Map<string, string>, isForced: boolean): Promise<void> {
  const given = fileName(name, ".save");
  const file = extname(given) ? given : `${given}.ts`;
  if (!/\.m?ts$/.test(file)) {
    throw new Error(
      `.save writes a notebook, whose name ends in .ts. For a figure, type .save(${JSON.stringify(file)}).`,
    );
  }
  const { sources } = kernel.transcript;
  if (sources.length === 0) throw new Error("There is nothing to save yet.");
  const text = await toNotebook(sources, Object.keys(library));
  if (!isForced && existsSync(file) && readText(file) !== saved.get(resolve(file))) {
    throw new Error(`${file} exists. Give another name, or replace it with .save! ${file}`);
  }
  writeFile(file, text);
  saved.set(resolve(file), text);
  console.log(`Saved ${plural(text.split(/^\/\/ %%$/m).length - 1, "cell")} to ${file}.`);
}

function fileName(argument: string, command: string): string {
  if (!argument) throw new Error(`${command} needs a file's name, as in ${command} session.ts`);
  return argument.replace(/^(["'])(.*)\1$/, "$2");
}

function readText(file: string): string {
  return decodeText(readBytes(file), file);
}
