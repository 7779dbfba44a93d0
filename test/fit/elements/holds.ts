import { expect } from "vitest";
import { dist } from "../../support/near.ts";

export const kindsOf = (fit) => fit.members.map(({ kind }) => kind);

/** The joints, the seam of a closed fit among them. */
const jointsOf = (fit) => (fit.isClosed ? fit.close() : fit).continuity();

/** Only lines, circular arcs and clothoids, with no gap, and no kink but at so many corners. */
export function isSmooth(fit, { corners = 0, continuity = "tangent", kinds = ["line", "arc", "spiral"] } = {}) {
  for (const member of fit.members) {
    expect(kinds).toContain(member.kind);
    expect(member.kind === "line" || member.isCircular || member.type === "clothoid").toBe(true);
  }
  const joints = jointsOf(fit);
  const smooth = joints.filter(({ angle }) => Math.abs(angle) < 1e-5);
  expect(joints.length - smooth.length, "kinks").toBeLessThanOrEqual(corners);
  for (const { gap } of joints) expect(gap).toBeLessThanOrEqual(1e-9 * fit.length());
  if (continuity === "curvature") for (const { curvatureJump } of smooth) expect(curvatureJump).toBeLessThan(1e-7);
}

/** Every point is within the tolerance, by a search that knows nothing of the fit, and at its own parameter. */
export function holdsPoints(fit, points, tolerance, form = {}) {
  const slack = 1e-12 * Math.max(...points.flat().map(Math.abs));
  expect(fit.tolerance).toBe(tolerance);
  expect(fit.maxError).toBeLessThanOrEqual(tolerance);
  expect(Math.max(...points.map((p) => fit.closest(p).distance))).toBeLessThanOrEqual(fit.maxError + slack);
  const errors = points.map((p, i) => dist(p, fit.point(fit.params[i])));
  expect(Math.max(...errors)).toBeCloseTo(fit.maxError, -Math.log10(slack));
  expect(Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length)).toBeCloseTo(
    fit.rmsError,
    -Math.log10(slack),
  );
  expect(fit.params.filter((t, i) => t < fit.params[i - 1]).length).toBeLessThanOrEqual(Number(fit.isClosed));
  isSmooth(fit, form);
}

/** Each curve is within `maxError` of the other. */
export function holdsCurve(fit, curve, tolerance, form = {}) {
  const farthest = (a, b) => Math.max(...a.sample(600, { by: "distance" }).map((p) => b.closest(p).distance));
  expect(fit.maxError).toBeLessThanOrEqual(tolerance);
  expect(Math.max(farthest(fit, curve), farthest(curve, fit))).toBeLessThanOrEqual(fit.maxError + 1e-12);
  isSmooth(fit, form);
}
