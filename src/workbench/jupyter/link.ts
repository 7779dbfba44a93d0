// What passes between the main thread, which runs cells, and the thread that holds the sockets.
import { Worker } from "node:worker_threads";
import { GATE, UNCHECKED_STACK } from "../../runtime/evaluator/gate.ts";
import { IS_SOURCE, moduleUrl } from "../../runtime/installation.ts";
import type { Connection } from "./connection.ts";
import type { Message, Request } from "./wire.ts";

export interface Setup {
  readonly connection: Connection;
  readonly gate: Int32Array;
  /** Whether the process was started so that it survives `terminateIfWaiting`. */
  readonly mayTerminate: boolean;
  /** Holds the number of the last post that the sockets' thread has taken. */
  readonly taken: Int32Array;
}

/** A message with a route is a reply on the shell channel; any other is published. "heard" answers an interrupt. */
export type Post =
  { readonly number: number; readonly message: Message; readonly route?: Request["route"] } | "heard" | "close";
export type News = Request | "interrupt" | "shutdown";

/** A cell that prints without end waits when it is so many posts ahead, or it would fill the memory. */
const MOST_AHEAD = 1000;
const PATIENCE_MILLISECONDS = 100;

/** The main thread's end. What it sends goes out even while it is busy. */
export class Link {
  /** Settles when the sockets are closed, or cannot be opened. */
  readonly ended: Promise<void>;
  readonly #worker: Worker;
  readonly #taken = new Int32Array(new SharedArrayBuffer(4));
  #number = 0;

  constructor(connection: Connection, onNews: (news: News) => void) {
    const address = JSON.stringify(moduleUrl("workbench/jupyter/sockets"));
    // Before Node 22, a thread does not inherit tsx.
    const tsx = IS_SOURCE ? `import(${JSON.stringify(import.meta.resolve("tsx/esm/api"))})` : undefined;
    const start = `${tsx ? `${tsx}.then((tsx) => tsx.register())` : "Promise.resolve()"}.then(() => import(${address}))`;
    const workerData: Setup = {
      connection,
      gate: GATE,
      mayTerminate: process.execArgv.includes(UNCHECKED_STACK),
      taken: this.#taken,
    };
    this.#worker = new Worker(start, { eval: true, execArgv: [], workerData });
    this.#worker.on("message", (news: News) => {
      if (news === "interrupt") this.#worker.postMessage("heard" satisfies Post);
      onNews(news);
    });
    this.ended = new Promise((resolve, reject) => this.#worker.on("error", reject).on("exit", () => resolve()));
  }

  send(message: Message, route?: Request["route"]): void {
    const taken = Atomics.load(this.#taken, 0);
    if (((this.#number - taken) | 0) > MOST_AHEAD) Atomics.wait(this.#taken, 0, taken, PATIENCE_MILLISECONDS);
    this.#number = (this.#number + 1) | 0;
    this.#worker.postMessage({ number: this.#number, message, route } satisfies Post);
  }

  /** Closes the sockets, once all that was sent has gone. */
  close(): void {
    this.#worker.postMessage("close" satisfies Post);
  }
}
