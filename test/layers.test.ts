import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** A file may import from its own layer and from those before it. Biome refuses cycles within a layer. */
const LAYERS = "base math curves planar surfaces fit shaping io plot fluent.ts index.ts runtime workbench".split(" ");
const NODE_ONLY_PACKAGES = /^(jsdom|@resvg\/|esbuild|tsx|commander|zx)/;
const MAX_LINES = 350;
const MAX_FILES = 20;

const src = new URL("../src/", import.meta.url);
const files = readdirSync(src, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => {
    const text = readFileSync(new URL(name, src), "utf8");
    const code = text.replace(/^\s*(\/\*[\s\S]*?\*\/|\/\/.*)/gm, "");
    const imports = [...code.matchAll(/(?:^import |^(?:import|export|\}).* from |\b(?:import|require)\()"([^"]+)"/gm)];
    return { name: name.replaceAll("\\", "/"), text, code, imports: imports.map(([, specifier]) => specifier) };
  });
const layerOf = (name: string) => LAYERS.indexOf(name.split("/")[0]);
const mayUseNode = (name: string) =>
  /^(runtime|workbench)\//.test(name) || name === "io/host.ts" || name === "plot/host.ts";

test("every file is in a layer", () => {
  expect(files.flatMap(({ imports }) => imports)).toContain("../base/error.ts");
  expect(files.filter(({ name }) => layerOf(name) < 0).map(({ name }) => name)).toEqual([]);
});

test("no file imports from a later layer", () => {
  const faults = files.flatMap(({ name, imports }) =>
    imports
      .filter((to) => to.startsWith(".") && layerOf(posix.join(posix.dirname(name), to)) > layerOf(name))
      .map((to) => `${name} imports ${to}`),
  );
  expect(faults).toEqual([]);
});

test("only the runtime, the workbench and the two host files know of Node", () => {
  const faults = files
    .filter(({ name }) => !mayUseNode(name))
    .flatMap(({ name, code, imports }) =>
      [
        ...imports.filter((to) => isBuiltin(to) || NODE_ONLY_PACKAGES.test(to)),
        ...(code.match(/\b(process|Buffer)\.[a-z]\w+/g) ?? []),
      ].map((what) => `${name} uses ${what}`),
    );
  expect(faults).toEqual([]);
});

test(`no file is over ${MAX_LINES} lines`, () => {
  const long = files.filter(({ text }) => text.trimEnd().split("\n").length > MAX_LINES);
  expect(long.map(({ name }) => name)).toEqual([]);
});

test(`no folder holds over ${MAX_FILES} files`, () => {
  const folders = files.map(({ name }) => posix.dirname(name));
  const heaps = [...new Set(folders)].filter((folder) => folders.filter((each) => each === folder).length > MAX_FILES);
  expect(heaps).toEqual([]);
});
