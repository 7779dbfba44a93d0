/**
 * What every call throws on bad input. The message names the argument, its value and the mend.
 * @example
 * try { line([0, 0], [1, NaN]); } catch (error) { console.log(error instanceof CurveError); }
 */
export class CurveError extends Error {
  /**
   * Always `"CurveError"`.
   * @example
   * new CurveError("no such curve").name;
   */
  override readonly name: string = "CurveError";
}
