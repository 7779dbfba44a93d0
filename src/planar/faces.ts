// From curves to areas: what closed curves fill, the faces that any curves enclose, and the pieces of a region.

import { readChoice, readOptions } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { formatNumber } from "../base/print.ts";
import { refuseMixedUnits } from "../curves/attributes/units.ts";
import type { Curve } from "../curves/curve.ts";
import type { Path } from "../curves/kinds/path.ts";
import { boxAround, toleranceIn } from "../math/box.ts";
import { GAP } from "../math/tolerances.ts";
import { Arrangement } from "./arrangement/arrangement.ts";
import { arrangedAcrossGaps } from "./arrangement/gaps.ts";
import { pathAlong } from "./arrangement/trace.ts";
import type { Bag } from "./bag.ts";
import { withoutDoubledCurves } from "./join/doubles.ts";
import { readGap } from "./join/join.ts";
import { welded } from "./join/weld.ts";
import { areaOf } from "./regions/area.ts";
import { Cover } from "./regions/cover.ts";
import { layFlat } from "./regions/flat.ts";
import { areaInside } from "./regions/moments.ts";
import { ParityRegion, type Region, readLoops, WindingRegion } from "./regions/region.ts";
import { regionsFrom } from "./regions/resolved.ts";

/** The region that the closed curves of a bag bound. Open ones are left out. */
export function fill(bag: Bag, options?: { rule?: "evenodd" | "nonzero" }): ParityRegion | WindingRegion {
  const { rule = "evenodd" } = readOptions(options, "fill", ["rule"]);
  const isEvenOdd = readChoice(rule, "fill: rule", ["evenodd", "nonzero"]) === "evenodd";
  const curves = bag.curves();
  refuseMixedUnits(curves, "fill: the curves");
  const closed = curves.filter((curve) => curve.isClosed);
  if (closed.length === 0 && curves.length > 0) {
    throw new CurveError("fill: none of the curves is closed; chain them first with join({ gap }), or use faces()");
  }
  const loops = readLoops(closed.map(welded), "fill");
  return isEvenOdd ? new ParityRegion(loops) : new WindingRegion(loops);
}

const areaWithin = (paths: readonly Path[]): number => paths.reduce((sum, path) => sum + areaInside(path), 0);

const lengthOf = (paths: readonly Path[]): number => paths.reduce((sum, path) => sum + path.length(), 0);

/** The boundary of each set of faces, as simple paths with the outer one first. A set is named by one of its faces. */
function outlinesOf(arrangement: Arrangement, setOf: Int32Array): Path[][] {
  const { faceOf, faceCount, graph } = arrangement;
  const outlines = Array.from({ length: faceCount }, (): Path[] => []);
  for (const circuit of arrangement.circuits(setOf)) {
    for (const simple of arrangement.untied(circuit)) {
      const path = pathAlong(graph, simple);
      if (path) outlines[setOf[faceOf[simple[0]]]].push(path);
    }
  }
  return outlines.map((paths) => paths.sort((a, b) => areaInside(b) - areaInside(a)));
}

const largestFirst = (outlines: Path[][], regionOf: (paths: Path[]) => ParityRegion): ParityRegion[] =>
  outlines
    .filter((paths) => paths.length > 0)
    .map((paths) => ({ paths, area: areaWithin(paths) }))
    .sort((a, b) => b.area - a.area)
    .map(({ paths }) => regionOf(paths));

/** The connected pieces of a region. Those that share only a point are separate. */
export function parts(region: Region): ParityRegion[] {
  const area = areaOf(welded(region));
  if (!area || area.boundary.length === 0) return [];
  const { boundary, flat } = area;
  const arrangement = Arrangement.of(boundary, { snap: flat.tolerance, areLoops: true });
  const inside = arrangement.select(new Cover([{ loops: boundary, rule: "positive" }]));
  return largestFirst(
    outlinesOf(
      arrangement,
      Int32Array.from(inside, (isInside, face) => isInside * face),
    ),
    regionsFrom(flat),
  );
}

/** The smallest areas that the curves of a bag enclose. */
export function faces(bag: Bag, options?: { gap?: number }): ParityRegion[] {
  const gap = readGap(options, "faces");
  const curves = bag.curves();
  if (curves.length === 0) return [];
  refuseMixedUnits(curves, "faces: the curves");
  const flat = layFlat(curves);
  if (!flat.isPlanar && flat.deviation > (gap ?? 0)) {
    throw new CurveError(
      `faces: the curves stray ${formatNumber(flat.deviation, 6)} from one plane; flatten them first, as scale([1, 1, 0]) does`,
    );
  }
  const allowed = gap ?? toleranceIn(boxAround(curves.map((curve) => curve.bounds())), GAP);
  const all = facesOf(flat.curves, allowed, flat.tolerance);
  // An edge that is drawn twice, a little apart, leaves steps and whiskers. One copy will do, unless the other closes a face.
  const once = gap ? withoutDoubledCurves(flat.curves, gap) : flat.curves;
  const tidy = once.length < curves.length ? facesOf(once, allowed, flat.tolerance) : all;
  const regionOf = regionsFrom(flat, true);
  return largestFirst(tidy.length === all.length ? tidy : all, (paths) => welded(regionOf(paths)));
}

/** The outlines of the faces that are wider than the gap. */
function facesOf(curves: readonly Curve[], gap: number, snap: number): Path[][] {
  const arrangement = arrangedAcrossGaps(curves, gap, snap);
  const each = Int32Array.from({ length: arrangement.faceCount }, (_, face) => face);
  const outlines = outlinesOf(arrangement, each);
  const isWide = outlines.map((paths, face) => face === 0 || 2 * areaWithin(paths) > gap * lengthOf(paths));
  const hasBridges = arrangement.graph.strands.length > curves.length;
  const wide = hasBridges ? outlinesOf(arrangement, widened(arrangement, isWide, curves.length)) : outlines;
  return wide.filter((paths, face) => isWide[face] && paths.length > 0);
}

/** For each face, the wide one that it belongs to, or 0. A bridge that cuts off only a narrow face was not needed. */
function widened({ graph, faceOf }: Arrangement, isWide: readonly boolean[], firstBridge: number): Int32Array {
  const neighbours = isWide.map((): number[] => []);
  faceOf.forEach((face, h) => {
    if (graph.edges[h >> 1][0].strand.index >= firstBridge) neighbours[face].push(faceOf[h ^ 1]);
  });
  const owners = Int32Array.from(isWide, (wide, face) => (wide ? face : -1));
  const queue = [...owners].filter((owner) => owner >= 0);
  for (const face of queue) {
    for (const neighbour of neighbours[face]) {
      if (owners[neighbour] >= 0) continue;
      owners[neighbour] = owners[face];
      queue.push(neighbour);
    }
  }
  return owners.map((owner) => Math.max(0, owner));
}
