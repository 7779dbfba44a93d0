import { refuse } from "../base/arguments.ts";
import { plural } from "../base/print.ts";
import { writeFile } from "../io/host.ts";
import { rasterize } from "./host.ts";
import { svgToPdf } from "./render/pdf.ts";
import { sceneToSvg } from "./render/svg.ts";
import type { Frame, Scene } from "./scene/scene.ts";

/** A PNG has this many pixels for each of the figure's, which keeps it sharp in print and on dense screens. */
const PNG_ZOOM = 2;

/** What `save` writes, by extension. */
const FORMATS = new Map<string, (figure: Figure) => string | Uint8Array>([
  [".svg", (figure) => figure.svg()],
  [".png", (figure) => rasterize(figure.svg(), PNG_ZOOM).asPng()],
  [".pdf", (figure) => svgToPdf(figure.svg(), figure.scene)],
]);

/** The narrowest that a panel is laid out, in pixels. */
export const LEAST_WIDTH = 240;

/** A size in pixels that overrides a figure's own. */
export interface Size {
  readonly width?: number;
  readonly height?: number;
}

/** A scene, with what a grid of figures needs to place it among others. */
export interface FigureScene extends Scene {
  /** What neighbours align with, where that is not the box round the panels' frames. */
  readonly area?: Frame;
  /** How many of the insets are charts. */
  readonly charts?: number;
}

export type Layout = (size: Size) => FigureScene;

/**
 * Remembers what `make` gives for the options at a size, and makes it again only for a width a tenth or more away from
 * those seen. Arrowheads and labels are made to a panel's scale, but a small change is not worth stroking curves again.
 */
export function perWidth<Options extends Size, T>(options: Options, make: (options: Options) => T): (size: Size) => T {
  const own = { ...options };
  const made: { width: number | undefined; value: T }[] = [];
  return ({ width = own.width }) => {
    const found = made.find((each) => each.width === width || Math.abs(Number(each.width) / Number(width) - 1) < 0.1);
    if (found) return found.value;
    const value = make({ ...own, width });
    made.push({ width, value });
    return value;
  };
}

/**
 * A picture, as `plot`, `chart`, `figure` and their kin return it.
 * @example
 * plot(circle([0, 0], 1), { title: "A circle" }).save("circle.svg");
 */
export class Figure {
  /** @internal */
  readonly scene: FigureScene;
  /** @internal The same figure at another size, as in a cell of `figure`. */
  readonly layout: Layout;
  /** @internal The narrowest that it can be with its panels arranged as they are. */
  readonly leastWidth: number;
  #svg: string | undefined;

  /** @internal A plain scene keeps its size wherever it is put. */
  constructor(layout: Layout | Scene, leastWidth = LEAST_WIDTH) {
    this.layout = typeof layout === "function" ? layout : () => layout;
    this.leastWidth = typeof layout === "function" ? leastWidth : layout.width;
    this.scene = this.layout({});
  }

  /**
   * One standalone SVG document, title and legend included. The same input gives the same text.
   * @example
   * plot(line([0, 0], [4, 3])).svg().startsWith("<svg");
   */
  svg(): string {
    this.#svg ??= sceneToSvg(this.scene);
    return this.#svg;
  }

  /**
   * Writes the figure as `.svg`, as `.png` at twice its size, or as a vector `.pdf` with its fonts inside.
   * @example
   * plot(ellipse([0, 0], 3, 1)).save("ellipse.png");
   */
  save(file: string): void {
    const extension = typeof file === "string" ? file.slice(file.lastIndexOf(".")).toLowerCase() : "";
    const write = FORMATS.get(extension);
    if (!write) refuse("save: file", file, `give a name that ends in ${[...FORMATS.keys()].join(" or ")}`);
    writeFile(file, write(this));
  }

  /**
   * What the figure shows, and its size in pixels.
   * @example
   * String(plot(circle([0, 0], 1)));
   */
  toString(): string {
    const { name, width, height, panels, charts = 0 } = this.scene;
    return `figure ${JSON.stringify(name)}: ${plural(panels.length + charts, "panel")}, ${width} × ${height} px`;
  }

  /** @internal What Jupyter shows, through Deno's kernel. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "image/svg+xml": this.svg(), "text/plain": this.toString() };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** The figures that a value shows as, if it is a figure or an array of nothing else. */
export function figuresIn(value: unknown): readonly Figure[] | undefined {
  const items: readonly unknown[] = Array.isArray(value) && value.length > 0 ? value : [value];
  return items.findIndex((item) => !(item instanceof Figure)) < 0 ? (items as Figure[]) : undefined;
}
