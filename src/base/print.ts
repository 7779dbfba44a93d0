/** Smaller numbers are printed with an exponent, which is easier to read than their zeros. */
const LEAST_PLAIN = 1e-3;

/** A number for people: eight significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 8): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < LEAST_PLAIN ? rounded.toExponential() : String(rounded);
}

/** A point for people, without z where that is 0. Coordinates far out keep their decimals. */
export function formatPoint(p: ArrayLike<number>): string {
  const shown = Array.from(p).slice(0, p[2] ? 3 : 2);
  return `[${shown.map((c) => formatNumber(c, Math.abs(c) < 1e4 ? 8 : 12)).join(", ")}]`;
}

/** "1 point", "2 points". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Any value, briefly, for an error message. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if ("kind" in value && typeof value.kind === "string") {
    return `${/^[aeio]/.test(value.kind) ? "an" : "a"} ${value.kind === "points" ? "point set" : value.kind}`;
  }
  const isList = Array.isArray(value) || value instanceof Float64Array;
  if (depth > 1) return isList ? "[…]" : "{…}";
  const parts = isList
    ? Array.from(value.slice(0, 5), (item) => describe(item, depth + 1))
    : Object.entries(value)
        .slice(0, 5)
        .map(([key, item]) => `${key}: ${describe(item, depth + 1)}`);
  if (parts.length > 4) parts[4] = "…";
  return isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}
