// The calls that read and write geometry, and the choice of format.

import { readChoice, readOptions, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { asTask, listeners } from "../base/listeners.ts";
import { Shape } from "../curves/shape.ts";
import { readPoints } from "../math/read-points.ts";
import type { PointLike } from "../math/vec.ts";
import { Bag } from "../planar/bag.ts";
import { copious } from "../planar/copious.ts";
import { writeCsv } from "./csv/format.ts";
import { UNIT_NAMES } from "./dxf/conventions.ts";
import { dxf } from "./dxf/format.ts";
import type { Format } from "./format.ts";
import { readBytes, writeFile } from "./host.ts";
import { iges } from "./iges/format.ts";
import { imodeljson } from "./imodeljson/format.ts";
import { LoadedBag, UNITS } from "./reading/loaded.ts";
import { Report } from "./reading/report.ts";
import { svg } from "./svg/format.ts";
import { decodeText } from "./text/decode.ts";

const FORMATS = { iges, imodeljson, dxf, svg } satisfies Record<string, Format>;

/**
 * The formats of `parse` and `serialize`.
 * @example
 * serialize(circle([0, 0], 1), "dxf");
 */
export type FormatName = "iges" | "imodeljson" | "dxf" | "svg";

/**
 * What can be saved: geometry, an array of it, or an array of points.
 * @example
 * save("points.csv", [[0, 0], [1, 2]]);
 */
export type Saveable = Shape | readonly Shape[] | readonly PointLike[];

/**
 * The options of `save` and `serialize`.
 * @example
 * save("rim.igs", circle([0, 0], 1), { units: "inch" });
 */
export interface SaveOptions {
  /** The unit to name in the file; nothing is converted. What was loaded keeps its own unless this is given. */
  readonly units?: keyof typeof UNITS | (string & {}) | undefined;
}

/** The extensions of the files that hold geometry. */
const GEOMETRY_EXTENSIONS: readonly string[] = Object.values(FORMATS).flatMap((format) => format.extensions);

const extensionOf = (file: string): string => /\.[^./\\]*$/.exec(file)?.[0].toLowerCase() ?? "";

const formatOf = (file: string): Format | undefined =>
  Object.values(FORMATS).find(({ extensions }) => extensions.includes(extensionOf(file)));

const formatNamed = (name: unknown, call: string): Format =>
  FORMATS[readChoice(name, `${call}: the format`, Object.keys(FORMATS) as FormatName[])];

function read(text: string, format: Format, name: string, mend: (found: Format) => string): LoadedBag {
  const report = new Report(name);
  const head = text.slice(0, 4096);
  if (!/\S/.test(text)) report.fail("", "it is empty");
  const found = format.recognises(head) ? undefined : Object.values(FORMATS).find((other) => other.recognises(head));
  if (found) report.fail("", `it holds ${found.title}, not ${format.title}; ${mend(found)}`);
  const loaded = asTask(`Reading ${name}`, () => format.read(text, report));
  listeners.warnings?.(name, loaded.warnings);
  return loaded;
}

/**
 * Reads an IGES, iModelJson, DXF or SVG file, chosen by its extension. Look at `warnings` for what was left out.
 * @example
 * save("rim.igs", circle([0, 0], 5));
 * load("rim.igs").length();
 */
export function load(file: string): LoadedBag {
  const bytes = readBytes(file);
  const format = formatOf(file);
  if (!format) {
    throw new CurveError(
      `cannot tell the format of ${file} from its extension; load() reads ${GEOMETRY_EXTENSIONS.join(", ")}, ` +
        "and loadPoints() reads tables of points",
    );
  }
  const text = decodeText(bytes, file, format.codePageIn);
  return read(text, format, file, (found) => `give it the extension ${found.extensions[0]}`);
}

/**
 * Reads geometry from a string, as `load` does from a file.
 * @example
 * parse('{ "lineSegment": [[0, 0], [3, 4]] }', "imodeljson").length();
 */
export function parse(text: string, format: FormatName): LoadedBag {
  if (typeof text !== "string") refuse("parse: the text", text, "give a string");
  const chosen = formatNamed(format, "parse");
  if (text.length > LIMITS.fileBytes) throw new CurveError(`parse: the text is over ${LIMITS.fileBytes / 2 ** 20} MiB`);
  return read(text.replace(/^\ufeff/, ""), chosen, `the ${chosen.title} text`, () => "name that format instead");
}

function readThing(thing: unknown, call: string): Shape {
  if (thing instanceof Shape) return thing;
  if (!Array.isArray(thing))
    refuse(`${call}: the geometry`, thing, "give geometry or points; a figure has its own save()");
  if (thing.every((member) => member instanceof Shape)) return new Bag(thing);
  readPoints(thing, `${call}: points`, 1);
  return copious(2, thing);
}

function write(format: Format, thing: unknown, options: SaveOptions | undefined, call: string): string {
  const { units } = readOptions(options, call, ["units"]);
  // A loaded DXF may name rarer units, which can be passed on.
  if (units !== undefined && !UNIT_NAMES.includes(units)) readChoice(units, `${call}: units`, Object.keys(UNITS));
  return format.write(readThing(thing, call), units ?? (thing instanceof LoadedBag ? thing.units : undefined));
}

/**
 * Writes geometry as a string, as `save` does to a file.
 * @example
 * serialize(line([0, 0], [3, 4]), "imodeljson");
 */
export function serialize(thing: Saveable, format: FormatName, options?: SaveOptions): string {
  return write(formatNamed(format, "serialize"), thing, options, "serialize");
}

/**
 * Writes geometry in the format of the file's extension: .igs, .iges, .imjs, .json, .dxf, .svg or .csv. The file is
 * replaced in one step, so a failure leaves the old one whole.
 * @example
 * save("slot.dxf", path([0, 0]).lineTo([10, 0]).arcTo([10, 4]).lineTo([0, 4]).arcTo([0, 0]).close());
 */
export function save(file: string, thing: Saveable, options?: SaveOptions): void {
  if (typeof file !== "string") refuse("save: the file", file, 'give its name first, as in save("part.igs", curve)');
  const format = formatOf(file);
  if (!format && extensionOf(file) !== ".csv") {
    refuse(
      "save: the file",
      file,
      `end its name in ${GEOMETRY_EXTENSIONS.join(", ")} or .csv; for a picture, plot(…).save()`,
    );
  }
  writeFile(file, format ? write(format, thing, options, "save") : writeCsv(readThing(thing, "save")));
}

/** Whether a file is for `load` rather than for `loadPoints`. JSON may be for either, so its content decides. */
export function holdsGeometry(file: string): boolean {
  return extensionOf(file) === ".json"
    ? imodeljson.recognises(decodeText(readBytes(file), file))
    : formatOf(file) !== undefined;
}
