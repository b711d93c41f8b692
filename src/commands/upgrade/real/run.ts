// Runs the real commands of a copy. This code runs in the side's process. verdict.ts explains the whole step.
import path from "node:path";
import { findEslint, nearestFlatConfig, type LintCommand } from "../../../core/eslint/index.js";
import { isUnderstood, lintPlanOf, plainCommand } from "../../../core/project/index.js";
import {
  ancestors,
  asCommandLine,
  firstLineOf,
  groupBy,
  isFile,
  manifestIn,
  plural,
  uniqueBy,
  type Context,
} from "../../../core/util/index.js";
import { commandsOfSide, describePart } from "../side/commands.js";
import { runCommands } from "../side/examine.js";
import { runCommand, type LintCommandResult } from "../side/run-command.js";
import { copySuppressions } from "../side/suppressions.js";
import type { SideInput } from "../side/types.js";
import { startRunner } from "./runners.js";
import type { RealInput, RealRun, RealRuns } from "./types.js";

/** All commands of the lint share one id, since a repair can turn one kind of command into another. */
export const LINT_ID = "lint";

const MAX_TITLE_LENGTH = 80;

/** Nx's command names every project, and so can be very long. */
function titleOf(words: readonly string[]): string {
  const line = asCommandLine(words);
  return `\`${line.length > MAX_TITLE_LENGTH ? `${line.slice(0, MAX_TITLE_LENGTH)}…` : line}\``;
}

function failureOfCommand({ exitCode, files = [], errorMessage }: LintCommandResult): string | undefined {
  if (exitCode === 0) return undefined;
  const errors = files.flatMap(({ messages }) => messages).filter(({ severity }) => severity === 2);
  return errors.length > 0 ? plural(errors.length, "error") : errorMessage;
}

/** Ordinary problems are the business of the lint. Here ESLint only has to find a config for the file, and parse it. */
function failureOfFile({ files, errorMessage }: LintCommandResult, file: string): string | undefined {
  if (!files) return errorMessage;
  const messages = files.find(({ filePath }) => filePath === file)?.messages ?? [];
  const problem = messages.find(({ fatal, message }) => fatal === true || message.startsWith("File ignored"));
  return problem && firstLineOf(problem.message).replace(/\.$/u, "");
}

/** An editor passes no flags. It only gets those of the lint if the lint cannot find its config without them. */
function commandForEditor(cwd: string, commands: readonly LintCommand[]): LintCommand | undefined {
  const [first] = commands;
  const needsFlags = commands.every(({ invocation }) => invocation.config !== undefined);
  if (!first || first.runner) return plainCommand(cwd)[0];
  if (!needsFlags) return plainCommand(cwd, [], first.env)[0];
  const flags = first.auditedFlags.filter(([flag = ""]) => !flag.startsWith("--ext")).flat();
  return plainCommand(first.invocation.cwd, flags, first.env)[0];
}

async function lintByName(
  names: readonly string[],
  commands: readonly LintCommand[],
  { temporary }: SideInput,
  context: Context,
): Promise<RealRun[]> {
  const files = names.map((name) => path.resolve(context.cwd, name)).filter(isFile);
  const directoryOf = (file: string): string => {
    const config = nearestFlatConfig(path.dirname(file));
    return config === undefined ? context.cwd : path.dirname(config);
  };
  const runs: RealRun[] = [];
  for (const [directory, group] of groupBy(files, directoryOf)) {
    const command = commandForEditor(directory, commands);
    if (!command) continue;
    const args = [...command.args.slice(0, -1), ...group];
    const result = await runCommand({ ...command, args }, findEslint([directory, context.cwd]), temporary);
    for (const file of group) {
      const title = `\`${asCommandLine(["eslint", context.show(file)])}\``;
      runs.push({ id: title, title, isLint: false, failure: failureOfFile(result, file) });
    }
  }
  return runs;
}

/** Returns the directory of the "lint" script, if it has a call that is not understood and that no runner stands for. */
function findUnknownLint(ofLint: readonly LintCommand[], context: Context): string | undefined {
  if (ofLint.every((command) => isUnderstood(command) || command.runner)) return undefined;
  const directory = ancestors(context.cwd).find(manifestIn) ?? context.cwd;
  return lintPlanOf(directory, context).isLintScript ? directory : undefined;
}

export async function runRealCommands(
  side: SideInput,
  { files, only }: RealInput,
  context: Context,
): Promise<RealRuns> {
  const sideCommands = await commandsOfSide(side, context);
  const { all, ofLint } = sideCommands;
  const isWanted = (id: string): boolean => only?.includes(id) ?? true;
  const idOf = (command: LintCommand): string =>
    ofLint.includes(command) ? LINT_ID : describePart(command, sideCommands, context);
  const unknownLint = isWanted(LINT_ID) ? findUnknownLint(ofLint, context) : undefined;
  if (unknownLint !== undefined) for (const command of ofLint) copySuppressions(command, side);
  const commands = all.filter(
    (command) => isWanted(idOf(command)) && (unknownLint === undefined || !ofLint.includes(command)),
  );
  const toRun = (command: LintCommand, words: readonly string[], failure: string | undefined): RealRun => ({
    id: idOf(command),
    title: titleOf(words),
    isLint: ofLint.includes(command),
    isRunner: command.runner !== undefined,
    failure,
  });

  const runs = side.options.export === undefined ? await lintByName(files, ofLint, side, context) : [];
  const plain = commands.filter(({ runner }) => !runner);
  for (const result of await runCommands(plain, side, context))
    runs.push(toRun(result.command, ["eslint", ...result.command.args], failureOfCommand(result)));
  // The runners come last, because one that fixes problems changes the files of the copy.
  const withRunners = uniqueBy(commands, ({ runner }) => JSON.stringify([runner?.cwd, runner?.words]));
  for (const command of withRunners) {
    if (!command.runner) continue;
    context.note(`Running ${titleOf(command.runner.words)} in the copy.`);
    runs.push(toRun(command, command.runner.words, await startRunner(command.runner)));
  }
  return { runs, unknownLint };
}
