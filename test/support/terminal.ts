import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { MAIN, TSX } from "./run.ts";

/** Tests that need a pseudo-terminal skip without tmux, except in CI. */
export const HAS_TMUX = spawnSync("tmux", ["-V"]).status === 0;

if (!HAS_TMUX && process.env.CI) throw new Error("CI needs tmux.");
if (!HAS_TMUX) console.warn("tmux is not installed, so the tests that need a terminal are skipped.");

/** The shell stays to tell how the REPL ended. */
const SCRIPT = 'trap : INT; "$@"; echo "exit $?"; read line';

/** The REPL in a tmux server of its own, at its first prompt. Its history is `history` in `cwd`. */
export async function openRepl(cwd: string, env: Record<string, string> = {}, script = SCRIPT) {
  const home = mkdtempSync(join(tmpdir(), "tmux-"));
  const tmux = (args: string[], input?: string) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(home, "socket"), ...args], { encoding: "utf8", input });
  const settings = { CURVESMITH_HISTORY: join(cwd, "history"), NO_COLOR: "1", BROWSER: "none", ...env };
  const variables = Object.entries(settings).map((pair) => pair.join("="));
  const shell = ["sh", "-c", script, "sh"];
  tmux([
    "new-session",
    "-d",
    "-x",
    "100",
    "-y",
    "50",
    "-c",
    cwd,
    ...shell,
    "env",
    ...variables,
    process.execPath,
    ...TSX,
    MAIN,
  ]);
  onTestFinished(() => {
    tmux(["kill-server"]);
    rmSync(home, { recursive: true, force: true });
  });
  const screen = () => tmux(["capture-pane", "-p", "-S", "-"]).trimEnd();
  const sees = (wanted: string | RegExp) => expect.poll(screen, { timeout: 60_000, interval: 30 }).toMatch(wanted);
  const press = (...keys: string[]) => tmux(["send-keys", ...keys]);
  const type = (text: string) => press("-H", ...[...Buffer.from(text)].map((byte) => byte.toString(16)));
  await sees(/^>$/m);
  return {
    screen,
    sees,
    press,
    type,
    paste(text: string) {
      tmux(["load-buffer", "-"], text);
      tmux(["paste-buffer", "-p"]);
    },
    /** Types a line and gives what was printed before the next prompt. */
    async enter(line: string) {
      const rows = screen().split("\n").length;
      const after = () => screen().split("\n").slice(rows);
      type(`${line}\r`);
      await expect.poll(() => after().at(-1) ?? "", { timeout: 60_000, interval: 30 }).toMatch(/^(>|\.\.\.)$/);
      return after().slice(0, -1).join("\n");
    },
  };
}
