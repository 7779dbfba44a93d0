// A REPL lets a name be declared twice and a constant be assigned. A module does not, so such names become `var`s.
import { compile } from "../../runtime/compile/compile.ts";
import { namesIn, outerTokens } from "../../runtime/compile/statement.ts";
import { transpile } from "../../runtime/compile/transpile.ts";

/** Entries as a module in the percent format, which imports those of `library`'s names that it uses. */
export async function toNotebook(entries: readonly string[], library: readonly string[]): Promise<string> {
  // Loaded here, so that the prompt does not wait for it.
  const { freeNames } = await import("../../runtime/compile/free-names.ts");
  const cells: { source: string; names: readonly string[] }[] = [];
  const [used, declared, changed, shadowed, undeclared] = Array.from({ length: 5 }, () => new Set<string>());
  for (const entry of entries) {
    const transpiled = await transpile(entry);
    const source = transpiled.source.trim();
    if (/^import\b(?!\s*[.(])/.test(source) && cells.some((cell) => cell.source === source)) continue;
    const { names } = await compile(source);
    const { reads, writes } = await freeNames(source);
    for (const name of [...reads, ...(await typeNames(source, transpiled.code))]) used.add(name);
    for (const name of names) {
      // As in `const arc = arc(…)`, the library's function may be needed before the user's value takes its name.
      const wasUsed = library.includes(name) && used.has(name);
      if (wasUsed && !declared.has(name)) shadowed.add(name);
      if (wasUsed || declared.has(name)) changed.add(name);
      declared.add(name);
    }
    for (const name of writes) {
      changed.add(name);
      if (declared.has(name)) continue;
      if (!used.has(name)) undeclared.add(name);
      else if (library.includes(name)) shadowed.add(name);
    }
    cells.push({ source, names });
  }
  const imports = library.filter(
    (name) => used.has(name) && ![declared, shadowed, undeclared].some((own) => own.has(name)),
  );
  const head = imports.length > 0 ? [`import { ${imports.join(", ")} } from "curvesmith";`] : [];
  if (shadowed.size > 0) head.push(`var { ${[...shadowed].join(", ")} } = await import("curvesmith");`);
  if (undeclared.size > 0) head.push(`var ${[...undeclared].join(", ")};`);
  const texts = head.length > 0 ? [head.join("\n")] : [];
  for (const { source, names } of cells) {
    texts.push(await withSemicolon(names.some((name) => changed.has(name)) ? await withVar(source, names) : source));
  }
  return texts.map((text) => `// %%\n${text}\n`).join("\n");
}

/** The names that only types mention, which must be imported too: classes, and what follows `typeof`. */
async function typeNames(source: string, code: string): Promise<string[]> {
  const kept = await namesIn(code);
  const queried = Array.from(source.matchAll(/\btypeof\s+([\w$]+)/g), ([, name]) => name);
  return [...(await namesIn(source))].filter(
    (name) => !kept.has(name) && (/^[A-Z]/.test(name) || queried.includes(name)),
  );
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
