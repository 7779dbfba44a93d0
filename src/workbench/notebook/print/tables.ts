// Paper does not scroll, so a table that is too wide for it gets a second form, in bands of columns one below another.
import { formulaWidth, textWidth } from "./formulas.ts";

/** A4 within its margins, in ems of a printed table's 8 pt. Letter is wider. */
const LINE = 61;
const CELL_PADDING = 0.9;
const BOLD = 1.13;
/** A word that is wider than this may be broken anywhere. */
const LONGEST_WORD = 20;
/** A column of sentences is given this much at least, or it would have a word to a line. */
const SENTENCE = 10;
const FORMULA = /<math[\s\S]*?<\/math>/g;

/** The least width in which a cell reads well, and whether it has a word that must be broken for that. */
function measure(cell: string): { width: number; mustBreak: boolean } {
  const printed = cell.replace(/<span class="on-screen">.*?<\/math><\/span>/gs, "");
  const text = printed.replace(FORMULA, " ").replace(/<[^>]*>/g, "");
  const scale = cell.startsWith("<th") ? BOLD : 1;
  const word = scale * text.split(/\s+/).reduce((most, each) => Math.max(most, textWidth(each)), 0);
  const formulas = (printed.match(FORMULA) ?? []).map(formulaWidth);
  const sentence = cell.startsWith("<th") ? 0 : Math.min(SENTENCE, textWidth(text));
  const width = Math.max(Math.min(word, LONGEST_WORD), sentence, cell.includes("<img") ? SENTENCE : 0, ...formulas);
  return { width: width + CELL_PADDING, mustBreak: word > LONGEST_WORD };
}

/** The columns of each band. Every band starts with the first, which names the rows. */
function bandsOf(widths: readonly number[], room: number): number[][] {
  const key = widths[0] <= LONGEST_WORD + CELL_PADDING ? [0] : [];
  const bands = [[0]];
  for (let column = 1; column < widths.length; column++) {
    const band = bands[bands.length - 1];
    if (band.reduce((sum, each) => sum + widths[each], widths[column]) <= room) band.push(column);
    else bands.push([...key, column]);
  }
  return bands;
}

/** The HTML of a table with one row of headings, followed by its form for paper if it needs one. */
export function printableTable(table: string): string {
  const rows = (table.match(/<tr>.*?<\/tr>/gs) ?? []).map((row) =>
    (row.match(/<t[hd]\b.*?<\/t[hd]>/gs) ?? []).map((html) => ({ html, ...measure(html) })),
  );
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].width), 0));
  const count = bandsOf(widths, LINE).length;
  if (count === 1 && !rows.flat().some(({ mustBreak }) => mustBreak)) return table;
  // The narrowest bands that are no more in number are the most even.
  let room = LINE;
  while (room > LINE / 2 && bandsOf(widths, room - 1).length === count) room--;
  const [caption = ""] = /<caption>.*?<\/caption>/s.exec(table) ?? [];
  const bands = bandsOf(widths, room).map((band) => {
    const [head, ...body] = rows.map((row) => {
      const cells = band.map((column) => {
        const { html, mustBreak } = row[column];
        return mustBreak ? html.replace(/^<t[hd]/, "$& data-long") : html;
      });
      return `<tr>${cells.join("")}</tr>`;
    });
    return `<table class="on-paper">${caption}<thead>${head}</thead><tbody>${body.join("\n")}</tbody></table>`;
  });
  return table.replace("<table", '<table class="on-screen"') + bands.join("");
}
