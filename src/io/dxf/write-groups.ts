// Groups as text.
import { CurveError } from "../../base/error.ts";
import type { Vec3 } from "../../math/vec.ts";

const isReal = (code: number): boolean => (code >= 10 && code < 60) || (code >= 210 && code < 240);

function real(value: number): string {
  if (!Number.isFinite(value)) throw new CurveError(`DXF cannot hold the number ${value}`);
  const text = String(value);
  return text.includes(".") ? text : text.replace(/e|$/, ".0$&");
}

/** The text of groups, given as code, value, code, value… */
export function groups(...list: readonly (string | number)[]): string {
  let text = "";
  for (let i = 0; i < list.length; i += 2) {
    const [code, value] = [Number(list[i]), list[i + 1]];
    text += `${String(code).padStart(3)}\n${isReal(code) ? real(Number(value)) : value}\n`;
  }
  return text;
}

export const point = (code: number, [x, y, z]: Vec3): string => groups(code, x, code + 10, y, code + 20, z);
