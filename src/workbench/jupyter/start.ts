// `curvesmith kernel CONNECTION_FILE`.
import { createRequire } from "node:module";
import { wakeIfAsked } from "../../runtime/evaluator/gate.ts";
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

/** Resolves when Jupyter has shut the kernel down. */
export async function runKernel(file: string): Promise<void> {
  const connection = readConnection(file);
  checkZeromq();
  // A SIGINT that arrives between cells must not end the process.
  process.on("SIGINT", () => {});
  // The sockets open while the library loads, and requests wait for it in order.
  const link = new Link(connection, (news) => {
    if (news === "interrupt") wakeIfAsked();
    else if (news === "shutdown") link.close();
    else void loading.then((shell) => shell.take(news));
  });
  const loading = import("./shell.ts").then(({ Shell }) => new Shell(link));
  await Promise.all([link.ended, loading]).finally(async () => (await loading).close());
}
