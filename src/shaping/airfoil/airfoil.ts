import { readInteger } from "../../base/arguments.ts";
import { LIMITS } from "../../base/limits.ts";
import { plural } from "../../base/print.ts";
import { madeFromGiven } from "../../curves/attributes/rule.ts";
import { Curve } from "../../curves/curve.ts";
import type { Chain } from "../../curves/kinds/chain.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { readSubject } from "../../fit/compare/subject.ts";
import { interp } from "../../fit/interp.ts";
import { toleranceIn } from "../../math/box.ts";
import { distance, type PointLike, type Vec3 } from "../../math/vec.ts";
import { arranged, chainOf, checked, notAnAirfoil } from "./outline.ts";
import { cosineSpaced, Section } from "./section.ts";

/**
 * The measures of an airfoil. Lengths are in its own units, and fractions are of its chord.
 * @example
 * const { chord, thickness, camber } = airfoil(ellipse([0, 0], 1, 0.12));
 */
export interface Airfoil {
  /** The outline in Selig's order: from the tail over the top and back, without the base of a blunt tail. */
  readonly curve: Curve;
  /** The length from the leading edge to the middle of the trailing edge. */
  readonly chord: number;
  /** The point farthest from the middle of the trailing edge. */
  readonly leadingEdge: Vec3;
  /** The radius of curvature at the leading edge, as a length; 0 at a corner. */
  readonly noseRadius: number;
  /** The greatest thickness square to the chord, and its place from the nose, as fractions. */
  readonly thickness: { readonly value: number; readonly x: number };
  /** The camber that is greatest in size, negative below the chord, and its place from the nose, as fractions. */
  readonly camber: { readonly value: number; readonly x: number };
  /** From nose to tail, the side to the left of the chord: on top, when the nose points to the left. */
  readonly upper: Curve;
  /** From nose to tail, the other side. */
  readonly lower: Curve;
  /** From nose to tail, midway between the sides as measured square to the chord. */
  readonly camberLine: Curve;
  /** `count` points in Selig's order, crowded at both edges. An odd count includes the leading edge. */
  repanel(count: number): Vec3[];
}

/** Fewer points than a tail, a nose and two on each side, with the tail again, do not show a shape. */
const LEAST_POINTS = 7;

/** The camber line is drawn through this many steps, which leaves it within 1e-6 of the chord of a smooth section's. */
const CAMBER_STEPS = 120;

/** The smooth curve of points in Selig's order. The trailing edge sets the chord, so it stays where the table has it. */
function curveThrough(points: readonly Vec3[]): Curve {
  return interp(points, { pinned: [0, points.length - 1] }).smooth();
}

/**
 * The chord, thickness, camber and nose radius of an airfoil, its sides and new panels. It may be given in Selig's or
 * Lednicer's order, either way round, and at any place, angle and size.
 * @example
 * const half = (x) => 0.6 * (0.2969 * x ** 0.5 - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
 * const xs = Array.from({ length: 81 }, (_, i) => Math.cos((Math.PI * i) / 80) ** 2);
 * const wing = airfoil(xs.map((x, i) => [x, i < 40 ? half(x) : -half(x)]));
 * console.log(wing.thickness, wing.noseRadius);
 * save("wing.dat", wing.repanel(161));
 */
export function airfoil(outline: readonly PointLike[] | PointSet | Curve): Airfoil {
  const section = sectionOf(readSubject(outline, "airfoil: the outline", LEAST_POINTS));
  const { nose, chord, leadingEdge } = section;
  const curve = madeFromGiven(outline, section.curve);
  const touch = toleranceIn(curve.bounds());
  const [top, lower] = curve.split(nose);
  const upper = top.reverse();
  const { x } = section.peakOf((at) => Math.abs(section.camberAt(at)));
  const camber = section.camberAt(x);
  const isSharp = curve.corners().some(({ point }) => distance(point, leadingEdge) <= touch);
  return {
    curve,
    chord,
    leadingEdge,
    noseRadius: isSharp ? 0 : 1 / curve.curvature(nose),
    thickness: section.peakOf((at) => section.thicknessAt(at)),
    camber: Math.abs(camber) * chord > touch ? { value: camber, x } : { value: 0, x: 0 },
    upper,
    lower,
    camberLine: madeFromGiven(outline, camberLineOf(section)),
    repanel: (count: number): Vec3[] =>
      panelPoints(upper, lower, readInteger(count, "repanel: count", 3, LIMITS.points)),
  };
}

function sectionOf(subject: Curve | Float64Array): Section {
  if (subject instanceof Curve) return arranged(subject);
  const polygon = arranged(chainOf(subject)).curve as Chain;
  const { vertices } = polygon;
  if (vertices.length < LEAST_POINTS) notAnAirfoil(`its sides have only ${plural(vertices.length, "point")}`);
  return checked(new Section(curveThrough(vertices), planeOf([polygon]).plane.normal));
}

function camberLineOf(section: Section): Curve {
  const inner = Array.from({ length: CAMBER_STEPS - 1 }, (_, i) => {
    const x = section.reach * cosineSpaced((i + 1) / CAMBER_STEPS);
    return section.toWorld.point([x, section.camberAt(x), 0]);
  });
  // The stations are not the user's data, so the line is no fit to them.
  return new BSpline(interp([section.leadingEdge, ...inner, section.trailingEdge]).fit(0).spline);
}

/** Cosine spacing by length on each side. */
function panelPoints(upper: Curve, lower: Curve, count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const fromNose = (2 * i - (count - 1)) / (count - 1);
    const side = fromNose < 0 ? upper : lower;
    return side.point({ distance: side.length() * cosineSpaced(Math.abs(fromNose)) });
  });
}
