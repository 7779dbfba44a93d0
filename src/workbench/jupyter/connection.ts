// The file in which Jupyter tells a kernel where to listen, and how to sign.
import { getHashes } from "node:crypto";
import { readBytes } from "../../io/host.ts";

export const CHANNELS = ["shell", "control", "iopub", "stdin", "hb"] as const;
export type Channel = (typeof CHANNELS)[number];

export interface Connection {
  readonly addresses: Readonly<Record<Channel, string>>;
  /** An empty key turns signing off, as the protocol has it. */
  readonly key: string;
  /** Node's name for the hash of the signatures. */
  readonly hash: string;
}

const MOST_PORT = 65_535;

/** Nothing that decides who can reach the kernel has a default. */
export function readConnection(file: string): Connection {
  const refuse = (cause: string): never => {
    throw new Error(`${file} is not a connection file of Jupyter's: ${cause}`);
  };
  const text = new TextDecoder().decode(readBytes(file));
  let fields: Record<string, unknown> = {};
  try {
    fields = Object(JSON.parse(text));
  } catch {
    // The parser's message would quote the text, and with it the key.
    refuse("it is not JSON");
  }
  const { ip, key, transport = "tcp", signature_scheme: scheme = "hmac-sha256" } = fields;
  if (typeof ip !== "string" || !ip) return refuse('it has no "ip"');
  if (typeof key !== "string") return refuse('it has no "key"');
  if (transport !== "tcp" && transport !== "ipc") refuse('its "transport" is neither "tcp" nor "ipc"');
  const hash = /^hmac-(.+)$/.exec(String(scheme))?.[1] ?? "";
  if (!getHashes().includes(hash)) refuse(`its "signature_scheme", ${JSON.stringify(scheme)}, is unknown`);
  // ZeroMQ binds to numbers and to the names of interfaces, but looks no name up.
  const host = ip === "localhost" ? "127.0.0.1" : /^[\da-f]*:/i.test(ip) ? `[${ip}]` : ip;
  const addressOf = (channel: Channel): [Channel, string] => {
    const port = fields[`${channel}_port`] as number;
    if (!Number.isInteger(port) || port < 1 || port > MOST_PORT) refuse(`its "${channel}_port" is not a port`);
    return [channel, transport === "ipc" ? `ipc://${ip}-${port}` : `tcp://${host}:${port}`];
  };
  return { addresses: Object.fromEntries(CHANNELS.map(addressOf)) as Connection["addresses"], key, hash };
}
