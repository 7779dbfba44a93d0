import type { Figure } from "../figure.ts";
import type { Screen } from "../host.ts";
import type { Scene } from "../scene/scene.ts";
import { PLAIN } from "../style/style.ts";
import { brailleOf } from "./braille.ts";
import { printable } from "./characters.ts";
import { graphicsOf, hasColor } from "./detect.ts";
import { imageOf } from "./image.ts";

/** The rows left for the line that asked for the figure and for the next prompt. */
const SPARE_ROWS = 2;

/** A pipe has no height to fit into. */
const PIPE_ROWS = 36;
const PLAIN_WIDTH = 720;

/** Characters have a size and colours of their own, so a figure for paper is laid out again as for a screen. */
function plainScene(figure: Figure): Scene {
  const { isSized, colors } = figure.scene.style;
  if (!isSized && colors === PLAIN.colors) return figure.scene;
  const plain = { theme: undefined, font: undefined, fontSize: undefined, isOnPaper: undefined, height: undefined };
  return figure.layoutWith(plain)({ width: PLAIN_WIDTH * Math.ceil((figure.design.breadth ?? 1) / 1.5) });
}

/** The text that shows a figure on a screen, without a final line end. */
export function terminalPicture(figure: Figure, screen: Screen): string {
  const graphics = graphicsOf(screen);
  if (graphics === "none") return printable(String(figure));
  // Terminals differ on where the cursor goes after the last column, so that stays empty.
  const columns = Math.max(1, screen.columns - 1);
  const rows = screen.isTerminal ? Math.max(1, screen.rows - SPARE_ROWS) : PIPE_ROWS;
  if (graphics === "braille") return brailleOf(plainScene(figure), columns, rows, hasColor(screen));
  return imageOf(figure, graphics, { ...screen, columns, rows });
}
