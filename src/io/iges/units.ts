import { MICRONS } from "../../base/units.ts";
import type { Parameters } from "./sections.ts";

/** By the global section's units flag: our name and IGES's. Flag 3 says that only the name tells. */
const BY_FLAG: Readonly<Record<number, readonly [string, string]>> = {
  1: ["inch", "INCH"],
  2: ["mm", "MM"],
  4: ["ft", "FT"],
  5: ["mile", "MI"],
  6: ["m", "M"],
  7: ["km", "KM"],
  8: ["mil", "MIL"],
  9: ["micron", "UM"],
  10: ["cm", "CM"],
  11: ["microinch", "UIN"],
};

export function unitsOf(global: Parameters): string | undefined {
  const name = global.text(15).trim().toUpperCase().replace(/^IN$/, "INCH");
  const named = Object.values(BY_FLAG).find(([, theirs]) => theirs === name);
  // With neither flag nor name, the standard says inches.
  const known = BY_FLAG[Number(global.text(14))] ?? named ?? (name === "" ? BY_FLAG[1] : undefined);
  return (
    known?.[0] ??
    Object.keys(MICRONS).find((ours) => ours.toUpperCase() === name) ??
    name.toLowerCase().replace(/\p{Cc}/gu, "")
  );
}

/** The flag and the name to write. A file must have units, and millimetres are what most readers work in. */
export function unitFields(units = "mm"): [number, string] {
  const found = Object.entries(BY_FLAG).find(([, [ours]]) => ours === units);
  return found ? [Number(found[0]), found[1][1]] : [3, units.toUpperCase()];
}
