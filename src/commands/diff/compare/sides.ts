import { isNarrowing, type Narrowing } from "../../../core/config/index.js";
import { FindRulesError, fingerprint, truncateList, unique, type Context } from "../../../core/util/index.js";
import { pathsToCompare } from "./paths.js";
import type { Paths } from "./questions.js";
import { isAcrossFormats, toRows, type Row } from "./rows.js";
import { diffRules, type Change } from "./rules.js";
import { diffSetups, noteFormatDefaults, withoutFormatDefaults, type SetupChange } from "./setup.js";
import type { Side, SideConfig } from "./side.js";

/** One of the project's real files that a side lints. */
export interface ComparedFile {
  /** From each side's root. */
  path: string;
  /** The config that lints it on that side, if one does. */
  before: SideConfig | undefined;
  after: SideConfig | undefined;
  /** Both sides lint it, and `setup` has nothing about it. */
  hasSameSetup: boolean;
  /** Also the formats' and versions' own defaults are the same. */
  isParsedAlike: boolean;
  /** The rules whose settings differ for it. */
  rules: readonly string[];
}

export interface Comparison {
  setup: SetupChange[];
  changes: Change[];
  files: ComparedFile[];
}

interface CompareOptions extends Narrowing {
  /** The user did not take the snapshots, and so gets no notes on what they lack. */
  hasInternalSnapshots?: boolean;
}

export function nameOfSide({ configs }: Side): string {
  return truncateList([...configs.values()].map(({ stored }) => stored.config));
}

function noteLimits(sides: readonly Side[], context: Context): void {
  const stored = sides.flatMap(({ configs }) =>
    [...configs.values()].filter(({ live }) => !live).map((config) => config.stored),
  );
  if (stored.some(({ paths }) => paths))
    context.note(
      "The snapshot's config has a function in `files`, so only the paths that were tried then are compared.",
    );
  if (stored.some(({ reach }) => !reach))
    context.note(
      "The snapshot has version 1, which holds no parsers, globals, settings or ignore files. Those are not compared, nor are paths that one side ignores. Take a new snapshot to compare them.",
    );
}

/** Two sides are not called equal on the strength of some paths. */
function reportOpen(open: Paths["open"], hasChanges: boolean, context: Context): void {
  if (open.length === 0) return;
  const uncertainty = `The layers that set ${truncateList(open.map((rule) => rule ?? "the parser, globals and settings"))} overlap in too many ways to try them all`;
  if (hasChanges) context.note(`${uncertainty}, so more may differ.`);
  else throw new FindRulesError(`${uncertainty}. No path that was tried differs. To compare one, use --file.`);
}

/** The source of each function in the `files` and `ignores` of a side's live configs. */
function functionsOf({ configs }: Side): string[] {
  const layers = [...configs.values()].flatMap(({ live }) => live?.layers ?? []);
  const patterns = layers.flatMap(({ data }) => [data.files, data.ignores].flat(2));
  return unique(patterns.filter((pattern) => typeof pattern === "function").map(String)).sort();
}

/** What the layers set of which no function has taken a path. */
function untriedLayersOf({ configs }: Side): string {
  const layers = [...configs.values()].flatMap(
    ({ live }) => live?.layers.filter((layer) => layer.selector.opaque && live.isInDoubt(layer)) ?? [],
  );
  return fingerprint(layers.map(({ rules }) => rules).filter((rules) => Object.keys(rules).length > 0));
}

function reportFunctions(before: Side, after: Side, hasChanges: boolean, context: Context): void {
  const [was, is] = [functionsOf(before), functionsOf(after)];
  if (was.length + is.length === 0) return;
  const isRewritten = was.length > 0 && is.length > 0 && was.join() !== is.join();
  const areLiveAndFlat = [...before.configs.values(), ...after.configs.values()].every(
    ({ live }) => live?.opened.format === "flat",
  );
  const hidesChange = isRewritten || (areLiveAndFlat && untriedLayersOf(before) !== untriedLayersOf(after));
  if (hidesChange && !hasChanges)
    throw new FindRulesError(
      "A layer with a function in `files` or `ignores` has changed, and the function hides where it applies. No path that was tried differs. To compare one, use --file.",
    );
  context.note("A function in `files` or `ignores` is compared only on common paths and the project's files.");
}

/** What `--ext` names counts as linted under eslintrc, as it does for ESLint. */
function asNamed(row: Row): Row {
  const named = (treatment: Row["before"]): Row["before"] =>
    treatment?.config.stored.format === "eslintrc" ? { ...treatment, isLinted: !treatment.isIgnored } : treatment;
  return { ...row, before: named(row.before), after: named(row.after) };
}

/** Compares all that two sides do to each path. The project's real files are those under `root`. */
export function compareSides(
  before: Side,
  after: Side,
  root: string,
  { hasInternalSnapshots = false, ...narrowing }: CompareOptions,
  context: Context,
): Comparison {
  if (!hasInternalSnapshots) noteLimits([before, after], context);
  const isNarrowed = isNarrowing(narrowing);
  const { samples, open } = pathsToCompare(root, [before, after], narrowing, context);
  const all = toRows(samples, before, after);
  const excused = new Set<string>();
  const rows = withoutFormatDefaults(narrowing.ext?.length ? all.map(asNamed) : all, excused);
  const linted = rows.filter((row) => row.before?.isLinted || row.after?.isLinted);
  const rules = diffRules(before, after, rows, isNarrowed);
  if (linted.length === 0 && rules.differing.size === 0)
    throw new FindRulesError(`${nameOfSide(before)} and ${nameOfSide(after)} lint no path that could be compared.`);
  const { setup, differing, unrecorded } = diffSetups(rows, root, excused, isNarrowed);
  noteFormatDefaults(excused, context);
  if (unrecorded.length > 0 && !hasInternalSnapshots)
    context.note(
      `The snapshot holds no parser, globals or settings for ${truncateList(unrecorded)}, so those are not compared.`,
    );
  const hasChanges = setup.length + rules.changes.length > 0;
  reportOpen(open, hasChanges, context);
  if (narrowing.file === undefined) reportFunctions(before, after, hasChanges, context);

  const files = linted
    .filter(({ sample }) => sample.found)
    .map((row) => ({
      path: row.sample.path,
      before: row.before?.isLinted ? row.before.config : undefined,
      after: row.after?.isLinted ? row.after.config : undefined,
      hasSameSetup: !differing.has(row),
      isParsedAlike:
        !differing.has(row) &&
        !isAcrossFormats(row) &&
        row.before?.config.live?.eslint.root === row.after?.config.live?.eslint.root,
      rules: rules.differing.get(row) ?? [],
    }));
  return { setup, changes: rules.changes, files };
}
