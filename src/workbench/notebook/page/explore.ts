// The script of a page without controls, once its reader has asked to explore a figure. It runs the notebook, and
// makes live each figure that comes out as it was built. Nothing else in the page changes.
import type { Figure } from "../../../plot/figure.ts";
import type { Output } from "../outputs.ts";
import { PHONE } from "../phone.ts";
import { elementOf } from "./dom.ts";
import { FigureView } from "./figure-view.ts";
import { remark, STILLS } from "./invite.ts";
import type { Cargo } from "./program.ts";
import { openSession } from "./session.ts";

function enliven(still: Element, figure: Figure): void {
  const view = new FigureView();
  still.replaceChildren(view.element);
  view.show(figure);
  matchMedia(PHONE).addEventListener("change", () => view.refit());
}

export async function explore(cargo: Cargo): Promise<void> {
  const results: (readonly Output[] | undefined)[] = [];
  const run = await openSession(cargo, () => {});
  await run((cell, outputs) => {
    results[cell] = outputs;
  });
  const error = results.flatMap((outputs) => outputs ?? []).find(({ type }) => type === "error");
  for (const [cell, { index }] of cargo.program.cells.entries()) {
    const figures = (results[cell] ?? []).flatMap((output) => (output.type === "figure" ? [output.figure] : []));
    for (const still of Array.from(document.querySelectorAll(`#cell-${index} ${STILLS}`))) {
      const built = still.querySelector("svg");
      const figure = figures.find((each) => elementOf(each.svg()).isEqualNode(built));
      if (figure) enliven(still, figure);
      else if (error?.type === "error" && (!results[cell] || results[cell].includes(error))) {
        remark(still, `This figure stays as it was built, because the notebook fails in a page. ${error.text}`);
      } else remark(still, "This figure stays as it was built, because the notebook gives another in this page.");
    }
  }
}
