import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { Api, api } from "../../src/runtime/help/api.ts";
import { helpText } from "../../src/runtime/help/help.ts";
import { ROOT, runFile, scratch } from "../support/run.ts";

/** The exports and the members of public classes, which need examples, and the other public types. */
function topics(source: Api) {
  const types = source.publicTypes();
  const members = types
    .filter(({ declarations }) => declarations[0].kind === "class")
    .flatMap(({ name }) =>
      [...source.members(name).values()].map((member) => ({ ...member, name: `${name}.${member.name}` })),
    );
  return { needed: [...source.exports(), ...members], types };
}

const { needed, types } = topics(api());

test("the reader finds every export, and tells public members from internal ones", () => {
  expect(
    api()
      .exports()
      .map(({ name }) => name),
  ).toEqual(expect.arrayContaining(Object.keys(library)));
  const names = needed.map(({ name }) => name);
  expect(names).toEqual(
    expect.arrayContaining(["interp.together", "Arc.sweep", "Loop.area", "Fit.offset", "Figure.save"]),
  );
  expect(names).not.toContain("Arc.portion");
});

test("the overview lists every exported function", () => {
  const listed = helpText([], 300)
    .split("Try")[0]
    .split(/[\s,]+/);
  expect(Object.keys(library).filter((name) => !listed.includes(name))).toEqual(["CurveError"]);
});

test("signatures are read whatever their layout, and only from the files that a question leads to", () => {
  const folder = scratch({
    "index.ts": 'export { f } from "./f.ts"; export { g } from "./missing.ts";',
    "fluent.ts": "",
    "options.ts": `export const SIDES = ["left", "right"] as const;
      interface All { a: 1; b: 2 } export interface Options extends Omit<All, "b"> { side?: (typeof SIDES)[number] }`,
    "f.ts": `import type { Options } from "./options.ts";
      /** One; { or two. */ export function f<T>(
          _x: readonly T[], // not shown
          mark: "{;" /* nor this */ | ")", options?: Options,
      ): void; export function f(...all: unknown[]) {}`,
  });
  const source = new Api(pathToFileURL(`${folder}/`), ".ts");
  expect(source.export("f")?.declarations).toMatchObject([
    { signature: 'f<T>(x: T[], mark: "{;" | ")", options?: Options): void', doc: { text: "One; { or two." } },
  ]);
  const fields = [...source.members("Options").values()].map(({ declarations }) => declarations[0].signature);
  expect(fields).toEqual(['side?: "left" | "right"', "a: 1"]);
});

test("every public name and member has a doc comment with an example", () => {
  const bare = needed.filter(({ declarations: [{ doc }] }) => !doc?.text || !doc.example);
  expect(bare.map(({ name, owner }) => (owner ? `${name} (in ${owner})` : name))).toEqual([]);
});

test("every example runs", async () => {
  const examples = new Map(
    [...needed, ...types].flatMap(({ name, declarations }) =>
      declarations.flatMap(({ doc }) => (doc?.example ? [[doc.example, name] as const] : [])),
    ),
  );
  expect(examples.size).toBeGreaterThan(100);
  const input = JSON.stringify([...examples]);
  const { status, stderr } = await runFile(join(ROOT, "test/docs/run-examples.ts"), [], { input });
  expect(stderr).toBe("");
  expect(status).toBe(0);
});

test("the compiled package's declarations give the same help", () => {
  const folder = scratch();
  const flags = ["-p", "tsconfig.build.json", "--noCheck", "--emitDeclarationOnly"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "--outDir", folder], { cwd: ROOT });
  const summary = (list: typeof needed) =>
    list.map(({ name, declarations }) => [name, declarations.map(({ kind, doc }) => [kind, doc?.text, doc?.example])]);
  expect(summary(topics(new Api(pathToFileURL(`${folder}/`), ".d.ts")).needed)).toEqual(summary(needed));
});
