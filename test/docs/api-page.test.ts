import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { publicMembers } from "../../src/runtime/help/help.ts";
import { ROOT, runFile, scratch } from "../support/run.ts";

const page = readFileSync(join(ROOT, "docs/api.md"), "utf8");

test("docs/api.md is what `npm run api` writes", async () => {
  const file = join(scratch(), "api.md");
  const { status, stderr } = await runFile(join(ROOT, "scripts/api.ts"), [file]);
  expect(status, stderr).toBe(0);
  expect(page, "the doc comments have changed: run `npm run api`").toBe(readFileSync(file, "utf8"));
});

test("it has an entry for every export and every member of a class", () => {
  const members = publicMembers().filter(({ declarations }) => declarations[0].doc?.example);
  expect(members.length).toBeGreaterThan(100);
  const names = [...Object.keys(library), ...members.map(({ name }) => name)];
  expect(names.filter((name) => !new RegExp(`^(- \`${name}[(:<]|### ${name}$)`, "m").test(page))).toEqual([]);
});
