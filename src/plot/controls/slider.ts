import { readBoolean, readNumber, readOptions, readPositive, refuse } from "../../base/arguments.ts";
import { listeners, type Slider } from "../../base/listeners.ts";
import { dialOf, readLabel } from "./control.ts";

/**
 * The range of a `slider`.
 * @example
 * slider("tolerance", { min: 1e-6, max: 0.1, value: 1e-3, log: true });
 */
export interface SliderOptions {
  /** 0 unless given. */
  readonly min?: number;
  /** 1 unless given. */
  readonly max?: number;
  /** Where it starts; in the middle unless given. */
  readonly value?: number;
  /** Values are `min` plus a multiple of this. Without it they are round numbers, a hundred or more in the range. */
  readonly step?: number;
  /** Equal moves multiply the value by equal factors. */
  readonly log?: boolean;
}

/** The round value that lies `share` of the way along a slider. */
export function valueAt({ min, max, step, log }: Omit<Slider, "value">, share: number): number {
  const exact = log ? min * (max / min) ** share : min + share * (max - min);
  if (step) {
    const steps = Math.min(Math.round((exact - min) / step), Math.floor((max - min) / step + STEP_SLACK));
    const decimals = Math.min(100, Math.max(0, 9 - Math.floor(Math.log10(step))));
    return Math.min(max, Math.max(min, Number((min + steps * step).toFixed(decimals))));
  }
  if (share <= 0 || share >= 1) return share <= 0 ? min : max;
  const unit = 10 ** Math.floor(Math.log10(Math.min(max - min, log ? 10 * exact : Infinity) / 100));
  return Math.min(max, Math.max(min, Number((Math.round(exact / unit) * unit).toPrecision(15))));
}

/** The value that a slider can take which is nearest to `wanted`. */
export function nearestValue(control: Slider, wanted: number): number {
  const { min, max, step } = control;
  const value = Math.min(max, Math.max(min, wanted));
  return step && min < max ? valueAt(control, shareOf({ ...control, value })) : value;
}

/** How far along a slider its value lies. */
export function shareOf({ min, max, value, log }: Slider): number {
  return max === min ? 0 : log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

/**
 * A number that the reader of a notebook can change by dragging, in its page or in Jupyter. Elsewhere it is its `value`.
 * @example
 * const radius = slider("radius", { min: 1, max: 9, value: 5 });
 * circle([0, 0], radius).length();
 */
export function slider(label: string, options?: SliderOptions): number {
  const name = readLabel("slider", label, '"r", { min: 1, max: 9 }');
  const { min = 0, max = 1, value, step, log = false } = readOptions(options, name, KEYS);
  if (readNumber(min, `${name}: min`) > readNumber(max, `${name}: max`)) {
    refuse(`${name}: max`, max, `give a number above min, which is ${min}`);
  }
  if (readBoolean(log, `${name}: log`) && min <= 0) refuse(`${name}: min`, min, "give a positive number with log");
  if (step !== undefined) readPositive(step, `${name}: step`);
  if (value !== undefined) readNumber(value, `${name}: value`);
  const dial = dialOf<number>("slider", label);
  const range = { kind: "slider", label, min, max, step, log, dial } as const;
  const start = value ?? (min === max ? min : valueAt(range, 0.5));
  const isWithin = min <= start && start <= max;
  // In a page another control may move the range away from `value`, and the nearest value then stands in.
  if (!isWithin && !dial) refuse(`${name}: value`, value, `give a number from ${min} to ${max}`);
  const wanted = dial?.setting;
  const chosen = wanted === undefined && isWithin ? start : nearestValue({ ...range, value: start }, wanted ?? start);
  listeners.control?.({ ...range, value: chosen });
  return chosen;
}

const KEYS = ["min", "max", "value", "step", "log"] as const;

/** A range that rounding leaves this share of a step short of a whole number of steps still has its last one. */
const STEP_SLACK = 1e-9;
