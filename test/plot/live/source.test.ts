import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { grips } from "../../../src/plot/live/grips.ts";
import { FigureSource, readWindows } from "../../../src/plot/live/source.ts";
import { project } from "../../../src/plot/scene/projection.ts";
import { moved } from "../../../src/workbench/live/windows.ts";
import { fit, KINDS, oval, points } from "../style/kinds.ts";

const { plot, plotCurvature, circle, line, figure } = cs;
const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t / 8], [0, 18]);

const toPixel = ({ frame, x, y }, [a, b]) => [
  frame.left + ((a - x[0]) / (x[1] - x[0])) * frame.width,
  frame.top + ((y[1] - b) / (y[1] - y[0])) * frame.height,
];

/** The figure zoomed about a place in one panel's coordinates, step by step as a wheel does it. */
function zoomed(picture, place, factor, index = 0) {
  const source = new FigureSource(picture);
  const { panels } = source.draw({});
  let windows = {};
  for (let left = factor; left > 1; left /= 100) {
    const [x0, x1, y0, y1] = windows[index] ?? panels[index].home.flat();
    const about = toPixel({ ...panels[index], x: [x0, x1], y: [y0, y1] }, place);
    windows = moved(windows, panels, index, Math.min(100, left), about, [0, 0]);
  }
  return { source, windows, drawn: source.draw(windows) };
}

/** The vertices of the first series' lines in an SVG. */
function strokes(svg) {
  const paths = svg.matchAll(/aria-label="line"[^>]* stroke="#1660a8" stroke-width="1.6"[^>]*><path d="([^"]*)"/g);
  const runs = Array.from(paths, ([, d]) => d.split("M").slice(1)).flat();
  return runs.map((run) =>
    run
      .replace("Z", "")
      .split("L")
      .map((pair) => pair.split(",").map(Number)),
  );
}

function gapTo(runs, [x, y]) {
  const gaps = runs.flatMap((run) =>
    run.slice(1).map(([bx, by], i) => {
      const [ax, ay] = run[i];
      const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
      const s = Math.max(0, Math.min(1, share || 0));
      return Math.hypot(ax + s * (bx - ax) - x, ay + s * (by - ay) - y);
    }),
  );
  return Math.min(...gaps);
}

const valuesAt = (source, windows, pixel) => Object.fromEntries(source.read(windows, ...pixel).values);

describe("zoom", () => {
  const curves = {
    oval,
    far: circle([452_000, 5_411_000], 30),
    fit,
    spiral: cs.spiral({ start: [0, 0], heading: 0, length: 60, startRadius: 300, endRadius: 13 }),
    helix,
  };

  test("at any depth, the drawn curve is within a pixel of the true one", () => {
    const share = fc.double({ min: 0.01, max: 0.99, noNaN: true });
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(curves)),
        share,
        fc.integer({ min: 1, max: 16 }),
        fc.boolean(),
        (name, fraction, power, isStretched) => {
          const curve = curves[name];
          const onPage = (t) => project(curve.point(t), name === "helix" ? "isometric" : "xy");
          const { t } = curve.locate({ fraction });
          const { drawn } = zoomed(plot(curve, { aspect: isStretched ? 4 : 1 }), onPage(t), 10 ** power);
          const [panel] = drawn.panels;
          const step =
            (((panel.x[1] - panel.x[0]) / (panel.home[0][1] - panel.home[0][0])) * (curve.t1 - curve.t0)) / 500;
          const { left, top, width, height } = panel.frame;
          const seen = [-3, -2, -1, 0, 1, 2, 3]
            .map((k) => toPixel(panel, onPage(t + k * step)))
            .filter(([x, y], k) => k === 3 || (x > left + 90 && x < left + width && y > top && y < top + height));
          // A frame may be cut short on its left, for longer ticks.
          for (const pixel of seen.filter(([x]) => x > left + 90))
            expect(gapTo(strokes(drawn.svg), pixel)).toBeLessThan(1);
        },
      ),
      { seed: 15, numRuns: 80 },
    );
  });

  test("a small circle among long lines is round, and has axes", () => {
    const picture = plot(circle([5000, 3000], 3), line([0, 0], [10000, 0]), line([0, 0], [0, 7000]));
    const { drawn } = zoomed(picture, [5000, 3000], 500);
    const [[cx, cy], [rim]] = [
      [5000, 3000],
      [5003, 3000],
    ].map((place) => toPixel(drawn.panels[0], place));
    const [run] = strokes(drawn.svg);
    for (const [i, [x, y]] of run.slice(1).entries())
      expect(Math.hypot((x + run[i][0]) / 2 - cx, (y + run[i][1]) / 2 - cy)).toBeCloseTo(rim - cx, 0);
    expect(drawn.svg).toMatch(/>5000<[\s\S]*>3000</);
  });

  test("stops only near the rounding of the coordinates", () => {
    const { x } = zoomed(plot(oval), [3, 0], 1e20).drawn.panels[0];
    expect(x[1] - x[0]).toBeLessThan(1e-10);
  });

  test("the isometric view keeps a scale", () => {
    expect(zoomed(plot(helix), project(helix.point(9), "isometric"), 100).drawn.svg).toMatch(/>z 0\.00\d</);
  });

  test("a graph is worked out again for its stretch, and takes the others of its curve along", () => {
    const { windows, drawn } = zoomed(fit.plot(), [30, 0], 1000, 1);
    expect([windows[0], windows[2]]).toEqual([undefined, windows[1]]);
    const graph = zoomed(plotCurvature(oval), [6.68, 0], 50).drawn;
    const [panel] = graph.panels;
    for (const share of [0.3, 0.5, 0.77]) {
      const distance = panel.x[0] + share * (panel.x[1] - panel.x[0]);
      expect(gapTo(strokes(graph.svg), toPixel(panel, [distance, oval.curvature({ distance })]))).toBeLessThan(0.5);
    }
    expect(drawn.panels[2].x).toEqual(drawn.panels[1].x);
    const apart = zoomed(figure([plotCurvature(oval), plotCurvature(fit), cs.plotError(fit)]), [30, 0], 10, 1);
    expect(Object.keys(apart.windows)).toEqual(["1", "2"]);
  });

  test.each(Object.keys(KINDS).filter((kind) => !["chart", "bars"].includes(kind)))(
    "every panel of %s can be zoomed and read",
    (kind) => {
      const picture = KINDS[kind]({});
      for (const [i, { x, y }] of picture.scene.panels.entries()) {
        for (const factor of [7, 1e20]) {
          const { source, windows, drawn } = zoomed(
            picture,
            [x, y].map(({ domain: [a, b] }) => (a + b) / 2),
            factor,
            i,
          );
          expect(drawn.svg).not.toMatch(/NaN|Infinity|undefined/);
          const { left, top, width, height } = drawn.panels[i].frame;
          expect(JSON.stringify(source.read(windows, left + 0.8 * width, top + height / 2) ?? "")).not.toMatch(
            /NaN|undefined/,
          );
        }
      }
    },
  );

  test("takes only numbers from a request", () => {
    expect(readWindows('{"1":[0,1,2,3]}')).toEqual({ 1: [0, 1, 2, 3] });
    for (const text of ["[", "null", '{"a":[0,1,2,3]}', '{"0":[0,1,2,"3"]}', '{"0":[1,0,2,3]}'])
      expect(() => readWindows(text)).toThrow(cs.CurveError);
    const source = new FigureSource(plot(oval));
    for (const window of [
      [0, 1e-300, 0, 1],
      [-1e300, 1e300, 0, 1],
      [0, 1, 1e200, 2e200],
    ])
      expect(source.draw({ 0: window }).svg).toBe(plot(oval).svg());
  });
});

describe("pointing", () => {
  const at = (picture, index, place, shift = [0, 0]) => {
    const source = new FigureSource(picture);
    const { x, y, frame } = picture.scene.panels[index];
    const [a, b] = toPixel({ frame, x: x.domain, y: y.domain }, place);
    const pixel = [a + shift[0], b + shift[1]];
    return { values: valuesAt(source, {}, pixel), markers: source.read({}, ...pixel).markers };
  };

  test("a place is marked in every panel, and a data point gives its coordinates and error", () => {
    const row = fit.errors()[20];
    for (const [index, place] of [
      [0, points[20]],
      [2, [row.distance, row.error / 2]],
    ]) {
      const { values, markers } = at(fit.plot(), index, place, [3, 2]);
      expect(values).toMatchObject({ curve: "fit", point: "20", x: "20" });
      expect([values.y, values.error, values.distance].map(Number)).toEqual(
        [points[20][1], row.error, row.distance].map((value) => expect.closeTo(value, 4)),
      );
      expect(markers.map(({ y }) => y > 0)).toEqual([true, true, true]);
      expect(markers[1].x).toBeCloseTo(markers[2].x, 9);
    }
  });

  test("near a peak it reads the peak, as the legend does", () => {
    const sharp = cs.ellipse([0, 0], 100, 3).trim(1, 4);
    const picture = plotCurvature(sharp);
    const { values } = at(picture, 0, [sharp.locate(Math.PI).distance, 1], [5, 0]);
    expect(Number(values.radius)).toBeCloseTo(0.09, 6);
    expect(picture.svg()).toContain("radius 0.09 at");
  });

  test("curvature has the sign that the graph gives it, and a straight has no radius", () => {
    expect(Number(at(plotCurvature([oval.reverse(), helix]), 0, [2, 0.15]).values.curvature)).toBeGreaterThan(0);
    const straight = cs.bezier([0, 0.3, 0.4, 1].map((s) => [0.1 + 7 * s, 0.3 + 3 * s]));
    expect(at(plot(straight), 0, [3, 2]).values).toMatchObject({ curvature: "0", radius: "∞" });
  });

  test("coordinates are given on a map and in space, with the curve's name and units", () => {
    const kerb = circle([452_000, 5_411_000], 0.01).with({ label: "kerb", units: "m" });
    expect(
      at(plot(kerb, line([452_000, 5_411_000], [452_000, 5_411_000.001])), 0, [452_000.0105, 5_411_000]).values,
    ).toMatchObject({ curve: "kerb", "x (m)": "452000.01", "y (m)": "5411000" });
    const { values } = at(plot(helix), 0, project(helix.point(4), "isometric"));
    expect([values.x, values.y, values.z].map(Number)).toEqual(helix.point(4).map((value) => expect.closeTo(value, 5)));
  });

  test("an outlier has no mark among the errors, and a corner no radius", () => {
    const spoilt = points.with(12, [12, points[12][1] + 1.5]);
    const { values, markers } = at(cs.interp(spoilt).smooth({ robust: true }).plot(), 0, spoilt[12]);
    expect([values.point, markers[2].y]).toEqual(["12", undefined]);
    const corner = at(
      plot(
        cs.polyline([
          [0, 0],
          [4, 0],
          [4, 3],
        ]),
      ),
      0,
      [4, 0],
      [4, 4],
    ).values;
    expect([corner["corner (°)"], corner.radius]).toEqual(["90", undefined]);
  });

  test("a linked graph's sign is the readout's", () => {
    const back = oval.reverse();
    expect(Number(at(figure([plot(back), plotCurvature([back, helix])]), 0, [0, 1]).values.curvature)).toBeCloseTo(
      1 / 9,
      5,
    );
  });

  test("nothing is read of what is out of view, or cut away", () => {
    const { source, windows } = zoomed(plot(circle([0, 0], 1), circle([10, 0], 1)), [4, 0], 20);
    expect(source.read(windows, 300, 80)).toBeUndefined();
    const room = plot(helix, { bounds: { min: [-1, -1, 0], max: [1, 1, 0.5] } });
    const away = project(helix.point(6), "isometric");
    expect(room.scene.panels[0].probe(...away)).toBeUndefined();
    expect(strokes(zoomed(room, away, 30).drawn.svg)).toEqual([]);
  });

  test("zoomed, every point has its whisker and every span its bar", () => {
    const many = Array.from({ length: 2000 }, (_, i) => [i, 0.5 + 0.4 * Math.sin(i * i)]);
    const { drawn } = zoomed(cs.plotDeviation(many, line([0, 0], [2000, 0]), { magnification: 1 }), [1000, 0], 100);
    const [low, high] = drawn.panels[0].x;
    expect(drawn.svg.match(/r="1.5"/g).length).toBeGreaterThanOrEqual(Math.floor(high - low) - 1);
    const traced = cs.interp(oval).fit(1e-5, { method: "hermite" });
    const span = traced.steps.find(({ outcome }) => outcome === "kept");
    const {
      source,
      windows,
      drawn: bars,
    } = zoomed(cs.plotSteps(traced), [span.from + 0.9 * (span.to - span.from), 0], 2000, 1);
    expect(bars.svg).toMatch(/stroke="#1660a8" stroke-width="4"[^>]*><path/);
    const { left, top, width } = bars.panels[1].frame;
    expect(Number(valuesAt(source, windows, [left + width / 10, top + 9])["error of its span"])).toBeCloseTo(
      span.error,
      7,
    );
  });

  test("with y stretched, nearest is as it looks", () => {
    const { values } = at(plot(line([0, 0], [100, 1]), { aspect: 50 }), 0, [50, 0]);
    // The foot of [50, 0] on the line to [100, 50].
    expect(Number(values.x)).toBeCloseTo(40, 3);
  });
});

test("handles are found among the things, and their frame is held while they move", () => {
  const moves = [];
  const drawing = (tip) => {
    const net = [[0, 0], tip, [4, 0]];
    grips.set(tip, { key: "tip", label: "Tip", move: (to) => moves.push(to) });
    return figure([plot(cs.bezier(net), [...net], { comb: true }), plotCurvature(cs.bezier(net))]);
  };
  const first = new FigureSource(drawing([1, 2]));
  const before = first.draw({});
  const second = new FigureSource(drawing([3, 900]), first);
  const held = second.draw({}, true);
  expect(held.panels[0]).toMatchObject({ frame: before.panels[0].frame, x: before.panels[0].x, y: before.panels[0].y });
  expect(held.panels[1].frame).toEqual(before.panels[1].frame);
  expect([held.handles[0].x, held.handles[0].y]).toEqual(
    toPixel(before.panels[0], [3, 900]).map((value) => expect.closeTo(value, 6)),
  );
  expect(second.draw({}).svg).toBe(drawing([3, 900]).svg());
  second.move("tip", 0, 0.1, 0.7);
  expect(moves).toEqual([[0.1, 0.7, 0]]);
});
