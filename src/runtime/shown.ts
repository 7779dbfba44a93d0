// What `show` and a result print on standard output.
import { figuresIn } from "../plot/figure.ts";
import { screen } from "../plot/host.ts";
import { hasColor } from "../plot/terminal/detect.ts";
import { terminalPicture } from "../plot/terminal/picture.ts";
import { formatValue } from "./display.ts";

/** A value in the colours and the width of the terminal, if there is one. */
export function valueText(value: unknown): string {
  const room = screen();
  return formatValue(value, room.isTerminal ? { colors: hasColor(room), width: room.columns } : {});
}

/** Figures as pictures, a string without its quotes, and anything else as `valueText`. */
export function shownText(value: unknown): string {
  const pictures = figuresIn(value)?.map((figure) => terminalPicture(figure, screen()));
  return pictures?.join("\n") ?? (typeof value === "string" ? value : valueText(value));
}
