import {
  apply,
  forThread,
  type EditContext,
  type FileChange,
  type VerificationFailure,
} from "../../core/edit/index.js";
import { describeNewProblem, findNewProblems } from "../../core/lint/index.js";
import { inFreshThread, type Context, type Threads } from "../../core/util/index.js";
import type { Finding } from "../../findings/index.js";
import { planCheck, planRepairs, type Plan, type RepairOptions, type SkippedRules } from "./plan.js";

export interface Repaired {
  findings: Finding[];
  fixed: Finding[];
  changes: FileChange[];
}

const MOST_ROUNDS = 6;

function fixableIn({ findings }: Plan): Finding[] {
  return findings.filter(({ fixable }) => fixable);
}

/** If sparing the rules that were named has not helped, nothing more is repaired. */
function toSpare({ rules }: VerificationFailure, spared: SkippedRules): SkippedRules {
  if (rules.some((rule) => !spared.includes(rule))) return rules;
  return [null];
}

/** Lints the files that name a renamed rule, with the configs as they are on disk now. */
async function objectionToRenames(
  { recheck, moved }: Plan,
  { onProgress }: RepairOptions,
  context: Context,
): Promise<VerificationFailure | undefined> {
  if (!recheck || recheck.targets.length === 0) return undefined;
  const { baseline, targets, sources } = recheck;
  const [problem] = await findNewProblems(baseline, targets, sources, 1, { onProgress }, context);
  if (!problem) return undefined;
  const named = [...moved].filter(([from, to]) => problem.rule === from || problem.rule === to);
  return { reason: describeNewProblem(problem), rules: (named.length > 0 ? named : [...moved]).map(([from]) => from) };
}

/** What the first round would do. It writes nothing. */
export async function previewRepairs(options: RepairOptions, context: Context): Promise<Repaired> {
  const plan = await planRepairs(options, [], context);
  return { findings: plan.findings, fixed: fixableIn(plan), changes: plan.proposal.changes };
}

/**
 * Round 1 renames a deprecated rule. Round 2 finds that the new name repeats a preset's setting, and removes it.
 * A round that ESLint objects to is undone, and the next one spares the rules in question.
 */
export async function repairInRounds(options: RepairOptions, context: EditContext): Promise<Repaired> {
  const { config, export: member, args, flatConfig, entry, severity, exclude, own } = options;
  const threadOptions = {
    ...forThread(context),
    config,
    export: member,
    args,
    flatConfig,
    entry,
    severity,
    exclude,
    own,
  };
  const spared: SkippedRules = [];
  const fixed: Finding[] = [];
  const changes = new Map<string, FileChange>();
  let plan = await planRepairs(options, spared, context);
  const planAgain = async (thread: Threads): Promise<undefined> => {
    plan = await thread.run(planCheck, { options: threadOptions, spared, held: plan.held });
  };

  for (let round = 0; round < MOST_ROUNDS && plan.proposal.changes.length > 0; round++) {
    const attempted = plan;
    // The thread that confirms the edit has loaded the new config, so it plans the next round too.
    const objection = await apply(
      attempted.proposal,
      context,
      async (thread) => (await objectionToRenames(attempted, options, context)) ?? planAgain(thread),
    );
    if (objection) {
      context.note(`A fix was undone, since ${objection.reason}. Make that change by hand.`);
      spared.push(...toSpare(objection, spared));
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
