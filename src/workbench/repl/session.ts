import { LIMITS } from "../../base/limits.ts";
import { listeners } from "../../base/listeners.ts";
import { Shape } from "../../curves/shape.ts";
import { Figure } from "../../plot/figure.ts";
import type { Evaluator, Failure, Outcome } from "../../runtime/evaluator/evaluator.ts";
import { interruptibly } from "../../runtime/evaluator/interrupt.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { help } from "../help/help.ts";
import { nearest } from "../help/nearest.ts";
import { suggest, suggestProperty } from "../help/suggest.ts";
import { Input, MEMBER_LINE } from "./input.ts";
import { LAST_VALUE, Transcript } from "./transcript.ts";

/** Where a session's results go. */
interface Printer {
  /** `source` is the entry that gave or showed the value, and `variable` one that a `.method()` line has changed. */
  value(value: unknown, source: string, variable?: string): void;
  failure(failure: Failure): void;
}

/** A line such as `.save file.ts`. */
export interface Command {
  readonly usage: string;
  readonly text: string;
  run(argument: string, session: Session): void | Promise<void>;
}

/** Calls made for their effect, whose `undefined` is noise. */
const EFFECT = /\b(console\.\w+|show|save|forEach|help)\(/;
/** Those of Node's own REPL that this one lacks. */
const NODE_COMMANDS = ["clear", "editor"];
const HELP = /^\s*help\b(?!\s*=)/;
const COMMAND = /^\s*\.([a-z]+!?)(?:\s+([^\s(].*?))?\s*$/;

/** Gathers lines into entries and evaluates those in order. Lines may arrive while an earlier entry is running. */
export class Session {
  readonly transcript = new Transcript();
  readonly #evaluator: Evaluator;
  readonly #printer: Printer;
  readonly #commands: ReadonlyMap<string, Command>;
  readonly #input: Input;
  #running: Promise<void> | undefined;
  #source = "";
  #last: unknown;
  #failures = 0;
  #loadDepth = 0;

  /** `name` stands for the input in error messages. */
  constructor(evaluator: Evaluator, name: string, printer: Printer, commands: ReadonlyMap<string, Command>) {
    this.#evaluator = evaluator;
    this.#printer = printer;
    this.#commands = commands;
    this.#input = this.#createInput(name);
    evaluator.define("_", undefined);
    evaluator.define("help", help);
    listeners.show = (value) => printer.value(value, this.#source);
  }

  /** The number of the last line that was taken up. */
  get lineNumber(): number {
    return this.#input.lineNumber;
  }

  /** Whether an entry needs more lines. */
  get isUnfinished(): boolean {
    return this.#input.unfinished !== undefined;
  }

  /** The code that a `.method()` line would follow. */
  get before(): string {
    const { entry } = this.#input;
    return (entry && !MEMBER_LINE.test(entry) ? "" : (this.#receiver ?? "")) + entry;
  }

  /** Takes one or more lines, and resolves once all lines so far are dealt with. */
  feed(text: string): Promise<void> {
    this.#input.push(text);
    this.#running ??= this.#drain();
    return this.#running;
  }

  /** Drops an unfinished entry and the lines that wait. */
  discard(): void {
    this.#input.discard();
  }

  /** Ends the input: waits for what is running, and reports an entry that was left unfinished. */
  async end(): Promise<void> {
    await this.#running;
    if (this.#input.unfinished) this.#fail(this.#input.unfinished);
  }

  /** For a command: runs a file's text as if it were typed, up to its first error. */
  async load(text: string, file: string): Promise<void> {
    if (this.#loadDepth >= LIMITS.nesting) throw new Error(`${file} loads itself.`);
    const input = this.#createInput(file);
    input.push(text.replace(/^\uFEFF?(#!.*)?/, ""));
    this.#loadDepth++;
    for (const failures = this.#failures; input.next !== undefined && this.#failures === failures; )
      await this.#step(input);
    this.#loadDepth--;
    if (input.unfinished) this.#fail(input.unfinished);
  }

  #createInput(name: string): Input {
    return new Input(name, (line) => {
      const word = COMMAND.exec(line)?.[1] ?? "";
      return this.#commands.has(word) || this.#guessCommand(word) !== undefined;
    });
  }

  /** The names that stand for the last value. A `_` that the user has set is theirs. */
  get #aliases(): readonly string[] {
    return LAST_VALUE.slice(Object.is(Reflect.get(globalThis, "_"), this.#last) ? 0 : 1);
  }

  get #receiver(): string | undefined {
    return this.transcript.hasSubject ? (this.transcript.variable ?? this.#aliases[0]) : undefined;
  }

  async #drain(): Promise<void> {
    // Lines that came together are all waiting after this.
    await Promise.resolve();
    while (this.#input.next !== undefined) await this.#step(this.#input);
    this.#running = undefined;
  }

  async #step(input: Input): Promise<void> {
    const [, name = "", argument = ""] = COMMAND.exec(input.next ?? "") ?? [];
    const command = this.#commands.get(name);
    try {
      if (command || (/^[\w"'./~]/.test(argument) && !input.unfinished && this.#guessCommand(name))) {
        input.skipLine();
        if (name === "break") input.endEntry();
        if (!command) throw new Error(`There is no command .${name}. ${this.#guessCommand(name)}`);
        await command.run(argument, this);
      } else {
        input.takeLines();
        await this.#evaluate(input);
      }
    } catch (error) {
      this.#fail({ error, places: [] });
    }
  }

  #guessCommand(name: string): string | undefined {
    if (NODE_COMMANDS.includes(name)) return ".help lists the commands.";
    const guess = nearest(name, this.#commands.keys());
    return guess && `Did you mean .${guess}?`;
  }

  async #evaluate(input: Input): Promise<void> {
    const { entry: source, origin } = input;
    input.endEntry();
    const [receiver, aliases] = [MEMBER_LINE.test(source) ? this.#receiver : "", this.#aliases];
    const slip = this.#guessCommand(COMMAND.exec(source)?.[1] ?? "");
    if (receiver === undefined) {
      throw new Error(
        slip ?? "A line that starts with a dot carries on from the entry before it, but that gave no value.",
      );
    }
    this.#source = receiver + source;
    const outcome = await this.#evaluator.evaluate(source, origin, receiver);
    if (outcome.kind === "unfinished") return input.resume(source, outcome);
    if ("error" in outcome) {
      if (!receiver) this.transcript.interrupt();
      return this.#fail({ ...outcome, advice: suggest(outcome.error, this.#evaluator) });
    }
    if (outcome.kind === "value" && outcome.value === help) return help();
    const isUndefined = outcome.kind === "value" && outcome.value === undefined;
    if (isUndefined && slip) throw new Error(`There is no command ${source.trim()}. ${slip}`);
    const hasValue = outcome.kind === "value" && !isUndefined;
    const variable = receiver && hasValue ? this.#assignee(source, outcome.value) : undefined;
    if (receiver) await this.transcript.carryOn(receiver, source, hasValue, aliases, variable);
    else if (!(isUndefined && HELP.test(source))) await this.transcript.add(source, hasValue, aliases);
    this.#print(outcome, variable);
  }

  /** After `const c = …`, `.close()` builds on c, but `.plot()` only asks about it, unless it is indented as code is. */
  #assignee(lines: string, value: unknown): string | undefined {
    const { variable } = this.transcript;
    const old = variable && Reflect.get(this.#evaluator.holderOf(variable), variable);
    const isQuestion = (old instanceof Shape || old instanceof Figure) && !(value instanceof Shape);
    return isQuestion && !/^\s/.test(lines) ? undefined : variable;
  }

  #print(outcome: Outcome, variable: string | undefined): void {
    if (outcome.kind !== "value") return;
    const { value } = outcome;
    if (value === undefined && EFFECT.test(this.#source)) return;
    if (value !== undefined) {
      for (const name of this.#aliases) Reflect.set(globalThis, name, value);
      this.#last = value;
      if (variable) this.#evaluator.define(variable, value);
    }
    try {
      interruptibly(() => this.#printer.value(value, this.#source, variable));
    } catch (error) {
      this.#fail(this.#evaluator.trace(error));
    }
    const advice = value === undefined && suggestProperty(this.#source, this.#evaluator);
    if (advice) console.error(advice);
  }

  #fail(failure: Failure): void {
    this.#failures++;
    if (failure.error instanceof Interrupted) this.discard();
    this.#printer.failure(failure);
  }
}
