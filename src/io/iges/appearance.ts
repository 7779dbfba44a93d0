// Levels, colours and blank status: the directory's counterparts of layer, colour and hidden.

import { hexOf, type Rgb, rgbOf } from "../../base/color.ts";
import { CurveError } from "../../base/error.ts";
import { marked, reconciled } from "../../curves/attributes/rule.ts";
import type { Changes, Values } from "../../curves/attributes/values.ts";
import type { Shape } from "../../curves/shape.ts";
import { type Fields, hollerith, type Records, real } from "./records.ts";
import type { Entity, IgesFile, Parameters } from "./sections.ts";

/** By colour number. */
const COLORS = [undefined, "#000000", "#ff0000", "#00ff00", "#0000ff", "#ffff00", "#ff00ff", "#00ffff", "#ffffff"];

const COLOR_DEFINITION = 314;
const PROPERTY = 406;
/** The forms of a property that list an entity's levels, and that name a level. */
const [LEVELS, LEVEL_FUNCTION] = [1, 3];

export const isAppearance = ({ type, form }: Entity): boolean =>
  type === COLOR_DEFINITION || (type === PROPERTY && (form === LEVELS || form === LEVEL_FUNCTION));

/** Reads appearances. One that is malformed is passed over, since the curve is sound without it. */
export class AppearanceReader {
  readonly #names = new Map<number, string>();
  readonly #colors = new Map<number, string | undefined>(COLORS.entries());
  readonly #levels = new Map<number, number>();

  constructor(file: IgesFile) {
    for (const entity of file.entities) {
      if (!isAppearance(entity)) continue;
      const parameters = soundParameters(file, entity);
      const number = (index: number): number => Number(parameters?.text(index).replace(/d/i, "e"));
      if (entity.type === COLOR_DEFINITION) this.#colors.set(-entity.id, fromPercents([1, 2, 3].map(number)));
      else if (entity.form === LEVELS) this.#levels.set(-entity.id, number(2));
      else if (parameters?.text(3)) this.#names.set(entity.level, parameters.text(3));
    }
  }

  /** Of an entity on several levels, the first. */
  of(entity: Entity): Pick<Values, "layer" | "color" | "hidden"> {
    const level = this.#levels.get(entity.level) ?? entity.level;
    return {
      layer: level > 0 ? (this.#names.get(level) ?? String(level)) : undefined,
      color: this.#colors.get(entity.color),
      hidden: entity.isBlanked || undefined,
    };
  }

  /** Gives the appearance of an entity to what has just been made of those that it owns, as its hierarchy says. */
  passDown<Made extends Shape>(owner: Entity, shape: Made): Made {
    const outer = this.of(owner);
    const visit = (each: Shape): void => {
      const { held, attributes: own } = each;
      const [first, second] = owner.defers ? [own, outer] : [outer, own];
      const changes: Changes = {
        layer: first.layer ?? second.layer,
        color: first.color ?? second.color,
        hidden: owner.defers ? (own.hidden ?? outer.hidden) : outer.hidden,
      };
      if (held.length === 0) marked(each, changes);
      else {
        held.forEach(visit);
        reconciled(each);
      }
    };
    visit(shape);
    return shape;
  }
}

function soundParameters(file: IgesFile, entity: Entity): Parameters | undefined {
  try {
    return file.parameters(entity);
  } catch (error) {
    if (error instanceof CurveError) return undefined;
    throw error;
  }
}

function fromPercents(percents: readonly number[]): string | undefined {
  const [r, g, b] = percents.map((percent) => Math.round((255 * percent) / 100));
  return percents.every((percent) => percent >= 0 && percent <= 100) ? hexOf([r, g, b]) : undefined;
}

/** Numbers the layers and colours of a file that is being written, and adds the entities that define them. */
export class AppearanceWriter {
  readonly #records: Records;
  readonly #levels = new Map<string | undefined, number>([[undefined, 0]]);
  readonly #colors = new Map<string | undefined, number>([[undefined, 0]]);

  /** A layer whose name is a number is that level. The others take the first levels that are free, and name them. */
  constructor(records: Records, layers: readonly string[]) {
    this.#records = records;
    const taken = new Set(layers);
    let free = 1;
    for (const layer of layers) {
      if (/^(0|[1-9]\d{0,7})$/.test(layer)) this.#levels.set(layer, Number(layer));
      else {
        while (taken.has(String(free))) free++;
        records.add({ type: PROPERTY, form: LEVEL_FUNCTION, values: [2, 0, hollerith(layer)] }, { level: free });
        this.#levels.set(layer, free++);
      }
    }
  }

  fieldsOf({ label, layer, color, hidden }: Values): Fields {
    if (!this.#colors.has(color)) this.#colors.set(color, this.#define(rgbOf(color as string) as Rgb));
    return { label, level: this.#levels.get(layer), color: this.#colors.get(color), isBlanked: hidden };
  }

  #define(rgb: Rgb): number {
    const number = COLORS.indexOf(hexOf(rgb));
    if (number > 0) return number;
    const values = rgb.map((c) => real(Number((c / 2.55).toFixed(4))));
    return -this.#records.add({ type: COLOR_DEFINITION, values, isDefinition: true });
  }
}
