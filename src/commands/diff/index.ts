import path from "node:path";
import { configArguments, RESULT_VERSION, type ConfigOptions } from "../../core/command/index.js";
import { NoConfigError, addOrigins } from "../../core/config/index.js";
import { isOxlintConfig, oxlintConfigAbove } from "../../core/oxlint/index.js";
import { entriesNotCoveredBy, labelOfEntry, type EntryName } from "../../core/rules/index.js";
import {
  createContext,
  FindRulesError,
  isText,
  getPathKind,
  truncateList,
  unique,
  type Context,
} from "../../core/util/index.js";
import { readSnapshot, requireSnapshot } from "../snapshot/index.js";
import { pairSides, toSide, type LoadedSideConfigs } from "./compare/pairs.js";
import type { Side } from "./compare/side.js";
import { compareSides, nameOfSide, type ComparedFile } from "./compare/sides.js";
import { lintSides } from "./impact/lint-sides.js";
import { noteCrashes, summarizeImpact } from "./impact/summary.js";
import { checkOutAndInstall } from "./installed-revision.js";
import { loadLive, loadRevision, loadStored, noteNestedConfigs } from "./load-sides.js";
import type { Differences, DiffOptions, DiffResult } from "./options.js";
import { diffWithOxlint } from "./oxlint.js";
import { checkOut, copyIntoCheckout, type Checkout } from "./revision.js";

/** The new side is either ESLint's configs or the path of an oxlint config. */
type AfterSide = LoadedSideConfigs | string;

async function loadArgument(argument: string, options: ConfigOptions, context: Context): Promise<LoadedSideConfigs> {
  const stored = readSnapshot(argument, context);
  if (stored) return loadStored(stored, context);
  const loaded = await loadLive([argument], options, context);
  noteNestedConfigs(loaded, context);
  return loaded;
}

/** Loads the configs in the working tree. If they no longer exist, returns the oxlint config that has replaced them. */
async function loadCurrent(args: readonly string[], options: ConfigOptions, context: Context): Promise<AfterSide> {
  try {
    return await loadLive(args, options, context);
  } catch (error) {
    const exists = (argument: string): boolean => Boolean(getPathKind(path.resolve(context.cwd, argument)));
    const isGone = error instanceof NoConfigError || (args.length > 0 && !args.some(exists));
    const oxlintConfig = isGone ? oxlintConfigAbove(context.cwd) : undefined;
    if (oxlintConfig === undefined) throw error;
    context.note(`There is no ESLint config now, so ${context.show(oxlintConfig)} is compared.`);
    return oxlintConfig;
  }
}

async function loadBoth(
  options: DiffOptions,
  first: string,
  second: string | undefined,
  context: Context,
): Promise<[LoadedSideConfigs, AfterSide]> {
  if (isOxlintConfig(first))
    throw new FindRulesError(`An oxlint config is the second side: diff <ESLint's config or a snapshot> ${first}`);
  if (second !== undefined) {
    const before = await loadArgument(first, options, context);
    if (isOxlintConfig(second)) return [before, path.resolve(context.cwd, second)];
    return [before, await loadArgument(second, options, context)];
  }
  // A single argument is a snapshot. Today's config is loaded with the arguments that the snapshot was taken with.
  const stored = requireSnapshot(first, context);
  const { source } = stored;
  const currentOptions = {
    ...options,
    export: options.export ?? source.exports ?? source.export ?? undefined,
    args: options.args ?? source.args,
  };
  return [loadStored(stored, context), await loadCurrent(source.configs, currentOptions, context)];
}

function nameOf(side: AfterSide, context: Context): string {
  if (isText(side)) return context.show(side);
  const isPackage = side.configs.some(({ stored }) => stored.wholePackage);
  return isPackage ? truncateList(unique(side.configs.map(({ stored }) => stored.config))) : nameOfSide(toSide(side));
}

/** Copies today's source files into the checkout, except for the files that make up the old revision's config. */
async function updateSources(
  checkout: Checkout,
  before: Side,
  after: Side,
  files: readonly ComparedFile[],
  context: Context,
): Promise<void> {
  const configs = [...before.configs.values()].map(({ live }) => live).filter((live) => live !== undefined);
  const configFiles = new Set((await addOrigins(configs, context)).flatMap(({ origins }) => [...origins.files]));
  const sources = files.filter((file) => !configFiles.has(path.join(before.root, file.path)));
  copyIntoCheckout(
    checkout,
    sources.map((file) => path.join(after.root, file.path)),
  );
}

/** If `side` is a whole package and `other` only a part of it, drops the entries that `other` does not cover. */
function limitToCoveredEntries(side: LoadedSideConfigs, other: LoadedSideConfigs, context: Context): LoadedSideConfigs {
  const others = other.configs.map(({ stored }) => stored);
  const uncovered = entriesNotCoveredBy(others, side.configs, ({ stored }) => stored);
  if (uncovered.length === 0) return side;
  const labels = uncovered.map(({ stored }) => labelOfEntry(stored)).filter((label) => label !== undefined);
  context.note(`Not compared, since the other side does not cover the whole package: ${truncateList(labels)}.`);
  return { ...side, configs: side.configs.filter((config) => !uncovered.includes(config)) };
}

function entryNameOfPair(before: Side, after: Side): EntryName {
  const [config] = [...after.configs.values(), ...before.configs.values()];
  const { entry, export: member, wholePackage } = config?.stored ?? {};
  return { ...(entry && { entry }), ...(member && { export: member }), ...(wholePackage && { wholePackage }) };
}

async function compare(
  before: LoadedSideConfigs,
  after: AfterSide,
  options: DiffOptions,
  context: Context,
  checkout?: Checkout,
): Promise<Differences> {
  const hasSnapshot = [...before.configs, ...(isText(after) ? [] : after.configs)].some(({ live }) => !live);
  if (options.impact && hasSnapshot)
    throw new FindRulesError(
      "--impact needs two configs that ESLint can run, and a snapshot is none. Use --against <revision>.",
    );
  if (isText(after))
    return diffWithOxlint(
      before,
      after,
      options,
      context,
      checkout && ((...sides) => updateSources(checkout, ...sides, context)),
    );
  const result: Required<Differences> = { setup: [], changes: [], impact: [] };
  const pairs = pairSides(limitToCoveredEntries(before, after, context), limitToCoveredEntries(after, before, context));
  for (const [oldSide, newSide] of pairs) {
    const comparison = compareSides(oldSide, newSide, newSide.root, options, context);
    const name = entryNameOfPair(oldSide, newSide);
    result.setup.push(...comparison.setup.map((change) => ({ ...change, ...name })));
    result.changes.push(...comparison.changes.map((change) => ({ ...change, ...name })));
    if (!options.impact) continue;

    const changedRules = unique(comparison.changes.filter(({ files }) => files.length > 0).map(({ rule }) => rule));
    if (checkout) await updateSources(checkout, oldSide, newSide, comparison.files, context);
    // With --install, the sides may have different versions of a rule, which report different problems with the same
    // settings. Clearing `hasSameSetup` makes all rules run.
    const files = comparison.files.map((file) => (options.install ? { ...file, hasSameSetup: false } : file));
    const linted = await lintSides(oldSide, newSide, files, changedRules, options, context);
    noteCrashes(linted, context);
    result.impact.push(...summarizeImpact(linted, changedRules, newSide.root, context));
  }
  return options.impact ? result : { setup: result.setup, changes: result.changes };
}

async function diffAgainst(revision: string, options: DiffOptions, context: Context): Promise<DiffResult> {
  const args = configArguments(options);
  const checkout = options.install ? await checkOutAndInstall(revision, context) : checkOut(revision, context);
  try {
    const after = await loadCurrent(args, options, context);
    const before = await loadRevision(revision, checkout, args, options, context);
    return {
      version: RESULT_VERSION,
      before: revision,
      after: nameOf(after, context),
      ...(await compare(before, after, options, context, checkout)),
    };
  } finally {
    await checkout.remove();
  }
}

/** Compares everything that ESLint does with each path under two configs, projects, snapshots or revisions. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const context = createContext(options);
  const { before: first, against } = options;
  if (options.install && against === undefined) throw new FindRulesError("--install goes with --against <revision>.");
  if (against !== undefined && first === undefined) return diffAgainst(against, options, context);
  if (against !== undefined || first === undefined) throw new FindRulesError("Give either `before` or `against`.");
  const second = options.after ?? configArguments(options)[0];
  const [before, after] = await loadBoth(options, first, second, context);
  return {
    version: RESULT_VERSION,
    before: first,
    after: second ?? nameOf(after, context),
    ...(await compare(before, after, options, context)),
  };
}
