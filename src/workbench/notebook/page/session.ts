// Gives a notebook what it had in Node, as far as a page can: its files, its imports and the library.
import { listeners } from "../../../base/listeners.ts";
import * as library from "../../../index.ts";
import { page } from "../../../io/host.browser.ts";
import type { CellHost } from "../../../runtime/compile/compile.ts";
import { Disk } from "./disk.ts";
import { guard, lack } from "./guard.ts";
import { installGlobals } from "./node.ts";
import type { Cargo, Module, Modules } from "./program.ts";
import { Runner } from "./runner.ts";

function metaOf(filename: string): CellHost["meta"] {
  const address = filename.replace(/[%#?]/g, encodeURIComponent);
  return { url: new URL(`file://${address}`).href, dirname: filename.replace(/\/[^/]*$/, "") || "/", filename };
}

function hostOf(filename: string, modules: Modules): CellHost {
  const load = async (specifier: string): Promise<Module> => {
    if (!Object.hasOwn(modules, specifier)) guard.refuse(`A page can import "${specifier}" only by a literal name.`);
    const module = await modules[specifier]();
    // Each run gets data of its own, which it may change.
    return specifier.endsWith(".json") ? { default: JSON.parse(JSON.stringify(module.default)) } : module;
  };
  return {
    meta: metaOf(filename),
    import: load,
    async importNames(specifier: string, names: string[]): Promise<unknown[]> {
      const module = await load(specifier);
      return names.map((name) => (name === "*" ? module : module[name]));
    },
  };
}

/** `onTurn` hears that a control has moved. */
export async function openSession(
  { program, packages, makeOwn }: Cargo,
  onTurn: () => void,
): Promise<Pick<Runner, "run" | "settings">> {
  const disk = new Disk(program.image);
  page.files = disk;
  listeners.progress = { run: (_, work) => work(), step: () => guard.check() };
  const loaded: Record<string, Module> = {};
  // Packages load first, and so find that they are in a browser.
  for (const [specifier, load] of Object.entries(packages)) loaded[specifier] = await load();
  installGlobals(program);
  Object.assign(globalThis, { help: () => lack("help()") });
  const modules = { ...packages };
  const metas = Object.fromEntries(program.modules.map((file, i) => [`m${i}`, metaOf(file)]));
  const host = hostOf(disk.resolve(program.file, program.image.folder), modules);
  const runner = new Runner(program, library, host, disk, onTurn);
  return {
    settings: runner.settings,
    async run(...args: Parameters<Runner["run"]>): ReturnType<Runner["run"]> {
      Object.assign(modules, await makeOwn(loaded, guard, metas));
      return runner.run(...args);
    },
  };
}
