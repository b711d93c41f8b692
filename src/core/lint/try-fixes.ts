// The `tryFixes` job: finds out whether the fixes of the rules that `suggest` wants to add are safe for a file.
import fs from "node:fs";
import { firstLineOf } from "../util/index.js";
import { fixFile, type FixedFile } from "./fix-file.js";
import {
  countProblems,
  CRASH,
  problemIncreases,
  ruleOfKey,
  rulesWithProblems,
  withoutRules,
  type Problems,
} from "./problems.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./trials.js";

/** The rules to add to the config, each with a single variant. */
export interface NewRules {
  /** The rules whose violations are to be fixed. */
  fixing: RuleTrial[];
  /** Rules that have no violations yet and a vetted fixer. They fix the violations that `fixing` introduces. */
  tidying: RuleTrial[];
  /** The remaining rules. They are checked, but their fixes are not applied. */
  others: RuleTrial[];
  /** The ids of the `fixing` rules whose fixer is vetted (known to be safe). Such a fix must keep every comment. */
  vetted: string[];
}

export interface HarmfulFix {
  rule: string;
  /** The rule that the fixed code violates. It equals `rule` if the fixes leave violations of that same rule. */
  violates: string;
  /** Set if the problem counts do not show the damage: two rules' fixes undo each other, or a comment is lost. */
  kind?: "cycle" | "lost-comment";
}

export interface FixResult {
  /** Absent if there is nothing to fix, or if a fix is harmful. */
  change?: { before: string; after: string };
  harmful: HarmfulFix[];
}

interface FixState {
  text: string;
  counts: Problems;
}

/**
 * Finds two rules where each one's fix introduces violations of the other. The rules are tried one at a time, because a
 * third rule's fixes could hide the cycle.
 */
function findCycle(
  linter: TrialLinter,
  file: string,
  text: string,
  trials: readonly RuleTrial[],
): HarmfulFix | undefined {
  const countsIn = (code: string): Problems => countProblems(linter.reportForFixing(file, code, trials));
  const fixOnce = (from: FixState, trial: RuleTrial): FixState & { worsened: RuleTrial[] } => {
    const fixed = linter.fix(file, from.text, [trial], 1).text;
    const counts = fixed === from.text ? from.counts : countsIn(fixed);
    const increasedRules = rulesWithProblems(problemIncreases(from.counts, counts));
    const worsened = trials.filter((other) => other !== trial && increasedRules.includes(other.rule));
    return { text: fixed, counts, worsened };
  };
  const initial = { text, counts: countsIn(text) };
  // The rule with the most violations fits the code least, so it is tried first and takes the blame.
  const rulesByViolations = [...initial.counts].sort(([, a], [, b]) => b - a).map(([key]) => ruleOfKey(key));
  for (const trial of rulesByViolations.flatMap((id) => trials.filter(({ rule }) => rule === id))) {
    const afterFix = fixOnce(initial, trial);
    const undoing = afterFix.worsened.find((other) => fixOnce(afterFix, other).worsened.includes(trial));
    if (undoing) return { rule: trial.rule, violates: undoing.rule, kind: "cycle" };
  }
  return undefined;
}

/** Also counts text that only looks like a comment, such as the `//` in a URL. No vetted fixer removes that either. */
function countComments(text: string): number {
  return text.match(/\/[/*]|<!--/gu)?.length ?? 0;
}

/**
 * Applies the fixes, and compares the problems before and after.
 *
 * For example, the fix of `curly` turns `if (a) f();` into `if (a) {f();}`, which violates `block-spacing`. Unless that
 * rule's own fix repairs it, the result has `{ rule: "curly", violates: "block-spacing" }`.
 */
function fixAndCompare(
  linter: TrialLinter,
  file: string,
  before: string,
  { fixing, tidying, others, vetted }: NewRules,
): FixResult {
  const fixers = [...fixing, ...tidying];
  if (!linter.reportForFixing(file, before, fixers).some(({ fix }) => fix)) return { harmful: [] };
  const adopted = [...fixers, ...others];
  const newProblemsIn = (text: string, fixed: readonly RuleTrial[]): Problems => {
    const problems = linter.problemsWith(file, text, adopted);
    // To save time, the original text is linted only with the new rules that report something in the fixed text.
    const reporting = new Set(rulesWithProblems(problems));
    const compared = adopted.filter((trial) => reporting.has(trial.rule) && !fixed.includes(trial));
    return problemIncreases(withoutRules(linter.problemsWith(file, before, compared), fixed), problems);
  };
  const fixWith = (trials: readonly RuleTrial[]): FixedFile =>
    fixFile(linter, file, before, [...trials, ...tidying], (text) => newProblemsIn(text, trials));
  const { text: after, fixedBy, problems } = fixWith(fixing);
  const cycle = fixedBy.size > 1 ? findCycle(linter, file, before, fixers) : undefined;
  if (cycle) return { harmful: [cycle] };
  const applied = fixing.filter(({ rule }) => fixedBy.has(rule));
  const losesComment = (text: string): boolean => countComments(text) < countComments(before);
  if (losesComment(after)) {
    const culprits = applied.filter((trial) => vetted.includes(trial.rule) && losesComment(fixWith([trial]).text));
    if (culprits.length > 0)
      return { harmful: culprits.map(({ rule }) => ({ rule, violates: rule, kind: "lost-comment" })) };
  }
  const violatedKeys = [...problems.keys()];
  if (violatedKeys.length === 0) return { change: { before, after }, harmful: [] };

  // Apply each rule's fixes alone, to find out which rule causes the new problems.
  const harmful = applied.flatMap((trial) => {
    const problemsAlone = fixWith([trial]).problems;
    return violatedKeys
      .filter((key) => problemsAlone.has(key))
      .map((key) => ({ rule: trial.rule, violates: ruleOfKey(key) }));
  });
  if (harmful.length > 0) return { harmful };

  // The fixes only cause problems in combination. Blame one rule, since dropping it may be enough.
  const violates = ruleOfKey(violatedKeys[0] ?? "");
  const last = applied.findLast(({ rule }) => rule !== violates)?.rule ?? violates;
  return { harmful: [{ rule: last, violates }] };
}

/** Applies the new rules' fixes in memory, and names the rules whose fixes would leave the file worse. */
export function tryFixes(linter: TrialLinter, file: string, rules: NewRules): FixResult {
  const before = fs.readFileSync(file, "utf8");
  try {
    return fixAndCompare(linter, file, before, rules);
  } catch (error) {
    // Something threw while the file was being fixed. Blame the first rule that reports a violation.
    const rule = linter.report(file, before, rules.fixing).find(({ ruleId }) => ruleId)?.ruleId;
    return { harmful: rule ? [{ rule, violates: `${CRASH} ${firstLineOf(error)}` }] : [] };
  }
}
