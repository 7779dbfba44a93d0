// A page's cells and pieces of prose, and which of them are the same in another version of the notebook.

/** The contents are left out, since they may float beside the rest. */
export const blocksIn = (root: ParentNode): HTMLElement[] => Array.from(root.querySelectorAll("main > :not(nav)"));

/** A block's kind and, after a space, what its author wrote. */
export const keyOf = (block: Element): string =>
  `${block.tagName} ${(block.querySelector(":scope > details code") ?? block).textContent}`;

const kindOf = (key: string): string => key.slice(0, key.indexOf(" "));

/** The pairs of indices in a longest common subsequence. */
function common(a: readonly string[], b: readonly string[]): [number, number][] {
  const lengths = Array.from({ length: a.length + 1 }, () => new Uint32Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i][j] = a[i] === b[j] ? lengths[i + 1][j + 1] + 1 : Math.max(lengths[i + 1][j], lengths[i][j + 1]);
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) pairs.push([i++, j++]);
    else if (lengths[i + 1][j] >= lengths[i][j + 1]) i++;
    else j++;
  }
  return pairs;
}

/** From indices in `before` to those in `after`. Between unchanged blocks, those of one kind are taken to be edited. */
export function align(before: readonly string[], after: readonly string[]): Map<number, number> {
  const same = common(before, after);
  const pairs = new Map(same);
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of [...same, [before.length, after.length]]) {
    const edited = common(before.slice(i, nextI).map(kindOf), after.slice(j, nextJ).map(kindOf));
    for (const [a, b] of edited) pairs.set(i + a, j + b);
    [i, j] = [nextI + 1, nextJ + 1];
  }
  return pairs;
}
