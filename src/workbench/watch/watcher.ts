// Notices when files are saved. It polls, because the system's events lose track of a file that an editor replaces by
// renaming, of one that does not exist yet, of a link's target and of anything on a network drive.
import { statSync } from "node:fs";
import { resolve } from "node:path";

const POLL_MS = 80;

/** Differs whenever the file's content may, or the right to read it. Pipes and devices change all the time, and count as missing. */
function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.mode}` : "";
  } catch {
    return "";
  }
}

/** Calls back once the watched files have changed and then lain still for a moment. It keeps the process alive. */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  readonly #changed = new Set<string>();
  readonly #timer: NodeJS.Timeout;

  /** `onChange` gets absolute paths. */
  constructor(onChange: (files: string[]) => void) {
    this.#timer = setInterval(() => {
      if (this.#look() || this.#changed.size === 0) return;
      const files = [...this.#changed];
      this.#changed.clear();
      onChange(files);
    }, POLL_MS);
  }

  /** Watches a file from its present state on. It need not exist. */
  add(file: string): void {
    const path = resolve(file);
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  delete(file: string): void {
    this.#stamps.delete(resolve(file));
    this.#changed.delete(resolve(file));
  }

  clear(): void {
    this.#stamps.clear();
    this.#changed.clear();
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** Whether anything has changed since the last look. */
  #look(): boolean {
    let isBusy = false;
    for (const [file, old] of this.#stamps) {
      const stamp = stampOf(file);
      if (stamp === old) continue;
      this.#stamps.set(file, stamp);
      this.#changed.add(file);
      isBusy = true;
    }
    return isBusy;
  }
}
