// What makes a panel of geometry answer the pointer: its curves, its points, and the handles among them.

import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import type { Shape } from "../../curves/shape.ts";
import { type Fitted, isFitted } from "../../fit/report/report.ts";
import { distance, vecAt } from "../../math/vec.ts";
import { gripsIn } from "../live/grips.ts";
import { geometryProbe, readingAt } from "../probe.ts";
import { holds, type Limits } from "../scene/clip.ts";
import { NO_CURVE } from "../scene/notes.ts";
import { project, type View } from "../scene/projection.ts";
import type { Datum, Interval, Panel, Probe, Reading } from "../scene/scene.ts";

/** Points that the pointer snaps to, where they are drawn. */
export interface Spots {
  readonly xyz: ArrayLike<number>;
  read(index: number): Omit<Reading, "x" | "y">;
}

export interface Named {
  readonly leaf: Shape | Float64Array;
  readonly name: string;
}

/** One of a fit's points, with its error if the fit knows where it belongs. */
export function datumOf(fit: Fitted, index: number): Datum & { t?: number } {
  const { data = [], measurement } = fit.report;
  const point = vecAt(data, index);
  const t = 3 * measurement.params.length === data.length ? measurement.params[index] : undefined;
  return { index, point, t, error: t === undefined ? undefined : distance(fit.point(t), point) };
}

function spotsOf({ leaf, name }: Named, showsData: boolean): Spots[] {
  const xyz = leaf instanceof Float64Array ? leaf : leaf instanceof PointSet ? leaf.data.xyz : undefined;
  if (xyz) return [{ xyz, read: (index) => ({ name, datum: { index, point: vecAt(xyz, index) } }) }];
  if (!(showsData && isFitted(leaf) && leaf.report.data)) return [];
  const read: Spots["read"] = (index) => {
    const { t, ...datum } = datumOf(leaf, index);
    return { ...(t !== undefined && readingAt(leaf, t)), name, datum };
  };
  return [{ xyz: leaf.report.data, read }];
}

/** `more` are spots that are not among the leaves. What is outside a `room` has been cut away, and is not read. */
export function pointing(
  leaves: readonly Named[],
  curves: readonly Curve[],
  view: View,
  showsData: boolean,
  more: () => Spots[] = () => [],
  room: Limits = [],
): Pick<Panel, "probe" | "locate" | "place" | "grips"> {
  let spots: (Spots & { xy: Float64Array })[] | undefined;
  let last: { stretch: number; probe: Probe } | undefined;
  const onPage = (point: ArrayLike<number>): Interval => {
    const [x, y] = project(point, view);
    return [x, y];
  };
  const nearest: Probe = (x, y, reach) => {
    // A fit's own points come first, since they have more to tell than the same points given beside it.
    spots ??= [
      ...more(),
      ...leaves
        .toSorted((a, b) => Number(isFitted(b.leaf)) - Number(isFitted(a.leaf)))
        .flatMap((leaf) => spotsOf(leaf, showsData)),
    ].map((each) => ({ ...each, xy: project(each.xyz, view) }));
    let best = { away: curves.length > 0 ? 1 : Infinity, k: -1, i: 0 };
    for (const [k, { xy }] of reach ? spots.entries() : []) {
      for (let i = 0; reach && i < xy.length; i += 2) {
        const away = ((xy[i] - x) / reach[0]) ** 2 + ((xy[i + 1] - y) / reach[1]) ** 2;
        if (away < best.away) best = { away, k, i };
      }
    }
    if (best.k >= 0)
      return { ...spots[best.k].read(best.i / 2), x: spots[best.k].xy[best.i], y: spots[best.k].xy[best.i + 1] };
    const stretch = reach ? Number((reach[0] / reach[1]).toPrecision(2)) : 1;
    if (last?.stretch !== stretch) last = { stretch, probe: geometryProbe(curves, view, stretch) };
    const reading = last.probe(x, y);
    return reading && { ...reading, name: leaves.find(({ leaf }) => leaf === reading.curve)?.name };
  };
  const isShown = ({ datum, curve, t = 0 }: Reading): boolean => holds(room, datum?.point ?? curve?.point(t) ?? []);
  return {
    probe(x, y, reach) {
      const reading = nearest(x, y, reach);
      return reading && isShown(reading) ? reading : undefined;
    },
    grips: leaves
      .flatMap(({ leaf }) => (leaf instanceof Float64Array ? (gripsIn.get(leaf) ?? []) : []))
      .map((each) => ({ ...each, view })),
    locate(at) {
      if ("place" in at && curves.length === 0) throw new CurveError(NO_CURVE);
      return onPage("place" in at ? curves[0].point(at.place) : at.point);
    },
    place: ({ curve, t }) =>
      curve && t !== undefined && curves.includes(curve) && holds(room, curve.point(t))
        ? onPage(curve.point(t))
        : undefined,
  };
}
