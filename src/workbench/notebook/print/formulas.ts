// Paper does not scroll, and no browser breaks a displayed formula, so a long one gets a second form in several lines.
// A page must print without its script, so widths are reckoned here, in ems of the formulas' font and on the wide side.

interface Node {
  readonly tag: string;
  readonly open: string;
  readonly children: Node[];
  text: string;
}

/** A4 within its margins is 50 em wide; the rest is for a list's indent or an equation's number. */
const LINE = 44;
/** A part is not folded narrower than this. The formula is set smaller instead. */
const NARROWEST = 14;
const SCRIPT_SIZE = 0.75;
const CELL_PADDING = 1.2;
const ROWS = ["math", "mrow", "mtd", "mstyle", "msqrt", "mpadded", "menclose"];
const BREAK_BEFORE = /^(&lt;|&gt;|[=≈≤≥≠≡⇒⟹→+−±∓×⋅])$/;

const element = (tag: string, children: Node[], open = `<${tag}>`): Node => ({ tag, open, children, text: "" });
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const markup = ({ tag, open, children, text }: Node): string =>
  open.endsWith("/>") ? open : `${open}${text}${children.map(markup).join("")}</${tag}>`;

function parse(mathml: string): Node {
  const stack = [element("", [])];
  for (const [token, slash, tag] of mathml.matchAll(/<(\/?)(\w+)[^>]*>|[^<]+/g)) {
    const parent = stack[stack.length - 1];
    if (!tag) parent.text += token;
    else if (slash) stack.pop();
    else {
      const node = element(tag, [], token);
      parent.children.push(node);
      if (!token.endsWith("/>")) stack.push(node);
    }
  }
  return stack[0].children[0];
}

/** The width of a text in ems of DejaVu, which is as wide as any font that a page is set in. */
export function textWidth(html: string): number {
  const widthOf = (letter: string): number => {
    if (/[ .,:;'|!ijl]/.test(letter)) return 0.34;
    if (/[-()[\]ftr]/.test(letter)) return 0.44;
    return /[\da-ln-vx-z_]/.test(letter) ? 0.65 : /[A-LN-VX-Zα-ω+−=]/.test(letter) ? 0.84 : 1.05;
  };
  return sum([...html.replace(/&#?\w+;/g, "=").replace(/[\u2061-\u2064]/g, "")].map(widthOf));
}

const columnsOf = ({ children: rows }: Node): number[] =>
  Array.from({ length: Math.max(0, ...rows.map((row) => row.children.length)) }, (_, i) =>
    Math.max(...rows.map(({ children }) => (children[i] ? widthOf(children[i]) + CELL_PADDING : 0))),
  );

function widthOf(node: Node): number {
  const { tag, open, text, children } = node;
  if (tag === "mtable") return sum(columnsOf(node));
  if (tag === "mspace") return Number(/width="([\d.]+)em/.exec(open)?.[1] ?? 0);
  if (tag === "mo") return textWidth(text) + (BREAK_BEFORE.test(text) ? 0.56 : /[∑∏∫∮]/.test(text) ? 1 : 0.17);
  if (children.length === 0) return textWidth(text) * (tag === "mi" ? 1.1 : 1);
  const [first, ...rest] = children.map(widthOf);
  if (tag === "mfrac") return Math.max(first, ...rest) + 0.3;
  if (/^m(sub|sup)/.test(tag)) return first + SCRIPT_SIZE * Math.max(...rest);
  if (/^m(under|over)/.test(tag)) return Math.max(first, SCRIPT_SIZE * Math.max(...rest));
  return first + sum(rest) + (/^m(sqrt|root)/.test(tag) ? 1 : 0);
}

/** Fills lines, and breaks before the last operator or after the last comma that fits, if there is one. */
function linesOf(parts: Node[], room: number): Node[][] {
  const lines: Node[][] = [[]];
  for (const part of parts) {
    const line = lines[lines.length - 1];
    line.push(part);
    if (line.length === 1 || sum(line.map(widthOf)) <= room) continue;
    const at = line.findLastIndex((each, i) => i > 0 && (BREAK_BEFORE.test(each.text) || line[i - 1].text === ","));
    lines.push(line.splice(at > 0 && sum(line.slice(at).map(widthOf)) <= room ? at : -1));
  }
  return lines;
}

const isFence = (node: Node | undefined): boolean => node?.tag === "mo" && node.open.includes('stretchy="true"');
const hasFences = ({ children }: Node): boolean => isFence(children[0]) || isFence(children.at(-1));

/** The parts of a row between which it may break. Words are such parts, and so is what a plain long row holds. */
function partsOf(node: Node, room: number): Node[] {
  if (widthOf(node) <= room) return [node];
  if (node.tag === "mtext") return node.text.split(/(?<=\s)/).map((text) => ({ ...node, text }));
  const isPlain = node.open === "<mrow>" && !hasFences(node);
  return isPlain ? node.children.flatMap((child) => partsOf(child, room)) : [folded(node, room)];
}

function folded(node: Node, room: number): Node {
  const { tag, children } = node;
  if (widthOf(node) <= room || room < NARROWEST) return node;
  if (tag === "mtable") {
    const columns = columnsOf(node);
    const long = columns.filter((width) => width > NARROWEST);
    const share = (room - sum(columns) + sum(long)) / Math.max(1, long.length) - CELL_PADDING;
    const rows = children.map((row) => ({ ...row, children: row.children.map((cell) => folded(cell, share)) }));
    return { ...node, children: rows };
  }
  if (!ROWS.includes(tag)) return { ...node, children: children.map((child) => folded(child, room - 1)) };
  // Brackets stay outside the lines, and grow to their height.
  const [from, to] = [isFence(children[0]) ? 1 : 0, children.length - (isFence(children.at(-1)) ? 1 : 0)];
  const inner = room - CELL_PADDING - (hasFences(node) || tag === "msqrt" ? 1.5 : 0);
  const parts = children.slice(from, to).flatMap((child) => partsOf(child, inner));
  const rows = linesOf(parts, inner).map((line, i) => {
    // After nothing, a sign would be spaced as that of a number.
    const cell = element("mtd", i > 0 ? [element("mrow", []), ...line] : line, '<mtd class="folded">');
    return element("mtr", [cell]);
  });
  const body = rows.length > 1 ? [element("mtable", rows, '<mtable displaystyle="true">')] : parts;
  return { ...node, children: [...children.slice(0, from), ...body, ...children.slice(to)] };
}

export const formulaWidth = (mathml: string): number => widthOf(parse(mathml));

/** A formula, with its form for paper if it is too long for a line. What cannot be folded is set smaller. */
export function printableFormula(mathml: string): string {
  const whole = parse(mathml);
  if (whole?.tag !== "math" || widthOf(whole) <= LINE) return mathml;
  const short = folded(whole, LINE);
  // Temml pads a matrix in points, which would not shrink with the font. TeX has ten to the em.
  const scalable = markup(short).replace(/ style="[^"]*"/g, (style) =>
    style.replace(/([\d.]+)pt/g, (_, points) => `${points / 10}em`),
  );
  const ems = Math.ceil(widthOf(short));
  return `<span class="on-screen">${mathml}</span><span class="on-paper" style="--ems: ${ems}">${scalable}</span>`;
}
