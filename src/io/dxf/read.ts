// Each block is read once and its size is counted; only then are the INSERTs expanded.

import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import { marked } from "../../curves/attributes/rule.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { Shape } from "../../curves/shape.ts";
import { Affine, IDENTITY } from "../../math/affine.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import { addScaled, ORIGIN, times, type Vec3 } from "../../math/vec.ts";
import { Bag } from "../../planar/bag.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { inRange, type Report } from "../reading/report.ts";
import { type Appearance, appearanceOf, attributesOf, Layers, type Stated } from "./appearance.ts";
import { UNIT_NAMES, unescaped } from "./conventions.ts";
import { frameOf, READERS } from "./entities.ts";
import { type Entry, sectionsOf } from "./groups.ts";

interface Block {
  readonly head: Entry;
  readonly entries: Entry[];
}

/** What a block or the model holds, and how large that is when expanded. */
interface Content {
  readonly items: (Figure | Insert)[];
  curves: number;
  points: number;
  depth: number;
}

interface Figure {
  readonly shape: Shape;
  readonly stated: Stated;
}

interface Insert {
  readonly entry: Entry;
  readonly content: Content;
  readonly stated: Stated;
  /** Of the first copy. */
  readonly map: Affine;
  /** Columns, then rows. */
  readonly counts: readonly number[];
  readonly steps: readonly Vec3[];
}

/** The flag of a block that stands for another drawing. */
const EXTERNAL = 4;

export function readDxf(text: string, report: Report): LoadedBag {
  const sections = sectionsOf(text, report);
  const blocks = blocksOf(sections.get("BLOCKS") ?? []);
  const listed = sections.get("ENTITIES") ?? [];
  const model = listed.length > 0 ? listed : (blocks.get("*MODEL_SPACE")?.entries ?? []);
  const layers = new Layers(sections.get("TABLES") ?? []);
  const members = new Drawing(blocks, layers, report).contentOf(model, true).items.flatMap((item) => {
    if ("shape" in item) return marked(item.shape, attributesOf(appearanceOf(item.stated)));
    const label = unescaped(item.entry.text(2)) || undefined;
    const build = (): Bag => marked(new Bag(expand(item, IDENTITY, undefined, [])), { label });
    return report.attempt(() => item.entry.where, build) ?? [];
  });
  return report.finish(members, unitsOf(sections.get("HEADER")?.[0]));
}

function unitsOf(header: Entry | undefined): string | undefined {
  const at = header?.values.findIndex((value) => value.trim() === "$INSUNITS") ?? -1;
  return at < 0 ? undefined : UNIT_NAMES[Number(header?.values[at + 1])];
}

/** Names are the same in any letter case. */
const blockName = (entry: Entry): string => unescaped(entry.text(2)).toUpperCase();

function blocksOf(entries: readonly Entry[]): Map<string, Block> {
  const blocks = new Map<string, Block>();
  let block: Block | undefined;
  for (const entry of entries) {
    if (entry.type === "BLOCK") {
      block = { head: entry, entries: [] };
      blocks.set(blockName(entry), block);
    } else if (entry.type === "ENDBLK") block = undefined;
    else block?.entries.push(entry);
  }
  return blocks;
}

function pointsIn(shape: Shape): number {
  if (shape instanceof Path) return shape.members.reduce((sum, member) => sum + pointsIn(member), 0);
  if (shape instanceof BSpline) return shape.spline.xyz.length / 3;
  return shape instanceof Chain ? shape.xyz.length / 3 : 1;
}

class Drawing {
  readonly #blocks: ReadonlyMap<string, Block>;
  readonly #layers: Layers;
  readonly #report: Report;
  readonly #contents = new Map<Block, Content>();
  /** The blocks that are being read, outermost first. */
  readonly #open: Block[] = [];

  constructor(blocks: ReadonlyMap<string, Block>, layers: Layers, report: Report) {
    this.#blocks = blocks;
    this.#layers = layers;
    this.#report = report;
  }

  contentOf(entries: readonly Entry[], isModel: boolean): Content {
    const content: Content = { items: [], curves: 0, points: 0, depth: 0 };
    for (const entry of entries) {
      const item = entry.type === "SEQEND" ? undefined : this.#read(entry, isModel);
      if (item === undefined) continue;
      if (typeof item === "string") this.#report.skip(item);
      else if (item instanceof Shape) {
        content.items.push({ shape: item, stated: this.#layers.statedBy(entry) });
        content.curves += item instanceof Path ? item.members.length : 1;
        content.points += pointsIn(item);
      } else if (item.content.curves > 0) {
        const copies = item.counts[0] * item.counts[1];
        content.items.push(item);
        content.curves += copies * item.content.curves;
        // Each insertion point counts too, which bounds the work of deep nesting.
        content.points += copies * (item.content.points + 1);
        content.depth = Math.max(content.depth, item.content.depth + 1);
      }
      this.#report.checkDepth(entry.where, content.depth);
      this.#report.checkExpansion(entry.where, content.curves, content.points);
    }
    return content;
  }

  /** A string says what was skipped. */
  #read(entry: Entry, isModel: boolean): Shape | Insert | string | undefined {
    const reader = READERS.get(entry.type);
    if (isModel && entry.text(67) === "1") return `${entry.type} in paper space`;
    if (!reader && entry.type !== "INSERT") return entry.type;
    // In a block these are the states of a dynamic block that are not in use, which are no part of the drawing.
    if (!isModel && entry.text(60) === "1") return `invisible ${entry.type}`;
    return this.#report.attempt(
      () => entry.where,
      () => {
        const made = reader ? reader(entry) : this.#insert(entry);
        return made instanceof Shape ? inRange(made) : made;
      },
    );
  }

  #insert(entry: Entry): Insert | string {
    const block = this.#blocks.get(blockName(entry));
    if (!block) throw new CurveError(`there is no block ${describe(entry.text(2))}`);
    if (block.head.number(70, 0) & EXTERNAL) return "INSERT of an external drawing";
    const placement = placementOf(entry, block.head.point(10, ORIGIN));
    return { entry, stated: this.#layers.statedBy(entry), content: this.#contentOfBlock(block, entry), ...placement };
  }

  #contentOfBlock(block: Block, insert: Entry): Content {
    const known = this.#contents.get(block);
    if (known) return known;
    if (this.#open.includes(block)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(block)), block].map(({ head }) => head.text(2));
      this.#report.fail(insert.where, `blocks insert each other in a cycle: ${cycle.join(" → ")}`);
    }
    this.#report.checkDepth(insert.where, this.#open.push(block));
    const content = this.contentOf(block.entries, false);
    this.#open.pop();
    this.#contents.set(block, content);
    return content;
  }
}

/** The grid of an array turns with the block, but is not scaled with it. */
function placementOf(entry: Entry, base: Vec3): Pick<Insert, "map" | "counts" | "steps"> {
  const frame = frameOf(entry);
  const angle = toRadians(entry.number(50, 0) % 360);
  const [x, y] = [frame.vector([cos(angle), sin(angle), 0]), frame.vector([-sin(angle), cos(angle), 0])];
  // Programs for plane drawings write a z scale of 0 to mean none.
  const scales = [entry.number(41, 1), entry.number(42, 1), entry.number(43, 1) || 1];
  if (scales.includes(0)) throw new CurveError("its x or y scale is 0");
  const columns = [times(x, scales[0]), times(y, scales[1]), times(frame.columns[2], scales[2])] as const;
  const spacings = [entry.number(44, 0), entry.number(45, 0)];
  return {
    map: new Affine(columns, base, frame.point(entry.point(10, [0, 0, entry.number(38, 0)]))),
    counts: [70, 71].map((code, i) => (spacings[i] === 0 ? 1 : Math.max(1, Math.floor(entry.number(code, 1))))),
    steps: [times(x, spacings[0]), times(y, spacings[1])],
  };
}

/** Adds the shapes of every copy to `out`. */
function expand(insert: Insert, outer: Affine, around: Appearance | undefined, out: Shape[]): Shape[] {
  const { map, counts, steps, content, stated } = insert;
  const own = appearanceOf(stated, around);
  for (let row = 0; row < counts[1]; row++) {
    for (let column = 0; column < counts[0]; column++) {
      const to = addScaled(addScaled(map.to, steps[0], column), steps[1], row);
      const whole = new Affine(map.columns, map.from, to).followedBy(outer);
      for (const item of content.items) {
        if ("shape" in item)
          out.push(marked(inRange(item.shape.mapped(whole)), attributesOf(appearanceOf(item.stated, own))));
        else expand(item, whole, own, out);
      }
    }
  }
  return out;
}
