// Scenes as the parts of a larger one.
import type { Caption, Frame, Scene } from "./scene.ts";

export function boxRound(frames: readonly Frame[]): Frame {
  const [left, top] = [Math.min(...frames.map(({ left }) => left)), Math.min(...frames.map(({ top }) => top))];
  const width = Math.max(...frames.map((frame) => frame.left + frame.width)) - left;
  return { left, top, width, height: Math.max(...frames.map((frame) => frame.top + frame.height)) - top };
}

export const areaOf = ({ area, panels }: Scene): Frame => area ?? boxRound(panels.map(({ frame }) => frame));

/** Where the parts start under a scene of titles. Each brings its own top margin. */
export const below = ({ captions, height, style }: Scene): number =>
  captions.length > 0 ? height - style.theme.edge - 2 : 0;

/**
 * A scene in the cell at x, y, its frames moved on by `indent` and `drop`. Titles, letters and the titles of y axes keep
 * to the cell's edge.
 */
export function moved(scene: Scene, x: number, y: number, indent = 0, drop = 0): Scene {
  const area = areaOf(scene);
  const move = (frame: Frame): Frame => ({ ...frame, left: frame.left + x + indent, top: frame.top + y + drop });
  const moveCaption = (caption: Caption): Caption => {
    const { role } = caption;
    const isAtSide = (role === "yLabel" || role === "letter") && caption.x < area.left;
    const isAtTop = (role === "title" || role === "subtitle" || role === "letter") && caption.y < area.top;
    return { ...caption, x: caption.x + x + (isAtSide ? 0 : indent), y: caption.y + y + (isAtTop ? 0 : drop) };
  };
  return {
    ...scene,
    area: move(area),
    panels: scene.panels.map((panel) => ({ ...panel, frame: move(panel.frame) })),
    insets: scene.insets?.map((inset) => ({ ...inset, frame: move(inset.frame) })),
    captions: scene.captions.map(moveCaption),
  };
}
