// V8's stack traces, read for the user's lines.
import { fileURLToPath } from "node:url";
import { ROOT } from "../installation.ts";

export interface StackFrame {
  /** A path, or a name such as "cell:3" or "node:fs". */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const FRAME = /^ {4}at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/gm;
const OUR_FOLDER = fileURLToPath(ROOT);

/** A module's address as a path. Any other name stays as it is. */
export const pathOf = (address: string): string => (address.startsWith("file:") ? fileURLToPath(address) : address);

/** The frames that have a place, innermost first. */
export function framesOf(stack: string): StackFrame[] {
  return Array.from(stack.matchAll(FRAME), ([, address, line, column]) => ({
    file: pathOf(address),
    line: Number(line),
    column: Number(column),
  }));
}

/** Whether a frame's file is neither ours nor a package's nor Node's. */
export const isUsersFile = (file: string): boolean =>
  /^(\/|\w:\\)/.test(file) && !file.startsWith(OUR_FOLDER) && !file.includes("node_modules");

/** Whether the function that calls this one was called by a cell or one of the user's modules. */
export function isCalledByUser(): boolean {
  const [caller] = framesOf(String(new Error().stack).split("\n")[3] ?? "");
  return caller !== undefined && (caller.file.startsWith("cell:") || isUsersFile(caller.file));
}
