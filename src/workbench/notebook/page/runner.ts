// Runs a notebook again after a control has moved. The outputs are always those of a run from the top, but a cell is
// passed over if its controls and the variables that it uses are as they were. That is sound only while no cell changes
// another's values in place, so that is watched for, and a notebook that may do so runs whole every time.
import type { CellHost } from "../../../runtime/compile/compile.ts";
import { formatFailure } from "../../../runtime/display.ts";
import { audienceFor, listen } from "../../../runtime/outputs/audience.ts";
import { Dials } from "../../../runtime/outputs/dials.ts";
import { append, type Output } from "../../../runtime/outputs/outputs.ts";
import { fingerprint, isSame } from "./fingerprint.ts";
import { PROGRAM_URL, type Program, type Scope, type Variables } from "./program.ts";

/** A cell's last good run. */
interface Run {
  readonly inputs: readonly unknown[];
  readonly writes: Variables;
}

export class Runner {
  readonly #program: Program;
  readonly #scope: Scope;
  readonly #host: CellHost;
  readonly #start: Variables;
  readonly #runs: (Run | undefined)[] = [];
  readonly #dials: Dials;
  readonly #moved = new Set<number>();
  #hasState: boolean;

  /** `onTurn` hears that a control has moved, and so that a run is due. */
  constructor(program: Program, library: object, host: CellHost, onTurn: () => void) {
    this.#program = program;
    // biome-ignore lint/security/noGlobalEval: the notebook's own code, which needs sloppy mode and its own line numbers
    this.#scope = globalThis.eval(`${program.code}\n//# sourceURL=${PROGRAM_URL}`)(library);
    this.#host = host;
    this.#hasState = program.hasState;
    this.#start = this.#scope.get();
    this.#dials = new Dials((cell) => {
      this.#moved.add(cell);
      onTurn();
    });
  }

  /** Tells `update` the outputs of each cell that has run, and `undefined` for those below one that failed. */
  async run(update: (cell: number, outputs: readonly Output[] | undefined) => void): Promise<void> {
    const isWhole = this.#hasState;
    const isFirst = this.#runs.length === 0;
    const variables = { ...this.#start };
    let hasFailed = false;
    for (const [cell, { inputs }] of this.#program.cells.entries()) {
      const values = inputs.map((name) => variables[name]);
      const isMoved = this.#moved.delete(cell);
      if (hasFailed) {
        this.#runs[cell] = undefined;
        update(cell, undefined);
      } else if (isWhole || isMoved || !isSame(this.#runs[cell]?.inputs, values)) {
        const outputs = await this.#runCell(cell, variables, values);
        // A value from an earlier run has just been changed in place, so nothing that is kept can be trusted.
        if (this.#hasState && !isWhole && !isFirst) return this.run(update);
        update(cell, outputs);
        hasFailed = !this.#runs[cell];
      }
      Object.assign(variables, this.#runs[cell]?.writes);
    }
  }

  async #runCell(cell: number, variables: Variables, inputs: readonly unknown[]): Promise<Output[]> {
    const { cells, stateless } = this.#program;
    const watched = inputs.filter((_, i) => !stateless.includes(cells[cell].inputs[i]));
    const before = this.#hasState ? undefined : fingerprint(watched);
    const outputs: Output[] = [];
    this.#scope.set(variables);
    this.#runs[cell] = undefined;
    const audience = { ...audienceFor((output) => append(outputs, output)), dial: this.#dials.forRun(cell) };
    const stopListening = listen(audience);
    try {
      const [value] = (await finish(this.#scope.cells[cell](this.#host))) ?? [];
      audience.display(value, { isResult: true });
      const writes = Object.entries(this.#scope.get()).filter(([name, value]) => !Object.is(value, variables[name]));
      this.#runs[cell] = { inputs, writes: Object.fromEntries(writes) };
    } catch (error) {
      outputs.push({ type: "error", text: this.#describe(error) });
    } finally {
      stopListening();
    }
    this.#hasState ||= !isSame(before, fingerprint(watched));
    return outputs;
  }

  #describe(error: unknown): string {
    const { file, lines } = this.#program;
    const frames = String((error as Error | undefined)?.stack).matchAll(new RegExp(`${PROGRAM_URL}:(\\d+)`, "g"));
    const places = [...frames].map(([, line]) => ({ file, line: lines[Number(line) - 1] }));
    return formatFailure({ error, places: places.filter(({ line }) => line > 0) });
  }
}

async function finish<T>(steps: Generator<unknown, T, unknown>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (reason) => steps.throw(reason),
    );
  }
  return step.value;
}
