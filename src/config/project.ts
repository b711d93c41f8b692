import path from "node:path";
import {
  findEslint,
  FLAT_NAMES,
  looksUpNestedFlatConfigs,
  type ConfigSource,
  type Format,
  type LintCommand,
  type OpenedConfig,
} from "../eslint/index.js";
import {
  describePlan,
  isPickedUp,
  lintPlanOf,
  plainCommand,
  reachesDirectory,
  walk,
  withCommands,
  type Visit,
} from "../project/index.js";
import {
  FindRulesError,
  isFile,
  isInside,
  messageOf,
  plural,
  someOf,
  toArray,
  unique,
  uniqueBy,
  withInstallHint,
  type Context,
} from "../shared/index.js";
import { lacksPackage } from "./failures.js";
import { locate, type LocateOptions } from "./locate.js";
import { findSources, keyOfSource, sourceIn, type Found } from "./lookup.js";
import { open, resolve, type ResolveOptions } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";

export class NoConfigError extends FindRulesError {}

export interface ProjectOptions extends LocateOptions {
  /** Only the directory's own config, and none nested in it. */
  shallow?: boolean;
  /** Only the nested configs on the way to this path, whether or not the lint reaches it. */
  towards?: string;
  /** Also the nested configs and the files that the lint does not reach. An edit can bear on those. */
  everywhere?: boolean;
}

const MAY_CONFIGURE = /^(?:eslint\.config\.|\.eslintrc|package\.json$)/u;

/** The formats of the configs that ESLint would read below this one. */
function nestedFormats({ format, eslint, source: { invocation } }: OpenedConfig): Format[] {
  const looksUpFlat = invocation?.config === undefined && looksUpNestedFlatConfigs(eslint, invocation);
  if (format === "flat") return looksUpFlat ? ["flat"] : [];
  if (invocation?.looksUpConfig === false) return [];
  // A flat config may stand below an eslintrc file that is yet to be migrated.
  return looksUpFlat ? ["flat", "eslintrc"] : ["eslintrc"];
}

/** The commands of the config above that reach a directory, or pass through it. */
function commandsFromAbove(directory: string, { source }: OpenedConfig): LintCommand[] {
  return (source.commands ?? []).filter(({ invocation }) => isInside(invocation.cwd, directory));
}

/** The config that a directory below the project holds, if ESLint would read it. `planned` are those that commands read. */
async function nestedSource(
  directory: string,
  names: readonly string[],
  outer: OpenedConfig | undefined,
  planned: readonly ConfigSource[],
  context: Context,
): Promise<ConfigSource | undefined> {
  const { lookIn = unique([directory, context.cwd]), invocation } = outer?.source ?? {};
  const found = await sourceIn(directory, names, outer ? nestedFormats(outer) : ["flat", "eslintrc"], {
    lookIn,
    invocation,
  });
  const read = found && planned.find((each) => keyOfSource(each) === keyOfSource(found));
  const commands = [...(outer ? commandsFromAbove(directory, outer) : []), ...(read?.commands ?? [])];
  if (found && commands.length > 0) return withCommands(read ?? found, commands);
  const plain = found && { ...found, invocation: undefined };
  if (!names.includes("package.json") || (outer && !found)) return plain;
  // A package that the lint does not reach is linted from its own directory, with its own ESLint and script.
  const [own] = (await findSources(directory, context)).own;
  return !outer || own?.file === found?.file ? own : plain;
}

/** An editor knows nothing of a script's `--ignore-pattern`. */
async function openFor(
  source: ConfigSource,
  { everywhere }: Pick<ProjectOptions, "everywhere">,
  context: Context,
): Promise<OpenedConfig> {
  const asRun = await open(source, context);
  if (!everywhere || !source.invocation?.ignorePatterns.length) return asRun;
  const opened = await open({ ...source, invocation: { ...source.invocation, ignorePatterns: [] } }, context);
  return { ...opened, scriptIgnores: (file) => asRun.ignoresFile(file) };
}

/** The configs that ESLint would use for the files below `directory`. */
async function openNested(
  directory: string,
  outer: OpenedConfig | undefined,
  search: { planned: readonly ConfigSource[] } & Pick<ProjectOptions, "towards" | "everywhere">,
  context: Context,
): Promise<OpenedConfig[]> {
  const { planned, towards, everywhere } = search;
  const isReached = (child: string): boolean =>
    !outer || commandsFromAbove(child, outer).length === 0 || reachesDirectory(outer.source.invocation, child);
  if (outer && nestedFormats(outer).length === 0) return [];
  const enters = (child: string): boolean => {
    if (towards !== undefined && outer) return isInside(child, towards) && !outer.ignoresDirectory(child);
    if (!outer) return !path.basename(child).startsWith(".");
    return (everywhere === true || isReached(child)) && !outer.ignoresDirectory(child);
  };
  const candidates = new Map<string, readonly string[]>();
  const visit: Visit = (folder, names, depth) => {
    if (depth === 0 || !names.some((name) => MAY_CONFIGURE.test(name))) return true;
    candidates.set(folder, names);
    return false;
  };
  walk(directory, visit, { enters });

  const found: OpenedConfig[] = [];
  for (const [child, names] of candidates) {
    const source = await nestedSource(child, names, outer, planned, context);
    const [own] =
      source && isReached(child)
        ? [await openFor(source, search, context)]
        : await openInstalled(toArray(source), search, context);
    found.push(...toArray(own), ...(await openNested(child, own ?? outer, search, context)));
  }
  return found;
}

/** An eslintrc config does not say which extensions it lints, so a named one takes just that from the lint script. */
async function openNamed(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  const extensions = unique(
    lintPlanOf(source.directory, context).commands.flatMap(({ invocation }) => invocation.extensions),
  );
  return open(extensions.length > 0 ? { ...source, eslintrcExtensions: extensions } : source, context);
}

function noConfigError(project: string, context: Context): FindRulesError {
  const unread = FLAT_NAMES.map((name) => path.join(project, name)).find(isFile);
  if (unread !== undefined) {
    const { version } = findEslint([project, context.cwd]);
    return new FindRulesError(
      `ESLint ${version}, as it is run here, does not read ${context.show(unread)}. To audit that file all the same, name it.`,
    );
  }
  const where = project === context.cwd ? "this directory" : context.show(project);
  return new NoConfigError(
    `No ESLint config was found in ${where}, above it or below it. Name one, as in: find-rules -u path/to/config.js`,
  );
}

/** A workspace is often installed in part. The members that are can still be audited. */
async function openInstalled(
  sources: readonly ConfigSource[],
  options: ProjectOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  const failures: string[] = [];
  for (const source of sources) {
    try {
      opened.push(await openFor(source, options, context));
    } catch (error) {
      if (!lacksPackage(error)) throw error;
      failures.push(messageOf(error));
    }
  }
  const [first] = failures;
  if (first !== undefined)
    context.note(`Not audited, for want of a package: ${plural(failures.length, "config")}. ${first}`);
  return opened;
}

async function openArgument(
  argument: string | undefined,
  options: ProjectOptions,
  context: Context,
): Promise<{ configs: OpenedConfig[]; found?: Found }> {
  const target = locate(argument, options, context);
  if ("source" in target) return { configs: [await openNamed(target.source, context)] };

  const found = await findSources(target.project, context);
  const configs: OpenedConfig[] = [];
  for (const source of found.own) configs.push(await openFor({ ...source, export: options.export }, options, context));
  if (options.shallow && configs.length > 0) return { configs, found };
  for (const outer of configs.length > 0 ? [...configs] : [undefined])
    configs.push(...(await openNested(target.project, outer, { ...options, planned: found.below }, context)));
  const others = found.below.filter((each) => !configs.some(({ source }) => keyOfSource(source) === keyOfSource(each)));
  configs.push(...(await openInstalled(others, options, context)));
  if (configs.length === 0) throw noConfigError(target.project, context);
  return { configs, found };
}

/** `eslint .` with a config that was named, or with none that a command reads. */
function plainCommandFor({ source, format }: OpenedConfig): LintCommand[] {
  if (!source.isNamed) return plainCommand(source.directory);
  const extensions = format === "flat" ? [] : (source.eslintrcExtensions ?? []).map((each) => `--ext=${each}`);
  const flags = [...(format === "flat" ? [] : ["--no-eslintrc"]), `--config=${source.file}`, ...extensions];
  return plainCommand(source.directory, flags, { ESLINT_USE_FLAT_CONFIG: String(format === "flat") });
}

/** The commands that lint what the arguments stand for. */
export async function commandsOfProject(
  args: readonly string[],
  options: ProjectOptions,
  context: Context,
): Promise<LintCommand[]> {
  const commands: LintCommand[] = [];
  for (const argument of args.length > 0 ? args : [undefined]) {
    const { configs, found } = await openArgument(argument, options, context);
    const outermost = configs.filter(
      ({ source }) =>
        !configs.some((other) => other.source !== source && isInside(other.source.directory, source.directory)),
    );
    const ofConfigs = outermost.flatMap((each) =>
      each.source.refused ? each.source.refused.command : (each.source.commands ?? plainCommandFor(each)),
    );
    commands.push(...(found?.commands.length ? found.commands : ofConfigs));
  }
  return commands;
}

function describe({ file, export: member }: ConfigSource, context: Context): string {
  return context.show(file) + (member === undefined ? "" : ` (${member})`);
}

/** Opens the configs that the arguments stand for, and says which those are. */
export async function openAll(
  args: readonly string[],
  options: ProjectOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  for (const argument of args.length > 0 ? args : [undefined]) {
    const { configs, found } = await openArgument(argument, options, context).catch(async (error: unknown) => {
      throw await withInstallHint(error, context.cwd);
    });
    opened.push(...configs);
    const [first] = configs;
    if (!first) continue;
    const eslint = `ESLint ${first.eslint.version}${first.eslint.borrowed ? ", the one installed with find-rules" : ""}`;
    const names = unique(configs.map(({ source }) => describe(source, context)));
    const what = names.length === 1 ? names.join() : `${plural(names.length, "config")}: ${someOf(names)}`;
    const isObvious = argument !== undefined && path.resolve(context.cwd, argument) === first.source.file;
    const formats = unique(configs.map(({ format }) => format)).join(" and ");
    if (!isObvious || first.eslint.borrowed)
      context.note(
        `Read ${what} (${formats}, ${eslint}).${found ? describePlan(found.plan, found.commands, context) : ""}`,
      );
  }
  return uniqueBy(opened, ({ source }) => keyOfSource(source));
}

/** The config that governs a path: the nearest, and of those in one directory, the one whose commands reach it. */
export function governing<Config extends Pick<OpenedConfig, "source" | "format">>(
  configs: readonly Config[],
  file: string,
): Config | undefined {
  const around = configs.filter(({ source }) => isInside(source.directory, file));
  const depth = Math.max(...around.map(({ source }) => source.directory.length));
  const nearest = around.filter(({ source }) => source.directory.length === depth);
  if (nearest.length < 2) return nearest[0];
  return nearest.find(({ source, format }) => isPickedUp({ source, format, claims: () => true }, file)) ?? nearest[0];
}

export async function resolveAll(
  args: readonly string[],
  options: ProjectOptions & ResolveOptions,
  context: Context,
): Promise<ResolvedConfig[]> {
  const opened = await openAll(args, options, context);
  const owner =
    options.file !== undefined && args.length < 2
      ? governing(opened, path.resolve(context.cwd, options.file))
      : undefined;
  const configs: ResolvedConfig[] = [];
  for (const each of owner ? [owner] : opened)
    configs.push(await resolve(each, { ...options, beside: opened }, context));

  const empty = configs.filter(({ scopes }) => scopes.length === 0).map(({ name }) => name);
  const what = options.file ?? (options.ext?.length ? `${options.ext.join(", ")} files` : "any file");
  const problem = `ESLint would not lint ${what} with ${someOf(empty)}: it is ignored, or no layer's \`files\` names it.`;
  if (empty.length === configs.length) throw new FindRulesError(problem);
  if (empty.length > 0) context.note(problem);
  return configs.filter(({ scopes }) => scopes.length > 0);
}
