import { Bridge, bridged } from "../../curves/kinds/bridge.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { toleranceIn } from "../../math/box.ts";
import { GAP, TOUCH } from "../../math/tolerances.ts";
import { distance } from "../../math/vec.ts";
import type { Flat } from "./flat.ts";
import { JoinedLoop } from "./joined-loop.ts";
import { Loop } from "./loop.ts";
import { ParityRegion } from "./region.ts";

const hasJoinedLoops = ({ curves }: Flat): boolean => curves.some((curve) => curve instanceof JoinedLoop);

/** Snapping leaves gaps in proportion to all the curves, which may be too wide for a loop that is much smaller. */
function closedUp(path: Path, { tolerance }: Flat): Loop {
  const { members, start } = path;
  const isLarge = distance(start, members[members.length >> 1].start) > tolerance / TOUCH / 4;
  return new Loop(isLarge ? members : bridged(path, true, toleranceIn(path.bounds(), GAP)));
}

/** A function that gives the region whose true boundary flat paths are, back in the plane that their curves came from. */
export function regionsFrom(flat: Flat, isJoined = hasJoinedLoops(flat)): (boundary: readonly Path[]) => ParityRegion {
  return (boundary) => {
    let isResolved = true;
    const loops = boundary.map((path) => {
      if (!isJoined) return path instanceof Loop ? path : closedUp(path, flat);
      const edges = path.members.filter((member) => !(member instanceof Bridge));
      if (edges.length === path.members.length || edges.length === 0)
        return path instanceof JoinedLoop ? path : new JoinedLoop(path.members);
      isResolved = false;
      return new JoinedLoop(edges);
    });
    const region = new ParityRegion(loops, isResolved);
    return flat.maps ? region.mapped(flat.maps.restore) : region;
  };
}
