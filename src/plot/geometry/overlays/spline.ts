// The control polygon and the knots of a curve as a B-spline.

import type { Curve } from "../../../curves/curve.ts";
import { Path } from "../../../curves/kinds/path.ts";
import { BSpline } from "../../../curves/kinds/spline/bspline.ts";
import { toBSpline } from "../../../curves/kinds/spline/to-bspline.ts";
import { roundingIn, sizeOf } from "../../../math/box.ts";
import { add, distance, ORIGIN, sub, unit, type Vec3 } from "../../../math/vec.ts";
import { LIFT } from "../../scene/projection.ts";
import { subscript, typeset } from "../../scene/text.ts";
import type { Item, Tag } from "./glyphs.ts";
import type { Setting } from "./options.ts";
import { placeOn, type Stage } from "./stage.ts";

/** Up to this many points get a text without being asked. */
const FEW = 12;
/** A curve that is no spline shows the one that is within this share of its size. */
const NEAR = 1e-4;

/** The splines of a curve: its members' own, for a path. */
function splinesOf(curve: Curve): { spline: BSpline; isExact: boolean }[] {
  if (curve instanceof Path) return curve.members.flatMap(splinesOf);
  if (curve instanceof BSpline) return [{ spline: curve, isExact: true }];
  const box = curve.bounds();
  if (sizeOf(box) === 0) return [];
  const spline = toBSpline(curve, NEAR * sizeOf(box) + 16 * (roundingIn(box) + curve.pointError));
  return [{ spline, isExact: curve.exactSpline() !== undefined }];
}

function gather({ curves }: Stage, what: string): { splines: BSpline[]; label: string } {
  const found = curves.flatMap(({ curve }) => splinesOf(curve));
  const label = found.every(({ isExact }) => isExact) ? what : `${what} of an approximating spline`;
  return { splines: found.map(({ spline }) => spline), label };
}

export function controlPolygon(stage: Stage, { labels }: Setting): Item[] {
  const { splines, label } = gather(stage, "control polygon");
  const { ink, muted } = stage.style.colors;
  const count = splines.reduce((sum, { controlPoints }) => sum + controlPoints.length, 0);
  const isNamed = labels ?? (splines.length === 1 && count <= FEW);
  const tags = (isNamed ? splines : []).flatMap(({ controlPoints: points, weights, degree, isClosed }) =>
    points.flatMap((point, i): Tag[] => {
      // A closed spline ends with its first points again.
      const isRepeat = (other: Vec3, k: number): boolean => k < i && distance(other, point) <= stage.tolerance;
      if (isClosed && points.slice(0, degree).some(isRepeat)) return [];
      const from = (other?: Vec3): Vec3 => (other && distance(other, point) > 0 ? unit(sub(point, other)) : ORIGIN);
      const weight = weights && weights[i] !== 1 ? `, w = ${typeset(weights[i])}` : "";
      return [{ point, away: add(from(points[i - 1]), from(points[i + 1])), text: `P${subscript(i)}${weight}` }];
    }),
  );
  const xyz = splines.flatMap(({ controlPoints }) => [...controlPoints.flat(), ...LIFT]);
  const dots = xyz.filter((c) => !Number.isNaN(c));
  return [
    { type: "line", xyz, color: muted, width: 0.9, dash: [4, 3], key: "polygon", label },
    {
      type: "dots",
      xyz: dots,
      marker: count > 150 ? "dot" : "ring",
      opaque: count <= 150,
      radius: count > 150 ? 1.3 : count > 40 ? 2.3 : 3.2,
      color: ink,
    },
    { type: "tags", tags, color: ink },
  ];
}

export function knots(stage: Stage, { labels }: Setting): Item[] {
  const { splines, label } = gather(stage, "knots");
  const found = splines.flatMap((spline) => {
    const counts = new Map<number, number>();
    for (const t of spline.knots) if (t >= spline.t0 && t <= spline.t1) counts.set(t, (counts.get(t) ?? 0) + 1);
    if (spline.isClosed) counts.delete(spline.t1);
    return Array.from(counts, ([t, repeats]) => ({ spline, t, repeats }));
  });
  const isNamed = labels ?? (splines.length === 1 && found.length <= FEW);
  const tags = (isNamed ? found : []).map(({ spline, t, repeats }): Tag => {
    const { point, along, away } = placeOn(spline, t);
    const digits = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(t) / (spline.t1 - spline.t0))));
    // The control polygon runs outside the bend, so these go inside it.
    return { point, along, away: sub(ORIGIN, away), text: typeset(t, digits) + (repeats > 1 ? ` (×${repeats})` : "") };
  });
  const color = stage.style.colors[stage.isColored ? "knotOnRamp" : "knot"];
  const xyz = found.flatMap(({ spline, t }) => spline.point(t));
  return [
    { type: "dots", xyz, marker: "square", radius: found.length > 60 ? 1.6 : 2.6, color, label },
    { type: "tags", tags, color },
  ];
}
