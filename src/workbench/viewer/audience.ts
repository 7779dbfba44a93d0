// The pages that listen to a server, each through a WebSocket (RFC 6455), which does not count among the six
// connections that a browser allows to a host. Messages go one way: what a page sends is never read.
import { createHash } from "node:crypto";
import type { Duplex } from "node:stream";

/** It travels as JSON. */
export interface PageEvent {
  readonly name: string;
  readonly data: unknown;
}

/** The protocol's constant, from which the answer to a handshake is made. */
const HANDSHAKE = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

/** The first bytes of a whole text message and of a farewell. */
const [TEXT, CLOSE] = [0x81, 0x88];

/** The lengths that stand for "the length follows", in two bytes and in eight. */
const [MEDIUM, LONG] = [126, 127];

/** How long pages get to take what was sent before the end. One that is frozen never does. */
const FAREWELL_MILLISECONDS = 3000;

function frameOf(event: PageEvent): Buffer {
  const payload = Buffer.from(JSON.stringify(event));
  const { length } = payload;
  const digits = Buffer.alloc(8);
  digits.writeBigUInt64BE(BigInt(length));
  const size = length < MEDIUM ? [length] : length < 2 ** 16 ? [MEDIUM, ...digits.subarray(-2)] : [LONG, ...digits];
  return Buffer.concat([Buffer.from([TEXT, ...size]), payload]);
}

export class Audience {
  readonly #sockets = new Set<Duplex>();

  get size(): number {
    return this.#sockets.size;
  }

  /** Completes the handshake that brought `key`. */
  join(socket: Duplex, key: string, greeting: readonly PageEvent[]): void {
    const accept = createHash("sha1").update(`${key}${HANDSHAKE}`).digest("base64");
    const headers = ["Upgrade: websocket", "Connection: Upgrade", `Sec-WebSocket-Accept: ${accept}`];
    socket.write(["HTTP/1.1 101 Switching Protocols", ...headers, "", ""].join("\r\n"));
    for (const event of greeting) socket.write(frameOf(event));
    // All that a page has to say is its farewell.
    for (const name of ["data", "end"]) socket.on(name, () => socket.destroy());
    this.#sockets.add(socket.on("close", () => this.#sockets.delete(socket)));
  }

  send(event: PageEvent): void {
    if (this.size === 0) return;
    const frame = frameOf(event);
    for (const socket of this.#sockets) socket.write(frame);
  }

  /** A page returns a farewell only after it has received all that came before. */
  async dismiss(): Promise<void> {
    const sockets = [...this.#sockets];
    this.#sockets.clear();
    const timer = setTimeout(() => {
      for (const socket of sockets) socket.destroy();
    }, FAREWELL_MILLISECONDS);
    const farewell = Buffer.from([CLOSE, 0]);
    await Promise.all(sockets.map((socket) => new Promise((resolve) => socket.on("close", resolve).write(farewell))));
    clearTimeout(timer);
  }
}
