/** Ctrl-C stopped a cell. */
export class Interrupted extends Error {
  constructor() {
    super("Interrupted.");
  }
}
