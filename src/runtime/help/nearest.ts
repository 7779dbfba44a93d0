/** Edits that turn one word into the other, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = isSwap ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(change, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The name that `word` is most likely a slip for: one edit is allowed for every three letters, and case is free. */
export function nearest(word: string, names: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.min(3, Math.floor(word.length / 3)) + 1;
  for (const name of names) {
    if (name === word || Math.abs(name.length - word.length) >= least) continue;
    // Of `Line` and `line`, the one that starts as the word does.
    const distance = editDistance(word.toLowerCase(), name.toLowerCase()) + (name[0] === word[0] ? 0 : 0.5);
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}
