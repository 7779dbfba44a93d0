import { Shape } from "../../curves/shape.ts";
import * as library from "../../index.ts";
import { Figure } from "../../plot/figure.ts";
import { Evaluator, type Failure, type Origin } from "../evaluator/evaluator.ts";
import { interruptibly } from "../evaluator/interrupt.ts";
import { isCalledByUser } from "../evaluator/stack.ts";
import { help } from "../help/help.ts";
import { suggest, suggestProperty } from "../help/suggest.ts";
import { type Audience, listen } from "../outputs/audience.ts";
import { type Completion, complete } from "./complete.ts";
import { LAST_VALUE, Transcript } from "./transcript.ts";

/** Code that starts with a member, such as `.lineTo(p)`. */
export const MEMBER_LINE = /^\s*\??\.[\p{ID_Start}_$]/u;
const HELP = /^\s*help\b(?!\s*=)/;
const NO_RECEIVER = "A line that starts with a dot carries on from the entry before it, but that gave no value.";

/** The program that a kernel serves: the REPL, the notebook command or Jupyter. */
export interface Frontend extends Audience {
  /** Something has failed outside any cell, in a timer or a promise that nothing awaits. */
  stray(failure: Failure): void;
  /** Whether a cell may call `process.exit`. */
  readonly mayExit?: boolean;
}

/** How a cell ended. */
export interface Execution {
  readonly failure?: Failure;
  /** Set with a failure if the cell has not run, and more lines may complete it. */
  readonly isUnfinished?: boolean;
  /** The code that it stood for, line for line: `c = c.close()` for `.close()`. */
  readonly script: string;
}

/**
 * Runs cells, with all that a user has at the prompt: the library, `help`, the last value as `_`, and `.method()` to
 * carry on from the cell before. It takes over the process's globals and console, so make one for each process.
 */
export class Kernel {
  readonly transcript: Transcript = new Transcript();
  /** Gives the process back its console and its handling of errors. */
  readonly close: () => void;
  readonly #evaluator: Evaluator;
  readonly #frontend: Frontend;
  #source = "";
  #last: unknown;

  /** Cells import as the module `file` would. */
  constructor(frontend: Frontend, file?: string) {
    this.#frontend = frontend;
    this.#evaluator = new Evaluator({ ...library, _: undefined, help }, file);
    const display: Audience["display"] = (value, occasion) =>
      frontend.display(value, { ...occasion, source: this.#source });
    const stopListening = listen({ ...frontend, display });
    const onStray = (error: unknown): void => frontend.stray(this.#advised(this.#evaluator.trace(error)));
    process.on("uncaughtException", onStray).on("unhandledRejection", onStray);
    const { exit } = process;
    if (!frontend.mayExit) {
      // The variables or the outputs would be lost, and success perhaps reported.
      process.exit = (code) => {
        if (!isCalledByUser()) exit(code);
        throw new Error(`A cell cannot call process.exit(${code ?? ""}); throw an error to stop the notebook.`);
      };
    }
    this.close = () => {
      stopListening();
      process.off("uncaughtException", onStray).off("unhandledRejection", onStray);
      process.exit = exit;
    };
  }

  /** The name that a `.method()` cell would follow. */
  get receiver(): string | undefined {
    return this.transcript.hasSubject ? (this.transcript.variable ?? this.#aliases[0]) : undefined;
  }

  /** Runs a cell and displays its value. What the cell throws is returned, not thrown. */
  async execute(source: string, origin: Origin): Promise<Execution> {
    const [receiver, aliases] = [MEMBER_LINE.test(source) ? this.receiver : "", this.#aliases];
    if (receiver === undefined) return { failure: { error: new Error(NO_RECEIVER), places: [] }, script: source };
    this.#source = receiver + source;
    const outcome = await this.#evaluator.evaluate(source, origin, receiver);
    if ("error" in outcome) {
      const isUnfinished = outcome.kind === "unfinished";
      if (!receiver && !isUnfinished) this.transcript.interrupt();
      return { failure: this.#advised(outcome), isUnfinished, script: this.#source };
    }
    const value = outcome.kind === "value" ? outcome.value : undefined;
    if (value === help) {
      help();
      return { script: `${source.replace(/[\s;]*$/, "")}()` };
    }
    const hasValue = value !== undefined;
    const variable = receiver && hasValue ? this.#assignee(source, value) : undefined;
    if (receiver) await this.transcript.carryOn(receiver, source, hasValue, aliases, variable);
    else if (hasValue || !HELP.test(source)) await this.transcript.add(source, hasValue, aliases);
    if (variable) this.#evaluator.define(variable, value);
    const script = (variable ? `${variable} = ` : "") + this.#source;
    return { script, failure: outcome.kind === "value" ? this.#conclude(value, variable) : undefined };
  }

  /** Completes the text before the cursor. `before` is the code that it carries on, and `commands` the dot commands. */
  complete(line: string, before: string = this.receiver ?? "", commands: readonly string[] = []): Completion {
    return complete(line, { scope: this.#evaluator, commands, before });
  }

  /** The names that stand for the last value. A `_` that the user has set is theirs. */
  get #aliases(): readonly string[] {
    return LAST_VALUE.slice(Object.is(Reflect.get(globalThis, "_"), this.#last) ? 0 : 1);
  }

  #valueOf(name: string): unknown {
    return Reflect.get(this.#evaluator.holderOf(name), name);
  }

  /** After `const c = …`, `.close()` builds on c, but `.plot()` only asks about it, unless it is indented as code is. */
  #assignee(lines: string, value: unknown): string | undefined {
    const { variable } = this.transcript;
    const old = variable && this.#valueOf(variable);
    const isQuestion = (old instanceof Shape || old instanceof Figure) && !(value instanceof Shape);
    return isQuestion && !/^\s/.test(lines) ? undefined : variable;
  }

  /** Keeps and displays the value that a cell ended in. */
  #conclude(value: unknown, variable?: string): Failure | undefined {
    if (value !== undefined) {
      for (const name of this.#aliases) Reflect.set(globalThis, name, value);
      this.#last = value;
    }
    try {
      interruptibly(() => this.#frontend.display(value, { isResult: true, source: this.#source, variable }));
    } catch (error) {
      return this.#evaluator.trace(error);
    }
    const advice = value === undefined && suggestProperty(this.#source, this.#evaluator);
    if (advice) console.error(advice);
  }

  #advised({ error, places }: Failure): Failure {
    return { error, places, advice: suggest(error, this.#evaluator) };
  }
}
