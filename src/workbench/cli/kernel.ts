import type { Command } from "commander";

/** `curvesmith kernel`. */
export function addKernel(program: Command): void {
  const kernel = program
    .command("kernel")
    .description("run the Jupyter kernel, as Jupyter does once it is installed")
    .argument("<connection-file>", "the file in which Jupyter gives the ports and the key")
    // Some front ends add arguments that are meant for Python's kernel.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (file: string) => {
      await (await import("../jupyter/start.ts")).runKernel(file);
      // A timer that a cell left behind must not keep the kernel running.
      process.exit();
    });
  kernel
    .command("install")
    .description("register the kernel with Jupyter and VS Code, for this user")
    .option("--prefix <folder>", "register it only for the Python environment in this folder")
    .allowExcessArguments(false)
    .action(async ({ prefix }: { prefix?: string }) => {
      const folder = (await import("../jupyter/install.ts")).installKernel(prefix);
      console.log(`Installed the kernel "curvesmith" in ${folder}`);
    });
}
