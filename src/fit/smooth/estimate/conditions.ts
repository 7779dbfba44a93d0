// Pins and given tangents, as linear equations in the moves of the control points.
import { angleBetween, dot, norm, unit, type Vec3, vecAt } from "../../../math/vec.ts";
import type { Net } from "../../solver/net.ts";
import type { Observations } from "./observations.ts";
import { Probe, writeNormals } from "./probe.ts";

/** `row·move = miss`. Both sides are lengths: a derivative is taken across its span. */
export interface Condition {
  /** The point that it belongs to. */
  readonly index: number;
  readonly span: number;
  readonly row: Float64Array;
  readonly miss: number;
}

const AXES = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export function pinConditions(net: Net, data: Observations, t: Float64Array): Condition[] {
  const probe = new Probe(net, data);
  return data.pinned.flatMap((index) => {
    probe.moveTo(t[index]);
    return [probe.x, probe.y, probe.z].slice(0, data.dimension).map((value, c) => {
      return {
        index,
        span: probe.basis.span,
        row: probe.row(AXES, 3 * c).slice(),
        miss: data.xyz[3 * index + c] - value,
      };
    });
  });
}

/** A tangent is met by turning the curve. To cancel the velocity across it instead, the curve could just stop. */
export function tangentConditions(net: Net, data: Observations, t: Float64Array): Condition[] {
  const probe = new Probe(net, data);
  const { basis, slopes } = probe;
  const [normals, seconds] = [new Float64Array(6), new Float64Array(slopes.length)];
  return [...data.tangents].flatMap(([index, given]) => {
    probe.moveTo(t[index]);
    const { span } = basis;
    const width = net.knots[span + 1] - net.knots[span];
    const velocity: Vec3 = [probe.dx, probe.dy, probe.dz];
    const condition = (k: number, functions: Float64Array, scale: number, miss: number): Condition => {
      return {
        index,
        span,
        row: probe.row(normals, 3 * k, functions).map((entry) => scale * entry),
        miss: scale * miss,
      };
    };
    // Only the first coordinate of a graph can move.
    if (data.dimension === 1) normals[0] = 1;
    else writeNormals(probe.dx, probe.dy, probe.dz, normals);
    const sides = data.dimension === 3 ? [0, 1] : [0];
    if (norm(given) === 0) {
      basis.derivatives(2, seconds);
      const first = 3 * (span - net.degree);
      const xyz = net.controls[0].subarray(first);
      const [x, y, z] = [0, 1, 2].map((c) => seconds.reduce((sum, b, j) => sum + b * (xyz[3 * j + c] - xyz[c]), 0));
      // The normals turn with the velocity, and so take in some of the acceleration along the curve.
      const speeding = data.dimension === 1 ? 0 : dot([x, y, z], velocity) / dot(velocity, velocity);
      const functions = seconds.map((second, j) => second - speeding * slopes[j]);
      return sides.map((k) => condition(k, functions, width * width, -dot([x, y, z], vecAt(normals, k))));
    }
    if (data.dimension === 1) return [condition(0, slopes, width, given[0] / given[1] - probe.dx)];
    const angle = angleBetween(velocity, given);
    const reach = norm(velocity) * (angle / Math.sin(angle) || 1);
    return sides.map((k) => condition(k, slopes, width, reach * dot(unit(given), vecAt(normals, k))));
  });
}
