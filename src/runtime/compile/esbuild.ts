// esbuild, loaded on first use. Ctrl-C also kills its child process, so that is restarted.
import { createRequire } from "node:module";
import type { BuildOptions, TransformOptions, TransformResult } from "esbuild";

const load = (): typeof import("esbuild") => createRequire(import.meta.url)("esbuild");
const hasStopped = (error: unknown): boolean => /The service (was stopped|is no longer running)/.test(String(error));

async function restarting<Result>(work: (esbuild: typeof import("esbuild")) => Promise<Result>): Promise<Result> {
  const esbuild = load();
  try {
    return await work(esbuild);
  } catch (error) {
    if (!hasStopped(error)) throw error;
    await esbuild.stop();
    return work(esbuild);
  }
}

export function transform(source: string, options: TransformOptions): Promise<TransformResult> {
  return restarting((esbuild) => esbuild.transform(source, options));
}

/** The text of one module that holds `file` and all that it imports. */
export async function bundle(file: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await restarting((esbuild) =>
    esbuild.build({ ...options, entryPoints: [file], bundle: true, format: "esm", write: false, logLevel: "silent" }),
  );
  return outputFiles[0].text;
}

/** For module hooks, which may not wait. */
export function transformSync(source: string, options: TransformOptions): TransformResult {
  const esbuild = load();
  try {
    return esbuild.transformSync(source, options);
  } catch (error) {
    if (!hasStopped(error)) throw error;
    void esbuild.stop();
    return esbuild.transformSync(source, options);
  }
}
