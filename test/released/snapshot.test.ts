import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brokenCommands, commandFacts } from "../../scripts/released/commands.ts";
import { brokenDeclarations } from "../../scripts/released/compatibility.ts";
import { publicDeclarations } from "../../scripts/released/declarations.ts";
import { compareWithSnapshot, withDeclarations } from "../../scripts/released/snapshot.ts";

test("the API and the commands keep all that was released, and the snapshot has all that they add", () => {
  for (const { released, current, breaks } of compareWithSnapshot()) {
    expect(breaks).toEqual([]);
    expect(released, "something was added: run `npm run snapshot`").toBe(current);
  }
});

/** What the guard says when the emitted declarations are edited. */
function breaksAfter(edits) {
  return withDeclarations((folder) => {
    const released = publicDeclarations(folder);
    for (const [name, from, to] of edits) {
      const text = readFileSync(join(folder, name), "utf8");
      expect(text).toContain(from);
      writeFileSync(join(folder, name), text.replace(from, to));
    }
    return brokenDeclarations(released, publicDeclarations(folder), folder).join("\n");
  });
}

test("the guard catches what is removed, narrowed or newly required", () => {
  const said = breaksAfter([
    ["index.d.ts", ", ellipse }", " }"],
    ["index.d.ts", "export type { Moments }", "import type { Moments }"],
    ["fluent.d.ts", "inflections(): Inflection[];", ""],
    ["fluent.d.ts", "tol?: number;", "slack?: number; tolerance?: number;"],
    ["surfaces/surface.d.ts", "normal(u: number, v: number)", "normal(u: 0 | 1, v: number)"],
    ["fit/options.d.ts", "readonly closed?: boolean;", "readonly closed: boolean;"],
  ]);
  for (const word of ["'ellipse'", "'Moments'", "inflections", "inflate.tol", "'normal'", "closed"]) {
    expect(said).toContain(word);
  }
});

test("the guard lets additions through", () => {
  const edits = [
    ["fluent.d.ts", "inflections(): Inflection[];", "inflections(tol?: number): Inflection[]; more(): void;"],
    ["fit/options.d.ts", '"centripetal"', '"centripetal" | "foley"'],
    ["fit/options.d.ts", "readonly closed?: boolean;", "readonly closed?: boolean; readonly further?: number;"],
  ];
  expect(breaksAfter(edits)).toBe("");
});

test("a command may accept more, and may not accept less or demand more", () => {
  const facts = commandFacts();
  const more = "plot accepts --theme with a value\nplot demands a listed value for --theme\nnew demands argument 1\n";
  expect(brokenCommands(facts, facts + more)).toEqual([]);
  expect(brokenCommands(facts, `${facts.replace("plot accepts --view xz\n", "")}plot demands --title\n`)).toEqual([
    "no longer: plot accepts --view xz",
    "newly: plot demands --title",
  ]);
});
