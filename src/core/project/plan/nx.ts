// Follows an `nx` command to the targets that it runs, by reading nx.json and each project's configuration.
import path from "node:path";
import { nearestFlatConfig } from "../../eslint/index.js";
import {
  ancestors,
  getNested,
  isFile,
  isRecord,
  isText,
  getPathKind,
  recordOrEmpty,
  relativePath,
  toArray,
  unique,
  type Manifest,
} from "../../util/index.js";
import { listIfReadable, walk, type DirectoryVisitor } from "../walk.js";
import { filterMembers, readDataFile } from "../workspace.js";
import type { PlanCache } from "./cache.js";
import { RunnerArgs } from "./flags.js";
import { eslintCall, executorArguments, FORWARDED_FLAGS, withEslintrcIfNeeded } from "./frameworks.js";
import { scriptsOf } from "./packages.js";
import { ESLINT_EXECUTORS } from "./runners.js";
import { contextOf, type PlanStep, type ProgramCall, type ShellLine } from "./steps.js";

/** The configuration of one target of a project, such as `{ executor, options }`. */
type NxTarget = Record<string, unknown>;

interface NxWorkspace {
  root: string;
  /** The content of nx.json. */
  config: unknown;
}

const NX_SYNTAX = {
  takesList: "t target targets p projects exclude",
  takesValue: "base head c configuration max-warnings output-style outputStyle runner",
};

/**
 * Nx's projects are the workspace's members and the directories with a project.json. The `data` of each is its Nx
 * configuration: the `nx` key of package.json, merged with project.json.
 */
function findProjects(root: string, cache: PlanCache): Manifest[] {
  const directories = cache
    .workspaceAround(root)
    .members.filter(({ directory, data }) => directory !== root || data.nx)
    .map(({ directory }) => directory);
  const visit: DirectoryVisitor = (directory, names) => {
    if (names.includes("project.json")) directories.push(directory);
    return true;
  };
  const isSource = (directory: string): boolean => !/^(?:\.|(?:dist|tmp|coverage)$)/u.test(path.basename(directory));
  walk(root, visit, { shouldEnter: isSource, read: listIfReadable });
  return unique(directories).map((directory) => {
    const manifest = cache.manifestIn(directory);
    const projectFile = path.join(directory, "project.json");
    const data = {
      name: manifest?.data.name,
      ...recordOrEmpty(manifest?.data.nx),
      ...recordOrEmpty(readDataFile(projectFile)),
    };
    return { directory, file: isFile(projectFile) || !manifest ? projectFile : manifest.file, data };
  });
}

/** The target that Nx's ESLint plugin adds to a project, if nx.json enables the plugin for this target name. */
function inferredTarget(name: string, { directory }: Manifest, { root, config }: NxWorkspace): NxTarget | undefined {
  const isInferred = toArray(getNested(config, "plugins")).some((entry) => {
    const plugin = getNested(entry, "plugin") ?? entry;
    const targetName = getNested(entry, "options", "targetName") ?? "lint";
    return plugin === "@nx/eslint/plugin" && targetName === name;
  });
  const lintPath = directory === root ? ["src", "lib"].find((child) => getPathKind(path.join(root, child))) : ".";
  if (!isInferred || lintPath === undefined) return undefined;
  const { env } = withEslintrcIfNeeded({ cwd: directory, env: {} });
  return { command: `eslint --no-error-on-unmatched-pattern ${lintPath}`, options: { cwd: "{projectRoot}", env } };
}

function mergeRecords(records: Record<string, unknown>[]): Record<string, unknown> {
  return Object.fromEntries(records.flatMap((record) => Object.entries(record)));
}

/**
 * Merges the definitions of a target, and fills in `{projectRoot}` and `{workspaceRoot}`. From lowest to highest
 * priority they are: the package's script (or else the inferred target), `targetDefaults`, and the project's `targets`.
 */
function resolveTarget(name: string, project: Manifest, nx: NxWorkspace, cache: PlanCache): NxTarget | undefined {
  const explicit = getNested(project.data, "targets", name);
  const hasScript = scriptsOf(cache.manifestIn(project.directory)).has(name);
  const implicit = hasScript
    ? { executor: "nx:run-script", options: { script: name } }
    : inferredTarget(name, project, nx);
  if (!implicit && !isRecord(explicit)) return undefined;
  const executor = getNested(explicit, "executor");
  const defaults =
    getNested(nx.config, "targetDefaults", String(executor)) ?? getNested(nx.config, "targetDefaults", name);
  const replacesImplicit = executor !== undefined || getNested(explicit, "command") !== undefined;
  const definitions = [replacesImplicit ? undefined : implicit, defaults, explicit].map(recordOrEmpty);
  const options = mergeRecords(definitions.map((definition) => recordOrEmpty(definition.options)));
  const json = JSON.stringify({ ...mergeRecords(definitions), options });
  const escapedRoot = JSON.stringify(relativePath(nx.root, project.directory) || ".").slice(1, -1);
  return JSON.parse(json.replaceAll("{projectRoot}", () => escapedRoot).replaceAll("{workspaceRoot}", ".")) as NxTarget;
}

/** The shell code that a target with the executor `nx:run-commands` runs. */
function followRunCommands(target: NxTarget, call: ProgramCall, forwarded: string[]): ShellLine[] {
  const options = recordOrEmpty(target.options);
  const variables = Object.entries(recordOrEmpty(options.env)).map(([name, value]) => [name, String(value)] as const);
  const cwd = path.resolve(call.cwd, isText(options.cwd) ? options.cwd : ".");
  const context = { ...contextOf(call), cwd, env: { ...call.env, ...Object.fromEntries(variables) } };
  const lines = [
    target.command,
    options.command,
    ...toArray(options.commands).map((entry) => getNested(entry, "command") ?? entry),
  ];
  const suffix = toArray(options.args).filter(isText).join(" ");
  const maxWarnings = typeof options["max-warnings"] === "number" ? [`--max-warnings=${options["max-warnings"]}`] : [];
  return lines
    .filter(isText)
    .map((line) => ({ ...context, line: `${line} ${suffix}`, args: [...maxWarnings, ...forwarded] }));
}

function followTarget(target: NxTarget, project: Manifest, call: ProgramCall, forwarded: string[]): PlanStep[] {
  const options = recordOrEmpty(target.options);
  const executor = isText(target.command) ? "nx:run-commands" : String(target.executor);
  if (executor === "nx:run-script")
    return [{ ...contextOf(call), cwd: project.directory, script: String(options.script), args: forwarded }];
  if (executor === "nx:run-commands") return followRunCommands(target, call, forwarded);
  if (!ESLINT_EXECUTORS.test(executor)) return executor.includes("lint") ? [{ ...call, words: [executor] }] : [];
  // The executor runs in the workspace root, and gives ESLint the config that is nearest to the project.
  const nearest = nearestFlatConfig(project.directory);
  const eslintConfig = nearest === nearestFlatConfig(call.cwd) ? undefined : nearest && relativePath(call.cwd, nearest);
  const args = executorArguments({ eslintConfig, ...options }, relativePath(call.cwd, project.directory));
  return [eslintCall(call, [...args, ...forwarded])];
}

/** The target names and project filters in `run-many -t lint`, `affected:lint`, `run web:lint` or `lint web`. */
function parseSelection(flags: RunnerArgs): { targets: string[]; filters: string[] } {
  const listOf = (names: string): string[] => flags.values(names).flatMap((value) => value.split(/[, ]/u));
  const [command = "", subject] = flags.positionals;
  if (/^(?:run-many|affected)(?::|$)/u.test(command)) {
    const filters = [...listOf("p projects"), ...listOf("exclude").map((project) => `!${project}`)];
    return { targets: [...listOf("t target targets"), ...command.split(":").slice(1)], filters };
  }
  if (command !== "run") return { targets: [command], filters: toArray(subject) };
  // `web:lint:ci` names either the target `lint:ci`, or the target `lint` in its configuration `ci`.
  const [project = "", ...segments] = subject?.split(":") ?? [];
  return { targets: unique([segments.join(":"), segments[0] ?? ""]), filters: [project] };
}

/** Returns `undefined` if there is no nx.json, or if the call names a lint target that leads to no steps. */
export function followNx(call: ProgramCall, cache: PlanCache): PlanStep[] | undefined {
  const root = ancestors(call.cwd).find((directory) => isFile(path.join(directory, "nx.json")));
  if (root === undefined) return undefined;
  const nx = { root, config: readDataFile(path.join(root, "nx.json")) };
  const flags = new RunnerArgs(call.words.slice(1), NX_SYNTAX);
  const { targets, filters } = parseSelection(flags);
  const forwarded = [...flags.forward(FORWARDED_FLAGS), ...flags.rest];
  const projects = cache.once(`projects ${root}`, () => findProjects(root, cache));
  const steps = filterMembers(projects, filters, root).flatMap((project) =>
    targets.flatMap((name) => {
      const target = resolveTarget(name, project, nx, cache);
      const origin = { file: project.file, target: name };
      return target ? followTarget(target, project, { ...call, cwd: root, origin }, forwarded) : [];
    }),
  );
  const asksForLint = targets.some((name) => name.includes("lint"));
  return steps.length === 0 && asksForLint ? undefined : steps;
}
