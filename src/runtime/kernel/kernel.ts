import { receipts } from "../../base/listeners.ts";
import { Shape } from "../../curves/shape.ts";
import * as library from "../../index.ts";
import { Figure } from "../../plot/figure.ts";
import { compile } from "../compile/compile.ts";
import { namesIn } from "../compile/statement.ts";
import { CellSyntaxError } from "../compile/transpile.ts";
import { Evaluator, type Failure, type Origin, type Outcome } from "../evaluator/evaluator.ts";
import { interruptibly } from "../evaluator/interrupt.ts";
import { isCalledByUser } from "../evaluator/stack.ts";
import { help } from "../help/help.ts";
import { suggest, suggestProperty } from "../help/suggest.ts";
import { type Audience, listen } from "../outputs/audience.ts";
import { type Completion, complete } from "./complete.ts";
import { inspect } from "./inspect.ts";
import { LAST_VALUE, Transcript } from "./transcript.ts";

/** Code that starts with a member, such as `.lineTo(p)`. */
export const MEMBER_LINE = /^\s*\??\.[\p{ID_Start}_$]/u;
/** Comments and blank lines, up to the indentation of the first code. */
const PREAMBLE = /^(?:[^\S\n]*(?:(?:\/\/[^\n]*)?\n|\/\*(?:[^*]|\*(?!\/))*\*\/))*/;
const codeOf = (source: string): string => source.replace(PREAMBLE, "");
const carriesOn = (source: string): boolean => MEMBER_LINE.test(codeOf(source));
/** `arc?` or `?arc`. */
const QUESTION = /^\s*(?:\?+(?!\.)([\p{ID_Continue}$.]+)|([\p{ID_Continue}$.]+)\?+)\s*$/u;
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
  /**
   * Runs it again, if it ran to its end. The variables that it sets, and `_`, first go back to what they were before
   * it, so that `c = c.offset(slider("d"))` does not build on its own result. One that another cell has since
   * set afresh, as by `c = circle(p, 2)`, goes back to that value instead.
   */
  readonly repeat?: () => Promise<Failure | undefined>;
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
  /** The latest value of each variable that was set again without regard to its old one. */
  readonly #fresh = new Map<string, { readonly value: unknown }>();
  #source = "";
  #last: unknown;
  /** How many cells have given a value. */
  #count = 0;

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
    const [receiver, aliases] = [carriesOn(source) ? this.receiver : "", this.#aliases];
    if (receiver === undefined) return { failure: { error: new Error(NO_RECEIVER), places: [] }, script: source };
    this.#source = receiver + source;
    const before = this.#variables();
    const outcome = await this.#evaluator.evaluate(source, origin, receiver);
    await this.#noteFresh(this.#source, before);
    if ("error" in outcome) {
      const isUnfinished = outcome.kind === "unfinished";
      if (!receiver && !isUnfinished) this.transcript.interrupt();
      return { failure: this.#advised(outcome), isUnfinished, script: this.#source };
    }
    const value = outcome.kind === "value" && !receipts.has(outcome.value as object) ? outcome.value : undefined;
    if (value === help) {
      help();
      return { script: `${source.replace(/[\s;]*$/, "")}()` };
    }
    const hasValue = value !== undefined;
    if (hasValue) this.#count++;
    const variable = receiver && hasValue ? this.#assignee(source, value) : undefined;
    if (receiver) await this.transcript.carryOn(receiver, source, hasValue, aliases, variable);
    else if (hasValue || !HELP.test(source)) await this.transcript.add(source, hasValue, aliases);
    if (variable) this.#evaluator.define(variable, value);
    const prefix = (variable ? `${variable} = ` : "") + receiver;
    const repeat = this.#repeater(prefix + source, before, () => this.#evaluator.evaluate(source, origin, prefix));
    const failure = outcome.kind === "value" ? this.#conclude(value, variable) : undefined;
    return { script: prefix + source, failure, repeat };
  }

  /** Works out an expression for the front end's own use. It is not displayed, and does not become `_`. */
  evaluate(source: string, origin: Origin): Promise<Outcome> {
    return this.#evaluator.evaluate(source, origin);
  }

  /** Whether code could run as it stands, could with more lines, or never could. */
  async completeness(source: string): Promise<"complete" | "incomplete" | "invalid"> {
    try {
      await compile(carriesOn(source) ? `_${source}` : source);
      return "complete";
    } catch (error) {
      return error instanceof CellSyntaxError && error.isUnfinished ? "incomplete" : "invalid";
    }
  }

  /** The help that a cell such as `arc?` asks for, if it is one. Not for the prompt, where `a ?` has more lines to come. */
  answer(source: string): string | undefined {
    const subject = QUESTION.exec(codeOf(source))?.slice(1).join("");
    return subject && (this.inspect(subject, "") ?? `There is no help on ${subject}.`);
  }

  /** Help on what the cursor is at, given the code before it and after it. */
  inspect(head: string, tail: string): string | undefined {
    return inspect(carriesOn(head) ? (this.receiver ?? "") + head : head, tail, this.#evaluator);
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

  #variables(): Map<string, unknown> {
    return new Map(this.#evaluator.names.map((name) => [name, this.#valueOf(name)]));
  }

  #changed(since: Map<string, unknown>): string[] {
    return [...since.keys()].filter((name) => !Object.is(since.get(name), this.#valueOf(name)));
  }

  /** Only a front end with dials repeats cells, and the others need not wait for scope analysis to load. */
  async #noteFresh(script: string, before: Map<string, unknown>): Promise<void> {
    const changed = this.#frontend.dial ? this.#changed(before) : [];
    if (changed.length === 0) return;
    const { freeNames } = await import("../compile/free-names.ts");
    const [named, free] = await Promise.all([namesIn(script), freeNames(script)]).catch(() => []);
    for (const name of changed) {
      if (named?.has(name) && !free?.reads.has(name)) this.#fresh.set(name, { value: this.#valueOf(name) });
    }
  }

  /** `before` holds the variables as they were before a cell that has just run. */
  #repeater(script: string, before: Map<string, unknown>, run: () => Promise<Outcome>): Execution["repeat"] {
    const [written, count] = [new Set(this.#changed(before)), this.#count];
    let known = new Map(this.#fresh);
    return async () => {
      for (const [name, fresh] of this.#fresh) if (known.get(name) !== fresh) before.set(name, fresh.value);
      const last = this.#aliases.map((name) => [name, this.#valueOf(name)] as const);
      for (const name of [...written, ...this.#aliases]) this.#evaluator.define(name, before.get(name));
      const start = this.#variables();
      const outcome = await run();
      for (const name of this.#changed(start)) if (before.has(name)) written.add(name);
      await this.#noteFresh(script, start);
      known = new Map(this.#fresh);
      // `_` is the value of the last cell that was typed, which may be this one.
      for (const [name, value] of last) this.#evaluator.define(name, value);
      if ("error" in outcome) return this.#advised(outcome);
      if (outcome.kind !== "value") return undefined;
      return this.#count === count ? this.#conclude(outcome.value) : this.#display(outcome.value);
    };
  }

  /** After `const c = …`, `.close()` builds on c, but `.plot()` only asks about it, unless it is indented as code is. */
  #assignee(lines: string, value: unknown): string | undefined {
    const { variable } = this.transcript;
    const old = variable && this.#valueOf(variable);
    const isQuestion = (old instanceof Shape || old instanceof Figure) && !(value instanceof Shape);
    return isQuestion && !/^\s/.test(codeOf(lines)) ? undefined : variable;
  }

  /** Keeps and displays the value that a cell ended in. */
  #conclude(value: unknown, variable?: string): Failure | undefined {
    if (value !== undefined) {
      for (const name of this.#aliases) Reflect.set(globalThis, name, value);
      this.#last = value;
    }
    return this.#display(value, variable);
  }

  #display(value: unknown, variable?: string): Failure | undefined {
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
