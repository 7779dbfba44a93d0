// Shrunk to fit a phone, a figure's text would be too small to read, so it is laid out again for one.
import type { Figure } from "../../plot/figure.ts";

/** The media query for a screen that gets the narrow figures. */
export const PHONE = "screen and (max-width: 32rem)";
const PHONE_WIDTH = 380;

/** The figure as narrow as a phone. */
export function forPhone(figure: Figure): Figure {
  return figure.scene.width < 1.1 * PHONE_WIDTH ? figure : figure.atWidth(PHONE_WIDTH);
}
