import { expect, test, vi } from "vitest";
import { circle, plot } from "../../../src/index.ts";
import { loadPlot } from "../../../src/plot/host.ts";

test("on a screen where Plot shifts its marks, a packed path moves with them", () => {
  vi.stubGlobal("window", { devicePixelRatio: 1 });
  loadPlot();
  vi.unstubAllGlobals();
  const svg = plot(circle([0, 0], 1).close(), circle([0, 0], 2)).svg();
  expect(svg).toMatch(/aria-label="line"[^>]* transform="translate\(0.5,0.5\)"/);
  expect(svg).toContain('transform="translate(0.5,0.5) scale(');
});
