// Follows Angular, Next and lint-staged. A tool that calls ESLint's API is translated into the equivalent `eslint`
// command. Each `follow` function returns `undefined` for a call that it does not understand.
import fs from "node:fs";
import path from "node:path";
import { nearestFlatConfig } from "../../eslint/index.js";
import {
  ancestors,
  getNested,
  findPackage,
  isFile,
  isRecord,
  isText,
  getPathKind,
  manifestIn,
  recordOrEmpty,
  toArray,
} from "../../util/index.js";
import { readDataFile } from "../workspace.js";
import type { PlanCache } from "./cache.js";
import { RunnerArgs } from "./flags.js";
import { ESLINT_EXECUTORS, EXECUTOR_FLAGS, LINT_STAGED_FILES, NEXT } from "./runners.js";
import { contextOf, type PlanStep, type ProgramCall } from "./steps.js";

const ALLOW_UNMATCHED = "--no-error-on-unmatched-pattern";
/** The command-line flags that Nx and Angular forward to a lint target. */
export const FORWARDED_FLAGS = "fix quiet max-warnings";

/** Without a flat config, these tools make ESLint 9 read eslintrc files. This sets the variable that does the same. */
export function withEslintrcIfNeeded<Step extends Pick<ProgramCall, "cwd" | "env">>(step: Step): Step {
  if (nearestFlatConfig(step.cwd) !== undefined) return step;
  return { ...step, env: { ESLINT_USE_FLAT_CONFIG: "false", ...step.env } };
}

/** Replaces a tool's call with a call of `eslint` that has these arguments. */
export function eslintCall(call: ProgramCall, args: readonly string[]): ProgramCall {
  return withEslintrcIfNeeded({ ...call, words: ["eslint", ALLOW_UNMATCHED, ...args] });
}

/** Translates the options of an Nx or Angular executor into arguments for `eslint`. */
export function executorArguments(options: Record<string, unknown>, projectRoot: string): string[] {
  const flags: string[] = [];
  for (const [option, flag] of Object.entries(EXECUTOR_FLAGS)) {
    for (const value of toArray(options[option])) {
      if (value === true) flags.push(`--${flag}`);
      else if (isText(value) || typeof value === "number") flags.push(`--${flag}=${value}`);
    }
  }
  const patterns = toArray(options.lintFilePatterns).filter(isText);
  return [...flags, ...(patterns.length > 0 ? patterns : [projectRoot || "."])];
}

/** Follows `ng lint`, `ng lint web` and `ng run web:lint`. */
export function followAngular(call: ProgramCall): PlanStep[] | undefined {
  const flags = new RunnerArgs(call.words.slice(1), { takesValue: "project max-warnings c configuration format" });
  const [command, subject = flags.values("project")[0]] = flags.positionals;
  const [projectName, targetName] = command === "run" ? (subject?.split(":") ?? []) : [subject, command];
  if (!targetName?.includes("lint")) return [];
  const file = ancestors(call.cwd)
    .map((directory) => path.join(directory, "angular.json"))
    .find(isFile);
  if (file === undefined) return undefined;
  const projects = Object.entries(getNested(readDataFile(file), "projects") ?? {}).filter(
    ([name]) => projectName === undefined || name === projectName,
  );
  const steps = projects.flatMap(([name, project]: [string, unknown]): PlanStep[] => {
    const target = getNested(project, "architect", targetName) ?? getNested(project, "targets", targetName);
    if (!isRecord(target)) return [];
    const targetCall = { ...call, cwd: path.dirname(file), origin: { file, target: `${name}:${targetName}` } };
    if (!ESLINT_EXECUTORS.test(String(target.builder))) return [{ ...targetCall, words: [String(target.builder)] }];
    const args = executorArguments(recordOrEmpty(target.options), "");
    return [eslintCall(targetCall, [...args, ...flags.forward(FORWARDED_FLAGS)])];
  });
  return steps.length > 0 ? steps : undefined;
}

/** The `eslint.dirs` of next.config.js, or else Next's defaults. Returns `undefined` if the config computes them. */
function readNextDirectories(cwd: string): string[] | undefined {
  const file = ["js", "mjs", "ts"].map((extension) => path.join(cwd, `next.config.${extension}`)).find(isFile);
  const text = file === undefined ? "" : fs.readFileSync(file, "utf8");
  if (!/\bdirs\b/u.test(text)) return NEXT.directories;
  const stringLiterals = /\bdirs\s*:\s*\[((?:\s*["'][^"']+["']\s*,?)+)\s*\]/u.exec(text)?.[1];
  return stringLiterals?.match(/[^"',\s]+/gu) ?? undefined;
}

export function followNext(call: ProgramCall): PlanStep[] | undefined {
  const flags = new RunnerArgs(call.words.slice(1), NEXT);
  const [command, directory = "."] = flags.positionals;
  if (command !== "lint") return [];
  const cwd = path.resolve(call.cwd, directory);
  const nextRoot = findPackage("next", cwd);
  const major = parseInt(String(nextRoot && manifestIn(nextRoot)?.data.version));
  if (major >= NEXT.removedIn) return [eslintCall({ ...call, cwd, defunct: NEXT.removal }, ["."])];
  const fromFlags = flags.values("d dir file");
  const candidates = fromFlags.length > 0 ? fromFlags : readNextDirectories(cwd);
  const paths = candidates?.filter((candidate) => getPathKind(path.resolve(cwd, candidate)));
  if (!paths?.length) return undefined;
  const extensions = nearestFlatConfig(cwd) ? [] : [`--ext=${flags.values("ext").join() || NEXT.extensions}`];
  return [eslintCall({ ...call, cwd }, [...extensions, ...flags.forward(NEXT.forwardedFlags), ...paths])];
}

/** Each command gets its glob in place of the staged files. A glob without a slash matches at any depth. */
export function followLintStaged(call: ProgramCall, cache: PlanCache): PlanStep[] | undefined {
  const manifest = cache.nearestManifest(call.cwd);
  const cwd = manifest?.directory ?? call.cwd;
  const [fromFlag] = new RunnerArgs(call.words.slice(1), { takesValue: "c config" }).values("c config");
  const candidates = fromFlag === undefined ? LINT_STAGED_FILES : [fromFlag];
  const configFile = candidates.map((name) => path.resolve(cwd, name)).find(isFile);
  const file = configFile ?? manifest?.file;
  const config = configFile === undefined ? manifest?.data["lint-staged"] : readDataFile(configFile);
  if (file === undefined || !isRecord(config)) return undefined;
  return Object.entries(config).flatMap(([glob, lines]) => {
    const args = [ALLOW_UNMATCHED, glob.includes("/") ? glob : `**/${glob}`];
    const context = { ...contextOf(call), cwd, origin: { file, target: "lint-staged" } };
    return toArray(lines)
      .flat()
      .filter(isText)
      .map((line) => ({ ...context, line, args }));
  });
}
