// Which top-level variables a piece of JavaScript reads and writes.
import { type Program, parse } from "acorn";
import { analyze } from "eslint-scope";

/** One mention of a variable that is global, or is declared at the top level. */
export interface Reference {
  readonly name: string;
  /** Its offset in the code. */
  readonly start: number;
  readonly isRead: boolean;
  /** Whether it is assigned to, apart from being declared with a value. */
  readonly isWrite: boolean;
  /** How many functions and class initializers are round it. */
  readonly depth: number;
}

export function analyzeScopes(
  code: string,
  sourceType: "script" | "module",
): { program: Program; references: Reference[] } {
  const program = parse(code, { ecmaVersion: "latest", sourceType, ranges: true });
  const { scopes } = analyze(program as Parameters<typeof analyze>[0], { ecmaVersion: 2025, sourceType });
  const depthOf = ({ variableScope: { type, upper } }: (typeof scopes)[number]): number =>
    upper && type !== "module" ? 1 + depthOf(upper) : 0;
  const references = scopes
    .flatMap((scope) => scope.references)
    .filter(({ resolved }) => !resolved || ["global", "module"].includes(resolved.scope.type))
    .map((each) => ({
      name: each.identifier.name,
      start: each.identifier.range?.[0] ?? 0,
      isRead: each.isRead(),
      isWrite: each.isWrite() && !each.init,
      depth: depthOf(each.from),
    }));
  return { program, references: references.sort((a, b) => a.start - b.start) };
}
