// From curves to areas: what closed curves fill, the faces that any curves enclose, and the pieces of a region.

import { readChoice, readNumber, readOptions, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { formatNumber } from "../base/print.ts";
import type { Path } from "../curves/kinds/path.ts";
import { boxAround, toleranceIn } from "../math/box.ts";
import { GAP } from "../math/tolerances.ts";
import { discs } from "./arrangement/snapping.ts";
import { Arrangement, type Trials } from "./arrangement/arrangement.ts";
import { bridged } from "./arrangement/graph.ts";
import { pathAlong } from "./arrangement/trace.ts";
import type { Bag } from "./bag.ts";
import { areaOf } from "./regions/area.ts";
import { Cover } from "./regions/cover.ts";
import { type Flat, layFlat } from "./regions/flat.ts";
import { areaInside } from "./regions/moments.ts";
import { ParityRegion, type Region, readLoops, WindingRegion } from "./regions/region.ts";
import { regionBoundedBy } from "./regions/resolved.ts";

/** The region that the closed curves of a bag bound. Open ones are left out. */
export function fill(bag: Bag, options?: { rule?: "evenodd" | "nonzero" }): ParityRegion | WindingRegion {
  const { rule = "evenodd" } = readOptions(options, "fill", ["rule"]);
  const isEvenOdd = readChoice(rule, "fill: rule", ["evenodd", "nonzero"]) === "evenodd";
  const curves = bag.curves();
  const closed = curves.filter((curve) => curve.isClosed);
  if (closed.length === 0 && curves.length > 0) {
    throw new CurveError("fill: none of the curves is closed; chain them first with join({ gap }), or use faces()");
  }
  const loops = readLoops(closed, "fill");
  return isEvenOdd ? new ParityRegion(loops) : new WindingRegion(loops);
}

const areaWithin = (paths: readonly Path[]): number => paths.reduce((sum, path) => sum + areaInside(path), 0);

/** The boundary of each chosen face, as simple paths with the outer one first. */
function outlinesOf(arrangement: Arrangement, isChosen: (face: number) => boolean): Path[][] {
  const { faceOf, faceCount, graph } = arrangement;
  const outlines = Array.from({ length: faceCount }, (): Path[] => []);
  for (const circuit of arrangement.circuits(outlines.map((_, face) => (isChosen(face) ? face : 0)))) {
    for (const simple of arrangement.untied(circuit)) {
      const path = pathAlong(graph, simple);
      if (path) outlines[faceOf[simple[0]]].push(path);
    }
  }
  return outlines
    .filter((paths) => paths.length > 0)
    .map((paths) => paths.sort((a, b) => areaInside(b) - areaInside(a)));
}

function piecesWithin(boundary: readonly Path[], snap: number): Path[][] {
  if (boundary.length === 0) return [];
  const arrangement = Arrangement.of(boundary, { snap, areLoops: true });
  const inside = arrangement.select(new Cover([{ loops: boundary, rule: "positive" }]));
  return outlinesOf(arrangement, (face) => inside[face] === 1);
}

const largestFirst = (outlines: Path[][], flat: Flat): ParityRegion[] =>
  outlines
    .map((paths) => ({ paths, area: areaWithin(paths) }))
    .sort((a, b) => b.area - a.area)
    .map(({ paths }) => regionBoundedBy(paths, flat));

/** The connected pieces of a region. Those that share only a point are separate. */
export function parts(region: Region): ParityRegion[] {
  const area = areaOf(region);
  return area ? largestFirst(piecesWithin(area.boundary, area.flat.tolerance), area.flat) : [];
}

/** A gap that the user allowed is stretched only a little where snapping to it fails. */
const TRIALS: Trials = [1, 1.05, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2].map((factor) => [discs, factor]);

/** The smallest areas that the curves of a bag enclose. */
export function faces(bag: Bag, options?: { gap?: number }): ParityRegion[] {
  const { gap } = readOptions(options, "faces", ["gap"]);
  if (gap !== undefined && readNumber(gap, "faces: gap") < 0) refuse("faces: gap", gap, "give 0 or more");
  const curves = bag.curves();
  if (curves.length === 0) return [];
  const flat = layFlat(curves);
  if (!flat.isPlanar && flat.deviation > (gap ?? 0)) {
    throw new CurveError(
      `faces: the curves stray ${formatNumber(flat.deviation, 6)} from one plane; flatten them first, as scale([1, 1, 0]) does`,
    );
  }
  const snap = (gap ?? toleranceIn(boxAround(curves.map((curve) => curve.bounds())), GAP)) + flat.tolerance;
  const arrangement = Arrangement.of(flat.curves, { snap, trials: gap ? TRIALS : undefined });
  // An outline with gaps is closed by lines. Where its sides overshoot a corner, that ties a curl, which is cut off.
  const closed = (paths: Path[]): Path[][] =>
    paths.every((path) => bridged(path, true, flat.tolerance) === path.members)
      ? [paths]
      : piecesWithin(paths, flat.tolerance)
          .sort((a, b) => areaWithin(b) - areaWithin(a))
          .slice(0, 1);
  return largestFirst(outlinesOf(arrangement, (face) => face > 0).flatMap(closed), flat);
}
