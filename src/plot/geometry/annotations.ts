// Centre lines, section hatching and witness lines (IGES entity 106, forms 20 to 40).
//
// IGES draws centre lines and hatching as solid segments between pairs of points, and the sender spells out the pattern,
// each dash as a pair of its own. Such data is drawn as it is. Data that holds only plain lines gets the pattern that
// its form names, or steel could not be told from iron.
import type { Annotation } from "../../curves/kinds/copious/annotation.ts";
import { addScaled, cross, distance, dot, norm, sub, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { LIFT } from "../scene/projection.ts";
import type { Pen } from "../style/style.ts";
import type { Drawing } from "./drawing.ts";

type Segment = readonly [Vec3, Vec3];

/** Files round their coordinates, so directions within this many radians are the same. */
const PARALLEL = 0.05;
const CHAIN = [14, 4, 2, 4];
const DASHES = [5, 4];

/** Within this share of the longest segment, the parts of an annotation are drawn as meeting or in line. */
const NEAR = 1e-3;

/** For plain hatching: where lines go between one given line (0) and the next (1). */
const PATTERNS: Record<number, { solid: number[]; dashed?: number[]; across?: "all" | "alternate" }> = {
  32: { solid: [0, 0.27] },
  33: { solid: [0], dashed: [0.5] },
  34: { solid: [0, 0.18, 0.36, 0.54] },
  35: { solid: [0, 0.48], dashed: [0.24] },
  36: { solid: [], dashed: [0, 0.5] },
  37: { solid: [0], across: "all" },
  38: { solid: [0], across: "alternate" },
};

const direction = ([a, b]: Segment): Vec3 => unit(sub(b, a));
const between = (a: Vec3, b: Vec3, share: number): Vec3 => addScaled(a, sub(b, a), share);
const isParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < PARALLEL;

/** Whether a segment carries on the line of the one before it, as dashes do. */
function hasDashes(segments: readonly Segment[]): boolean {
  return segments.slice(1).some(([, end], i) => isParallel(direction(segments[i]), direction([segments[i][0], end])));
}

/** The segments that are parallel to the longest, all run the same way and sorted into the lines that they lie on. */
function rowsOf(segments: readonly Segment[]): {
  along: Vec3;
  across: Vec3;
  rows: { offset: number; parts: Segment[] }[];
} {
  const longest = segments.reduce((a, b) => (distance(b[0], b[1]) > distance(a[0], a[1]) ? b : a));
  const along = direction(longest);
  const aside = (p: Vec3): Vec3 => cross(along, sub(p, longest[0]));
  const farthest = segments.flat().reduce((a, b) => (norm(aside(b)) > norm(aside(a)) ? b : a));
  const near = NEAR * distance(...longest);
  const level: Vec3 = isParallel(along, Z_AXIS) ? [0, 1, 0] : Z_AXIS;
  const across = unit(cross(norm(aside(farthest)) > near ? aside(farthest) : level, along));
  const sorted = segments
    .filter((segment) => isParallel(direction(segment), along))
    .map(([a, b]) => ({
      offset: dot(sub(a, longest[0]), across),
      part: dot(sub(b, a), along) > 0 ? ([a, b] as const) : ([b, a] as const),
    }))
    .sort((a, b) => a.offset - b.offset);
  const rows: { offset: number; parts: Segment[] }[] = [];
  for (const { offset, part } of sorted) {
    const last = rows.at(-1);
    if (last && offset - last.offset <= near) last.parts.push(part);
    else rows.push({ offset, parts: [part] });
  }
  return { along, across, rows };
}

function hatching(form: number, segments: readonly Segment[]): { solid: Segment[]; dashed: Segment[] } {
  const pattern = PATTERNS[form];
  const asGiven = { solid: [...segments], dashed: [] };
  if (!pattern || segments.length === 0) return asGiven;
  const { along, across, rows } = rowsOf(segments);
  const gaps = rows.slice(1).map(({ offset }, i) => offset - rows[i].offset);
  const parallels = rows.reduce((sum, { parts }) => sum + parts.length, 0);
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
  const isUneven = gaps.filter((gap) => gap > 1.3 * least).length > gaps.length / 8;
  const isDashed = rows.some(({ parts }) => parts.length > 3) && parallels > 2 * rows.length;
  if (pattern.across ? segments.length - parallels > 1 : pattern.dashed ? isDashed : isUneven) return asGiven;
  const pitch = gaps.toSorted((a, b) => a - b)[gaps.length >> 1] ?? distance(...rows[0].parts[0]) / 8;
  const reach = (p: Vec3): number => dot(sub(p, segments[0][0]), along);
  const [solid, dashed]: Segment[][] = pattern.solid.length > 0 ? [[...segments], []] : [[], [...segments]];
  for (const [row, { parts }] of rows.entries()) {
    for (const near of parts) {
      const overlaps = (other: Segment): boolean =>
        reach(other[0]) < reach(near[1]) && reach(other[1]) > reach(near[0]);
      const lone: Segment = [addScaled(near[0], across, pitch), addScaled(near[1], across, pitch)];
      const next = rows.length === 1 ? [lone] : gaps[row] < 1.5 * pitch ? rows[row + 1].parts.filter(overlaps) : [];
      for (const far of next) {
        const [from, to] = [Math.max(reach(near[0]), reach(far[0])), Math.min(reach(near[1]), reach(far[1]))];
        const at = ([a]: Segment, s: number): Vec3 => addScaled(a, along, s - reach(a));
        // The ends slide along the section's edge, except where a hole parts one of the two lines.
        const isWhole = next.length === 1 && parts.length === (rows[row + 1]?.parts.length ?? parts.length);
        const [p, q] = [near, far].map((side): Segment => (isWhole ? side : [at(side, from), at(side, to)]));
        const lineAt = (share: number): Segment => [between(p[0], q[0], share), between(p[1], q[1], share)];
        solid.push(...pattern.solid.filter(Boolean).map(lineAt));
        dashed.push(...(pattern.dashed ?? []).filter(Boolean).map(lineAt));
        for (let k = Math.ceil(from / pitch); pattern.across && k * pitch <= to && to - from < 2000 * pitch; k++) {
          if (pattern.across === "all" || (k + row) % 2 === 0) solid.push([at(near, k * pitch), at(far, k * pitch)]);
        }
      }
    }
  }
  return { solid, dashed };
}

export function drawAnnotation({ form, vertices }: Annotation, { color, label }: Pen): Drawing[] {
  const line = (xyz: number[], dash?: number[]): Drawing[] =>
    xyz.length > 0 ? [{ type: "line", xyz, width: 0.9, dash, color, label }] : [];
  // A witness line's first segment is the gap between it and the part that it measures.
  if (form === 40) return line(vertices.slice(1).flat());
  const segments = vertices.flatMap((p, i): Segment[] =>
    i % 2 && distance(vertices[i - 1], p) > 0 ? [[vertices[i - 1], p]] : [],
  );
  const lifted = (list: readonly Segment[]): number[] => list.flatMap(([a, b]) => [...a, ...b, ...LIFT]);
  if (form < 31) return line(lifted(segments), hasDashes(segments) ? undefined : CHAIN);
  const { solid, dashed } = hatching(form, segments);
  return [...line(lifted(solid)), ...line(lifted(dashed), DASHES)];
}
