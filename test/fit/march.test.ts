import { expect, test } from "vitest";
import { explaining } from "../../src/fit/surface-curves/extent.ts";
import type { Field } from "../../src/fit/surface-curves/field.ts";
import { follow } from "../../src/fit/surface-curves/march.ts";
import { plane } from "../../src/index.ts";

test("a branch that uses up the stations is refused as too long, and no crease is blamed", () => {
  // The zeros of y on a whole plane: a line, which never ends.
  const field: Field = {
    surfaces: [plane([0, 0, 0], [0, 0, 1])],
    carrier: 0,
    scale: { feature: 1, stride: 1, touch: 1e-9, noise: 1e-15 },
    at: (uv) => ({ uv: [uv], point: [uv[0], uv[1], 0], normal: [0, 0, 1], value: uv[1], gradient: [0, 1, 0] }),
  };
  expect(() => explaining("intersection", [0, 0, 0], () => follow(field, field.at([0, 0]), []))).toThrow(
    /^intersection: a branch needs over 50000 steps/,
  );
});
