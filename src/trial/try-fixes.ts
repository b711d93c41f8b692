import fs from "node:fs";
import { firstLineOf } from "../shared/index.js";
import { countProblems, CRASH, increases, ruleOfKey, withoutRules, type Problems } from "./problems.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./types.js";

/** The rules to adopt, each with its one variant. */
export interface NewRules {
  /** Those whose fixes are applied. */
  fixing: RuleTrial[];
  /** Free rules, whose fixes tidy up after those. */
  tidying: RuleTrial[];
  others: RuleTrial[];
}

export interface HarmfulFix {
  rule: string;
  /** The rule that its fixes violate; itself if they leave violations. */
  violates: string;
}

export interface FixResult {
  /** Left out if the fixes change nothing, or do harm. */
  change?: { before: string; after: string };
  harmful: HarmfulFix[];
}

/** What ESLint would report with the new rules added. */
export function problemsWith(linter: TrialLinter, file: string, text: string, adopted: readonly RuleTrial[]): Problems {
  const rules = new Set(adopted.map(({ rule }) => rule));
  const own = linter.lint(file, text).filter(({ ruleId }) => !rules.has(ruleId ?? ""));
  return countProblems([...own, ...linter.report(file, text, adopted).filter(({ fatal }) => !fatal)]);
}

/**
 * The fix of `curly` makes `if (a) f();` into `if (a) {f();}`, which violates `block-spacing`.
 * Unless a tidying rule mends that, the result is `{ rule: "curly", violates: "block-spacing" }`.
 */
function fixAndCompare(
  linter: TrialLinter,
  file: string,
  before: string,
  { fixing, tidying, others }: NewRules,
): FixResult {
  const { text: after, fixedBy } = linter.fix(file, before, [...fixing, ...tidying]);
  if (fixedBy.size === 0) return { harmful: [] };
  const adopted = [...fixing, ...tidying, ...others];
  const baseline = problemsWith(linter, file, before, adopted);
  const newProblems = (text: string, fixed: readonly RuleTrial[]): Problems =>
    increases(withoutRules(baseline, fixed), problemsWith(linter, file, text, adopted));
  const violated = [...newProblems(after, fixing).keys()];
  if (violated.length === 0) return { change: { before, after }, harmful: [] };

  // Each rule's fixes are tried alone, to see whose they were.
  const applied = fixing.filter(({ rule }) => fixedBy.has(rule));
  const harmful = applied.flatMap((trial) => {
    const alone = newProblems(linter.fix(file, before, [trial, ...tidying]).text, [trial]);
    return violated.filter((key) => alone.has(key)).map((key) => ({ rule: trial.rule, violates: ruleOfKey(key) }));
  });
  if (harmful.length > 0) return { harmful };

  // Only together do they go wrong. Giving up one may be enough.
  const violates = ruleOfKey(violated[0] ?? "");
  const last = applied.findLast(({ rule }) => rule !== violates)?.rule ?? violates;
  return { harmful: [{ rule: last, violates }] };
}

/** Applies the new rules' fixes in memory, and names the rules whose fixes would leave the file worse. */
export function tryFixes(linter: TrialLinter, file: string, rules: NewRules): FixResult {
  const before = fs.readFileSync(file, "utf8");
  try {
    return fixAndCompare(linter, file, before, rules);
  } catch (error) {
    const reporting = linter.report(file, before, rules.fixing).flatMap(({ ruleId }) => ruleId ?? []);
    return { harmful: reporting.slice(0, 1).map((rule) => ({ rule, violates: `${CRASH} ${firstLineOf(error)}` })) };
  }
}
