// The drawing libraries take over a second to load, and loading blocks the thread that echoes keys. So they are loaded
// a package at a time, dependencies first, and only while the keyboard is idle.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { line } from "../../curves/kinds/line.ts";
import { plot } from "../../plot/figures/plot.ts";
import { rasterize } from "../../plot/host.ts";

/** In milliseconds: how long the keyboard must be idle, and the pause between steps that lets a key in. */
const IDLE = 500;
const PAUSE = 5;
const LIBRARIES = ["@observablehq/plot", "jsdom"];

export class WarmUp {
  readonly #isDue: () => boolean;
  readonly #steps = steps();
  #timer: NodeJS.Timeout | undefined;

  /** `isDue` says that the prompt is waiting. */
  constructor(isDue: () => boolean) {
    this.#isDue = isDue;
  }

  /** Begins at once, since the first key rarely follows the prompt within a second. */
  start(): void {
    this.postpone(PAUSE);
  }

  /** Starts the wait again. Call it at each key and each prompt. */
  postpone(delay = IDLE): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#step(), delay).unref();
  }

  #step(): void {
    if (this.#isDue() && !this.#steps.next().done) this.postpone(PAUSE);
  }
}

function* steps(): Generator<void> {
  const seen = new Set<string>();
  for (const name of LIBRARIES) yield* loadPackage(name, import.meta.url, seen);
  yield quietly(() => plot(line([0, 0], [1, 1])).svg());
  yield quietly(() => rasterize(plot(line([0, 0], [1, 1])).svg(), 0.1));
}

function* loadPackage(name: string, from: string, seen: Set<string>): Generator<void> {
  const require = createRequire(from);
  const manifest = (require.resolve.paths(name) ?? []).map((each) => join(each, name, "package.json")).find(existsSync);
  if (!manifest || seen.has(manifest)) return;
  seen.add(manifest);
  let needs: string[] = [];
  quietly(() => {
    needs = Object.keys(JSON.parse(readFileSync(manifest, "utf8")).dependencies ?? {});
  });
  // Deeper packages are small, and some are command-line tools that drawing never loads.
  if (LIBRARIES.includes(name) || name === "d3") for (const need of needs) yield* loadPackage(need, manifest, seen);
  yield quietly(() => require(name));
}

/** A fault here is reported when a figure is really drawn. */
function quietly(work: () => unknown): void {
  try {
    work();
  } catch {}
}
