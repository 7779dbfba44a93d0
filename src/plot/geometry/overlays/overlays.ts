// All overlays, in the order in which they are painted.

import { rangesWithin } from "../zoom.ts";
import { colored } from "./color.ts";
import { comb } from "./comb.ts";
import { elements } from "./elements.ts";
import { frames, osculating } from "./frames.ts";
import type { Item } from "./glyphs.ts";
import { corners, joints } from "./joints.ts";
import { type OverlayName, type OverlayOptions, readSetting } from "./options.ts";
import { controlPolygon, knots } from "./spline.ts";
import { type Overlay, remark, type Stage } from "./stage.ts";
import { arrows, ticks } from "./ticks.ts";

/**
 * Among more than `MANY_CURVES` curves, those of under `LEAST_PIXELS` pixels get no marks that would only hide them.
 */
const MANY_CURVES = 50;
const LEAST_PIXELS = 8;

function skippingTinyCurves(overlay: Overlay, what: string): Overlay {
  return (stage, setting) => {
    if (stage.curves.length <= MANY_CURVES) return overlay(stage, setting);
    const curves = stage.curves.filter(({ size }) => size >= LEAST_PIXELS * stage.pixel);
    return curves.length > 0 ? overlay({ ...stage, curves }, setting) : [remark(`curves too small for ${what}`)];
  };
}

/** In a fixed frame, an overlay that chooses its own places gets only the stretches of curve in or around the box. */
function onStretches(overlay: Overlay, reach: "box" | "around"): Overlay {
  return (stage, setting) => {
    const limits = stage.window?.[reach];
    const curves = stage.curves.map((each) => ({ ...each, size: Math.min(each.size, limits ? stage.size : Infinity) }));
    if (!limits || setting.at) return overlay({ ...stage, curves }, setting);
    const stretches = curves.flatMap((each) =>
      rangesWithin(each.curve, limits).map(([from, to]) => {
        const { curve } = each;
        return from === curve.t0 && to === curve.t1 ? each : { ...each, curve: curve.trim(from, to) };
      }),
    );
    return stretches.length > 0 ? overlay({ ...stage, curves: stretches }, setting) : [];
  };
}

const BEHIND = { comb: skippingTinyCurves(onStretches(comb, "around"), "a comb") };
const IN_FRONT = {
  color: onStretches(colored, "around"),
  elements,
  controlPolygon,
  osculating: skippingTinyCurves(onStretches(osculating, "box"), "osculating circles"),
  arrows: skippingTinyCurves(onStretches(arrows, "box"), "arrows"),
  ticks: skippingTinyCurves(ticks, "ticks"),
  frames: skippingTinyCurves(onStretches(frames, "box"), "frames"),
  corners,
  joints,
  knots,
};

/** What the options add behind the curves and in front of them. */
export function overlays(stage: Stage, options: OverlayOptions): { behind: Item[]; inFront: Item[] } {
  const paint = (table: Partial<Record<OverlayName, Overlay>>): Item[] =>
    Object.entries(table).flatMap(([key, overlay]) => {
      const setting = readSetting(options, key as OverlayName, "plot");
      return setting ? overlay(stage, setting) : [];
    });
  return { behind: paint(BEHIND), inFront: paint(IN_FRONT) };
}
