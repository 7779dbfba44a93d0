import { plural } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Vec3 } from "../../math/vec.ts";
import { Bag } from "../bag.ts";

/** The places where a chain starts and stops, by numbers that the chains which meet there share. */
export interface Stops {
  readonly isClosed: boolean;
  readonly places: readonly number[];
}

/** Where chains are left open. */
export interface OpenEnds {
  /** The ends that meet no other. */
  readonly loose: Vec3[];
  /** The places where an open chain stops because several ends meet. */
  readonly branches: Vec3[];
}

/** What `join` gives: a bag that remembers where its chains stop, through filters and moves. */
export class JoinedBag extends Bag {
  /** For each member; nothing for one that is no chain. */
  readonly #stops: readonly (Stops | undefined)[];

  constructor(members: readonly Shape[], stops: readonly (Stops | undefined)[]) {
    super(members);
    this.#stops = stops;
  }

  /** The members are either images of all its own, in order, or some of those themselves. */
  override copy(members: readonly Shape[]): JoinedBag {
    if (members.length === this.members.length) return new JoinedBag(members, this.#stops);
    const stopsOf = new Map(this.members.map((member, i) => [member, this.#stops[i]]));
    return new JoinedBag(
      members,
      members.map((member) => stopsOf.get(member)),
    );
  }

  openEnds(): OpenEnds {
    const counts = new Map<number, number>();
    const open = new Map<number, Vec3>();
    this.#stops.forEach((stops, i) => {
      stops?.places.forEach((place, side) => {
        counts.set(place, (counts.get(place) ?? 0) + 1);
        if (!stops.isClosed) open.set(place, (this.members[i] as Curve)[side === 0 ? "start" : "end"]);
      });
    });
    const ends: OpenEnds = { loose: [], branches: [] };
    for (const [place, point] of open) ends[counts.get(place) === 1 ? "loose" : "branches"].push(point);
    return ends;
  }

  override summary(): string[] {
    const count = (test: (stops: Stops | undefined, kind: string) => boolean): number =>
      this.members.filter(({ kind }, i) => test(this.#stops[i], kind)).length;
    const { loose, branches } = this.openEnds();
    const ifAny = (n: number, noun: string): string[] => (n > 0 ? [plural(n, noun)] : []);
    const ends = [...ifAny(loose.length, "loose end"), ...ifAny(branches.length, "branch point")].join(", ");
    return [
      plural(
        count((_, kind) => kind === "loop"),
        "loop",
      ),
      plural(
        count((stops) => stops?.isClosed === false),
        "open chain",
      ) + (ends && ` (${ends})`),
      ...ifAny(
        count((stops, kind) => stops?.isClosed === true && kind !== "loop"),
        "closed path",
      ),
      ...ifAny(
        count((stops) => !stops),
        "other member",
      ),
      ...super.summary().slice(1),
      ...(this.units ? [`units ${this.units}`] : []),
    ];
  }
}
