// Options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { LoadPointsOptions } from "../../io/points/load.ts";

export type TableFlags = LoadPointsOptions;

/** Adds the options that say how to read a table of points. */
export function withTableOptions(command: Command): Command {
  return command
    .option("--columns <x,y[,z]>", "the columns of a table to read, by heading or by number from 0", parseColumns)
    .addOption(new Option("--decimal <mark>", "the decimal mark of a table that reads both ways").choices([".", ","]));
}

function parseColumns(text: string): (string | number)[] {
  const columns = text.split(",").map((column) => column.trim());
  if (columns.length < 2 || columns.length > 3 || columns.includes("")) {
    throw new InvalidArgumentError("Give two or three columns, such as east,north.");
  }
  return columns.map((column) => (/^\d+$/.test(column) ? Number(column) : column));
}

/** Gathers the values of an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
