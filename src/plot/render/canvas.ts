// Plot paints colour ramps and rasters on a canvas, which jsdom lacks. This is as much of one as it uses.
import { loadPlot, pngAddress } from "../host.ts";

/** Red, green, blue and alpha, each 0 to 255. What is no colour is transparent. */
function channelsOf(color: string): number[] {
  const isPlain = /^rgba?\([\d.]+(, [\d.]+){2,3}\)$/.test(color);
  // A scale from a colour to itself spells it as rgb(…).
  const plain = isPlain
    ? color
    : loadPlot()
        .scale({ color: { type: "linear", range: [color, color] } })
        .apply(0);
  const [red, green, blue, alpha = 1] = /^rgba?\((.*)\)$/.exec(plain)?.[1].split(",").map(Number) ?? [0, 0, 0, 0];
  return [red, green, blue, 255 * alpha];
}

/** A canvas that is its own context, and whose rectangles are single pixels. */
export class Canvas {
  width = 1;
  height = 1;
  fillStyle = "black";
  globalAlpha = 1;
  data = new Uint8ClampedArray(0);
  readonly #painted: Map<string, Canvas>;

  constructor(painted: Map<string, Canvas>) {
    this.#painted = painted;
  }

  getContext(): this {
    this.data = this.createImageData(this.width, this.height).data;
    return this;
  }

  createImageData(
    width: number,
    height: number,
  ): { data: Uint8ClampedArray<ArrayBuffer>; width: number; height: number } {
    return { data: new Uint8ClampedArray(4 * width * height), width, height };
  }

  getImageData(): { data: Uint8ClampedArray } {
    return { data: this.data.slice() };
  }

  putImageData({ data }: { data: Uint8ClampedArray }): void {
    this.data.set(data);
  }

  clearRect(): void {
    this.data.fill(0);
  }

  fillRect(x: number, y: number): void {
    const [red, green, blue, alpha] = channelsOf(this.fillStyle);
    this.data.set([red, green, blue, alpha * this.globalAlpha], 4 * (y * this.width + x));
  }

  toDataURL(): string {
    const address = pngAddress(this.data, this.width, this.height);
    this.#painted.set(address, this);
    return address;
  }
}

/** The document, but making our canvases. Each that becomes an image is noted in `painted` under its address. */
export function withCanvases(document: Document, painted: Map<string, Canvas>): Document {
  const createElement = (name: string): unknown =>
    name === "canvas" ? new Canvas(painted) : document.createElement(name);
  return new Proxy(document, {
    get(target, key) {
      const value: unknown = key === "createElement" ? createElement : Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
