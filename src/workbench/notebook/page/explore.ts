// The script of a page without controls, once its reader has asked to explore a figure. It runs the notebook, and
// makes live each figure that comes out as it was built. Nothing else in the page changes.
import type { Figure } from "../../../plot/figure.ts";
import type { Output } from "../../../runtime/outputs/outputs.ts";
import { explorableIn } from "../output-html.ts";
import { PHONE } from "../phone.ts";
import { FigureView } from "./figure-view.ts";
import { remark, STILLS } from "./invite.ts";
import type { Cargo } from "./program.ts";
import { openSession } from "./session.ts";
import { isAsBuilt, type Soundings } from "./soundings.ts";

function enliven(still: Element, figure: Figure): void {
  const view = new FigureView();
  const forms = Array.from(still.children);
  still.append(view.element);
  view.show(figure);
  // One that cannot be drawn here leaves the built figure above its reason.
  if (view.element.querySelector(".error")) forms.at(-1)?.remove();
  else for (const form of forms) form.remove();
  matchMedia(PHONE).addEventListener("change", () => view.refit());
}

/** `built` tells of each cell's figures as they were built. */
export async function explore(cargo: Cargo, built: readonly (readonly Soundings[])[]): Promise<void> {
  const results: (readonly Output[] | undefined)[] = [];
  const { run } = await openSession(cargo, () => {});
  const halt = await run((cell, outputs) => {
    results[cell] = outputs;
  });
  for (const [cell, { index }] of cargo.program.cells.entries()) {
    const figures = explorableIn(results[cell]);
    for (const [i, still] of Array.from(document.querySelectorAll(`#cell-${index} ${STILLS}`)).entries()) {
      if (figures[i] && isAsBuilt(figures[i], built[cell][i])) enliven(still, figures[i]);
      else if (halt && cell >= halt.cell) {
        remark(still, `This figure stays as it was built, because the notebook fails in a page. ${halt.text}`);
      } else remark(still, "This figure stays as it was built, because the notebook gives another in this page.");
    }
  }
}
