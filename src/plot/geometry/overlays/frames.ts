// Frenet frames and osculating circles.

import type { Curve } from "../../../curves/curve.ts";
import { parameterOf } from "../../../curves/kernel/place.ts";
import { Chain } from "../../../curves/kinds/chain.ts";
import { curvatureExtrema } from "../../../curves/query/features.ts";
import { TOUCH } from "../../../math/tolerances.ts";
import { addScaled, ORIGIN, times, type Vec3 } from "../../../math/vec.ts";
import { LIFT, project } from "../../scene/projection.ts";
import type { Item, Tag } from "./glyphs.ts";
import type { Setting } from "./options.ts";
import { parametersAt, remark, type Stage, spread } from "./stage.ts";

/** The length of a frame's arrows, as a share of the size of the largest curve. */
const ARROW = 0.1;

export function frames(stage: Stage, setting: Setting): Item[] {
  const { alert, series, binormal, ink } = stage.style.colors;
  const axes = [
    ["tangent", alert],
    ["normal", series[2]],
    ["binormal", binormal],
  ] as const;
  const length = (setting.scale ?? 1) * ARROW * stage.size;
  const found = spread(stage, setting, 190, 10).flatMap((places, i) =>
    places.map((t) => stage.curves[i].curve.frame(t)),
  );
  // The letters go on the first frame that shows all its arrows well, or else on the first.
  const shows = (arrow: Vec3 | undefined): boolean => !!arrow && Math.hypot(...project(arrow, stage.view)) > 0.5;
  const first = found.find((frame) => axes.every(([axis]) => shows(frame[axis]))) ?? found[0];
  const letters = axes.map(([axis, color]): Item => {
    const away = first?.[axis];
    const isSeen = away && Math.hypot(...project(away, stage.view)) > 0.1;
    const tags = isSeen ? [{ point: addScaled(first.point, away, length), away, text: axis[0].toUpperCase() }] : [];
    return { type: "tags", tags, color };
  });
  return [
    ...letters,
    ...axes.map(([label, color]): Item => {
      const at = found.map((frame) => ({ point: frame.point, along: times(frame[label] ?? ORIGIN, length) }));
      return { type: "arrows", at, color, label };
    }),
    { type: "dots", xyz: found.flatMap(({ point }) => point), marker: "dot", radius: 2.2, color: ink },
  ];
}

/** A circle whose radius is above this share of its curve's size is drawn only near the place where it touches. */
const WHOLE = 0.5;
/** How far that part runs to each side, as a share of the curve's size. */
const REACH = 0.35;
/** A circle of fewer pixels' radius than this gets no centre, and is not chosen unasked unless at a peak. */
const SMALLEST = 6;
/** A peak of curvature, such as an airfoil's nose, is chosen down to this radius in pixels. Below it, it is a cusp. */
const SHARPEST = 0.25;

/** The t of the tightest bend whose circle can be seen; the middle of it, if it is an arc. */
function tightest(curve: Curve, pixel: number): number[] {
  if (curve instanceof Chain) return [];
  const even = Array.from({ length: 101 }, (_, i) => parameterOf(curve, { distance: (curve.length() * i) / 100 }));
  const peaks = curve.spanCount <= 2000 ? curvatureExtrema(curve).map(({ t }) => t) : [];
  const isPeak = new Set(peaks);
  const seen = (t: number): number =>
    curve.curvature(t) * (isPeak.has(t) ? SHARPEST : SMALLEST) * pixel <= 1 ? curve.curvature(t) : 0;
  const most = [...peaks, ...even].reduce((best, t) => Math.max(best, seen(t)), 0);
  const isTightest = (t: number): boolean => seen(t) >= most * (1 - TOUCH);
  if (most === 0) return [];
  const first = even.findIndex(isTightest);
  let last = first;
  while (first >= 0 && last < 100 && isTightest(even[last + 1])) last++;
  return last > first ? [even[(first + last) >> 1]] : [...peaks, ...even].filter(isTightest).slice(0, 1);
}

export function osculating(stage: Stage, { at, name }: Setting): Item[] {
  const places = at ? parametersAt(stage, at, name) : stage.curves.map(({ curve }) => tightest(curve, stage.pixel));
  const [circles, radii, centres, touches]: number[][] = [[], [], [], []];
  const tags: Tag[] = [];
  for (const [i, { curve, size }] of stage.curves.entries()) {
    for (const t of places[i]) {
      const { point, tangent, normal = ORIGIN } = curve.frame(t);
      const radius = curve.curvature(t) * size > TOUCH ? 1 / curve.curvature(t) : Infinity;
      const isWhole = radius <= WHOLE * size;
      const reach = isWhole ? Math.PI * radius : REACH * size;
      for (let k = -90; k <= 90 && radius > 0; k++) {
        // Measured from the point of contact, since a far centre would take the digits with it.
        const s = (reach * k) / 90;
        const [ahead, aside] =
          radius < Infinity ? [radius * Math.sin(s / radius), 2 * radius * Math.sin(s / radius / 2) ** 2] : [s, 0];
        circles.push(...addScaled(addScaled(point, tangent, ahead), normal, aside));
      }
      circles.push(...LIFT);
      touches.push(...point);
      const text = `r = ${radius < Infinity ? stage.units.write(radius) : "∞"}`;
      if (isWhole && radius >= SMALLEST * stage.pixel) {
        const centre = addScaled(point, normal, radius);
        centres.push(...centre);
        radii.push(...point, ...centre, ...LIFT);
        const isRoomy = radius > 45 * stage.pixel;
        tags.push({ point: isRoomy ? centre : point, away: times(normal, isRoomy ? 1 : -1), text });
      } else tags.push({ point, away: times(normal, -1), along: tangent, text });
    }
  }
  if (touches.length === 0) return [remark("no osculating circle")];
  const color = stage.style.colors.osculating;
  return [
    { type: "line", xyz: circles, color, width: 1.1, key: "circle", label: "osculating circle" },
    { type: "line", xyz: radii, color, width: 0.8, dash: [3, 3] },
    { type: "dots", xyz: centres, marker: "ring", opaque: true, radius: 2.2, color },
    { type: "dots", xyz: touches, marker: "dot", radius: 3, color },
    { type: "tags", tags: tags.length <= 12 ? tags : [], color },
  ];
}
