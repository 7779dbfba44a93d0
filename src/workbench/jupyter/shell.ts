// The requests of the shell channel, taken one at a time.
import { setTimeout as pause } from "node:timers/promises";
import { formatFailure, formatValue } from "../../runtime/display.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { askToStop, GATE, reopen, setWaiting, wakeIfAsked } from "../../runtime/evaluator/gate.ts";
import { Kernel } from "../../runtime/kernel/kernel.ts";
import { registerLoaderEarly } from "../../runtime/loader/cell-host.ts";
import { audienceFor } from "../../runtime/outputs/audience.ts";
import { Dials } from "../../runtime/outputs/dials.ts";
import { bundleOf, errorFields, textBundle } from "../../runtime/outputs/mime.ts";
import type { Output } from "../../runtime/outputs/outputs.ts";
import { completion, inspection, recollection } from "./editing.ts";
import { kernelInfo } from "./identity.ts";
import type { Link } from "./link.ts";
import { LiveCell } from "./live-cell.ts";
import { WIDGET_TARGET, Widgets } from "./widgets.ts";
import type { Fields, Header, Request } from "./wire.ts";

/** "Run all" sends its cells together. Those that have come so long after a failure are dropped with the rest. */
const STRAGGLER_MILLISECONDS = 30;
/** Cells whose controls stay live. Each keeps its figures, and not every front end says when a cell is gone. */
const MOST_LIVE = 200;
/** The messages that run the user's code. */
const RUNNING = ["execute_request", "comm_msg"];

/** The cell that is running. */
interface Run {
  readonly request: Request;
  readonly dial: ReturnType<Dials["forRun"]>;
  live?: LiveCell;
}

export class Shell {
  readonly #link: Link;
  readonly #kernel: Kernel;
  readonly #widgets = new Widgets((type, content, metadata) => this.#publish(type, content, metadata));
  readonly #waiting: Request[] = [];
  readonly #aborted = new WeakSet<Request>();
  readonly #interrupted = new WeakSet<Request>();
  readonly #history: string[] = [];
  /** By the front end's id for the cell, or else by that of its request. */
  readonly #liveCells = new Map<unknown, LiveCell>();
  /** The request that is being answered, and else the last cell, under which a timer's output appears. */
  #parent: Header | undefined;
  #lastCell: Header | undefined;
  #run: Run | undefined;

  readonly #answers: Record<string, (request: Request) => unknown> = {
    execute_request: (request) => this.#execute(request),
    kernel_info_request: kernelInfo,
    complete_request: ({ content }) => completion(this.#kernel, content),
    inspect_request: ({ content }) => inspection(this.#kernel, content),
    history_request: ({ content }) => recollection(this.#history, content),
    is_complete_request: async ({ content }) => {
      const code = String(content.code);
      const status = this.#kernel.answer(code) ? "complete" : await this.#kernel.completeness(code);
      return status === "incomplete" ? { status, indent: "" } : { status };
    },
    comm_info_request: ({ content: { target_name: target } }) => {
      const ids = !target || target === WIDGET_TARGET ? [...this.#widgets.keys()] : [];
      return { comms: Object.fromEntries(ids.map((id) => [id, { target_name: WIDGET_TARGET }])) };
    },
    comm_open: ({ content }) => this.#publish("comm_close", { comm_id: content.comm_id, data: {} }),
    comm_close: ({ content }) => this.#widgets.delete(String(content.comm_id)),
    comm_msg: ({ content, header }) =>
      this.#widgets.get(String(content.comm_id))?.receive(Object(content.data), header.session),
  };

  constructor(link: Link) {
    registerLoaderEarly();
    this.#link = link;
    this.#kernel = new Kernel({
      ...audienceFor((output, isResult) => this.#emit(output, isResult)),
      dial: (kind, label) => this.#run?.dial(kind, label),
      stray: (failure) => this.#emit({ type: "stderr", text: `${formatFailure(failure)}\n` }),
    });
  }

  take(request: Request): void {
    if (this.#waiting.push(request) === 1) void this.#drain();
  }

  /** An interrupt may come before its cell has started, while the kernel loads or is busy with something else. */
  interrupt(): void {
    const request = this.#waiting.find(({ header }) => RUNNING.includes(header.msg_type));
    if (request) this.#interrupted.add(request);
    if (request && request === this.#waiting[0]) askToStop(GATE);
    wakeIfAsked();
  }

  close(): void {
    this.#kernel.close();
  }

  async #drain(): Promise<void> {
    for (; this.#waiting.length > 0; this.#waiting.shift()) {
      const request = this.#waiting[0];
      const { header: parent, route } = request;
      const asked = parent.msg_type;
      this.#parent = parent;
      reopen();
      if (this.#interrupted.has(request)) askToStop(GATE);
      setWaiting(false);
      this.#publish("status", { execution_state: "busy" });
      let content: unknown;
      try {
        if (!Object.hasOwn(this.#answers, asked)) throw new Error(`This kernel does not know ${asked}.`);
        content = await this.#answers[asked](request);
      } catch (error) {
        content = { status: "error", ...errorFields(formatFailure({ error, places: [] })) };
      }
      const type = asked.replace(/_request$/, "_reply");
      if (type !== asked) this.#link.send({ type, content: { status: "ok", ...Object(content) }, parent }, route);
      this.#publish("status", { execution_state: "idle" });
      this.#parent = this.#lastCell;
      setWaiting(true);
    }
  }

  async #execute(request: Request): Promise<object> {
    const { header, content, metadata } = request;
    if (this.#aborted.has(request)) return { status: "aborted", execution_count: this.#history.length };
    const code = String(content.code ?? "");
    if (!content.silent && content.store_history !== false) this.#history.push(code);
    const count = { execution_count: this.#history.length };
    if (!content.silent) {
      this.#lastCell = header;
      this.#publish("execute_input", { code, ...count });
    }
    for (const id of [metadata.cellId, metadata.deletedCells].flat()) this.#forget(id);
    const answer = this.#kernel.answer(code);
    if (answer) {
      const { data } = textBundle(answer);
      return { ...count, payload: [{ source: "page", data, start: 0 }], user_expressions: {} };
    }
    const failure = await this.#runCell(code, request);
    if (!failure) return { ...count, payload: [], user_expressions: await this.#evaluate(content.user_expressions) };
    const fields = errorFields(formatFailure(failure));
    if (!content.silent) this.#publish("error", fields);
    if (!content.silent && content.stop_on_error !== false) {
      await pause(STRAGGLER_MILLISECONDS);
      for (const each of this.#waiting) this.#aborted.add(each);
    }
    return { status: "error", ...count, ...fields };
  }

  async #runCell(code: string, request: Request): Promise<Failure | undefined> {
    const dials = new Dials(() => {});
    const run: Run = { request, dial: dials.forRun(0) };
    const origin = { file: `In[${this.#history.length}]`, line: 1 };
    const { failure, repeat } = await this.#during(run, () => this.#kernel.execute(code, origin));
    const { live } = run;
    if (!live) return failure;
    live.end(false);
    // Jupyter cannot take an error back, so it would stay under the outputs of a later, good run.
    if (failure) live.close();
    else {
      live.rerun = async () => {
        live.begin();
        const failed = await this.#during({ ...run, dial: dials.forRun(0) }, async () => repeat?.());
        if (failed) live.add({ type: "error", text: formatFailure(failed) });
        live.end(failed !== undefined);
      };
      this.#liveCells.set(request.metadata.cellId ?? request.header.msg_id, live);
      if (this.#liveCells.size > MOST_LIVE) this.#forget(this.#liveCells.keys().next().value);
    }
    return failure;
  }

  async #during<Result>(run: Run, work: () => Promise<Result>): Promise<Result> {
    this.#run = run;
    try {
      const result = await work();
      // A promise that was left to fail is reported in the next turn of the event loop.
      await new Promise(setImmediate);
      return result;
    } finally {
      this.#run = undefined;
    }
  }

  #forget(cell: unknown): void {
    this.#liveCells.get(cell)?.close();
    this.#liveCells.delete(cell);
  }

  /** The values of the expressions that a front end asks about for itself. */
  async #evaluate(expressions: unknown): Promise<Fields> {
    const answers: Fields = {};
    for (const [name, code] of Object.entries(Object(expressions))) {
      const outcome = await this.#kernel.evaluate(String(code), { file: name, line: 1 });
      answers[name] =
        "error" in outcome
          ? { status: "error", ...errorFields(formatFailure(outcome)) }
          : { status: "ok", ...textBundle(formatValue(outcome.kind === "value" ? outcome.value : undefined)) };
    }
    return answers;
  }

  #emit(output: Output, isResult = false): void {
    const run = this.#run;
    if (run?.request.content.silent) return;
    if (run && output.type === "control") run.live ??= new LiveCell(this.#widgets, run.request.header.session);
    if (run?.live) run.live.add(output);
    else if (output.type === "stdout" || output.type === "stderr") {
      this.#publish("stream", { name: output.type, text: output.text });
    } else if (isResult)
      this.#publish("execute_result", { ...bundleOf(output), execution_count: this.#history.length });
    else this.#publish("display_data", bundleOf(output));
  }

  #publish(type: string, content: object, metadata?: object): void {
    this.#link.send({ type, content, metadata, parent: this.#parent });
  }
}
