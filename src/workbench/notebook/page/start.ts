// The script of a page with sliders. It runs the notebook once, and again whenever a slider has moved.
import * as library from "../../../index.ts";
import { page, pageFiles } from "../../../io/host.browser.ts";
import type { CellHost } from "../../../runtime/compile/compile.ts";
import { PHONE, screen } from "../phone.ts";
import { CellView } from "./cell-view.ts";
import { type Module, type Modules, type OwnModules, PAGE_FOLDER, type Program } from "./program.ts";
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

export async function start(program: Program, packages: Modules, makeOwn: OwnModules): Promise<void> {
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
  const runner = new Runner(program, library, hostOf(program.file, modules));
  const phone = matchMedia(PHONE);
  let running: Promise<void> = Promise.resolve();
  let isWaiting = false;
  // Moves that come while a run is waiting or under way are all answered by the next one.
  const request = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    document.body.ariaBusy = "true";
    running = running.then(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      isWaiting = false;
      if (screen.isNarrow !== phone.matches) runner.forget();
      screen.isNarrow = phone.matches;
      Object.assign(modules, await makeOwn(loaded));
      await runner.run((cell, outputs) => views[cell].update(outputs));
      document.body.ariaBusy = String(isWaiting);
    });
  };
  const views = program.cells.map(({ index }, cell) => {
    return new CellView(document.getElementById(`cell-${index}`) as HTMLElement, (key, value) => {
      runner.move(cell, key, value);
      request();
    });
  });
  phone.onchange = request;
  request();
}
