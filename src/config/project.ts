import path from "node:path";
import {
  findEslint,
  FLAT_NAMES,
  looksUpNestedFlatConfigs,
  type ConfigSource,
  type Format,
  type OpenedConfig,
} from "../eslint/index.js";
import { walk, type Visit } from "../project/index.js";
import { FindRulesError, isFile, isInside, nearestManifest, plural, someOf, toArray, unique, uniqueBy, withInstallHint, type Context } from "../shared/index.js";
import { reachesDirectory } from "./lint-paths.js";
import { describeScript, findLintScript, type LintScript } from "./lint-script.js";
import { locate, type LocateOptions } from "./locate.js";
import { findSource, sourceIn } from "./lookup.js";
import { open, resolve, type ResolveOptions } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";

export class NoConfigError extends FindRulesError {}

export interface ProjectOptions extends LocateOptions {
  /** Only the directory's own config, and none nested in it. */
  shallow?: boolean;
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

/** The config that a directory below the project holds, if ESLint would read it. */
async function nestedSource(
  directory: string,
  names: readonly string[],
  outer: OpenedConfig | undefined,
  context: Context,
): Promise<ConfigSource | undefined> {
  const isPackage = names.includes("package.json");
  if (!outer) {
    // Without a config above it, a package is linted from its own directory, with its own ESLint and script.
    if (!isPackage)
      return sourceIn(directory, names, ["flat", "eslintrc"], { lookIn: unique([directory, context.cwd]) });
    return (await findSource(directory, context))?.source;
  }
  const { lookIn, invocation } = outer.source;
  const source = await sourceIn(directory, names, nestedFormats(outer), { lookIn, invocation });
  if (!source || invocation || !isPackage) return source;
  const own = await findSource(directory, context);
  return own?.source.file === source.file ? { ...source, invocation: own.source.invocation } : source;
}

/** The configs that ESLint would use for the files below `directory`. */
async function openNested(
  directory: string,
  outer: OpenedConfig | undefined,
  context: Context,
): Promise<OpenedConfig[]> {
  if (outer && nestedFormats(outer).length === 0) return [];
  const enters = (child: string): boolean => {
    if (!outer) return !path.basename(child).startsWith(".");
    return !outer.ignoresDirectory(child) && reachesDirectory(outer.source.invocation, child);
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
    const source = await nestedSource(child, names, outer, context);
    const own = source && (await open(source, context));
    found.push(...toArray(own), ...(await openNested(child, own ?? outer, context)));
  }
  return found;
}

/** An eslintrc config does not say which extensions it lints, so a named one takes just that from the lint script. */
async function openNamed(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  const invocation = findLintScript(nearestManifest(source.directory), () => undefined)?.invocation;
  const extensions = invocation?.extensions ?? [];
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

async function openArgument(
  argument: string | undefined,
  options: ProjectOptions,
  context: Context,
): Promise<{ configs: OpenedConfig[]; script?: LintScript }> {
  const target = locate(argument, options, context);
  if ("source" in target) return { configs: [await openNamed(target.source, context)] };

  const found = await findSource(target.project, context);
  const outer = found && (await open({ ...found.source, export: options.export }, context));
  const nested = options.shallow && outer ? [] : await openNested(target.project, outer, context);
  if (!outer && nested.length === 0) throw noConfigError(target.project, context);
  return { configs: [...(outer ? [outer] : []), ...nested], script: found?.script };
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
    const { configs, script } = await openArgument(argument, options, context).catch(async (error: unknown) => {
      throw await withInstallHint(error, context.cwd);
    });
    opened.push(...configs);
    const [first] = configs;
    if (!first) continue;
    const eslint = `ESLint ${first.eslint.version}${first.eslint.borrowed ? ", the one installed with find-rules" : ""}`;
    const names = configs.map(({ source }) => describe(source, context));
    const what = names.length === 1 ? names.join() : `${plural(names.length, "config")}: ${someOf(names)}`;
    const isObvious = argument !== undefined && path.resolve(context.cwd, argument) === first.source.file;
    const formats = unique(configs.map(({ format }) => format)).join(" and ");
    if (!isObvious || first.eslint.borrowed)
      context.note(`Read ${what} (${formats}, ${eslint}).${script ? describeScript(script) : ""}`);
  }
  return uniqueBy(opened, ({ source }) => source.file);
}

/** Of nested configs, the one that governs a path. */
export function governing<Config extends Pick<OpenedConfig, "source">>(
  configs: readonly Config[],
  file: string,
): Config | undefined {
  return configs
    .filter(({ source }) => isInside(source.directory, file))
    .reduce<Config | undefined>(
      (best, config) => (best && best.source.directory.length >= config.source.directory.length ? best : config),
      undefined,
    );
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
