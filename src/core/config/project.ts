// Turns a command's config arguments into configs. `openAll` loads the configs, and `resolveAll` also adds scopes.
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
import { entriesOf, undeclaredEntriesOf, type PackageEntry } from "./entries.js";
import { locate, type LocateOptions } from "./locate.js";
import { findSources, keyOfSource, type LookupResult } from "./lookup.js";
import { openIfInstalled, openNested, openProjectConfig, type NestedOptions } from "./nested.js";
import { openEntries } from "./open-entries.js";
import { open, resolve, type ResolveOptions } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";
import { expandConfigGlob, expandExports } from "./wildcards.js";

/** The note about the configs that were read names them only if that keeps it on one line, or with `-v`. */
const MAX_LISTED_LENGTH = 45;

export class NoConfigError extends FindRulesError {}

interface ProjectOptions extends LocateOptions, NestedOptions {
  /** Skip nested configs if the directory has a config itself. */
  shallow?: boolean;
  /** Open every entry of a shareable config, and not only the main one. */
  allEntries?: boolean;
  /** With `allEntries`: also the configs that users can import although they are no entries of their own. */
  allImportable?: boolean;
}

/**
 * Opens a config that is audited alone. The lint script's flags do not apply, except for `--ext`, because an eslintrc
 * config does not say which extensions it lints.
 */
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
      `ESLint ${version}, as it is run here, does not read ${context.show(unread)}. To audit that file anyway, pass it as an argument.`,
    );
  }
  const where = project === context.cwd ? "this directory" : context.show(project);
  return new NoConfigError(
    `No ESLint config was found in ${where}, above it or below it. Name one, as in: find-rules -u path/to/config.js`,
  );
}

async function openPackage(manifest: Manifest, options: ProjectOptions, context: Context): Promise<OpenedConfig[]> {
  const undeclared = options.allImportable ? undeclaredEntriesOf(manifest) : [];
  const entries = [...entriesOf(manifest), ...undeclared];
  const isOptional = (entry: PackageEntry): boolean => undeclared.includes(entry);
  const entryOptions = { ...options, entries, everyExport: options.allImportable, isOptional };
  const configs = await openEntries(manifest, entryOptions, (source) => openNamed(source, context), context);
  if (configs.length > 0) return configs;
  throw new FindRulesError(
    `No entry of ${context.show(manifest.file)} is an ESLint config that can be read. Name a config.`,
  );
}

interface OpenedArgument {
  configs: OpenedConfig[];
  /** Set if the argument is a project directory. */
  lookup?: LookupResult;
}

/** Opens the configs of a directory, the configs nested in it, and any others that its lint commands read. */
async function openProject(directory: string, options: ProjectOptions, context: Context): Promise<OpenedArgument> {
  const lookup = await findSources(directory, context);
  const configs: OpenedConfig[] = [];
  for (const own of lookup.own)
    for (const source of await expandExports({ ...own, args: options.args }, options.export, context))
      configs.push(await openProjectConfig(source, options, context));
  if (options.shallow && configs.length > 0) return { configs, lookup };

  // A directory without a config may still have configs below it.
  const outerConfigs = configs.length > 0 ? [...configs] : [undefined];
  for (const outer of outerConfigs)
    configs.push(...(await openNested(directory, outer, { ...options, planned: lookup.below }, context)));
  const openedKeys = new Set(configs.map(({ source }) => keyOfSource(source)));
  const remaining = lookup.below.filter((source) => !openedKeys.has(keyOfSource(source)));
  configs.push(...(await openIfInstalled(remaining, options, context)));
  if (configs.length === 0) throw noConfigError(directory, context);
  return { configs, lookup };
}

async function openArgument(
  argument: string | undefined,
  options: ProjectOptions,
  context: Context,
): Promise<OpenedArgument> {
  const target = locate(argument, options, context);
  if ("project" in target) return openProject(target.project, options, context);
  if (!("source" in target)) return { configs: await openPackage(target.package, options, context) };
  if (target.package && options.allEntries) return { configs: await openPackage(target.package, options, context) };
  const configs: OpenedConfig[] = [];
  for (const source of await expandExports(target.source, options.export, context))
    configs.push(await openNamed(source, context));
  return { configs };
}

/** The command for a config that no lint script reads: `eslint .`, with `--config` if the user named the config. */
function plainCommandFor({ source, format }: OpenedConfig): LintCommand[] {
  if (!source.isNamed) return plainCommand(source.directory);
  const isFlat = format === "flat";
  const configFlag = `--config=${source.file}`;
  const extensionFlags = (source.eslintrcExtensions ?? []).map((extension) => `--ext=${extension}`);
  const flags = isFlat ? [configFlag] : ["--no-eslintrc", configFlag, ...extensionFlags];
  return plainCommand(source.directory, flags, { ESLINT_USE_FLAT_CONFIG: String(isFlat) });
}

/** The `eslint` commands that lint the projects or configs that the arguments refer to. */
export async function commandsOfProject(
  args: readonly string[],
  options: ProjectOptions,
  context: Context,
): Promise<LintCommand[]> {
  const commands: LintCommand[] = [];
  for (const argument of args.length > 0 ? args : [undefined]) {
    const { configs, lookup } = await openArgument(argument, options, context);
    if (lookup?.commands.length) {
      commands.push(...lookup.commands);
      continue;
    }
    const outermost = configs.filter(
      ({ source }) =>
        !configs.some((other) => other.source !== source && isInside(other.source.directory, source.directory)),
    );
    for (const config of outermost) {
      const { source } = config;
      if (source.refused) commands.push(source.refused.command);
      else commands.push(...(source.commands ?? plainCommandFor(config)));
    }
  }
  return commands;
}

function describeConfigs(configs: readonly OpenedConfig[], context: Context): string {
  const isPackage = configs.length > 1 && configs.every(({ source }) => source.packageRoot !== undefined);
  if (isPackage) {
    const subpaths = unique(configs.map(({ source }) => source.entry ?? ""));
    return `${subpaths.length} ${subpaths.length === 1 ? "entry" : "entries"} of the package: ${truncateList(subpaths.map((subpath) => `"${subpath}"`))}`;
  }
  const names = unique(
    configs.map(({ source }) => context.show(source.file) + (source.export === undefined ? "" : ` (${source.export})`)),
  );
  if (names.length === 1) return names.join();
  const listed = truncateList(names);
  return plural(names.length, "config") + (context.verbose || listed.length <= MAX_LISTED_LENGTH ? `: ${listed}` : "");
}

/** Tells the user which configs were read, unless the argument is the config's path and the project has ESLint. */
function noteConfigsRead(argument: string | undefined, { configs, lookup }: OpenedArgument, context: Context): void {
  const [first] = configs;
  if (!first) return;
  const { version, isFallback } = first.eslint;
  const isObvious = argument !== undefined && path.resolve(context.cwd, argument) === first.source.file;
  if (isObvious && !isFallback) return;
  const eslint = `ESLint ${version}${isFallback ? ", the one installed with find-rules" : ""}`;
  const formats = unique(configs.map(({ format }) => format)).join(" and ");
  const plan = lookup ? describePlan(lookup.plan, lookup.commands, context) : "";
  context.note(`Read ${describeConfigs(configs, context)} (${formats}, ${eslint}).${plan}`);
}

/** Opens the configs that the arguments refer to, or those of the working directory if there are no arguments. */
export async function openAll(
  args: readonly string[],
  options: ProjectOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  const expanded = args.length > 0 ? args.flatMap((argument) => expandConfigGlob(argument, context)) : [undefined];
  for (const argument of expanded) {
    const result = await openArgument(argument, options, context).catch(async (error: unknown) => {
      throw await withInstallHint(error, context.cwd);
    });
    opened.push(...result.configs);
    noteConfigsRead(argument, result, context);
  }
  if (options.args !== undefined && !opened.some(({ exported }) => exported === "function"))
    throw new FindRulesError(
      `--args is for a config that exports a function, and ${describeConfigs(opened, context)} does not.`,
    );
  return uniqueBy(opened, ({ source }) => `${keyOfSource(source)} ${source.export ?? ""}`);
}

/** Finds the nearest config above a file. If a directory has several, one whose commands lint the file wins. */
export function findConfigForFile<Config extends Pick<OpenedConfig, "source" | "format">>(
  configs: readonly Config[],
  file: string,
): Config | undefined {
  const enclosing = configs.filter(({ source }) => isInside(source.directory, file));
  const depth = Math.max(...enclosing.map(({ source }) => source.directory.length));
  const nearest = enclosing.filter(({ source }) => source.directory.length === depth);
  if (nearest.length < 2) return nearest[0];
  return (
    nearest.find(({ source, format }) => isPickedUp({ source, format, isLintTarget: () => true }, file)) ?? nearest[0]
  );
}

/** Opens and resolves the configs that the arguments refer to. A config that lints no file is left out with a note. */
export async function resolveAll(
  args: readonly string[],
  options: ProjectOptions & ResolveOptions,
  context: Context,
): Promise<ResolvedConfig[]> {
  const opened = await openAll(args, options, context);
  // With `--file`, only one of a project's configs applies. Named configs and a package's entries are all resolved.
  const isProject = args.length < 2 && !opened.some(({ source }) => source.isNamed);
  const owner =
    options.file !== undefined && isProject
      ? findConfigForFile(opened, path.resolve(context.cwd, options.file))
      : undefined;
  const configs: ResolvedConfig[] = [];
  for (const config of owner ? [owner] : opened)
    configs.push(await resolve(config, { ...options, otherConfigs: opened }, context));

  const empty = configs.filter(({ scopes }) => scopes.length === 0).map(({ name }) => name);
  const files = options.file ?? (options.ext?.length ? `${options.ext.join(", ")} files` : "any file");
  const message = `ESLint would not lint ${files} with ${truncateList(empty)}: it is ignored, or no \`files\` pattern matches it.`;
  if (empty.length === configs.length) throw new FindRulesError(message);
  if (empty.length > 0) context.note(message);
  return configs.filter(({ scopes }) => scopes.length > 0);
}
