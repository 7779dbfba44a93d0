import { readOptions, readPositive, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { plural } from "../base/print.ts";
import { writeFile } from "../io/host.ts";
import { toPdf, toPng } from "./render/files.ts";
import { type Picture, pictureOf, toSvg } from "./render/svg.ts";
import type { Scene } from "./scene/scene.ts";
import type { Asked } from "./style/asked.ts";
import { atLeast, type Length, PIXELS_IN, writeLength } from "./style/lengths.ts";
import { type Style, styleOf } from "./style/style.ts";

/** What `save` writes, by extension. */
const FORMATS = new Map<string, (figure: Figure, dpi?: number) => string | Uint8Array>([
  [".svg", (figure) => figure.svg()],
  [".png", (figure, dpi) => toPng(figure.picture, dpi)],
  [".pdf", (figure) => toPdf(figure.picture)],
]);

const DEFAULT_WIDTH = 720;

/** The narrowest that a column of panels is laid out, in the figure's own pixels: on a screen, and on paper. */
export const narrowest = ({ isSized }: Style): number => (isSized ? 140 : 240);

/** A size in the figure's own pixels, and its place among lettered figures. */
export interface Size {
  readonly width: number;
  readonly height?: number;
  readonly letter?: number;
}

export type Layout = (size: Size) => Scene;

/** What kind of figure it is, whatever its style and size. */
export interface Design {
  /** The function that made it, for messages. */
  readonly call: string;
  readonly paint: (style: Style) => Layout;
  /** In pixels, where none is asked for. */
  readonly width?: number;
  /** How many columns it has, and how many columns of panels those hold side by side. */
  readonly columns?: number;
  readonly breadth?: number;
  /** How many letters it takes among lettered figures. */
  readonly parts?: number;
}

/**
 * Remembers what `make` gives at a size, and makes it again only for a width a tenth or more away from those seen.
 * Overlays are spaced for a panel's scale, but a small change is not worth stroking curves again.
 */
export function perWidth<T>(make: (size: Size) => T): (size: Size) => T {
  const made: { width: number; value: T }[] = [];
  return (size) => {
    const found = made.find(({ width }) => Math.abs(width / size.width - 1) < 0.1);
    if (found) return found.value;
    made.push({ width: size.width, value: make(size) });
    return made[made.length - 1].value;
  };
}

/** A length in whole pixels of the figure's own. One that rounding leaves just short of a whole number has it. */
const inOwnPixels = (pixels: number, { scale }: Style): number => Math.floor(pixels / scale + 1e-6);

/**
 * A picture, as `plot`, `chart`, `figure` and their kin return it.
 * @example
 * plot(circle([0, 0], 1), { title: "A circle" }).save("circle.svg");
 */
export class Figure {
  /** @internal */
  readonly scene: Scene;
  /** @internal */
  readonly design: Design;
  /** @internal */
  readonly asked: Asked;
  /** @internal Its true size. */
  readonly paper: readonly [Length, Length];
  readonly #layout: Layout;
  #picture: Picture | undefined;
  #svg: string | undefined;

  /** @internal */
  constructor(design: Design, asked: Asked, layout?: Layout) {
    const { call, columns = 1, breadth = 1 } = design;
    const style = styleOf(asked);
    const { width = { pixels: design.width ?? DEFAULT_WIDTH, unit: "px" }, height } = asked;
    const text = `text of ${Number(((style.scale * style.text.tick.size) / PIXELS_IN.pt).toFixed(2))} pt`;
    const cramped = (side: string, length: Length, least: number, other: string): never => {
      const reason = style.isSized ? ` for ${text}` : "";
      const mend = `give ${atLeast(least * style.scale, length.unit)}${reason}, or ${other}`;
      throw new CurveError(`${call}: ${side} is ${writeLength(length)}; ${mend}`);
    };
    // On a screen, the least width in pixels is checked with the options.
    const least = (columns > 1 ? breadth : Number(style.isSized)) * narrowest(style);
    if (inOwnPixels(width.pixels, style) < least)
      cramped("width", width, least, columns > 1 ? "fewer columns" : "a smaller fontSize");
    [this.design, this.asked, this.#layout] = [design, asked, layout ?? design.paint(style)];
    const size = { width: inOwnPixels(width.pixels, style) };
    const fits = (scene: Scene): boolean => scene.height <= inOwnPixels(height?.pixels ?? 0, style);
    this.scene = this.layoutWith()(size);
    // On a screen a figure grows to hold its panels. On paper its size is a promise.
    if (height && height.unit !== "px" && !fits(this.scene)) this.scene = this.layoutWith({ isCramped: true })(size);
    const isMet = height && fits(this.scene);
    if (height && !isMet && height.unit !== "px") cramped("height", height, this.scene.height, "fewer panels or words");
    this.paper = [width, isMet ? height : { pixels: this.scene.height * style.scale, unit: width.unit }];
  }

  /** @internal The same figure at any size, as in a cell of `figure`, with `changes` to what was asked of it. */
  layoutWith(changes: Asked = {}): Layout {
    const isSame = Object.entries(changes).every(([key, value]) => this.asked[key as keyof Asked] === value);
    const style = styleOf({ ...this.asked, ...changes });
    const layout = isSame ? this.#layout : this.design.paint(style);
    const height = style.height && inOwnPixels(style.height.pixels, style);
    return (size) => layout({ height, ...size });
  }

  /** @internal The same figure at a width in its own pixels, with its panels in as many columns as that holds. */
  atWidth(width: number): Figure {
    const pixels = width * this.scene.style.scale;
    const height = this.design.columns === undefined ? this.asked.height : undefined;
    const sides: Asked = { width: { pixels, unit: "px" }, height: height && { ...height, unit: "px" } };
    return new Figure({ ...this.design, columns: 1 }, { ...this.asked, ...sides }, this.#layout);
  }

  /** @internal What is drawn, from which each format is made. */
  get picture(): Picture {
    this.#picture ??= pictureOf(this.scene, this.paper);
    return this.#picture;
  }

  /**
   * One standalone SVG document, title and legend included. The same input gives the same text.
   * @example
   * plot(line([0, 0], [4, 3])).svg().startsWith("<svg");
   */
  svg(): string {
    this.#svg ??= toSvg(this.picture);
    return this.#svg;
  }

  /**
   * Writes the figure as `.svg`, `.png` or a vector `.pdf` with its fonts inside. Unless `dpi` is given, a PNG has 300
   * dots to the inch if the figure has a true size, and otherwise twice the figure's pixels.
   * @example
   * plot(ellipse([0, 0], 3, 1), { width: "84mm" }).save("ellipse.png", { dpi: 600 });
   */
  save(file: string, options?: { readonly dpi?: number }): void {
    const extension = typeof file === "string" ? file.slice(file.lastIndexOf(".")).toLowerCase() : "";
    const write = FORMATS.get(extension);
    if (!write) refuse("save: file", file, `give a name that ends in ${[...FORMATS.keys()].join(" or ")}`);
    // biome-ignore lint/complexity/noArguments: `names.forEach(figure.save, figure)` passes an index and the array.
    const { dpi } = readOptions(typeof options === "number" && arguments.length > 2 ? {} : options, "save", ["dpi"]);
    writeFile(file, write(this, dpi === undefined ? dpi : readPositive(dpi, "save: dpi")));
  }

  /**
   * What the figure shows, and its size.
   * @example
   * String(plot(circle([0, 0], 1)));
   */
  toString(): string {
    const { name, panels, charts = 0 } = this.scene;
    const { unit } = this.paper[0];
    const size = this.paper.map(({ pixels }) => Number((pixels / PIXELS_IN[unit]).toFixed(unit === "px" ? 0 : 2)));
    return `figure ${JSON.stringify(name)}: ${plural(panels.length + charts, "panel")}, ${size.join(" × ")} ${unit}`;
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
