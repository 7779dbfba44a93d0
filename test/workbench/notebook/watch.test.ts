import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CHROMIUM, launch } from "../../support/browser.ts";
import { finished, MAIN, scratch, TSX } from "../../support/run.ts";
import { book } from "./book.ts";

const notebook = (last) =>
  book(
    `# Long\n${"Words.\n\n".repeat(100)}`,
    'import { k } from "./helper.ts";\nimport fs from "node:fs";\nconst s = slider("s", { max: 9, value: 1 });',
    'const n = s * k * loadPoints("points.csv").length;',
    last,
  );

test.skipIf(!CHROMIUM)(
  "--watch follows the notebook, its imports and its data, until Ctrl-C",
  async () => {
    const cwd = scratch({ "book.ts": notebook("n"), "helper.ts": "export const k = 1;", "points.csv": "0,0\n1,1\n" });
    const write = (name, text) => writeFileSync(join(cwd, name), text);
    const env = { ...process.env, BROWSER: "none" };
    const child = spawn(process.execPath, [...TSX, MAIN, "notebook", "book.ts", "--watch"], { cwd, env });
    onTestFinished(() => void child.kill());
    const result = finished(child);
    const url = await new Promise((resolve) => child.stdout.once("data", (text) => resolve(/http\S+/.exec(text)[0])));
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const shows = (hasText) => page.locator("#cell-3 .outputs > pre", { hasText }).waitFor({ timeout: 100_000 });
    await page.goto(url);
    await shows(/^2$/);
    await page.locator(".slider input").fill("4");
    await shows(/^8$/);
    await page.evaluate(() => scrollTo(0, 1500));

    write("helper.ts", "export const k = 10;");
    await shows(/^20$/);
    write("points.csv", "0,0\n1,1\n2,0\n");
    await shows(/^30$/);
    const good = readFileSync(join(cwd, "book.html"), "utf8");
    write("book.ts", notebook("n +"));
    await shows(/SyntaxError/);
    expect(readFileSync(join(cwd, "book.html"), "utf8")).toBe(good);
    write("book.ts", notebook("n + 1"));
    await shows(/^31$/);
    await page.waitForFunction(() => scrollY === 1500);

    write("book.ts", notebook('fs.writeFileSync("begun", ""); for (;;);'));
    await vi.waitUntil(() => existsSync(join(cwd, "begun")), 100_000);
    child.kill("SIGINT");
    // The pipes close only when every process that shares them has ended.
    expect((await result).stderr).toContain("helper.ts changed");
  },
  300_000,
);
