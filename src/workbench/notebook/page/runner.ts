// Runs a notebook again after a control has moved. The outputs are always those of a run from the top, but a cell is
// passed over if its controls and the variables and files that it uses are as they were. That is sound only while no cell changes
// another's values in place, so that is watched for, and a notebook that may do so runs whole every time.
import { receipts } from "../../../base/listeners.ts";
import type { CellHost } from "../../../runtime/compile/compile.ts";
import { formatFailure } from "../../../runtime/display.ts";
import { audienceFor, listen } from "../../../runtime/outputs/audience.ts";
import { Dials } from "../../../runtime/outputs/dials.ts";
import { append, type Output } from "../../../runtime/outputs/outputs.ts";
import type { Disk, Traffic } from "./disk.ts";
import { fingerprint, isSame } from "./fingerprint.ts";
import { guard, LEAST_SECONDS, Stop } from "./guard.ts";
import { PROGRAM_URL, type Program, type Scope, type Variables } from "./program.ts";

/** A cell's last run that let the cells below it go on. */
interface Run {
  readonly inputs: readonly unknown[];
  readonly writes: Variables;
  readonly traffic: Traffic;
  /** What it ended in. */
  readonly value: unknown;
}

/** The failure that ended a run. */
export interface Halt {
  readonly cell: number;
  readonly text: string;
  /** Whether it was the page that stopped the cell. */
  readonly isStop: boolean;
  /** The time that the cell had, if that ran out. */
  readonly seconds?: number;
}

/** A cell may take this many times as long as it ever has in this page. */
const LEEWAY = 3;

export class Runner {
  readonly #program: Program;
  readonly #scope: Scope;
  readonly #host: CellHost;
  readonly #disk: Disk;
  /** For each cell, the most seconds in which it has come to an end. */
  readonly #longest: number[] = [];
  readonly #start: Variables;
  readonly #runs: (Run | undefined)[] = [];
  readonly #dials: Dials;
  readonly #moved = new Set<number>();
  #hasState: boolean;

  /** `onTurn` hears that a control has moved, and so that a run is due. */
  constructor(program: Program, library: object, host: CellHost, disk: Disk, onTurn: () => void) {
    this.#program = program;
    // biome-ignore lint/security/noGlobalEval: the notebook's own code, which needs sloppy mode and its own line numbers
    this.#scope = globalThis.eval(`${program.code}\n//# sourceURL=${PROGRAM_URL}`)(library, guard);
    this.#disk = disk;
    this.#host = host;
    this.#hasState = program.hasState;
    this.#start = this.#scope.get();
    this.#dials = new Dials((cell) => {
      this.#moved.add(cell);
      onTurn();
    });
  }

  /** What the reader has done to the controls. */
  get settings(): Map<string, unknown> {
    return this.#dials.settings;
  }

  /**
   * Tells `update` the outputs of each cell that has run, and `undefined` for those below one that failed. Each cell is
   * allowed at least `patience` seconds.
   */
  async run(
    update: (cell: number, outputs: readonly Output[] | undefined) => void,
    patience = 0,
  ): Promise<Halt | undefined> {
    const isWhole = this.#hasState;
    const isFirst = this.#runs.length === 0;
    const variables = { ...this.#start };
    let halt: Halt | undefined;
    let last: unknown;
    this.#disk.reset();
    for (const [cell, { inputs }] of this.#program.cells.entries()) {
      const values = inputs.map((name) => variables[name]);
      const [isMoved, before] = [this.#moved.delete(cell), this.#runs[cell]];
      if (halt) {
        this.#runs[cell] = undefined;
        update(cell, undefined);
      } else if (
        before &&
        !isWhole &&
        !isMoved &&
        isSame(before.inputs, values) &&
        this.#disk.isAsSeen(before.traffic)
      ) {
        this.#disk.replay(before.traffic);
      } else {
        const outputs: Output[] = [];
        halt = await this.#runCell(cell, variables, values, outputs, patience);
        // A value from an earlier run has just been changed in place, so nothing that is kept can be trusted.
        if (this.#hasState && !isWhole && !isFirst) return this.run(update, patience);
        update(cell, outputs);
      }
      const { writes, value } = this.#runs[cell] ?? {};
      Object.assign(variables, writes);
      if (value === undefined) continue;
      // As in the kernel, a `_` that the user has set is theirs.
      Object.assign(variables, { $_: value }, Object.is(variables._, last) && { _: value });
      last = value;
    }
    // What figures read as they are drawn belongs to no cell.
    this.#disk.record();
    return halt;
  }

  async #runCell(
    cell: number,
    variables: Variables,
    inputs: readonly unknown[],
    outputs: Output[],
    patience: number,
  ): Promise<Halt | undefined> {
    const { stateless, cells, seconds: atFirst } = this.#program;
    const watched = inputs.filter((_, i) => !stateless.includes(cells[cell].inputs[i]));
    const before = this.#hasState ? undefined : fingerprint(watched);
    this.#scope.set(variables);
    const audience = { ...audienceFor((output) => append(outputs, output)), dial: this.#dials.forRun(cell) };
    const [stopListening, traffic, start] = [listen(audience), this.#disk.record(), Date.now()];
    const allowed = Math.max(LEAST_SECONDS, patience, cell in this.#longest ? LEEWAY * this.#longest[cell] : atFirst);
    guard.idleSeconds = Math.max(guard.idleSeconds, atFirst);
    let value: unknown;
    let halt: Halt | undefined;
    try {
      const [result] = (await guard.run(this.#scope.cells[cell](this.#host), allowed)) ?? [];
      value = receipts.has(result as object) ? undefined : result;
      audience.display(value, { isResult: true });
    } catch (error) {
      const [text, isStop] = [cells[cell].error ?? this.#describe(error, cell), error instanceof Stop];
      outputs.push({ type: "error", text });
      if (isStop || !cells[cell].mayFail)
        halt = { cell, text, isStop, seconds: isStop ? (error as Stop).seconds : undefined };
    } finally {
      stopListening();
    }
    if (!halt) this.#longest[cell] = Math.max(this.#longest[cell] ?? 0, (Date.now() - start) / 1000);
    const writes = Object.entries(this.#scope.get()).filter(([name, now]) => !Object.is(now, variables[name]));
    this.#runs[cell] = halt ? undefined : { inputs, writes: Object.fromEntries(writes), traffic, value };
    this.#hasState ||= !isSame(before, fingerprint(watched));
    return halt;
  }

  /** An error whose stack does not reach the notebook is put at the start of the cell `otherwise`. */
  #describe(error: unknown, otherwise: number): string {
    const { cells, lines } = this.#program;
    const frames = String((error as Error | undefined)?.stack).matchAll(new RegExp(`${PROGRAM_URL}:(\\d+)`, "g"));
    const found = [...frames].flatMap(([, at]) => {
      const [cell, line] = [cells.findLast(({ start }) => start <= Number(at)), lines[Number(at) - 1]];
      return cell && line > 0 ? { file: cell.file, line } : [];
    });
    return formatFailure({ error, places: found.length > 0 ? found : [cells[otherwise]] });
  }
}
