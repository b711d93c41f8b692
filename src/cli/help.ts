// `--help` and shell completion. Only these need the whole of yargs, which is slow to load and so is imported lazily.
import type { Argv } from "yargs";
import { dashed, FLAGS, findRulesVersion, type Command, type Flag } from "../core/command/index.js";
import { joinLines } from "../core/output/index.js";
import { flagsOf } from "./parse.js";
import type { CliProgram } from "./programs.js";

function addFlagsAndExamples(parser: Argv, command: Command): void {
  for (const name of flagsOf(command)) {
    const flag: Flag = FLAGS[name];
    parser.option(dashed(name), {
      type: flag.type === "list" ? "string" : flag.type,
      alias: flag.alias,
      describe:
        name === "format"
          ? `The output format: ${command.formats.join(", ")}`
          : (command.describe?.[name] ?? flag.describe),
      group: command.flags.includes(name) ? "Flags:" : "Common flags:",
    });
  }
  for (const [example, purpose] of command.examples) parser.example(`$0 ${example}`, purpose);
  parser.group(["help", "version"], "Common flags:");
}

function helpWidth(terminalWidth = 100): number {
  return Math.min(terminalWidth, 110);
}

async function createParser(program: string, terminalWidth?: number): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  return yargs([])
    .scriptName(program)
    .locale("en")
    .version(findRulesVersion())
    .alias("help", "h")
    .exitProcess(false)
    .wrap(helpWidth(terminalWidth));
}

export async function formatHelp(
  program: string,
  command: Command,
  commands: readonly Command[],
  terminalWidth: number | undefined,
): Promise<string> {
  const synopsis = ["$0", command.name, command.usage].filter(Boolean).join(" ");
  const parser = await createParser(program, terminalWidth);
  addFlagsAndExamples(parser, command);
  parser.usage(`${synopsis} [flags]\n\n${command.summary}.`);
  // Only the help of the default command lists the other commands.
  const subcommands = command.name === "" ? commands.filter(({ name }) => name !== "") : [];
  for (const { name, usage, summary } of subcommands) parser.command(`${name} ${usage}`, summary);
  if (subcommands.length > 0) parser.command("completion", "Print a completion script for bash or zsh");
  if (command.terms) parser.epilogue(`${command.terms.join("\n")}\n`);
  parser.epilogue("Exit codes: 0 no problems, 1 problems found, 2 the command could not run.");
  // yargs leaves no space before a flag's type if the description fills the line.
  const help = (await parser.getHelp()).replace(
    /(?<=\S)\[(?:boolean|string|number)\]$/gmu,
    (type) => `\n${type.padStart(helpWidth(terminalWidth))}`,
  );
  return `${help}\n`;
}

/** The script that `find-rules completion` prints. */
export async function completionScript(program: string): Promise<string> {
  const parser = (await createParser(program)).completion();
  return new Promise((resolve) => {
    void parser.parse(["completion"], {}, (_error, _argv, output) => resolve(`${output}\n`));
  });
}

/** These flags are on by default, so completion offers their negations. */
const NEGATED_FLAGS = ["core", "error"];

/** The words that may follow `previousWord`. `currentWord` only decides between flags and command names. */
function findCandidates(
  currentWord: string,
  previousWord: string,
  command: Command,
  commands: readonly Command[],
): readonly string[] {
  const names = flagsOf(command);
  const previousName = names.find((name) => {
    const { alias = "" }: Flag = FLAGS[name];
    return previousWord === `--${dashed(name)}` || previousWord === `-${alias}`;
  });
  if (previousName === "format") return command.formats;
  const previousFlag: Flag | undefined = previousName && FLAGS[previousName];
  if (previousName && previousFlag?.type !== "boolean")
    return command.choices?.[previousName] ?? previousFlag?.values ?? [];

  if (currentWord.startsWith("-"))
    return [...names.map((name) => (NEGATED_FLAGS.includes(name) ? `--no-${name}` : `--${dashed(name)}`)), "--help"];
  if (command.name === "") return [...commands.map(({ name }) => name).filter(Boolean), "completion"];
  return [];
}

/**
 * Answers the completion script with the completions of the last of `words`, one on each line. If there are none, the
 * shell offers file names.
 */
export function formatCompletions(words: readonly string[], commands: CliProgram["commands"]): string {
  const [currentWord = "", previousWord = ""] = words.toReversed();
  const earlierWords = words.slice(0, -1);
  const command = commands.find(({ name }) => name !== "" && earlierWords.includes(name)) ?? commands[0];
  const candidates = findCandidates(currentWord, previousWord, command, commands);
  return joinLines(candidates.filter((candidate) => candidate.startsWith(currentWord)));
}
