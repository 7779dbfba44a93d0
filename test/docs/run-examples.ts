// Runs the [example, name] pairs on standard input, each with only the library's names, and reports those that fail.
import { json } from "node:stream/consumers";
import * as library from "../../src/index.ts";
import { formatFailure } from "../../src/runtime/display.ts";
import { Evaluator } from "../../src/runtime/evaluator/evaluator.ts";

const evaluator = new Evaluator(library);
for (const [example, name] of (await json(process.stdin)) as [string, string][]) {
  const outcome = await evaluator.evaluate(`if (true) {${example}\n}`, { file: name, line: 1 });
  if ("error" in outcome) {
    console.error(formatFailure(outcome));
    process.exitCode = 1;
  }
}
