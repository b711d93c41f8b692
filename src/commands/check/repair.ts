// `check --fix` works in rounds, because one repair can reveal the next problem. For this config:
//
//   const base = { rules: { "no-debugger": "error", "no-empty": "error" } };
//   export default [{ ...base, rules: { "no-debugger": "error", yoda: "error" } }];
//
// Round 1  finds that the second `rules` replaces those of `base`, which loses "no-empty". It adds `...base.rules`.
// Round 2  finds that "no-debugger" now repeats what that spread sets, and removes the key.
// The plan for round 3 has no changes, so the loop ends, and that plan's findings are reported as the remaining ones.
//
// Each round writes its edit. A new thread then loads the edited config, verifies that ESLint resolves it as intended,
// and plans the next round. If the verification fails, only that round is undone, and later rounds skip the rules that
// the failure names. `--dry-run` writes nothing, so it can show only round 1.
import {
  applyProposal,
  threadOptionsOf,
  type EditContext,
  type FileChange,
  type VerificationFailure,
} from "../../core/edit/index.js";
import { describeNewProblem, findNewProblems } from "../../core/lint/index.js";
import { inFreshThread, type Context, type WorkerPool } from "../../core/util/index.js";
import type { Finding } from "../../findings/index.js";
import { planCheck, planRepairs, type RepairPlan, type RepairOptions, type SkippedRules } from "./plan.js";

interface CheckRepairResult {
  findings: Finding[];
  fixed: Finding[];
  changes: FileChange[];
}

const MAX_ROUNDS = 6;

function fixableIn({ findings }: RepairPlan): Finding[] {
  return findings.filter(({ fixable }) => fixable);
}

/** The rules to skip after a failure. If the failure names no rule that is not skipped yet, all rules are skipped. */
function rulesToSkip({ rules }: VerificationFailure, skippedRules: SkippedRules): SkippedRules {
  if (rules.some((rule) => !skippedRules.includes(rule))) return rules;
  return [null];
}

/** Lints the files that name a renamed rule, with the edited configs on disk. A new lint problem is a failure. */
async function verifyRenames(
  { recheck, newIds }: RepairPlan,
  { onProgress }: RepairOptions,
  context: Context,
): Promise<VerificationFailure | undefined> {
  if (!recheck || recheck.targets.length === 0) return undefined;
  const { baseline, targets, sources } = recheck;
  const [problem] = await findNewProblems(baseline, targets, sources, 1, { onProgress }, context);
  if (!problem) return undefined;
  const involved = [...newIds].filter(([from, to]) => problem.rule === from || problem.rule === to);
  return {
    reason: describeNewProblem(problem),
    rules: (involved.length > 0 ? involved : [...newIds]).map(([from]) => from),
  };
}

/** Returns what the first round would do, without writing anything. */
export async function previewRepairs(options: RepairOptions, context: Context): Promise<CheckRepairResult> {
  const plan = await planRepairs(options, [], context);
  return { findings: plan.findings, fixed: fixableIn(plan), changes: plan.proposal.changes };
}

/** Writes the repairs round by round. Each changed file is returned once, with its original and its final text. */
export async function repairInRounds(options: RepairOptions, context: EditContext): Promise<CheckRepairResult> {
  const { config, export: member, args, flatConfig, entry, severity, exclude, own } = options;
  const threadOptions = {
    ...threadOptionsOf(context),
    config,
    export: member,
    args,
    flatConfig,
    entry,
    severity,
    exclude,
    own,
  };
  const skippedRules: SkippedRules = [];
  const fixed: Finding[] = [];
  const changes = new Map<string, FileChange>();
  let plan = await planRepairs(options, skippedRules, context);
  const planAgain = async (thread: WorkerPool): Promise<undefined> => {
    plan = await thread.run(planCheck, { options: threadOptions, skippedRules, blockedRenames: plan.blockedRenames });
  };

  for (let round = 0; round < MAX_ROUNDS && plan.proposal.changes.length > 0; round++) {
    const attempted = plan;
    // The thread that verifies the edit has loaded the new config, so it plans the next round too.
    const failure = await applyProposal(
      attempted.proposal,
      context,
      async (thread) => (await verifyRenames(attempted, options, context)) ?? planAgain(thread),
    );
    if (failure) {
      context.note(`A fix was undone, since ${failure.reason}. Make that change by hand.`);
      skippedRules.push(...rulesToSkip(failure, skippedRules));
      await inFreshThread(planAgain);
      continue;
    }
    fixed.push(...fixableIn(attempted));
    attempted.notes.forEach(context.note);
    for (const change of attempted.proposal.changes)
      changes.set(change.file, { ...change, before: changes.get(change.file)?.before ?? change.before });
  }
  return { findings: plan.findings, fixed, changes: [...changes.values()] };
}
