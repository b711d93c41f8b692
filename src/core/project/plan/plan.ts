import path from "node:path";
import { readArguments, type LintCommand } from "../../eslint/index.js";
import {
  CacheKey,
  isFile,
  once,
  truncateList,
  unique,
  uniqueBy,
  type Context,
  type Manifest,
} from "../../util/index.js";
import { Disk } from "./disk.js";
import { commandAt, follow } from "./follow.js";
import { scriptsOf } from "./packages.js";
import { READERS_OF_ESLINTRC, USUAL_COMMANDS } from "./runners.js";
import { expandGlob } from "./shell.js";
import { COMPUTED, type Place } from "./task.js";

/** How a package runs ESLint. */
export interface LintPlan {
  /** Those of its lint. With none, every file that the config covers counts. */
  commands: LintCommand[];
  /** What the lint is started by, for use in a sentence. */
  title: string;
  /** Those of all its scripts and of lint-staged, by the name of each. */
  everyScript: () => ReadonlyMap<string, readonly LintCommand[]>;
  /** Some script has an ESLint read eslintrc files, whatever its version would do unasked. */
  readsEslintrc: () => boolean;
  /** Why the scripts say nothing. */
  uncertainty?: string;
}

function placeIn(cwd: string, origin: LintCommand["origin"]): Place {
  return { cwd, origin, env: {}, shellGlobs: [] };
}

/** `eslint .` with these flags, where no script says how ESLint is run. */
export function plainCommand(cwd: string, flags: string[] = [], env: LintCommand["env"] = {}): LintCommand[] {
  const command = commandAt({ ...placeIn(cwd, { file: cwd }), env }, [...flags, "."]);
  return command ? [command] : [];
}

function widened(command: LintCommand, flags: string[], origin = command.origin): LintCommand[] {
  return plainCommand(command.invocation.cwd, flags, command.env).map((each) => ({ ...each, origin }));
}

function isIgnoring([flag]: readonly string[]): boolean {
  return flag === "--ignore-path" || flag === "--ignore-pattern";
}

/** A stand-in without flags reads the config of the command beside it. It is needless where one lints everything anyway. */
function withStandInsSettled(commands: readonly LintCommand[]): LintCommand[] {
  const settled = commands.flatMap((command) => {
    const { standsFor, invocation, origin, taken } = command;
    const beside = commands.filter((other) => isUnderstood(other) && other.invocation.cwd === invocation.cwd);
    const [first] = beside;
    if (isUnderstood(command) || !first || taken.length > 0) return command;
    if (beside.some((other) => other.invocation.paths.length === 0 && !other.taken.some(isIgnoring))) return [];
    const flags = first.taken.filter((flag) => !isIgnoring(flag)).flat();
    return widened(first, flags, origin).map((each) => ({ ...each, standsFor }));
  });
  return uniqueBy(settled, ({ invocation, args, env }) => JSON.stringify([invocation.cwd, args, env]));
}

function commandsOfScript({ directory, file }: Manifest, script: string, disk: Disk): LintCommand[] {
  return follow({ ...placeIn(directory, { file, script }), script, args: [] }, disk);
}

function commandsOfLine(cwd: string, file: string, line: string, disk: Disk): LintCommand[] {
  return follow({ ...placeIn(cwd, { file, target: line }), line }, disk);
}

export function isUnderstood({ standsFor }: LintCommand): boolean {
  return standsFor === undefined;
}

/** Outside the lint, a program that is not understood counts only if it is said to be about linting. */
function readEveryScript(manifest: Manifest, disk: Disk): Map<string, LintCommand[]> {
  const counts = ({ standsFor = "eslint", origin }: LintCommand): boolean =>
    /\b(?:es)?lint\b/u.test(`${standsFor} ${origin.script ?? origin.target ?? ""}`);
  const entries = [...scriptsOf(manifest)]
    .filter((entry) => /lint/iu.test(entry.join()))
    .map(([name]) => [name, withStandInsSettled(commandsOfScript(manifest, name, disk).filter(counts))] as const);
  const ofHook = commandsOfLine(manifest.directory, manifest.file, "lint-staged", disk).filter(isUnderstood);
  return new Map([...entries, ["lint-staged", ofHook] as const].filter(([, commands]) => commands.length > 0));
}

/** Whether each of the `others` reads the same config and files as one of the `commands`. */
export function includesAll(commands: readonly LintCommand[], others: readonly LintCommand[]): boolean {
  const keys = new Set(commands.map(({ invocation }) => JSON.stringify(invocation)));
  return others.every(({ invocation }) => keys.has(JSON.stringify(invocation)));
}

/** Where no script is called `lint`: the one that does all that the others do, or else the project's usual command. */
function chooseLint(
  manifest: Manifest,
  everyScript: ReadonlyMap<string, LintCommand[]>,
  disk: Disk,
): Partial<LintPlan> {
  const isHook = (commands: readonly LintCommand[]): boolean =>
    commands.every(({ origin }) => origin.target === "lint-staged");
  const fixes = (commands: readonly LintCommand[]): number =>
    Number(commands.some(({ args }) => args.includes("--fix")));
  const standIns = [...everyScript.values()].flat().filter((command) => !isUnderstood(command));
  const scripts = [...everyScript]
    .map(([name, commands]) => [name, commands.filter(isUnderstood)] as const)
    .filter(([, commands]) => !isHook(commands));
  const whole = scripts
    .filter(([, commands]) => scripts.every(([, others]) => includesAll(commands, others)))
    .sort(
      ([a, ofA], [b, ofB]) => fixes(ofA) - fixes(ofB) || Number(b.includes("lint")) - Number(a.includes("lint")),
    )[0];
  if (whole) return { title: `the script "${whole[0]}"`, commands: withStandInsSettled([...whole[1], ...standIns]) };
  if (scripts.length > 0) {
    const names = truncateList(scripts.map(([name]) => `"${name}"`));
    return {
      uncertainty: `The scripts ${names} run ESLint in different ways, and none is "lint", so no flags are taken from them.`,
    };
  }
  for (const [name, line] of Object.entries(USUAL_COMMANDS)) {
    const file = path.join(manifest.directory, name);
    const commands = isFile(file) ? withStandInsSettled(commandsOfLine(manifest.directory, file, line, disk)) : [];
    if (commands.some(isUnderstood)) return { title: `"${line}"`, commands };
  }
  // A hook lints what is staged. That is no sign that the other files do not count.
  const flagsOf = ({ args }: LintCommand): string[] => readArguments(args).flags.flatMap(({ words }) => words);
  const ofHook = (everyScript.get("lint-staged") ?? []).flatMap((command) => widened(command, flagsOf(command)));
  return { title: "lint-staged", commands: withStandInsSettled(ofHook) };
}

function readPlan(manifest: Manifest | undefined, disk: Disk): LintPlan {
  const everyScript = once(() => (manifest ? readEveryScript(manifest, disk) : new Map<string, LintCommand[]>()));
  const readsEslintrc = (): boolean =>
    [...scriptsOf(manifest).values()].some((script) => READERS_OF_ESLINTRC.test(script)) ||
    commandsOfEveryScript(plan).some(({ invocation }) => invocation.usesFlatConfig === false);
  const commands = manifest ? withStandInsSettled(commandsOfScript(manifest, "lint", disk)) : [];
  const chosen = manifest && commands.length === 0 ? chooseLint(manifest, everyScript(), disk) : {};
  const plan: LintPlan = { commands, title: 'the script "lint"', everyScript, readsEslintrc, ...chosen };
  return plan;
}

const DISK = new CacheKey<Disk>("disk");

/** The plan of the package that holds a directory. */
export function lintPlanOf(directory: string, context: Context): LintPlan {
  const disk = context.cache.getOnly(DISK, () => new Disk());
  const manifest = disk.nearestManifest(directory);
  return disk.once(`plan ${manifest?.file ?? ""}`, () => readPlan(manifest, disk));
}

export function commandsOfEveryScript(plan: LintPlan): LintCommand[] {
  return unique([...plan.commands, ...[...plan.everyScript().values()].flat()]);
}

/** How a package's scripts, and some lines of shell code run in it, call a program other than ESLint. */
export function callsOfProgram(
  program: string,
  manifest: Manifest,
  lines: readonly string[],
): { cwd: string; args: string[] }[] {
  const disk = new Disk();
  for (const [name, line] of scriptsOf(manifest))
    if (name === "lint" || line.includes(program)) commandsOfScript(manifest, name, disk);
  for (const line of lines) commandsOfLine(manifest.directory, manifest.file, line, disk);
  return disk.otherCalls
    .filter(({ words }) => words[0] === program)
    .map(({ cwd, words, shellGlobs }) => ({
      cwd,
      args: words
        .slice(1)
        .filter((word) => !word.includes(COMPUTED))
        .flatMap((word) => (shellGlobs.includes(word) ? expandGlob(word, cwd) : word)),
    }));
}
