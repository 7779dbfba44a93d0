// The thread that holds the sockets. It answers the heartbeat and the control channel itself, and sends on what cells
// print, so that all of those go on while a cell computes.
import { writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { Publisher, Reply, Router } from "zeromq";
import { askToStop, terminateIfWaiting } from "../../runtime/evaluator/gate.ts";
import { CHANNELS } from "./connection.ts";
import { kernelInfo } from "./identity.ts";
import type { News, Post, Setup } from "./link.ts";
import { type Message, type Request, Wire } from "./wire.ts";

/** Printed text is gathered for so long into one message, since Jupyter drops output that comes in too many. */
const GATHER_MILLISECONDS = 50;
/** How long the last messages may take, and how long the main thread may take to heed an interrupt. */
const LINGER_MILLISECONDS = 1000;
/** Messages that wait for a slow client. ZeroMQ drops those beyond its limit, which by default is 1,000. */
const MOST_WAITING = 100_000;

const { connection, gate, mayTerminate, taken } = workerData as Setup;
const wire = new Wire(connection);
const options = { linger: LINGER_MILLISECONDS, ipv6: connection.addresses.shell.startsWith("tcp://[") };
const sending = { ...options, sendHighWaterMark: MOST_WAITING };
const sockets = {
  shell: new Router({ ...sending, handover: true }),
  control: new Router({ ...sending, handover: true }),
  iopub: new Publisher(sending),
  stdin: new Router(options),
  hb: new Reply(options),
};
let sent: Promise<void> = Promise.resolve();
let unheard: NodeJS.Timeout | undefined;
let gathered: (Message & { content: { name: string; text: string } }) | undefined;

/** This thread's console would wait for the main one. */
const log = (text: string): void => void writeSync(2, `curvesmith kernel: ${text}\n`);
const tell = (news: News): void => parentPort?.postMessage(news);

function send(socket: Router | Publisher, message: Message, route: Request["route"]): void {
  const frames = wire.encode(message, route);
  sent = sent.then(() => (socket.closed ? undefined : socket.send(frames)));
}

function flush(): void {
  if (gathered) send(sockets.iopub, gathered, [Buffer.from("stream")]);
  gathered = undefined;
}

function publish(message: Message): void {
  const stream = message.type === "stream" ? (message as NonNullable<typeof gathered>) : undefined;
  if (stream && gathered?.content.name === stream.content.name && gathered.parent?.msg_id === stream.parent?.msg_id) {
    gathered.content.text += stream.content.text;
    return;
  }
  flush();
  gathered = stream;
  if (stream) setTimeout(flush, GATHER_MILLISECONDS).unref();
  else send(sockets.iopub, message, [Buffer.from(message.type)]);
}

function interrupt(): void {
  askToStop(gate);
  tell("interrupt");
  clearTimeout(unheard);
  if (mayTerminate) unheard = setTimeout(terminateIfWaiting, LINGER_MILLISECONDS, gate).unref();
}

function shutDown(): void {
  interrupt();
  tell("shutdown");
  setTimeout(() => process.kill(process.pid, "SIGKILL"), 2 * LINGER_MILLISECONDS).unref();
}

/** Answers what needs no cell to end. Returns whether the request was of that kind. */
function answer({ header: parent, route, content }: Request, socket: Router): boolean {
  const answers: Record<string, () => object> = {
    kernel_info_request: kernelInfo,
    interrupt_request: () => ({ status: "ok" }),
    shutdown_request: () => ({ status: "ok", restart: Boolean(content.restart) }),
  };
  const { msg_type: asked } = parent;
  // On the shell channel an "idle" would make a busy kernel look free, so there this one waits its turn.
  if (!Object.hasOwn(answers, asked) || (asked === "kernel_info_request" && socket === sockets.shell)) return false;
  const reply = { type: asked.replace("request", "reply"), content: answers[asked](), parent };
  if (asked === "interrupt_request") interrupt();
  publish({ type: "status", content: { execution_state: "busy" }, parent });
  send(socket, reply, route);
  if (asked === "shutdown_request") publish(reply);
  publish({ type: "status", content: { execution_state: "idle" }, parent });
  if (asked === "shutdown_request") shutDown();
  return true;
}

async function serve(socket: Router): Promise<void> {
  for await (const frames of socket) {
    try {
      const request = wire.decode(frames);
      if (!answer(request, socket) && socket === sockets.shell) tell(request);
    } catch (error) {
      log(
        `a message was dropped, because ${error instanceof SyntaxError ? "it is not JSON" : (error as Error).message}`,
      );
    }
  }
}

async function beat(): Promise<void> {
  for await (const frames of sockets.hb) await sockets.hb.send(frames);
}

function close(): void {
  for (const socket of Object.values(sockets)) socket.close();
  parentPort?.close();
}

for (const channel of CHANNELS) {
  const address = connection.addresses[channel];
  await sockets[channel].bind(address).catch(({ message }: Error) => {
    close();
    throw new Error(`The kernel cannot listen at ${address}: ${message}`);
  });
}
parentPort?.on("message", (post: Post) => {
  if (post === "heard") return clearTimeout(unheard);
  if (post === "close") {
    flush();
    return void sent.then(close);
  }
  Atomics.store(taken, 0, post.number);
  Atomics.notify(taken, 0);
  if (post.route) {
    flush();
    send(sockets.shell, post.message, post.route);
  } else publish(post.message);
});
// Jupyter sets this where a kernel is to end with it. A Jupyter that is killed can say nothing, but leaves an orphan.
if (process.env.JPY_PARENT_PID) {
  const { ppid } = process;
  setInterval(() => process.ppid !== ppid && shutDown(), LINGER_MILLISECONDS).unref();
}
publish({ type: "status", content: { execution_state: "starting" } });
await Promise.all([serve(sockets.shell), serve(sockets.control), beat()]);
