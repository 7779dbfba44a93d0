import { chmodSync, existsSync, readFileSync } from "node:fs";
import { type IncomingHttpHeaders, request } from "node:http";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { browserCommand, openBrowser } from "../../../src/workbench/viewer/open.ts";
import { servePage } from "../../../src/workbench/viewer/server.ts";
import { ROOT, runFile, scratch } from "../../support/run.ts";

const server = await servePage({
  routes: {
    "": (query) => ({ type: "text/plain", body: `page ${query.get("a")}` }),
    broken: () => {
      throw new Error("it broke");
    },
  },
  greeting: () => ({ name: "built", data: 7 }),
});
afterAll(server.close);
const { port, pathname, hostname } = new URL(server.url);

const ask = (path: string, options = {}) =>
  new Promise<{ status?: number; body: string; headers: IncomingHttpHeaders }>((resolve, reject) => {
    request({ hostname, port, path, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    })
      .on("upgrade", ({ statusCode, headers }, socket) => {
        socket.destroy();
        resolve({ status: statusCode, headers, body: "" });
      })
      .on("error", reject)
      .end();
  });

test("serves on loopback at a secret address, under a strict policy", async () => {
  const other = await servePage({ routes: {} });
  onTestFinished(other.close);
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  expect(new URL(other.url).pathname).not.toBe(pathname);
  const { status, body, headers } = await ask(`${pathname}?a=1`, { headers: { host: `localhost:${port}` } });
  expect([status, body]).toEqual([200, "page 1"]);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'/);
  expect(headers["content-security-policy"]).not.toContain("unsafe");
  expect(headers["referrer-policy"]).toBe("no-referrer");
});

test("refuses other addresses, hosts and methods", async () => {
  const paths = ["/", "/events", `/${"0".repeat(32)}/`, "//", ...["constructor", "../", "%"].map((p) => pathname + p)];
  for (const path of paths) expect((await ask(path)).status, path).toBe(404);
  for (const host of [`other.test:${port}`, "127.0.0.1", `localhost.other.test:${port}`]) {
    expect((await ask(pathname, { headers: { host } })).status, host).toBe(403);
  }
  for (const method of ["POST", "PUT", "OPTIONS"]) expect((await ask(pathname, { method })).status).toBe(405);
});

/** The handshake in the example of RFC 6455. */
const HANDSHAKE = { connection: "Upgrade", upgrade: "websocket", "sec-websocket-key": "dGhlIHNhbXBsZSBub25jZQ==" };

test("a WebSocket passes the same guards, and must come from the page's own origin", async () => {
  const open = (path: string, more = {}, method = "GET") => ask(path, { method, headers: { ...HANDSHAKE, ...more } });
  const events = `${pathname}events`;
  const { status, headers } = await open(events, { origin: new URL(server.url).origin });
  expect([status, headers["sec-websocket-accept"]]).toEqual([101, "s3pPLMBiTxaQ9kYGzzhZRbK+xOo="]);
  for (const path of ["/events", `/${"0".repeat(32)}/events`, pathname]) expect((await open(path)).status).toBe(404);
  expect((await open(events, { host: `other.test:${port}` })).status).toBe(403);
  expect((await open(events, { origin: "http://other.test" })).status).toBe(403);
  expect((await open(events, {}, "POST")).status).toBe(405);
  await expect.poll(() => server.pages).toBe(0);
});

test("an EventSource gets the greeting, and holds no connection", async () => {
  expect((await ask(`${pathname}events`)).body).toMatch(/^retry: \d+\n\nevent: built\ndata: 7\n\n$/);
});

test("outlives a route that throws", async () => {
  expect(await ask(`${pathname}broken`)).toMatchObject({ status: 500, body: "it broke" });
  expect((await ask(pathname)).status).toBe(200);
});

test("does not keep a process alive, even while a page listens", async () => {
  const cwd = scratch({
    "a.mts": `import { get } from "node:http";
      import { Viewer } from ${JSON.stringify(join(ROOT, "src/workbench/viewer/viewer.ts"))};
      const { url } = await Viewer.start();
      await fetch(url + "main.js").then((response) => response.text());
      get(url + "events", { headers: ${JSON.stringify(HANDSHAKE)} })
        .on("upgrade", (response, socket) => { console.log(response.statusCode); socket.unref(); });`,
  });
  expect(await runFile("a.mts", [], { cwd })).toEqual({ status: 0, stdout: "101\n", stderr: "" });
}, 60_000);

test("chooses the user's browser", () => {
  expect(browserCommand("U", { BROWSER: "none", DISPLAY: ":0" }, "linux")).toBeUndefined();
  expect(browserCommand("U", {}, "linux")).toBeUndefined();
  expect(browserCommand("U", { DISPLAY: ":0" }, "linux")).toEqual(["xdg-open", "U"]);
  expect(browserCommand("U", {}, "darwin")).toEqual(["open", "U"]);
  expect(browserCommand("U", { BROWSER: "chromium --app=%s" }, "linux")).toEqual(["chromium", "--app=U"]);
});

test.skipIf(process.platform === "win32")(
  "starts a browser without a shell, and is quiet if there is none",
  async () => {
    const folder = scratch({ "my $browser": '#!/bin/sh\necho "$1" > "$0.seen"\n' });
    const program = join(folder, "my $browser");
    chmodSync(program, 0o755);
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const browser of [join(folder, "lost"), join(program, "within"), program]) {
      vi.stubEnv("BROWSER", browser);
      openBrowser(server.url);
    }
    const seen = () => existsSync(`${program}.seen`) && readFileSync(`${program}.seen`, "utf8");
    await expect.poll(seen, { timeout: 20_000 }).toBe(`${server.url}\n`);
  },
);
