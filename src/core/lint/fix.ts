import { applyFixes, type Installation, type Message } from "../eslint/index.js";

/** The number of passes that `eslint --fix` makes at most. */
export const MAX_FIX_PASSES = 10;

export interface FixedText {
  text: string;
  /** The ids of the rules that had a fix in some pass. */
  fixedBy: ReadonlySet<string>;
}

/**
 * Fixes a text as `eslint --fix` does. Overlapping fixes cannot be applied together, so it takes several passes. In
 * each pass, `problemsToFix` lints the current text and chooses the messages to fix. A pass without a fix is the last.
 */
export function fixInPasses(
  eslint: Installation,
  original: string,
  problemsToFix: (text: string) => readonly Message[],
  maxPasses = MAX_FIX_PASSES,
): FixedText {
  const fixedBy = new Set<string>();
  let text = original;
  for (let pass = 0; pass < maxPasses; pass++) {
    const fixable = problemsToFix(text).filter(({ fix }) => fix);
    if (fixable.length === 0) break;
    for (const { ruleId } of fixable) fixedBy.add(ruleId ?? "");
    text = applyFixes(eslint, text, fixable);
  }
  return { text, fixedBy };
}
