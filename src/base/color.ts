// CSS colours as numbers.
import { color } from "d3-color";
import { refuse } from "./arguments.ts";

/** Red, green and blue, as whole numbers from 0 to 255. */
export type Rgb = readonly [number, number, number];

const CALL = /^(rgb|hsl)a?\(([^()]*)\)$/;

/** d3 reads only the forms of CSS 3, with commas and whole channels, so later forms are respelt. */
function inCss3(text: string): string {
  const [, name, list] = CALL.exec(text) ?? [];
  if (!name) return text;
  const [first, second, third, alpha = "1", ...more] = list.trim().split(/\s*[,/]\s*|\s+/);
  const opacity = alpha.endsWith("%") ? Number(alpha.slice(0, -1)) / 100 : alpha;
  const channel = (value = ""): string => (/^\d*\.\d+$/.test(value) ? String(Math.round(Number(value))) : value);
  const channels = name === "rgb" ? [first, second, third].map(channel) : [first.replace(/deg$/, ""), second, third];
  return `${name}a(${[...channels, opacity, ...more].join(",")})`;
}

/** The channels of a CSS colour, without its opacity. Other text, and a colour that is wholly clear, have none. */
export function rgbOf(text: string): Rgb | undefined {
  const parsed = color(inCss3(text.trim().toLowerCase()));
  if (!parsed || !(parsed.opacity > 0)) return undefined;
  const { r, g, b } = parsed.rgb().clamp();
  return [r, g, b];
}

/** From 0 for black to 1 for white. */
export function luminance(rgb: readonly number[]): number {
  const [r, g, b] = rgb.map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** As "#rrggbb". */
export const hexOf = (rgb: Rgb): string => `#${rgb.map((c) => c.toString(16).padStart(2, "0")).join("")}`;

/** A valid colour as "#rrggbb", or as rgba(…) if it is partly clear: the forms that every renderer reads. */
export function plainColor(text: string): string {
  const { opacity } = color(inCss3(text.trim().toLowerCase())) as { opacity: number };
  const rgb = rgbOf(text) as Rgb;
  return opacity < 1 ? `rgba(${rgb.join(", ")}, ${Number(opacity.toFixed(3))})` : hexOf(rgb);
}

/** `others` starts the list of what is allowed. */
export function readColor(value: unknown, name: string, others = ""): string {
  if (typeof value === "string" && rgbOf(value)) return value;
  return refuse(
    name,
    value,
    `give ${others}a visible CSS colour, as "red", "#f00", "#ff0000", "rgb(255 0 0)" or "hsl(0 100% 50%)"`,
  );
}
