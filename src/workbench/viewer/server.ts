// A private web server for one live page. It only hands things out: nothing that a request holds is run or stored.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { Audience, type PageEvent } from "./audience.ts";

export interface Reply {
  readonly type: string;
  readonly body: string | Uint8Array;
  readonly status?: number;
  /** A Content-Security-Policy in place of `POLICY`, for a page that names its inline parts by their hashes. */
  readonly policy?: string;
}

interface Asked {
  readonly path: string;
  readonly query: URLSearchParams;
}

/** Answers a GET, or returns undefined for "not found". */
export type Route = (query: URLSearchParams) => Reply | undefined | Promise<Reply | undefined>;

export interface Site {
  /** By path below the secret address, where "" is the page itself. The path "events" is taken. */
  readonly routes: Readonly<Record<string, Route>>;
  /** What a page is told each time it connects to "events". A WebSocket stays for more; an EventSource asks again. */
  readonly greeting?: () => PageEvent | readonly PageEvent[];
}

export interface PageServer {
  /** The page's address, which ends in a slash. Whoever knows it can read the page. */
  readonly url: string;
  /** How many pages hold a WebSocket. */
  readonly pages: number;
  /** Tells each of those pages. */
  send(event: PageEvent): void;
  /** Resolves when the pages have all that was sent, or have had their time to take it. */
  close(): Promise<void>;
}

/** How often an EventSource asks. Streams are not held open, since six would use up a browser's connections. */
const POLL_MILLISECONDS = 250;

const HOST = "127.0.0.1";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const HEADERS = {
  "Cache-Control": "no-store",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

const refusal = (status: number, body: string): Reply => ({ status, type: "text/plain", body });
const NOT_FOUND = refusal(404, "There is nothing here. Use the whole address that Curvesmith printed.");

function respond(response: ServerResponse, { status = 200, type, body, policy = POLICY }: Reply): void {
  const own = { "Content-Type": `${type}; charset=utf-8`, "Content-Security-Policy": policy };
  response.writeHead(status, { ...HEADERS, ...own, ...(status === 405 && { Allow: "GET" }) }).end(body);
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

const encode = ({ name, data }: PageEvent): string => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

/** What a request asks for, once it has passed the guards, or else the refusal. */
function admit({ headers, method, socket, url = "" }: IncomingMessage, token: string): Asked | Reply {
  // Another site can point its own name at this machine, but the browser then sends that name as the host.
  const hosts = [HOST, "localhost"].map((name) => `${name}:${socket.localPort}`);
  // A browser lets any site open a WebSocket, but names that site as the origin.
  const isForeign = headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
  if (!hosts.includes(headers.host ?? "") || isForeign) return refusal(403, `This page is served only as ${hosts[0]}.`);
  if (method !== "GET") return refusal(405, "This server accepts only GET.");
  const [, key = "", path = "", query] = /^\/([^/?]*)\/([^?]*)(.*)$/.exec(url) ?? [];
  return isSame(key, token) ? { path, query: new URLSearchParams(query) } : NOT_FOUND;
}

/** Serves the site on a free port of the loopback interface. The server never keeps the process alive. */
export async function servePage({ routes, greeting }: Site): Promise<PageServer> {
  const token = randomBytes(16).toString("hex");
  const audience = new Audience();
  const greet = (): PageEvent[] => [greeting?.() ?? []].flat();

  const answer = async (request: IncomingMessage): Promise<Reply> => {
    const asked = admit(request, token);
    if (!("path" in asked)) return asked;
    const { path, query } = asked;
    if (path === "events") {
      return { type: "text/event-stream", body: `retry: ${POLL_MILLISECONDS}\n\n${greet().map(encode).join("")}` };
    }
    return (Object.hasOwn(routes, path) && (await routes[path](query))) || NOT_FOUND;
  };

  const server = createServer(async (request, response) => {
    const failed = (error: unknown): Reply => refusal(500, error instanceof Error ? error.message : String(error));
    respond(response, await answer(request).catch(failed));
  });
  server.on("upgrade", (request: IncomingMessage, socket: Duplex) => {
    socket.on("error", () => socket.destroy());
    const [asked, key] = [admit(request, token), request.headers["sec-websocket-key"]];
    if ("path" in asked && asked.path === "events" && key) return audience.join(socket, key, greet());
    const { status } = "path" in asked ? NOT_FOUND : asked;
    socket.end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\n\r\n`, () => socket.destroy());
  });
  server.on("connection", (socket) => socket.unref());
  await once(server.listen(0, HOST), "listening");
  server.unref();

  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/${token}/`,
    get pages(): number {
      return audience.size;
    },
    send: (event) => audience.send(event),
    async close(): Promise<void> {
      server.close();
      server.closeAllConnections();
      await audience.dismiss();
    },
  };
}
