// Where the chains of a joined drawing are left open, which is what a user has to go and mend.
import { plural } from "../../base/print.ts";
import { Bag } from "../../planar/bag.ts";
import { JoinedBag } from "../../planar/join/joined-bag.ts";
import type { Palette } from "../style/themes.ts";
import type { Drawing } from "./drawing.ts";

const MARKS = [
  { of: "branches", noun: "branch point", marker: "square", radius: 3.2, ink: "ink" },
  { of: "loose", noun: "loose end", marker: "ring", radius: 5.5, ink: "alert" },
] as const;

const joinedIn = (thing: unknown): JoinedBag[] =>
  thing instanceof JoinedBag ? [thing] : thing instanceof Bag ? thing.members.flatMap(joinedIn) : [];

/** The marks for the joined bags among a figure's things, counted together in the legend. */
export function drawOpenEnds(things: readonly unknown[], colors: Palette): Drawing[] {
  const ends = things.flatMap(joinedIn).map((bag) => bag.openEnds());
  return MARKS.flatMap(({ of, noun, ink, ...style }): Drawing[] => {
    const points = ends.flatMap((each) => each[of]);
    return points.length > 0
      ? [
          {
            type: "dots",
            xyz: points.flat(),
            label: plural(points.length, noun),
            isFault: true,
            color: colors[ink],
            ...style,
          },
        ]
      : [];
  });
}
