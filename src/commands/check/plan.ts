import type { Problem } from "../../core/finding/index.js";
import type { RunnerOptions } from "../../core/lint/index.js";
import { createContext, type Context, type Task } from "../../core/util/index.js";
import { auditConfigs, type AuditOptions } from "../../findings/audit-configs.js";
import { planMoves, type Held, type MovePlan } from "../../findings/deprecated/fix/plan.js";
import { deprecated } from "../../findings/deprecated/index.js";
import { toFindings, type Finding } from "../../findings/index.js";
import { withRestoringProved } from "../../findings/lost-setting/verify.js";

export type RepairOptions = AuditOptions & Pick<RunnerOptions, "onProgress">;

/** The findings of `check`, and the edit that repairs those that are fixable. */
export interface Plan extends MovePlan {
  findings: Finding[];
  held: Held;
}

/** The rules whose repairs ESLint has objected to; `null` stands for all. */
export type Spared = (string | null)[];

function withoutSparedRepairs(problem: Problem, spared: Spared): Problem {
  const names = [null, problem.rule, ...problem.repairs.flatMap(({ renameTo }) => renameTo ?? [])];
  if (problem.repairs.length === 0 || !names.some((name) => spared.includes(name))) return problem;
  return { ...problem, repairs: [], leftBecause: "ESLint objected to the change" };
}

function withHindrance(problem: Problem, held: Held): Problem {
  const hindrance = held.get(problem.rule ?? "");
  if (!deprecated.is(problem) || problem.data.hindrance || !hindrance) return problem;
  return { ...problem, data: { ...problem.data, hindrance }, repairs: [] };
}

/** `held` comes from the round before, so that no rename is tried twice. */
export async function planRepairs(
  options: RepairOptions,
  spared: Spared,
  context: Context,
  held: Held = new Map(),
): Promise<Plan> {
  const { audited, otherEntries, problems: found } = await auditConfigs(options, context);
  const all = await withRestoringProved(
    found,
    audited.map(({ config }) => config),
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
  const moves = await planMoves([...audited, ...otherEntries], problems(), limits, context);
  return { ...moves, held, findings: toFindings(problems(), { ...options, fix: true }, context) };
}

/** Once a config has been edited, only a new thread can load it with all that it imports. */
export const planCheck: Task<{ options: AuditOptions; spared: Spared; held: Held }, Plan> = {
  name: "planCheck",
  run: ({ options, spared, held }) => planRepairs(options, spared, createContext(options), held),
};
