import { configArguments, RESULT_VERSION, type ConfigOptions, type Versioned } from "../../core/command/index.js";
import {
  assertWritable,
  commit,
  inTransaction,
  toEdit,
  type Edit,
  type FileChange,
  type Safeguards,
} from "../../core/edit/index.js";
import type { RunnerOptions } from "../../core/lint/index.js";
import { parseRequests } from "../../core/scratch/index.js";
import {
  createContext,
  FindRulesError,
  groupBy,
  literalGlob,
  toArray,
  uniqueBy,
  withoutNotes,
  type Context,
} from "../../core/util/index.js";
import type { Finding } from "../../findings/index.js";
import { pairSides, type LoadedSideConfigs } from "../diff/compare/pairs.js";
import type { Change } from "../diff/compare/rules.js";
import type { SetupChange } from "../diff/compare/setup.js";
import { sideConfigFromSnapshot, type Side } from "../diff/compare/side.js";
import { compareSides } from "../diff/compare/sides.js";
import type { Impact } from "../diff/impact/summary.js";
import type { Blocker } from "./blockers.js";
import { changedPackages, impactOf, newFindings, nextCommands, outcomesOf, type PackageChange } from "./compare.js";
import { compareEntries, type PackageEntries } from "./entries.js";
import { losesFiles } from "./migration/differences.js";
import { findNewWarnings, type NewWarnings } from "./repair/new-warnings.js";
import type { Debt, LocatedMessage, MigrationDifference, UpgradeRepair } from "./repair/types.js";
import type { LintOutcome, SideReport } from "./side/types.js";
import { tryUpgrade, type TriedUpgrade } from "./try-upgrade.js";

export interface UpgradeOptions
  extends Omit<ConfigOptions, "entry" | "args">, Pick<RunnerOptions, "onProgress">, Omit<Safeguards, "verify"> {
  /**
   * The packages to install, such as `eslint@10` or a tarball. The default is the latest version of ESLint and of every
   * package that the config loads.
   */
  packages?: string | readonly string[];
  /** Set to `false` to skip linting the project's files. */
  impact?: boolean;
  /** Make the upgrade and its repairs in the project. Nothing is installed there. */
  write?: boolean;
  /** Return the edits without writing them. */
  dryRun?: boolean;
}

/** The repairs, and the result of the lint after them. */
export interface RepairedUpgrade {
  verdict: LintOutcome["verdict"];
  repairs: UpgradeRepair[];
  debt: Debt[];
  /** The warnings that the repaired lint reports, and that today's lint does not. Absent if today's lint stops. */
  newWarnings?: NewWarnings[];
  /** What is no longer checked after the upgrade: a rule, or whole files if `rule` is `null`. */
  gone: { rule: string | null; files: string[] }[];
  /** What still fails the lint, and must be fixed by hand. */
  left: LocatedMessage[];
  /** What the repairs may break outside the lint, such as a build, or a hook that names a deleted config. */
  warnings: LocatedMessage[];
  /** After a migration from eslintrc: how the flat config differs from the old one, before the other repairs. */
  differences?: MigrationDifference[];
}

export interface UpgradeResult extends Versioned {
  /** Whether the project's lint would pass after the upgrade, without any repairs. */
  verdict: LintOutcome["verdict"];
  lint: { before: LintOutcome; after: LintOutcome };
  packages: PackageChange[];
  blockers: Blocker[];
  /** The findings that are new after the upgrade. */
  findings: Finding[];
  setup: SetupChange[];
  changes: Change[];
  /** The changes in the reported problems. Present only if both sides were linted. */
  impact?: Impact[];
  /** For a shareable config: the rules of each entry that are newly unused, deprecated or gone. */
  published?: PackageEntries;
  /** The commands that make the upgrade in the project by hand. */
  commands: string[];
  /** A command that tries the upgrade again with the newer releases that resolve blockers, if there are any. */
  retry: string | null;
  /** The command that makes the upgrade with its repairs. */
  write: string;
  /** Absent if the files were not linted. */
  repaired?: RepairedUpgrade;
  /** With `write` or `dryRun`: the edits, and the command that installs the packages after them. */
  edits?: Edit[];
  install?: string;
}

/**
 * Pairs the configs of the two sides. A migration merges nested configs, so their numbers can differ. In that case, the
 * first config of each directory is compared as part of one project, and any further configs are compared separately.
 */
function pairConfigs(before: LoadedSideConfigs, after: LoadedSideConfigs): [Side, Side][] {
  if (before.configs.length === after.configs.length) return pairSides(before, after);
  const split = (loaded: LoadedSideConfigs): [LoadedSideConfigs, LoadedSideConfigs] => {
    const primary = uniqueBy(loaded.configs, ({ stored }) => stored.directory);
    return [
      { ...loaded, configs: primary },
      { ...loaded, configs: loaded.configs.filter((config) => !primary.includes(config)) },
    ];
  };
  const [primaryBefore, othersBefore] = split(before);
  const [primaryAfter, othersAfter] = split(after);
  const hasOthers = othersBefore.configs.length + othersAfter.configs.length > 0;
  return [...pairSides(primaryBefore, primaryAfter), ...(hasOthers ? pairSides(othersBefore, othersAfter) : [])];
}

function compareConfigs(
  { before, after }: Pick<TriedUpgrade, "before" | "after">,
  args: readonly string[],
  context: Context,
): Pick<UpgradeResult, "setup" | "changes"> {
  const result: Pick<UpgradeResult, "setup" | "changes"> = { setup: [], changes: [] };
  if (before.loadFailure !== null) context.note(`Today's config cannot be compared. ${before.loadFailure}`);
  if (before.loadFailure !== null || after.loadFailure !== null) return result;
  if (after.configs.some(({ paths }) => paths))
    context.note(
      "The config has a function in `files`, so its settings are compared only on the paths that were tried.",
    );
  const load = ({ configs }: SideReport): LoadedSideConfigs => ({
    configs: configs.map(sideConfigFromSnapshot),
    args,
    cwd: context.cwd,
  });
  for (const [oldSide, newSide] of pairConfigs(load(before), load(after))) {
    const { setup, changes } = compareSides(oldSide, newSide, newSide.root, { hasInternalSnapshots: true }, context);
    result.setup.push(...setup);
    result.changes.push(...changes);
  }
  return result;
}

/**
 * Lists what is no longer checked. A renamed rule still runs, and a rule that an override suppresses is reported as
 * debt, so both are left out.
 */
function findLostChecks(
  { setup, changes }: Pick<UpgradeResult, "setup" | "changes">,
  { repaired }: TriedUpgrade,
): RepairedUpgrade["gone"] {
  const isOn = (value: Change["before"]): boolean => value !== null && value[0] !== "off";
  const renamed = repaired?.renames.map(([from]) => from) ?? [];
  const isSuppressed = (rule: string, glob: string): boolean =>
    (repaired?.debt ?? []).some(
      (debt) =>
        debt.by === "override" &&
        debt.rule === rule &&
        debt.locations.some(({ file }) => `/${glob}`.endsWith(`/${literalGlob(file ?? "")}`)),
    );
  const lost = changes
    .filter(({ rule, before, after, count }) => isOn(before) && !isOn(after) && count > 0 && !renamed.includes(rule))
    .map(({ rule, files }) => ({ rule, files: files.filter((glob) => !isSuppressed(rule, glob)) }))
    .filter(({ files }) => files.length > 0);
  const unlinted = setup.filter(losesFiles);
  return [
    ...unlinted.map(({ files }) => ({ rule: null, files })),
    ...[...groupBy(lost, ({ rule }) => rule)].map(([rule, group]) => ({
      rule,
      files: group.flatMap(({ files }) => files),
    })),
  ];
}

function listFailures({ repaired, finished }: TriedUpgrade): LocatedMessage[] {
  const nowhere = { file: null, line: null, column: null };
  const ofRealCommands = (finished?.failures ?? []).map((failure) => ({ ...nowhere, message: `${failure}.` }));
  const refusals = toArray(repaired?.refusal).map((message) => ({ ...nowhere, message }));
  const remaining = (repaired?.remaining ?? []).filter(({ message }) => !repaired?.refusal?.includes(message));
  return [...refusals, ...remaining, ...ofRealCommands];
}

function summarizeRepairs(
  tried: TriedUpgrade,
  unrepaired: Pick<UpgradeResult, "setup" | "changes">,
  args: readonly string[],
  context: Context,
): RepairedUpgrade {
  const { before, repaired } = tried;
  const quiet = withoutNotes(context);
  const after = repaired?.report ?? tried.after;
  const { verdict } = tried.finished?.after ?? after.outcome;
  const gone = findLostChecks(repaired ? compareConfigs({ before, after }, args, quiet) : unrepaired, tried);
  const refusal = repaired?.refusal;
  const repairs = [...(repaired?.repairs ?? []), ...(tried.finished?.overrides ?? [])];
  return {
    verdict: refusal === undefined ? verdict : "fails",
    repairs: repairs.sort((a, b) => Number(b.kind === "package") - Number(a.kind === "package")),
    debt: repaired?.debt ?? [],
    // If today's lint stops, every warning would count as new.
    ...(before.outcome.warnings !== null && { newWarnings: findNewWarnings(before, after, repaired?.renames ?? []) }),
    gone,
    left: verdict === "fails" || refusal !== undefined ? listFailures(tried) : [],
    warnings: [...(repaired?.warnings ?? []), ...(tried.finished?.warnings ?? [])],
    ...(repaired?.differences && { differences: repaired.differences }),
  };
}

/** The upgrade was tried, but the project could not be changed. The CLI still prints the report in `result`. */
export class UpgradeNotWrittenError extends FindRulesError {
  constructor(
    cause: FindRulesError,
    readonly result: UpgradeResult,
  ) {
    super(cause.message, { ...cause.details, cause });
    this.output = cause.output;
    this.closing = cause.closing;
  }
}

async function writeEdits(changes: readonly FileChange[], options: UpgradeOptions, context: Context): Promise<void> {
  const { force, journal } = options;
  // The lint in the copy has confirmed the changes already.
  const confirm = (): Promise<undefined> => Promise.resolve(undefined);
  await inTransaction({ force, journal }, context, (editing) => commit(changes, confirm, editing));
}

/** The verdict comes from ESLint's own command line, which takes one config and cannot pass arguments to it. */
function getSingleExport({ export: members, args }: ConfigOptions): string | undefined {
  const [member, ...others] = toArray(members);
  if (others.length > 0 || member?.includes("*")) throw new FindRulesError("upgrade takes one --export, without `*`.");
  if (args !== undefined)
    throw new FindRulesError("upgrade does not take --args. Name a config that calls the function.");
  return member;
}

/** Makes an upgrade in a scratch copy of the project, and reports what it would break and change. */
export async function upgrade(options: UpgradeOptions = {}): Promise<UpgradeResult> {
  const context = createContext(options);
  const config = configArguments(options);
  const { cwd, timeout, verbose } = context;
  const makesEdits = options.write === true || options.dryRun === true;
  if (makesEdits && options.impact === false)
    throw new FindRulesError(
      "--write and --dry-run need the lint of your files, so they cannot be used with --no-impact.",
    );
  const tried = await tryUpgrade(
    {
      requests: parseRequests([options.packages ?? []].flat(), cwd),
      options: { cwd, timeout, verbose, config, export: getSingleExport(options), flatConfig: options.flatConfig },
      makesEdits,
      usesGitGuard: makesEdits && !options.dryRun && !options.force,
      lintsFiles: options.impact !== false,
      onProgress: options.onProgress,
    },
    context,
  );
  const { setup, changes } = compareConfigs(tried, config, context);
  const lint = outcomesOf(tried);
  const impact = impactOf(tried, changes, context);
  const final = (makesEdits && tried.repaired?.report) || tried.after;
  const published = compareEntries(tried.before.published, final.published, context);
  const result: UpgradeResult = {
    version: RESULT_VERSION,
    verdict: lint.after.verdict,
    lint,
    packages: changedPackages(tried),
    blockers: tried.blockers,
    findings: newFindings(tried),
    setup,
    changes,
    ...(impact && { impact }),
    ...(published && { published }),
    ...nextCommands(tried, context),
    ...(options.impact !== false && { repaired: summarizeRepairs(tried, { setup, changes }, config, context) }),
  };
  if (!tried.edits) return result;

  const { changes: fileChanges, install } = tried.edits;
  const edits = fileChanges.map((change) => toEdit(change, context));
  try {
    const refusal = tried.repaired?.refusal;
    if (refusal !== undefined) throw new FindRulesError(`The migration is not written. ${refusal}`);
    if (options.dryRun) {
      // Applying the diff would overwrite a file that was saved while the upgrade was tried, so a dry run refuses too.
      for (const change of fileChanges) if (change.isStale) assertWritable(change, context);
    } else {
      await writeEdits(fileChanges, options, context);
    }
  } catch (error) {
    throw error instanceof FindRulesError ? new UpgradeNotWrittenError(error, result) : error;
  }
  return { ...result, edits, install };
}
