import { listeners } from "../base/listeners.ts";
import { figuresIn } from "./figure.ts";
import { screen } from "./host.ts";
import { terminalPicture } from "./terminal/picture.ts";

/**
 * Displays a figure, an array of figures or any other value wherever the code runs: in the terminal, the viewer or a notebook.
 * @example
 * for (const radius of [1, 2]) show(plot(circle([0, 0], radius)));
 */
export function show(value: unknown): void {
  if (listeners.show) listeners.show(value);
  else
    console.log(
      figuresIn(value)
        ?.map((figure) => terminalPicture(figure, screen()))
        .join("\n") ?? value,
    );
}
