import { applyFixes, type Message } from "../eslint/index.js";
import { fixInPasses, MAX_FIX_PASSES, type FixedText } from "./fix.js";
import { ruleOfKey, type Problems } from "./problems.js";
import { RewrittenLines } from "./rewritten-lines.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./types.js";

/** Twice the passes of `eslint --fix`, since the new rules and the project's take turns. */
const MOST_PASSES = 2 * MAX_FIX_PASSES;

/** What a text would have ESLint report that was not there before. */
export type NewProblemsIn = (text: string) => Problems;

export interface FixedFile extends FixedText {
  /** The new problems that the fixes bring and the project's own rules cannot mend. */
  problems: Problems;
}

/** `undefined` unless the project's own fixers can mend all new problems within the rewritten lines. */
function fixAndTidy(
  linter: TrialLinter,
  file: string,
  start: string,
  trials: readonly RuleTrial[],
  newProblemsIn: NewProblemsIn,
): string | undefined {
  const { eslint } = linter.config;
  const rewritten = new RewrittenLines(start);
  const fixedBy = (message: Message): string => applyFixes(eslint, rewritten.text, [message]);
  let tidied: string | undefined;
  const problemsToFix = (text: string): Message[] => {
    rewritten.moveTo(text);
    const ofTrials = linter.reportForFixing(file, text, trials).filter(({ fix }) => fix);
    for (const message of ofTrials) rewritten.mark(fixedBy(message));
    if (ofTrials.length > 0) return ofTrials;
    const violated = [...newProblemsIn(text).keys()].map(ruleOfKey);
    if (violated.length === 0) {
      tidied = text;
      return [];
    }
    return linter
      .lint(file, text)
      .filter((message) => message.fix && violated.includes(message.ruleId ?? ""))
      .filter((message) => rewritten.contain(fixedBy(message)));
  };
  fixInPasses(eslint, start, problemsToFix, MOST_PASSES);
  return tidied;
}

/**
 * The fix of `no-else-return` leaves a space at the end of a line. If the project has `no-trailing-spaces`,
 * that rule's fix is applied there, and to no line that the new rules left alone.
 */
export function fixFile(
  linter: TrialLinter,
  file: string,
  start: string,
  trials: readonly RuleTrial[],
  newProblemsIn: NewProblemsIn,
): FixedFile {
  const { text, fixedBy } = linter.fix(file, start, trials);
  const problems = newProblemsIn(text);
  const mayTidy = problems.size > 0 && fixedBy.size > 0;
  const tidied = mayTidy ? fixAndTidy(linter, file, start, trials, newProblemsIn) : undefined;
  return tidied === undefined ? { text, fixedBy, problems } : { text: tidied, fixedBy, problems: new Map() };
}
