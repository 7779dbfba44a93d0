// The title of a figure whose content is not a stack of panels.
import { layOut, type Page } from "./layout.ts";
import type { Caption, Scene } from "./scene.ts";
import { TEXT } from "./style.ts";
import { textWidth } from "./text.ts";

const EDGE = 12;

/** A scene that holds only the page's title and subtitle, and is as high as they are. */
export const titleScene = (page: Page): Scene => layOut([], { ...page, height: undefined });

/** Its lines, starting at `left` or as near to it as the longest allows. */
export function indented({ captions, width }: Scene, left: number): Caption[] {
  const widths = captions.map(({ role, text }) => textWidth(text, TEXT[role].size, TEXT[role].bold));
  const x = Math.min(left, Math.max(EDGE, Math.floor(width - EDGE - Math.max(0, ...widths))));
  return captions.map((caption) => ({ ...caption, x }));
}
