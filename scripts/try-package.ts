// Installs the package into empty projects, from a tarball and from a git URL, and uses it there as a user would.
// npm run try-package [-- --node path/to/node …] also tries the tarball on each of those Node programs.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, parse, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { $, argv } from "zx";
import { USES } from "./package/uses.ts";

const otherNodes = [argv.node ?? []].flat().map((path) => resolve(String(path)));
// A folder without `node` on the PATH would quietly leave the present version in use.
for (const node of otherNodes)
  assert(parse(node).name === "node" && existsSync(node), `--node takes the path of a program named node: ${node}`);

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "curvesmith-"));
// What `npm run` sets would make the empty projects see this one, all but the user's own settings of npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD)/.test(name)),
);
env.PATH = env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);
const shell = (cwd: string, more: Record<string, string | undefined> = {}) =>
  $({ cwd, quiet: true, timeout: "10m", env: { ...env, CURVESMITH_HISTORY: "", BROWSER: "none", ...more } });

function folder(name: string): string {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** A repository of the files as they are now, committed or not. */
async function snapshot(): Promise<string> {
  const copy = folder("repository");
  const files = (await shell(root)`git ls-files -z --cached --others --exclude-standard`).stdout.split("\0");
  for (const file of files.filter((name) => name && existsSync(join(root, name)))) {
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    cpSync(join(root, file), join(copy, file), { verbatimSymlinks: true });
  }
  await shell(
    copy,
  )`git init -q && git add -A && git -c user.name=curvesmith -c user.email= -c commit.gpgsign=false commit -qm snapshot`;
  return copy;
}

async function install(name: string, source: string): Promise<string> {
  const project = folder(name);
  await shell(project)`npm init -y && npm install --prefer-offline --no-audit --no-fund ${source}`;
  return project;
}

async function tryUses(label: string, project: string, PATH = env.PATH): Promise<void> {
  // Node writes its warnings here, wherever they arise: in a terminal, a notebook's cell or a watched run.
  const warnings = join(scratch, "warnings.txt");
  const NODE_OPTIONS = `${env.NODE_OPTIONS ?? ""} --redirect-warnings=${JSON.stringify(warnings)}`;
  const sh = shell(project, { PATH, NODE_OPTIONS });
  console.log(`${label}, Node ${(await sh`node --version`).stdout.trim()}`);
  for (const [name, use] of Object.entries(USES)) {
    try {
      writeFileSync(warnings, "");
      await use({ sh, project });
      assert.doesNotMatch(readFileSync(warnings, "utf8"), /DeprecationWarning/);
      console.log(`  ok      ${name}`);
    } catch (error) {
      const { stdout = "", message } = error as Error & { stdout?: string };
      console.log(`  FAILED  ${name}\n${message}\n${stdout}`);
      process.exitCode = 1;
    }
  }
}

try {
  const repository = await snapshot();
  const fromGit = await install("from git", `git+${pathToFileURL(repository)}`);
  symlinkSync(join(root, "node_modules"), join(repository, "node_modules"));
  const tarball = (await shell(repository)`npm pack --silent --pack-destination ${scratch}`).stdout.trim();
  const fromTarball = await install("from a tarball", join(scratch, tarball));
  assert.match(
    readFileSync(join(fromTarball, "node_modules/curvesmith/dist/curves/kinds/line.d.ts"), "utf8"),
    /@example/,
  );
  await tryUses("From a tarball", fromTarball);
  await tryUses("From a git URL", fromGit);
  for (const node of otherNodes) await tryUses("From a tarball", fromTarball, dirname(node) + delimiter + env.PATH);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
