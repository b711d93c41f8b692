import { configArguments, VERSION, type ConfigOptions, type Versioned } from "../../core/command/index.js";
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
import { pairSides, type Loaded } from "../diff/compare/pairs.js";
import type { Change } from "../diff/compare/rules.js";
import type { SetupChange } from "../diff/compare/setup.js";
import { storedConfig, type Side } from "../diff/compare/side.js";
import { compareSides } from "../diff/compare/sides.js";
import type { Impact } from "../diff/impact/summary.js";
import type { Blocker } from "./blockers.js";
import { changedPackages, impactOf, newFindings, nextCommands, outcomesOf, type PackageChange } from "./compare.js";
import type { Debt, Note, UpgradeRepair } from "./repair/types.js";
import type { LintOutcome, SideReport } from "./side/types.js";
import { tryUpgrade, type TriedUpgrade } from "./try-upgrade.js";

export interface UpgradeOptions
  extends Omit<ConfigOptions, "entry" | "args">, Pick<RunnerOptions, "onProgress">, Omit<Safeguards, "verify"> {
  /** Such as `eslint@10`, or a tarball. Default: ESLint and every package that the config loads, at their latest. */
  packages?: string | readonly string[];
  /** `false` leaves the project's files unlinted. */
  impact?: boolean;
  /** Make the upgrade and its repairs in the project. Nothing is installed there. */
  write?: boolean;
  /** Give the edits, and write nothing. */
  dryRun?: boolean;
}

/** The lint after the repairs. */
export interface RepairedUpgrade {
  verdict: LintOutcome["verdict"];
  repairs: UpgradeRepair[];
  debt: Debt[];
  /** What is checked today and will not be: a rule, or with `null` whole files. */
  gone: { rule: string | null; files: string[] }[];
  /** For a person. */
  left: Note[];
}

export interface UpgradeResult extends Versioned {
  /** Whether the project's lint would pass as it is. */
  verdict: LintOutcome["verdict"];
  lint: { before: LintOutcome; after: LintOutcome };
  packages: PackageChange[];
  blockers: Blocker[];
  /** Those that are new. */
  findings: Finding[];
  setup: SetupChange[];
  changes: Change[];
  /** If both sides were linted. */
  impact?: Impact[];
  /** What makes the upgrade in the project. */
  commands: string[];
  /** A trial that also has the newer releases that lift blockers. */
  retry: string | null;
  /** The command that makes the upgrade with its repairs. */
  write: string;
  /** Unless the files were not linted. */
  repaired?: RepairedUpgrade;
  /** With `write` or `dryRun`: the edits, and the command that installs the packages after them. */
  edits?: Edit[];
  install?: string;
}

/** A migration joins nested configs. So a second config of a directory is set apart, and the rest compared as one project. */
function pairsOf(before: Loaded, after: Loaded): [Side, Side][] {
  if (before.configs.length === after.configs.length) return pairSides(before, after);
  const split = (loaded: Loaded): [Loaded, Loaded] => {
    const firsts = uniqueBy(loaded.configs, ({ stored }) => stored.directory);
    return [
      { ...loaded, configs: firsts },
      { ...loaded, configs: loaded.configs.filter((each) => !firsts.includes(each)) },
    ];
  };
  const [[was, othersBefore], [is, othersAfter]] = [split(before), split(after)];
  const hasOthers = othersBefore.configs.length + othersAfter.configs.length > 0;
  return [...pairSides(was, is), ...(hasOthers ? pairSides(othersBefore, othersAfter) : [])];
}

function compare(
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
  const load = ({ configs }: SideReport): Loaded => ({ configs: configs.map(storedConfig), args, cwd: context.cwd });
  for (const [was, is] of pairsOf(load(before), load(after))) {
    const { setup, changes } = compareSides(was, is, is.root, { hasInternalSnapshots: true }, context);
    result.setup.push(...setup);
    result.changes.push(...changes);
  }
  return result;
}

/** A rule that was renamed still runs, and one that is held as debt is reported as that. */
function goneIn(
  { setup, changes }: Pick<UpgradeResult, "setup" | "changes">,
  { repaired }: TriedUpgrade,
): RepairedUpgrade["gone"] {
  const isOn = (value: Change["before"]): boolean => value !== null && value[0] !== "off";
  const renamed = repaired?.renames.map(([from]) => from) ?? [];
  const isHeld = (rule: string, glob: string): boolean =>
    (repaired?.debt ?? []).some(
      (debt) =>
        debt.by === "override" &&
        debt.rule === rule &&
        debt.locations.some(({ file }) => `/${glob}`.endsWith(`/${literalGlob(file ?? "")}`)),
    );
  const lost = changes
    .filter(({ rule, before, after, count }) => isOn(before) && !isOn(after) && count > 0 && !renamed.includes(rule))
    .map(({ rule, files }) => ({ rule, files: files.filter((glob) => !isHeld(rule, glob)) }))
    .filter(({ files }) => files.length > 0);
  const unlinted = setup.filter(({ kind, after, count }) => kind === "linted" && after === false && count > 0);
  return [
    ...unlinted.map(({ files }) => ({ rule: null, files })),
    ...[...groupBy(lost, ({ rule }) => rule)].map(([rule, alike]) => ({
      rule,
      files: alike.flatMap(({ files }) => files),
    })),
  ];
}

function repairedOf(
  trial: TriedUpgrade,
  bare: Pick<UpgradeResult, "setup" | "changes">,
  args: readonly string[],
  context: Context,
): RepairedUpgrade {
  const { before, repaired } = trial;
  const quiet = withoutNotes(context);
  const after = repaired?.report ?? trial.after;
  const { verdict } = outcomesOf({ before, after }, quiet).after;
  const gone = goneIn(repaired ? compare({ before, after }, args, quiet) : bare, trial);
  return {
    verdict,
    repairs: repaired?.repairs ?? [],
    debt: repaired?.debt ?? [],
    gone,
    left: verdict === "fails" ? (repaired?.left ?? []) : [],
  };
}

/** The trial has its report, which the CLI prints, but the project was not changed. */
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

/** The verdict comes from ESLint's own command line, which takes one config and passes it no argument. */
function onlyExportOf({ export: members, args }: ConfigOptions): string | undefined {
  const [member, ...others] = toArray(members);
  if (others.length > 0 || member?.includes("*")) throw new FindRulesError("upgrade takes one --export, without `*`.");
  if (args !== undefined)
    throw new FindRulesError("upgrade does not take --args. Name a config that calls the function.");
  return member;
}

/** Makes an upgrade in a scratch copy of the project, and says what it would break, change and cost. */
export async function upgrade(options: UpgradeOptions = {}): Promise<UpgradeResult> {
  const context = createContext(options);
  const config = configArguments(options);
  const { cwd, timeout, verbose } = context;
  const makesEdits = options.write === true || options.dryRun === true;
  if (makesEdits && options.impact === false)
    throw new FindRulesError("--write and --dry-run need the lint of your files, so they do not go with --no-impact.");
  const trial = await tryUpgrade(
    {
      requests: parseRequests([options.packages ?? []].flat(), cwd),
      options: { cwd, timeout, verbose, config, export: onlyExportOf(options), flatConfig: options.flatConfig },
      makesEdits,
      usesGitGuard: makesEdits && !options.dryRun && !options.force,
      lintsFiles: options.impact !== false,
      onProgress: options.onProgress,
    },
    context,
  );
  const { setup, changes } = compare(trial, config, context);
  const lint = outcomesOf(trial, context);
  const impact = impactOf(trial, changes, context);
  const result: UpgradeResult = {
    version: VERSION,
    verdict: lint.after.verdict,
    lint,
    packages: changedPackages(trial),
    blockers: trial.blockers,
    findings: newFindings(trial),
    setup,
    changes,
    ...(impact && { impact }),
    ...nextCommands(trial, context),
    ...(options.impact !== false && { repaired: repairedOf(trial, { setup, changes }, config, context) }),
  };
  if (!trial.edits) return result;

  const { changes: fileChanges, install } = trial.edits;
  const edits = fileChanges.map((change) => toEdit(change, context));
  try {
    if (!options.dryRun) await writeEdits(fileChanges, options, context);
    // The diff of a dry run, too, would undo what was saved during the trial.
    else for (const change of fileChanges) if (change.isStale) assertWritable(change, context);
  } catch (error) {
    throw error instanceof FindRulesError ? new UpgradeNotWrittenError(error, result) : error;
  }
  return { ...result, edits, install };
}
