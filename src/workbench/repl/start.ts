// Shows the prompt before the library is loaded, which takes longer than Node's own start.

import { version } from "../../runtime/installation.ts";
import { Editor } from "./editor.ts";
import type { Repl } from "./repl.ts";

export async function startRepl(): Promise<void> {
  console.log(`Curvesmith ${version()}. Try circle([0, 0], 2).plot() or help(). Ctrl-D leaves.`);
  // A SIGINT that arrives between a cell's steps must not end the process.
  process.on("SIGINT", () => {});
  let repl: Repl | undefined;
  const editor = new Editor({
    enter: (text) => void loading.then((loaded) => loaded.enter(text)),
    complete: (line, held) => repl?.complete(line, held) ?? { word: "", options: [] },
    cancel: () => repl?.cancel() ?? false,
    activity: () => repl?.activity(),
    close: () => void loading.then((loaded) => loaded.close()),
  });
  editor.prompt(false);
  const loading = import("./repl.ts").then(({ Repl }) => new Repl(editor));
  repl = await loading;
}
