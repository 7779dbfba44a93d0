// LandXML's points: northing, easting and perhaps an elevation, given in place or by the name of another point.
import { CurveError } from "../../base/error.ts";
import { distance, type Vec3 } from "../../math/vec.ts";
import type { Report } from "../reading/report.ts";
import { type Element, placeOf } from "../xml/read.ts";
import { lacks, readDouble, textAt } from "../xml/values.ts";

/** The elements that hold one point, and may give it a name. */
export const POINT_TAGS: ReadonlySet<string> = new Set(["CgPoint", "Start", "End", "Center", "PI"]);

export const wordsIn = ({ text }: Element): string[] => text.match(/\S+/g) ?? [];

export class Points {
  readonly #named = new Map<string, Element[]>();
  readonly #found = new Map<string, Vec3>();
  readonly #report: Report;
  /** How many of the points that were read have an elevation, which the plan leaves out. */
  raised = 0;

  constructor(elements: readonly Element[], report: Report) {
    this.#report = report;
    for (const element of elements) {
      const name = POINT_TAGS.has(element.name) && textAt(element, "name");
      if (name && !this.#named.get(name)?.push(element)) this.#named.set(name, [element]);
    }
  }

  /** The point in the child with this tag, if there is one. */
  optional(element: Element, tag: string): Vec3 | undefined {
    const child = element.children.find(({ name }) => name === tag);
    return child && this.#read(child, 0);
  }

  required(element: Element, tag: string): Vec3 {
    return this.optional(element, tag) ?? lacks(`<${tag}>`);
  }

  /** The points of a list with `size` numbers for each. */
  list(element: Element, size: number): Vec3[] {
    const numbers = wordsIn(element).map((word) => readDouble(word, `<${element.name}>`));
    if (numbers.length % size !== 0) {
      throw new CurveError(`<${element.name}> has ${numbers.length} numbers, and needs ${size} for each point`);
    }
    return Array.from({ length: numbers.length / size }, (_, i) => {
      if (size === 3 && numbers[3 * i + 2] !== 0) this.raised++;
      return [numbers[size * i + 1], numbers[size * i], 0];
    });
  }

  /** Names are unique only within a group of points, so one that stands for two places cannot be followed. */
  named(name: string, depth = 0): Vec3 {
    const known = this.#found.get(name);
    if (known) return known;
    const quoted = JSON.stringify(name.slice(0, 60));
    const bearers = this.#named
      .get(name)
      ?.filter((each) => wordsIn(each).length > 0 || textAt(each, "pntRef") !== name);
    if (!bearers?.length) throw new CurveError(`there is no point named ${quoted}`);
    this.#report.checkDepth(placeOf(bearers[0]), depth);
    const point = this.#read(bearers[0], depth + 1);
    const other = bearers.slice(1).find((each) => distance(this.#read(each, depth + 1), point) > 0);
    if (other)
      throw new CurveError(`the points of lines ${bearers[0].line} and ${other.line} are both named ${quoted}`);
    this.#found.set(name, point);
    return point;
  }

  #read(element: Element, depth: number): Vec3 {
    const [count, reference] = [wordsIn(element).length, textAt(element, "pntRef")];
    if (count === 0 && reference) return this.named(reference, depth);
    if (count === 2 || count === 3) return this.list(element, count)[0];
    throw new CurveError(`<${element.name}> needs a northing and an easting, with a space between them, or a pntRef`);
  }
}
