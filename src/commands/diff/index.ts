import path from "node:path";
import { configArguments, VERSION, type ConfigOptions } from "../../core/command/index.js";
import { NoConfigError, addOrigins } from "../../core/config/index.js";
import { isOxlintConfig, oxlintConfigAbove } from "../../core/oxlint/index.js";
import { entriesNotCoveredBy, labelOfEntry, type EntryName } from "../../core/rules/index.js";
import {
  createContext,
  FindRulesError,
  isText,
  kindOf,
  truncateList,
  unique,
  type Context,
} from "../../core/util/index.js";
import { readSnapshot, requireSnapshot } from "../snapshot/index.js";
import { pairSides, toSide, type Loaded } from "./compare/pairs.js";
import type { Side } from "./compare/side.js";
import { compareSides, nameOfSide, type ComparedFile } from "./compare/sides.js";
import { lintSides, type LintedFile } from "./impact/lint-sides.js";
import { noteCrashes, summarizeImpact } from "./impact/summary.js";
import { checkOutAndInstall } from "./installed-revision.js";
import { loadLive, loadRevision, loadStored, noteNestedConfigs } from "./load-sides.js";
import type { DiffOptions, DiffResult } from "./options.js";
import { diffWithOxlint } from "./oxlint.js";
import { checkOut, copyInto, type Checkout } from "./revision.js";

async function loadArgument(argument: string, options: ConfigOptions, context: Context): Promise<Loaded> {
  const stored = readSnapshot(argument, context);
  if (stored) return loadStored(stored, context);
  const loaded = await loadLive([argument], options, context);
  noteNestedConfigs(loaded, context);
  return loaded;
}

/** Today's configs, or else the path of the oxlint config that has taken their place. */
async function loadToday(args: readonly string[], options: ConfigOptions, context: Context): Promise<Loaded | string> {
  try {
    return await loadLive(args, options, context);
  } catch (error) {
    const isGone =
      error instanceof NoConfigError ||
      (args.length > 0 && !args.some((each) => kindOf(path.resolve(context.cwd, each))));
    const successor = isGone ? oxlintConfigAbove(context.cwd) : undefined;
    if (successor === undefined) throw error;
    context.note(`There is no ESLint config now, so ${context.show(successor)} is compared.`);
    return successor;
  }
}

async function loadBoth(
  options: DiffOptions,
  first: string,
  second: string | undefined,
  context: Context,
): Promise<[Loaded, Loaded | string]> {
  if (isOxlintConfig(first))
    throw new FindRulesError(`An oxlint config is the second side: diff <ESLint's config or a snapshot> ${first}`);
  if (second !== undefined) {
    const before = await loadArgument(first, options, context);
    return [
      before,
      isOxlintConfig(second) ? path.resolve(context.cwd, second) : await loadArgument(second, options, context),
    ];
  }
  const stored = requireSnapshot(first, context);
  const { source } = stored;
  const today = {
    ...options,
    export: options.export ?? source.exports ?? source.export ?? undefined,
    args: options.args ?? source.args,
  };
  return [loadStored(stored, context), await loadToday(source.configs, today, context)];
}

function nameOf(side: Loaded | string, context: Context): string {
  if (isText(side)) return context.show(side);
  const isPackage = side.configs.some(({ stored }) => stored.wholePackage);
  return isPackage ? truncateList(unique(side.configs.map(({ stored }) => stored.config))) : nameOfSide(toSide(side));
}

/** Gives the old revision today's source files, and leaves it the files that make up its config. */
async function updateSources(
  checkout: Checkout,
  before: Side,
  after: Side,
  files: readonly ComparedFile[],
  context: Context,
): Promise<void> {
  const configs = [...before.configs.values()].flatMap(({ live }) => live ?? []);
  const ofConfig = new Set((await addOrigins(configs, context)).flatMap(({ origins }) => [...origins.files]));
  const sources = files.filter((file) => !ofConfig.has(path.join(before.root, file.path)));
  copyInto(
    checkout,
    sources.map((file) => path.join(after.root, file.path)),
  );
}

/** Leaves out the entries of a package that the other side says nothing about. */
function limitedTo(other: Loaded, side: Loaded, context: Context): Loaded {
  const others = other.configs.map(({ stored }) => stored);
  const uncovered = entriesNotCoveredBy(others, side.configs, ({ stored }) => stored);
  if (uncovered.length === 0) return side;
  const labels = uncovered.flatMap(({ stored }) => labelOfEntry(stored) ?? []);
  context.note(`Not compared, since the other side does not cover the whole package: ${truncateList(labels)}.`);
  return { ...side, configs: side.configs.filter((config) => !uncovered.includes(config)) };
}

function entryNameOfPair(before: Side, after: Side): EntryName {
  const [config] = [...after.configs.values(), ...before.configs.values()];
  const { entry, export: member, wholePackage } = config?.stored ?? {};
  return { ...(entry && { entry }), ...(member && { export: member }), ...(wholePackage && { wholePackage }) };
}

async function compare(
  before: Loaded,
  after: Loaded | string,
  options: DiffOptions,
  context: Context,
  checkout?: Checkout,
): Promise<Pick<DiffResult, "setup" | "changes" | "impact">> {
  if (options.impact && [...before.configs, ...(isText(after) ? [] : after.configs)].some(({ live }) => !live))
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
  const result: Required<Pick<DiffResult, "setup" | "changes" | "impact">> = { setup: [], changes: [], impact: [] };
  const pairs = pairSides(limitedTo(after, before, context), limitedTo(before, after, context));
  for (const [was, is] of pairs) {
    const comparison = compareSides(was, is, is.root, options, context);
    const name = entryNameOfPair(was, is);
    result.setup.push(...comparison.setup.map((change) => ({ ...change, ...name })));
    result.changes.push(...comparison.changes.map((change) => ({ ...change, ...name })));
    if (!options.impact) continue;

    const changed = unique(comparison.changes.filter(({ files }) => files.length > 0).map(({ rule }) => rule));
    if (checkout) await updateSources(checkout, was, is, comparison.files, context);
    // In another release, a rule with the same settings may report other things.
    const files = comparison.files.map((file) => (options.install ? { ...file, hasSameSetup: false } : file));
    const linted: LintedFile[] = await lintSides(was, is, files, changed, options, context);
    noteCrashes(linted, context);
    result.impact.push(...summarizeImpact(linted, changed, is.root, context));
  }
  return options.impact ? result : { setup: result.setup, changes: result.changes };
}

async function diffAgainst(revision: string, options: DiffOptions, context: Context): Promise<DiffResult> {
  const args = configArguments(options);
  const checkout = options.install ? await checkOutAndInstall(revision, context) : checkOut(revision, context);
  try {
    const after = await loadToday(args, options, context);
    const before = await loadRevision(revision, checkout, args, options, context);
    return {
      version: VERSION,
      before: revision,
      after: nameOf(after, context),
      ...(await compare(before, after, options, context, checkout)),
    };
  } finally {
    await checkout.remove();
  }
}

/** Compares all that ESLint does to each path under two configs, projects, snapshots or revisions. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const context = createContext(options);
  const { before: first, against } = options;
  if (options.install && against === undefined) throw new FindRulesError("--install goes with --against <revision>.");
  if (against !== undefined && first === undefined) return diffAgainst(against, options, context);
  if (against !== undefined || first === undefined) throw new FindRulesError("Give either `before` or `against`.");
  const second = options.after ?? configArguments(options)[0];
  const [before, after] = await loadBoth(options, first, second, context);
  return {
    version: VERSION,
    before: first,
    after: second ?? nameOf(after, context),
    ...(await compare(before, after, options, context)),
  };
}
