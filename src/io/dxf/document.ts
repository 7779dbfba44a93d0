// The frame of a DXF file: the handles, tables, blocks and dictionaries that strict readers insist on.

import type { Values } from "../../curves/attributes/values.ts";
import type { Box } from "../../math/box.ts";
import { add, times } from "../../math/vec.ts";
import { APPLICATION, UNIT_NAMES } from "./conventions.ts";
import { type Layer, LayerTable } from "./layer-table.ts";
import { groups, point } from "./write-groups.ts";

const section = (name: string, body: string): string => `${groups(0, "SECTION", 2, name)}${body}${groups(0, "ENDSEC")}`;

/** The handles that are known beforehand. The others count up from `FIRST_HANDLE`. */
const [MODEL, PAPER, ROOT, GROUPS, PLOT_STYLES, PLOT_STYLE] = ["1", "2", "3", "4", "5", "6"];
const FIRST_HANDLE = 0x20;

const SPACES = [
  ["*Model_Space", MODEL],
  ["*Paper_Space", PAPER],
];

const IMPERIAL = /inch|ft|mil|yard/;

/** `body` starts with its subclass marker. */
export interface Entity {
  readonly type: string;
  readonly body: string;
  readonly vertices?: readonly string[];
}

export class Document {
  readonly #entities: { entity: Entity; attributes: Values; layer: Layer }[] = [];
  readonly #layers = new LayerTable();
  #handles = FIRST_HANDLE;

  /** Adds an entity to model space. */
  add(entity: Entity, attributes: Values): void {
    this.#entities.push({ entity, attributes, layer: this.#layers.place(attributes) });
  }

  text(units: string | undefined, box: Box): string {
    const entities = this.#entities.map(({ entity, attributes, layer }) => this.#entity(entity, attributes, layer));
    const body = [
      section("CLASSES", ""),
      section("TABLES", this.#tables(box)),
      section("BLOCKS", SPACES.map(([name, owner]) => this.#block(name, owner)).join("")),
      section("ENTITIES", entities.join("")),
      section("OBJECTS", objects()),
    ];
    const version = this.#layers.hasTrueColors ? "AC1018" : "AC1015";
    const header = [
      groups(9, "$ACADVER", 1, version, 9, "$DWGCODEPAGE", 3, "ANSI_1252", 9, "$HANDSEED", 5, this.#handle()),
      groups(9, "$EXTMIN") + point(10, box.min) + groups(9, "$EXTMAX") + point(10, box.max),
      groups(9, "$INSUNITS", 70, Math.max(0, UNIT_NAMES.indexOf(units))),
      groups(9, "$MEASUREMENT", 70, IMPERIAL.test(units ?? "") ? 0 : 1),
    ];
    return section("HEADER", header.join("")) + body.join("") + groups(0, "EOF");
  }

  #handle(): string {
    return (this.#handles++).toString(16).toUpperCase();
  }

  #entity({ type, body, vertices }: Entity, attributes: Values, layer: Layer): string {
    const { head, tail } = this.#layers.groupsOf(attributes, layer);
    const start = (kind: string, handle: string, owner: string): string =>
      groups(0, kind, 5, handle, 330, owner, 100, "AcDbEntity") + head;
    const handle = this.#handle();
    const text = start(type, handle, MODEL) + body + tail;
    if (!vertices) return text;
    const list = vertices.map((vertex) => start("VERTEX", this.#handle(), handle) + vertex);
    return text + list.join("") + start("SEQEND", this.#handle(), handle);
  }

  /** `records` are a name, the groups that follow it, and the handle if that is fixed. */
  #table(type: string, subclass: string, records: readonly (readonly string[])[]): string {
    const owner = this.#handle();
    const isDimensions = type === "DIMSTYLE";
    return [
      groups(0, "TABLE", 2, type, 5, owner, 330, 0, 100, "AcDbSymbolTable", 70, Math.min(records.length, 32767)),
      isDimensions ? groups(100, "AcDbDimStyleTable") : "",
      ...records.map(
        ([name, rest = "", handle = this.#handle()]) =>
          groups(0, type, isDimensions ? 105 : 5, handle, 330, owner, 100, "AcDbSymbolTableRecord") +
          groups(100, `AcDb${subclass}TableRecord`, 2, name) +
          (type === "BLOCK_RECORD" ? "" : groups(70, 0)) +
          rest,
      ),
      groups(0, "ENDTAB"),
    ].join("");
  }

  #tables({ min, max }: Box): string {
    const [x, y] = times(add(min, max), 0.5);
    const height = 1.1 * Math.max(max[0] - min[0], max[1] - min[1]) || 1;
    const view = groups(10, 0, 20, 0, 11, 1, 21, 1, 12, x, 22, y, 16, 0, 26, 0, 36, 1, 40, height, 41, 1.5);
    const solid = groups(3, "", 72, 65, 73, 0, 40, 0);
    const pen = groups(6, "Continuous", 370, -3, 390, PLOT_STYLE);
    const lineTypes = ["ByBlock", "ByLayer", "Continuous"].map((name) => [name, solid]);
    const layers = this.#layers.records(pen);
    const spaces = SPACES.map(([name, handle]) => [name, "", handle]);
    return [
      this.#table("VPORT", "Viewport", [["*Active", view]]),
      this.#table("LTYPE", "Linetype", lineTypes),
      this.#table("LAYER", "Layer", layers),
      this.#table("STYLE", "TextStyle", [["Standard", groups(40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, "txt", 4, "")]]),
      this.#table("VIEW", "View", []),
      this.#table("UCS", "UCS", []),
      this.#table("APPID", "RegApp", [["ACAD"], [APPLICATION]]),
      this.#table("DIMSTYLE", "DimStyle", [["Standard"]]),
      this.#table("BLOCK_RECORD", "Block", spaces),
    ].join("");
  }

  #block(name: string, owner: string): string {
    const start = (type: string): string =>
      groups(0, type, 5, this.#handle(), 330, owner, 100, "AcDbEntity", ...(owner === PAPER ? [67, 1] : []), 8, "0");
    const head = groups(100, "AcDbBlockBegin", 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
    return start("BLOCK") + head + start("ENDBLK") + groups(100, "AcDbBlockEnd");
  }
}

function objects(): string {
  const dictionary = (type: string, handle: string, owner: string): string =>
    groups(0, type, 5, handle, 330, owner, 100, "AcDbDictionary", 281, 1);
  return [
    dictionary("DICTIONARY", ROOT, "0"),
    groups(3, "ACAD_GROUP", 350, GROUPS, 3, "ACAD_PLOTSTYLENAME", 350, PLOT_STYLES),
    dictionary("DICTIONARY", GROUPS, ROOT),
    dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT),
    groups(3, "Normal", 350, PLOT_STYLE, 100, "AcDbDictionaryWithDefault", 340, PLOT_STYLE),
    groups(0, "ACDBPLACEHOLDER", 5, PLOT_STYLE, 330, PLOT_STYLES),
  ].join("");
}
