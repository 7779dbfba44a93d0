// Builds docs/api.md from the doc comments, as `help` reads them: npm run api [file] writes it elsewhere.
import { fileURLToPath } from "node:url";
import { argv, fs } from "zx";
import { api, isType, type Topic } from "../src/runtime/help/api.ts";

/** The heading of each layer's functions, and the pages that explain them. */
const SUBJECTS: Record<string, [string, string]> = {
  curves: ["Making curves", "[Curves](curves.md)"],
  planar: ["Making regions and copious data", "[Regions](regions.md) and [Curves](curves.md#copious-data)"],
  fit: [
    "Fitting",
    "[Fitting](fitting.md), [Comparing](comparing.md), [Hermite fitting](true-curves.md) and [Surfaces](surfaces.md)",
  ],
  shaping: ["Airfoils", "[Comparing](comparing.md#airfoils)"],
  surfaces: ["Making surfaces", "[Surfaces](surfaces.md)"],
  io: ["Files", "[Formats](formats.md)"],
  plot: ["Figures", "[Figures](figures.md), [Graphs](graphs.md) and [Notebooks](notebooks.md#controls)"],
};
/** Members that several classes get from a type that users never see are listed once, under these headings. */
const SHARED: Record<string, string> = { RegionMethods: "Every region", Copious: "All copious data" };
/** These classes come first, in this order. The others follow by name. */
const FIRST = ["Shape", "Curve"];

const kindOf = ({ declarations }: Topic): string => declarations[0].kind;
const membersOf = ({ name }: Topic): Topic[] => [...api().members(name).values()];
const byName = (a: Topic, b: Topic): number => a.name.localeCompare(b.name, "en");
const link = (heading: string): string => `[${heading}](#${heading.toLowerCase().replaceAll(" ", "-")})`;
const code = (text: string): string => `\`${text}\``;

/** A list item for each doc comment. Overloads without one share the one before them. */
function items({ declarations }: Topic, indent = ""): string[] {
  const starts = declarations.flatMap(({ doc }, i) => (doc || i === 0 ? [i] : []));
  return starts.map((start, k) => {
    const overloads = declarations.slice(start, starts[k + 1]);
    const lines = [...overloads.map(({ signature }) => code(signature)), overloads[0].doc?.text];
    return `${indent}- ${lines.filter(Boolean).join(`\\\n${indent}  `)}`;
  });
}

const list = (topics: Topic[], indent = ""): string => topics.flatMap((topic) => items(topic, indent)).join("\n");

const functions = api()
  .exports()
  .filter(({ declarations }) => !isType(declarations[0]));
const stray = functions.find(({ layer = "" }) => !(layer in SUBJECTS));
if (stray) throw new Error(`${stray.name} comes from src/${stray.layer}/, which needs a heading in SUBJECTS`);

const types = api().publicTypes().sort(byName);
const classes = [
  ...FIRST.flatMap((name) => api().type(name) ?? []),
  ...types.filter((type) => kindOf(type) === "class" && !FIRST.includes(type.name)),
];
const others = types.filter((type) => kindOf(type) !== "class");
const headingOf = (owner = ""): string | undefined => SHARED[owner] ?? classes.find(({ name }) => name === owner)?.name;

function classSection(type: Topic): string[] {
  const [{ doc, bases }] = type.declarations;
  const base = classes.find(({ name }) => bases.some((each) => each.name === name))?.name;
  const homes = membersOf(type).map((member) => ({ member, home: headingOf(member.owner) ?? base ?? type.name }));
  const own = homes.filter(({ home }) => home === type.name).map(({ member }) => member);
  const more = [...new Set(homes.map(({ home }) => home))].filter((home) => home !== type.name);
  const held = bases[0]?.typeArguments[0] ?? "";
  return [
    `### ${type.name}`,
    doc?.text ?? "",
    list(own).replace("Member[]", held.includes("|") ? `(${held})[]` : `${held}[]`),
    more.length > 0 ? `Further members: ${more.sort().map(link).join(", ")}.` : "",
  ];
}

function sharedSection([owner, heading]: [string, string]): string[] {
  const holders = classes.filter((type) => membersOf(type).some((member) => member.owner === owner));
  const members = membersOf(holders[0]).filter((member) => member.owner === owner);
  return [`### ${heading}`, `The members of ${holders.map(({ name }) => link(name)).join(", ")}.`, list(members)];
}

/** An interface's fields go below it if any has a comment, and otherwise on its line. */
function typeItem(type: Topic): string {
  if (kindOf(type) === "type") return list([type]);
  const [declaration] = type.declarations;
  const fields = membersOf(type);
  const isPlain = fields.every(({ declarations }) => !declarations[0].doc);
  const body = isPlain ? ` { ${fields.map(({ declarations }) => declarations[0].signature).join("; ")} }` : "";
  // The fields of its bases are listed with its own.
  const signature = declaration.signature + body;
  const head = list([{ ...type, declarations: [{ ...declaration, signature }] }]);
  return isPlain ? head : `${head}\n${list(fields, "  ")}`;
}

const page = [
  "# API",
  'Everything here is synchronous. The functions are exported from `"curvesmith"` and are globals in the REPL, where\n' +
    "`help(name)` adds an example to each entry. [Conventions](conventions.md) hold throughout. `npm run api` builds this\n" +
    "page from the doc comments, so edit those.",
  [
    `- Functions: ${Object.values(SUBJECTS)
      .map(([heading]) => link(heading))
      .join(", ")}`,
    `- Classes: ${[...classes.map(({ name }) => name), ...Object.values(SHARED)].map(link).join(", ")}`,
    `- ${link("Options and results")}`,
  ].join("\n"),
  "## Functions",
  ...Object.entries(SUBJECTS).flatMap(([layer, [heading, pages]]) => [
    `### ${heading}`,
    `See ${pages}.`,
    list(functions.filter((topic) => topic.layer === layer).sort(byName)),
  ]),
  "## Classes",
  "The functions above make these. Only `CurveError` is exported as a value, so tell geometry apart by its `kind`.\n" +
    "A method that returns `this` gives a new value, of the same class [where that can hold it](curves.md#new-curves-from-old).",
  ...classes.flatMap(classSection),
  ...Object.entries(SHARED).flatMap(sharedSection),
  "## Options and results",
  `Of these, ${others
    .filter(({ name }) => api().export(name))
    .map(({ name }) => code(name))
    .join(", ")} can be imported.`,
  others.map(typeItem).join("\n"),
];

const file = argv._[0] ?? fileURLToPath(new URL("../docs/api.md", import.meta.url));
await fs.writeFile(file, `${page.filter(Boolean).join("\n\n")}\n`);
