// The tree of an iModelJson file: arrays, collections, and the entities at its leaves.

import { refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Shape } from "../../curves/shape.ts";
import { readPoints } from "../../math/read-points.ts";
import { Bag } from "../../planar/bag.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { ParityRegion, UnionRegion } from "../../planar/regions/region.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { inRange, type Report } from "../reading/report.ts";
import { parseJson } from "../text/json.ts";
import { readInterpolation } from "./interpolation.ts";
import { readArc, readBcurve, readLineString, readSegment } from "./read-curves.ts";
import { readSpiral, spiralTypeOf } from "./spiral.ts";
import { isFields, readFields } from "./values.ts";

type Reader = (value: unknown, warn: (note: string) => void, report: Report) => Shape | undefined;

const CURVES: Readonly<Record<string, Reader>> = {
  lineSegment: readSegment,
  lineString: readLineString,
  arc: readArc,
  bcurve: readBcurve,
  interpolationCurve: (value, warn) => readInterpolation(readFields(value, "interpolationCurve"), warn),
  transitionSpiral: (value, warn, report) => {
    const fields = readFields(value, "transitionSpiral");
    const type = spiralTypeOf(fields);
    if (!type) report.skip(`transitionSpiral of type ${String(fields.type).slice(0, 40)}`);
    return type && readSpiral(fields, type, warn);
  },
};

const LEAVES: Readonly<Record<string, Reader>> = {
  ...CURVES,
  point: (value) => new PointSet({ form: 2, xyz: readPoints([value], "point", 1) }),
  pointString: (value) => new PointSet({ form: 2, xyz: readPoints(value, "pointString", 1) }),
};

const IN_CHAIN = [...Object.keys(CURVES), "path", "loop"];
const READ = [...Object.keys(LEAVES), "path", "loop", "parityRegion", "unionRegion", "bagOfCurves"];
const SOLIDS = ["box", "cone", "cylinder", "sphere", "torusPipe", "linearSweep", "rotationalSweep", "ruledSweep"];
const KNOWN = [...READ, "akimaCurve", "bsurf", "indexedMesh", ...SOLIDS];

/** What each collection may hold. */
const MEMBERS: Readonly<Record<string, readonly string[]>> = {
  path: IN_CHAIN,
  loop: IN_CHAIN,
  parityRegion: ["loop"],
  unionRegion: ["loop", "parityRegion", "unionRegion"],
  bagOfCurves: READ,
};

/** Files that were one `bagOfCurves`. It becomes the loaded bag itself, and is written as a `bagOfCurves` again. */
export const wholeBags: WeakSet<Shape> = new WeakSet();

class TreeReader {
  readonly #report: Report;
  #leaves = 0;
  /** Whether any key was one of iModelJson's. */
  hasGeometry = false;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Adds what `node` holds to `found`. `where` is its place in the file, such as `[2].path[0]`. */
  collect(node: unknown, where: string, depth: number, parent: string, found: Shape[]): Shape[] {
    this.#report.checkDepth(where.length > 60 ? `${where.slice(0, 60)}…` : where, depth);
    if (Array.isArray(node)) {
      node.forEach((item, i) => {
        this.collect(item, `${where}[${i}]`, depth + Number(Array.isArray(item)), parent, found);
      });
      return found;
    }
    const shape = this.#entity(node, where, depth, parent);
    if (shape) found.push(shape);
    return found;
  }

  #entity(node: unknown, within: string, depth: number, parent: string): Shape | undefined {
    if (!isFields(node)) return this.#fault(within, () => refuse("it", node, "it must be an object such as { arc }"));
    const [key, ...others] = KNOWN.filter((name) => node[name] !== undefined);
    if (!key) return this.#skip(Object.keys(node)[0]?.slice(0, 40) ?? "empty object");
    this.hasGeometry = true;
    for (const other of others) this.#skip(`${other} in one object with ${key}`);
    if (!READ.includes(key)) return this.#skip(key);
    const [value, where] = [node[key], within ? `${within}.${key}` : key];
    if (!MEMBERS[parent].includes(key)) {
      return this.#fault(where, () => {
        throw new CurveError(`a ${parent} holds only ${parent.endsWith("Region") ? "loops" : "curves"}`);
      });
    }
    if (key in MEMBERS) return this.#collection(key, value, where, depth + 1);
    if (key.endsWith("String") && Array.isArray(value) && value.length === 0) return this.#skip(`empty ${key}`);
    this.#report.checkExpansion("", ++this.#leaves);
    return this.#report.attempt(
      () => where,
      () => {
        const shape = LEAVES[key](value, (note) => this.#report.warn(where, note), this.#report);
        return shape && inRange(shape);
      },
    );
  }

  #collection(key: string, value: unknown, where: string, depth: number): Shape | undefined {
    if (!Array.isArray(value)) return this.#fault(where, () => refuse(key, value, "it must be an array"));
    const members = this.collect(value, where, depth, key, []);
    if (key === "bagOfCurves") return new Bag(members);
    if (key === "parityRegion") return new ParityRegion(members as Loop[]);
    if (key === "unionRegion") return new UnionRegion(members as UnionRegion["members"][number][]);
    const curves = members.filter((member) => member instanceof Curve);
    if (curves.length === 0) return this.#skip(`empty ${key}`);
    this.#report.warnOfGaps(() => where, curves, key === "loop");
    if (key === "path") return new Path(membersOf(curves));
    const loop = new Loop(curves);
    const { isPlanar, deviation } = planeOf([loop]);
    if (!isPlanar)
      this.#report.warn(where, `the loop is not planar: it strays ${formatNumber(deviation, 6)} from one plane`);
    return loop;
  }

  #fault(where: string, raise: () => never): undefined {
    return this.#report.attempt(() => where, raise);
  }

  #skip(what: string): undefined {
    this.#report.skip(what);
    return undefined;
  }
}

export function readImodelJson(text: string, report: Report): LoadedBag {
  const root = parseJson(text, (where, cause) => report.fail(where, cause));
  const reader = new TreeReader(report);
  const members = reader.collect(root, "", 0, "bagOfCurves", []);
  if (!reader.hasGeometry && !(Array.isArray(root) && root.length === 0)) {
    report.fail("", 'it is JSON, but has no iModelJson key such as "arc"; for a table of points, use loadPoints()');
  }
  const whole = isFields(root) && members[0] instanceof Bag ? members[0] : undefined;
  const loaded = report.finish(whole?.members ?? members);
  if (whole) wholeBags.add(loaded);
  return loaded;
}
