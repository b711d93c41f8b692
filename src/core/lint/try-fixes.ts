import fs from "node:fs";
import { firstLineOf } from "../util/index.js";
import { fixFile, type FixedFile } from "./fix-file.js";
import { countProblems, CRASH, increases, ruleOfKey, withoutRules, type Problems } from "./problems.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./types.js";

/** The rules to adopt, each with its one variant. */
export interface NewRules {
  /** Those whose fixes are applied. */
  fixing: RuleTrial[];
  /** Free rules with vetted fixers, which tidy up after those. */
  tidying: RuleTrial[];
  others: RuleTrial[];
  /** The ids of those with vetted fixers, which must keep every comment. */
  vetted: string[];
}

export interface HarmfulFix {
  rule: string;
  /** The rule that its fixes violate; itself if they leave violations. */
  violates: string;
  /** Harm that no count of problems shows: the two rules' fixes undo each other, or a comment is lost. */
  kind?: "cycle" | "lost-comment";
}

export interface FixResult {
  /** Left out if the fixes change nothing, or do harm. */
  change?: { before: string; after: string };
  harmful: HarmfulFix[];
}

/** Two rules of which each one's fix brings violations of the other. A third rule's fixes could hide that. */
function findCycle(
  linter: TrialLinter,
  file: string,
  text: string,
  trials: readonly RuleTrial[],
): HarmfulFix | undefined {
  const countsIn = (code: string): Problems => countProblems(linter.reportForFixing(file, code, trials));
  const step = (
    from: string,
    counts: Problems,
    trial: RuleTrial,
  ): { text: string; counts: Problems; fed: RuleTrial[] } => {
    const fixed = linter.fix(file, from, [trial], 1).text;
    const now = fixed === from ? counts : countsIn(fixed);
    const more = [...increases(counts, now).keys()].map(ruleOfKey);
    return { text: fixed, counts: now, fed: trials.filter((other) => other !== trial && more.includes(other.rule)) };
  };
  const atFirst = countsIn(text);
  // The rule with more to fix is further from the code, and is the one to give up.
  const mostFirst = [...atFirst].sort(([, a], [, b]) => b - a).map(([key]) => ruleOfKey(key));
  for (const trial of mostFirst.flatMap((rule) => trials.filter((each) => each.rule === rule))) {
    const first = step(text, atFirst, trial);
    const undoing = first.fed.find((other) => step(first.text, first.counts, other).fed.includes(trial));
    if (undoing) return { rule: trial.rule, violates: undoing.rule, kind: "cycle" };
  }
  return undefined;
}

/** It also counts what only looks like a comment, which no vetted fixer removes either. */
function countComments(text: string): number {
  return text.match(/\/[/*]|<!--/gu)?.length ?? 0;
}

/**
 * The fix of `curly` makes `if (a) f();` into `if (a) {f();}`, which violates `block-spacing`.
 * Unless a fix of that rule mends it, the result is `{ rule: "curly", violates: "block-spacing" }`.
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
    // Only a rule that reports now needs its count from before.
    const reporting = new Set([...problems.keys()].map(ruleOfKey));
    const compared = adopted.filter((trial) => reporting.has(trial.rule) && !fixed.includes(trial));
    return increases(withoutRules(linter.problemsWith(file, before, compared), fixed), problems);
  };
  const fixWith = (trials: readonly RuleTrial[]): FixedFile =>
    fixFile(linter, file, before, [...trials, ...tidying], (text) => newProblemsIn(text, trials));
  const { text: after, fixedBy, problems } = fixWith(fixing);
  const cycle = fixedBy.size > 1 ? findCycle(linter, file, before, fixers) : undefined;
  if (cycle) return { harmful: [cycle] };
  const applied = fixing.filter(({ rule }) => fixedBy.has(rule));
  const losesComment = (text: string): boolean => countComments(text) < countComments(before);
  const losing = losesComment(after)
    ? applied.filter((trial) => vetted.includes(trial.rule) && losesComment(fixWith([trial]).text))
    : [];
  if (losing.length > 0) return { harmful: losing.map(({ rule }) => ({ rule, violates: rule, kind: "lost-comment" })) };
  const violated = [...problems.keys()];
  if (violated.length === 0) return { change: { before, after }, harmful: [] };

  // Each rule's fixes are tried alone, to see whose they were.
  const harmful = applied.flatMap((trial) => {
    const alone = fixWith([trial]).problems;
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
