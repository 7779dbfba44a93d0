// What the command line and the REPL accept and demand, a fact on each line.
import type { Command } from "commander";
import { createProgram } from "../../src/workbench/cli/program.ts";
import { createCommands } from "../../src/workbench/repl/commands.ts";
import { Figures } from "../../src/workbench/repl/figures.ts";

function factsOf(command: Command): string[] {
  const facts = [
    ...command.registeredArguments.flatMap(({ required, variadic }, i) => [
      `accepts argument ${i + 1}`,
      ...(variadic ? [`accepts any number of arguments from ${i + 1}`] : []),
      ...(required ? [`demands argument ${i + 1}`] : []),
    ]),
    ...command.options.flatMap(({ short, long, required, mandatory, argChoices }) => [
      ...[short, long].flatMap((flag) => (flag ? `accepts ${flag}${required ? " with a value" : ""}` : [])),
      ...(argChoices ?? []).map((choice) => `accepts ${long} ${choice}`),
      ...(argChoices ? [`demands a listed value for ${long}`] : []),
      ...(mandatory ? [`demands ${long}`] : []),
    ]),
  ];
  return [...facts.map((fact) => `${command.name()} ${fact}`), ...command.commands.flatMap(factsOf)];
}

export function commandFacts(): string {
  const dots = Array.from(createCommands(new Figures(), () => {}).keys(), (name) => `repl accepts .${name}`);
  return `${[...factsOf(createProgram()), ...dots].sort().join("\n")}\n`;
}

/** What is no longer accepted, and what is newly demanded of something that was released. */
export function brokenCommands(released: string, current: string): string[] {
  const [before, now] = [released, current].map((text) => text.trim().split("\n"));
  const wasReleased = (fact: string): boolean => {
    const [command] = fact.split(" ");
    const [, flag] = /listed value for (.*)/.exec(fact) ?? [];
    return before.some((old) => old.startsWith(flag ? `${command} accepts ${flag} ` : `${command} `));
  };
  return [
    ...before.filter((fact) => fact.includes(" accepts ") && !now.includes(fact)).map((fact) => `no longer: ${fact}`),
    ...now
      .filter((fact) => fact.includes(" demands ") && !before.includes(fact) && wasReleased(fact))
      .map((fact) => `newly: ${fact}`),
  ];
}
