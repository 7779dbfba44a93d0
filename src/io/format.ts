import type { Shape } from "../curves/shape.ts";
import type { LoadedBag } from "./reading/loaded.ts";
import type { Report } from "./reading/report.ts";
import type { CodePageIn } from "./text/decode.ts";

/** A file format for geometry. */
export interface Format {
  /** As people write it, such as "IGES". */
  readonly title: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether the start of a text is plainly of this format. It tells a file with a wrong extension. */
  recognises(head: string): boolean;
  /** Asked only of a file that is not Unicode. */
  readonly codePageIn?: CodePageIn;
  read(text: string, report: Report): LoadedBag;
  /** `units` is a key of `UNITS`, another name that a file gave, or unknown. */
  write(thing: Shape, units: string | undefined): string;
}
