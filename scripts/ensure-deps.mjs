// Installs the dependencies if any is missing or is not the locked version. It needs none of them itself, writes
// only to standard error, and leaves standard input to the command that follows.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function readJson(...parts) {
  try {
    return JSON.parse(readFileSync(join(root, ...parts), "utf8"));
  } catch {
    return undefined;
  }
}

// npm writes this file last, so an install that was cut short lacks it.
const wasInstalled = existsSync(join(root, "node_modules", ".package-lock.json"));

// An optional package may not exist for this machine. Those that we name ourselves are tried once for each lock file.
function matchesLock() {
  const { "": own, ...packages } = readJson("package-lock.json")?.packages ?? {};
  const changed = (...parts) => statSync(join(root, ...parts), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isUntried = changed("package-lock.json") > changed("node_modules", ".package-lock.json");
  const isWanted = (folder) => isUntried && folder.slice("node_modules/".length) in (own.optionalDependencies ?? {});
  return Object.entries(packages).every(
    ([folder, { version, optional }]) =>
      (optional && !isWanted(folder)) || readJson(folder, "package.json")?.version === version,
  );
}

if (!wasInstalled || !matchesLock()) {
  console.error("Installing dependencies…");
  const command = `npm ${wasInstalled ? "install --no-save" : "ci"} --include=dev --include=optional --loglevel=error`;
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) {
    console.error(`Could not install the dependencies. Run "npm ci" in ${root} to see why.`);
    process.exit(1);
  }
}
