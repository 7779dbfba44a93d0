// What the kernel tells Jupyter of itself.
import { version } from "../../runtime/installation.ts";
import { PROTOCOL_VERSION } from "./wire.ts";

/** As a notebook's metadata names it. */
export const KERNELSPEC = { name: "curvesmith", display_name: "Curvesmith", language: "typescript" } as const;

export const LANGUAGE_INFO = {
  name: "typescript",
  file_extension: ".ts",
  mimetype: "application/typescript",
  pygments_lexer: "typescript",
  codemirror_mode: "typescript",
} as const;

export const kernelInfo = (): object => ({
  status: "ok",
  protocol_version: PROTOCOL_VERSION,
  implementation: KERNELSPEC.name,
  implementation_version: version(),
  language_info: { ...LANGUAGE_INFO, version: process.versions.node },
  banner: `Curvesmith ${version()}. Try circle([0, 0], 2).plot() or help().`,
  help_links: [],
  debugger: false,
});
