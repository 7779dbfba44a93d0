import * as library from "../../index.ts";
import { screen } from "../../plot/host.ts";
import { hasColor } from "../../plot/terminal/detect.ts";
import { api, exportNameOf, isType, type Topic } from "./api.ts";
import { table, wrap } from "./layout.ts";
import { nearest } from "./nearest.ts";

const MAX_WIDTH = 110;
const HEADINGS: Record<string, string> = {
  curves: "Curves",
  planar: "Regions",
  fit: "Fitting",
  shaping: "Airfoils",
  surfaces: "Surfaces",
  io: "Files",
  plot: "Figures",
};
const FIRST_STEPS = `  const c = ellipse([0, 0], 3, 1)
  c.point(distance: 2)
  interp(c).fit(1e-4).plot()`;

const bold = (text: string): string => (hasColor(screen()) ? `\x1b[1m${text}\x1b[22m` : text);

/** Prints what the doc comments say of a function, a method, a value or a name; with no argument, an overview. */
export function help(...subject: unknown[]): void {
  console.log(helpText(subject, Math.min((process.stdout.columns || MAX_WIDTH) - 1, MAX_WIDTH)));
}

export function helpText(args: readonly unknown[], width: number): string {
  const [subject] = args;
  if (args.length === 0 || subject === help || subject === "help") return overview(width);
  const topics = topicsOf(subject);
  if (topics.length > 0) return topics.map((topic) => page(topic, width)).join("\n\n");
  if (typeof subject !== "string") {
    return wrap(
      `help knows Curvesmith's functions, methods and values. For a property, give its name: help("maxError").`,
      width,
    );
  }
  const guess = nearest(subject, topicNames());
  return `There is no help on ${JSON.stringify(subject)}. ${guess ? `Did you mean "${guess}"?` : "help() lists the names."}`;
}

/** The help on one topic, or on every member of a name, if there is any. */
export function helpOn(subject: Topic | string, width: number): string | undefined {
  const topics = typeof subject === "string" ? membersNamed(subject) : [subject];
  return topics.map((topic) => page(topic, width)).join("\n\n") || undefined;
}

/** The names that help answers to. */
export function topicNames(): string[] {
  return [...api().exports(), ...publicMembers()].map(({ name }) => name);
}

/** Every member of a public type, once. */
export function publicMembers(): Topic[] {
  const all = api()
    .publicTypes()
    .flatMap(({ name }) => [...api().members(name).values()]);
  const declared = new Map(all.map(({ owner = "", name }) => [`${owner}.${name}`, { owner, name }]));
  const owners = new Map([...declared.values()].map(({ owner }) => [owner, api().members(owner)]));
  return [...declared.values()].flatMap(({ owner, name }) => owners.get(owner)?.get(name) ?? []);
}

function topicsOf(subject: unknown): Topic[] {
  if (typeof subject === "string") return topicsNamed(subject.trim().replace(/^\.|\(\)$/g, ""));
  const topic = api().export(exportNameOf(subject) ?? "");
  if (topic) return [topic];
  if (typeof subject !== "function") return [api().type(api().classOf(subject) ?? "") ?? []].flat();
  // A method does not know its class. It has no prototype, though, and its text starts with its name or a parameter list.
  const isMethod = !subject.prototype && !/^(function|async|\(|\w+\s*=>)/.test(String(subject));
  return isMethod ? membersNamed(subject.name) : [];
}

function topicsNamed(name: string): Topic[] {
  const [, owner, member] = /^(\w+)\.(\w+)$/.exec(name) ?? [];
  const exported = api().export(name);
  if (exported) return [exported];
  // This comes first because it leads to the owners that are not exported.
  const type = api()
    .publicTypes()
    .find((each) => each.name === name || each.name.toLowerCase() === name);
  const exact = api().members(owner).get(member);
  if (exact) return [exact];
  const members = membersNamed(member ?? name);
  return members.length === 0 && type ? [type] : members;
}

/** Options and fields of results are shown only where no class has a member of that name. */
function membersNamed(name: string): Topic[] {
  const all = publicMembers().filter((topic) => topic.name === name && topic.declarations[0].doc);
  const withExample = all.filter((topic) => topic.declarations[0].doc?.example);
  return withExample.length > 0 ? withExample : all;
}

function overview(width: number): string {
  const functions = api()
    .exports(Object.keys(library))
    .filter(({ declarations }) => !isType(declarations[0]));
  const rows = Object.entries(HEADINGS).map(([layer, heading]): [string, string] => {
    const names = functions.filter((topic) => topic.layer === layer).map(({ name }) => name);
    return [heading, names.sort().join(", ")];
  });
  const more = `help(arc) explains a function, help("trim") a method, and help(c) lists what c can do. .help lists the commands and keys.`;
  return [table(rows, width), `${bold("Try")}\n${FIRST_STEPS}`, wrap(more, width)].join("\n\n");
}

function page({ name, owner, declarations }: Topic, width: number): string {
  const parts: string[] = [];
  // Overloads without a comment of their own share the one before them.
  const starts = declarations.flatMap(({ doc }, i) => (doc || i === 0 ? [i] : []));
  for (const [k, start] of starts.entries()) {
    const { doc } = declarations[start];
    const lines = declarations.slice(start, starts[k + 1]).map(({ signature, kind }) => {
      const heading =
        kind === "class" || kind === "interface"
          ? name
          : (owner ? `${owner}.` : kind === "type" ? "type " : "") + signature;
      return bold(wrap(heading, width, "", "    "));
    });
    if (doc?.text) lines.push(wrap(doc.text, width, "  "));
    if (doc?.example) lines.push("", "  Example:", doc.example.replace(/^/gm, "    "));
    parts.push(lines.join("\n"));
  }
  if (isType(declarations[0])) return [...parts, ...memberList(name, width)].join("\n\n");
  for (const type of api().typesOf(declarations.flatMap(({ inputs }) => inputs))) {
    const [{ kind, signature }] = type.declarations;
    if (kind === "interface") parts.push(`${bold(type.name)}\n${fields(type.name, width)}`);
    else if (kind === "type" && type.name !== "PointLike") parts.push(wrap(`type ${signature}`, width, "", "    "));
  }
  return parts.join("\n\n");
}

function fields(type: string, width: number): string {
  const members = [...api().members(type).values()].map(({ declarations }) => declarations[0]);
  return table(
    members.map(({ signature, doc }) => [signature, doc?.text ?? ""]),
    width,
  );
}

/** A class's members by their parameters' names and first sentences; an interface's in full. */
function memberList(type: string, width: number): string[] {
  const members = [...api().members(type).values()].map(({ declarations }) => declarations[0]);
  if (members.length === 0) return [];
  if (api().type(type)?.declarations[0].kind !== "class") return [fields(type, width)];
  const rows = members
    .filter(({ doc }) => doc)
    .map(({ name, kind, doc }): [string, string] => [
      kind === "function" ? `${name}()` : name,
      doc?.text.split(/(?<=\.) (?=[A-Z`])/)[0] ?? "",
    ]);
  return [table(rows, width), `help("${type}.${members.find(({ doc }) => doc)?.name}") tells more of one.`];
}
