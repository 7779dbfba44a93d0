// What the tests of notebooks share.
import { MAIN, runFile } from "../../support/run.ts";

/** A notebook of these cells. One that starts with `#` is prose. */
export const book = (...cells: string[]) =>
  cells
    .map((cell) => (cell.startsWith("#") ? `// %% [markdown]\n${cell.replace(/^/gm, "// ")}\n` : `// %%\n${cell}\n`))
    .join("\n");

export const build = (cwd: string, file: string, ...outputs: string[]) =>
  runFile(MAIN, ["notebook", file, ...outputs.flatMap((out) => ["-o", out])], { cwd });

/** Text that would be markup, a formula or the end of a script if it were not escaped. */
export const MARKUP = '</script><!--<img src=x onerror="alert(1)"> *a* | $x$ &amp; ``` [b](c)';
