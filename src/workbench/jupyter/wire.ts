// Jupyter's messages as ZeroMQ frames: routing, a delimiter, a signature, and four pieces of JSON that it signs.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import type { Connection } from "./connection.ts";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = Buffer.from("<IDS|MSG>");
/** How many signatures are remembered, so that a message that was overheard cannot be sent again. */
const MOST_REMEMBERED = 2 ** 16;

export type Fields = Record<string, unknown>;

export interface Header extends Fields {
  readonly msg_type: string;
}

export interface Request {
  /** The frames by which a reply finds its client. */
  readonly route: readonly Uint8Array[];
  readonly header: Header;
  readonly metadata: Fields;
  readonly content: Fields;
}

export interface Message {
  readonly type: string;
  readonly content: object;
  /** The header of the request that it answers or arose from. */
  readonly parent?: Header;
  readonly metadata?: object;
}

export class Wire {
  readonly #connection: Connection;
  readonly #session = randomUUID();
  readonly #seen = new Set<string>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  encode({ type, content, parent, metadata = {} }: Message, route: readonly Uint8Array[]): Uint8Array[] {
    const header = {
      msg_id: randomUUID(),
      session: this.#session,
      username: "curvesmith",
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    // Half of a surrogate pair is valid JSON, but Python cannot write it into a notebook.
    const mended = (_: string, value: unknown): unknown =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
    const parts = [header, parent ?? {}, metadata, content].map((part) => Buffer.from(JSON.stringify(part, mended)));
    return [...route, DELIMITER, this.#sign(parts), ...parts];
  }

  /** Throws unless the frames are a message that is rightly signed and new. */
  decode(frames: readonly Buffer[]): Request {
    const at = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(at + 1, at + 6);
    if (at < 0 || parts.length < 4) throw new Error("it is not a message of Jupyter's");
    if (this.#connection.key) this.#check(signature, this.#sign(parts));
    const [header, , metadata, content] = parts.map((part) => Object(JSON.parse(String(part))));
    if (typeof header.msg_type !== "string") throw new Error("it has no type");
    return { route: frames.slice(0, at).map((frame) => new Uint8Array(frame)), header, metadata, content };
  }

  #check(given: Buffer, wanted: Buffer): void {
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) throw new Error("its signature is wrong");
    if (this.#seen.has(String(given))) throw new Error("it has been sent before");
    this.#seen.add(String(given));
    if (this.#seen.size > MOST_REMEMBERED) this.#seen.delete(this.#seen.values().next().value as string);
  }

  #sign(parts: readonly Buffer[]): Buffer {
    const { key, hash } = this.#connection;
    return Buffer.from(key && createHmac(hash, key).update(Buffer.concat(parts)).digest("hex"));
  }
}
