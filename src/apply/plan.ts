import {
  findProblems,
  scopesWithStyleRules,
  selectProblems,
  toFindings,
  type Finding,
  type FindingOptions,
  type Problem,
} from "../audit/index.js";
import { readConventions, resolveAll, trace, type LocateOptions, type Traced } from "../config/index.js";
import { proposeRepairs, type Proposal } from "../edit/index.js";
import { createContext, toArray, type CommonOptions, type Context, type Task } from "../shared/index.js";

export interface PlanOptions extends CommonOptions, LocateOptions, FindingOptions {
  config?: string | string[];
}

/** The findings of `check`, and the edit that repairs those that are fixable. */
export interface Plan {
  findings: Finding[];
  proposal: Proposal;
}

/** The rules whose repairs ESLint has objected to; `null` stands for all. */
export type Spared = (string | null)[];

export async function problemsOf(
  audited: readonly Traced[],
  options: FindingOptions,
  context: Context,
): Promise<Problem[]> {
  const inputs = [];
  const configs = audited.map(({ config }) => config);
  for (const traced of audited) {
    // Prettier takes long to load, so it is asked only where its answer can make a finding.
    const scopes = options.severity?.conflict === "off" ? [] : scopesWithStyleRules(traced.config);
    inputs.push({ ...traced, conventions: await readConventions(traced.config, scopes, configs, context) });
  }
  return selectProblems(findProblems(inputs, options), options);
}

export async function auditConfigs(
  options: PlanOptions,
  context: Context,
): Promise<{ audited: Traced[]; problems: Problem[] }> {
  const configs = await resolveAll(toArray(options.config), { ...options, thorough: true }, context);
  const audited = await trace(configs, context);
  return { audited, problems: await problemsOf(audited, options, context) };
}

function withoutSparedRepairs(problem: Problem, spared: Spared): Problem {
  const names = [null, problem.rule, ...problem.repairs.flatMap(({ renameTo }) => renameTo ?? [])];
  if (names.some((name) => spared.includes(name))) return { ...problem, repairs: [] };
  return problem;
}

export async function planRepairs(options: PlanOptions, spared: Spared, context: Context): Promise<Plan> {
  const { audited, problems: all } = await auditConfigs(options, context);
  const problems = all.map((problem) => withoutSparedRepairs(problem, spared));
  const repairs = problems.flatMap((problem) => problem.repairs);
  return {
    findings: toFindings(problems, options, context),
    proposal: await proposeRepairs(repairs, audited, context),
  };
}

/** Once a config has been edited, only a new thread can load it with all that it imports. */
export const planCheck: Task<{ options: PlanOptions; spared: Spared }, Plan> = {
  name: "planCheck",
  run: ({ options, spared }) => planRepairs(options, spared, createContext(options)),
};
