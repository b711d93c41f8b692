import path from "node:path";
import { findEslint, FLAT_NAMES, type ConfigSource, type LintCommand, type OpenedConfig } from "../eslint/index.js";
import { describePlan, isPickedUp, lintPlanOf, plainCommand } from "../project/index.js";
import {
  FindRulesError,
  isFile,
  isInside,
  plural,
  truncateList,
  unique,
  uniqueBy,
  withInstallHint,
  type Context,
  type Manifest,
} from "../util/index.js";
import { locate, type LocateOptions } from "./locate.js";
import { findSources, keyOfSource, type Found } from "./lookup.js";
import { openFor, openInstalled, openNested, type NestedOptions } from "./nested.js";
import { openEntries } from "./open-entries.js";
import { expandExports, expandGlob } from "./patterns.js";
import { open, resolve, type ResolveOptions } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";

export class NoConfigError extends FindRulesError {}

export interface ProjectOptions extends LocateOptions, NestedOptions {
  /** Only the directory's own config, and none nested in it. */
  shallow?: boolean;
  /** Every entry of a shareable config, and not only the main one. */
  allEntries?: boolean;
}

/** An eslintrc config does not say which extensions it lints, so a named one takes just that from the lint script. */
export async function openNamed(source: ConfigSource, context: Context): Promise<OpenedConfig> {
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

async function openPackage(manifest: Manifest, options: LocateOptions, context: Context): Promise<OpenedConfig[]> {
  const configs = await openEntries(manifest, options, (source) => openNamed(source, context), context);
  if (configs.length > 0) return configs;
  throw new FindRulesError(
    `No entry of ${context.show(manifest.file)} is an ESLint config that can be read. Name a config.`,
  );
}

async function openArgument(
  argument: string | undefined,
  options: ProjectOptions,
  context: Context,
): Promise<{ configs: OpenedConfig[]; found?: Found }> {
  const target = locate(argument, options, context);
  const configs: OpenedConfig[] = [];
  if ("package" in target && target.package && (options.allEntries || !("source" in target)))
    return { configs: await openPackage(target.package, options, context) };
  if ("source" in target) {
    for (const source of await expandExports(target.source, options.export, context))
      configs.push(await openNamed(source, context));
  }
  if (!("project" in target)) return { configs };

  const found = await findSources(target.project, context);
  for (const own of found.own)
    for (const source of await expandExports({ ...own, args: options.args }, options.export, context))
      configs.push(await openFor(source, options, context));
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

function describeConfigs(configs: readonly OpenedConfig[], context: Context): string {
  const isPackage = configs.length > 1 && configs.every(({ source }) => source.packageRoot !== undefined);
  if (isPackage) {
    const subpaths = unique(configs.map(({ source }) => source.entry ?? ""));
    return `${subpaths.length} ${subpaths.length === 1 ? "entry" : "entries"}: ${truncateList(subpaths)}`;
  }
  const names = unique(
    configs.map(({ source }) => context.show(source.file) + (source.export === undefined ? "" : ` (${source.export})`)),
  );
  return names.length === 1 ? names.join() : `${plural(names.length, "config")}: ${truncateList(names)}`;
}

/** Opens the configs that the arguments stand for, and says which those are. */
export async function openAll(
  args: readonly string[],
  options: ProjectOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  for (const argument of args.length > 0 ? args.flatMap((each) => expandGlob(each, context)) : [undefined]) {
    const { configs, found } = await openArgument(argument, options, context).catch(async (error: unknown) => {
      throw await withInstallHint(error, context.cwd);
    });
    opened.push(...configs);
    const [first] = configs;
    if (!first) continue;
    const eslint = `ESLint ${first.eslint.version}${first.eslint.borrowed ? ", the one installed with find-rules" : ""}`;
    const isObvious = argument !== undefined && path.resolve(context.cwd, argument) === first.source.file;
    const formats = unique(configs.map(({ format }) => format)).join(" and ");
    if (!isObvious || first.eslint.borrowed)
      context.note(
        `Read ${describeConfigs(configs, context)} (${formats}, ${eslint}).${found ? describePlan(found.plan, found.commands, context) : ""}`,
      );
  }
  if (options.args !== undefined && !opened.some(({ exported }) => exported === "function"))
    throw new FindRulesError(
      `--args is for a config that exports a function, and ${describeConfigs(opened, context)} does not.`,
    );
  return uniqueBy(opened, ({ source }) => `${keyOfSource(source)} ${source.export ?? ""}`);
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
  // Of a project's configs, one governs the file. Named configs and a package's entries each answer for it.
  const isProject = args.length < 2 && !opened.some(({ source }) => source.isNamed);
  const owner =
    options.file !== undefined && isProject ? governing(opened, path.resolve(context.cwd, options.file)) : undefined;
  const configs: ResolvedConfig[] = [];
  for (const each of owner ? [owner] : opened)
    configs.push(await resolve(each, { ...options, beside: opened }, context));

  const empty = configs.filter(({ scopes }) => scopes.length === 0).map(({ name }) => name);
  const what = options.file ?? (options.ext?.length ? `${options.ext.join(", ")} files` : "any file");
  const problem = `ESLint would not lint ${what} with ${truncateList(empty)}: it is ignored, or no layer's \`files\` names it.`;
  if (empty.length === configs.length) throw new FindRulesError(problem);
  if (empty.length > 0) context.note(problem);
  return configs.filter(({ scopes }) => scopes.length > 0);
}
