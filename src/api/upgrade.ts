import { compareSides, storedConfig, type Change, type Finding, type SetupChange } from "../audit/index.js";
import { createContext, type Context } from "../shared/index.js";
import type { Impact, RunnerOptions } from "../trial/index.js";
import {
  changedPackages,
  impactOf,
  newFindings,
  nextCommands,
  outcomesOf,
  parseRequests,
  tryUpgrade,
  type Blocker,
  type LintOutcome,
  type PackageChange,
  type SideReport,
  type TriedUpgrade,
} from "../upgrade/index.js";
import { pairSides, type Loaded } from "./diff-sides.js";
import { configArguments, VERSION, type ConfigOptions, type Versioned } from "./options.js";

export interface UpgradeOptions extends Omit<ConfigOptions, "entry">, Pick<RunnerOptions, "onProgress"> {
  /** Such as `eslint@10`, or a tarball. Default: ESLint and every package that the config loads, at their latest. */
  packages?: string | readonly string[];
  /** `false` leaves the project's files unlinted. */
  impact?: boolean;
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
}

function compare(
  { before, after }: TriedUpgrade,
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
  // Its notes would speak of snapshots, and the user took none.
  const quiet = { ...context, note: (note: string) => !note.startsWith("The snapshot") && context.note(note) };
  for (const [was, is] of pairSides(load(before), load(after))) {
    const { setup, changes } = compareSides(was, is, is.root, {}, quiet);
    result.setup.push(...setup);
    result.changes.push(...changes);
  }
  return result;
}

/** Makes an upgrade in a scratch copy of the project, and says what it would break, change and cost. */
export async function upgrade(options: UpgradeOptions = {}): Promise<UpgradeResult> {
  const context = createContext(options);
  const config = configArguments(options);
  const { cwd, timeout, verbose } = context;
  const trial = await tryUpgrade(
    {
      requests: parseRequests([options.packages ?? []].flat(), cwd),
      options: { cwd, timeout, verbose, config, export: options.export, flatConfig: options.flatConfig },
      lintsFiles: options.impact !== false,
      onProgress: options.onProgress,
    },
    context,
  );
  const { setup, changes } = compare(trial, config, context);
  const lint = outcomesOf(trial, context);
  const impact = impactOf(trial, changes, context);
  return {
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
  };
}
