// Brings the snapshot of the public API and the commands up to date, unless that would break what it holds.
import { writeFileSync } from "node:fs";
import { compareWithSnapshot } from "./released/snapshot.ts";

const comparisons = compareWithSnapshot();
const breaks = comparisons.flatMap(({ breaks }) => breaks);
if (breaks.length > 0) {
  console.error(`This would break what is released:\n${breaks.join("\n")}`);
  process.exit(1);
}
for (const { file, current } of comparisons) writeFileSync(file, current);
