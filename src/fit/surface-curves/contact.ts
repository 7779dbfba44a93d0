// Where surfaces touch along a curve the field has a multiple zero, which Newton's method finds badly. The curve is
// followed in another field, the distance from the middle of that valley, whose zero is simple.

import { planeThrough } from "../../curves/query/plane.ts";
import { DEGENERATE, TANGENT_CONTACT } from "../../math/tolerances.ts";
import { addScaled, cross, dot, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { type Field, hessianAt, move, projectToZero, type Site } from "./field.ts";

/** The valley of a double zero: its floor is where the gradient across it vanishes. */
function quadraticValley(field: Field): Field {
  const at: Field["at"] = (uv, near) => {
    const site = field.at(uv, near);
    const { strong, across } = hessianAt(field, site);
    const gradient = near && dot(across, near.gradient) < 0 ? times(across, -1) : across;
    return { ...site, value: dot(site.gradient, gradient) / strong, gradient };
  };
  return { ...field, at, scale: { ...field.scale, noise: 64 * field.scale.noise } };
}

/** The valley of a zero of higher order: its middle is where the field is equally far from zero `width` to each side. */
function flatValley(field: Field, width: number, noise: number): Field {
  const at: Field["at"] = (uv, near) => {
    const site = field.at(uv, near);
    const across = near?.gradient ?? site.gradient;
    const [right, left] = [width, -width].map((side) => move(field, site, times(across, side)));
    const rise = sub(times(right.gradient, Math.sign(right.value)), times(left.gradient, Math.sign(left.value)));
    const gradient = unit(addScaled(rise, site.normal, -dot(rise, site.normal)));
    return { ...site, value: (Math.abs(right.value) - Math.abs(left.value)) / norm(rise), gradient };
  };
  return { ...field, at, scale: { ...field.scale, noise } };
}

/** The valley that would pass through `site`, and the direction across it. */
function valleyAt(field: Field, site: Site): { valley: Field; across: Vec3 } | undefined {
  const { feature, noise } = field.scale;
  const { strong, weak, across } = hessianAt(field, site);
  if (Math.abs(strong) * feature > DEGENERATE) {
    return Math.abs(weak) < DEGENERATE * Math.abs(strong) ? { valley: quadraticValley(field), across } : undefined;
  }
  const width = 8 * feature * (noise / feature) ** (1 / 6);
  const { x, y } = planeThrough(site.point, site.normal);
  const [first, second] = [x, y].map((axis) => move(field, site, times(axis, width)).gradient);
  const wall = norm(first) > norm(second) ? first : second;
  return { valley: flatValley(field, width, (4 * noise) / norm(wall)), across: unit(wall) };
}

/** If the surfaces touch along a curve through `site`: the field in which to follow it, and a seed there. */
export function contactCurveAt(field: Field, site: Site): { valley: Field; seed: Site } | undefined {
  const found = valleyAt(field, site);
  if (!found) return undefined;
  const { valley, across } = found;
  const seed = projectToZero(valley, valley.at(site.uv[field.carrier], { ...site, gradient: across }));
  if (!seed) return undefined;
  const goesOn = [-0.25, 0.25].some((share) => {
    const floor = projectToZero(
      valley,
      move(valley, seed, times(cross(seed.normal, seed.gradient), share * field.scale.feature)),
    );
    const there = floor && field.at(floor.uv[field.carrier], floor);
    return there && Math.abs(there.value) <= field.scale.touch && norm(there.gradient) < TANGENT_CONTACT;
  });
  return goesOn ? { valley, seed } : undefined;
}
