import { findProblems, toFindings, type Finding, type FindingOptions, type Problem } from "../audit/index.js";
import { resolveAll, trace, type LocateOptions, type Traced } from "../config/index.js";
import { needsLegacyPlugins } from "../eslint/index.js";
import { isLayoutPackage, layoutPackageFor } from "../knowledge/index.js";
import {
  createContext,
  installCommand,
  plural,
  toArray,
  unique,
  type CommonOptions,
  type Context,
  type Task,
} from "../shared/index.js";
import { planMoves, type Held, type MovePlan } from "./moves.js";

export interface PlanOptions extends CommonOptions, LocateOptions, FindingOptions {
  config?: string | string[];
}

/** The findings of `check`, and the edit that repairs those that are fixable. */
export interface Plan extends MovePlan {
  findings: Finding[];
  held: Held;
}

/** The rules whose repairs ESLint has objected to; `null` stands for all. */
export type Spared = (string | null)[];

/** One line says how to get the plugin that most deprecated rules need. */
async function noteMissingPlugin(problems: readonly Problem[], context: Context): Promise<void> {
  const waiting = problems.filter(
    (problem) =>
      problem.code === "deprecated" &&
      problem.hindrance?.why === "missing" &&
      isLayoutPackage(problem.hindrance.package),
  );
  const opened = waiting[0]?.config.opened;
  if (!opened) return;
  const command = await installCommand([layoutPackageFor(needsLegacyPlugins(opened))], opened.source.directory);
  const count = plural(unique(waiting.map(({ rule }) => rule)).length, "layout rule");
  context.note(`check --fix can move ${count} once you have run: ${command}`);
}

export async function auditConfigs(
  options: PlanOptions,
  context: Context,
): Promise<{ audited: Traced[]; problems: Problem[] }> {
  const configs = await resolveAll(
    toArray(options.config),
    { ...options, thorough: true, reportsRefusals: options.severity?.["cannot-lint"] !== "off" },
    context,
  );
  const audited = await trace(configs, context);
  const problems = await findProblems(audited, options, context);
  await noteMissingPlugin(problems, context);
  return { audited, problems };
}

function withoutSparedRepairs(problem: Problem, spared: Spared): Problem {
  const names = [null, problem.rule, ...problem.repairs.flatMap(({ renameTo }) => renameTo ?? [])];
  if (names.some((name) => spared.includes(name))) return { ...problem, repairs: [] };
  return problem;
}

function withHindrance(problem: Problem, held: Held): Problem {
  const hindrance = held.get(problem.rule ?? "");
  if (problem.code !== "deprecated" || problem.hindrance || !hindrance) return problem;
  return { ...problem, hindrance, repairs: [] };
}

/** `held` comes from the round before, so that no rename is tried twice. */
export async function planRepairs(
  options: PlanOptions,
  spared: Spared,
  context: Context,
  held: Held = new Map(),
): Promise<Plan> {
  const { audited, problems: all } = await auditConfigs(options, context);
  const problems = (): Problem[] => all.map((problem) => withHindrance(withoutSparedRepairs(problem, spared), held));
  const limits = { held, exclude: options.exclude, isSpared: (rule: string) => spared.includes(rule) };
  const moves = await planMoves(audited, problems(), limits, context);
  return { ...moves, held, findings: toFindings(problems(), options, context) };
}

/** Once a config has been edited, only a new thread can load it with all that it imports. */
export const planCheck: Task<{ options: PlanOptions; spared: Spared; held: Held }, Plan> = {
  name: "planCheck",
  run: ({ options, spared, held }) => planRepairs(options, spared, createContext(options), held),
};
