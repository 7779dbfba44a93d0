import type { Path } from "../../curves/kinds/path.ts";
import type { Flat } from "./flat.ts";
import { Loop } from "./loop.ts";
import { ParityRegion } from "./region.ts";

/** The region whose true boundary these flat paths are, back in the plane that its curves came from. */
export function regionBoundedBy(boundary: readonly Path[], { maps }: Pick<Flat, "maps">): ParityRegion {
  const loops = boundary.map((path) => (path instanceof Loop ? path : new Loop(path.members)));
  const region = new ParityRegion(loops, true);
  return maps ? region.mapped(maps.restore) : region;
}
