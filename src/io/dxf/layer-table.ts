// The layers of a file that is being written, and the groups that give each entity its attributes.
import { hexOf, type Rgb, rgbOf } from "../../base/color.ts";
import type { Values } from "../../curves/attributes/values.ts";
import { type DxfColor, dxfColor, FOREGROUND } from "./colors.ts";
import { APPLICATION, escaped } from "./conventions.ts";
import { groups } from "./write-groups.ts";

/** So many characters stay within the 255 bytes of a string, even if each is escaped. */
const PART = 36;

/** Room is left for the number that tells apart two names which DXF would take for one. */
const LONGEST_NAME = 247;

export interface Layer {
  /** As it is written. */
  readonly name: string;
  /** As the user gave it, if DXF does not allow that. */
  readonly ownName: string | undefined;
  /** The colour of all that is on it, if they have one. */
  color: DxfColor | undefined;
  /** Whether all that is on it is hidden. */
  isOff: boolean;
}

function validName(text: string): string {
  const valid = text.replace(/[<>/\\":;?*|,=`^\p{Cc}\u{10000}-\u{10ffff}]/gu, "_").trim();
  return escaped(valid).length <= LONGEST_NAME ? valid : valid.slice(0, PART).trim();
}

function extendedData(text: string | undefined, color: DxfColor | undefined): string {
  let data = "";
  for (let at = 0; text && at < text.length; at += PART) data += groups(1000, escaped(text.slice(at, at + PART)));
  if (color?.isBlack) data += groups(1071, 0);
  return data && groups(1001, APPLICATION) + data;
}

const trueColor = (color: DxfColor | undefined): string => (color?.exact === undefined ? "" : groups(420, color.exact));

export class LayerTable {
  /** By the names that they are written with, in upper case, since layers cannot differ in case alone. */
  readonly #written = new Map<string, Layer>();
  readonly #given = new Map<string, Layer>();
  readonly #colors = new Map<string, DxfColor>();

  /** Layer 0 stays plain, since it is where the next program will draw. */
  constructor() {
    this.place({ layer: "0" });
  }

  /** The layer for an entity. A label stands in for a layer that is not given. */
  place({ layer: given, label, color, hidden }: Partial<Values>): Layer {
    const name = given ?? (validName(label ?? "") || "0");
    const known = given === undefined ? this.#written.get(name.toUpperCase()) : this.#given.get(given);
    const layer = known ?? this.#add(name, this.#color(color));
    if (layer.color !== this.#color(color)) layer.color = undefined;
    if (!hidden) layer.isOff = false;
    return layer;
  }

  /** An entity's groups, once every entity has been placed: those for its start, and those for its end. */
  groupsOf({ label, color, hidden }: Values, layer: Layer): { head: string; tail: string } {
    const own = layer.color ? undefined : this.#color(color);
    const isImplied = layer.name !== "0" && (layer.ownName ?? layer.name) === label;
    const invisible = hidden && !layer.isOff ? groups(60, 1) : "";
    return {
      head: groups(8, escaped(layer.name)) + (own ? groups(62, own.index) : "") + trueColor(own) + invisible,
      tail: extendedData(isImplied ? undefined : label, own),
    };
  }

  /** Each layer's name and the groups that follow it. `pen` is those that are the same for all. */
  records(pen: string): [string, string][] {
    return Array.from(this.#written.values(), ({ name, ownName, color: own, isOff }) => {
      const index = (isOff ? -1 : 1) * (own?.index ?? FOREGROUND);
      return [escaped(name), groups(62, index) + trueColor(own) + pen + extendedData(ownName, own)];
    });
  }

  /** Whether any colour is a true colour, which came with DXF 2004. */
  get hasTrueColors(): boolean {
    return [...this.#colors.values()].some(({ exact }) => exact !== undefined);
  }

  #add(given: string, color: DxfColor | undefined): Layer {
    const valid = validName(given) || "_";
    let name = valid;
    for (let n = this.#written.size; this.#written.has(name.toUpperCase()); n++) name = `${valid}_${n}`;
    const layer = { name, ownName: name === given ? undefined : given, color, isOff: true };
    this.#written.set(name.toUpperCase(), layer);
    this.#given.set(given, layer);
    return layer;
  }

  /** One object for a colour, however it is spelt. */
  #color(color: string | undefined): DxfColor | undefined {
    if (color === undefined) return undefined;
    if (!this.#colors.has(color)) {
      const rgb = rgbOf(color) as Rgb;
      const one = this.#colors.get(hexOf(rgb)) ?? dxfColor(rgb);
      this.#colors.set(hexOf(rgb), one).set(color, one);
    }
    return this.#colors.get(color);
  }
}
