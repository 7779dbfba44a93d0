import "./fluent.ts";

export { CurveError } from "./base/error.ts";
export type { Attributes } from "./curves/attributes/values.ts";
export type { Curve } from "./curves/curve.ts";
export type { Intersection } from "./curves/intersect/intersections.ts";
export type { At, Measure } from "./curves/kernel/place.ts";
export type { Arc } from "./curves/kinds/conic/arc.ts";
export { type ArcOptions, arc, circle, ellipse } from "./curves/kinds/conic/make-arc.ts";
export type { Annotation } from "./curves/kinds/copious/annotation.ts";
export type { PointSet } from "./curves/kinds/copious/point-set.ts";
export { type Polyline, polyline } from "./curves/kinds/copious/polyline.ts";
export type { DirectSpiralType } from "./curves/kinds/direct-forms.ts";
export type { DirectSpiral } from "./curves/kinds/direct-spiral.ts";
export type { Joint } from "./curves/kinds/joints.ts";
export { type Line, line } from "./curves/kinds/line.ts";
export { type LineString, lineString } from "./curves/kinds/line-string.ts";
export { composite, path } from "./curves/kinds/make-path.ts";
export { parametric } from "./curves/kinds/parametric.ts";
export type { Path } from "./curves/kinds/path.ts";
export { type Spiral, type SpiralEnds, type SpiralOptions, spiral } from "./curves/kinds/spiral.ts";
export type { SpiralType } from "./curves/kinds/spiral-blends.ts";
export type { BSpline } from "./curves/kinds/spline/bspline.ts";
export { type BSplineOptions, bezier, bspline } from "./curves/kinds/spline/make-bspline.ts";
export type { Closest } from "./curves/query/closest.ts";
export type { Corner } from "./curves/query/corners.ts";
export type { Frame } from "./curves/query/differential.ts";
export type { ElementRow } from "./curves/query/elements.ts";
export type { CurvatureExtremum, Inflection } from "./curves/query/features.ts";
export type { Sample } from "./curves/query/sample.ts";
export type { StationOffset } from "./curves/query/station-offset.ts";
export type { Shape } from "./curves/shape.ts";
export { type Deviation, type DeviationRow, deviation } from "./fit/compare/deviation.ts";
export { register } from "./fit/compare/register.ts";
export type { ElementKind } from "./fit/elements/element.ts";
export type { ElementFit } from "./fit/elements/element-fit.ts";
export type { ElementOptions } from "./fit/elements/fit-elements.ts";
export type { Fit, FitStep } from "./fit/fit.ts";
export type { Guess, TruePoint } from "./fit/hermite/true-point.ts";
export { type Interp, type InterpGroup, interp } from "./fit/interp.ts";
export type { CurveOptions, FitOptions, InterpOptions, SmoothOptions } from "./fit/options.ts";
export { fitCircle } from "./fit/primitives/fit-circle.ts";
export { fitLine } from "./fit/primitives/fit-line.ts";
export type { FittedArc, FittedLine } from "./fit/primitives/fitted.ts";
export type { FitError } from "./fit/report/report.ts";
export { intersection } from "./fit/surface-curves/intersection.ts";
export { silhouette } from "./fit/surface-curves/silhouette.ts";
export { type FormatName, load, parse, type Saveable, type SaveOptions, save, serialize } from "./io/files.ts";
export { type LoadPointsOptions, type LoadTableOptions, loadPoints, loadTable } from "./io/points/load.ts";
export type { TableRow } from "./io/points/records.ts";
export type { LoadedBag } from "./io/reading/loaded.ts";
export { svgPath } from "./io/svg/fill.ts";
export type { Box } from "./math/box.ts";
export type { PointLike, Vec3 } from "./math/vec.ts";
export { type Bag, bag } from "./planar/bag.ts";
export { copious } from "./planar/copious.ts";
export { type Loop, loop } from "./planar/regions/loop.ts";
export type { Moments } from "./planar/regions/moments.ts";
export type { Polygon } from "./planar/regions/polygon.ts";
export {
  type ParityRegion,
  parityRegion,
  type Region,
  type UnionRegion,
  unionRegion,
  type WindingRegion,
  windingRegion,
} from "./planar/regions/region.ts";
export { type ChoiceOptions, choice, toggle } from "./plot/controls/choice.ts";
export { handle, handles } from "./plot/controls/handles.ts";
export { type SliderOptions, slider } from "./plot/controls/slider.ts";
export type { Figure } from "./plot/figure.ts";
export { chart } from "./plot/figures/chart/chart.ts";
export { Plot } from "./plot/figures/chart/library.ts";
export type { ChartOptions } from "./plot/figures/chart/options.ts";
export { type CurvatureOptions, plotCurvature } from "./plot/figures/curvature.ts";
export { type DeviationOptions, plotDeviation } from "./plot/figures/deviation.ts";
export { plotError } from "./plot/figures/error.ts";
export { figure, type GridOptions } from "./plot/figures/grid.ts";
export { type ParameterizationOptions, plotParameterization } from "./plot/figures/parameterization.ts";
export { type Plottable, plot } from "./plot/figures/plot.ts";
export { plotSteps, type StepsOptions } from "./plot/figures/steps.ts";
export type { FigureOptions, PlotOptions } from "./plot/options.ts";
export type { View } from "./plot/scene/projection.ts";
export { show } from "./plot/show.ts";
export type { StyleOptions } from "./plot/style/asked.ts";
export type { ThingStyle } from "./plot/style/pens.ts";
export { type Airfoil, airfoil } from "./shaping/airfoil/airfoil.ts";
export type { ArcPath } from "./shaping/arcs/arc-path.ts";
export type { ChamferOptions, FilletOptions } from "./shaping/corners/corners.ts";
export type { OffsetOptions } from "./shaping/offset/offset.ts";
export type { OutlineOptions } from "./shaping/offset/outline.ts";
export { cylinder, plane, sphere, torus } from "./surfaces/elementary.ts";
export { surface } from "./surfaces/free.ts";
export type { Surface } from "./surfaces/surface.ts";
