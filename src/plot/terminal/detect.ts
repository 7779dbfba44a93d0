// What a terminal can show, as far as its environment tells. Asking it would mean reading the user's keyboard.
import { readChoice } from "../../base/arguments.ts";
import type { Screen } from "../host.ts";

const GRAPHICS = ["kitty", "iterm", "sixel", "braille", "none"] as const;
type Graphics = (typeof GRAPHICS)[number];

/** Programs that run a terminal of their own inside another, whose variables they pass on. */
const NESTED = ["TMUX", "STY", "ZELLIJ", "NVIM", "VIM_TERMINAL", "INSIDE_EMACS"];

const BY_PROGRAM = new Map<string, Graphics>([
  ["ghostty", "kitty"],
  ["iTerm.app", "iterm"],
  ["WezTerm", "iterm"],
  ["mintty", "iterm"],
]);

/** The first Konsole with sixel graphics, 22.04. */
const KONSOLE = 220400;

export function hasColor({ isTerminal, env }: Screen): boolean {
  return isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
}

/** Over ssh only `TERM` tells, which tmux sets to its own name or to that of screen. */
export function isInTmux({ env }: Screen): boolean {
  return Boolean(env.TMUX) || (!env.STY && /^(tmux|screen)/.test(env.TERM ?? ""));
}

function detected({ env }: Screen): Graphics {
  const term = env.TERM ?? "";
  if (NESTED.some((name) => env[name]) || /^(tmux|screen)/.test(term)) return "braille";
  if (/kitty|ghostty/.test(term)) return "kitty";
  if (/^(foot|mlterm|contour|yaft)|sixel/.test(term)) return "sixel";
  // A terminal that names itself may have inherited the variables below from the one that started it.
  if (env.TERM_PROGRAM) return BY_PROGRAM.get(env.TERM_PROGRAM) ?? "braille";
  if (term === "alacritty" || env.VTE_VERSION || env.XTERM_VERSION) return "braille";
  if (env.KITTY_WINDOW_ID) return "kitty";
  if (env.LC_TERMINAL === "iTerm2" || term === "wezterm") return "iterm";
  return Number(env.KONSOLE_VERSION) >= KONSOLE ? "sixel" : "braille";
}

/** How to show figures. Whatever is asked for, a pipe gets no image. */
export function graphicsOf(screen: Screen): Graphics {
  const asked = screen.env.CURVESMITH_GRAPHICS;
  if (!asked) return hasColor(screen) ? detected(screen) : "braille";
  const graphics = readChoice(asked.toLowerCase(), "CURVESMITH_GRAPHICS", GRAPHICS);
  return screen.isTerminal || graphics === "none" ? graphics : "braille";
}
