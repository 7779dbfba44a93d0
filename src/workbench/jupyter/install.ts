// Registers this copy of Curvesmith as a kernel, where Jupyter and VS Code look for them.
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { writeFile } from "../../io/host.ts";
import { UNCHECKED_STACK } from "../../runtime/evaluator/gate.ts";
import { mainArguments } from "../../runtime/installation.ts";
import { KERNELSPEC } from "./identity.ts";
import { checkZeromq } from "./start.ts";

/** A curve and its control polygon, for the launcher. */
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64" fill="none">
<path d="M7 53 19 7 45 57 57 11" stroke="#9498a0" stroke-width="2"/>
<path d="M7 53C19 7 45 57 57 11" stroke="#4269d0" stroke-width="6" stroke-linecap="round"/>
<g fill="#ff725c"><circle cx="19" cy="7" r="5"/><circle cx="45" cy="57" r="5"/></g>
</svg>
`;

/** The user's own folder of Jupyter's data. */
export function dataFolder(env: NodeJS.ProcessEnv, platform: string, home: string): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(home, "Library", "Jupyter");
  if (platform === "win32") return env.APPDATA ? join(env.APPDATA, "jupyter") : join(home, ".jupyter", "data");
  return join(env.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
}

/** Returns the kernel's folder. `prefix` is that of a Python environment, for a kernel that only it is to have. */
export function installKernel(prefix?: string): string {
  checkZeromq();
  const data = prefix ? join(prefix, "share", "jupyter") : dataFolder(process.env, process.platform, homedir());
  const folder = resolve(data, "kernels", KERNELSPEC.name);
  const spec = {
    argv: [process.execPath, UNCHECKED_STACK, ...mainArguments(), "kernel", "{connection_file}"],
    display_name: KERNELSPEC.display_name,
    language: KERNELSPEC.language,
    // A signal would go to the whole group of processes, and could fall between two steps of a cell.
    interrupt_mode: "message",
  };
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new Error(
      `cannot make the folder ${folder} (${(error as NodeJS.ErrnoException).code}); give another --prefix`,
    );
  }
  writeFile(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 1)}\n`);
  writeFile(join(folder, "logo-svg.svg"), LOGO);
  return folder;
}
