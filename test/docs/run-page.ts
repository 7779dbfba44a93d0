// Runs the ts blocks of a Markdown page in one session, and stops at the first error or wrong result.
import { readFileSync } from "node:fs";
import * as library from "../../src/index.ts";
import { formatFailure, formatValue } from "../../src/runtime/display.ts";
import { Evaluator, type Failure } from "../../src/runtime/evaluator/evaluator.ts";
import { faultOf, stepsOf } from "./results.ts";

const file = process.argv[2];
const page = readFileSync(file, "utf8");
const evaluator = new Evaluator(library);

function fail(failure: Failure): never {
  console.error(formatFailure(failure));
  process.exit(1);
}

for (const { 2: block, index } of page.matchAll(/^( *)```ts\b.*\r?\n([\s\S]*?)^\1```/gm)) {
  for (const { source, line: offset, result } of stepsOf(block)) {
    const line = page.slice(0, index).split("\n").length + 1 + offset;
    const outcome = await evaluator.evaluate(source, { file, line });
    if ("error" in outcome) fail(outcome);
    if (outcome.kind === "value") console.log(formatValue(outcome.value));
    if (result === undefined) continue;
    const fault = outcome.kind === "value" ? faultOf(result, outcome.value) : `No expression has the result ${result}`;
    if (fault) fail({ error: new Error(fault), places: [{ file, line: line + source.split("\n").length - 1 }] });
  }
}
