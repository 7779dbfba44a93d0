import { refuse } from "../../base/arguments.ts";
import { plural } from "../../base/print.ts";
import type { Fit } from "../../fit/fit.ts";
import { Figure, perWidth } from "../figure.ts";
import { readBounds } from "../geometry/bounds.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { drawInterest } from "../geometry/region-of-interest.ts";
import { type CheckedOptions, type PlotOptions, readPlotOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import { defaultView } from "../scene/projection.ts";
import type { Panel } from "../scene/scene.ts";
import { seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";
import { curvaturePanels } from "./curvature.ts";
import { errorPanel, errorsOf, isFit, WORST, worstOf } from "./error.ts";

function summary(fit: Fit): string {
  const source = fit.data ? `${plural(fit.data.length / 3, "point")} fitted by a` : "A";
  const spline = `B-spline of degree ${fit.degree} with ${plural(fit.spline.xyz.length / 3, "control point")}`;
  const { valid } = fit;
  if (valid.length === 0) return `${source} ${spline}; none of it is in the region`;
  const isWhole = valid[0][0] === fit.t0 && valid[0][1] === fit.t1;
  return `${source} ${spline}; largest error ${typeset(fit.maxError)}${isWhole ? "" : " where valid"}`;
}

const withoutLegend = (panel: Panel): Panel => ({
  ...panel,
  layers: panel.layers.map((layer) => ({ ...layer, label: undefined })),
});

function curvePanel(fit: Fit, options: CheckedOptions, over: readonly Drawing[]): Panel {
  const labels = [options.labels?.[0] ?? "fit"];
  const under = drawInterest(fit, readBounds(options, fit.bounds())?.view ?? options.view ?? defaultView(fit.bounds()));
  return thingsPanel([fit], { ...options, labels }, { under, over, dataLabel: "data" });
}

/** A fit's report: the curve with its data, its curvature, and its error, the last two on one axis of distance. */
export function plotFit(fit: Fit, options?: PlotOptions): Figure {
  if (!isFit(fit)) refuse("plot: fit", fit, "give a fit, such as interp(points).fit(0.01)");
  const page = readPlotOptions(options, "plot", 1);
  const errors = errorsOf(fit);
  const worst = worstOf(errors);
  const over: Drawing[] = [
    { type: "dots", xyz: fit.start, marker: "square", radius: 3, color: seriesColor(1), label: "start" },
    ...(worst && worst.error > 0 ? [{ ...WORST, xyz: fit.point(worst.t), label: "worst point" }] : []),
  ];
  const curveAt = perWidth(page, (sized) => ({
    ...curvePanel(fit, sized, over),
    title: fit.data ? "Curve and data" : "Curve",
  }));
  const graphs = [
    ...curvaturePanels([fit], [], 185).map((panel) => ({ ...panel, x: { ...panel.x, label: "" } })),
    errorPanel([fit], [errors], [], 110),
  ].map((panel) => (page.legend === false ? withoutLegend(panel) : panel));
  const sheet = { ...page, name: "fit, curvature and error", subtitle: summary(fit) };
  return new Figure((size) => layOut([curveAt(size), ...graphs], { ...sheet, ...size }));
}
