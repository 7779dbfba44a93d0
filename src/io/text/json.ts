// JSON.parse, with its complaints turned into ones that name a line.

/** V8 gives either a position, or the token and an excerpt that starts ten characters before it. */
function positionOf(message: string, text: string): number | undefined {
  const excerpt = /^Unexpected token '(.+?)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message);
  if (excerpt) return excerpt[2] ? text.indexOf(excerpt[3]) + 10 : text.indexOf(excerpt[1]);
  const position = /at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  return /end of (JSON|data)/.test(message) ? text.length : undefined;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = 0; i < position; i++) if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) line++;
  return line;
}

/** `fail` gets the place, which is empty if it is not known, and the cause. */
export function parseJson(given: string, fail: (where: string, cause: string) => never): unknown {
  const text = given.replace(/^\ufeff/, "").trimEnd();
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const at = positionOf(error.message, text);
    if (at === undefined) return fail("", `it is not valid JSON: ${error.message}`);
    const cause =
      at >= text.length
        ? "the JSON is cut short"
        : `it is not valid JSON at ${JSON.stringify(text.slice(at, at + 20))}`;
    return fail(`line ${lineAt(text, at)}`, cause);
  }
}
