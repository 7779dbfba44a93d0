// Where the members of a path meet, and where a curve has corners.

import type { Joint } from "../../../curves/kinds/joints.ts";
import { Path } from "../../../curves/kinds/path.ts";
import { bendIn } from "../../../curves/query/differential.ts";
import { toleranceIn } from "../../../math/box.ts";
import { CORNER, GAP } from "../../../math/tolerances.ts";
import { ORIGIN, sub } from "../../../math/vec.ts";
import type { DotLayer } from "../../scene/scene.ts";
import { typeset } from "../../scene/text.ts";
import type { Palette } from "../../style/themes.ts";
import type { Item, Tag } from "./glyphs.ts";
import type { Setting } from "./options.ts";
import { placeOn, remark, type Stage } from "./stage.ts";

const gradesIn = ({ alert, ink, series }: Palette): Omit<DotLayer, "type" | "xy">[] => [
  { label: "gap at a joint", marker: "ring", radius: 5, color: alert },
  { label: "G⁰ joint: tangent jumps", marker: "square", radius: 3, color: alert },
  { label: "G¹ joint: curvature jumps", marker: "ring", opaque: true, radius: 3.2, color: ink },
  { label: "G² joint", marker: "dot", radius: 3.2, color: series[2] },
];

/** A step in curvature below this share of the curvature there, or of one over the length, is no jump. */
const STEP = 1e-6;

export function joints({ curves, style }: Stage): Item[] {
  const grades = gradesIn(style.colors);
  const found = grades.map((): number[] => []);
  for (const { curve } of curves) {
    if (!(curve instanceof Path)) continue;
    const widest = toleranceIn(curve.bounds(), GAP);
    const gradeOf = ({ t, gap, angle, curvatureJump }: Joint): number => {
      if (gap > widest) return 0;
      if ((Math.abs(angle) * Math.PI) / 180 > CORNER) return 1;
      return curvatureJump < STEP * (curve.curvature(t) + 1 / curve.length()) ? 3 : 2;
    };
    for (const joint of curve.continuity()) found[gradeOf(joint)].push(...joint.point);
  }
  const items = grades.flatMap((grade, i): Item[] =>
    found[i].length > 0 ? [{ type: "dots", xyz: found[i], ...grade }] : [],
  );
  return items.length > 0 ? items : [remark("no joints")];
}

/** Up to this many corners show their angles without being asked. */
const FEW = 24;

export function corners({ curves, style }: Stage, { above = 0, labels }: Setting): Item[] {
  const { alert } = style.colors;
  const found = curves.flatMap(({ curve }) =>
    curve.corners().flatMap((corner) => (Math.abs(corner.angle) > above ? [{ curve, ...corner }] : [])),
  );
  const limit = above ? ` over ${typeset(above)}°` : "";
  if (found.length === 0) return [remark(`no corners${limit}`)];
  const tags = ((labels ?? found.length <= FEW) ? found : []).map(({ curve, t, point, angle }): Tag => {
    const [into, onward] = [t > curve.t0 ? t : curve.t1, t < curve.t1 ? t : curve.t0];
    const span = curve.spanBefore(into);
    const before = bendIn(curve, span, curve.localAt(span, into), -1)?.tangent ?? ORIGIN;
    return { point, away: sub(before, placeOn(curve, onward).along), text: `${typeset(angle)}°` };
  });
  const xyz = found.flatMap(({ point }) => point);
  return [
    {
      type: "dots",
      xyz,
      marker: "diamond",
      radius: found.length > 60 ? 2.5 : 5.5,
      color: alert,
      label: `corner${limit}`,
    },
    { type: "tags", tags, color: alert },
  ];
}
