import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runFile, scratch } from "../../support/run.ts";

const INTERRUPT = new URL("../../../src/runtime/evaluator/interrupt.ts", import.meta.url).href;

test.skipIf(process.platform === "win32")("a package that Ctrl-C stopped as it loaded is loaded again", async () => {
  const cwd = scratch({
    "slow.cjs": `
      if (!globalThis.isAgain) for (process.kill(process.pid, "SIGINT"); ; );
      exports.answer = 42;`,
    "use.mts": `
      import { createRequire } from "node:module";
      import { interruptibly } from ${JSON.stringify(INTERRUPT)};
      const load = () => createRequire(import.meta.url)("slow");
      try { interruptibly(load); } catch (error) { console.log(error.message); }
      globalThis.isAgain = true;
      console.log(load().answer);`,
  });
  mkdirSync(join(cwd, "node_modules"));
  renameSync(join(cwd, "slow.cjs"), join(cwd, "node_modules", "slow.js"));
  expect(await runFile("use.mts", [], { cwd })).toMatchObject({ status: 0, stdout: "Interrupted.\n42\n" });
});
