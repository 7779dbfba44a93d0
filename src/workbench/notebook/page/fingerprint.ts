import { LIMITS } from "../../../base/limits.ts";
import { Shape } from "../../../curves/shape.ts";
import { Interp } from "../../../fit/interp.ts";
import { Figure } from "../../../plot/figure.ts";
import { Surface } from "../../../surfaces/surface.ts";

const IMMUTABLE = [Shape, Figure, Interp, Surface];

/**
 * Everything that can change within some values, as a flat list to compare with a later one. It is `undefined` if they
 * hold state that cannot be seen: a closure, a Map, an instance of the user's class, or a cycle.
 */
export function fingerprint(values: readonly unknown[]): unknown[] | undefined {
  const print: unknown[] = [];
  const open: object[] = [];
  const visit = (value: unknown): boolean => {
    print.push(value);
    if (typeof value !== "object" || value === null) return typeof value !== "function";
    if (IMMUTABLE.some((kind) => value instanceof kind)) return true;
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
    const isPlain = isList || Object.getPrototypeOf(value) === Object.prototype;
    if (!isPlain || open.length > LIMITS.nesting || open.includes(value)) return false;
    open.push(value);
    const isSeen = isList
      ? Array.prototype.every.call(value, visit)
      : Object.entries(value).every(([key, item]) => visit(key) && visit(item));
    print.push(open.pop());
    return isSeen;
  };
  return values.every(visit) ? print : undefined;
}

export const isSame = (a: readonly unknown[] | undefined, b: readonly unknown[] | undefined): boolean =>
  a !== undefined && a.length === b?.length && a.every((value, i) => Object.is(value, b[i]));
