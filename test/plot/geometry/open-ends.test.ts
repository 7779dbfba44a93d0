import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { screen } from "../../../src/plot/host.ts";
import { terminalPicture } from "../../../src/plot/terminal/picture.ts";

const { bag, line } = cs;
const fork = bag(line([0, 0], [2, 0]), line([2, 0], [3, 1]), line([2, 0], [3, -2]), cs.circle([9, 0], 1));

const marksOf = (figure: cs.Figure) =>
  figure.scene.panels[0].layers.flatMap((layer) =>
    layer.type === "dots" ? [[layer.label, Array.from(layer.xy)]] : [],
  );

test("loose ends and branch points are marked and counted, and only in a joined bag", () => {
  const marks = [
    ["1 branch point", [2, 0]],
    ["3 loose ends", [0, 0, 3, -2, 3, 1]],
  ];
  for (const figure of [fork.join().plot(), cs.plot(fork.join()), bag(fork.join()).plot()]) {
    expect(marksOf(figure)).toEqual(marks);
  }
  expect(marksOf(fork.plot())).toEqual([]);
  expect(
    marksOf(
      bag(cs.circle([0, 0], 1))
        .join()
        .plot(),
    ),
  ).toEqual([]);
});

test("the marks follow a filter, a move and new attributes", () => {
  const arm = fork.join().filter((member) => member.length() === 2);
  expect(marksOf(arm.scale(2).translate([0, 1]).with({ layer: "Cut" }).plot())).toEqual([
    ["2 loose ends", [0, 1, 4, 1]],
  ]);
});

test("a terminal shows every loose end, however many", () => {
  const strokes = bag(Array.from({ length: 25 }, (_, i) => line([i, 0], [i, 5]))).join();
  const picture = terminalPicture(strokes.plot(), { ...screen(), columns: 100, rows: 30 });
  expect(picture).toContain("50 loose ends");
  expect(picture.match(/○/g)).toHaveLength(51);
});
