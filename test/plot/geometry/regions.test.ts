import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";

const fills = (thing) =>
  [
    ...thing
      .plot()
      .svg()
      .matchAll(/<path[^>]*evenodd[^>]*>/g),
  ].map(([tag]) => / d="([^"]*)"/.exec(tag)[1].split(/m/i).length - 1);

test("a region is one even-odd outline, with a subpath for each hole", () => {
  const [big, small, other] = [cs.circle([0, 0], 3), cs.circle([0, 0], 1), cs.circle([3, 0], 1)];
  expect(fills(cs.parityRegion(big, small))).toEqual([2]);
  expect(fills(cs.unionRegion(big, other))).toEqual([1]);
  expect(fills(cs.bag(cs.parityRegion(big, small), other.close(), other))).toEqual([2, 1]);
});

test("an empty region is an empty figure", () => {
  const none = cs.parityRegion();
  expect(fills(none)).toEqual([]);
  expect(cs.plot(none, cs.circle([0, 0], 1)).svg() + none.plot().svg()).not.toMatch(/NaN|Infinity/);
});

test("edges that cancel in a parity region are dashed, and the others are not", () => {
  const c = cs.circle([0, 0], 1);
  const dashes = (region) => region.plot().scene.panels[0].layers.map(({ dash }) => Boolean(dash));
  expect(dashes(cs.parityRegion(c, c))).toEqual([true]);
  expect(dashes(cs.parityRegion(c, c, cs.circle([0, 0], 2)))).toEqual([true, false]);
  expect(dashes(cs.parityRegion(c, cs.circle([1, 0], 1)))).toEqual([false]);
});
