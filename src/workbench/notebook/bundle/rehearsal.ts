// Runs a page's notebook once when it is built, where there is nothing of Node, to learn whether it can run in a browser.
// It has no way to the disk or the network, so nothing is done twice.
import type { Halt } from "../page/runner.ts";

/** The globals that Node has and browsers have not. */
export const NODE_NAMES: readonly string[] = ["process", "Buffer", "global", "setImmediate", "clearImmediate"];

/** Failures that say that something is missing. Any other may be the fault of the imitation of a browser. */
const MISSING = /^(ReferenceError: |TypeError: .* is not a (function|constructor))/;

/** `script` calls `$report`. Resolves to the text of the error that shows that the page cannot run, if there is one. */
export async function obstacleIn(script: string): Promise<string | undefined> {
  const { JSDOM, VirtualConsole } = await import("jsdom");
  const { window } = new JSDOM("", { runScripts: "outside-only", virtualConsole: new VirtualConsole() });
  // A promise that the notebook leaves to fail has been reported by the build.
  const ignore = (): void => {};
  process.on("unhandledRejection", ignore);
  try {
    const halt = await new Promise<Halt | undefined>((resolve, reject) => {
      for (const name of Object.getOwnPropertyNames(globalThis)) {
        const isLacking = !(name in window) && !NODE_NAMES.includes(name);
        // The notebook's own variables are globals too, and unlike the platform's they are enumerable.
        const isPlatform = !Object.keys(globalThis).includes(name) || name === "structuredClone";
        if (isLacking && isPlatform) window[name] = Reflect.get(globalThis, name);
      }
      // What follows a request cannot be known here.
      const giveUp = (): Promise<never> => new Promise(() => resolve(undefined));
      const context = { measureText: (text: string) => ({ width: 50 * text.length }) };
      Object.assign(window, { $report: resolve, fetch: giveUp });
      Object.assign(window.HTMLCanvasElement.prototype, {
        getContext: () => new Proxy(context, { get: (_, key) => Reflect.get(context, key) ?? giveUp }),
      });
      (window.eval(`(async () => { "use strict"; ${script} })()`) as Promise<void>).catch(reject);
    });
    return halt && halt.seconds === undefined && (halt.isStop || MISSING.test(halt.text)) ? halt.text : undefined;
  } finally {
    window.close();
    await new Promise(setImmediate);
    process.off("unhandledRejection", ignore);
  }
}
