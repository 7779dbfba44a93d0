// Times Curvesmith against its targets and its peers, and checks the answers: npm run bench [word]
// Each job runs in a process of its own, so that its peak memory and its first call are its own too.
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { $, argv, chalk } from "zx";
import { curvatureJobs } from "./bench/curvature.ts";
import { elementJobs } from "./bench/elements.ts";
import { engineJobs } from "./bench/engine.ts";
import { figureJobs } from "./bench/figures.ts";
import { fileJobs } from "./bench/files.ts";
import { fitJobs } from "./bench/fit.ts";
import { type Job, type Outcome, runJob } from "./bench/harness.ts";
import { partJobs } from "./bench/parts.ts";
import { sliderJobs } from "./bench/sliders.ts";
import { startJobs } from "./bench/start.ts";

const JOBS: readonly Job[] = [
  ...engineJobs,
  ...partJobs,
  ...fitJobs,
  ...curvatureJobs,
  ...elementJobs,
  ...fileJobs,
  ...figureJobs,
  ...sliderJobs,
  ...startJobs,
];

/** Prints the outcome of a job, and returns whether it met every target. */
async function report({ name }: Job): Promise<boolean> {
  const script = fileURLToPath(import.meta.url);
  const child = await $({ nothrow: true, quiet: true })`${process.execPath} --import tsx/esm ${script} --job ${name}`;
  const { lines, misses }: Outcome = child.ok
    ? JSON.parse(child.lines().at(-1) ?? "")
    : { lines: [], misses: [child.stderr] };
  console.log(chalk.bold(name));
  for (const line of lines) console.log(`  ${line}`);
  for (const miss of misses) console.log(chalk.red(`  MISSED: ${miss}`));
  return misses.length === 0;
}

const single = JOBS.find(({ name }) => name === argv.job);
if (single) console.log(JSON.stringify(await runJob(single)));
else {
  const word = argv._.join(" ");
  const chosen = JOBS.filter(({ name }) => name.includes(word));
  if (chosen.length === 0) {
    console.error(`No job has "${word}" in its name. The jobs are:\n${JOBS.map(({ name }) => name).join("\n")}`);
    process.exitCode = 1;
  } else console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  for (const job of chosen) if (!(await report(job))) process.exitCode = 1;
}
