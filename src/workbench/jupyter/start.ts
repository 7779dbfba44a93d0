// `curvesmith kernel CONNECTION_FILE`.
import { createRequire, Module } from "node:module";
import { unbroken } from "../../runtime/evaluator/gate.ts";
import { isUsersFile } from "../../runtime/evaluator/stack.ts";
import { readConnection } from "./connection.ts";
import { Link } from "./link.ts";

/** zeromq is optional, so that all else can be installed on a machine for which it has no binary. */
export function checkZeromq(): void {
  try {
    createRequire(import.meta.url).resolve("zeromq");
  } catch {
    throw new Error(
      'The Jupyter kernel needs the package zeromq, which is missing. Run "npm install zeromq" to see why.',
    );
  }
}

/** Libraries load on first use, within a cell. Node would keep one that was stopped half way, broken, until a restart. */
function loadLibrariesWhole(): void {
  const { require } = Module.prototype;
  Module.prototype.require = function (this: Module, name: string): unknown {
    const load = (): unknown => require.call(this, name);
    return this.filename && !isUsersFile(this.filename) ? unbroken(load) : load();
  };
}

/** Resolves when Jupyter has shut the kernel down. */
export async function runKernel(file: string): Promise<void> {
  const connection = readConnection(file);
  checkZeromq();
  loadLibrariesWhole();
  // A SIGINT that arrives between cells must not end the process.
  process.on("SIGINT", () => {});
  // The sockets open while the library loads, and requests wait for it in order.
  const link = new Link(connection, (news) => {
    if (news === "shutdown") link.close();
    else void loading.then((shell) => (news === "interrupt" ? shell.interrupt() : shell.take(news)));
  });
  const loading = import("./shell.ts").then(({ Shell }) => new Shell(link));
  await Promise.all([link.ended, loading]).finally(async () => (await loading).close());
}
