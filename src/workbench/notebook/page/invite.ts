// All that runs at first in a page without controls: it offers to explore each figure. The library and the notebook
// wait as compressed text, which a browser does not parse, until a reader accepts.

/** Each place for a figure that can be explored. It holds the figure, or its wide and its narrow form. */
export const STILLS = ".still";

/** Puts a remark at a figure in place of its button. */
export function remark(still: Element, text: string): void {
  const note = Object.assign(document.createElement("p"), { className: "note script", role: "status" });
  note.textContent = text;
  still.querySelector(":scope > :not(figure)")?.remove();
  still.append(note);
}

async function unpack(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** `id` names the element that holds the packed script. */
export function invite(id: string): void {
  const stills = Array.from(document.querySelectorAll(STILLS));
  const accept = async (asked: Element): Promise<void> => {
    document.body.ariaBusy = "true";
    for (const still of stills) remark(still, "Running the notebook…");
    // The run may hold the page for a while, so the remark is painted first.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    try {
      const script = await unpack(document.getElementById(id)?.textContent ?? "");
      await new Function(`"use strict"; return (async () => { ${script} })();`)();
    } catch (error) {
      for (const still of stills.filter((each) => !each.querySelector(".live")))
        remark(still, `This figure stays as it was built. ${error}`);
    }
    asked.querySelector("button")?.focus({ preventScroll: true });
    document.body.ariaBusy = "false";
  };
  for (const still of stills) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "explore" });
    button.textContent = "Explore";
    button.title = "Run the notebook in this page, to zoom into its figures and measure them";
    button.onclick = () => accept(still);
    still.append(button);
  }
}
