// The benchmark's jobs for reading large files.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { $ } from "zx";
import { load, loadPoints, spiral } from "../../src/index.ts";
import type { Bench, Job } from "./harness.ts";

const MAIN = new URL("../../src/workbench/main.ts", import.meta.url).pathname;

/** Times the reading of a file and of one a quarter of its size, which shows whether time grows linearly. */
async function timeReading(
  bench: Bench,
  name: string,
  count: number,
  limitMs: number,
  write: (file: string, count: number) => unknown,
  read: (file: string) => number,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "curvesmith-"));
  const file = join(folder, name);
  const times: number[] = [];
  for (const size of [count / 4, count]) {
    await write(file, size);
    const label = `${(statSync(file).size / 1e6).toFixed(0)} MB`;
    const { answer, ms } = bench.time(
      label,
      () => read(file),
      (found) => `${found} read`,
      2,
    );
    bench.expect(answer === size, `${size} read`);
    times.push(ms);
  }
  rmSync(folder, { recursive: true });
  bench.expect(times[1] < limitMs, `under ${limitMs} ms`);
  bench.expect(times[1] < 6 * times[0], "four times the size in under six times as long");
  bench.memory(1024);
}

function writeTable(file: string, rows: number): void {
  const row = (i: number): string => [i / 7, Math.sin(i), Math.cos(i)].map((value) => value.toPrecision(12)).join(",");
  writeFileSync(file, `x,y,z\n${Array.from({ length: rows }, (_, i) => row(i)).join("\n")}\n`);
}

/** Lines, tilted arcs and splines. Another process writes them, so that its memory does not count as ours. */
function writeDrawing(file: string, count: number): Promise<unknown> {
  const code = `save(${JSON.stringify(file)}, Array.from({ length: ${count} }, (_, i) => [
    () => line([i / 7, Math.sin(i)], [i / 3, Math.cos(i), 1]),
    () => arc([i, 0], [i + 1, 1, Math.sin(i)], [i + 2, 0]),
    () => bspline(Array.from({ length: 8 }, (_, k) => [i + k / 3, Math.sin(i + k)])),
  ][i % 3]()))`;
  return $`${process.execPath} --import tsx/esm ${MAIN} -e ${code}`;
}

/** Roads of a straight, a clothoid and an arc, each 80 long. */
function writeOpenDrive(file: string, count: number): void {
  const [x, y] = spiral({ start: [80, 0], length: 80, endRadius: 250 }).end;
  const road = (id: number): string => `<road id="${id}" length="240" junction="-1"><planView>
<geometry s="0" x="0" y="${id}" hdg="0" length="80"><line/></geometry>
<geometry s="80" x="80" y="${id}" hdg="0" length="80"><spiral curvStart="0" curvEnd="0.004"/></geometry>
<geometry s="160" x="${x}" y="${y + id}" hdg="0.16" length="80"><arc curvature="0.004"/></geometry>
</planView></road>\n`;
  writeFileSync(file, `<OpenDRIVE>\n${Array.from({ length: count }, (_, id) => road(id)).join("")}</OpenDRIVE>\n`);
}

/** The same roads, converted by another process. */
function writeLandXml(file: string, count: number): Promise<unknown> {
  writeOpenDrive(`${file}.xodr`, count);
  return $`${process.execPath} --import tsx/esm ${MAIN} convert ${`${file}.xodr`} ${file}`;
}

export const fileJobs: readonly Job[] = [
  {
    name: "files: a million rows of CSV",
    run: (bench) => timeReading(bench, "rows.csv", 1e6, 2000, writeTable, (file) => loadPoints(file).length),
  },
  {
    name: "files: 50 MB of IGES",
    run: (bench) => timeReading(bench, "part.igs", 80_000, 5000, writeDrawing, (file) => load(file).members.length),
  },
  {
    name: "files: 20,000 alignments of LandXML",
    run: (bench) => timeReading(bench, "roads.xml", 20_000, 5000, writeLandXml, (file) => load(file).members.length),
  },
  {
    name: "files: 20,000 roads of OpenDRIVE",
    run: (bench) => timeReading(bench, "roads.xodr", 20_000, 5000, writeOpenDrive, (file) => load(file).members.length),
  },
];
