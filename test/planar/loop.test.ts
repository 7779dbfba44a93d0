import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { near, refuses } from "../support/near.ts";

const { PI } = Math;

test("areas are exact on curved edges, in any plane and place", () => {
  const slot = cs
    .path(cs.line([0, 0], [10, 0]), cs.arc([10, 0], [15, 5], [10, 10]))
    .lineTo([0, 10])
    .close();
  near(slot.area(), 100 + 12.5 * PI, 1e-12);
  near(
    slot
      .reverse()
      .rotate(50, { axis: [1, 2, 3] })
      .area(),
    100 + 12.5 * PI,
    1e-11,
  );
  near(
    cs
      .bezier([
        [-2, 4],
        [0, -4],
        [2, 4],
      ])
      .close()
      .area(),
    32 / 3,
    1e-13,
  );
  near(cs.ellipse([1e8, 1e8], 3, 1).close().area(), 3 * PI, 1e-7);
  near(
    cs
      .parametric((t) => [Math.cos(t) ** 3, Math.sin(t) ** 3], [0, 2 * PI])
      .close()
      .area(),
    (3 * PI) / 8,
    1e-12,
  );
});

test("close adds a line only where the ends differ", () => {
  expect(cs.circle([0, 0], 1).close().members.length).toBe(1);
  expect(
    cs
      .polyline([
        [0, 0],
        [1, 0],
        [1, 1],
      ])
      .close()
      .members.map((m) => m.kind),
  ).toEqual(["copious", "line"]);
});

test("a loop is closed and planar", () => {
  refuses(() => cs.loop(cs.line([0, 0], [1, 0]), cs.line([1, 0], [1, 1])), /gap of 1.414/);
  refuses(
    () =>
      cs
        .polyline([
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 1],
          [0, 1, 0],
        ])
        .close(),
    /plane/,
  );
  near(
    cs
      .loop(
        cs.polyline([
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
          [0, 0.1],
        ]),
        { gap: 0.1 },
      )
      .area(),
    1,
  );
});
