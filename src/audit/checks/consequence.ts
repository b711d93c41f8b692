import type { Problem } from "./problem.js";

/** The gravest first: ESLint stops; a check is not made though it seems to be; something will break; the config is untidy. */
export const CONSEQUENCES = ["stops", "unenforced", "will-break", "untidy"] as const;
export type Consequence = (typeof CONSEQUENCES)[number];

export function isLikelyMisspelt({ absence }: Extract<Problem, { code: "unknown-rule" }>): boolean {
  return (
    (absence.why === "name" && absence.moved !== undefined) || ("nearest" in absence && absence.nearest !== undefined)
  );
}

/** ESLint's next major version takes such a rule out of its preset. */
export function isOfEslintPreset({ author }: Problem): boolean {
  return author.package === "eslint" || author.package === "@eslint/js";
}

export function consequenceOf(problem: Problem): Consequence {
  switch (problem.code) {
    case "cannot-lint":
      return problem.stopsToday ? "stops" : "will-break";
    case "invalid-options":
      return "stops";
    case "unknown-rule":
      if (problem.isOff) return isLikelyMisspelt(problem) ? "unenforced" : "untidy";
      return problem.isForMadeUpPaths ? "will-break" : "stops";
    case "shadowed":
      return problem.loss ? "unenforced" : "untidy";
    case "lost-setting":
    case "ineffective-pattern":
    case "ineffective-setting":
    case "unread-file":
    case "linted-output":
    case "unenforced":
    case "needless-override":
    case "broad-override":
    case "unmatched-files":
      return "unenforced";
    case "deprecated":
      return isOfEslintPreset(problem) ? "untidy" : "will-break";
    case "conflict":
      // A preset that turns on both has chosen so.
      return "extension" in problem &&
        !problem.author.own &&
        problem.author.package === problem.extensionAuthor?.package
        ? "untidy"
        : "will-break";
    case "undeclared-package":
      return "will-break";
    case "redundant":
    case "unused":
    case "stale-suppression":
      return "untidy";
  }
}
