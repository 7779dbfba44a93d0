import { CurveError } from "../../base/error.ts";
import { imageOf, marked } from "../../curves/attributes/rule.ts";
import { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import type { Shape } from "../../curves/shape.ts";
import { Affine } from "../../math/affine.ts";
import { distance, ORIGIN, vecAt } from "../../math/vec.ts";
import { Bag } from "../../planar/bag.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { inRange, type Report } from "../reading/report.ts";
import { AppearanceReader } from "./appearance.ts";
import { READERS } from "./entities.ts";
import { Model, nameOf, type Placed } from "./model.ts";
import { type Entity, IgesFile, type Parameters } from "./sections.ts";
import { unitsOf } from "./units.ts";

export function readIges(text: string, report: Report): LoadedBag {
  const file = new IgesFile(text, report);
  const model = new Model(file, report);
  return report.finish(new Builder(file, model, report).all(model.top()), unitsOf(file.global));
}

const moved = (shape: Shape, map: Affine | undefined): Shape => (map ? imageOf(shape, map) : shape);

class Builder {
  readonly #file: IgesFile;
  readonly #model: Model;
  readonly #report: Report;
  readonly #appearances: AppearanceReader;
  readonly #resolution: number | undefined;
  readonly #subfigures = new Map<Entity, Bag>();

  constructor(file: IgesFile, model: Model, report: Report) {
    this.#file = file;
    this.#model = model;
    this.#report = report;
    this.#appearances = new AppearanceReader(file);
    const resolution = Number(file.global.text(19).replace(/d/i, "e"));
    this.#resolution = resolution > 0 ? resolution : undefined;
  }

  all(placed: readonly Placed[]): Shape[] {
    return placed.flatMap(({ entity, owners, body }) => {
      const build = (): Shape => {
        const shape = owners.reduce(
          (inner, owner) => moved(inner, this.#model.transformOf(owner)),
          this.#build(entity),
        );
        for (const leaf of shape instanceof Bag ? shape.leaves() : [shape]) inRange(leaf);
        if (!body || !entity.isDependent) return shape;
        // Edges are often blanked so as not to be drawn twice. Here they stand for their body, and show if that does.
        return marked(this.#appearances.passDown(body, shape), { hidden: body.isBlanked || undefined });
      };
      return this.#report.attempt(() => nameOf(entity), build) ?? [];
    });
  }

  #build(entity: Entity): Shape {
    const shown = this.#model.shownBy(entity);
    const parameters = this.#file.parameters(entity);
    if (entity.type === 408) return this.#instance(entity, shown[0], parameters);
    const [shape, rest] =
      entity.type === 102 ? [this.#composite(entity, shown), 2 + shown.length] : this.#simple(entity, parameters);
    const label = this.#nameProperty(parameters, rest) || entity.label;
    return this.#dressed(entity, moved(shape, this.#model.transformOf(entity)), label);
  }

  #dressed(entity: Entity, shape: Shape, label: string): Shape {
    return marked(this.#appearances.passDown(entity, shape), { label: label || undefined });
  }

  #simple(entity: Entity, parameters: Parameters): [Shape, number] {
    const gapsIn = (parts: readonly Curve[]): void =>
      this.#report.warnOfGaps(() => nameOf(entity), parts, false, this.#resolution);
    return READERS[entity.type](parameters, { form: entity.form, resolution: this.#resolution, gapsIn });
  }

  /** Points among the members only mark places on the curve, and add nothing to its parameter. */
  #composite(entity: Entity, members: readonly Entity[]): Shape {
    const shapes = members
      .filter(({ type }) => type !== 132)
      .map((member) => {
        if (member.type !== 102 && !(member.type in READERS))
          throw new CurveError(`its member ${nameOf(member)} is no curve that can be read`);
        try {
          return inRange(this.#build(member));
        } catch (error) {
          throw error?.constructor === CurveError
            ? new CurveError(`its member ${nameOf(member)}: ${(error as Error).message}`)
            : error;
        }
      });
    const curves = headToTail(
      shapes.filter((shape) => shape instanceof Curve),
      this.#resolution ?? 0,
    );
    if (curves.length === 0) throw new CurveError("it has no curves");
    this.#report.warnOfGaps(() => nameOf(entity), curves, false, this.#resolution);
    return new Path(membersOf(curves));
  }

  /** Scaled, then mapped by its 124, then moved by its own x, y and z. */
  #instance(entity: Entity, definition: Entity, parameters: Parameters): Shape {
    if (definition.type !== 308) throw new CurveError(`it places ${nameOf(definition)}, which is no subfigure`);
    const scale = parameters.number(5, 1) || 1;
    const shift = Affine.translation(
      vecAt(
        [2, 3, 4].map((index) => parameters.number(index, 0)),
        0,
      ),
    );
    const maps = [
      this.#model.transformOf(definition),
      Affine.scaling([scale, scale, scale], ORIGIN),
      this.#model.transformOf(entity),
      shift,
    ];
    const map = maps.filter((step) => step !== undefined).reduce((first, next) => first.followedBy(next));
    const figure = this.#subfigures.get(definition) ?? new Bag(this.all(this.#model.within(definition)));
    this.#subfigures.set(definition, figure);
    return this.#dressed(entity, figure.mapped(map), entity.label || this.#file.parameters(definition).text(2));
  }

  /** After its own parameters an entity may list back pointers, then properties; a 406 of form 15 is its name. */
  #nameProperty(parameters: Parameters, from: number): string | undefined {
    const first = from + Number(parameters.text(from)) + 2;
    for (let index = first; index > from && index < parameters.count; index++) {
      const property = this.#file.entities[(Number(parameters.text(index)) - 1) / 2];
      if (property?.type === 406 && property.form === 15) return this.#file.parameters(property).text(2);
    }
    return undefined;
  }
}

/** Reversing a member need gain no more than this share of its chord, so one shorter than the resolution can turn. */
const REVERSAL_GAIN = 1e-3;

/**
 * The curves, with those turned round that were stored backwards: the directions that leave the least total gap.
 * Turning one has to gain more than `resolution`, so that a sound composite stays as it is.
 */
function headToTail(curves: readonly Curve[], resolution: number): Curve[] {
  const ends = curves.map((curve) => [curve.start, curve.end]);
  const cheapest = ends.map(() => [0, 0]);
  let costs = [0, 0];
  ends.forEach((own, i) => {
    const penalty = Math.min(resolution, REVERSAL_GAIN * distance(own[0], own[1])) + Number.MIN_VALUE;
    costs = [0, 1].map((isTurned) => {
      const [asStored, turned] = [0, 1].map(
        (was) => costs[was] + (i > 0 ? distance(ends[i - 1][1 - was], own[isTurned]) : 0),
      );
      cheapest[i][isTurned] = turned < asStored ? 1 : 0;
      return Math.min(asStored, turned) + isTurned * penalty;
    });
  });
  const out = [...curves];
  for (let i = curves.length - 1, isTurned = costs[1] < costs[0] ? 1 : 0; i >= 0; isTurned = cheapest[i--][isTurned]) {
    if (isTurned) out[i] = curves[i].reverse();
  }
  return out;
}
