// Gives a notebook what it had in Node, as far as a page can: its files, its imports and the library.
import * as library from "../../../index.ts";
import { page, pageFiles } from "../../../io/host.browser.ts";
import type { CellHost } from "../../../runtime/compile/compile.ts";
import { type Cargo, type Module, type Modules, PAGE_FOLDER } from "./program.ts";
import { Runner } from "./runner.ts";

function hostOf(file: string, modules: Modules): CellHost {
  const load = async (specifier: string): Promise<Module> => {
    if (!Object.hasOwn(modules, specifier)) throw new Error(`A page can import "${specifier}" only by a literal name.`);
    const module = await modules[specifier]();
    // Each run gets data of its own, which it may change.
    return specifier.endsWith(".json") ? { default: structuredClone(module.default) } : module;
  };
  const filename = `${PAGE_FOLDER}/${file}`;
  return {
    meta: { url: `file://${encodeURI(filename)}`, dirname: PAGE_FOLDER, filename },
    import: load,
    async importNames(specifier: string, names: string[]): Promise<unknown[]> {
      const module = await load(specifier);
      return names.map((name) => (name === "*" ? module : module[name]));
    },
  };
}

/** Enough for code that looks for arguments and variables of the environment, and finds none. */
const PROCESS = { argv: [], env: {}, cwd: () => PAGE_FOLDER };

/** Resolves to a function that runs the notebook. `onTurn` hears that a control has moved. */
export async function openSession({ program, packages, makeOwn }: Cargo, onTurn: () => void): Promise<Runner["run"]> {
  page.ignoresWrites = true;
  for (const [path, base64] of Object.entries(program.files)) {
    const text = atob(base64);
    pageFiles.set(
      path,
      new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)),
    );
  }
  const loaded: Record<string, Module> = {};
  for (const [specifier, load] of Object.entries(packages)) loaded[specifier] = await load();
  Object.assign(globalThis, { process: PROCESS });
  const modules = { ...packages };
  const runner = new Runner(program, library, hostOf(program.file, modules), onTurn);
  return async (update) => {
    Object.assign(modules, await makeOwn(loaded));
    await runner.run(update);
  };
}
