// Ticks at equal steps of t, fraction, distance or station, and arrowheads that show the direction.

import { refuse } from "../../../base/arguments.ts";
import type { Curve } from "../../../curves/curve.ts";
import { isAlong, type Measure, parameterBy } from "../../../curves/kernel/place.ts";
import { lerp } from "../../../math/arrays.ts";
import { TOUCH } from "../../../math/tolerances.ts";
import { times } from "../../../math/vec.ts";
import { makeAxis } from "../../scene/axis.ts";
import type { Interval } from "../../scene/scene.ts";
import { typeset } from "../../scene/text.ts";
import { NO_UNITS } from "../../style/units.ts";
import { rangesWithin, type Sight } from "../zoom.ts";
import type { Item } from "./glyphs.ts";
import { MOST_MARKS, type Setting } from "./options.ts";
import { placeOn, type Stage, spread } from "./stage.ts";

/** A curve has at most this many texts: with more ticks, every second, fifth, tenth… has one. */
const MOST_TEXTS = 21;

function valueAt(curve: Curve, by: Measure, t: number): number {
  return by === "station" ? (curve.startStation ?? 0) + curve.locate(t).distance : curve.locate(t)[by];
}

function rangeOf(curve: Curve, by: Measure): Interval {
  const first = by === "station" ? (curve.startStation ?? 0) : 0;
  return by === "t" ? curve.domain : [first, by === "fraction" ? 1 : first + curve.length()];
}

/** The stretches of the curves that lie within the limits, or else the whole curves, as ranges of a measure. */
function stretchesOf(
  { curves }: Stage,
  by: Measure,
  limits?: Sight,
): { curve: Curve; range: Interval; isWhole: boolean }[] {
  return curves.flatMap(({ curve }) =>
    (limits ? rangesWithin(curve, limits) : [curve.domain]).map(([from, to]) => {
      const isWhole = from === curve.t0 && to === curve.t1;
      return {
        curve,
        isWhole,
        range: isWhole ? rangeOf(curve, by) : [valueAt(curve, by, from), valueAt(curve, by, to)],
      };
    }),
  );
}

/** The round step that gives the longest range about a dozen ticks. */
function defaultStep(ranges: readonly Interval[], factor: number): number {
  const span = ranges.reduce((most, [from, to]) => Math.max(most, to - from), 0);
  return Number(makeAxis({ label: "", domain: [0, span * factor] }, 16, 1).ticks[1].value.toPrecision(1)) / factor;
}

export function ticks(stage: Stage, { name, by = "t", count, every, labels }: Setting): Item[] {
  const { curves, isCombed, window } = stage;
  const { ink } = stage.style.colors;
  const units = isAlong(by) ? stage.units : NO_UNITS;
  // A count divides the whole curve, wherever the frame is.
  const stretches = stretchesOf(stage, by, count ? undefined : window?.around);
  if (stretches.length === 0) return [];
  const seen = window ? stretchesOf(stage, by, window.box) : [];
  const step =
    every ??
    defaultStep(
      (seen.length > 0 ? seen : stretches).map(({ range }) => range),
      units.factor,
    );
  const marks = stretches.flatMap(({ curve, range: [from, to], isWhole }) => {
    const isClosed = isWhole && curve.isClosed;
    const gap = count ? (to - from) / Math.max(1, isClosed ? count : count - 1) : step;
    const first = count ? 0 : Math.ceil(from / gap - TOUCH);
    const isSeamTicked = isClosed && Math.abs(first - from / gap) <= TOUCH;
    const n = count ?? Math.floor(to / gap + (isSeamTicked ? -TOUCH : TOUCH)) - first + 1;
    if (!(n <= MOST_MARKS + 1))
      refuse(`${name}.every`, every, `give at least ${typeset((1.01 * (to - from)) / MOST_MARKS)}`);
    const stride = [1, 2, 5, 10, 20, 50, 100, 200].find((each) => n <= each * MOST_TEXTS) ?? 500;
    return Array.from({ length: n }, (_, k) => {
      const value = count ? lerp(from, to, (k * gap) / (to - from)) : (first + k) * gap;
      const digits = count ? 3 + Math.max(0, Math.floor(Math.log10(Math.abs(value) / (to - from)))) : 12;
      const text =
        (first + k) % stride ? "" : units.number(Math.abs(value) < TOUCH * gap ? 0 : value, 1, Math.min(15, digits));
      return { ...placeOn(curve, parameterBy(curve, by, Math.max(from, Math.min(to, value)))), text };
    });
  });
  const label = count ? `equal steps of ${by}` : `${by}, in steps of ${units.write(step, 1, 6)}`;
  const tags = (labels ?? curves.length <= 4) ? marks.filter(({ text }) => text) : [];
  return [
    { type: "ticks", at: marks, color: ink, label },
    // A comb stands outside each bend, so then the texts go inside.
    { type: "tags", tags: isCombed ? tags.map((tag) => ({ ...tag, away: times(tag.away, -1) })) : tags, color: ink },
  ];
}

export function arrows(stage: Stage, setting: Setting): Item[] {
  return spread(stage, setting, 220, 8).map((places, i) => {
    const { curve } = stage.curves[i];
    const color = stage.isColored ? stage.style.colors.ink : stage.curves[i].color;
    return { type: "heads", at: places.map((t) => placeOn(curve, t)), color, label: i ? undefined : "direction" };
  });
}
