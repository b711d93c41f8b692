// Fixes one file with rules on trial, and cleans up after those fixes with the project's own rules.
import { applyFixes, type Message } from "../eslint/index.js";
import { fixInPasses, MAX_FIX_PASSES, type FixedText } from "./fix.js";
import { rulesWithProblems, type Problems } from "./problems.js";
import { RewrittenLines } from "./rewritten-lines.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./trials.js";

/** Twice the passes of `eslint --fix`, because the new rules and the project's own rules take turns. */
const MAX_TIDY_PASSES = 2 * MAX_FIX_PASSES;

/** Returns the problems that ESLint would report in `text` and did not report before the fixes. */
type NewProblemsIn = (text: string) => Problems;

export interface FixedFile extends FixedText {
  /** The problems that the fixes introduce and that the project's own rules cannot fix. */
  problems: Problems;
}

/**
 * Alternates between the trials' fixes and the fixes of the project's own rules, which may only change lines that the
 * trials rewrote. Returns `undefined` if new problems remain.
 */
function fixAndTidy(
  linter: TrialLinter,
  file: string,
  original: string,
  trials: readonly RuleTrial[],
  newProblemsIn: NewProblemsIn,
): string | undefined {
  const { eslint } = linter.config;
  const rewritten = new RewrittenLines(original);
  const textAfterFix = (message: Message): string => applyFixes(eslint, rewritten.text, [message]);
  let tidied: string | undefined;
  const problemsToFix = (text: string): Message[] => {
    rewritten.update(text);
    const trialMessages = linter.reportForFixing(file, text, trials).filter(({ fix }) => fix);
    for (const message of trialMessages) rewritten.markChange(textAfterFix(message));
    if (trialMessages.length > 0) return trialMessages;
    const violatedRules = rulesWithProblems(newProblemsIn(text));
    if (violatedRules.length === 0) {
      tidied = text;
      return [];
    }
    return linter
      .lint(file, text)
      .filter((message) => message.fix && violatedRules.includes(message.ruleId ?? ""))
      .filter((message) => rewritten.containsChange(textAfterFix(message)));
  };
  fixInPasses(eslint, original, problemsToFix, MAX_TIDY_PASSES);
  return tidied;
}

/**
 * Applies the trials' fixes to a text. If they introduce problems, the project's own rules get a chance to fix those.
 *
 * For example, the fix of `no-else-return` leaves a space at the end of a line. If the project uses
 * `no-trailing-spaces`, that rule's fix is applied to this line, but not to lines that the new rules left alone.
 */
export function fixFile(
  linter: TrialLinter,
  file: string,
  original: string,
  trials: readonly RuleTrial[],
  newProblemsIn: NewProblemsIn,
): FixedFile {
  const { text, fixedBy } = linter.fix(file, original, trials);
  const problems = newProblemsIn(text);
  const mayTidy = problems.size > 0 && fixedBy.size > 0;
  const tidied = mayTidy ? fixAndTidy(linter, file, original, trials, newProblemsIn) : undefined;
  return tidied === undefined ? { text, fixedBy, problems } : { text: tidied, fixedBy, problems: new Map() };
}
