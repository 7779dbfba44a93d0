// Lengths on paper, as users write them.
import { refuse } from "../../base/arguments.ts";

/** CSS pixels in each unit, at 96 to the inch. */
export const PIXELS_IN = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, px: 1 } as const;

export interface Length {
  readonly pixels: number;
  /** The unit that it was given in, which the SVG and messages use too. */
  readonly unit: keyof typeof PIXELS_IN;
}

const LENGTH = /^\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt|px)\s*$/;

/** A number in the unit `bare`, or a text with its unit, between `least` and `most` pixels. */
export function readLength(value: unknown, name: string, bare: Length["unit"], least: number, most: number): Length {
  const [, digits, named] = (typeof value === "string" && LENGTH.exec(value)) || [];
  if (!digits && !Number.isFinite(value)) {
    const what = bare === "pt" ? "points" : "pixels";
    refuse(name, value, `give a number of ${what}, or a length in mm, cm, in, pt or px, such as "3.5mm"`);
  }
  const unit = (named ?? bare) as Length["unit"];
  const pixels = Number(digits ?? value) * PIXELS_IN[unit];
  if (pixels >= least && pixels <= most) return { pixels, unit };
  const [from, to] = [least, most].map((end) => Number((end / PIXELS_IN[unit]).toPrecision(3)));
  return refuse(name, value, `give from ${from} to ${to} ${unit}`);
}

/** As in an SVG's attribute. */
export const writeLength = ({ pixels, unit }: Length): string =>
  `${Number((pixels / PIXELS_IN[unit]).toFixed(unit === "px" ? 2 : 4))}${unit === "px" ? "" : unit}`;

/** For a message that says how much is needed: rounded up. */
export function atLeast(pixels: number, unit: Length["unit"]): string {
  const steps = unit === "in" || unit === "cm" ? 10 : 1;
  return `at least ${Math.ceil((steps * pixels) / PIXELS_IN[unit]) / steps}${unit === "px" ? "" : ` ${unit}`}`;
}
