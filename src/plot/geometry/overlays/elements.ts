// A path as an engineer reads it: lines, arcs and spirals told apart, with their joints ticked and their radii written on.

import type { Curve } from "../../../curves/curve.ts";
import { Arc } from "../../../curves/kinds/conic/arc.ts";
import { Path } from "../../../curves/kinds/path.ts";
import type { Spiral } from "../../../curves/kinds/spiral.ts";
import { bendAt } from "../../../curves/query/differential.ts";
import { distance, dot, times, type Vec3 } from "../../../math/vec.ts";
import { LIFT } from "../../scene/projection.ts";
import type { LineLayer } from "../../scene/scene.ts";
import type { AskedPen } from "../../style/pens.ts";
import type { Style } from "../../style/style.ts";
import { mix } from "../../style/themes.ts";
import type { Units } from "../../style/units.ts";
import type { Drawing } from "../drawing.ts";
import { rangesWithin, sees } from "../zoom.ts";
import type { Item, Tag } from "./glyphs.ts";
import { normalOf, placeOn, type Stage } from "./stage.ts";

/** In the order in which they are painted, so that a short arc shows between its spirals. */
export const ELEMENT_KINDS = ["line", "spiral", "arc", "other curve"] as const;
export type ElementKind = (typeof ELEMENT_KINDS)[number];

/** In pixels: the least room between two ticks, and the least length of the longer element beside one. */
const TICK_GAP = 3;
const TICKED = 6;
/** An arc that is shorter than this gets a leader to its text, and a spiral gets no text. */
const PLAIN_TO_SEE = 20;
/** Texts with leaders point at places this far apart, so that a long road shows only its main bends. */
const LEADER_GAP = 30;
/** Radii that differ by less than this share are written alike. */
const SAME_RADIUS = 1e-4;
/** In radians. A bend of spirals that turns less is all but straight, and its radius tells nothing. */
const LEAST_TURN = 0.1;
/** More texts than this fit in no frame. */
const MOST_TEXTS = 200;

export function elementKind(member: Curve): ElementKind {
  if (member instanceof Arc && member.isCircular) return "arc";
  if (member.kind === "spiral") return "spiral";
  return member.kind === "line" || member.kind === "polyline" || member.kind === "polygon" ? "line" : "other curve";
}

export const isClothoid = (member: Curve): boolean => "type" in member && member.type === "clothoid";

/** The kinds differ in weight as well as in colour, and in print by a dash too, so that grey loses nothing. */
export function elementPen(
  kind: ElementKind,
  { colors, theme, scale }: Style,
  asked: AskedPen = {},
): Pick<LineLayer, "color" | "width" | "dash" | "isBlunt"> {
  const isPrint = theme.dashes.length > 1;
  const own = {
    line: { color: colors.ink, width: 1.4 },
    arc: { color: colors.series[isPrint ? 2 : 0], width: isPrint ? 4 : 3.4 },
    spiral: { color: colors.series[1], width: 2.6, ...(isPrint && { dash: [2.6, 1.3], isBlunt: true }) },
    "other curve": { color: colors.series[3], width: 1.4, dash: [6, 2, 1.3, 2], isBlunt: true },
  }[kind];
  const factor = asked.width ? asked.width / scale / theme.pen / 1.4 : 1;
  const dash = asked.dash?.map((length) => length * (asked.isDashRelative ? own.width * factor : 1 / scale));
  return {
    ...own,
    color: asked.color ?? own.color,
    width: own.width * factor,
    ...(dash && { dash: dash.length > 0 ? dash : undefined, isBlunt: true }),
  };
}

/** "R 457.2" or "A 80": to a tenth from 10 to 1000, and never rounded to tens. */
export function sizeText(letter: string, size: number, units: Units): string {
  const whole = Math.floor(Math.log10(size * units.factor)) + 1;
  return `${letter} ${units.number(size, 1, whole < 3 ? 3 : whole === 5 ? 5 : 4)}`;
}

/** The elements replace a thing's own line. If the legend names the thing, that line becomes a pale border. */
export function underElements(drawing: Drawing, { colors }: Style): Drawing[] {
  if (drawing.type !== "line" || !drawing.isThing) return [drawing];
  if (drawing.filled) return [{ ...drawing, width: 0 }];
  if (drawing.label) return [{ ...drawing, color: mix(drawing.color, colors.paper, 0.75), width: 8, dash: undefined }];
  return drawing.marker ? [{ ...drawing, width: 0 }] : [];
}

const membersOf = (curve: Curve): readonly Curve[] => (curve instanceof Path ? curve.members : [curve]);

function ticksOn(curve: Curve, pixel: number): { point: Vec3; along: Vec3 }[] {
  const members = membersOf(curve);
  let since = Infinity;
  return members.flatMap((member, i) => {
    const before = i > 0 || curve.isClosed ? members.at(i - 1) : undefined;
    if (!before || before === member) return [];
    since += before.length();
    if (since < TICK_GAP * pixel || Math.max(before.length(), member.length()) < TICKED * pixel) return [];
    since = 0;
    return [placeOn(member, member.t0)];
  });
}

/**
 * Where a bend is tightest at the end of a spiral, so that no arc gives its radius: that end, as the curve's t and as
 * the spiral's own, and about how far the bend turns.
 */
export function apexesOf(curve: Curve): { t: number; spiral: Spiral; own: number; radius: number; turn: number }[] {
  const members = membersOf(curve);
  const breaks = curve instanceof Path ? curve.breaks : curve.domain;
  const endOf = (member: Curve, side: number): Vec3 => {
    const bend = bendAt(member, member.domain[side]);
    return times(normalOf(bend), bend?.curvature ?? 0);
  };
  return members.flatMap((member, i) => {
    if (member.kind !== "spiral") return [];
    const spiral = member as Spiral;
    const radii = [spiral.startRadius, spiral.endRadius];
    return [0, 1].flatMap((side) => {
      const turn = spiral.length() / Math.abs(radii[side]);
      if (!(turn > LEAST_TURN && radii[side] / radii[1 - side] < 1)) return [];
      const k = i + 2 * side - 1;
      const other = curve.isClosed ? members.at(k % members.length) : members[k];
      // How tight the neighbour is at the joint, as a share of this spiral.
      const share = other ? dot(endOf(other, 1 - side), endOf(spiral, side)) * radii[side] ** 2 : 0;
      const next = other?.kind === "spiral" && side === 1 ? (other as Spiral) : undefined;
      // Of two spirals that meet with one radius, the first speaks for both, unless the second grows tighter still.
      const isShared = share < 1 + SAME_RADIUS && next !== undefined && next.startRadius / next.endRadius < 1;
      if (share > 1 - SAME_RADIUS && !isShared) return [];
      return [{ t: breaks[i + side], spiral, own: spiral.domain[side], radius: Math.abs(radii[side]), turn }];
    });
  });
}

type Ranked = Tag & { readonly turn: number };

/** The text of an arc or a spiral, at the middle of as much of it as is in sight. */
function tagOn(member: Curve, { window, pixel, units }: Stage): Ranked[] {
  const ranges = window ? rangesWithin(member, window.box) : [member.domain];
  if (ranges.length === 0) return [];
  const [from, to] = ranges.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
  const [length, middle] = [member.length(), (from + to) / 2];
  const isShort = (length * (to - from)) / (member.t1 - member.t0) < PLAIN_TO_SEE * pixel;
  if (isShort && !(member instanceof Arc)) return [];
  const text =
    member instanceof Arc ? sizeText("R", member.radius as number, units) : spiralText(member as Spiral, units);
  return [{ ...placeOn(member, middle), text, hasLeader: isShort, turn: length * member.curvature(middle) }];
}

/** The texts in the order in which they get room: those of the bends that turn most come first. */
function inTurn(found: Ranked[], pixel: number): Tag[] {
  const tags: Tag[] = [];
  for (const tag of found.sort((a, b) => b.turn - a.turn)) {
    const isCrowded = tag.hasLeader && tags.some(({ point }) => distance(point, tag.point) < LEADER_GAP * pixel);
    if (!isCrowded && tags.push(tag) === MOST_TEXTS) break;
  }
  return tags;
}

/** A clothoid's parameter A, where A² is its length over its change of curvature; or else the spiral's length. */
function spiralText(spiral: Spiral, units: Units): string {
  const change = Math.abs(1 / spiral.endRadius - 1 / spiral.startRadius);
  return isClothoid(spiral) && change > 0
    ? sizeText("A", Math.sqrt(spiral.length() / change), units)
    : sizeText("L", spiral.length(), units);
}

export function elements(stage: Stage): Item[] {
  const { style, pixel, stroke, units, window } = stage;
  const curves = stage.curves.filter(({ curve }) => !curve.hidden);
  const all = curves.flatMap(({ curve, asked }) =>
    membersOf(curve).map((member) => ({ member, asked, kind: elementKind(member) })),
  );
  const ofKind = (kind: ElementKind): typeof all => all.filter((each) => each.kind === kind);
  const { unit } = units.axis();
  const spirals = ofKind("spiral").map(({ member }) => isClothoid(member));
  const measures = [spirals.includes(true) && "parameter A", spirals.includes(false) && "length L"].filter(Boolean);
  const names: Partial<Record<ElementKind, string>> = {
    arc: `arc, radius R${unit ? ` in ${unit}` : ""}`,
    spiral: `spiral, ${measures.join(" or ")}`,
  };
  const lines = ELEMENT_KINDS.flatMap((kind) =>
    [...new Set(ofKind(kind).map(({ asked }) => asked))].map((asked, i): Item => {
      const members = ofKind(kind).filter((each) => each.asked === asked);
      const xyz = members.flatMap(({ member }, k) => [...(k > 0 ? LIFT : []), ...stroke(member)]);
      return { type: "line", xyz, ...elementPen(kind, style, asked), label: i ? undefined : (names[kind] ?? kind) };
    }),
  );
  const apexes = curves.flatMap(({ curve }) =>
    apexesOf(curve).flatMap(({ spiral, own, radius, turn }): Ranked[] => {
      const tag = { ...placeOn(spiral, own), text: sizeText("R", radius, units), hasLeader: true, turn };
      return !window || sees(window.box, tag.point) ? [tag] : [];
    }),
  );
  const tags = (["arc", "spiral"] as const).map((kind): Item => {
    const found = ofKind(kind).flatMap(({ member }) => tagOn(member, stage));
    const color = kind === "arc" || style.theme.isTerse ? style.colors.ink : style.colors.osculating;
    return {
      type: "tags",
      tags: inTurn(kind === "arc" ? [...found, ...apexes] : found, pixel),
      color,
      needsRoom: true,
    };
  });
  const at = curves.flatMap(({ curve }) => ticksOn(curve, pixel));
  return [...(stage.isColored ? [] : lines), { type: "ticks", at, color: style.colors.ink }, ...tags];
}
