// The curvature diagram of a path of elements: a plateau for each arc and a ramp for each spiral, drawn from their ends.
// The scale is always linear, since on any other a clothoid's ramp would not be straight.

import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { lerp } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import {
  ELEMENT_KINDS,
  type ElementKind,
  elementKind,
  elementPen,
  isClothoid,
  sizeText,
} from "../geometry/overlays/elements.ts";
import { aboveRounding } from "../probe.ts";
import { cover, extent, type Interval, type Layer, type Note, type Panel, type Range } from "../scene/scene.ts";
import type { Axes } from "./series.ts";
import { tracking, zoomable } from "./traces.ts";

const LIFT = [Number.NaN, Number.NaN];
/** The steps in a graph that is not straight: that of another blend, or any against x. */
const STEPS = 48;
/** Beyond the highest and the lowest value, as shares of their difference: room for a radius, and a plain margin. */
const TEXT_ROOM = 0.2;
const MARGIN = 0.08;
/** In pixels: about what the axis of curvature takes of the figure's width, and from a plateau to the middle of its text. */
const GUTTER = 90;
const RISE = 9;
/** Where the elements are narrower than this many pixels on average, thick lines would run together. */
const CROWDED = 4;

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

/** How far the graph goes towards `side` (1 or −1) between two values of x. */
function reachIn(pieces: readonly Piece[], left: number, right: number, side: number): number {
  let reach = -Infinity;
  for (const { xy } of pieces) {
    for (let i = 2; i < xy.length; i += 2) {
      const [a, b] = [xy[i - 2], xy[i]];
      if (Math.max(a, b) < left || Math.min(a, b) > right) continue;
      for (const x of [a, b]) {
        const share = (Math.max(left, Math.min(right, x)) - a) / (b - a) || 0;
        reach = Math.max(reach, side * lerp(xy[i - 1], xy[i + 1], share));
      }
    }
  }
  return reach;
}

/** Each radius over its plateau, or under it in a right turn, unless a tighter bend stands in the way. */
function radii(pieces: readonly Piece[], y: Range, width: number, { style, units, abscissa }: Axes): Layer[] {
  const [low, high] = abscissa.range.domain;
  const pixel = (high - low) / Math.max(width / 2, width - GUTTER);
  // A neighbour that is higher by under a hundredth of the frame passes below the text.
  const slack = (y.domain[1] - y.domain[0]) / 100;
  const arcs = pieces.filter(({ kind, xy }) => kind === "arc" && xy[1] !== 0);
  return [1, -1].map((side): Layer => {
    const own = arcs.filter(({ xy }) => side * xy[1] > 0).sort((a, b) => side * (b.xy[1] - a.xy[1]));
    const notes = own.flatMap(({ xy }): Note[] => {
      const text = sizeText("R", side / xy[1], units);
      const [half, [from, to]] = [(style.measure(text) / 2 + 3) * pixel, extent(xy, 0, 2)];
      const x = [(from + to) / 2, from + half + pixel, to - half - pixel]
        .map((middle) => Math.max(low + half, Math.min(high - half, middle)))
        // A text that is moved aside must still stand over most of a plateau that is plain to see.
        .filter((_, k) => k === 0 || to - from > half)
        .find((middle) => reachIn(pieces, middle - half, middle + half, side) <= side * xy[1] + slack);
      return x === undefined ? [] : [{ x, y: xy[1], text }];
    });
    return { type: "text", notes, anchor: "middle", shift: [0, -side * RISE], color: style.colors.ink };
  });
}

function diagramOn(path: Path, normal: Vec3, width: number, height: number, axes: Axes): Panel {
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
  const weight = pieces.length * CROWDED > width ? 0.4 : 0.75;
  const layers = ELEMENT_KINDS.flatMap((kind): Layer[] => {
    const pen = elementPen(kind, style, style.styles?.[0]);
    const own = pieces.filter((piece) => piece.kind === kind).map(({ xy }) => xy);
    if (own.length === 0) return [];
    const line: Layer = {
      type: "line",
      ...pen,
      width: Math.max(1, weight * pen.width),
      xy: own.flatMap((xy) => [...xy, ...LIFT]),
    };
    if (kind === "line" || theme.tint === 0 || !abscissa.parameterAt) return [line];
    // The area under an element is the angle by which it turns.
    const areas = own.flatMap((xy) => [xy[0], 0, ...xy, xy[xy.length - 2], 0, xy[0], 0, ...LIFT]);
    return [{ type: "line", xy: areas, color: pen.color, width: 0, filled: true }, line];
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
    title: theme.isTerse ? undefined : "Curvature, left turns up",
    x,
    y,
    height,
    layers: [
      { type: "line", xy: [x.domain[0], 0, x.domain[1], 0], color: colors.frame, width: theme.isTerse ? 0.6 : 1 },
      { type: "line", xy: risers, color: colors.muted, width: 0.8 },
      ...layers,
      ...(corners.length > 0
        ? [{ type: "dots", xy: corners, marker: "diamond", radius: 4, color: colors.alert, label: "corner" } as const]
        : []),
      ...radii(pieces, y, width, axes),
    ],
    ...tracking([{ curve: path, name: path.label ?? "fit", exact, pairs }], ["curvature", -1], y, axes),
  };
}

/** The diagram of a planar path, for a figure that is `width` wide. */
export function curvatureDiagram(path: Path, width: number, height: number, axes: Axes): Panel {
  const { normal } = planeOf([path]).plane;
  return zoomable(axes, (shown) => diagramOn(path, normal, width, height, shown));
}
