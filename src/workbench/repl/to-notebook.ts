// A REPL lets a name be declared twice and a constant be assigned. A module does not, so such names become `var`s.
import { compile } from "../../runtime/compile/compile.ts";
import { namesIn, outerTokens } from "../../runtime/compile/statement.ts";
import { transpile } from "../../runtime/compile/transpile.ts";

/** Entries as a module in the percent format, which imports those of `library`'s names that it uses. */
export async function toNotebook(entries: readonly string[], library: readonly string[]): Promise<string> {
  // Loaded here, so that the prompt does not wait for it.
  const { analyzeScopes } = await import("../../runtime/compile/scope.ts");
  const cells: { source: string; names: readonly string[] }[] = [];
  const [used, declared, changed, shadowed] = Array.from({ length: 4 }, () => new Set<string>());
  for (const entry of entries) {
    const transpiled = await transpile(entry);
    const source = transpiled.source.trim();
    if (/^import\b(?!\s*[.(])/.test(source) && cells.some((cell) => cell.source === source)) continue;
    const { names } = await compile(source);
    for (const name of names) {
      // As in `const arc = arc(…)`, the library's function may be needed before the user's value takes its name.
      const wasUsed =
        library.includes(name) && (used.has(name) || new RegExp(`=[^]*(?<![.\\w])${name}\\(`).test(source));
      if (wasUsed && !declared.has(name)) shadowed.add(name);
      if (wasUsed || declared.has(name)) changed.add(name);
      declared.add(name);
    }
    // These come from the tokens, since a name that only a type mentions must be imported too.
    for (const name of await namesIn(source)) used.add(name);
    for (const { name, isWrite } of analyzeScopes(transpiled.code, "module").references) if (isWrite) changed.add(name);
    cells.push({ source, names });
  }
  const imports = library.filter((name) => used.has(name) && !declared.has(name));
  const head = imports.length > 0 ? [`import { ${imports.join(", ")} } from "curvesmith";`] : [];
  if (shadowed.size > 0) head.push(`var { ${[...shadowed].join(", ")} } = await import("curvesmith");`);
  const texts = head.length > 0 ? [head.join("\n")] : [];
  for (const { source, names } of cells) {
    texts.push(await withSemicolon(names.some((name) => changed.has(name)) ? await withVar(source, names) : source));
  }
  return texts.map((text) => `// %%\n${text}\n`).join("\n");
}

async function withSemicolon(source: string): Promise<string> {
  const tokens = await outerTokens(source);
  const last = tokens.at(-1);
  const isBlock = last?.type.label === "}" && !tokens.some(({ type }) => type.label === "=");
  return !last || last.type.label === ";" || isBlock
    ? source
    : `${source.slice(0, last.end)};${source.slice(last.end)}`;
}

async function withVar(source: string, names: readonly string[]): Promise<string> {
  let text = source;
  for (const { start, end } of (await outerTokens(source)).reverse()) {
    const [before, from] = [source.slice(0, start), source.slice(start)];
    if (/(\.|=|\bas|\basync)\s*$/.test(before.replace(/\/\/.*/g, ""))) continue;
    const [, callable] = /^(?:(?:async )?function\b\W*|class\s+)([\w$]+)/.exec(from) ?? [];
    const [, list, specifier] = /^import\s*\{([^}]*)\}\s*from\s*(["'].*?["'])/.exec(from) ?? [];
    if (/^(const|let)\b(?! enum\b)/.test(from)) {
      text = `${before}var${text.slice(end)}`;
    } else if (names.includes(callable)) {
      text = `${before}var ${callable} = ${text.slice(start)}`;
    } else if (list && !/\btype\b/.test(list)) {
      const rest = text.slice(source.indexOf(specifier, start) + specifier.length);
      text = `${before}var {${list.replaceAll(" as ", ": ")}} = await import(${specifier})${rest}`;
    }
  }
  return text;
}
