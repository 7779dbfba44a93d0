// The script of a page: the library, the notebook's imports and the code that drives its controls and figures.

import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin, transform } from "esbuild";
import { moduleUrl } from "../../../runtime/installation.ts";
import { isPath } from "../../../runtime/loader/resolve.ts";
import { PAGE_FOLDER, type Program } from "../page/program.ts";
import { mayHoldState } from "./dependencies.ts";

const require = createRequire(import.meta.url);
const ours = (path: string): string => fileURLToPath(moduleUrl(path));

/** What a page has of Node's modules. Calling any other of their functions is an error that says so. */
const STAND_INS: Record<string, string> = {
  util: `import util from "node-inspect-extracted"; export default { format: util.format, inspect: util.inspect };`,
  path: `export { default } from "pathe";`,
  fs: `export { fs as default } from ${JSON.stringify(ours("workbench/notebook/page/node"))};`,
  "fs/promises": `export { promises as default } from ${JSON.stringify(ours("workbench/notebook/page/node"))};`,
  url: `export { url as default } from ${JSON.stringify(ours("workbench/notebook/page/node"))};`,
};

function builtinSource(name: string): string {
  const keys = Object.keys(require(`node:${name}`)).filter((key) => /^[a-z_]\w*$/i.test(key) && key !== "default");
  return [
    name in STAND_INS ? `import known from "stand-in:${name}";` : "const known = {};",
    `const get = (key) => known[key] ?? function () { throw new Error(\`\${key} of node:${name} cannot run in a page.\`); };`,
    ...keys.map((key) => `const $${key} = /* @__PURE__ */ get("${key}"); export { $${key} as ${key} };`),
    "export default new Proxy({}, { get: (_, key) => get(String(key)) });",
  ].join("\n");
}

const resolver: Plugin = {
  name: "page",
  setup({ onResolve, onLoad }) {
    const resolveDir = dirname(ours("workbench/notebook/bundle/bundle"));
    onResolve({ filter: /^curvesmith$/ }, () => ({ path: ours("index") }));
    onResolve({ filter: /^stand-in:/ }, ({ path }) => ({
      path: path.slice("stand-in:".length),
      namespace: "stand-in",
    }));
    onResolve({ filter: /^[a-z]/ }, ({ path }) =>
      isBuiltin(path) ? { path: path.replace(/^node:/, ""), namespace: "builtin" } : undefined,
    );
    onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path], resolveDir }));
    onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({ contents: builtinSource(path), resolveDir }));
  },
};

const loaders = (specifiers: readonly string[]): string =>
  `{ ${specifiers.map((each) => `${JSON.stringify(each)}: () => import(${JSON.stringify(each)})`).join(", ")} }`;

async function bundled(contents: string, file: string, plugin: Plugin): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: dirname(file) },
    // A package that the user lacks may be one of ours, as it is in Node.
    nodePaths: require.resolve.paths("any") ?? [],
    define: {
      "import.meta.url": JSON.stringify(`file://${PAGE_FOLDER}/module`),
      "import.meta.dirname": JSON.stringify(PAGE_FOLDER),
    },
    plugins: [plugin],
    tsconfigRaw: {},
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    write: false,
    logLevel: "silent",
  }).catch((error) => {
    throw new Error(`${basename(file)} cannot run in a page: ${error.errors?.[0].text ?? error}`);
  });
  return outputFiles[0].text;
}

/** The user's modules as the text of an `OwnModules`. Made anew for each run, they start as they would in Node. */
async function ownModules(
  specifiers: readonly string[],
  file: string,
): Promise<{ code: string; packages: string[]; hasState: boolean }> {
  const packages = new Set<string>();
  let hasState = false;
  const text = await bundled(`$made.modules = ${loaders(specifiers)};`, file, {
    name: "own",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./, namespace: "package" }, ({ path }) => ({ path, namespace: "names" }));
      onResolve({ filter: /^[^.#]/ }, ({ path }) => (isPath(path) ? undefined : { path, namespace: "package" }));
      // A package's names are known only when it has loaded, which esbuild allows of a CommonJS module.
      onLoad({ filter: /./, namespace: "names" }, ({ path }) => ({
        contents: `module.exports = $packages[${JSON.stringify(path)}];`,
      }));
      onLoad({ filter: /./, namespace: "package" }, ({ path }) => {
        packages.add(path);
        const name = JSON.stringify(path);
        return { contents: `export * from ${name}; export default $packages[${name}].default;` };
      });
      onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path }) => {
        const { code } = await transform(readFileSync(path), { loader: "ts", target: "es2022" });
        hasState ||= mayHoldState(code);
        return undefined;
      });
    },
  });
  return {
    code: `async ($packages) => { const $made = {}; ${text}; return $made.modules; }`,
    packages: [...packages],
    hasState,
  };
}

/** A script that calls the function `name` from the file of that name in page/, and waits for it. */
export async function pageScript(
  name: "start" | "explore" | "invite",
  argument: string,
  file: string,
): Promise<string> {
  const contents = `import { ${name} } from ${JSON.stringify(ours(`workbench/notebook/page/${name}`))};
    await ${name}(${argument});`;
  // esbuild escapes "</script" itself. After "<!--" a parser would look for another end.
  return (await bundled(contents, file, resolver)).replaceAll("<!--", "\\x3c!--");
}

/** The text of a `Cargo`. `specifiers` are those of the modules that the program imports. */
export async function cargoOf(program: Program, specifiers: readonly string[], file: string): Promise<string> {
  const own = await ownModules(specifiers.filter(isPath), file);
  const packages = new Set([...specifiers.filter((each) => !isPath(each)), ...own.packages.sort()]);
  const data = JSON.stringify({ ...program, hasState: program.hasState || own.hasState });
  return `{ program: ${data}, packages: ${loaders([...packages])}, makeOwn: ${own.code} }`;
}
