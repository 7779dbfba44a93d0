import { LIMITS } from "../../base/limits.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { nearest } from "../../runtime/help/nearest.ts";
import { Kernel, MEMBER_LINE } from "../../runtime/kernel/kernel.ts";
import { Input } from "./input.ts";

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
const COMMAND = /^\s*\.([a-z]+!?)(?:\s+([^\s(].*?))?\s*$/;

/** Gathers lines into entries and evaluates those in order. Lines may arrive while an earlier entry is running. */
export class Session {
  readonly kernel: Kernel;
  readonly #printer: Printer;
  readonly #commands: ReadonlyMap<string, Command>;
  readonly #input: Input;
  #running: Promise<void> | undefined;
  /** What to say if the entry that is running gives nothing, since it then was a misspelt command. */
  #slip: string | undefined;
  #failures = 0;
  #loadDepth = 0;

  /** `name` stands for the input in error messages. */
  constructor(name: string, printer: Printer, commands: ReadonlyMap<string, Command>) {
    this.#printer = printer;
    this.#commands = commands;
    this.#input = this.#createInput(name);
    this.kernel = new Kernel({
      display: (value, { isResult, source = "", variable }) => {
        if (isResult && value === undefined && this.#slip) throw new Error(this.#slip);
        if (!(isResult && value === undefined && EFFECT.test(source))) printer.value(value, source, variable);
      },
      stray: (failure) => printer.failure(failure),
      mayExit: true,
    });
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
    return (entry && !MEMBER_LINE.test(entry) ? "" : (this.kernel.receiver ?? "")) + entry;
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
    const guess = this.#guessCommand(COMMAND.exec(source)?.[1] ?? "");
    if (guess && this.kernel.receiver === undefined) throw new Error(guess);
    this.#slip = guess && `There is no command ${source.trim()}. ${guess}`;
    const { failure, isUnfinished } = await this.kernel.execute(source, origin);
    if (failure && isUnfinished) input.resume(source, failure);
    else if (failure) this.#fail(failure);
  }

  #fail(failure: Failure): void {
    this.#failures++;
    if (failure.error instanceof Interrupted) this.discard();
    this.#printer.failure(failure);
  }
}
