import { looksUpNestedFlatConfigs, type ConfigSource, type Format, type OpenedConfig } from "../eslint/index.js";
import {
  FindRulesError,
  isInside,
  plural,
  someOf,
  unique,
  uniqueBy,
  withInstallHint,
  type Context,
} from "../shared/index.js";
import path from "node:path";
import { BOTH_FORMATS, locate, nearestSource, sourceIn, type LocateOptions } from "./locate.js";
import { open, resolve, type ResolveOptions } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";
import { list } from "./walk.js";

export class NoConfigError extends FindRulesError {}

export interface ProjectOptions extends LocateOptions {
  /** Only the directory's own config, and none nested in it. */
  shallow?: boolean;
}

/** Where ESLint looks up flat configs for each file, one may also stand below an eslintrc file that is yet to be migrated. */
function nestedFormats({ format, eslint }: OpenedConfig): readonly Format[] {
  return format === "eslintrc" && looksUpNestedFlatConfigs(eslint) ? BOTH_FORMATS : [format];
}

/** The configs that ESLint would use for the files below `directory`. */
async function openNested(
  directory: string,
  outer: OpenedConfig | undefined,
  context: Context,
): Promise<OpenedConfig[]> {
  if (outer?.format === "flat" && !looksUpNestedFlatConfigs(outer.eslint)) return [];
  const found: OpenedConfig[] = [];
  const visit = async (directories: readonly string[], governing: OpenedConfig | undefined): Promise<void> => {
    for (const child of directories) {
      if (governing ? governing.ignoresDirectory(child) : path.basename(child).startsWith(".")) continue;
      const { files, directories: below } = list(child);
      // Without a config above it, a package is linted from its own directory, with its own ESLint.
      const source = governing
        ? sourceIn(child, nestedFormats(governing), governing.source.lookIn, files)
        : sourceIn(child, BOTH_FORMATS, unique([child, context.cwd]), files);
      const own = source && (await open(source, context));
      if (own) found.push(own);
      if (own?.format !== "flat" || looksUpNestedFlatConfigs(own.eslint)) await visit(below, own ?? governing);
    }
  };
  await visit(list(directory).directories, outer);
  return found;
}

async function openArgument(
  argument: string | undefined,
  options: ProjectOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const target = locate(argument, options, context);
  if ("source" in target) return [await open(target.source, context)];

  const source = nearestSource(target.project, context);
  const outer = source && (await open({ ...source, export: options.export }, context));
  const configs = [
    ...(outer ? [outer] : []),
    ...(options.shallow && outer ? [] : await openNested(target.project, outer, context)),
  ];
  if (configs.length > 0) return configs;
  const where = target.project === context.cwd ? "this directory" : context.show(target.project);
  throw new NoConfigError(
    `No ESLint config was found in ${where}, above it or below it. Name one, as in: find-rules -u path/to/config.js`,
  );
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
    const configs = await openArgument(argument, options, context).catch(async (error: unknown) => {
      throw await withInstallHint(error, context.cwd);
    });
    opened.push(...configs);
    const [first] = configs;
    if (!first) continue;
    const eslint = `ESLint ${first.eslint.version}${first.eslint.borrowed ? ", the one installed with find-rules" : ""}`;
    const names = configs.map(({ source }) => describe(source, context));
    const what = names.length === 1 ? names.join() : `${plural(names.length, "config")}: ${someOf(names)}`;
    const isObvious = argument !== undefined && path.resolve(context.cwd, argument) === first.source.file;
    if (!isObvious || first.eslint.borrowed)
      context.note(`Read ${what} (${unique(configs.map(({ format }) => format)).join(" and ")}, ${eslint}).`);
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
  for (const each of owner ? [owner] : opened) configs.push(await resolve(each, options, context));

  const empty = configs.filter(({ scopes }) => scopes.length === 0).map(({ name }) => name);
  const what = options.file ?? (options.ext?.length ? `${options.ext.join(", ")} files` : "any file");
  const problem = `ESLint would not lint ${what} with ${someOf(empty)}: it is ignored, or no layer's \`files\` names it.`;
  if (empty.length === configs.length) throw new FindRulesError(problem);
  if (empty.length > 0) context.note(problem);
  return configs.filter(({ scopes }) => scopes.length > 0);
}
