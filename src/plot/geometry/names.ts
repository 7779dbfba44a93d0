import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Shape } from "../../curves/shape.ts";
import { isFitted } from "../../fit/report/report.ts";

/** The name of a thing that was given none. */
export function kindName(thing: Shape | Float64Array): string {
  if (!(thing instanceof Shape)) return "points";
  if (thing instanceof Arc && thing.isClosed) return thing.isCircular ? "circle" : "ellipse";
  if (isFitted(thing)) return "fit";
  return "type" in thing
    ? String(thing.type)
    : thing.kind.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`).replace("bspline", "B-spline");
}
