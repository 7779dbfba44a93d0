// Carries the settings of controls from one build of a watched notebook to the next, in which cells may have changed.
import type { Built } from "./built.ts";

/** What a cell is known by in a later build. */
export interface Landmark {
  readonly source: string;
  readonly starts: Built["starts"];
}

/** `settings` are by the keys of `Dials`. */
export function packSettings(cells: readonly Landmark[], settings: ReadonlyMap<string, unknown>): string {
  return JSON.stringify({ cells, settings: [...settings] }, (_, value) =>
    value instanceof Map ? { moves: [...value] } : value,
  );
}

/** The settings of the controls that are still there and start as they did, by their keys among `cells`. */
export function unpackSettings(packed: string, cells: readonly Landmark[]): Map<string, unknown> {
  const { cells: old, settings }: { cells: Landmark[]; settings: [string, unknown][] } = JSON.parse(
    packed,
    (_, value) => (value?.moves ? new Map(value.moves) : value),
  );
  const kept = new Map<string, unknown>();
  for (const [key, setting] of settings) {
    const [, from, name, label] = /^(\d+) (\d+ \w+ (.*))$/s.exec(key) ?? [];
    const cell = old[Number(from)];
    const isUnchanged = cells.some(({ source }) => source === cell.source);
    // An edited cell is sought among the edited ones. A control that shows only at other settings is known by its label.
    const isLike = (each: Landmark, others: readonly Landmark[]): boolean =>
      isUnchanged
        ? each.source === cell.source
        : !others.some(({ source }) => source === each.source) &&
          (name in cell.starts ? name in each.starts : each === cell || each.source.includes(label));
    const rank = old.filter((each) => isLike(each, cells)).indexOf(cell);
    const heir = cells.filter((each) => isLike(each, old))[rank];
    if (heir && setting !== null && heir.starts[name] === cell.starts[name]) {
      kept.set(`${cells.indexOf(heir)} ${name}`, setting);
    }
  }
  return kept;
}
