import path from "node:path";
import type { ConfigOptions } from "../../core/command/index.js";
import { eslintrcIn, resolveAll } from "../../core/config/index.js";
import { walk } from "../../core/project/index.js";
import { createContext, FindRulesError, isInside, kindOf, truncateList, type Context } from "../../core/util/index.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Loaded } from "./compare/pairs.js";
import { liveConfig, storedConfig } from "./compare/side.js";
import type { Checkout } from "./revision.js";

export function loadStored({ configs, source }: Snapshot, context: Context): Loaded {
  return { configs: configs.map(storedConfig), args: source.configs, cwd: context.cwd };
}

export async function loadLive(
  args: readonly string[],
  options: ConfigOptions,
  context: Context,
  otherRoots?: readonly string[],
): Promise<Loaded> {
  const configs = await resolveAll(
    args,
    { ...options, ext: undefined, file: undefined, thorough: true, allEntries: true },
    context,
  );
  return { configs: configs.map((config) => liveConfig(config, context, otherRoots)), args, cwd: context.cwd };
}

/** What the same arguments stand for in a checkout of an older revision. */
export async function loadRevision(
  revision: string,
  { workTree, root }: Checkout,
  args: readonly string[],
  options: ConfigOptions & { install?: boolean },
  context: Context,
): Promise<Loaded> {
  const twinOf = (file: string): string => path.join(root, path.relative(workTree, file));
  const cwd = twinOf(context.cwd);
  if (kindOf(cwd) !== "directory") throw new FindRulesError(`This directory does not exist in ${revision}.`);
  const old = createContext({ ...options, cwd, onNote: (note) => context.note(`In ${revision}: ${note}`) });
  const moved = args.map((argument) =>
    path.isAbsolute(argument) && isInside(workTree, argument) ? twinOf(argument) : argument,
  );
  try {
    // A config may take its paths from the working directory, which is still today's.
    return await loadLive(moved, options, old, [context.cwd]);
  } catch (error) {
    if (!(error instanceof FindRulesError)) throw error;
    if (options.install) throw new FindRulesError(`In ${revision}: ${error.message}`, { cause: error });
    // To install a missing package in the project would undo the very change that is compared.
    const message = error.details.withoutInstallHint ?? error.message;
    throw new FindRulesError(
      `In ${revision}, with today's packages: ${message} Add --install to give that revision its own, in a scratch copy.`,
      { cause: error },
    );
  }
}

/** A config that is named is read alone, which would hide what a migration did to the files nested below it. */
export function noteNestedConfigs({ configs }: Loaded, context: Context): void {
  const [only, ...others] = configs;
  const opened = only?.live?.opened;
  if (opened?.format !== "eslintrc" || opened.source.cascade || others.length > 0) return;
  const { directory, file } = opened.source;
  if (eslintrcIn(directory) !== file) return;
  const nested: string[] = [];
  walk(directory, (folder, names) => {
    if (folder === directory) return true;
    if (opened.ignoresDirectory(folder)) return false;
    const found = eslintrcIn(folder, names);
    if (found !== undefined) nested.push(context.show(found));
    return true;
  });
  if (nested.length > 0)
    context.note(
      `${context.show(file)} is read alone, without ${truncateList(nested)}. To compare the whole project, use --against or a snapshot.`,
    );
}
