import { CurveError } from "../base/error.ts";
import { altered } from "../curves/attributes/rule.ts";
import { changed, NONE, setIn, sharedIn } from "../curves/attributes/values.ts";
import type { Curve } from "../curves/curve.ts";
import type { Path } from "../curves/kinds/path.ts";
import { type Box, boxAround } from "../math/box.ts";
import { GAP, TOUCH } from "../math/tolerances.ts";
import { addScaled, sub } from "../math/vec.ts";
import { Arrangement } from "./arrangement/arrangement.ts";
import { pathAlong } from "./arrangement/trace.ts";
import { welded } from "./join/weld.ts";
import { Cover, loopsOf } from "./regions/cover.ts";
import { layFlat } from "./regions/flat.ts";
import { ParityRegion, type Region, readRegion, refuseSkew } from "./regions/region.ts";
import { regionsFrom } from "./regions/resolved.ts";
import { windingAbout } from "./regions/winding.ts";

type Rule = (inFirst: boolean, inSecond: boolean) => boolean;

/** Crossings are found from products of two lengths, which leave the range of floating point beyond this size. */
const WIDEST = 1e145;

/** The winding number of a loop about all of a box, if it keeps `margin` clear of that. */
function windingRound(loop: Curve, box: Box, margin: number): number | undefined {
  const [left, bottom, right, top] = [
    box.min[0] - margin,
    box.min[1] - margin,
    box.max[0] + margin,
    box.max[1] + margin,
  ];
  const { min, max } = loop.bounds();
  if (min[0] > right || max[0] < left || min[1] > top || max[1] < bottom) return 0;
  if (min[0] >= left && max[0] <= right && min[1] >= bottom && max[1] <= top) return undefined;
  let isClear = true;
  loop.pieces.tree.within(left, bottom, right, top, () => {
    isClear = false;
  });
  return isClear ? windingAbout(loop, addScaled(box.min, sub(box.max, box.min), 0.5), margin).winding : undefined;
}

/**
 * A loop of an earlier result crosses none of its fellows. If it also keeps clear of the other region's box, it stays or
 * goes as it is, and all that the arrangement needs of it is its winding number there.
 */
function combine(regions: readonly [Region, Region], rule: Rule, call: string): ParityRegion {
  const groups = regions.map((region) => region.groups());
  const loops = groups.map(loopsOf);
  if (loops[0].length + loops[1].length === 0) return new ParityRegion([]);
  const flat = layFlat([...loops[0], ...loops[1]]);
  const size = flat.tolerance / TOUCH;
  if (size > WIDEST || (size > 0 && size < 1 / WIDEST))
    throw new CurveError(
      `${call}: the regions are too ${size > 1 ? "large" : "small"} for floating point; scale them first`,
    );
  const covers = groups.map((each) => new Cover(each));
  const count = loops[0].length;
  const add = (loop: number, by: number): void =>
    loop < count ? covers[0].add(loop, by) : covers[1].add(loop - count, by);
  const results: { path: Path; loop: number }[] = [];
  const touched: number[] = [];
  regions.forEach((region, side) => {
    const isResolved = region instanceof ParityRegion && region.isResolved && !flat.maps;
    const box = isResolved ? boxAround(loops[1 - side].map((loop) => loop.bounds())) : undefined;
    loops[side].forEach((curve, i) => {
      const loop = side * count + i;
      const winding = box && windingRound(curve, box, (GAP / TOUCH) * flat.tolerance);
      if (winding === undefined) touched.push(loop);
      else {
        add(loop, winding);
        if (rule(side === 0, side === 1)) results.push({ path: curve as Path, loop });
      }
    });
  });
  if (touched.length > 0) {
    const curves = touched.map((loop) => flat.curves[loop]);
    const arrangement = Arrangement.of(curves, { snap: flat.tolerance, areLoops: true });
    const inside = arrangement.select({
      add: (curve, by) => add(touched[curve], by),
      get isInside() {
        return rule(covers[0].isInside, covers[1].isInside);
      },
    });
    for (const circuit of arrangement.circuits(inside)) {
      const path = pathAlong(arrangement.graph, circuit);
      if (path) results.push({ path, loop: touched[arrangement.graph.edges[circuit[0] >> 1][0].strand.index] });
    }
  }
  const boundary = results.sort((a, b) => a.loop - b.loop).map(({ path }) => path);
  return regionsFrom(flat)(boundary);
}

function operation(call: string, rule: Rule): (first: Region, other: Region | Curve) => ParityRegion {
  return (first, other, ...more: unknown[]) => {
    if (more.length > 0) {
      throw new CurveError(
        `${call}: there are ${more.length + 1} other regions; give one, such as their unionRegion()`,
      );
    }
    const second = readRegion(other, `${call}: the other region`);
    refuseSkew([first, second], call, "two regions");
    // The first operand's edges keep what they have, and those of the second take on what the first has as a whole.
    const shared = sharedIn(first.attributes);
    const made = combine(
      [welded(first), altered(welded(second), { ...NONE, ...shared }, { ...NONE, ...shared })],
      rule,
      call,
    );
    return made.stamp(changed(made.attributes, { ...setIn(shared), label: first.label, startStation: undefined }));
  };
}

export const unite = operation("unite", (a, b) => a || b);
export const intersect = operation("intersect", (a, b) => a && b);
export const subtract = operation("subtract", (a, b) => a && !b);
