import { basename } from "node:path";
import { type Command, Option } from "commander";
import type { View } from "../../plot/scene/projection.ts";
import { collect, type FigureFlags, styleFrom, type TableFlags, withFigureOptions, withTableOptions } from "./flags.ts";
import { readInputs } from "./input.ts";
import { checkOutput, FIGURE_EXTENSIONS } from "./outputs.ts";

interface PlotFlags extends TableFlags, FigureFlags {
  readonly output?: string[];
  readonly title?: string;
  readonly view?: View;
}

/** `curvesmith plot`. */
export function addPlot(program: Command): void {
  const command = withTableOptions(program.command("plot"))
    .description("draw files in one figure, in the terminal unless -o is given")
    .argument("<file...>", "IGES, iModelJson, DXF, SVG, LandXML, OpenDRIVE, GPX, GeoJSON or tables of points")
    .option("-o, --output <file>", `write the figure (${FIGURE_EXTENSIONS.join(", ")}); may be repeated`, collect)
    .option("--title <text>", "the figure's title")
    .addOption(new Option("--view <view>", "how to look at it").choices(["xy", "xz", "yz", "isometric"]));
  withFigureOptions(command).action(runPlot);
}

async function runPlot(files: string[], flags: PlotFlags): Promise<void> {
  const { output = [], view } = flags;
  for (const out of output) checkOutput(out, FIGURE_EXTENSIONS, files);
  const style = await styleFrom(flags);
  const { plot, show } = await import("../../index.ts");
  const things = await readInputs(files, flags);
  const names = files.map((file) => basename(file));
  const isAlone = files.length === 1;
  const figure = plot(things, {
    ...style,
    view,
    title: flags.title ?? (isAlone ? names[0] : undefined),
    labels: isAlone ? undefined : names,
  });
  if (output.length === 0) show(figure);
  for (const out of output) {
    figure.save(out, { dpi: flags.dpi });
    console.log(`wrote ${out}`);
  }
}
