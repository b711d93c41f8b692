// Finds the commands of the lint plan that ESLint cannot run, because of a flag, a path or a missing package, and the
// lint-staged commands that fail on an ignored file.
import fs from "node:fs";
import path from "node:path";
import { findConfigForFile, lintedFilesByScope, type ResolvedConfig } from "../../core/config/index.js";
import {
  readArguments,
  readsEslintrc,
  refusalOfArguments,
  refusalOfFormatter,
  valuesOf,
  type LintCommand,
} from "../../core/eslint/index.js";
import { withFullStop } from "../../core/finding/index.js";
import {
  describeCommandOrigin,
  filesBelow,
  createGitIgnoreMatcher,
  isUnderstood,
  lintPlanOf,
  listIfReadable,
  mayBeGenerated,
} from "../../core/project/index.js";
import { originOfCommand } from "../../core/rules/index.js";
import {
  compileGlob,
  getNested,
  findPackage,
  isInside,
  isNegated,
  isText,
  getPathKind,
  manifestIn,
  readText,
  relativePath,
  tryOrUndefined,
  type Context,
} from "../../core/util/index.js";
import type { DetectedFailure } from "./failure.js";

function isGlob(argument: string): boolean {
  return /[*?{[(]/u.test(argument);
}

function matchesNothing(argument: string, cwd: string): boolean {
  if (getPathKind(path.resolve(cwd, argument))) return false;
  if (!isGlob(argument)) return true;
  const glob = compileGlob(relativePath(cwd, path.resolve(cwd, argument)));
  if (glob.pattern.startsWith("../") || argument.includes("node_modules")) return false;
  const enters = (directory: string): boolean => glob.match(relativePath(cwd, directory), true);
  return !filesBelow(cwd, { shouldEnter: enters, read: listIfReadable }).some((file) =>
    glob.match(relativePath(cwd, file)),
  );
}

/** ESLint fails on a directory in which it has nothing to lint. */
function isDirectoryWithoutLintedFiles(argument: string, cwd: string, configs: readonly ResolvedConfig[]): boolean {
  const directory = path.resolve(cwd, argument);
  // Our walk leaves out hidden directories, packages and links, which ESLint enters when they are named.
  const isWalked = !/(?:^|\/)(?:\.|node_modules)/u.test(relativePath(cwd, directory));
  if (directory === cwd || getPathKind(directory) !== "directory" || !isWalked) return false;
  if (fs.realpathSync(directory) !== path.join(fs.realpathSync(cwd), path.relative(cwd, directory))) return false;
  if (configs.some(({ narrowed }) => narrowed)) return false;
  if (!configs.some(({ opened }) => isInside(opened.source.directory, directory))) return false;
  return !configs.some((config) =>
    [...lintedFilesByScope(config, configs).values()].some((files) =>
      files.some((file) => isInside(directory, path.join(config.opened.source.directory, file))),
    ),
  );
}

/** Whether the script guards against a missing path, as `[ -d test ] && eslint test` does. */
function checksThatPathExists({ origin: { file, script = "" } }: LintCommand): boolean {
  const code = getNested(manifestIn(path.dirname(file))?.data, "scripts", script);
  return isText(code) && /(?:\[|\btest) -[def] /u.test(code);
}

/**
 * ESLint needs jiti for a TypeScript config, except under Bun and Deno. That the config has loaded proves nothing,
 * because find-rules has its own jiti.
 */
function lacksJiti({ invocation, origin }: LintCommand, { eslint, opened }: ResolvedConfig): boolean {
  if (!/\.[cm]?ts$/u.test(opened.source.file) || findPackage("jiti", eslint.root) !== undefined) return false;
  if ([...invocation.featureFlags, process.env.ESLINT_FLAGS].join().includes("native_nodejs_ts_config")) return false;
  return !/\b(?:bunx?|deno)\b/u.test(tryOrUndefined(() => readText(origin.file)) ?? "");
}

function whyCommandFails(
  command: LintCommand,
  { eslint, opened }: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): string | undefined {
  if (command.defunct !== undefined) return command.defunct;
  const { cwd } = command.invocation;
  const { flags, paths } = readArguments(command.args);
  // Nx, Angular and Next call ESLint's API. The lint plan made these flags from their options, so nobody wrote them.
  if (flags[0]?.name === "no-error-on-unmatched-pattern" && command.origin.script === undefined) return undefined;
  const isReadAsFlat =
    opened.format === "flat" || (!opened.source.isNamed && readsEslintrc(eslint, command.invocation) !== "yes");
  const refusal = refusalOfArguments(
    eslint,
    isReadAsFlat ? "flat" : "eslintrc",
    flags.flatMap(({ words }) => words),
  );
  if (refusal !== undefined) return `${withFullStop(refusal)} Remove that flag, or say it in the config.`;
  const formatterError = refusalOfFormatter(eslint, valuesOf(flags, "format").at(-1), cwd);
  if (formatterError !== undefined) return `${formatterError} Install that.`;
  if (flags.some(({ name }) => name === "no-error-on-unmatched-pattern") || checksThatPathExists(command))
    return undefined;
  const requiredPaths = paths.filter((argument) => !isNegated(argument) && !mayBeGenerated(argument, cwd));
  const missing = requiredPaths.find((argument) => matchesNothing(argument, cwd));
  if (missing !== undefined) return `No file matches "${missing}". Correct that path, or remove it.`;
  // If ESLint reads another config than this one, it is not known which files it lints.
  if (isReadAsFlat !== (opened.format === "flat")) return undefined;
  const empty = requiredPaths.find((argument) => isDirectoryWithoutLintedFiles(argument, cwd, configs));
  return empty && `"${empty}" holds no file that the config lints. Correct the config, or remove that path.`;
}

/** lint-staged names each file, and ESLint warns of a named file that it ignores. */
function ignoredFileOfHook(command: LintCommand, configs: readonly ResolvedConfig[]): string | undefined {
  const { cwd, paths, ignores } = command.invocation;
  const { flags } = readArguments(command.args);
  const isSilenced = !ignores || flags.some(({ name }) => name === "no-warn-ignored");
  if (isSilenced || valuesOf(flags, "max-warnings").at(-1) !== "0") return undefined;
  const gitIgnores = createGitIgnoreMatcher(cwd);
  const opened = configs.map((config) => config.opened);
  const isNamed = (file: string): boolean => paths.some((glob) => compileGlob(glob).match(relativePath(cwd, file)));
  const files = tryOrUndefined(() =>
    filesBelow(cwd, { shouldEnter: (each) => !gitIgnores(each), read: listIfReadable }),
  );
  return files?.find(
    (file) => isNamed(file) && !gitIgnores(file) && findConfigForFile(opened, file)?.ignoresFile(file),
  );
}

export function findCommandFailures(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  context: Context,
): DetectedFailure[] {
  const { source, format } = config.opened;
  const found: DetectedFailure[] = [];
  const add = (command: LintCommand, reason: string | undefined): void => {
    if (reason === undefined) return;
    const failure = { why: "script", name: describeCommandOrigin(command, context), reason } as const;
    found.push({ failure, origin: originOfCommand(command) });
  };
  const withoutJiti = source.commands?.find((command) => lacksJiti(command, config));
  if (withoutJiti) add(withoutJiti, "It cannot load a TypeScript config without jiti. Install that.");
  if (source.refused)
    add(source.refused.command, `${withFullStop(source.refused.reason)} Remove that flag, or say it in the config.`);
  // A command that reaches several configs is checked once, with the first of them.
  const isFirst = (command: LintCommand): boolean =>
    configs.find(({ opened }) => opened.source.commands?.includes(command)) === config;
  for (const command of (source.commands ?? []).filter(isUnderstood).filter(isFirst))
    add(command, whyCommandFails(command, config, configs));

  const hookCommands = source.isNamed
    ? []
    : (lintPlanOf(source.directory, context).commandsByScript().get("lint-staged") ?? []);
  for (const command of hookCommands.filter(({ invocation }) => invocation.cwd === source.directory)) {
    const file = ignoredFileOfHook(command, configs);
    if (file === undefined) continue;
    const failure = { why: "hook", canSilence: format === "flat" } as const;
    return [...found, { failure, origin: originOfCommand(command), seenOn: [file], lintStillRuns: true }];
  }
  return found;
}
