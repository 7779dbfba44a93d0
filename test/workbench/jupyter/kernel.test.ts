import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readConnection } from "../../../src/workbench/jupyter/connection.ts";
import { dataFolder } from "../../../src/workbench/jupyter/install.ts";
import { MAIN, runFile, scratch } from "../../support/run.ts";
import { HAS_JUPYTER, runPython } from "./python.ts";

describe.skipIf(!HAS_JUPYTER)("driven by Jupyter's own programs", () => {
  test.each(["conformance.py", "session.py"])(
    "%s",
    async (script) => {
      const { status, stderr } = await runPython(script);
      expect(status, stderr).toBe(0);
      expect(stderr).toMatch(/^Ran \d\d tests/m);
    },
    300_000,
  );
});

test("kernel install registers this copy, under a prefix or for the user", async () => {
  const cwd = scratch();
  const runs = await Promise.all([
    runFile(MAIN, ["kernel", "install", "--prefix", "an env"], { cwd }),
    runFile(MAIN, ["kernel", "install"], { cwd, env: { JUPYTER_DATA_DIR: join(cwd, "own") } }),
  ]);
  for (const [i, data] of ["an env/share/jupyter", "own"].entries()) {
    const folder = join(cwd, data, "kernels/curvesmith");
    expect(runs[i]).toMatchObject({ status: 0, stdout: expect.stringContaining(folder) });
    const { argv } = JSON.parse(readFileSync(join(folder, "kernel.json"), "utf8"));
    expect([argv[0], ...argv.slice(-3)]).toEqual([process.execPath, MAIN, "kernel", "{connection_file}"]);
  }
});

test.each([
  ["linux", {}, "/h/.local/share/jupyter"],
  ["linux", { XDG_DATA_HOME: "/x" }, "/x/jupyter"],
  ["darwin", {}, "/h/Library/Jupyter"],
  ["win32", { APPDATA: "/a" }, "/a/jupyter"],
])("the user's kernels on %s with %o are in %s", (platform, env, folder) => {
  expect(dataFolder(env, platform, "/h")).toBe(join(folder));
});

describe("a connection file", () => {
  const GOOD = { ip: "127.0.0.1", key: "k", shell_port: 1, control_port: 2, iopub_port: 3, stdin_port: 4, hb_port: 5 };
  const read = (more) => readConnection(join(scratch({ "c.json": JSON.stringify({ ...GOOD, ...more }) }), "c.json"));

  test.each([
    [{}, "tcp://127.0.0.1:1"],
    [{ ip: "localhost" }, "tcp://127.0.0.1:1"],
    [{ ip: "::1" }, "tcp://[::1]:1"],
    [{ ip: "kernel", transport: "ipc" }, "ipc://kernel-1"],
  ])("with %o gives %s", (more, address) => {
    expect(read(more).addresses.shell).toBe(address);
  });

  test.each([
    [{ ip: undefined }, /"ip"/],
    [{ key: undefined }, /"key"/],
    [{ hb_port: 0 }, /"hb_port"/],
    [{ transport: "udp" }, /"transport"/],
    [{ signature_scheme: "hmac-none" }, /"hmac-none", is unknown/],
  ])("with %o is refused", (more, cause) => {
    expect(() => read(more)).toThrow(cause);
  });
});
