// What a user does with the installed package. Each throws if it does not work.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import type { Shell } from "zx";
import { CHROMIUM, launch } from "../../test/support/browser.ts";

interface Place {
  readonly sh: Shell;
  readonly project: string;
}

const TSC = fileURLToPath(new URL("../../node_modules/.bin/tsc", import.meta.url));
const CONFORMANCE = fileURLToPath(new URL("../../test/workbench/jupyter/conformance.py", import.meta.url));
const PYTHON = "/usr/bin/python3";
const HAS_JUPYTER = process.env.CI || spawnSync(PYTHON, ["-c", "import jupyter_kernel_test"]).status === 0;
const WAVE = Array.from({ length: 50 }, (_, i) => `${i / 5},${Math.sin(i / 5)}`).join("\n");

const PROGRAM = `import { type Curve, type Figure, Plot, arc, chart, copious, interp, line, path } from "curvesmith";
const slot = path(line([0, 0], [10, 0]), arc([10, 0], [15, 5], [10, 10])).lineTo([0, 10]).close();
const rim: Curve = slot.offset(-1).toArcs(1e-3);
const figure: Figure = interp(rim).fit(1e-3).plot({ comb: true });
const speed = chart({ marks: [Plot.lineY(rim.sample(9), { x: "t", y: "speed" })] });
const area: number = slot.area() + copious(63, [[0, 0], [2, 0], [2, 2]]).inflate(0).area();
// @ts-expect-error A path is a wire.
path(rim).area;
// @ts-expect-error The engine's own members are not in the types.
rim.evaluateSpan;
console.log(area.toFixed(6), figure.svg().slice(0, 4), speed.svg().slice(0, 4));
`;
const ANSWER = "141.269908 <svg <svg";

const NOTEBOOK = `// %% [markdown]
// # Rim $2\\pi r$

// %%
import { max } from "./limits.ts";
const rim = circle([0, 0], slider("r", { min: 1, max, value: 5 }));
console.log(rim.length() + loadPoints("wave.csv").length);
plot(rim)
`;

async function inBrowser(file: string, work: (page: Page) => Promise<void>): Promise<void> {
  if (!CHROMIUM) return;
  const browser = await launch();
  try {
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(file).href);
    await work(page);
  } finally {
    await browser.close();
  }
}

/** Waits up to half a minute for a text to match. */
async function shows(text: () => string | Promise<string>, wanted: RegExp): Promise<void> {
  for (let tries = 0; tries < 300 && !wanted.test(await text()); tries++) await setTimeout(100);
  assert.match(await text(), wanted);
}

export const USES: Record<string, (place: Place) => Promise<void>> = {
  async "the REPL, in a terminal"({ sh, project }) {
    const tmux = ["tmux", "-S", join(project, "tmux.sock"), "-f", "/dev/null"];
    const screen = async (): Promise<string> => (await sh`${tmux} capture-pane -p -S -200`).stdout.trimEnd();
    const sees = (wanted: RegExp): Promise<void> => shows(screen, wanted);
    writeFileSync(join(project, "before.ts"), "export const before: number = 101;");
    writeFileSync(join(project, "after.ts"), 'import size from "./size.json"; export const after: number = size.r;');
    writeFileSync(join(project, "size.json"), '{ "r": 202 }');
    await sh`${tmux} new-session -d -x 100 -y 40 npx --no-install curvesmith`;
    try {
      await sees(/^>$/m);
      for (const [entry, wanted] of [
        ["copious(form: 63, [[0, 0], [4, 0], [4, 3]]).length() * 111", /1332\n>$/],
        ['import { before } from "./before"; before * 3', /303\n>$/],
        ["help(circle)", /circle\(center[\s\S]*\n>$/],
        ["circle([0, 0], 1).plot()", /[⠁-⣿][\s\S]*\n>$/],
        [".view", /http:\/\/127\.0\.0\.1:.*\n>$/],
      ] as const) {
        await sh`${tmux} send-keys -l ${`${entry}\r`}`;
        await sees(wanted);
      }
      await sh`${tmux} send-keys -l ${'console.log("in" + "side"); for (;;);\r'}`;
      await sees(/inside$/);
      await sh`${tmux} send-keys C-c`;
      await sees(/Interrupted\.\n>$/);
      await sh`${tmux} send-keys Up C-u ${"6 * 7"} Enter`;
      await sees(/42\n>$/);
      // Ctrl-C has also killed the compiler's process.
      await sh`${tmux} send-keys -l ${'import { after } from "./after.ts"; after * 3\r'}`;
      await sees(/606\n>$/);
    } finally {
      await sh`${tmux} kill-server`.nothrow();
    }
  },

  async "a figure for print, with its font inside"({ sh, project }) {
    writeFileSync(join(project, "wave.csv"), WAVE);
    await sh`npx --no-install curvesmith plot wave.csv --width 84mm --font serif -o column.svg`;
    assert.match(readFileSync(join(project, "column.svg"), "utf8"), /width="84mm"[\s\S]*@font-face/);
  },

  async "a fit, as PNG and PDF"({ sh, project }) {
    writeFileSync(join(project, "wave.csv"), WAVE);
    const { stdout } = await sh`npx --no-install curvesmith fit wave.csv --tol 1e-3 -o wave.png -o wave.pdf --json`;
    assert(JSON.parse(stdout).maxError <= 1e-3);
    for (const type of ["png", "pdf"]) {
      assert.equal(readFileSync(join(project, `wave.${type}`), "latin1").slice(1, 4), type.toUpperCase());
    }
  },

  async "a notebook with a slider"({ sh, project }) {
    writeFileSync(join(project, "wave.csv"), WAVE);
    writeFileSync(join(project, "limits.ts"), "export const max: number = 9;");
    writeFileSync(join(project, "rim.ts"), NOTEBOOK);
    await sh`npx --no-install curvesmith notebook rim.ts`;
    assert.match(readFileSync(join(project, "rim.html"), "utf8"), /81\.4159/);
    await inBrowser(join(project, "rim.html"), async (page) => {
      await page.getByRole("slider").fill("1");
      await page.getByText("56.2831").waitFor();
    });
  },

  async "the Jupyter kernel"({ sh, project }) {
    if (!HAS_JUPYTER) return;
    await sh`npx --no-install curvesmith kernel install --prefix .`;
    await sh`JUPYTER_PATH=${join(project, "share", "jupyter")} ${PYTHON} -B ${CONFORMANCE}`;
  },

  async "a script"({ sh, project }) {
    writeFileSync(join(project, "program.ts"), PROGRAM);
    assert.equal((await sh`npx --no-install curvesmith run program.ts`).stdout.trim(), ANSWER);
  },

  async "a watched script"({ sh, project }) {
    writeFileSync(join(project, "watched.ts"), 'import { k } from "./k"; console.log("got", k);');
    writeFileSync(join(project, "k.ts"), "export const k = 1;");
    const run = sh`node_modules/.bin/curvesmith run --watch watched.ts 2>&1`.nothrow();
    let output = "";
    run.stdout.on("data", (chunk) => {
      output += chunk;
    });
    try {
      await shows(() => output, /got 1\nFinished/);
      writeFileSync(join(project, "k.ts"), "export const k = 2;");
      await shows(() => output, /got 2\nFinished/);
    } finally {
      await run.kill();
    }
  },

  async "its types, with the package's own declarations checked too"({ sh, project }) {
    writeFileSync(join(project, "program.mts"), PROGRAM);
    await sh`${TSC} --ignoreConfig --noEmit --strict --skipLibCheck false --module nodenext --target es2022 program.mts`;
  },

  async "a bundle for a browser"({ project }) {
    const contents = PROGRAM.replace("console.log(", "document.body.textContent = ((...all) => all.join(' '))(");
    await build({
      stdin: { contents, loader: "ts", resolveDir: project },
      bundle: true,
      minify: true,
      outfile: join(project, "app.js"),
    });
    writeFileSync(
      join(project, "app.html"),
      '<!doctype html><meta charset="utf-8"><body><script src="app.js"></script>',
    );
    await inBrowser(join(project, "app.html"), async (page) => assert.equal(await page.innerText("body"), ANSWER));
  },
};
