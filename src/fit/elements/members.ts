// The fitter's elements as curves in the user's coordinates.
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import type { Plane } from "../../curves/query/plane.ts";
import { CORNER } from "../../math/tolerances.ts";
import { add, addScaled, times, type Vec3 } from "../../math/vec.ts";
import { curvatureAt, type Element, headingAt, lengthOf } from "./element.ts";
import { placeOn } from "./walker.ts";

/** Where only arcs are allowed, a straight is one that turns by so many radians: too few to make a corner. Nor does it bulge by more than an eighth of the tolerance. */
const LEAST_TURN = CORNER / 4;

/** Each starts exactly where the one before it ends. `unit` is the fitter's unit of length. */
export function membersFor(elements: readonly Element[], plane: Plane, unit: number, isClosed: boolean): Curve[] {
  const vector = (x: number, y: number): Vec3 => addScaled(times(plane.x, x), plane.y, y);
  const pointOn = (element: Element, u: number): Vec3 => add(plane.origin, times(vector(...placeOn(element, u)), unit));
  // A tied spiral takes the very curvature of its neighbour, so that a radius is not infinite on one side only.
  const curvatureBefore = (j: number): number => {
    const [before, after] = [elements.at(j - 1) as Element, elements[j % elements.length]];
    if (after.isInflection) return 0;
    const isAfters = before.kind === "spiral" && (after.kind !== "spiral" || lengthOf(after) > lengthOf(before));
    return isAfters ? curvatureAt(after, after.from) : curvatureAt(before, before.to);
  };
  const first = pointOn(elements[0], elements[0].from);
  let start = first;
  const members = elements.map((element, j): Curve => {
    const end = isClosed && j === elements.length - 1 ? first : pointOn(element, element.to);
    const [length, heading] = [lengthOf(element) * unit, headingAt(element, element.from)];
    const [ahead, left] = [vector(Math.cos(heading), Math.sin(heading)), vector(-Math.sin(heading), Math.cos(heading))];
    let member: Curve;
    if (element.kind === "line") member = line(start, end);
    else if (element.kind === "arc") {
      const turn = Math.max(
        Math.min(LEAST_TURN, 1 / lengthOf(element)),
        Math.abs(element.curvature) * lengthOf(element),
      );
      const u = times(left, ((element.curvature < 0 ? 1 : -1) * length) / turn);
      member = new Arc({
        center: addScaled(start, u, -1),
        u,
        v: times(ahead, length / turn),
        from: 0,
        to: turn,
        start,
        end,
      });
    } else {
      const isEndTied = (isClosed || j + 1 < elements.length) && elements[(j + 1) % elements.length].isTied;
      const k0 = (element.isTied ? curvatureBefore(j) : curvatureAt(element, element.from)) / unit;
      const k1 = (isEndTied ? curvatureBefore(j + 1) : curvatureAt(element, element.to)) / unit;
      member = new Spiral({ type: "clothoid", k0, k1, length, from: 0, to: length, start, ahead, left });
    }
    start = member.end;
    return member;
  });
  return members;
}
