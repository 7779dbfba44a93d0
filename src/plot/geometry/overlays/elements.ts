// A path as an engineer reads it: lines, arcs and spirals told apart, with their joints ticked and their radii written on.

import type { Curve } from "../../../curves/curve.ts";
import { Arc } from "../../../curves/kinds/conic/arc.ts";
import { Path } from "../../../curves/kinds/path.ts";
import { cross, distance, dot, type Vec3 } from "../../../math/vec.ts";
import { LIFT } from "../../scene/projection.ts";
import type { LineLayer } from "../../scene/scene.ts";
import type { AskedPen } from "../../style/pens.ts";
import type { Style } from "../../style/style.ts";
import { mix } from "../../style/themes.ts";
import type { Units } from "../../style/units.ts";
import type { Drawing } from "../drawing.ts";
import { rangesWithin } from "../zoom.ts";
import type { Item, Tag } from "./glyphs.ts";
import { placeOn, type Stage } from "./stage.ts";

export const ELEMENT_KINDS = ["line", "arc", "spiral", "other curve"] as const;
export type ElementKind = (typeof ELEMENT_KINDS)[number];

/** In pixels: the least room between two ticks, and the least length of the longer element beside one. */
const TICK_GAP = 3;
const TICKED = 6;
/** An arc that is shorter than this gets a leader to its text, and a spiral gets no text. */
const PLAIN_TO_SEE = 16;
/** Texts with leaders point at places this far apart, so that a long road shows only its main bends. */
const LEADER_GAP = 30;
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

/** The texts of the elements of one kind that are in sight, those that turn most first. */
function tagsOn(members: readonly Curve[], { window, pixel, units }: Stage): Tag[] {
  const found = members.flatMap((member) => {
    const ranges = window ? rangesWithin(member, window.box) : [member.domain];
    if (ranges.length === 0) return [];
    const [from, to] = ranges.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
    const [length, middle] = [member.length(), (from + to) / 2];
    const isShort = (length * (to - from)) / (member.t1 - member.t0) < PLAIN_TO_SEE * pixel;
    if (isShort && !(member instanceof Arc)) return [];
    const text = member instanceof Arc ? sizeText("R", member.radius as number, units) : spiralText(member, units);
    return [{ ...placeOn(member, middle), text, hasLeader: isShort, turn: length * member.curvature(middle) }];
  });
  const tags: Tag[] = [];
  for (const tag of found.sort((a, b) => b.turn - a.turn)) {
    const isCrowded = tag.hasLeader && tags.some(({ point }) => distance(point, tag.point) < LEADER_GAP * pixel);
    if (!isCrowded && tags.push(tag) === MOST_TEXTS) break;
  }
  return tags;
}

/** A clothoid's parameter A, where A² is its length over its change of curvature; or else the spiral's length. */
function spiralText(spiral: Curve, units: Units): string {
  const [first, last] = spiral.domain.map((t) => ({ size: spiral.curvature(t), ...placeOn(spiral, t) }));
  const [p, q] = [first, last].map(({ along, away }) => cross(along, away));
  const change = Math.abs(last.size - (dot(p, q) < 0 ? -first.size : first.size));
  return isClothoid(spiral) && change > 0
    ? sizeText("A", Math.sqrt(spiral.length() / change), units)
    : sizeText("L", spiral.length(), units);
}

export function elements(stage: Stage): Item[] {
  const { style, pixel, stroke, units } = stage;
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
  const tags = (["arc", "spiral"] as const).map((kind): Item => {
    const members = ofKind(kind).map(({ member }) => member);
    const color = kind === "arc" || style.theme.isTerse ? style.colors.ink : style.colors.osculating;
    return { type: "tags", tags: tagsOn(members, stage), color, needsRoom: true };
  });
  const at = curves.flatMap(({ curve }) => ticksOn(curve, pixel));
  return [...(stage.isColored ? [] : lines), { type: "ticks", at, color: style.colors.ink }, ...tags];
}
