import type * as Library from "@observablehq/plot";
import type { Markish } from "@observablehq/plot";
export type { Airfoil };
export type { Annotation };
export type { Arc };
export type { ArcOptions };
export type { ArcPath };
export type { At };
export type { Attributes };
export type { BSpline };
export type { BSplineOptions };
export type { Bag };
export type { Box };
export type { ChamferOptions };
export type { ChartOptions };
export type { ChoiceOptions };
export type { Closest };
export type { Corner };
export type { CurvatureExtremum };
export type { CurvatureOptions };
export type { Curve };
export type { CurveOptions };
export type { Deviation };
export type { DeviationOptions };
export type { DeviationRow };
export type { DirectSpiral };
export type { DirectSpiralType };
export type { ElementFit };
export type { ElementKind };
export type { ElementOptions };
export type { ElementRow };
export type { Figure };
export type { FigureOptions };
export type { FilletOptions };
export type { Fit };
export type { FitError };
export type { FitOptions };
export type { FitStep };
export type { FittedArc };
export type { FittedLine };
export type { FormatName };
export type { Frame };
export type { GridOptions };
export type { Guess };
export type { Inflection };
export type { Interp };
export type { InterpGroup };
export type { InterpOptions };
export type { Intersection };
export type { Joint };
export type { Line };
export type { LineString };
export type { LoadPointsOptions };
export type { LoadTableOptions };
export type { LoadedBag };
export type { Loop };
export type { Measure };
export type { Moments };
export type { OffsetOptions };
export type { OutlineOptions };
export type { ParameterizationOptions };
export type { ParityRegion };
export type { Path };
export type { PlotOptions };
export type { Plottable };
export type { PointLike };
export type { PointSet };
export type { Polygon };
export type { Polyline };
export type { Region };
export type { Sample };
export type { SaveOptions };
export type { Saveable };
export type { Shape };
export type { SliderOptions };
export type { SmoothOptions };
export type { Spiral };
export type { SpiralEnds };
export type { SpiralOptions };
export type { SpiralType };
export type { StationOffset };
export type { StepsOptions };
export type { StyleOptions };
export type { Surface };
export type { TableRow };
export type { ThingStyle };
export type { TruePoint };
export type { UnionRegion };
export type { Vec3 };
export type { View };
export type { WindingRegion };
export { CurveError };
export { Plot };
export { airfoil };
export { arc };
export { bag };
export { bezier };
export { bspline };
export { chart };
export { choice };
export { circle };
export { composite };
export { copious };
export { cylinder };
export { deviation };
export { ellipse };
export { figure };
export { fitCircle };
export { fitLine };
export { handle };
export { handles };
export { interp };
export { intersection };
export { line };
export { lineString };
export { load };
export { loadPoints };
export { loadTable };
export { loop };
export { parametric };
export { parityRegion };
export { parse };
export { path };
export { plane };
export { plot };
export { plotCurvature };
export { plotDeviation };
export { plotError };
export { plotParameterization };
export { plotSteps };
export { polyline };
export { register };
export { save };
export { serialize };
export { show };
export { silhouette };
export { slider };
export { sphere };
export { spiral };
export { surface };
export { svgPath };
export { toggle };
export { torus };
export { unionRegion };
export { windingRegion };
declare function airfoil(outline: readonly PointLike[] | PointSet | Curve): Airfoil;
interface Airfoil {
    readonly curve: Curve;
    readonly chord: number;
    readonly leadingEdge: Vec3;
    readonly noseRadius: number;
    readonly thickness: {
        readonly value: number;
        readonly x: number;
    };
    readonly camber: {
        readonly value: number;
        readonly x: number;
    };
    readonly upper: Curve;
    readonly lower: Curve;
    readonly camberLine: Curve;
    repanel(count: number): Vec3[];
}
declare class Annotation extends PointList<AnnotationForm> {
    transform: (rows: Rows) => Annotation;
    readonly kind: "annotation";
    point(_at: At): never;
}
type AnnotationForm = 20 | 21 | 31 | 32 | 33 | 34 | 35 | 36 | 37 | 38 | 40;
type AnyCopious = PointSet | Polyline | Polygon | Annotation;
type AnyFit = Fit | FittedLine | FittedArc;
declare function arc(start: PointLike, via: PointLike, end: PointLike): Arc;
declare function arc(options: ArcOptions): Arc;
declare class Arc extends Curve {
    transform: (rows: Rows) => Arc;
    trim: (from: At, to: At) => Arc;
    reverse: () => Arc;
    readonly kind: "arc";
    readonly radius: number | undefined;
    get center(): Vec3;
    get u(): Vec3;
    get v(): Vec3;
    get sweep(): number;
    get isCircular(): boolean;
    get start(): Vec3;
    get end(): Vec3;
    bounds(): Box;
}
interface ArcOptions {
    center: PointLike;
    radius?: number;
    u?: PointLike;
    v?: PointLike;
    from?: number;
    to?: number;
}
declare class ArcPath extends Path {
    readonly tolerance: number;
    get maxError(): number;
    errors(): FitError[];
}
type At = number | {
    readonly t: number;
} | {
    readonly fraction: number;
} | {
    readonly distance: number;
} | {
    readonly station: number;
};
interface Attributes {
    readonly label?: string | undefined;
    readonly layer?: string | undefined;
    readonly color?: string | undefined;
    readonly hidden?: boolean | undefined;
    readonly units?: string | undefined;
    readonly startStation?: number | undefined;
}
declare function bag(...things: readonly Shape[] | readonly [readonly Shape[]]): Bag;
declare class Bag extends Collection<Shape> {
    transform: (rows: Rows) => Bag;
    readonly kind: "bag";
    filter(test: (member: Shape, index: number) => unknown): this;
    layers(): string[];
}
interface Bag {
    join(options?: {
        gap?: number;
    }): Bag;
    fill(options?: {
        rule?: "evenodd";
    }): ParityRegion;
    fill(options: {
        rule: "nonzero";
    }): WindingRegion;
    fill(options?: {
        rule?: "evenodd" | "nonzero";
    }): ParityRegion | WindingRegion;
    faces(options?: {
        gap?: number;
    }): ParityRegion[];
    fillet(r: number, options?: {
        spiral?: number;
    }): Bag;
    chamfer(d: number): Bag;
}
declare function bezier(points: readonly PointLike[], options?: {
    weights?: ArrayLike<number>;
}): BSpline;
interface Box {
    readonly min: Vec3;
    readonly max: Vec3;
}
declare function bspline(points: readonly PointLike[], options?: BSplineOptions): BSpline;
declare class BSpline extends Curve {
    transform: (rows: Rows) => BSpline;
    trim: (from: At, to: At) => BSpline;
    reverse: () => BSpline;
    readonly kind: "bspline";
    get degree(): number;
    get controlPoints(): readonly Vec3[];
    get knots(): readonly number[];
    get weights(): readonly number[] | undefined;
    insertKnot(at: At): BSpline;
    elevate(): BSpline;
    toBeziers(): BSpline[];
    curvature(at: At): number;
}
interface BSplineOptions {
    degree?: number;
    knots?: ArrayLike<number>;
    weights?: ArrayLike<number>;
    closed?: boolean;
}
declare const CAPS: readonly ["round", "butt", "square"];
declare abstract class Chain extends Curve {
    get vertices(): readonly Vec3[];
    bounds(): Box;
}
interface ChamferOptions {
    at?: readonly number[];
}
declare function chart(options: ChartOptions): Figure;
interface ChartOptions extends Omit<Library.PlotOptions, "width" | "height" | "style">, Omit<StyleOptions, "marks" | "grid" | "legend"> {
    style?: string | null | (Omit<Partial<CSSStyleDeclaration>, "fontSize"> & {
        fontSize?: string | number;
    });
}
declare function choice<const Option>(label: string, options: readonly Option[], start?: ChoiceOptions<NoInfer<Option>>): Option;
interface ChoiceOptions<Option = unknown> {
    readonly value?: Option;
}
declare function circle(center: PointLike, radius: number): Arc;
interface Closest {
    t: number;
    point: Vec3;
    distance: number;
}
declare abstract class Collection<Member extends Shape> extends Shape {
    readonly members: readonly Member[];
    [Symbol.iterator](): Iterator<Member>;
    curves(): Curve[];
    length(): number;
    bounds(): Box;
}
declare function composite(...curves: Joined): Path;
declare function copious(form: FormOf<PointSetForm>, points: readonly PointLike[]): PointSet;
declare function copious(form: FormOf<PolylineForm>, points: readonly PointLike[]): Polyline;
declare function copious(form: FormOf<63>, points: readonly PointLike[]): Polygon;
declare function copious(form: FormOf<AnnotationForm>, points: readonly PointLike[]): Annotation;
declare function copious(form: FormOf<number>, points: readonly PointLike[]): AnyCopious;
interface Copious {
    readonly form: number;
    readonly type: string;
    readonly ip: 1 | 2 | 3;
    readonly count: number;
    readonly vertices: readonly Vec3[];
    readonly vectors: readonly Vec3[] | undefined;
    nearestVertex(at: At): {
        index: number;
        distance: number;
    };
}
declare abstract class CopiousCurve<Form extends PolylineForm | 63> extends Chain implements Copious {
    trim: (from: At, to: At) => Polyline;
    readonly kind: "copious";
    readonly form: Form;
    readonly type: string;
    readonly ip: 1 | 2 | 3;
    readonly count: number;
    get vectors(): readonly Vec3[] | undefined;
    nearestVertex(at: At): {
        index: number;
        distance: number;
    };
}
interface Corner {
    t: number;
    point: Vec3;
    angle: number;
}
interface CurvatureExtremum {
    t: number;
    point: Vec3;
    curvature: number;
    kind: "min" | "max";
}
interface CurvatureOptions extends FigureOptions {
    readonly range?: readonly number[];
}
declare abstract class Curve extends Kernel {
    transform: (rows: Rows) => Curve;
    reverse(): Curve;
    get domain(): readonly [number, number];
    get start(): Vec3;
    get end(): Vec3;
    get isClosed(): boolean;
    point(at: At): Vec3;
    tangent(at: At): Vec3;
    derivatives(at: At, order?: number): Vec3[];
    curvature(at: At): number;
    signedCurvature(at: At, normal?: PointLike): number;
    torsion(at: At): number;
    frame(at: At): Frame;
    locate(at: At): {
        t: number;
        fraction: number;
        distance: number;
        station?: number;
    };
    length(from?: At, to?: At): number;
    corners(): Corner[];
    bounds(): Box;
    closest(p: PointLike): Closest;
    stationOffset(p: PointLike): StationOffset;
    points(values: ArrayLike<number>, options?: {
        by?: Measure;
    }): Float64Array;
    sample(count: number, options?: {
        by?: Measure;
    }): Sample[];
    stroke(tol: number): Vec3[];
    trim(from: At, to: At): Curve;
    split(at: At): [ReturnType<this["trim"]>, ReturnType<this["trim"]>];
}
interface Curve {
    byDistance(): Curve;
    toBSpline(tol?: number): BSpline;
    close(): Loop;
    intersections(other?: Curve): Intersection[];
    offset(d: number, options?: OffsetOptions): Curve;
    trimmedOffset(d: number, options?: OffsetOptions): Bag;
    outline(width: number, options?: OutlineOptions): ParityRegion;
    toArcs(tol: number): ArcPath;
    elements(): ElementRow[];
    inflections(): Inflection[];
    curvatureExtrema(): CurvatureExtremum[];
    fillet(r: number, options?: FilletOptions): Path;
    chamfer(d: number, options?: ChamferOptions): Path;
}
declare class CurveError extends Error {
    readonly name: string;
}
type CurveOptions = Pick<InterpOptions, "closed" | "degree">;
declare function cylinder(point: PointLike, axis: PointLike, r: number, options?: {
    height?: number;
}): Surface;
declare function deviation(a: readonly PointLike[] | PointSet | Curve, b: Curve): Deviation;
interface Deviation {
    readonly max: number;
    readonly rms: number;
    readonly rows: DeviationRow[];
}
interface DeviationOptions extends FigureOptions {
    readonly tolerance?: number;
    readonly magnification?: number;
    readonly view?: View;
}
interface DeviationRow {
    readonly point: Vec3;
    readonly t: number;
    readonly distance: number;
    readonly deviation: number;
}
declare class DirectSpiral extends Curve {
    trim: (from: At, to: At) => DirectSpiral;
    reverse: () => DirectSpiral;
    readonly kind: "spiral";
    readonly type: DirectSpiralType;
    get startRadius(): number;
    get endRadius(): number;
}
type DirectSpiralType = "Arema" | "AustralianRailCorp" | "ChineseCubic" | "Czech" | "HalfCosine" | "Italian" | "JapaneseCubic" | "MXCubicAlongArc" | "PolishCubic" | "WesternAustralian";
type Domain = readonly [Interval, Interval];
declare class ElementFit extends Path {
    readonly tolerance: number;
    readonly maxError: number;
    get rmsError(): number;
    get params(): readonly number[];
    errors(): FitError[];
    toString(): string;
}
type ElementKind = "line" | "arc" | "spiral";
interface ElementOptions {
    readonly kinds?: readonly ElementKind[];
    readonly continuity?: "tangent" | "curvature";
}
interface ElementRow {
    kind: string;
    station: number;
    length: number;
    startRadius: number;
    endRadius: number;
    start: Vec3;
    heading: number;
}
declare function ellipse(center: PointLike, rx: number, ry: number): Arc;
declare function figure(figures: readonly Figure[], options?: GridOptions): Figure;
declare function figure(...figuresAndOptions: Figure[] | [...Figure[], GridOptions]): Figure;
declare class Figure {
    svg(): string;
    save(file: string, options?: {
        readonly dpi?: number;
    }): void;
    toString(): string;
}
interface FigureOptions extends StyleOptions {
    readonly title?: string;
    readonly labels?: readonly (string | undefined)[];
}
interface FilletOptions extends ChamferOptions {
    spiral?: number;
}
declare class Fit extends BSpline {
    readonly tolerance: number;
    readonly maxError: number;
    get rmsError(): number;
    get noise(): number | undefined;
    get outliers(): readonly number[];
    curvatureBand(at: At): [number, number];
    get params(): readonly number[];
    get valid(): readonly (readonly [number, number])[];
    get steps(): readonly FitStep[];
    get pcurves(): readonly BSpline[];
    exact(): Curve;
    errors(): FitError[];
    toString(): string;
}
declare function fitCircle(points: readonly PointLike[] | PointSet): FittedArc;
interface FitError {
    readonly t: number;
    readonly distance: number;
    readonly error: number;
}
declare function fitLine(points: readonly PointLike[] | PointSet): FittedLine;
interface FitOptions {
    readonly method?: "compact" | "fair" | "hermite";
    readonly region?: {
        readonly min: PointLike;
        readonly max: PointLike;
    };
}
interface FitStep {
    readonly from: number;
    readonly to: number;
    readonly depth: number;
    readonly error: number;
    readonly outcome: "kept" | "split" | "outside";
    readonly curve: BSpline;
}
declare class FittedArc extends Arc {
    readonly radius: number;
    readonly maxError: number;
    readonly rmsError: number;
    errors(): FitError[];
}
declare class FittedLine extends Line {
    readonly maxError: number;
    readonly rmsError: number;
    errors(): FitError[];
}
type FormatName = "iges" | "imodeljson" | "dxf" | "svg" | "landxml" | "opendrive";
type FormOf<Form> = Form | {
    form: Form;
    vectors?: readonly PointLike[];
};
interface Frame {
    point: Vec3;
    tangent: Vec3;
    normal: Vec3 | undefined;
    binormal: Vec3 | undefined;
}
interface GridOptions extends Omit<FigureOptions, "labels"> {
    readonly columns?: number;
}
interface Guess {
    readonly t: number;
    readonly point: Vec3;
    readonly tangent: Vec3;
    readonly uv: readonly UV[];
}
declare function handle(label: string, point: PointLike): number[];
declare function handles(label: string, points: readonly PointLike[]): number[][];
interface Inflection {
    t: number;
    point: Vec3;
}
declare function interp(points: readonly PointLike[] | PointSet, options?: InterpOptions): Interp;
declare function interp(curve: Curve, options?: CurveOptions): Interp;
declare function interp(f: (t: number) => PointLike, range: ArrayLike<number>, options?: CurveOptions): Interp;
declare namespace interp {
    let together: (...members: readonly Interp[] | [readonly Interp[]]) => InterpGroup;
}
declare class Interp {
    fit(tolerance: number, options?: FitOptions): Fit;
    fit(size: {
        readonly controlPoints: number;
    }): Fit;
    smooth(options?: SmoothOptions): Fit;
    fitElements(tolerance: number, options?: ElementOptions): ElementFit;
    toString(): string;
}
declare class InterpGroup {
    fit(tolerance: number, options?: FitOptions): Fit[];
    fit(size: {
        readonly controlPoints: number;
    }): Fit[];
    toString(): string;
}
interface InterpOptions {
    readonly tangents?: readonly (PointLike | undefined)[];
    readonly params?: ArrayLike<number>;
    readonly parameterization?: "chord" | "centripetal" | "uniform";
    readonly closed?: boolean;
    readonly corners?: readonly number[] | number;
    readonly degree?: number;
    readonly weights?: ArrayLike<number>;
    readonly pinned?: readonly number[];
    readonly graph?: boolean;
    readonly truePoint?: TruePoint;
    readonly surfaces?: readonly {
        readonly surface: Surface;
        readonly uv: readonly ArrayLike<number>[];
    }[];
}
declare function intersection(s1: Surface, s2: Surface): Interp[];
type Intersection = {
    t: number;
    u: number;
    point: Vec3;
    kind: "cross" | "touch";
    tEnd?: undefined;
    uEnd?: undefined;
} | {
    t: number;
    u: number;
    point: Vec3;
    kind: "overlap";
    tEnd: number;
    uEnd: number;
};
type Interval = readonly [number, number];
type Join = (typeof JOINS)[number];
type Joined = readonly Curve[] | readonly [...Curve[], {
    gap?: number;
}] | readonly [readonly Curve[], {
    gap?: number;
}?];
declare const JOINS: readonly ["round", "miter", "bevel"];
interface Joint {
    t: number;
    point: Vec3;
    gap: number;
    angle: number;
    curvatureJump: number;
}
declare abstract class Kernel extends Shape {
}
declare function line(a: PointLike, b: PointLike): Line;
declare class Line extends Chain {
    transform: (rows: Rows) => Line;
    trim: (from: At, to: At) => Line;
    reverse: () => Line;
    readonly kind: "line";
    get start(): Vec3;
    get end(): Vec3;
}
declare function lineString(points: readonly PointLike[]): LineString;
declare class LineString extends Chain {
    transform: (rows: Rows) => LineString;
    trim: (from: At, to: At) => LineString;
    reverse: () => LineString;
    readonly kind: "lineString";
}
declare function load(file: string): LoadedBag;
declare class LoadedBag extends Bag {
    transform: (rows: Rows) => LoadedBag;
    readonly warnings: readonly string[];
}
declare function loadPoints(file: string, options?: LoadPointsOptions): Vec3[];
interface LoadPointsOptions {
    readonly columns?: readonly (string | number)[];
    readonly decimal?: "." | ",";
    readonly line?: number;
    readonly geographic?: boolean;
}
declare function loadTable(file: string, options?: LoadTableOptions): TableRow[];
interface LoadTableOptions {
    readonly columns?: readonly (string | number)[];
    readonly decimal?: "." | ",";
    readonly line?: number;
    readonly geographic?: boolean;
}
declare function loop(...curves: Joined): Loop;
declare class Loop extends Path {
    transform: (rows: Rows) => Loop;
    reverse: () => Loop;
    readonly kind: "loop";
    get isClosed(): boolean;
}
interface Loop extends RegionMethods {
    byDistance(): Loop;
    fillet(r: number, options?: FilletOptions): Loop;
    chamfer(d: number, options?: ChamferOptions): Loop;
    offset(d: number, options?: OffsetOptions): Loop;
}
type Measure = "t" | "fraction" | "distance" | "station";
declare const MICRONS: {
    readonly mm: 1000;
    readonly cm: 10000;
    readonly m: 1000000;
    readonly km: 1000000000;
    readonly micron: 1;
    readonly inch: 25400;
    readonly ft: 304800;
    readonly mile: 1609344000;
    readonly mil: 25.4;
    readonly microinch: 0.0254;
    readonly yard: 914400;
    readonly angstrom: 0.0001;
    readonly nm: 0.001;
    readonly dm: 100000;
    readonly dam: 10000000;
    readonly hm: 100000000;
    readonly Gm: 1000000000000000;
    readonly au: 149597870700000000;
    readonly "light year": 9.4607304725808e+21;
    readonly parsec: 3.085677581491367e+22;
    readonly "US survey ft": number;
    readonly "US survey inch": number;
    readonly "US survey yard": number;
    readonly "US survey mile": number;
};
interface Moments {
    ixx: number;
    iyy: number;
    ixy: number;
}
type Namespace = Omit<typeof Library, "plot"> & {
    readonly plot: typeof chart;
};
interface OffsetOptions {
    tol?: number;
    join?: Join;
}
interface OutlineOptions extends OffsetOptions {
    cap?: (typeof CAPS)[number];
}
interface OverlayOptions {
    readonly comb?: boolean | number | {
        readonly count?: number;
        readonly scale?: number;
    };
    readonly color?: boolean | "curvature" | "speed";
    readonly controlPolygon?: boolean | {
        readonly labels?: boolean;
    };
    readonly knots?: boolean | {
        readonly labels?: boolean;
    };
    readonly ticks?: boolean | number | Measure | {
        readonly by?: Measure;
        readonly count?: number;
        readonly every?: number;
        readonly labels?: boolean;
    };
    readonly frames?: boolean | Places | {
        readonly count?: number;
        readonly at?: At | readonly At[];
        readonly scale?: number;
    };
    readonly osculating?: boolean | At | readonly At[];
    readonly arrows?: boolean | Places;
    readonly joints?: boolean;
    readonly elements?: boolean;
    readonly corners?: boolean | number | {
        readonly above?: number;
        readonly labels?: boolean;
    };
}
interface ParameterizationOptions extends Omit<FigureOptions, "labels"> {
    readonly steps?: number;
    readonly view?: View;
}
declare function parametric(f: (t: number) => PointLike, range: ArrayLike<number>): Curve;
declare function parityRegion(...loops: readonly Curve[] | readonly [readonly Curve[]]): ParityRegion;
declare class ParityRegion extends RegionCollection<Loop | Polygon> {
    transform: (rows: Rows) => ParityRegion;
    readonly kind: "parityRegion";
}
interface ParityRegion extends RegionMethods {
}
declare function parse(text: string, format: FormatName): LoadedBag;
declare function path(start: PointLike): Path;
declare function path(...curves: Joined): Path;
declare class Path extends Curve {
    transform: (rows: Rows) => Path;
    trim: (from: At, to: At) => Path;
    reverse: () => Path;
    readonly kind: "path" | "loop";
    get members(): readonly Curve[];
    get breaks(): readonly number[];
    get start(): Vec3;
    get end(): Vec3;
    get isClosed(): boolean;
    [Symbol.iterator](): Iterator<Curve>;
    curves(): Curve[];
    lineTo(p: PointLike): Path;
    arcTo(p: PointLike): Path;
    arcTo(via: PointLike, p: PointLike): Path;
    curveTo(c1: PointLike, c2: PointLike, p: PointLike): Path;
    continuity(): Joint[];
    bounds(): Box;
}
interface Path {
    byDistance(): Path;
    offset(d: number, options?: OffsetOptions): Path;
}
type Places = number | Exclude<At, number> | readonly At[];
declare function plane(point: PointLike, normal: PointLike): Surface;
declare function plot(...things: Plottable[]): Figure;
declare function plot(...thingsAndOptions: [...Plottable[], PlotOptions | undefined]): Figure;
declare const Plot: Namespace;
declare function plotCurvature(curves: Curve | readonly Curve[] | Bag | ParityRegion | WindingRegion | UnionRegion, options?: CurvatureOptions): Figure;
declare function plotDeviation(a: readonly PointLike[] | PointSet | Curve, b: Curve, options?: DeviationOptions): Figure;
declare function plotError(fits: AnyFit | readonly AnyFit[], options?: FigureOptions): Figure;
interface PlotOptions extends Omit<FigureOptions, "labels">, OverlayOptions {
    readonly labels?: boolean | FigureOptions["labels"];
    readonly view?: View;
    readonly bounds?: {
        readonly min: PointLike;
        readonly max: PointLike;
    };
}
declare function plotParameterization(curve: Curve, options?: ParameterizationOptions): Figure;
declare function plotSteps(fit: Fit, options?: StepsOptions): Figure;
type Plottable = Shape | PointLike | readonly Plottable[];
type PointLike = ArrayLike<number> | {
    readonly x: number;
    readonly y: number;
    readonly z?: number;
};
declare abstract class PointList<Form extends PointSetForm | AnnotationForm> extends Shape implements Copious {
    readonly form: Form;
    readonly type: string;
    readonly ip: 1 | 2 | 3;
    readonly count: number;
    get vertices(): readonly Vec3[];
    get vectors(): readonly Vec3[] | undefined;
    nearestVertex(at: At): {
        index: number;
        distance: number;
    };
    bounds(): Box;
    length(): number;
}
declare class PointSet extends PointList<PointSetForm> {
    transform: (rows: Rows) => PointSet;
    readonly kind: "points";
    get domain(): readonly [number, number];
    point(at: At): Vec3 | undefined;
    derivatives(at: At, _order?: number): undefined;
}
type PointSetForm = 1 | 2 | 3;
declare class Polygon extends CopiousCurve<63> {
    transform: (rows: Rows) => Polygon | Loop;
    reverse: () => Polygon;
}
interface Polygon extends RegionMethods {
    fillet(r: number, options?: FilletOptions): Loop;
    chamfer(d: number, options?: ChamferOptions): Loop;
    offset(d: number, options?: OffsetOptions): Loop;
}
declare function polyline(points: readonly PointLike[]): Polyline;
declare class Polyline extends CopiousCurve<PolylineForm> {
    transform: (rows: Rows) => Polyline;
    reverse: () => Polyline;
}
type PolylineForm = 11 | 12 | 13;
type Region = Loop | Polygon | ParityRegion | WindingRegion | UnionRegion;
declare abstract class RegionCollection<Member extends Region> extends Collection<Member> {
}
interface RegionCollection<Member extends Region> {
    corners(): Corner[];
    fillet(r: number, options?: FilletOptions): ParityRegion;
    chamfer(d: number, options?: ChamferOptions): ParityRegion;
}
interface RegionMethods {
    classify(p: PointLike): "inside" | "outside" | "boundary";
    contains(p: PointLike): boolean;
    area(): number;
    centroid(): Vec3;
    moments(): Moments;
    unite(other: Region | Curve): ParityRegion;
    intersect(other: Region | Curve): ParityRegion;
    subtract(other: Region | Curve): ParityRegion;
    parts(): ParityRegion[];
}
interface RegionMethods {
    inflate(d: number, options?: {
        tol?: number;
        join?: "round" | "miter" | "bevel";
    }): ParityRegion;
}
declare function register(a: readonly PointLike[] | PointSet | Curve, b: Curve): number[][];
type Rows = readonly ArrayLike<number>[];
interface Sample {
    t: number;
    fraction: number;
    distance: number;
    station?: number;
    x: number;
    y: number;
    z: number;
    speed: number;
    curvature: number;
}
declare function save(file: string, thing: Saveable, options?: SaveOptions): {
    readonly warnings: readonly string[];
};
type Saveable = Shape | readonly Shape[] | readonly PointLike[];
interface SaveOptions {
    readonly units?: UnitName | (string & {}) | undefined;
    readonly tol?: number | undefined;
}
declare function serialize(thing: Saveable, format: FormatName, options?: SaveOptions): string;
declare abstract class Shape {
    abstract readonly kind: string;
    get label(): string | undefined;
    get layer(): string | undefined;
    get color(): string | undefined;
    get hidden(): boolean;
    get units(): string | undefined;
    get startStation(): number | undefined;
    with(attributes: Attributes): this;
    inUnits(units: string): ReturnType<this["transform"]>;
    abstract bounds(): Box;
    abstract length(): number;
    transform(rows: Rows): Shape;
    translate(by: PointLike): ReturnType<this["transform"]>;
    rotate(degrees: number, options?: {
        center?: PointLike;
        axis?: PointLike;
    }): ReturnType<this["transform"]>;
    scale(factor: number | ArrayLike<number>, options?: {
        center?: PointLike;
    }): ReturnType<this["transform"]>;
    mirror(options?: {
        point?: PointLike;
        normal?: PointLike;
    }): ReturnType<this["transform"]>;
    toString(): string;
}
interface Shape {
    plot(options?: PlotOptions): Figure;
}
declare function show(value: unknown): void;
declare function silhouette(s: Surface, direction: PointLike): Interp[];
declare function slider(label: string, options?: SliderOptions): number;
interface SliderOptions {
    readonly min?: number;
    readonly max?: number;
    readonly value?: number;
    readonly step?: number;
    readonly log?: boolean;
}
interface SmoothOptions {
    readonly noise?: number;
    readonly robust?: boolean;
}
declare function sphere(center: PointLike, r: number): Surface;
declare function spiral(options: SpiralOptions | SpiralEnds): Spiral;
declare class Spiral extends Curve {
    trim: (from: At, to: At) => Spiral;
    reverse: () => Spiral;
    readonly kind: "spiral";
    readonly type: SpiralType;
    get startRadius(): number;
    get endRadius(): number;
}
interface SpiralEnds {
    start: PointLike;
    heading?: number;
    end: PointLike;
    endHeading: number;
}
interface SpiralOptions {
    start: PointLike;
    heading?: number;
    length: number;
    startRadius?: number;
    endRadius?: number;
    type?: SpiralType;
}
type SpiralType = "clothoid" | "bloss" | "biquadratic" | "cosine" | "sine";
interface StationOffset {
    t: number;
    station: number;
    offset: number;
}
interface StepsOptions extends Omit<FigureOptions, "labels"> {
    readonly depth?: number;
    readonly view?: View;
}
interface StyleOptions {
    readonly width?: number | string;
    readonly height?: number | string;
    readonly fontSize?: number | string;
    readonly font?: string;
    readonly theme?: "screen" | "print" | "dark" | (string & {});
    readonly xLabel?: string;
    readonly yLabel?: string;
    readonly units?: string | false;
    readonly styles?: readonly (ThingStyle | undefined)[];
    readonly notes?: readonly {
        readonly at: PointLike | At;
        readonly text: string;
    }[];
    readonly marks?: readonly Markish[];
    readonly grid?: boolean;
    readonly axes?: boolean;
    readonly data?: boolean;
    readonly legend?: boolean;
    readonly aspect?: number | "free";
    readonly against?: "distance" | "t" | "fraction" | "station" | "x";
    readonly panels?: readonly ("curve" | "curvature" | "error")[];
    readonly letters?: boolean;
}
declare function surface(f: (u: number, v: number) => PointLike, domain: readonly ArrayLike<number>[]): Surface;
declare abstract class Surface {
    readonly domain: Domain;
    abstract toString(): string;
    point(u: number, v: number): Vec3;
    normal(u: number, v: number): Vec3;
}
declare function svgPath(d: string): Bag;
type TableRow = Record<string, number | string | null>;
interface ThingStyle {
    readonly color?: string;
    readonly width?: number | string;
    readonly dash?: string | readonly number[];
    readonly marker?: string;
    readonly fill?: string | boolean;
}
declare function toggle(label: string, value?: boolean): boolean;
declare function torus(center: PointLike, axis: PointLike, R: number, r: number): Surface;
type TruePoint = (guess: Guess, tol: number) => {
    readonly point: PointLike;
    readonly tangent: PointLike;
    readonly uv?: readonly ArrayLike<number>[];
};
declare function unionRegion(...regions: readonly (Region | Curve)[] | readonly [readonly (Region | Curve)[]]): UnionRegion;
declare class UnionRegion extends RegionCollection<Loop | Polygon | ParityRegion | UnionRegion> {
    transform: (rows: Rows) => UnionRegion;
    readonly kind: "unionRegion";
}
interface UnionRegion extends RegionMethods {
}
type UnitName = keyof typeof MICRONS;
type UV = readonly [number, number];
type Vec3 = readonly [number, number, number];
type View = (typeof VIEWS)[number];
declare const VIEWS: readonly ["xy", "xz", "yz", "isometric"];
declare function windingRegion(...loops: readonly Curve[] | readonly [readonly Curve[]]): WindingRegion;
declare class WindingRegion extends RegionCollection<Loop | Polygon> {
    transform: (rows: Rows) => WindingRegion;
    readonly kind: "windingRegion";
}
interface WindingRegion extends RegionMethods {
}
