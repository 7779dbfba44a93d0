// The label, layer, colour and visibility of an entity: from itself, the table of layers and the INSERTs around it.
import type { Changes } from "../../curves/attributes/values.ts";
import { BY_BLOCK, BY_LAYER, colorOf } from "./colors.ts";
import { ownData, unescaped } from "./conventions.ts";
import type { Entry } from "./groups.ts";

const FROZEN = 1;

interface Layer {
  readonly name: string;
  /** The label of what is on it and has none of its own, if that is not the name as the entity spells it. */
  readonly ownName: string | undefined;
  readonly color: string | undefined;
  readonly isOff: boolean;
  readonly isFrozen: boolean;
}

/** What an entity says of itself. */
export interface Stated {
  readonly label: string | undefined;
  readonly layer: Layer;
  readonly color: string | number | undefined;
  readonly isInvisible: boolean;
}

/** What it comes to where it is placed. */
export interface Appearance extends Stated {
  readonly color: string | undefined;
}

type Spelling = Pick<Stated, "layer" | "label">;

export class Layers {
  /** By name in upper case, since names are the same in any letter case. */
  readonly #layers = new Map<string, Layer>();
  readonly #spellings = new Map<string, Spelling>();

  constructor(tables: readonly Entry[]) {
    for (const entry of tables) {
      if (entry.type !== "LAYER") continue;
      const [name, color] = [unescaped(entry.text(2)), colorOf(entry)];
      const ownName = unescaped(ownData(entry, 1000)) || undefined;
      this.#layers.set(name.toUpperCase(), {
        name: ownName ?? name,
        ownName,
        color: typeof color === "string" ? color : undefined,
        isOff: entry.text(62).startsWith("-"),
        isFrozen: (Number(entry.text(70)) & FROZEN) !== 0,
      });
    }
  }

  /** The label is our own extended data, or else the layer unless that is the default one. */
  statedBy(entry: Entry): Stated {
    const { layer, label } = this.#spelt(entry.text(8));
    const own = ownData(entry, 1000);
    return {
      label: own ? unescaped(own) : label,
      layer,
      color: colorOf(entry),
      isInvisible: entry.text(60) === "1",
    };
  }

  /** A layer need not be in the table. */
  #spelt(text: string): Spelling {
    const known = this.#spellings.get(text);
    if (known) return known;
    const name = unescaped(text) || "0";
    const key = name.toUpperCase();
    const layer = this.#layers.get(key) ?? {
      name,
      ownName: undefined,
      color: undefined,
      isOff: false,
      isFrozen: false,
    };
    const spelling = { layer, label: layer.ownName ?? (name === "0" ? undefined : name) };
    this.#layers.set(key, layer);
    this.#spellings.set(text, spelling);
    return spelling;
  }
}

/**
 * What a block has on layer 0 takes the layer of its INSERT. Freezing that layer hides the whole block, but turning
 * it off hides only what is on it.
 */
export function appearanceOf(stated: Stated, insert?: Appearance): Appearance {
  const layer = insert && stated.layer.name === "0" ? insert.layer : stated.layer;
  const { color } = stated;
  return {
    label: stated.label ?? insert?.label,
    layer,
    color: color === BY_LAYER ? layer.color : color === BY_BLOCK ? insert?.color : (color as string | undefined),
    isInvisible: stated.isInvisible || layer.isFrozen || (insert?.isInvisible ?? false),
  };
}

export function attributesOf({ label, layer, color, isInvisible }: Appearance): Changes {
  return { label, layer: layer.name, color, hidden: isInvisible || layer.isOff || undefined };
}
