// esbuild, loaded on first use. Ctrl-C also kills its child process, so that is restarted.
import { createRequire } from "node:module";
import type { TransformOptions, TransformResult } from "esbuild";

const load = (): typeof import("esbuild") => createRequire(import.meta.url)("esbuild");
const hasStopped = (error: unknown): boolean => /The service (was stopped|is no longer running)/.test(String(error));

export async function transform(source: string, options: TransformOptions): Promise<TransformResult> {
  const esbuild = load();
  try {
    return await esbuild.transform(source, options);
  } catch (error) {
    if (!hasStopped(error)) throw error;
    await esbuild.stop();
    return esbuild.transform(source, options);
  }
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
