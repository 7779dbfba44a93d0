// Ticks and their texts, for numbers of any size at any distance from the origin.
import { PLAIN, type Style } from "../style/style.ts";
import { type Axis, pixelScale, type Range, type Tick } from "./scene.ts";
import { fixed, scientific, typeset } from "./text.ts";

/** Ticks that need more digits than this count from a round number, which the label names. */
const MOST_DIGITS = 7;

/** The least distance between the texts of a logarithmic axis, in pixels. */
const LINE_HEIGHT = 13;

/** A value that misses a tick or a power of ten by this share, through rounding, counts as on it. */
const SLACK = 1e-9;

/** Ticks at a finer step, on an axis of small values, would be mostly zeros without a power of ten. */
const LEAST_PLAIN_STEP = 1e-4;

/** So would all the ticks of an axis that reaches less far than this. */
const LEAST_PLAIN_REACH = 1e-3;

const decade = (value: number): number => Math.floor(Math.log10(value) + SLACK);

/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const steps = [1, 2, 5, 10].map((mantissa) => Number(`${mantissa}e${decade(least)}`));
  return steps.find((step) => step >= least * (1 - SLACK)) ?? steps[3];
}

/** What a title ends in that may be its unit, as in "Chord (mm)", "x [m]", "y / mm" or "rise in m". */
export const unitIn = (title: string): string | undefined =>
  /(?:[([]\s*([^()[\]]+?)\s*[)\]]|(?:\s\/|,| in)\s+(\S+))\s*$/
    .exec(title)
    ?.slice(1)
    .find(Boolean)
    ?.replace(/^(\S+)⁻¹$/, "1/$1");

/** A title that names the unit gets no second one. */
export function titleOf({ label, unit }: Pick<Range, "label" | "unit">, shift = ""): string {
  const isSaid = !unit || !label || unitIn(label) === unit;
  return `${label}${shift}${isSaid ? "" : ` (${unit})`}`.trim();
}

function linearAxis(range: Range, step: number): Axis {
  const [min, max] = range.domain;
  const isFarOff = decade(Math.max(-min, max)) - decade(step) >= MOST_DIGITS;
  const unit = 10 ** (decade(max - min) + 1);
  const origin = isFarOff ? Number((Math.round((min + max) / 2 / unit) * unit).toPrecision(15)) : 0;
  const reach = Math.max(origin - min, max - origin);
  const isPlain = (step >= LEAST_PLAIN_STEP || reach >= 0.1) && reach >= LEAST_PLAIN_REACH && reach < 10 ** MOST_DIGITS;
  const first = Math.ceil((min - origin) / step - SLACK);
  const count = Math.floor((max - origin) / step + SLACK) - first + 1;
  const ticks = Array.from({ length: count }, (_, i): Tick => {
    const value = (first + i) * step + 0;
    const text = isPlain && value ? fixed(value, Math.max(0, -decade(step))) : scientific(value, MOST_DIGITS + 1);
    return { value: origin + value, text };
  });
  const shift = origin ? ` ${origin > 0 ? "−" : "+"} ${typeset(Math.abs(origin), 15)}` : "";
  return { ...range, title: titleOf(range, shift), ticks };
}

/** Zero and the powers of ten that have room, with minor ticks at 2 and 5 times each where those have room too. */
function logarithmicAxis(range: Range, knee: number, pixels: number): Axis {
  const [min, max] = range.domain;
  const place = pixelScale(range, 0, pixels);
  const room = (a: number, b: number): number => place(b) - place(a);
  const ticks: Tick[] = [{ value: 0, text: "0" }];
  let named = 0;
  for (let exponent = decade(knee); exponent <= decade(Math.max(-min, max)); exponent++) {
    const power = Number(`1e${exponent}`);
    const isNamed = room(named, power) >= LINE_HEIGHT;
    if (isNamed) named = power;
    const multiples = isNamed && room(power, 2 * power) > LINE_HEIGHT / 2 ? [1, 2, 5] : [1];
    for (const multiple of named ? multiples : []) {
      for (const value of [multiple * power, -multiple * power]) {
        ticks.push({ value, text: isNamed && multiple === 1 ? typeset(value) : "" });
      }
    }
  }
  const shown = ticks.filter(({ value }) => value >= min && value <= max);
  // A side that does not reach a named power still gets a number to read it by.
  for (const end of [min, max]) {
    if (end === 0 || shown.some(({ value, text }) => text && value * end > 0)) continue;
    const power = Number(`1e${decade(Math.abs(end))}`);
    const size = power * ([5, 2].find((multiple) => multiple * power <= Math.abs(end)) ?? 1);
    const value = Math.sign(end) * size;
    if (room(0, size) >= LINE_HEIGHT) shown.push({ value, text: typeset(value) });
  }
  return { ...range, title: titleOf(range), ticks: shown.sort((a, b) => a.value - b.value) };
}

/** The width of the longest tick text, in pixels. */
export function widestTick(axis: Axis, style: Style = PLAIN): number {
  return Math.max(0, ...axis.ticks.map(({ text }) => style.measure(text)));
}

/** An axis `pixels` long, with ticks at least `spacing` apart unless that would leave fewer than two. */
export function makeAxis(range: Range, pixels: number, spacing: number): Axis {
  const { domain, knee, factor = 1 } = range;
  if (factor !== 1) {
    const shown = { ...range, domain: [domain[0] * factor, domain[1] * factor] as const, knee: knee && knee * factor };
    const { title, ticks } = makeAxis({ ...shown, factor: 1 }, pixels, spacing);
    return { ...range, title, ticks: ticks.map(({ value, text }) => ({ value: value / factor, text })) };
  }
  if (knee) return logarithmicAxis(range, knee, pixels);
  const span = domain[1] - domain[0];
  if (range.counts) {
    const every = Math.ceil((LINE_HEIGHT * span) / (pixels + 1));
    const counts = Array.from({ length: Math.floor(-domain[0] / every) + 1 }, (_, i) => i * every).reverse();
    return { ...range, title: range.label, ticks: counts.map((count) => ({ value: 0 - count, text: String(count) })) };
  }
  const axis = linearAxis(range, roundStep((span * spacing) / pixels));
  return axis.ticks.length >= 2 ? axis : linearAxis(range, roundStep(span / 5));
}

/** Every tick with its text, or every second, and so on: the most whose texts are `pitch` apart. Zero is among them. */
export function thinned(axis: Axis, pixels: number, pitch: number): Axis {
  const place = pixelScale(axis, 0, pixels);
  const named = axis.ticks.filter(({ text }) => text);
  const zero = Math.max(
    0,
    named.findIndex(({ text }) => text === "0"),
  );
  // This ends at the latest when one text is left.
  for (let stride = 1; ; stride++) {
    const kept = named.filter((_, i) => (i - zero) % stride === 0);
    if (kept.some(({ value }, i) => i > 0 && place(value) - place(kept[i - 1].value) < pitch)) continue;
    return { ...axis, ticks: axis.ticks.map((tick) => (kept.includes(tick) ? tick : { ...tick, text: "" })) };
  }
}

/** The same for texts that stand side by side, and so must also be their own width apart. */
export function makeLevelAxis(range: Range, pixels: number, spacing: number, style: Style = PLAIN): Axis {
  const axis = makeAxis(range, pixels, Math.max(spacing, widestTick(makeAxis(range, pixels, spacing), style) + 16));
  return thinned(axis, pixels, widestTick(axis, style) + 4);
}
