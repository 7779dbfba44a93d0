import type { TransformOptions, TransformResult } from "esbuild";

/** esbuild's `transform`, loaded on first use. Ctrl-C also kills esbuild's child process, so that is restarted. */
export async function transform(source: string, options: TransformOptions): Promise<TransformResult> {
  const esbuild = await import("esbuild");
  try {
    return await esbuild.transform(source, options);
  } catch (error) {
    if (!/The service (was stopped|is no longer running)/.test(String(error))) throw error;
    await esbuild.stop();
    return esbuild.transform(source, options);
  }
}
