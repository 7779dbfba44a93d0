// Path data: its grammar, and the pen that turns commands into curves.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Curve } from "../../curves/curve.ts";
import { Line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bezierKnots } from "../../curves/kinds/spline/spline-data.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, distance, maxAbs, ORIGIN, sub, type Vec3 } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { inRange } from "../reading/report.ts";
import { type ArcShape, arcBetween } from "./end-arc.ts";
import { Scanner } from "./values.ts";

/** The subpaths of a path, and the places of those that have no length. */
export interface Outline {
  readonly curves: readonly Curve[];
  readonly dots: readonly Vec3[];
}

/** A segment waits for its end, so that the last of a loop can end exactly on the start. */
type Segment = (end: Vec3) => Curve;

export class Pen {
  at: Vec3 = ORIGIN;
  readonly #curves: Curve[] = [];
  readonly #dots: Vec3[] = [];
  #start: Vec3 = ORIGIN;
  #members: Curve[] = [];
  #last: Segment | undefined;
  #isDown = false;
  #magnitude = 0;
  #count = 0;

  moveTo(p: Vec3): void {
    const members = this.#members;
    // Relative commands gather rounding with every step.
    const isClosed = distance(this.at, this.#start) <= ROUNDING * this.#magnitude * Math.sqrt(members.length);
    if (!this.#last) {
      if (this.#isDown) this.#dots.push(this.at);
    } else if (isClosed && members.length > 0) {
      const isSliver = distance(members[members.length - 1].end, this.#start) === 0;
      this.#curves.push(inRange(new Loop([...members, this.#last(isSliver ? this.at : this.#start)])));
    } else {
      const last = this.#last(this.at);
      const whole = members.length > 0 ? new Path(membersOf([...members, last])) : last;
      this.#curves.push(inRange(isClosed ? new Loop([last]) : whole));
    }
    [this.at, this.#start, this.#members, this.#last, this.#isDown] = [p, p, [], undefined, false];
    this.#magnitude = maxAbs(p);
  }

  lineTo(p: Vec3): void {
    const from = this.at;
    this.#draw(p, [], (end) => new Line(Float64Array.of(...from, ...end)));
  }

  bezierTo(handles: readonly Vec3[], p: Vec3): void {
    const [from, degree] = [this.at, handles.length + 1];
    this.#draw(p, handles, (end) => {
      return new BSpline({ degree, knots: bezierKnots(degree), xyz: new Float64Array([from, ...handles, end].flat()) });
    });
  }

  arcTo(shape: ArcShape, p: Vec3): void {
    const from = this.at;
    this.#draw(p, [], (end) => arcBetween(from, end, shape));
  }

  close(): void {
    this.#isDown = true;
    const rounding = ROUNDING * this.#magnitude * Math.sqrt(this.#members.length);
    if (distance(this.at, this.#start) > rounding) this.lineTo(this.#start);
    this.moveTo(this.#start);
  }

  finish(): Outline {
    this.moveTo(this.at);
    return { curves: this.#curves, dots: this.#dots };
  }

  #draw(p: Vec3, handles: readonly Vec3[], segment: Segment): void {
    if (!Number.isFinite(maxAbs(p))) throw new CurveError("its numbers overflow");
    if (++this.#count > LIMITS.curves) throw new CurveError(`the path has over ${LIMITS.curves} segments`);
    this.#isDown = true;
    if (distance(p, this.at) === 0 && handles.every((handle) => distance(handle, p) === 0)) return;
    if (this.#last) this.#members.push(this.#last(this.at));
    this.#magnitude = Math.max(this.#magnitude, maxAbs(p));
    this.#last = segment;
    this.at = p;
  }
}

/** `name` is how messages refer to the data. */
export function readPathData(data: string, name: string): Outline {
  const scanner = new Scanner(data, name);
  const pen = new Pen();
  if (!/^m?$/i.test(scanner.peek())) scanner.fail("the command M");
  let command = "";
  let handles: Vec3[] = [];
  for (let next = scanner.peek(); next; next = scanner.peek()) {
    if ("MmLlHhVvCcSsQqTtAaZz".includes(next)) {
      command = next;
      scanner.advance();
    } else if (command === "Z" || command === "z") {
      scanner.fail("a command");
    }
    handles = drawCommand(command, scanner, pen, handles);
    if (command === "M" || command === "m") command = command === "M" ? "L" : "l";
  }
  return pen.finish();
}

/** Draws one command. Returns its control points, which the next one may mirror. */
function drawCommand(command: string, scanner: Scanner, pen: Pen, before: readonly Vec3[]): Vec3[] {
  const letter = command.toUpperCase();
  const { at } = pen;
  const [x, y] = letter === command ? ORIGIN : at;
  const point = (): Vec3 => [x + scanner.number(), y + scanner.number(), 0];
  const mirrored = (count: number): Vec3 =>
    before.length === count ? addScaled(at, sub(at, before[count - 1]), 1) : at;
  if (letter === "M") pen.moveTo(point());
  else if (letter === "L") pen.lineTo(point());
  else if (letter === "H") pen.lineTo([x + scanner.number(), at[1], 0]);
  else if (letter === "V") pen.lineTo([at[0], y + scanner.number(), 0]);
  else if (letter === "Z") pen.close();
  else if (letter === "A") {
    const [rx, ry, degrees] = [Math.abs(scanner.number()), Math.abs(scanner.number()), scanner.number()];
    pen.arcTo({ rx, ry, degrees, isLarge: scanner.flag(), isRising: scanner.flag() }, point());
  } else {
    const handles = [letter === "S" ? mirrored(2) : letter === "T" ? mirrored(1) : point()];
    if (letter === "C" || letter === "S") handles.push(point());
    pen.bezierTo(handles, point());
    return handles;
  }
  return [];
}
