// What the REPL tells the viewer's page.
import type { Drawn } from "../../plot/live/protocol.ts";

/** A figure in the list. */
export interface Entry {
  readonly id: number;
  readonly name: string;
  /** The code that made it. */
  readonly source: string;
}

/** Entries before `oldest` have been dropped. */
export interface News {
  readonly entries: readonly Entry[];
  readonly oldest: number;
}

/** A whole figure, or why it cannot be drawn. */
export type Picture = { readonly drawn: Drawn } | { readonly fault: string };

/** "off" is between `.view off` and `.view`. */
export type ReplState = "live" | "off" | "ended";

export type Message =
  | { readonly name: "figures"; readonly data: News }
  | { readonly name: "picture"; readonly data: { readonly id: number; readonly picture: Picture } }
  | { readonly name: "state"; readonly data: ReplState };

/** The REPL repeats its state this often. It cannot while it computes, so silence tells a page that it is busy. */
export const BEAT_MILLISECONDS = 200;
