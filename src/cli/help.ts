import type { Argv } from "yargs";
import { dashed, FLAGS, ownVersion, type Command, type Flag } from "../core/command/index.js";
import { flagsOf } from "./parse.js";

function describe(parser: Argv, command: Command): Argv {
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
  return parser.group(["help", "version"], "Common flags:");
}

async function createParser(program: string, terminalWidth = 100): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  const width = Math.min(terminalWidth, 110);
  return yargs([])
    .scriptName(program)
    .locale("en")
    .version(ownVersion())
    .alias("help", "h")
    .exitProcess(false)
    .wrap(width);
}

export async function helpOf(
  program: string,
  command: Command,
  commands: readonly Command[],
  terminalWidth: number | undefined,
): Promise<string> {
  const parser = describe(await createParser(program, terminalWidth), command).usage(
    `${["$0", command.name, command.usage].filter(Boolean).join(" ")} [flags]\n\n${command.summary}.`,
  );
  const others = command.name === "" ? commands.filter(({ name }) => name !== "") : [];
  for (const { name, usage, summary } of others) parser.command(`${name} ${usage}`, summary);
  if (others.length > 0) parser.command("completion", "Print a completion script for bash or zsh");
  return `${await parser.epilogue("Exit codes: 0 nothing to act on, 1 findings, 2 could not run.").getHelp()}\n`;
}

/** The script that `find-rules completion` prints. */
export async function completionScript(program: string): Promise<string> {
  const parser = (await createParser(program)).completion();
  return new Promise(
    (resolve) => void parser.parse(["completion"], {}, (_error, _argv, output) => resolve(`${output}\n`)),
  );
}

/** What that script offers for the last of these words. With nothing, the shell offers file names. */
export function completionsOf(words: readonly string[], commands: readonly Command[]): string {
  const [current = "", previous = ""] = words.toReversed();
  const command = commands.find(({ name }) => name !== "" && words.slice(0, -1).includes(name)) ?? commands[0];
  const flags = (command ? flagsOf(command) : []).map((name): [string, Flag] => [`--${dashed(name)}`, FLAGS[name]]);
  const [, flag] = flags.find(([name, { alias }]) => previous === name || previous === `-${alias ?? ""}`) ?? [];

  let offers: readonly string[] = [];
  if (flag && flag.type !== "boolean") offers = (flag === FLAGS.format ? command?.formats : flag.values) ?? [];
  else if (current.startsWith("-"))
    offers = [
      ...flags.map(([name]) => (["--core", "--error"].includes(name) ? name.replace("--", "--no-") : name)),
      "--help",
    ];
  else if (command?.name === "") offers = [...commands.map(({ name }) => name).filter(Boolean), "completion"];
  return offers
    .filter((offer) => offer.startsWith(current))
    .map((offer) => `${offer}\n`)
    .join("");
}
