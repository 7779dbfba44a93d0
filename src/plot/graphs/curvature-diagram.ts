// The curvature diagram of a path of elements: a plateau for each arc and a ramp for each spiral, drawn from their ends.
// The scale is always linear, since on any other a clothoid's ramp would not be straight.

import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { lerp } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import {
  apexesOf,
  ELEMENT_KINDS,
  type ElementKind,
  elementKind,
  elementPen,
  isClothoid,
  sizeText,
} from "../geometry/overlays/elements.ts";
import { aboveRounding } from "../probe.ts";
import { cover, extent, type Interval, type Layer, type Panel } from "../scene/scene.ts";
import type { Axes } from "./series.ts";
import { tracking, zoomable } from "./traces.ts";

const LIFT = [Number.NaN, Number.NaN];
/** The steps in a graph that is not straight: that of another blend, or any against x. */
const STEPS = 48;
/** Beyond the highest and the lowest value, as shares of their difference: room for a radius, and a plain margin. */
const TEXT_ROOM = 0.2;
const MARGIN = 0.08;
/** The pixels from a plateau to the middle of its text. */
const RISE = 9;
/** With more elements than this in a frame, thick lines would run together. */
const CROWDED = 40;

/** The part of an element that is on the axis. */
interface Piece {
  readonly member: Curve;
  readonly kind: ElementKind;
  /** Pairs of the path's t and curvature, and the same against the axis. */
  readonly pairs: number[];
  readonly xy: number[];
}

function piecesOf(path: Path, [from, to]: Interval, normal: Vec3, { abscissa }: Axes): Piece[] {
  const { breaks } = path;
  return path.members.flatMap((member, i) => {
    const [start, end] = [Math.max(from, breaks[i]), Math.min(to, breaks[i + 1])];
    if (!(start < end)) return [];
    const kind = elementKind(member);
    const isStraight = abscissa.parameterAt && (kind === "line" || kind === "arc" || isClothoid(member));
    const steps = isStraight ? 1 : STEPS;
    const pairs = Array.from({ length: steps + 1 }, (_, k) => lerp(start, end, k / steps)).flatMap((t) => {
      const own = Math.min(member.t1, member.t0 + (t - breaks[i]));
      return [t, aboveRounding(member.signedCurvature(own, normal), path.length())];
    });
    return [{ member, kind, pairs, xy: abscissa.graph(path, pairs) }];
  });
}

/** A spiral that overshoots its arc a little must not take the room for the arc's radius, so it counts as this much as tight. */
const APEX_RANK = 0.95;

/** The radius of each plateau and each apex: over it in a left turn, and under it in a right one. The tightest come first. */
function radii(pieces: readonly Piece[], apexes: readonly { x: number; y: number }[], { style, units }: Axes): Layer[] {
  const plateaus = pieces.flatMap(({ kind, xy }) => {
    const [from, to] = extent(xy, 0, 2);
    return kind === "arc" ? [{ x: (from + to) / 2, y: xy[1], rank: Math.abs(xy[1]) }] : [];
  });
  const tightest = [...plateaus, ...apexes.map((apex) => ({ ...apex, rank: APEX_RANK * Math.abs(apex.y) }))].sort(
    (a, b) => b.rank - a.rank,
  );
  return [1, -1].map((side): Layer => {
    const notes = tightest.flatMap(({ x, y }) =>
      side * y > 0 ? [{ x, y, text: sizeText("R", side / y, units) }] : [],
    );
    return {
      type: "text",
      notes,
      anchor: "middle",
      shift: [0, -side * RISE],
      color: style.colors.ink,
      needsRoom: true,
    };
  });
}

function diagramOn(path: Path, normal: Vec3, height: number, axes: Axes): Panel {
  const { style, units, abscissa } = axes;
  const { colors, theme } = style;
  const runs = abscissa.stretches(path).map((stretch) => piecesOf(path, stretch, normal, axes));
  const pieces = runs.flat();
  const [low, high] = cover([[0, 0], ...pieces.map(({ xy }) => extent(xy, 1, 2))]);
  const span = high - low || 1 / path.length();
  const domain = [low - span * (low < 0 ? TEXT_ROOM : MARGIN), high + span * (high > 0 ? TEXT_ROOM : MARGIN)] as const;
  const label = theme.isTerse && !style.isCramped ? "curvature κ" : "κ";
  const [x, y] = [abscissa.range, { label, domain: high > low ? domain : ([-span, span] as const), ...units.axis(-1) }];
  const isJump = (before: Piece | undefined, { xy }: Piece): boolean =>
    before !== undefined && Math.abs((before.xy.at(-1) as number) - xy[1]) > TOUCH * span;
  const risers = runs.flatMap((run) =>
    run.flatMap((piece, i) =>
      isJump(run[i - 1], piece) ? [...run[i - 1].xy.slice(-2), ...piece.xy.slice(0, 2), ...LIFT] : [],
    ),
  );
  const weight = pieces.length > CROWDED ? 0.5 : 0.75;
  const layers = ELEMENT_KINDS.flatMap((kind): Layer[] => {
    const pen = elementPen(kind, style, style.styles?.[0]);
    const own = pieces.filter((piece) => piece.kind === kind).map(({ xy }) => xy);
    if (own.length === 0) return [];
    const line: Layer = {
      type: "line",
      ...pen,
      width: Math.max(1.2, weight * pen.width),
      xy: own.flatMap((xy) => [...xy, ...LIFT]),
    };
    if (kind === "line" || theme.tint === 0 || !abscissa.parameterAt) return [line];
    // The area under an element is the angle by which it turns.
    const areas = own.flatMap((xy) => [xy[0], 0, ...xy, xy[xy.length - 2], 0, xy[0], 0, ...LIFT]);
    return [{ type: "line", xy: areas, color: pen.color, width: 0, filled: true }, line];
  });
  const apexes = apexesOf(path).flatMap(({ t, spiral, own }) => {
    const at = abscissa.at(path, t);
    return at < x.domain[0] || at > x.domain[1] ? [] : [{ x: at, y: spiral.signedCurvature(own, normal) }];
  });
  const corners = path.corners().flatMap(({ t }) => [abscissa.at(path, t), 0]);
  const exact = (t: number): number => aboveRounding(path.signedCurvature(t, normal), path.length());
  const pairs = (): number[] =>
    runs.flatMap((run, k) =>
      run.flatMap((piece, i) =>
        (i === 0 ? k > 0 : isJump(run[i - 1], piece)) ? [...LIFT, ...piece.pairs] : piece.pairs,
      ),
    );
  return {
    title: theme.isTerse ? undefined : "Curvature diagram",
    x,
    y,
    height,
    needsWidth: true,
    layers: [
      { type: "line", xy: [x.domain[0], 0, x.domain[1], 0], color: colors.frame, width: theme.isTerse ? 0.6 : 1 },
      { type: "line", xy: risers, color: colors.muted, width: 0.8 },
      ...layers,
      ...(corners.length > 0
        ? [{ type: "dots", xy: corners, marker: "diamond", radius: 4, color: colors.alert, label: "corner" } as const]
        : []),
      ...radii(pieces, apexes, axes),
    ],
    ...tracking([{ curve: path, name: path.label ?? "fit", exact, pairs }], ["curvature", -1], y, axes),
  };
}

/** The diagram of a planar path. */
export function curvatureDiagram(path: Path, height: number, axes: Axes): Panel {
  const { normal } = planeOf([path]).plane;
  return zoomable(axes, (shown) => diagramOn(path, normal, height, shown));
}
