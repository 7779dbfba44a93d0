/** All that a user can ask of loaded geometry and that a file holds, as plain data. */
export function describeShape(shape) {
  const { kind, label, units, warnings, form, vertices, vectors, members } = shape;
  const isCurve = "domain" in shape;
  const places = isCurve && !members ? [0, 0.3, 1].map((fraction) => shape.point({ fraction })) : undefined;
  const { degree, knots, weights, controlPoints } = shape;
  return {
    ...{ kind, label, units, warnings, form, vertices, vectors, places, degree, knots, weights, controlPoints },
    domain: isCurve ? shape.domain : undefined,
    length: shape.length(),
    area: shape.area?.(),
    members: members?.map(describeShape),
  };
}
