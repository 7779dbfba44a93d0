// Numbers and children in XML that holds data. A bad value is a `CurveError`, for `Report.attempt` to place.
import { CurveError } from "../../base/error.ts";
import { FARTHEST } from "../reading/report.ts";
import type { Element } from "./read.ts";

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** A finite `xs:double`. `name` says where it stands. */
export function readDouble(text: string, name: string): number {
  const value = DOUBLE.test(text) ? Number(text) : Number.NaN;
  if (Math.abs(value) < FARTHEST) return Math.abs(value) < 1 / FARTHEST ? 0 : value;
  const cause = Number.isNaN(value) ? "is not a number" : `is too large to compute with, past ${FARTHEST}`;
  throw new CurveError(`${JSON.stringify(text.slice(0, 40))} in ${name} ${cause}`);
}

/** An attribute without the space around it; nothing if it is missing or empty. */
export const textAt = (element: Element, name: string): string | undefined =>
  element.attributes.get(name)?.trim() || undefined;

export function numberAt(element: Element, name: string): number | undefined {
  const text = textAt(element, name);
  return text === undefined ? undefined : readDouble(text, name);
}

export function lacks(what: string): never {
  throw new CurveError(`it has no ${what}`);
}

export const childrenNamed = (element: Element, name: string): Element[] =>
  element.children.filter((child) => child.name === name);

/** Whether the start of a text opens a document with this root, under any prefix. */
export const opensWith = (head: string, root: string): boolean =>
  /^\s*</.test(head) && new RegExp(`<(?:[\\w.-]+:)?${root}[\\s/>]`).test(head);
