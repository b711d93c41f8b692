import fs from "node:fs";
import path from "node:path";
import {
  FindRulesError,
  importLibrariesForPnp,
  kindOf,
  messageOf,
  nearest,
  oneOf,
  writeAtomically,
} from "../shared/index.js";
import type { Call, Command } from "./command.js";
import { checkCommand } from "./commands/check.js";
import { diffRulesCommand } from "./commands/diff-rules.js";
import { diffCommand } from "./commands/diff.js";
import { explainCommand } from "./commands/explain.js";
import { listsCommand } from "./commands/lists.js";
import { pruneCommand } from "./commands/prune.js";
import { snapshotCommand } from "./commands/snapshot.js";
import { suggestCommand } from "./commands/suggest.js";
import { upgradeCommand } from "./commands/upgrade.js";
import type { Flags } from "./flags.js";
import { completionScript, completionsOf, helpOf } from "./help.js";
import { checkFlags, parse } from "./parse.js";
import { missingPnpFlags, runAgainWith } from "./pnp.js";
import { EXIT, runProcess, type Ending } from "./process.js";
import { storedFlags } from "./settings.js";
import { Stderr, wantsColor } from "./stderr.js";
import { ownVersion } from "./version.js";

interface Program {
  name: string;
  /** The first runs when no command is named. */
  commands: readonly [Command, ...Command[]];
  defaults?: Flags;
  entry?: "main";
  readsSettings: boolean;
}

const COMMANDS = [
  listsCommand,
  explainCommand,
  diffCommand,
  snapshotCommand,
  upgradeCommand,
  checkCommand,
  suggestCommand,
  pruneCommand,
] as const;

function writeOutput(file: string, output: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // A device or a pipe cannot be replaced.
    if (fs.existsSync(file) && kindOf(file) !== "file") fs.writeFileSync(file, output);
    else writeAtomically(file, output);
  } catch (error) {
    throw new FindRulesError(`Cannot write ${file}: ${messageOf(error)}`, { cause: error });
  }
}

/** A misspelt command reads as a config that does not exist. */
function withCommandHint(error: unknown, first: string | undefined, { commands }: Program): unknown {
  const isMissing =
    first !== undefined && error instanceof FindRulesError && error.message.startsWith(`Cannot find ${first}:`);
  const meant = isMissing ? nearest(first, commands.map(({ name }) => name).filter(Boolean)) : undefined;
  return meant === undefined ? error : new FindRulesError(`${messageOf(error)} Did you mean the command "${meant}"?`);
}

async function main(argv: readonly string[], program: Program, stderr: Stderr): Promise<Ending> {
  await importLibrariesForPnp();
  const done = (stdout: string): Ending => ({ stdout, code: EXIT.clean });
  if (argv[0] === "--get-yargs-completions") return done(completionsOf(argv.slice(1), program.commands));
  const {
    args,
    given: { help, version, ...given },
  } = parse(argv);
  stderr.debug = given.debug === true;
  const named = program.commands.find(({ name }) => name !== "" && name === args[0]);
  const command = named ?? program.commands[0];
  if (help) return done(await helpOf(program.name, command, program.commands));
  if (version) return done(`${ownVersion()}\n`);
  if (args[0] === "completion") return done(await completionScript(program.name));

  const stored = program.readsSettings ? storedFlags(command, COMMANDS, process.cwd()) : {};
  const typed = checkFlags(given, command, program.name);
  const flags = {
    ...program.defaults,
    ...stored,
    ...typed,
    severity: [...(stored.severity ?? []), ...(typed.severity ?? [])],
  };
  Object.assign(stderr, { color: flags.color, debug: flags.debug });
  const isTerminal = flags.output === undefined && process.stdout.isTTY;
  const call: Call = {
    args: named ? args.slice(1) : args,
    flags,
    format: flags.format === undefined ? undefined : oneOf("format", flags.format, command.formats),
    look: {
      color: flags.output === undefined ? wantsColor(process.stdout, flags.color) : flags.color === true,
      width: isTerminal ? process.stdout.columns : undefined,
      verbose: flags.verbose === true,
      docs: flags.docs === true,
    },
    options: {
      config: flags.config,
      export: flags.export,
      flatConfig: flags.flatConfig,
      timeout: flags.timeout,
      verbose: flags.verbose,
      verify: flags.verify,
      force: flags.force,
      entry: program.entry,
      onNote: stderr.note,
    },
    say: stderr.note,
    onProgress: stderr.progress,
  };

  const { output, failed, closing } = await command.run(call).catch((error: unknown) => {
    throw withCommandHint(error, args[0], program);
  });
  if (flags.output !== undefined) writeOutput(flags.output, output);
  return {
    stdout: flags.output === undefined ? output : "",
    closing,
    code: failed && flags.error !== false ? EXIT.findings : EXIT.clean,
  };
}

function launcher(program: Program): (argv: readonly string[]) => void {
  return (argv) => {
    const pnpFlags = missingPnpFlags(process.cwd());
    const stderr = new Stderr();
    if (pnpFlags === undefined) runProcess(() => main(argv, program, stderr), stderr);
    else runAgainWith(pnpFlags);
  };
}

export const findRules = launcher({ name: "find-rules", commands: COMMANDS, readsSettings: true });
export const eslintFindRules = launcher({
  name: "eslint-find-rules",
  commands: [listsCommand],
  defaults: { ext: [".js"] },
  entry: "main",
  readsSettings: true,
});
export const eslintDiffRules = launcher({
  name: "eslint-diff-rules",
  commands: [diffRulesCommand],
  readsSettings: false,
});
