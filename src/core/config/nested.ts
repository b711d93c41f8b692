// Finds the configs that ESLint would read below a directory.
import path from "node:path";
import {
  looksUpNestedFlatConfigs,
  type ConfigSource,
  type Format,
  type LintCommand,
  type OpenedConfig,
} from "../eslint/index.js";
import { reachesDirectory, walk, withCommands, type Visit } from "../project/index.js";
import { isInside, messageOf, plural, toArray, unique, type Context } from "../util/index.js";
import { missingPackageOf } from "./failures.js";
import { findSources, keyOfSource, sourceIn } from "./lookup.js";
import { open } from "./resolve.js";

export interface NestedOptions {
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
export async function openFor(
  source: ConfigSource,
  { everywhere }: NestedOptions,
  context: Context,
): Promise<OpenedConfig> {
  const asRun = await open(source, context);
  if (!everywhere || !source.invocation?.ignorePatterns.length) return asRun;
  const opened = await open({ ...source, invocation: { ...source.invocation, ignorePatterns: [] } }, context);
  return { ...opened, scriptIgnores: (file) => asRun.ignoresFile(file) };
}

/** The configs that ESLint would use for the files below `directory`. */
export async function openNested(
  directory: string,
  outer: OpenedConfig | undefined,
  search: { planned: readonly ConfigSource[] } & NestedOptions,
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

/** A workspace is often installed in part. The members that are can still be audited. */
export async function openInstalled(
  sources: readonly ConfigSource[],
  options: NestedOptions,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  const failures: string[] = [];
  for (const source of sources) {
    try {
      opened.push(await openFor(source, options, context));
    } catch (error) {
      if (missingPackageOf(error) === undefined) throw error;
      failures.push(messageOf(error));
    }
  }
  const [first] = failures;
  if (first !== undefined)
    context.note(`Not audited, for want of a package: ${plural(failures.length, "config")}. ${first}`);
  return opened;
}
