import { refuse } from "../../base/arguments.ts";
import { plural } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { type Fitted, isFitted } from "../../fit/report/report.ts";
import { vecAt } from "../../math/vec.ts";
import { Figure, perWidth } from "../figure.ts";
import { readBounds } from "../geometry/bounds.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { drawInterest } from "../geometry/region-of-interest.ts";
import { type CheckedOptions, type PlotOptions, readPlotOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import { defaultView } from "../scene/projection.ts";
import type { Panel } from "../scene/scene.ts";
import { ALERT, seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";
import { curvaturePanels } from "./curvature.ts";
import { errorPanel, errorsOf, WORST, worstOf } from "./error.ts";

function summary(fit: Fitted): string {
  const { data, valid, maxError, isValidThroughout } = fit.report;
  const curve =
    fit instanceof BSpline
      ? `B-spline of degree ${fit.degree} with ${plural(fit.spline.xyz.length / 3, "control point")}`
      : fit.kind;
  const source = (data ? `${plural(data.length / 3, "point")} fitted by a` : "A") + (/^[aeiou]/.test(curve) ? "n" : "");
  if (valid.length === 0) return `${source} ${curve}; none of it is in the region`;
  const { noise } = fit.report.measurement;
  const end = noise === undefined ? (isValidThroughout ? "" : " where valid") : `, noise ${typeset(noise)}`;
  return `${source} ${curve}; largest error ${typeset(maxError)}${end}`;
}

const OUTLIER = { type: "dots", marker: "diamond", radius: 3.5, color: ALERT } as const;

/** A compact fit spends its tolerance on fewer control points, so its curvature is not that of the points. */
const ADVICE = "to read radii, use smooth()";

const withoutLegend = (panel: Panel): Panel => ({
  ...panel,
  layers: panel.layers.map((layer) => ({ ...layer, label: undefined })),
});

function curvePanel(fit: Fitted, options: CheckedOptions, over: readonly Drawing[]): Panel {
  const labels = [options.labels?.[0] ?? "fit"];
  const under = drawInterest(fit, readBounds(options, fit.bounds())?.view ?? options.view ?? defaultView(fit.bounds()));
  return thingsPanel([fit], { ...options, labels }, { under, over, dataLabel: "data" });
}

/** A fit's report: the curve with its data, its curvature, and its error, the last two on one axis of distance. */
export function plotFit(fit: Fitted, options?: PlotOptions): Figure {
  if (!isFitted(fit)) refuse("plot: fit", fit, "give a fit, such as interp(points).fit(0.01)");
  const page = readPlotOptions(options, "plot", 1);
  const errors = errorsOf(fit);
  const worst = worstOf(errors);
  const { data, measurement } = fit.report;
  const { outliers = [], exact, isFair } = measurement;
  const isCompact = fit instanceof BSpline && !exact && !isFair;
  const over: Drawing[] = [
    { type: "dots", xyz: fit.start, marker: "square", radius: 3, color: seriesColor(1), label: "start" },
    ...(outliers.length > 0
      ? [{ ...OUTLIER, xyz: outliers.flatMap((i) => vecAt(data ?? [], i)), label: "outlier" }]
      : []),
    ...(worst && worst.error > 0 ? [{ ...WORST, xyz: fit.point(worst.t), label: "worst point" }] : []),
  ];
  const curveAt = perWidth(page, (sized) => ({
    ...curvePanel(fit, sized, over),
    title: fit.report.data ? "Curve and data" : "Curve",
  }));
  const graphs = [
    ...curvaturePanels([fit], isCompact ? [ADVICE] : [], 185).map((panel) => ({
      ...panel,
      x: { ...panel.x, label: "" },
    })),
    errorPanel([fit], [errors], [], 110),
  ].map((panel) => (page.legend === false ? withoutLegend(panel) : panel));
  const fullPage = { ...page, name: "fit, curvature and error", subtitle: summary(fit) };
  return new Figure((size) => layOut([curveAt(size), ...graphs], { ...fullPage, ...size }));
}
