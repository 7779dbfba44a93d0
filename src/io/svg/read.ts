import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import type { Unit } from "../../base/units.ts";
import { imageOf, marked } from "../../curves/attributes/rule.ts";
import type { Shape } from "../../curves/shape.ts";
import { Affine, IDENTITY } from "../../math/affine.ts";
import type { LoadedBag } from "../reading/loaded.ts";
import { inRange, type Report } from "../reading/report.ts";
import { type Element, placeOf } from "../xml/read.ts";
import { type Appearance, Appearances, colorOf, ORDER_MARK } from "./appearance.ts";
import { readDocument } from "./document.ts";
import { shapesOf } from "./fill.ts";
import { pageScale, pageSize } from "./page.ts";
import { boundsOf, outlineOf, SHAPES } from "./shapes.ts";
import { GROUPS, keyword, RenderTree } from "./tree.ts";
import { fitting, fontSizeOf, lengthOf, matrix, shift, transformOf, type Viewport, viewBoxOf } from "./values.ts";

/** What an element takes from those around it. */
interface Context {
  readonly map: Affine;
  readonly view: Viewport;
  readonly isVisible: boolean;
  readonly isEvenOdd: boolean;
  readonly isFilled: boolean;
  readonly label: string | undefined;
  readonly appearance: Appearance;
  /** The size that a `use` gives to the `symbol` or `svg` that it refers to. */
  readonly size?: readonly (number | undefined)[];
}

const EFFECTS = ["clip-path", "mask", "marker", "marker-start", "marker-mid", "marker-end"];
const CSS_TRANSFORMS = ["translate", "rotate", "scale"];

/** The default of browsers, in pixels. */
const FONT_SIZE = 16;

/** Past this, the products in a transform's determinant could overflow. */
const LARGEST_COEFFICIENT = 1e150;

export function readSvg(text: string, report: Report): LoadedBag {
  const elements = readDocument(text, report);
  const [root] = elements;
  const drawing = new Drawing(new RenderTree(elements, report), report);
  // Percentages of a window that is not there cannot be worked out.
  const view = { width: Number.NaN, height: Number.NaN, fontSize: FONT_SIZE };
  drawing.add(root, {
    map: matrix(1, 0, 0, -1),
    view,
    isVisible: true,
    isEvenOdd: false,
    isFilled: true,
    label: undefined,
    appearance: {},
  });
  return report.finish(drawing.members(), drawing.unit);
}

class Drawing {
  unit: Unit | undefined;
  readonly #members: Shape[] = [];
  /** The place that each member had before it was saved; NaN if it does not say. */
  readonly #places: number[] = [];
  readonly #appearances = new Appearances();
  readonly #tree: RenderTree;
  readonly #report: Report;
  /** The last shapes made of each element that is drawn through `use`, and what they depended on. */
  readonly #made = new Map<Element, { key: string; shapes: Shape[] }>();
  readonly #faulty = new Set<Element>();
  #uses = 0;

  constructor(tree: RenderTree, report: Report) {
    this.#tree = tree;
    this.#report = report;
  }

  add(element: Element, outer: Context): void {
    if (this.#faulty.has(element)) return;
    if (SHAPES.has(element.name)) {
      const shapes = this.#attempt(element, () => this.#draw(element, this.#enter(element, outer)));
      for (const shape of shapes ?? []) {
        this.#members.push(shape);
        this.#places.push(Number(element.attributes.get(ORDER_MARK)));
      }
    } else if (GROUPS.has(element.name)) {
      this.#addGroup(element, outer);
    } else {
      this.#report.skip(`<${element.name}>`);
    }
  }

  members(): Shape[] {
    const places = this.#places;
    if (!places.every(Number.isFinite)) return this.#members;
    return [...places.keys()].sort((i, j) => places[i] - places[j]).map((i) => this.#members[i]);
  }

  #attempt<Result>(element: Element, read: () => Result): Result | undefined {
    const result = this.#report.attempt(() => placeOf(element), read);
    if (result === undefined) this.#faulty.add(element);
    return result;
  }

  #addGroup(element: Element, outer: Context): void {
    let context: Context | undefined;
    try {
      context = this.#within(element, this.#enter(element, outer), outer);
    } catch (error) {
      // A sound group is not counted as an entity that was read, or a file of one broken shape would pass.
      this.#attempt(element, () => {
        throw error;
      });
    }
    if (!context) return;
    this.#uses += Number(element.name === "use");
    for (const child of this.#tree.contentsOf(element)) this.add(child, context);
    this.#uses -= Number(element.name === "use");
  }

  #enter(element: Element, outer: Context): Context {
    const properties = this.#tree.styles.of(element);
    for (const name of EFFECTS) if ((keyword(properties, name) ?? "none") !== "none") this.#report.skip(name);
    for (const name of CSS_TRANSFORMS) {
      if ((keyword(properties, name) ?? "none") !== "none") this.#report.skip(`CSS property ${name}`);
    }
    const view = { ...outer.view, fontSize: fontSizeOf(properties, outer.view.fontSize) };
    const [visibility, rule] = [keyword(properties, "visibility"), keyword(properties, "fill-rule")];
    const fill = keyword(properties, "fill");
    const ownBox = SHAPES.has(element.name) ? () => boundsOf(outlineOf(element.name, properties, view)) : undefined;
    const own = element.parent ? transformOf(properties, view, ownBox) : IDENTITY;
    if (!element.parent && properties.has("transform")) this.#report.skip("transform of the whole page");
    const title = element.children.find((child) => child.name === "title")?.text.trim();
    const name = title || properties.get("inkscape:label") || properties.get("id");
    return {
      map: own === IDENTITY ? outer.map : own.followedBy(outer.map),
      view,
      isVisible:
        visibility === "visible" ||
        visibility === "initial" ||
        (outer.isVisible && visibility !== "hidden" && visibility !== "collapse"),
      isEvenOdd: rule === "evenodd" || (outer.isEvenOdd && rule !== "nonzero" && rule !== "initial"),
      isFilled: fill === undefined || fill === "inherit" || fill === "unset" ? outer.isFilled : fill !== "none",
      label: (element.parent && name) || outer.label,
      appearance: this.#appearances.of(properties, outer.appearance),
    };
  }

  /** The context of a group's contents; nothing if its viewport is empty. */
  #within(element: Element, context: Context, outer: Context): Context | undefined {
    const properties = this.#tree.styles.of(element);
    if (!element.parent) return this.#page(element, context);
    if (!["use", "svg", "symbol"].includes(element.name)) return context;
    const [x, y, ...size] = ["x", "y", "width", "height"].map((name) => lengthOf(properties, name, context.view));
    const map = shift(x ?? 0, y ?? 0).followedBy(context.map);
    if (element.name === "use") return this.#refers(element) ? { ...context, map, size } : undefined;
    const width = outer.size?.[0] ?? size[0] ?? context.view.width;
    const height = outer.size?.[1] ?? size[1] ?? context.view.height;
    const box = viewBoxOf(properties);
    if ([width, height, box?.[2], box?.[3]].includes(0)) return undefined;
    if (!box) return { ...context, map, view: { ...context.view, width, height } };
    if (Number.isNaN(width + height)) throw new CurveError("it fills the page, which has no viewBox and no size");
    const fitted = fitting(box, width, height, properties.get("preserveAspectRatio")).followedBy(map);
    return { ...context, map: fitted, view: { ...context.view, width: box[2], height: box[3] } };
  }

  #page(root: Element, context: Context): Context | undefined {
    const box = viewBoxOf(root.attributes);
    const [width, height] = box?.slice(2) ?? pageSize(root.attributes);
    const { unit, stretch } = pageScale(root.attributes, box);
    this.unit = unit;
    const map = context.map.followedBy(matrix(1, 0, 0, stretch));
    if (this.#tree.isDisplayed(root)) return { ...context, map, view: { ...context.view, width, height } };
    this.#report.warn(placeOf(root), "the whole drawing is hidden");
    return undefined;
  }

  #refers(use: Element): boolean {
    if (this.#tree.targetOf(use)) return true;
    const href = use.attributes.get("href")?.trim() ?? "";
    if (!/^(#|$)/.test(href)) this.#report.skip("<use> of another file");
    else throw new CurveError(`it refers to ${describe(href.slice(0, 60))}, which is not in the file`);
    return false;
  }

  #draw(element: Element, { map, view, isVisible, isEvenOdd, isFilled, label, appearance }: Context): Shape[] {
    const [[a, b], [c, d]] = map.columns;
    if (![a, b, c, d, ...map.to].every((value) => Math.abs(value) < LARGEST_COEFFICIENT))
      throw new CurveError("its transforms overflow");
    if (!isVisible || a * d === b * c) return [];
    const properties = this.#tree.styles.of(element);
    if (element.children.some(({ name }) => /^(animate|set$)/.test(name))) this.#report.skip("animation");
    const isRelative = !/^p/.test(element.name);
    const key = isRelative ? `${view.width} ${view.height} ${view.fontSize}` : `${isEvenOdd} ${isFilled}`;
    const known = this.#made.get(element);
    const warn = (note: string): void => this.#report.warn(placeOf(element), note);
    const shapes =
      known?.key === key
        ? known.shapes
        : shapesOf(outlineOf(element.name, properties, view, warn), { isEvenOdd, isFilled });
    if (this.#uses > 0) this.#made.set(element, { key, shapes });
    const z = Number(properties.get("data-curvesmith-z"));
    const placed = z ? map.followedBy(Affine.translation([0, 0, z])) : map;
    const hidden = keyword(properties, "display") === "none" || undefined;
    const attributes = { label, layer: appearance.layer, color: colorOf(appearance), hidden };
    return shapes.map((shape) => marked(inRange(imageOf(shape, placed)), attributes));
  }
}
