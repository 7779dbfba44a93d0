// Runs the scripts of this folder, in which Jupyter's own programs drive the kernel.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { installKernel } from "../../../src/workbench/jupyter/install.ts";
import { isInstalled } from "../../support/files.ts";
import { finished, scratch } from "../../support/run.ts";

const PYTHON = "/usr/bin/python3";

export const HAS_JUPYTER = isInstalled(PYTHON, "-c", "import jupyter_kernel_test, nbclient");

/** Jupyter sees only a kernel that is installed for this run. */
export function runPython(script: string, args: string[] = [], cwd = scratch()) {
  installKernel(cwd);
  const env = { ...process.env, JUPYTER_DATA_DIR: join(cwd, "share", "jupyter"), JUPYTER_PATH: "" };
  return finished(spawn(PYTHON, ["-B", join(import.meta.dirname, script), ...args], { cwd, env }));
}
