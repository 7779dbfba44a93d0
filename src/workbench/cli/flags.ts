// Options that several commands share.

import { type Command, InvalidArgumentError, Option } from "commander";
import { readPositive } from "../../base/arguments.ts";
import type { LoadPointsOptions } from "../../io/points/load.ts";
import type { StyleOptions } from "../../plot/style/asked.ts";

export type TableFlags = Omit<LoadPointsOptions, "line"> & { readonly line?: readonly number[] };

/** Adds the options that say how to read a table of points. */
export function withTableOptions(command: Command): Command {
  return command
    .option("--columns <x,y[,z]>", "the columns of a table to read, by heading or by number from 0", parseColumns)
    .addOption(new Option("--decimal <mark>", "the decimal mark of a table that reads both ways").choices([".", ","]))
    .option("--line <n[,n]>", "which line of GPX or GeoJSON, from 0: for all files, or for each", (text) =>
      text.split(",").map(parseWhole),
    )
    .option("--geographic", "project a table's longitudes and latitudes to metres")
    .option("--no-geographic", "keep the coordinates of GPX or GeoJSON as they are");
}

export function parseWhole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 14.");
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

export type FigureFlags = Pick<StyleOptions, "width" | "height" | "fontSize" | "font" | "theme" | "units"> & {
  readonly dpi?: number;
};

/** Digits alone are a number, and anything else is left to the figure to read or refuse. */
const numberOrText = (text: string): number | string => (/^\d*\.?\d+$/.test(text) ? Number(text) : text);

/** Adds the options for the size and look of a figure. */
export function withFigureOptions(command: Command): Command {
  return command
    .option("--width <length>", "the figure's width: pixels, or a true size such as 84mm or 3.3in", numberOrText)
    .option("--height <length>", "the figure's height, likewise", numberOrText)
    .option("--font-size <points>", "the size of the figure's text", numberOrText)
    .option("--font <font>", "sans, serif, or a .ttf or .otf file")
    .addOption(new Option("--theme <theme>", "the figure's colours and lines").choices(["screen", "print", "dark"]))
    .option("--units <unit>", "the unit on the figure's axes, such as mm; converted if the file names another")
    .option("--dpi <dots>", "the dots to the inch of a PNG", numberOrText);
}

/** The figure's options among a command's flags, checked before any work is spent. */
export async function styleFrom({
  width,
  height,
  fontSize,
  font,
  theme,
  units,
  dpi,
}: FigureFlags): Promise<StyleOptions> {
  const options = { width, height, fontSize, font, theme, units };
  const { readAsked } = await import("../../plot/style/asked.ts");
  readAsked(options, "the figure", 0);
  if (dpi !== undefined) readPositive(dpi, "--dpi");
  return options;
}
