// A scene in characters. Text cannot shrink with the picture, so the panels are laid out anew, in the same order.
import type { Caption, Inset, PlacedPanel, Scene } from "../scene/scene.ts";
import { type Block, beside, stacked, textBlock } from "./blocks.ts";
import { captionRows } from "./captions.ts";
import { printRow } from "./cell-grid.ts";
import { insetBlock, withoutLegend } from "./inset.ts";
import { marginOf, panelBlock } from "./panel.ts";

type Part = PlacedPanel | Inset;

/** The most cells across for each column of a figure, the fewest, and those between columns. */
const WIDEST = 120;
const NARROWEST = 24;
const GUTTER = 2;

/** In the figure's pixels: more than a line of text, and less than the margins between two figures. */
const FOOTNOTE_GAP = 20;

const isPanel = (part: Part | undefined): part is PlacedPanel => part !== undefined && "layers" in part;

/** The parts in groups that clear gaps separate, from left to right or from top to bottom. */
function split(parts: readonly Part[], start: "left" | "top"): Part[][] {
  const groups: Part[][] = [];
  let reach = -Infinity;
  for (const part of parts.toSorted((a, b) => a.frame[start] - b.frame[start])) {
    if (part.frame[start] >= reach - 1) groups.push([]);
    groups[groups.length - 1].push(part);
    reach = Math.max(reach, part.frame[start] + part.frame[start === "left" ? "width" : "height"]);
  }
  return groups;
}

/** The part that a caption stands above: the nearest one below, in the first column that reaches past its start. */
function ownerOf({ x, y }: Caption, parts: readonly Part[]): Part | undefined {
  const below = parts.filter(({ frame }) => frame.top + frame.height > y && frame.left + frame.width > x);
  const first = (group: readonly Part[], start: "left" | "top"): Part[] => split(group, start)[0] ?? [];
  return first(first(first(below, "left"), "top"), "left")[0] ?? parts.at(-1);
}

/** Each caption's part. Lines that follow closely on an inset, or on each other below it, are its footnote. */
function ownersOf(captions: readonly Caption[], parts: readonly Part[]): Map<Caption, Part | undefined> {
  const owners = new Map(captions.map((caption) => [caption, ownerOf(caption, parts)]));
  for (const inset of parts.filter((part) => !isPanel(part))) {
    const { left, top, width, height } = inset.frame;
    let foot = top + height;
    for (const caption of captions) {
      const { role, x, y } = caption;
      if (role !== "subtitle" || x < left || x >= left + width || y <= foot || y > foot + FOOTNOTE_GAP) continue;
      owners.set(caption, inset);
      foot = y;
    }
  }
  return owners;
}

function arrange(parts: readonly Part[], captionsOf: (part: Part) => Caption[], width: number): Block {
  const columns = split(parts, "left");
  const pitch = Math.floor((width + GUTTER) / columns.length);
  if (columns.length > 1 && pitch - GUTTER >= NARROWEST) {
    return beside(
      columns.map((column) => arrange(column, captionsOf, pitch - GUTTER)),
      pitch,
    );
  }
  const bands = split(parts, "top");
  const groups = bands.length > 1 ? bands : columns.length > 1 ? columns : parts.map((part) => [part]);
  const margin = Math.min(width >> 1, Math.max(0, ...parts.filter(isPanel).map(marginOf)));
  const blocks = groups.map(([part, ...others], i) => {
    if (others.length > 0) return arrange(groups[i], captionsOf, width);
    const captions = captionsOf(part);
    if (!isPanel(part)) {
      const [picture, legend] = withoutLegend(part);
      const words = (isAbove: boolean): Block =>
        textBlock(
          captionRows(
            [...captions, ...legend].filter(({ y }) => y < part.frame.top === isAbove),
            width,
          ),
        );
      return stacked([words(true), insetBlock(picture, width), words(false)]);
    }
    const next = groups[i + 1]?.[0];
    const sharesX = isPanel(next) && !part.x.title && `${part.x.domain}` === `${next.x.domain}`;
    return panelBlock(part, { width, margin, sharesX, captions });
  });
  return stacked(blocks);
}

/** The drawing, no wider than `columns`, and no higher than `rows` if it can be read at that height. */
export function brailleOf(scene: Scene, columns: number, rows: number, isColored: boolean): string {
  const parts: Part[] = [...scene.panels, ...(scene.insets ?? [])];
  const captions = scene.captions.filter(({ role }) => role !== "xLabel" && role !== "yLabel");
  const owners = ownersOf(captions, parts);
  // Titles that stand above everything in the other columns are those of the whole grid.
  const [, ...others] = split(parts, "left");
  const beyond = new Set(others.flat());
  const top = Math.min(
    ...others.flat().map(({ frame }) => frame.top),
    ...captions.filter((caption) => beyond.has(owners.get(caption) as Part)).map(({ y }) => y),
  );
  const overall = captions.filter(({ role, y }) => others.length > 0 && role.endsWith("title") && y < top - 8);
  const captionsOf = (part: Part): Caption[] =>
    captions.filter((caption) => owners.get(caption) === part && !overall.includes(caption));
  const width = Math.min(columns, WIDEST * (others.length + 1));
  const block = stacked([textBlock(captionRows(overall, width)), arrange(parts, captionsOf, width)]);
  return block
    .draw(rows)
    .map((row) => printRow(row.slice(0, width), isColored))
    .join("\n");
}
