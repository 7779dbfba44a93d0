import { type REPLServer, start } from "node:repl";
import { columns } from "../../runtime/help/layout.ts";
import type { Completion } from "../../runtime/kernel/complete.ts";
import { HISTORY_SIZE, History, historyFile } from "./history.ts";
import { Keyboard } from "./keyboard.ts";

const PROMPT = "> ";
const MORE_PROMPT = "... ";
const MAX_LISTED = 200;
const SUSPEND_MILLISECONDS = 50;

export interface EditorListener {
  /** Lines have been entered. The editor waits until `prompt` is called. */
  enter(text: string): void;
  /** `held` are the pasted lines above this one. */
  complete(line: string, held: string): Completion;
  /** Ctrl-C at the prompt. Says whether there was an entry to drop. */
  cancel(): boolean;
  activity(): void;
  close(): void;
}

/** The line editor: node:repl with its keys and its search, but our own history file, pastes, completion and commands. */
export class Editor {
  readonly #listener: EditorListener;
  readonly #history = new History(historyFile());
  readonly #keyboard: Keyboard;
  readonly #lines: REPLServer;
  /** Lines that came together, which are entered together so that a chain of methods stays one entry. */
  #held: string[] = [];
  #isPasting = false;
  #isBusy = false;
  #isInterjecting = false;
  #wasCancelled = false;

  constructor(listener: EditorListener) {
    this.#listener = listener;
    this.#keyboard = new Keyboard({ paste: (text) => this.#paste(text), activity: () => listener.activity() });
    this.#lines = start({
      input: this.#keyboard,
      output: process.stdout,
      prompt: "",
      preview: false,
      // node:repl hands this on to readline, though its types leave it out.
      ...{ historySize: HISTORY_SIZE },
      completer: (line: string) => this.#complete(line),
    });
    Reflect.get(this.#lines, "history").push(...this.#history.read());
    // Its own listeners would take `.lineTo(p)` for a mistyped command, and evaluate pasted lines one by one.
    for (const event of ["line", "SIGINT", "SIGCONT"]) this.#lines.removeAllListeners(event);
    this.#lines.on("line", (line) => this.#take(line));
    this.#lines.on("SIGINT", () => this.#cancel());
    this.#lines.on("SIGTSTP", () => this.#suspend());
    this.#lines.on("close", () => {
      this.#isBusy = true;
      listener.close();
    });
    process.stdin.on("end", () => this.#lines.close());
  }

  /** Whether the prompt is waiting. */
  get isIdle(): boolean {
    return !this.#isBusy;
  }

  prompt(isUnfinished: boolean): void {
    this.#isBusy = false;
    this.#keyboard.setRawMode(this.#lines.terminal);
    this.#lines.setPrompt(isUnfinished ? MORE_PROMPT : PROMPT);
    this.#lines.prompt(true);
    this.#keyboard.release();
  }

  /** Drops what was typed ahead. */
  discard(): void {
    this.#keyboard.discard();
  }

  /** Prints something, and draws the line again below it if one is being edited. */
  interject(print: () => void): void {
    if (this.#isBusy || this.#isInterjecting) {
      print();
      return;
    }
    const { terminal } = this.#lines;
    const rows = terminal ? this.#lines.getCursorPos().rows : 0;
    this.#isInterjecting = true;
    if (terminal) process.stdout.write(`${rows > 0 ? `\x1b[${rows}A` : ""}\r\x1b[J`);
    try {
      print();
    } finally {
      this.#isInterjecting = false;
      // readline would first move up as many rows as it last saw above the cursor.
      Reflect.set(this.#lines, "prevRows", 0);
      this.#lines.prompt(true);
    }
  }

  #take(line: string): void {
    this.#wasCancelled = false;
    this.#history.add(line);
    this.#held.push(line);
    if (this.#isPasting) return;
    this.#keyboard.hold();
    queueMicrotask(() => this.#enter());
  }

  #enter(): void {
    if (this.#held.length === 0) return;
    this.#isBusy = true;
    this.#keyboard.hold();
    this.#listener.enter(this.#held.splice(0).join("\n"));
  }

  /** A paste is text, not keys. It runs at once if it ends in a line break, and otherwise waits for Enter. */
  #paste(text: string): void {
    const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/(?!\t)\p{Cc}/gu, ""));
    this.#isPasting = true;
    for (const [i, line] of lines.entries()) {
      if (i > 0) this.#lines.write("\n");
      if (i > 0 && i === lines.length - 1 && !line) break;
      if (i > 0) this.#lines.setPrompt(MORE_PROMPT);
      if (i > 0) this.#lines.prompt(true);
      if (line) this.#lines.write(line);
    }
    this.#isPasting = false;
    if (lines.length > 1 && !lines.at(-1)) this.#enter();
  }

  /** Ctrl-Z stops the whole job, as the terminal would. readline stops only this process, and npm then waits for ever. */
  #suspend(): void {
    this.#keyboard.setRawMode(false);
    process.kill(0, "SIGTSTP");
    // The timer runs once the job is resumed, or at once where there is no shell to stop it for.
    setTimeout(() => {
      if (this.#isBusy) return;
      this.#keyboard.setRawMode(true);
      this.#lines.prompt(true);
    }, SUSPEND_MILLISECONDS);
  }

  #cancel(): void {
    const hadEntry = this.#listener.cancel();
    const wasEmpty = !hadEntry && this.#held.splice(0).length === 0 && this.#lines.line === "";
    this.#held = [];
    if (wasEmpty && this.#wasCancelled) {
      this.#lines.close();
      return;
    }
    this.#wasCancelled = wasEmpty;
    this.#lines.write(null, { ctrl: true, name: "e" });
    this.#lines.write(null, { ctrl: true, name: "u" });
    if (wasEmpty) process.stdout.write("\n(To leave, press Ctrl-C again or Ctrl-D.)\n");
    this.prompt(false);
  }

  /** readline would list the choices only at a second Tab, so they are listed here where there is nothing to add. */
  #complete(line: string): [string[], string] {
    if (line.trim() === "") return [[`${line}  `], line];
    const { word, options } = this.#listener.complete(line, this.#held.join("\n"));
    const next = options[0]?.[word.length];
    if (options.length < 2 || (next && options.every((option) => option[word.length] === next))) {
      const shared = (a: string, b: string): string => (b.startsWith(a) ? a : shared(a.slice(0, -1), b));
      return [options.length > 0 ? [options.reduce(shared)] : [], word];
    }
    const more = options.length > MAX_LISTED ? `\n… and ${options.length - MAX_LISTED} more` : "";
    const list = columns(options.slice(0, MAX_LISTED), (process.stdout.columns || 80) - 1);
    this.interject(() => console.log(`${this.#lines.getPrompt()}${this.#lines.line}\n${list}${more}`));
    return [[], word];
  }
}
