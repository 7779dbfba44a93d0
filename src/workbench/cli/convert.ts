import type { Command } from "commander";
import { SAVED_EXTENSIONS } from "../../io/file-types.ts";
import { type TableFlags, withTableOptions } from "./flags.ts";
import { readInputs } from "./input.ts";
import { checkOutput } from "./outputs.ts";

/** `curvesmith convert`. */
export function addConvert(program: Command): void {
  withTableOptions(program.command("convert"))
    .description("write a file's geometry in another format")
    .argument("<in>", "IGES, iModelJson, DXF, SVG, LandXML, OpenDRIVE, GPX, GeoJSON or a table of points")
    .argument("<out>", `ending in ${SAVED_EXTENSIONS.join(", ")}`)
    .action(runConvert);
}

async function runConvert(file: string, out: string, flags: TableFlags): Promise<void> {
  checkOutput(out, SAVED_EXTENSIONS, [file]);
  const { save } = await import("../../index.ts");
  const [input] = await readInputs([file], flags);
  save(out, input);
  console.log(`${input}\nwrote ${out}`);
}
