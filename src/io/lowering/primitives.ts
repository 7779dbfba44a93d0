// The few sorts of curve that files have, and how a format says which of them it takes.
import type { Values } from "../../curves/attributes/values.ts";
import type { Chain } from "../../curves/kinds/chain.ts";
import type { Arc } from "../../curves/kinds/conic/arc.ts";
import type { CopiousData } from "../../curves/kinds/copious/forms.ts";
import type { DirectSpiral } from "../../curves/kinds/direct-spiral.ts";
import type { Spiral } from "../../curves/kinds/spiral.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { Vec3 } from "../../math/vec.ts";

type AnyPrimitive =
  | { readonly kind: "line"; readonly curve: Chain }
  /** `copious` is the form and the vectors of a polyline that has them. */
  | { readonly kind: "polyline"; readonly curve: Chain; readonly copious: CopiousData | undefined }
  /** Circular or elliptic, of any sweep. */
  | { readonly kind: "arc"; readonly curve: Arc }
  | { readonly kind: "spiral"; readonly curve: Spiral }
  | { readonly kind: "directSpiral"; readonly curve: DirectSpiral }
  /** Clamped and without jumps; of any degree, and perhaps rational. */
  | { readonly kind: "spline"; readonly curve: BSpline }
  /** The control points of a polynomial of degree 1, 2 or 3, in x and y only. */
  | { readonly kind: "bezier"; readonly points: readonly Vec3[] }
  /** The vertices of a polyline that stands for a whole curve or path. */
  | { readonly kind: "stroke"; readonly points: readonly Vec3[] };

export type PrimitiveKind = AnyPrimitive["kind"];

/** `member` has the attributes of the path's member from which the primitive comes. */
export type Primitive<Kind extends PrimitiveKind = PrimitiveKind> = Extract<AnyPrimitive, { kind: Kind }> & {
  readonly member?: Values;
};

/** What a format can hold. */
export interface Accepts<Kind extends PrimitiveKind = PrimitiveKind> {
  /** The kinds of curve that are passed on as they are. */
  readonly exact: readonly (Kind & ("line" | "polyline" | "arc" | "spiral" | "directSpiral"))[];
  /** What every other curve becomes: exactly if it can, and otherwise within 1e-8 of its size. */
  readonly otherwise: Kind & ("spline" | "bezier" | "stroke");
  /** Whether a circular arc can be given by its ends, so that it stays an arc however flat it is. */
  readonly arcsByEnds?: boolean;
  /** The widest gap in a loop that the format closes itself, relative to the size; `GAP` unless given. */
  readonly gap?: number;
  /** Set if the format cannot hold an arc, spiral or spline whose domain is empty: what it becomes instead. */
  readonly degenerate?: (Kind & "line") | "omitted";
}
