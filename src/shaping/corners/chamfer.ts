import { line } from "../../curves/kinds/line.ts";
import { distance } from "../../math/vec.ts";
import { type Cut, type Fault, TOO_SHORT, type Vertex } from "./side.ts";

/** The line between the points that lie `d` along each side. */
export function chamferAt({ before, after }: Vertex, d: number): Cut | Fault {
  if (d > before.length + before.slack || d > after.length + after.slack) return TOO_SHORT;
  const [from, to] = [before.pointAt(Math.max(0, before.length - d)), after.pointAt(d)];
  if (distance(from, to) <= before.slack + after.slack) return "its sides lie on one another";
  return { back: d, ahead: d, curves: [line(from, to)] };
}
