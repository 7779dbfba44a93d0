import { align, blocksIn, keyOf } from "./blocks.ts";

const indexOf = (cell: Element): number => Number(cell.id.slice("cell-".length));

/** Gives the cell that failed, and those below, the outputs that earlier runs had there, so the page keeps its length. */
export function keepOldOutputs(): void {
  const templates = Array.from(document.querySelectorAll<HTMLTemplateElement>("template[data-reach]"));
  const blocks = blocksIn(document);
  const keys = blocks.map(keyOf);
  const failed = Number(document.documentElement.dataset.reach);
  const filled = new Set<Element>();
  for (const template of templates) {
    const earlier = blocksIn(template.content);
    for (const [from, to] of align(earlier.map(keyOf), keys)) {
      const [source, box] = [earlier[from], blocks[to]].map((block) => block.querySelector(".outputs"));
      if (!source || !box || filled.has(box)) continue;
      if (indexOf(blocks[to]) < failed || indexOf(earlier[from]) >= Number(template.dataset.reach)) continue;
      filled.add(box);
      const isFailed = indexOf(blocks[to]) === failed;
      // What the cell showed before its error is new, and stands for as many of the old outputs.
      const old = Array.from(source.children).slice(isFailed ? box.children.length - 1 : 0);
      for (const output of old) {
        output.classList.add("old");
        output.toggleAttribute("inert", output.matches(".control"));
      }
      if (isFailed) box.append(...old);
      else box.replaceChildren(...old);
    }
    template.remove();
  }
}
