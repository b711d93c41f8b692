export { describeNewProblem, findNewProblems, takeBaseline, type Baseline } from "./compare-lint.js";
export { SuccessorComparison, type Difference, type Successors } from "./compare-successors.js";
export { DirectiveFinder, replaceSpans, type Mention, type Replacement } from "./directives.js";
export { fixFile } from "./fix-file.js";
export { lintSides, lintWhole, type LintedFile } from "./impact/lint-sides.js";
export { SideLinter, toReported, type Linted } from "./impact/side-linter.js";
export { noteCrashes, summarizeImpact, type Impact } from "./impact/summary.js";
export { runBatch } from "./jobs.js";
export { problemsWith } from "./known-problems.js";
export { countProblems, increases, ruleOfKey, ruleOfMessage, UNUSED_DIRECTIVE, withoutRules } from "./problems.js";
export { filesIfAny, toLintTarget } from "./project-files.js";
export { loadProject, type LintSetup, type PathOptions } from "./project.js";
export { Evidence, type Question } from "./prune/evidence.js";
export { ExceptionFinder, type Unproved } from "./prune/find-exceptions.js";
export type { OverrideOptions } from "./prune/overrides.js";
export { SuppressionFinder, type SuppressionCount } from "./prune/suppressions.js";
export type { Unjudged } from "./prune/unjudged.js";
export { Runner, threadCount, type Progress, type RunnerOptions } from "./runner.js";
export { bestFirst, markBest, MOST_BEST, possibleBugsAmong } from "./suggest/best.js";
export type { Skipped } from "./suggest/candidates.js";
export { createSearches } from "./suggest/create-searches.js";
export { Fixers } from "./suggest/fixers.js";
export { learn } from "./suggest/learn.js";
export { noteDeprecated, noteUndeclared, noteUnlisted } from "./suggest/notes.js";
export { findPresets } from "./suggest/presets/find.js";
export {
  PresetTrials,
  toPresetSuggestion,
  type OffReason,
  type PresetChoice,
  type PresetSuggestion,
} from "./suggest/presets/judge.js";
export { createStarter, type Starter } from "./suggest/starter/starter.js";
export { VERDICTS, type Choice, type Suggestion, type Verdict } from "./suggest/suggestion.js";
export { chooseSuggestions } from "./suggest/verdicts.js";
export type { HarmfulFix, NewRules } from "./try-fixes.js";
export type { LintTarget, RuleTrial } from "./types.js";
