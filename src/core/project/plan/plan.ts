// Works out which `eslint` commands a package's lint runs, without running any script. For these scripts:
//
//   "lint": "tsc && npm run lint:js -- --quiet && ./check-docs.sh",
//   "lint:js": "cross-env CI=1 eslint -c strict.config.js src"
//
// This file    starts from the "lint" script.
// shell.ts     parses that script into three program calls.
// follow.ts    looks up each program in runners.ts. `tsc` never runs ESLint. `cross-env` runs its arguments.
// packages.ts  follows `npm run` to "lint:js", which runs `eslint -c strict.config.js --quiet src` with CI=1.
//
// `./check-docs.sh` is not understood. It may lint any file, so it gets a fallback: `eslint .` with `standsFor` set.
// This file gives the fallback the config of the command beside it, so the plan has these two commands:
//
//   eslint --config strict.config.js --quiet src
//   eslint --config strict.config.js .
import path from "node:path";
import { readArguments, type LintCommand } from "../../eslint/index.js";
import {
  CacheKey,
  isFile,
  once,
  toArray,
  truncateList,
  unique,
  uniqueBy,
  type Context,
  type Manifest,
} from "../../util/index.js";
import { PlanCache } from "./cache.js";
import { createCommand, follow } from "./follow.js";
import { scriptsOf } from "./packages.js";
import { DEFAULT_LINT_COMMANDS, ESLINTRC_TOOLS } from "./runners.js";
import { expandGlob } from "./shell.js";
import { COMPUTED, type StepContext } from "./steps.js";

/** How a package runs ESLint. */
export interface LintPlan {
  /** The commands of the package's lint. If there are none, every file that the config covers counts as linted. */
  commands: LintCommand[];
  /** What starts the lint, for use in a sentence, such as `the "lint" script`. */
  title: string;
  /** Whether the commands are those of the "lint" script. */
  isLintScript: boolean;
  /** The commands of each script that lints, and of lint-staged, by name. They are read at the first call. */
  commandsByScript: () => ReadonlyMap<string, readonly LintCommand[]>;
  /** Whether some script makes ESLint read eslintrc files, even if its version defaults to flat config. */
  readsEslintrc: () => boolean;
  /** A note for the user on why no script could be chosen as the lint. */
  uncertainty?: string;
}

function initialContext(cwd: string, origin: LintCommand["origin"]): StepContext {
  return { cwd, origin, env: {}, shellGlobs: [] };
}

/** `eslint .` with these flags, for when no script says how to run ESLint. The list is empty if that lints no files. */
export function plainCommand(cwd: string, flags: string[] = [], env: LintCommand["env"] = {}): LintCommand[] {
  return toArray(createCommand({ ...initialContext(cwd, { file: cwd }), env }, [...flags, "."]));
}

/** `eslint .` with these flags, in the directory and environment of another command. */
function widenToAllFiles(command: LintCommand, flags: string[], origin = command.origin): LintCommand[] {
  return plainCommand(command.invocation.cwd, flags, command.env).map((plain) => ({ ...plain, origin }));
}

/** Whether a command is really written in the project, as opposed to being the fallback for an unknown call. */
export function isUnderstood({ standsFor }: LintCommand): boolean {
  return standsFor === undefined;
}

/** Whether a command is known to be the `eslint` program, as `eslint $FILES` is although its paths are not known. */
export function isEslintProgram({ standsFor }: LintCommand): boolean {
  return standsFor === undefined || /(?:^|\s)eslint\s/u.test(standsFor);
}

function isIgnoreFlag([flag]: readonly string[]): boolean {
  return flag === "--ignore-path" || flag === "--ignore-pattern";
}

function lintsEverything({ invocation, auditedFlags, lintsNothing }: LintCommand): boolean {
  return !lintsNothing && invocation.paths.length === 0 && !auditedFlags.some(isIgnoreFlag);
}

/**
 * Gives each fallback without flags those of the first understood command in its directory, so that both read the same
 * config. The fallback is dropped if a command there lints everything anyway. Duplicate commands are dropped too.
 */
function resolveFallbacks(commands: readonly LintCommand[]): LintCommand[] {
  const resolved = commands.flatMap((command) => {
    const { standsFor, invocation, origin, auditedFlags } = command;
    if (isUnderstood(command) || command.runner || auditedFlags.length > 0 || invocation.paths.length > 0)
      return command;
    const siblings = commands.filter((other) => isUnderstood(other) && other.invocation.cwd === invocation.cwd);
    const [first] = siblings;
    if (!first) return command;
    if (siblings.some(lintsEverything)) return [];
    const flags = first.auditedFlags.filter((flag) => !isIgnoreFlag(flag)).flat();
    return widenToAllFiles(first, flags, origin).map((widened) => ({ ...widened, standsFor }));
  });
  return uniqueBy(resolved, ({ invocation, args, env, runner }) =>
    JSON.stringify([invocation.cwd, args, env, runner?.replacement]),
  );
}

function commandsOfScript({ directory, file }: Manifest, script: string, cache: PlanCache): LintCommand[] {
  return follow({ ...initialContext(directory, { file, script }), script, args: [] }, cache);
}

function commandsOfLine(cwd: string, file: string, line: string, cache: PlanCache): LintCommand[] {
  return follow({ ...initialContext(cwd, { file, target: line }), line }, cache);
}

/** In an arbitrary script, an unknown call counts only if it or its script has the word "lint" or "eslint". */
function isAboutLinting({ standsFor, origin }: LintCommand): boolean {
  return standsFor === undefined || /\b(?:es)?lint\b/u.test(`${standsFor} ${origin.script ?? origin.target ?? ""}`);
}

function readEveryScript(manifest: Manifest, cache: PlanCache): Map<string, LintCommand[]> {
  const commandsByScript = new Map<string, LintCommand[]>();
  for (const [name, line] of scriptsOf(manifest)) {
    if (!/lint/iu.test(`${name} ${line}`)) continue;
    const commands = resolveFallbacks(commandsOfScript(manifest, name, cache).filter(isAboutLinting));
    if (commands.length > 0) commandsByScript.set(name, commands);
  }
  const staged = commandsOfLine(manifest.directory, manifest.file, "lint-staged", cache).filter(isUnderstood);
  if (staged.length > 0) commandsByScript.set("lint-staged", staged);
  return commandsByScript;
}

/** Whether each of the `others` reads the same config and files as one of the `commands`. */
export function includesAll(commands: readonly LintCommand[], others: readonly LintCommand[]): boolean {
  const keys = new Set(commands.map(({ invocation }) => JSON.stringify(invocation)));
  return others.every(({ invocation }) => keys.has(JSON.stringify(invocation)));
}

interface LintScript {
  name: string;
  commands: LintCommand[];
}

/** The script that covers all the others. Among several, one without `--fix` wins, then one with "lint" in its name. */
function findCoveringScript(scripts: readonly LintScript[]): LintScript | undefined {
  const fixes = ({ commands }: LintScript): number => Number(commands.some(({ args }) => args.includes("--fix")));
  const saysLint = ({ name }: LintScript): number => Number(name.includes("lint"));
  const [best] = scripts
    .filter((script) => scripts.every((other) => includesAll(script.commands, other.commands)))
    .sort((a, b) => fixes(a) - fixes(b) || saysLint(b) - saysLint(a));
  return best;
}

/**
 * Chooses the lint of a package whose "lint" script is missing or runs no ESLint. It tries the other scripts, then the
 * default command of Nx or Angular, then lint-staged.
 */
function chooseLint(
  manifest: Manifest,
  commandsByScript: ReadonlyMap<string, LintCommand[]>,
  cache: PlanCache,
): Partial<LintPlan> {
  const scripts = [...commandsByScript]
    .map(([name, commands]) => ({ name, commands: commands.filter(isUnderstood) }))
    .filter(({ commands }) => commands.some(({ origin }) => origin.target !== "lint-staged"));
  const covering = findCoveringScript(scripts);
  if (covering) {
    const fallbacks = [...commandsByScript.values()].flat().filter((command) => !isUnderstood(command));
    return { title: `the "${covering.name}" script`, commands: resolveFallbacks([...covering.commands, ...fallbacks]) };
  }
  if (scripts.length > 0) {
    const names = truncateList(scripts.map(({ name }) => `"${name}"`));
    return {
      uncertainty: `The scripts ${names} run ESLint in different ways, and none is named "lint", so their flags are ignored.`,
    };
  }
  for (const [name, line] of Object.entries(DEFAULT_LINT_COMMANDS)) {
    const file = path.join(manifest.directory, name);
    const commands = isFile(file) ? resolveFallbacks(commandsOfLine(manifest.directory, file, line, cache)) : [];
    if (commands.some(isUnderstood)) return { title: `"${line}"`, commands };
  }
  // lint-staged lints only staged files. That does not mean that other files are exempt, so only its flags are kept.
  const flagsOf = ({ args }: LintCommand): string[] => readArguments(args).flags.flatMap(({ words }) => words);
  const staged = commandsByScript.get("lint-staged") ?? [];
  const widened = staged.flatMap((command) => widenToAllFiles(command, flagsOf(command)));
  return { title: "lint-staged", commands: resolveFallbacks(widened) };
}

function readPlan(manifest: Manifest | undefined, cache: PlanCache): LintPlan {
  const readScripts = once(() => (manifest ? readEveryScript(manifest, cache) : new Map<string, LintCommand[]>()));
  const readsEslintrc = (): boolean =>
    [...scriptsOf(manifest).values()].some((script) => ESLINTRC_TOOLS.test(script)) ||
    commandsOfEveryScript(plan).some(({ invocation }) => invocation.usesFlatConfig === false);
  const commands = manifest ? resolveFallbacks(commandsOfScript(manifest, "lint", cache)) : [];
  const chosen = manifest && commands.length === 0 ? chooseLint(manifest, readScripts(), cache) : {};
  const plan: LintPlan = {
    commands,
    title: 'the "lint" script',
    isLintScript: commands.length > 0,
    commandsByScript: readScripts,
    readsEslintrc,
    ...chosen,
  };
  return plan;
}

const PLAN_CACHE = new CacheKey<PlanCache>("lint plans");

/** The lint plan of the package that contains a directory. */
export function lintPlanOf(directory: string, context: Context): LintPlan {
  const cache = context.cache.getOnly(PLAN_CACHE, () => new PlanCache());
  const manifest = cache.nearestManifest(directory);
  return cache.once(`plan ${manifest?.file ?? ""}`, () => readPlan(manifest, cache));
}

export function commandsOfEveryScript(plan: LintPlan): LintCommand[] {
  return unique([...plan.commands, ...[...plan.commandsByScript().values()].flat()]);
}

/**
 * The calls of one of `OTHER_PROGRAMS`, such as oxlint, in a package's scripts and in extra `lines` of shell code that
 * run in the package. Unquoted globs are expanded, and arguments that are only known at run time are left out.
 */
export function callsOfProgram(
  program: string,
  manifest: Manifest,
  lines: readonly string[],
): { cwd: string; args: string[] }[] {
  // The scripts are followed only to fill `otherCalls` of a fresh cache.
  const cache = new PlanCache();
  for (const [name, line] of scriptsOf(manifest))
    if (name === "lint" || line.includes(program)) commandsOfScript(manifest, name, cache);
  for (const line of lines) commandsOfLine(manifest.directory, manifest.file, line, cache);
  return cache.otherCalls
    .filter(({ words }) => words[0] === program)
    .map(({ cwd, words, shellGlobs }) => ({
      cwd,
      args: words
        .slice(1)
        .filter((word) => !word.includes(COMPUTED))
        .flatMap((word) => (shellGlobs.includes(word) ? expandGlob(word, cwd) : word)),
    }));
}
