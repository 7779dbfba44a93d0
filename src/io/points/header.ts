// What the names of columns mean.
import { SPACES, splitCells } from "./cells.ts";
import { isValue } from "./numbers.ts";

const UNIT = "(?:[mcdkµμun]?m|in|inch|inches|ft|feet|met(?:er|re)s?|px|pixels?|deg|c|chord)";
const UNIT_SUFFIX = new RegExp(`(?:[\\s_/,.-]+(?:in )?${UNIT}|\\s*[([{][^([{]*[)\\]}])$`);
const PLACE = "(?:pos|position|points?|pt|p|coords?|coordinates?|koordinate|location|loc|values?|wert|axis)";
const AXIS = new RegExp(`^(?:${PLACE}[\\s_.:-]*)?([xyz])(?:[\\s_.-]*${PLACE})?$`);
const SURVEY = [
  /^(?:eastings?|east|rechtswert|lon|lng|long|longitude)$/,
  /^(?:northings?|north|hochwert|lat|latitude)$/,
  /^(?:elevation|elev|altitude|alt|height|h|höhe|hoehe|level|rl|z)$/,
];

const fold = (name: string): string =>
  name
    .slice(0, 200)
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/^'|'$|^# *(?=\w)/g, "");

/** A name in lower case, without its unit. */
export const bareName = (name: string): string => fold(name).replace(UNIT_SUFFIX, "");

/** Whether a line holds only units or a ruler, as under a header. */
export const areUnits = (cells: readonly string[]): boolean =>
  cells.every((cell) => !bareName(cell) || /^(?:[mck]?m|s|in|ft|deg|[-–—]+|=+)$/.test(cell));

function axisOf(name: string): number {
  const paraView = /^(?:points|coordinates)[:_ ]([012])$/.exec(name);
  return paraView ? Number(paraView[1]) : "xyz".indexOf(AXIS.exec(name)?.[1] ?? "?");
}

/** For each of x, y and z, the columns whose names claim it. */
export function axisColumns(header: readonly string[]): number[][] {
  const names = header.map(bareName);
  const where = (test: (name: string) => boolean): number[] => names.flatMap((name, i) => (test(name) ? [i] : []));
  const [x, y, z] = [0, 1, 2].map((axis) => where((name) => axisOf(name) === axis));
  if (x.length && y.length) return [x, y, z.length ? z : where((name) => /^elev(?:ation)?$/.test(name))];
  const survey = SURVEY.map((pattern) => where((name) => pattern.test(name)));
  if (survey[0].length && survey[1].length) return survey;
  const [e, n] = ["e", "n"].map((letter) => where((name) => name === letter));
  return e.length && n.length ? [e, n, survey[2]] : [x, y, z];
}

export function namesAxes(header: readonly string[]): boolean {
  const [x, y] = axisColumns(header);
  return x.length > 0 && y.length > 0;
}

/** Whether a column with this name numbers the points. Pandas and R leave that name empty. */
export const namesIndex = (name: string): boolean =>
  /^(?:|#|i|n|id|idx|index|no\.?|nr\.?|num|number|row|pt|point|node|name|label|unnamed: 0|point[ _]?(?:id|no\.?|#))$/.test(
    fold(name),
  );

/** The columns that a user's name stands for: by exact spelling, else in any case, else without the unit. */
export function columnsNamed(header: readonly string[], name: string): number[] {
  const tests = [
    (cell: string) => cell === name,
    (cell: string) => fold(cell) === fold(name),
    (cell: string) => bareName(cell) === fold(name),
  ];
  const matches = tests.map((test) => header.flatMap((cell, i) => (test(cell) ? [i] : [])));
  return matches.find((found) => found.length > 0) ?? [];
}

/** The ways to read a line as names, the likeliest first. A header need not use the data's separator. */
export function headerReadings(line: string, separator: string, isComment: boolean): string[][] {
  if (line.length > 1 << 16) return [];
  const text = isComment ? line.replace(/^(?:[#!%]+|\/\/) *(?:(?:columns|fields) *[:=] *)?/i, "") : line;
  const words = text.match(/"[^"]*"|[^\s"]+(?: +[([][^()[\]]*[)\]])?/g) ?? [];
  const spaced = [words.map((word) => word.replace(/^"|[",;]$/g, "")), text.trim().split(/\s{2,}|\t/)];
  const own = separator === SPACES ? spaced : [splitCells(text, separator)];
  const readings = [...own, ...[",", ";"].map((other) => splitCells(text, other)), ...spaced];
  return readings.filter((names) => names.filter((name) => name && !isValue(name)).length > 1);
}
