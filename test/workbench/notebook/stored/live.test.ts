import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launch } from "../../../support/browser.ts";
import { scratch } from "../../../support/run.ts";
import { build } from "../book.ts";

test.skipIf(!CHROMIUM)(
  "the page of an ipynb is live, answers `arc?`, shows a failed assertion, and names an error by its cell and line",
  async () => {
    const sources = [
      "arc?",
      "const f = (isOn) => { console.assert(!isOn, 'off');\n  if (isOn) throw new Error('on');\n};",
      '\nf(toggle("t"))',
    ];
    const cells = sources.map((source) => ({ cell_type: "code", source }));
    const cwd = scratch({ "a.ipynb": JSON.stringify({ cells }) });
    expect(await build(cwd, "a.ipynb")).toMatchObject({ status: 0, stderr: "" });
    const browser = await launch();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(cwd, "a.html")).href);
    await page.check(".toggle input");
    await page.getByText("Assertion failed: off").waitFor();
    expect(await page.innerText(".cell .outputs")).toContain("A circular arc");
    expect(await page.innerText(".error")).toBe("Error: on\n  a.ipynb:cell 2:2\n  a.ipynb:cell 3:2");
  },
  120_000,
);
