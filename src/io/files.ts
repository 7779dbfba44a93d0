// The public calls that read and write geometry.

import { readChoice, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { asTask, listeners, receipts } from "../base/listeners.ts";
import type { UnitName } from "../base/units.ts";
import { Shape } from "../curves/shape.ts";
import { readPoints } from "../math/read-points.ts";
import type { PointLike } from "../math/vec.ts";
import { Bag } from "../planar/bag.ts";
import { copious } from "../planar/copious.ts";
import { extensionOf, SAVED_EXTENSIONS } from "./file-types.ts";
import { checkOptions, type Format, runWriter, type Written } from "./format.ts";
import { FORMATS, type FormatWith, formatOf, formatsWith } from "./formats.ts";
import { readBytes, writeFile } from "./host.ts";
import type { LoadedBag } from "./reading/loaded.ts";
import { Report } from "./reading/report.ts";
import { decodeText } from "./text/decode.ts";

/**
 * The formats of `parse` and `serialize`. OpenDRIVE is only read.
 * @example
 * serialize(circle([0, 0], 1), "dxf");
 */
export type FormatName = "iges" | "imodeljson" | "dxf" | "svg" | "landxml" | "opendrive";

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
  /** The unit to name in the file; nothing is converted. The geometry's own `units` unless this is given. */
  readonly units?: UnitName | (string & {}) | undefined;
  /** For LandXML: how far fitted elements may stray from a curve that it cannot state. About 1e-6 of the size if not given. */
  readonly tol?: number | undefined;
}

/** Tables of points have no name in `parse` and `serialize`: only `save` writes them. */
const FORMAT_NAMES = Object.keys(FORMATS).filter((name) => name !== "csv" && name !== "selig") as FormatName[];

function formatNamed<Part extends "reader" | "writer">(name: unknown, part: Part, call: string): FormatWith<Part> {
  const names = FORMAT_NAMES.filter((each) => FORMATS[each][part]);
  return FORMATS[readChoice(name, `${call}: the format`, names)] as FormatWith<Part>;
}

function read(text: string, format: FormatWith<"reader">, name: string, mend: (found: Format) => string): LoadedBag {
  const report = new Report(name);
  const head = text.slice(0, 4096);
  if (!/\S/.test(text)) report.fail("", "it is empty");
  const found = [format, ...formatsWith("reader")].find(({ reader }) => reader.recognises(head));
  if (found && found !== format) report.fail("", `it holds ${found.title}, not ${format.title}; ${mend(found)}`);
  const loaded = asTask(`Reading ${name}`, () => format.reader.read(text, report));
  listeners.warnings?.(name, loaded.warnings);
  return loaded;
}

/**
 * Reads an IGES, iModelJson, DXF, SVG, LandXML or OpenDRIVE file, chosen by its extension. Look at `warnings` for
 * what was left out.
 * @example
 * save("rim.igs", circle([0, 0], 5));
 * load("rim.igs").length();
 */
export function load(file: string): LoadedBag {
  const bytes = readBytes(file);
  const format = formatOf(file, "reader");
  if (!format) {
    const known = formatsWith("reader").flatMap(({ extensions }) => extensions);
    throw new CurveError(
      `cannot tell the format of ${file} from its extension; load() reads ${known.join(", ")}, ` +
        "and loadPoints() reads tables of points, GPX and GeoJSON",
    );
  }
  const text = decodeText(bytes, file, format.reader.codePageIn);
  return read(text, format, file, (found) => `give it the extension ${found.extensions[0]}`);
}

/**
 * Reads geometry from a string, as `load` does from a file.
 * @example
 * parse('{ "lineSegment": [[0, 0], [3, 4]] }', "imodeljson").length();
 */
export function parse(text: string, format: FormatName): LoadedBag {
  if (typeof text !== "string") refuse("parse: the text", text, "give a string");
  const chosen = formatNamed(format, "reader", "parse");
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

function write(
  { writer }: FormatWith<"writer">,
  thing: unknown,
  given: SaveOptions | undefined,
  call: string,
): Written {
  const options = checkOptions(writer, given, call);
  return runWriter(writer, readThing(thing, call), options);
}

/**
 * Writes geometry as a string, as `save` does to a file.
 * @example
 * serialize(line([0, 0], [3, 4]), "imodeljson");
 */
export function serialize(thing: Saveable, format: FormatName, options?: SaveOptions): string {
  return write(formatNamed(format, "writer", "serialize"), thing, options, "serialize").text;
}

/**
 * Writes geometry in the format of the file's extension: .igs, .iges, .imjs, .json, .dxf, .svg, LandXML's .xml,
 * .csv or an airfoil's .dat. The file is replaced in one step, so a failure leaves the old one whole. `warnings` tells
 * what had to be dropped or approximated.
 * @example
 * save("slot.dxf", path([0, 0]).lineTo([10, 0]).arcTo([10, 4]).lineTo([0, 4]).arcTo([0, 0]).close());
 */
export function save(file: string, thing: Saveable, options?: SaveOptions): { readonly warnings: readonly string[] } {
  if (typeof file !== "string") refuse("save: the file", file, 'give its name first, as in save("part.igs", curve)');
  const format = formatOf(file, "writer");
  if (!format) {
    const choices = `${SAVED_EXTENSIONS.slice(0, -1).join(", ")} or ${SAVED_EXTENSIONS.at(-1)}`;
    refuse("save: the file", file, `end its name in ${choices}; for a picture, plot(…).save()`);
  }
  const { text, warnings } = write(format, thing, options, "save");
  writeFile(file, text);
  if (warnings.length > 0) listeners.warnings?.(file, warnings);
  const receipt = { warnings };
  receipts.add(receipt);
  return receipt;
}

/** Whether a file is for `load` rather than for `loadPoints`. JSON may be for either, so its content decides. */
export function holdsGeometry(file: string): boolean {
  const format = formatOf(file, "reader");
  if (!format) return false;
  return extensionOf(file) !== ".json" || format.reader.recognises(decodeText(readBytes(file), file));
}
