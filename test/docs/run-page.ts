// Runs the ts blocks of a Markdown page in one session, and stops at the first that fails.
import { readFileSync } from "node:fs";
import * as library from "../../src/index.ts";
import { formatFailure, formatValue } from "../../src/runtime/display.ts";
import { Evaluator } from "../../src/runtime/evaluator/evaluator.ts";

const file = process.argv[2];
const page = readFileSync(file, "utf8");
const evaluator = new Evaluator(library);
for (const { 2: source, index } of page.matchAll(/^( *)```ts\b.*\r?\n([\s\S]*?)^\1```/gm)) {
  const outcome = await evaluator.evaluate(source, { file, line: page.slice(0, index).split("\n").length + 1 });
  if (outcome.kind === "value") console.log(formatValue(outcome.value));
  if ("error" in outcome) {
    console.error(formatFailure(outcome));
    process.exit(1);
  }
}
