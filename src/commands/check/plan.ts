import type { Problem } from "../../core/finding/index.js";
import type { RunnerOptions } from "../../core/lint/index.js";
import { createContext, type Context, type Task } from "../../core/util/index.js";
import { auditConfigs, type AuditOptions } from "../../findings/audit-configs.js";
import { planMoves, type BlockedRenames, type MovePlan } from "../../findings/deprecated/fix/plan.js";
import { deprecated } from "../../findings/deprecated/index.js";
import { toFindings, type Finding } from "../../findings/index.js";
import { withRestoringProved } from "../../findings/lost-setting/verify.js";

export type RepairOptions = AuditOptions & Pick<RunnerOptions, "onProgress">;

/** The findings of `check`, and the edit that repairs those that are fixable. */
export interface Plan extends MovePlan {
  findings: Finding[];
  held: BlockedRenames;
}

/** The rules whose repairs ESLint has objected to; `null` stands for all. */
export type SkippedRules = (string | null)[];

function withoutSparedRepairs(problem: Problem, spared: SkippedRules): Problem {
  const names = [null, problem.rule, ...problem.repairs.flatMap(({ renameTo }) => renameTo ?? [])];
  if (problem.repairs.length === 0 || !names.some((name) => spared.includes(name))) return problem;
  return { ...problem, repairs: [], leftBecause: "ESLint objected to the change" };
}

function withHindrance(problem: Problem, held: BlockedRenames): Problem {
  const blocker = held.get(problem.rule ?? "");
  if (!deprecated.is(problem) || problem.data.blocker || !blocker) return problem;
  return { ...problem, data: { ...problem.data, blocker }, repairs: [] };
}

/** `held` comes from the round before, so that no rename is tried twice. */
export async function planRepairs(
  options: RepairOptions,
  spared: SkippedRules,
  context: Context,
  held: BlockedRenames = new Map(),
): Promise<Plan> {
  const { configs, otherEntries, problems: found } = await auditConfigs(options, context);
  const all = await withRestoringProved(
    found,
    configs.map(({ config }) => config),
    options,
    context,
  );
  const problems = (): Problem[] => all.map((problem) => withHindrance(withoutSparedRepairs(problem, spared), held));
  const limits = {
    held,
    onProgress: options.onProgress,
    exclude: options.exclude,
    isSpared: (rule: string) => spared.includes(rule),
  };
  const moves = await planMoves([...configs, ...otherEntries], problems(), limits, context);
  return { ...moves, held, findings: toFindings(problems(), { ...options, fix: true }, context) };
}

/** Once a config has been edited, only a new thread can load it with all that it imports. */
export const planCheck: Task<{ options: AuditOptions; spared: SkippedRules; held: BlockedRenames }, Plan> = {
  name: "planCheck",
  run: ({ options, spared, held }) => planRepairs(options, spared, createContext(options), held),
};
