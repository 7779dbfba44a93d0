import type { Command } from "commander";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { Shape } from "../../index.ts";
import { type TableFlags, withTableOptions } from "./flags.ts";
import { readInputs } from "./input.ts";

/** A longer list of members is cut. */
const MOST_LISTED = 20;

/** `curvesmith info`. */
export function addInfo(program: Command): void {
  withTableOptions(program.command("info"))
    .description("say what a file holds")
    .argument("<file>", "IGES, iModelJson, DXF, SVG, LandXML, OpenDRIVE, GPX, GeoJSON or a table of points")
    .option("--all", `list every member, not only the first ${MOST_LISTED}`)
    .action(runInfo);
}

async function runInfo(file: string, flags: TableFlags & { all?: boolean }): Promise<void> {
  const [input] = await readInputs([file], flags);
  const isTable = input.kind === "points";
  const members: readonly Shape[] = isTable ? [] : input.members;
  const box = isTable || input.leaves().length > 0 ? input.bounds() : undefined;
  const listed = flags.all ? members : members.slice(0, MOST_LISTED);
  const lines = [
    ...(isTable
      ? [`points  ${input.count}`, `chords  ${formatNumber(input.domain[1])}`]
      : [
          `units   ${input.units ?? "not given"}`,
          `curves  ${input.curves().length}`,
          `length  ${formatNumber(input.length())}`,
        ]),
    ...(box ? [`bounds  ${formatPoint(box.min)} to ${formatPoint(box.max)}`] : []),
    ...(isTable ? [] : [`holds   ${input.summary()[0]}`]),
    ...listed.map((member, i) => `${String(i).padStart(6)}  ${member}`),
    ...(listed.length < members.length ? [`        … ${members.length - listed.length} more; --all lists them`] : []),
  ];
  console.log(lines.join("\n"));
}
