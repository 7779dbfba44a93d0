import type { Curve } from "../../curves/curve.ts";
import { Loop } from "../regions/loop.ts";

/** A loop that `join` made. Its gaps are slips that files close, whereas those of any other loop are saved as given. */
export class JoinedLoop extends Loop {
  override copy(curves: readonly Curve[]): JoinedLoop {
    return new JoinedLoop(curves);
  }
}
