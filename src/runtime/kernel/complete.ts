import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { topicNames } from "../help/help.ts";
import { declarationsIn, membersAfter, type Scope } from "../help/lookup.ts";

/** What could stand in place of `word`, which the line ends with. */
export interface Completion {
  readonly word: string;
  readonly options: readonly string[];
}

export interface Context {
  readonly scope: Scope;
  readonly commands: readonly string[];
  /** The text that the line carries on: the lines above it in its entry, or the name of the last entry's value. */
  readonly before: string;
}

const KEYWORDS = ["await", "const", "false", "function", "import", "return", "true", "typeof", "undefined"];

/** Completes the text before the cursor. Nothing that the user wrote is run: no call, no getter and no proxy. */
export function complete(line: string, { scope, commands, before }: Context): Completion {
  const among = (word: string, names: Iterable<string>): Completion => ({
    word,
    options: [...new Set(names)].filter((name) => name.startsWith(word)).sort(),
  });
  const topic = /(?:\bhelp\(["']|^\s*\.help\s+)([\w.]*)$/.exec(line)?.[1];
  if (topic !== undefined) return among(topic, topicNames());
  const path = /^\s*\.(?:save|load)\s+(.*)$/.exec(line)?.[1] ?? openString(line);
  if (path !== undefined) {
    const word = path.slice(path.lastIndexOf("/") + 1);
    return among(word, filesIn(path.slice(0, path.length - word.length), word));
  }
  const word = /[\p{ID_Continue}$]*$/u.exec(line)?.[0] ?? "";
  const head = line.slice(0, line.length - word.length);
  if (/(?<!\.\.)\.$/.test(head)) {
    // A line that starts with a bracket would read as a call of what is before it.
    const receiver = `${before}${/^\s*[([]/.test(line) ? ";" : ""}\n${head.replace(/\??\.$/, "")}`;
    return among(word, [...(head.trim() === "." ? commands : []), ...membersAfter(receiver, scope)]);
  }
  if (!word) return among(word, []);
  // The platform's many globals would get in the way of ours, so they come second.
  const ours = among(word, [...scope.names, ...declarationsIn(`${before}\n${line}`).map(([, name]) => name)]);
  return ours.options.length > 0 ? ours : among(word, [...KEYWORDS, ...Object.getOwnPropertyNames(globalThis)]);
}

/** The text so far of a string that the line leaves open. */
function openString(line: string): string | undefined {
  const last = [...line.matchAll(/(["'`])((?:\\.|(?!\1)[^\\])*)(\1?)/g)].at(-1);
  return last && !last[3] ? last[2] : undefined;
}

function filesIn(folder: string, word: string): string[] {
  try {
    return readdirSync(folder || ".")
      .filter((name) => name.startsWith(word) && (word !== "" || !name.startsWith(".")) && !/\p{Cc}/u.test(name))
      .map((name) => (statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory() ? `${name}/` : name));
  } catch {
    return [];
  }
}
