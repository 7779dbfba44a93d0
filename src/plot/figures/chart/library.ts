import type * as Library from "@observablehq/plot";
import { loadPlot } from "../../host.ts";
import { chart } from "./chart.ts";
import type { ChartOptions } from "./options.ts";

type Namespace = Omit<typeof Library, "plot"> & { readonly plot: typeof chart };

const members = { [Symbol.for("nodejs.util.inspect.custom")]: () => "Observable Plot: marks and transforms for chart" };

/** A mark's own `plot()` needs a page, so ours draw with `chart`. */
function withChart(made: unknown): unknown {
  if (typeof Object(made).plot !== "function") return made;
  const plot = (options: ChartOptions = {}): unknown =>
    chart({ ...options, marks: [options.marks, made as Library.Markish] });
  return Object.defineProperty(made, "plot", { value: plot, configurable: true, enumerable: false });
}

function loaded(): object {
  if ("plot" in members) return members;
  // Classes stay as they are, and so does `indexOf`, which Plot knows by its identity.
  const functions = Object.entries<unknown>(loadPlot()).flatMap(([name, member]) =>
    typeof member === "function" && /^[a-z]/.test(name) && name !== "indexOf"
      ? [[name, (...args: unknown[]) => withChart(member(...args))]]
      : [],
  );
  return Object.assign(members, loadPlot(), Object.fromEntries(functions), { plot: chart });
}

/**
 * Observable Plot's marks and transforms, for `chart`. It loads on first use, and its `plot` is `chart`.
 * @example
 * chart({ marks: [Plot.lineY(ellipse([0, 0], 3, 1).sample(99), { x: "distance", y: "speed" })] });
 */
export const Plot: Namespace = new Proxy(members, {
  // Printing or awaiting the namespace is no use of it.
  get: (_, key) => Reflect.get(typeof key === "symbol" || key === "then" ? members : loaded(), key),
  has: (_, key) => key in loaded(),
  ownKeys: () => Reflect.ownKeys(loaded()),
  getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(loaded(), key),
}) as unknown as Namespace;
