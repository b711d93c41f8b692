import type { Context } from "../../shared/index.js";
import {
  defineFinding,
  type CheckedProject,
  type FindingDefinition,
  type FindingHelp,
  type Problem as DefinedProblem,
  type Report,
} from "../finding/define.js";
import type { Consequence, FindingGroup, FindingSeverity } from "../finding/finding.js";
import { quote, where } from "../finding/words.js";
import { findRedundant } from "./dead-settings.js";
import type { Problem } from "./problem.js";

// The findings that have no definition of their own yet. Their definitions are derived from the switches below.

const FINDING_HELP: Record<Problem["code"], FindingHelp> = {
  redundant: {
    cause: "A setting repeats what is inherited.",
    fix: "Remove it, which `check --fix` does, or mark it with a `find-rules-keep` comment.",
  },
};

function consequenceOf(problem: Problem): Consequence {
  switch (problem.code) {
    case "redundant":
      return "untidy";
  }
}
// What `--fix` does about a finding, or why it does nothing.

/** In the past tense, for a problem that has repairs. */
function describeRepair(problem: Problem, context: Context): string {
  const rule = quote(problem.rule);
  switch (problem.code) {
    case "redundant":
      return `Removed ${rule}, which repeated what ${where(problem.of, context)} sets.`;
    default:
      return "Spread the list of layers with `...`.";
  }
}

const COMPUTED = "code computes the setting, so no line is its own";

/** Why `--fix` leaves what a finding says to remove. `undefined` if the finding says no such thing, or has the reason. */
function whyLeft(problem: Problem): string | undefined {
  if (problem.leftBecause !== undefined || !problem.author.own) return problem.leftBecause;
  switch (problem.code) {
    case "redundant":
      return problem.author.member ? undefined : COMPUTED;
    default:
      return undefined;
  }
}

function describeBody(problem: Problem, context: Context): string {
  const rule = quote(problem.rule);
  switch (problem.code) {
    case "redundant":
      return `${rule} repeats what ${where(problem.of, context)} sets. Remove it.`;
  }
}

const NEEDLESS: Partial<Record<string, string>> = {
  redundant: "rules are set to what they inherit",
};

function groupOf(problem: Problem): FindingGroup | undefined {
  if (!problem.author.own || !advisesRemoval(problem)) return undefined;
  const summary = NEEDLESS[problem.code];
  return summary === undefined ? undefined : { summary, advice: "Remove them." };
}
const DEFAULTS: Partial<Record<string, FindingSeverity | "off">> = {};

function defaultLevel(problem: Problem): FindingSeverity {
  return DEFAULTS[problem.code] === "error" ? "error" : "warning";
}

function advisesRemoval(problem: Problem): boolean {
  return problem.code === "redundant";
}

const PRIORITIES: readonly string[] = ["deprecated", "shadowed", "cannot-lint", "invalid-options", "unknown-rule"];

type DataOf<Found> = Found extends unknown ? Omit<Found, "code" | "value" | keyof DefinedProblem> : never;
type Adapted<Code extends string> = FindingDefinition<Code, DataOf<Extract<Problem, { code: Code }>>>;

function flatten(problem: DefinedProblem): Problem {
  return { ...(problem.data as object), ...problem, code: problem.definition.code } as unknown as Problem;
}

function adapt<Code extends Problem["code"]>(
  code: Code,
  find?: (project: CheckedProject) => object[] | Promise<object[]>,
): Adapted<Code> {
  const name: string = code;
  const toReport = (found: object): Report<unknown> => {
    const problem = found as Problem & { fileCount?: number };
    return { ...problem, affectedFiles: problem.fileCount, data: problem };
  };
  return defineFinding<Code, unknown>({
    code,
    severity: name === "unused" ? "off" : (problem) => defaultLevel(flatten(problem)),
    consequence: (problem) => consequenceOf(flatten(problem)),
    help: FINDING_HELP[code],
    find: async (project) => ((await find?.(project)) ?? []).map(toReport),
    message: (problem, context) => describeBody(flatten(problem), context),
    group: (problem) => groupOf(flatten(problem)),
    fix: {
      describe: (problem, context) => describeRepair(flatten(problem), context),
      whyLeft: (problem) => whyLeft(flatten(problem)),
      whyBlocked: (problems) =>
        name === "deprecated" &&
        problems.some((each) => each.definition.code === "conflict" && each.definition.merge?.advisesRemoval?.(each))
          ? "removing a rule that is on changes the lint"
          : undefined,
    },
    merge: {
      priority: PRIORITIES.indexOf(code) + 1,
      advisesRemoval: (problem) => advisesRemoval(flatten(problem)),
      removalKeepsValue: name === "redundant",
      remainsAfterOtherAdvice: (problem) => "preference" in flatten(problem) || "fight" in flatten(problem),
      reminder: name === "deprecated" ? "It is deprecated too." : undefined,
    },
  }) as Adapted<Code>;
}
export const redundant = adapt("redundant", (project) =>
  findRedundant(project).map((report) => ({ ...report, ...report.data })),
);
