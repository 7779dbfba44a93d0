// From a pixel of a figure to the numbers shown for it.
import { readOut as readScene } from "../../plot/live/readout.ts";
import type { Scene } from "../../plot/scene/scene.ts";
import type { Readout } from "./protocol.ts";

export function readOut(scene: Scene, x: number, y: number): Readout | undefined {
  const found = readScene(scene, scene, x, y);
  return found?.markers[0] && { ...found.markers[0], values: found.values };
}
