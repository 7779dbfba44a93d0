import { carried } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { bridged } from "../../curves/kinds/bridge.ts";
import { toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { Loop } from "./loop.ts";

/**
 * A loop that `join` made, or that is made from one. Its gaps are slips of the drawing: they are no edges to a fillet, and
 * files close them. Those of any other loop are edges of a boolean's result, and are saved as given.
 */
export class JoinedLoop extends Loop {
  override copy(curves: readonly Curve[]): JoinedLoop {
    return new JoinedLoop(curves);
  }
}

/** A joined loop with its gaps over `relative` of its size closed by lines; anything else as it is. No member moves. */
export function withSlipsClosed<Given>(shape: Given, relative = GAP): Given | Loop {
  if (!(shape instanceof JoinedLoop)) return shape;
  const members = bridged(shape, true, toleranceIn(shape.bounds(), relative));
  return members === shape.members ? shape : carried(shape, shape.copy(members), shape.startStation);
}
