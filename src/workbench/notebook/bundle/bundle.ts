// The script of a page: the library, the notebook's imports and the code that drives its controls and figures.

import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { moduleUrl } from "../../../runtime/installation.ts";
import { isPath } from "../../../runtime/loader/resolve.ts";
import type { Program } from "../page/program.ts";
import { mayHoldState } from "./dependencies.ts";
import { guarded } from "./guarded.ts";

const require = createRequire(import.meta.url);
const ours = (path: string): string => fileURLToPath(moduleUrl(path));

const fromPage = (names: string, file: string): string =>
  `{ ${names} } from ${JSON.stringify(ours(`workbench/notebook/page/${file}`))};`;

/** What a page has of Node's modules, beside their constants. Using any more of them stops the cell. */
const STAND_INS: Record<string, string> = {
  util: `import util from "node-inspect-extracted"; export default { format: util.format, inspect: util.inspect };`,
  path: `export { default } from "pathe";`,
  fs: `export ${fromPage("fs as default", "node")}`,
  "fs/promises": `export ${fromPage("promises as default", "node")}`,
  url: `export ${fromPage("url as default", "node")}`,
  buffer: `export ${fromPage("buffer as default", "node")}`,
  perf_hooks: "export default { performance };",
  process: `export ${fromPage("process as default", "node")}`,
};

function builtinSource(name: string): string {
  const real = require(`node:${name}`);
  const keys = Object.keys(real).filter((key) => /^[a-z_]\w*$/i.test(key) && key !== "default");
  // Those of `process` tell of the machine.
  const isConstant = (key: string): boolean =>
    name !== "process" && /^(string|number)$/.test(typeof Object.getOwnPropertyDescriptor(real, key)?.value);
  const constants = JSON.stringify(Object.fromEntries(keys.filter(isConstant).map((key) => [key, real[key]])));
  return [
    `import ${fromPage("missing", "guard")}`,
    name in STAND_INS ? `import known from "stand-in:${name}";` : "const known = {};",
    `const constants = ${constants};`,
    `const get = (key) => (${name !== "process"} || key in known ? known[key] : undefined) ?? constants[key] ?? missing(\`\${key} of node:${name}\`);`,
    ...keys.map((key) => `const $${key} = /* @__PURE__ */ get("${key}"); export { $${key} as ${key} };`),
    `export default new Proxy({}, { get: (_, key) => ${JSON.stringify(keys)}.includes(key) ? get(key) : undefined });`,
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

async function bundled(
  contents: string,
  file: string,
  plugin: Plugin,
  more: Pick<BuildOptions, "keepNames" | "define"> = {},
): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: dirname(file) },
    // A package that the user lacks may be one of ours, as it is in Node.
    nodePaths: require.resolve.paths("any") ?? [],
    define: { "import.meta.url": '"file:///package/module"', "import.meta.dirname": '"/package"' },
    plugins: [plugin],
    tsconfigRaw: {},
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    write: false,
    logLevel: "silent",
    ...more,
  }).catch((error) => {
    throw new Error(`${basename(file)} cannot run in a page: ${error.errors?.[0].text ?? error}`);
  });
  return outputFiles[0].text;
}

/** A notebook may show a function's name, and esbuild would otherwise give NODE_ENV a value. */
const AS_IN_NODE = { keepNames: true, define: { "process.env.NODE_ENV": "process.env.NODE_ENV" } };

/** The user's modules. */
export interface Own {
  /** The text of an `OwnModules`. Made anew for each run, they start as they would in Node. */
  readonly code: string;
  readonly files: readonly string[];
  readonly packages: readonly string[];
  readonly hasState: boolean;
}

export async function ownModules(specifiers: readonly string[], file: string): Promise<Own> {
  if (specifiers.length === 0) return { code: "async () => ({})", files: [], packages: [], hasState: false };
  const files: string[] = [];
  const packages = new Set<string>();
  let hasState = false;
  const text = await bundled(
    `$made.modules = ${loaders(specifiers)};`,
    file,
    {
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
          const meta = `$metas.m${files.push(path) - 1}`;
          const { code } = await transform(readFileSync(path), {
            loader: path.endsWith("ts") ? "ts" : "js",
            target: "es2022",
            define: {
              ...AS_IN_NODE.define,
              "import.meta": meta,
              __dirname: `${meta}.dirname`,
              __filename: `${meta}.filename`,
            },
          });
          hasState ||= mayHoldState(code);
          return { contents: code };
        });
      },
    },
    AS_IN_NODE,
  );
  return {
    code: `async ($packages, $guard, $metas) => { const $made = {}; ${guarded(text, "module")}; return $made.modules; }`,
    files,
    packages: [...packages],
    hasState,
  };
}

/** A script that calls the function `name` from the file of that name in page/, and waits for it. */
export async function pageScript(
  name: "start" | "explore" | "invite" | "rehearse",
  argument: string,
  file: string,
): Promise<string> {
  const contents = `import { ${name} } from ${JSON.stringify(ours(`workbench/notebook/page/${name}`))};
    await ${name}(${argument});`;
  // esbuild escapes "</script" itself. After "<!--" a parser would look for another end.
  return (await bundled(contents, file, resolver)).replaceAll("<!--", "\\x3c!--");
}

/** The text of a `Cargo`. */
export function cargoOf({
  program,
  specifiers,
  own,
}: {
  program: Program;
  specifiers: readonly string[];
  own: Own;
}): string {
  const packages = new Set([...specifiers.filter((each) => !isPath(each)), ...own.packages.toSorted()]);
  return `{ program: ${JSON.stringify(program)}, packages: ${loaders([...packages])}, makeOwn: ${own.code} }`;
}
