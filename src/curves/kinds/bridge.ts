import { distance } from "../../math/vec.ts";
import { changed } from "../attributes/values.ts";
import type { Curve } from "../curve.ts";
import { Line } from "./line.ts";

/** A line that stands for a gap in a path. It stays one when it is cut or turned, so that it can be left out again. */
export class Bridge extends Line {
  override portion(t0: number, t1: number): Bridge {
    return new Bridge(super.portion(t0, t1).xyz);
  }

  protected override reversed(): Bridge {
    return new Bridge(super.reversed().xyz);
  }
}

/** The members of a curve, with a bridge across each gap that is wider than `tolerance`. Without any, its own array. */
export function bridged(curve: Curve, isClosed: boolean, tolerance: number): readonly Curve[] {
  const members = curve.held.length > 0 ? (curve.held as readonly Curve[]) : [curve];
  const joined: Curve[] = [];
  members.forEach((member, i) => {
    joined.push(member);
    const next = members[i + 1] ?? (isClosed ? members[0] : undefined);
    if (!next || distance(member.end, next.start) <= tolerance) return;
    const bridge = new Bridge(Float64Array.of(...member.end, ...next.start));
    joined.push(bridge.stamp(changed(member.attributes, { startStation: undefined })));
  });
  return joined.length === members.length ? members : joined;
}
