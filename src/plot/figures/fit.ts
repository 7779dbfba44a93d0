import { refuse } from "../../base/arguments.ts";
import { plural } from "../../base/print.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { FitError } from "../../fit/report/report.ts";
import { type Fitted, isFitted } from "../../fit/report/report.ts";
import { vecAt } from "../../math/vec.ts";
import { Figure, type Layout, perWidth, type Size } from "../figure.ts";
import { readBounds } from "../geometry/bounds.ts";
import { type Drawing, FEW_POINTS } from "../geometry/drawing.ts";
import { ELEMENT_KINDS, elementKind } from "../geometry/overlays/elements.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { drawInterest } from "../geometry/region-of-interest.ts";
import { curvatureDiagram } from "../graphs/curvature-diagram.ts";
import { axesFor } from "../graphs/series.ts";
import { type GeometryOptions, type PlotOptions, readPlotOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import { defaultView } from "../scene/projection.ts";
import type { Panel } from "../scene/scene.ts";
import type { Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";
import { ADVICE, curvaturePanels } from "./curvature.ts";
import { errorPanel, errorsOf, worstOf, worstRing } from "./error.ts";

const listed = (words: readonly string[]): string => words.join(", ").replace(/, ([^,]+)$/, " and $1");

/** "2 lines and 5 arcs". */
function elementsText({ members }: Path): string {
  const counts = ELEMENT_KINDS.map((kind) => members.filter((member) => elementKind(member) === kind).length);
  return listed(ELEMENT_KINDS.flatMap((kind, i) => (counts[i] > 0 ? [plural(counts[i], kind)] : [])));
}

function summary(fit: Fitted, units: Units): string {
  const { data, valid, maxError, isValidThroughout } = fit.report;
  const curve =
    fit instanceof BSpline
      ? `B-spline of degree ${fit.degree} with ${plural(fit.spline.xyz.length / 3, "control point")}`
      : fit instanceof Path
        ? `path of ${elementsText(fit)}`
        : fit.kind;
  const source = (data ? `${plural(data.length / 3, "point")} fitted by a` : "A") + (/^[aeiou]/.test(curve) ? "n" : "");
  if (valid.length === 0) return `${source} ${curve}; none of it is in the region`;
  const { noise } = fit.report.measurement;
  const end = noise === undefined ? (isValidThroughout ? "" : " where valid") : `, noise ${units.write(noise)}`;
  return `${source} ${curve}; largest error ${units.write(maxError)}${end}`;
}

function curvePanel(
  fit: Fitted,
  worst: FitError | undefined,
  options: GeometryOptions,
  size: Size,
  style: Style,
): Panel {
  const { data, measurement } = fit.report;
  const { series, alert, ink } = style.colors;
  const { elements = fit instanceof Path } = options;
  const outliers = style.data === false ? [] : (measurement.outliers ?? []).flatMap((i) => vecAt(data ?? [], i));
  // The start is where the graphs' distances begin, and the ring is the one in the graph of error.
  const shows = (panel: string): boolean => style.panels?.some((each) => each === panel) ?? true;
  const over: Drawing[] = [];
  const startColor = elements ? ink : series[1];
  if (shows("curvature") || shows("error"))
    over.push({ type: "dots", xyz: fit.start, marker: "square", radius: 3, color: startColor, label: "start" });
  if (outliers.length > 0)
    over.push({ type: "dots", xyz: outliers, marker: "diamond", radius: 3.5, color: alert, label: "outlier" });
  if (worst && worst.error > 0 && shows("error"))
    over.push({ ...worstRing(style), xyz: fit.point(worst.t), label: "worst point" });
  const view = readBounds(options, fit.bounds())?.view ?? options.view ?? defaultView(fit.bounds());
  // In print, a crowd of points must be paler than the dashes that lie on it.
  const isPale = elements && style.theme.tint === 0 && data !== undefined && data.length > 3 * FEW_POINTS;
  const pale = isPale ? { ...style.pen(0), color: style.colors.grid, isColorAsked: true } : undefined;
  const dataPen = style.styles?.[1] ? style.pen(1) : pale;
  const extras = { under: drawInterest(fit, view, style), over, dataLabel: "data", dataPen };
  const labels = [options.labels?.[0] ?? (elements ? undefined : "fit")];
  return thingsPanel([fit], { ...options, elements, labels }, size, style, extras);
}

/**
 * A fit's report: the curve with its data, its curvature, and its error, the last two on one axis. A path of
 * elements has them marked in its plan, and their curvature diagram against station.
 */
export function plotFit(fit: Fitted, given?: PlotOptions): Figure {
  if (!isFitted(fit)) refuse("plot: fit", fit, "give a fit, such as interp(points).fit(0.01)");
  const options = readPlotOptions(given, "plot", 1, 2);
  const errors = errorsOf(fit);
  const { data, measurement } = fit.report;
  const isCompact = fit instanceof BSpline && !measurement.exact && !measurement.isFair;
  const paint = (style: Style): Layout => {
    const { panels = ["curve", "curvature", "error"], theme } = style;
    const axes = axesFor([fit], fit instanceof Path ? { ...style, against: style.against ?? "station" } : style);
    const subject = fit instanceof Path ? "Plan" : "Curve";
    const title = theme.isTerse ? undefined : data && style.data !== false ? `${subject} and data` : subject;
    const curveAt = perWidth((size) => ({ ...curvePanel(fit, worstOf(errors), options, size, style), title }));
    const graphs = panels.map((panel) => {
      if (panel === "curve") return undefined;
      if (panel === "error") return [errorPanel([fit], [errors], [], 110, axes)];
      if (fit instanceof Path && planeOf([fit]).isPlanar) return [curvatureDiagram(fit, 185, axes)];
      return curvaturePanels([fit], isCompact && !theme.isTerse ? [ADVICE] : [], 185, axes);
    });
    const names = panels.map((panel) => (panel === "curve" ? "fit" : panel));
    const name = listed(names);
    const page = { name, title: options.title, subtitle: theme.isTerse ? undefined : summary(fit, axes.units) };
    return (size) =>
      layOut(
        graphs.flatMap((each) => each ?? [curveAt(size)]),
        { ...page, ...size },
        style,
      );
  };
  return new Figure({ call: "plot", paint }, options.asked);
}
