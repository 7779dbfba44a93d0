// One resolved style, which is passed down to everything that draws.
//
// A figure is laid out in pixels of its own, in which the text of a tick is always 11 high. The font's size sets how
// large those are on the page, so margins, ticks, markers and legends all follow it.
import type { Caption, DotLayer, LineLayer, Marker } from "../scene/scene.ts";
import type { Asked } from "./asked.ts";
import { mix, type Palette, THEMES, type Theme } from "./themes.ts";
import { bundledTypeface, SCREEN_TYPEFACE, type Typeface } from "./typeface.ts";

/** The size of the texts of ticks, legends and notes. */
export const TEXT_SIZE = 11;
export const CURVE_WIDTH = 1.6;

export type Role = Caption["role"] | "tick" | "rampTick";

export interface Lettering {
  readonly size: number;
  readonly color: string;
  readonly bold: boolean;
}

/** What a thing's lines and points take from its style. Whatever is left out is as the drawing would have it. */
export interface Pen {
  readonly color: string;
  readonly label?: string;
  /** Whether the user chose the colour, which then overrides a shape's own. */
  readonly isColorAsked?: boolean;
  readonly line: Pick<LineLayer, "width" | "dash" | "isBlunt" | "marker" | "markerInside">;
  readonly dots: Pick<DotLayer, "marker"> & Partial<Pick<DotLayer, "radius" | "inside">>;
  readonly fill?: string | boolean;
  /** Which way its hatching leans. */
  readonly slant: 1 | -1;
}

export interface Style extends Omit<Asked, "theme"> {
  /** What it was resolved from. */
  readonly asked: Asked;
  readonly theme: Theme;
  readonly colors: Palette;
  readonly typeface: Typeface;
  /** CSS pixels on the page for each of the figure's own. */
  readonly scale: number;
  /** Whether it is made for a size on paper, and so may be far smaller beside its text than on a screen. */
  readonly isSized: boolean;
  readonly text: Readonly<Record<Role, Lettering>>;
  /** The room for a sample before its text in the legend. */
  readonly sampleWidth: number;
  /** The width of a text. */
  measure(text: string, role?: Role): number;
  /** The pen of the figure's thing number `index`. */
  pen(index: number): Pen;
  /** The colour, `share` of the way to the paper's, where the theme has tints. */
  pale(color: string, share: number): string;
}

const SCREEN_SIZES = { title: 16, subtitle: 12, heading: 12, letter: 12, xLabel: 12, yLabel: 12, rampTick: 10 };
/** With a font size, all text has that size but the title. */
const SIZES = { title: 1.2 * TEXT_SIZE };
const ROLES = [...Object.keys(SCREEN_SIZES), "legend", "tick"] as Role[];

/** A sample is longer where it must show a pattern of dashes. */
const SAMPLE_WIDTHS = { plain: 24, dashed: 32 } as const;

/** A figure on paper stands in the margins of its page, and needs little of its own. */
const PAPER_MARGINS = { edge: 6, rightMargin: 8 };

function penOf({ styles }: Asked, theme: Theme, scale: number, index: number): Pen {
  const turn = <T>(list: readonly T[]): T => list[index % list.length];
  const { color, width, dash, isDashRelative, marker, fill } = styles?.[index] ?? {};
  const pattern = dash?.map((length) => (isDashRelative ? length * (width ? width / scale : 1.2) : length / scale));
  const dashes = pattern ?? turn(theme.dashes);
  const shape: Marker = marker && marker !== "none" ? marker : turn(theme.markers);
  // A marker is too small for hatching, and is left open.
  const inside = fill === true ? "own" : fill === false || fill === "hatch" ? "none" : fill;
  return {
    color: color ?? turn(theme.colors.series),
    isColorAsked: color !== undefined,
    line: {
      width: width ? width / scale / theme.pen : CURVE_WIDTH,
      ...(dashes.length > 0 && { dash: dashes, isBlunt: true }),
      ...(marker === shape && { marker: shape, ...(inside && { markerInside: inside }) }),
    },
    dots: {
      marker: shape,
      ...(marker === "none" ? { radius: 0 } : width && { radius: width / scale / 2 }),
      ...(inside && { inside }),
    },
    fill,
    slant: index % 2 ? -1 : 1,
  };
}

export function styleOf(asked: Asked): Style {
  const isSized = asked.fontSize !== undefined || Boolean(asked.isOnPaper);
  const { edge, rightMargin, isTerse } = THEMES.print;
  const chosen = THEMES[asked.theme ?? "screen"];
  const margins = isSized && !chosen.isTerse ? PAPER_MARGINS : {};
  const theme = { ...chosen, ...margins, ...(asked.isCramped && { edge, rightMargin, isTerse }) };
  const { colors } = theme;
  const typeface = asked.font ?? (isSized || theme.isTerse ? bundledTypeface("sans-serif") : SCREEN_TYPEFACE);
  const scale = (asked.fontSize ?? TEXT_SIZE) / TEXT_SIZE;
  const sizes: Partial<Record<Role, number>> = asked.fontSize === undefined ? SCREEN_SIZES : SIZES;
  const lettering = (role: Role): Lettering => ({
    size: sizes[role] ?? TEXT_SIZE,
    color: role === "subtitle" || role === "tick" || role === "rampTick" ? colors.muted : colors.ink,
    bold: (role === "title" || role === "heading" || role === "letter") && !typeface.isOneFace,
  });
  const text = Object.fromEntries(ROLES.map((role) => [role, lettering(role)])) as Record<Role, Lettering>;
  const hasDashes = theme.dashes.length > 1 || asked.styles?.some(({ dash, marker }) => dash || marker);
  return {
    ...asked,
    asked,
    theme,
    colors,
    typeface,
    scale,
    isSized,
    text,
    sampleWidth: SAMPLE_WIDTHS[hasDashes ? "dashed" : "plain"],
    measure: (words, role = "tick") => typeface.width(words, text[role].bold) * text[role].size,
    pen: (index) => penOf(asked, theme, scale, index),
    pale: (color, share) => (theme.tint > 0 ? mix(color, colors.paper, share) : color),
  };
}

/** The style of a figure that was given no options. */
export const PLAIN = styleOf({});
