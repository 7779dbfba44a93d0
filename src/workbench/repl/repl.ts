import { formatFailure } from "../../runtime/display.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import type { Completion } from "../../runtime/kernel/complete.ts";
import { registerLoaderEarly } from "../../runtime/loader/cell-host.ts";
import { valueText } from "../../runtime/shown.ts";
import { createCommands } from "./commands.ts";
import type { Editor, EditorListener } from "./editor.ts";
import { Figures } from "./figures.ts";
import { Session } from "./session.ts";
import { WarmUp } from "./warm-up.ts";

const INPUT_NAME = "input";

/** The interactive REPL: an `Editor` reads lines, and a `Session` evaluates them. */
export class Repl implements EditorListener {
  readonly #figures = new Figures();
  readonly #warmUp = new WarmUp(() => this.#editor.isIdle);
  readonly #editor: Editor;
  readonly #session: Session;
  readonly #commands: readonly string[];
  #running: Promise<void> | undefined;
  #isClosed = false;

  constructor(editor: Editor) {
    registerLoaderEarly();
    const commands = createCommands(this.#figures, () => void this.#leave());
    const printer = { value: this.#printValue.bind(this), failure: this.#printFailure.bind(this) };
    this.#editor = editor;
    this.#session = new Session(INPUT_NAME, printer, commands);
    this.#commands = [...commands.keys()].filter((name) => !name.endsWith("!"));
    // What a timer or a promise prints goes above the line that is being typed.
    for (const name of ["log", "info", "debug", "warn", "error", "dir"] as const) {
      const print = console[name];
      console[name] = (...values: unknown[]): void => editor.interject(() => print(...values));
    }
    this.#warmUp.start();
  }

  enter(text: string): void {
    this.#running = this.#session.feed(text).then(() => this.#prompt());
  }

  complete(line: string, held: string): Completion {
    return this.#session.kernel.complete(line, held || this.#session.before, this.#commands);
  }

  cancel(): boolean {
    const { isUnfinished } = this.#session;
    this.#session.discard();
    return isUnfinished;
  }

  activity(): void {
    this.#warmUp.postpone();
  }

  close(): void {
    console.log();
    this.#leave();
  }

  #prompt(): void {
    if (this.#isClosed) return;
    this.#editor.prompt(this.#session.isUnfinished);
    this.#warmUp.postpone();
  }

  #printValue(value: unknown, source: string, variable?: string): void {
    const text = this.#figures.present(value, source) ?? (variable ? `${variable} = ` : "") + valueText(value);
    console.log(text);
  }

  /** The line just typed is in plain sight, so it is not quoted unless others are involved. */
  #printFailure(failure: Failure): void {
    if (failure.error instanceof Interrupted) {
      this.#editor.discard();
      console.error();
    }
    const isObvious = failure.places.every(
      ({ file, line }) => file === INPUT_NAME && line === this.#session.lineNumber,
    );
    console.error(formatFailure(isObvious ? { ...failure, places: [] } : failure));
  }

  async #leave(): Promise<void> {
    this.#isClosed = true;
    // Lines that came with Ctrl-D start to run after this.
    await Promise.resolve();
    await this.#running;
    await this.#figures.close();
    process.exit();
  }
}
