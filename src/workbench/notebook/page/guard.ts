// Stops a cell that a page cannot finish truly: one that runs too long, or needs what only Node has. The notebook's code
// is compiled to burn a unit of `fuel` in each turn of a loop and each call, and to call `check` when there is none left.

/** Why a cell was stopped. The cell fails with it even if its code catches it. */
export class Stop extends Error {
  override readonly name = "Stopped";
  /** The time that was allowed, if it was time that ran out. */
  readonly seconds: number | undefined;

  constructor(message: string, seconds?: number) {
    super(message);
    this.seconds = seconds;
  }
}

/** No work is stopped sooner. It is about as long as a reader waits before taking a page for broken. */
export const LEAST_SECONDS = 2;
/** Reading the clock once in so many turns costs little, and slow turns after quick ones overrun by no more. */
const MOST_FUEL = 200;

/** One cell's run, or the calls that figures make to the notebook's functions in one turn of the event loop. */
interface Shift {
  readonly seconds: number;
  readonly start: number;
  stop?: Stop;
}

const overrun = (seconds: number): Stop =>
  new Stop(`This was still running after ${Math.round(seconds)} s, and may never end at these settings.`, seconds);

class Guard {
  fuel = 0;
  #shift: Shift | undefined;
  #ration = 0;
  #checked = 0;
  /** What is allowed between runs. */
  idleSeconds = LEAST_SECONDS;

  get shift(): Shift {
    if (this.#shift) return this.#shift;
    const shift = this.#begin(this.idleSeconds);
    setTimeout(() => this.#end(shift));
    return shift;
  }

  check(): void {
    const [{ shift }, now] = [this, Date.now()];
    if (now - shift.start > 1000 * shift.seconds) shift.stop ??= overrun(shift.seconds);
    if (shift.stop) throw shift.stop;
    // Turns that are slow enough for the clock to show it are each checked.
    this.#ration = now - this.#checked > 1 ? 0 : Math.min(2 * this.#ration + 1, MOST_FUEL);
    [this.fuel, this.#checked] = [this.#ration, now];
  }

  /** Passes on what an async function has awaited, unless the shift in which it began has been stopped since. */
  wake<T>({ stop }: Shift, value?: T): T | undefined {
    if (stop) throw stop;
    return value;
  }

  /** Stops the cell, which needs something that a page lacks. */
  refuse(message: string): never {
    const { shift } = this;
    shift.stop ??= new Stop(message);
    this.fuel = 0;
    throw shift.stop;
  }

  /** Runs a cell, given as a generator that yields what it awaits. */
  async run<T>(steps: Generator<unknown, T, unknown>, seconds: number): Promise<T> {
    const shift = this.#begin(seconds);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const alarm = new Promise<void>((resolve) => {
      timer = setTimeout(() => {
        shift.stop ??= overrun(seconds);
        resolve();
      }, 1000 * seconds);
    });
    try {
      let step = steps.next();
      while (!step.done) {
        const [outcome] = await Promise.allSettled([Promise.race([step.value, alarm])]);
        this.wake(shift);
        step = outcome.status === "fulfilled" ? steps.next(outcome.value) : steps.throw(outcome.reason);
      }
      this.wake(shift);
      return step.value;
    } catch (error) {
      throw shift.stop ?? error;
    } finally {
      clearTimeout(timer);
      this.#end(shift);
    }
  }

  #begin(seconds: number): Shift {
    [this.#shift, this.fuel, this.#ration] = [{ seconds, start: Date.now() }, 0, 0];
    return this.#shift;
  }

  #end(shift: Shift): void {
    if (this.#shift === shift) this.#shift = undefined;
  }
}

export const guard: Guard = new Guard();

export const lack = (what: string): never => guard.refuse(`${what} is not available in a page.`);

/** What a page has of one of Node's objects. Asking it for anything else stops the cell. */
export function partOf<T extends object>(name: string, known: T): T {
  // `await` and `JSON.stringify` ask any object for these.
  const isProbe = (key: string | symbol): boolean => typeof key === "symbol" || key === "then" || key === "toJSON";
  return new Proxy(known, {
    get: (_, key) => (key in known || isProbe(key) ? Reflect.get(known, key) : lack(`${name}.${String(key)}`)),
  });
}

/** Stands for a function or an object of Node's, and stops the cell that uses it in any way. */
export function missing(name: string): unknown {
  const refuse = (): never => lack(name);
  // Unlike an arrow function, a class can be given to `new`.
  return new Proxy(class {}, { apply: refuse, construct: refuse, get: refuse, ownKeys: refuse });
}
