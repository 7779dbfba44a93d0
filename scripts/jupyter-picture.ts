// Draws docs/figures/jupyter.png: a notebook in JupyterLab, after its slider has been moved. `jupyter-lab`, with
// ipywidgets, must be on the PATH. The server and all its settings live in a temporary folder.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { KERNELSPEC } from "../src/workbench/jupyter/identity.ts";
import { installKernel } from "../src/workbench/jupyter/install.ts";
import { launch } from "../test/support/browser.ts";

const CELLS = [
  "const track = parametric((t) => [t, Math.sin(t) * t / 9], [0, 9]);\ntrack.point(distance: 5)",
  `const tol = slider("tolerance", { min: 1e-4, max: 0.1, value: 1e-3, log: true });
interp(track).fit(tol).plot({ panels: ["curve", "error"], height: 400 })`,
];

const folder = mkdtempSync(join(tmpdir(), "curvesmith-"));
const cells = CELLS.map((source) => ({ cell_type: "code", source, metadata: {}, outputs: [], execution_count: null }));
const notebook = { metadata: { kernelspec: KERNELSPEC }, nbformat: 4, nbformat_minor: 4, cells };
writeFileSync(join(folder, "track.ipynb"), JSON.stringify(notebook));
installKernel(folder);
const settings = [
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
];
const token = randomUUID();
const server = spawn("jupyter-lab", ["--no-browser", "--allow-root", "--ip=127.0.0.1", ...settings], {
  cwd: folder,
  env: {
    ...process.env,
    JUPYTER_TOKEN: token,
    JUPYTER_DATA_DIR: join(folder, "share", "jupyter"),
    JUPYTER_CONFIG_DIR: join(folder, "config"),
  },
});
const browser = await launch();
try {
  const origin = await new Promise<string>((resolve, reject) => {
    server.on("error", reject).on("exit", () => reject(new Error("jupyter-lab has stopped.")));
    createInterface(server.stderr).on("line", (line) => {
      const [found] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (found) resolve(found);
    });
  });
  const page = await browser.newPage({ viewport: { width: 900, height: 740 } });
  page.setDefaultTimeout(120_000);
  await page.goto(`${origin}/lab/tree/track.ipynb?token=${token}`);
  await page.getByText("Curvesmith | Idle").waitFor();
  await page.getByRole("button", { name: "No", exact: true }).click();
  await page.keyboard.press("Control+b");
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.getByRole("menuitem", { name: "Run All Cells", exact: true }).click();
  await page.getByText("tolerance = 0.001").waitFor();
  await page.locator(".widget-readout").fill("0.01");
  await page.keyboard.press("Enter");
  await page.getByText("tolerance = 0.01").waitFor();
  await page.getByText("Curvesmith | Idle").waitFor();
  await page.locator(".jp-RenderedSVG img").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL("../docs/figures/jupyter.png", import.meta.url)) });
} finally {
  await browser.close();
  if (server.kill()) await once(server, "exit");
  rmSync(folder, { recursive: true, force: true });
}
