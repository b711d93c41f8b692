export { blocksOf } from "./code-blocks.js";
export { describeNewProblem, findNewProblems, takeBaseline, type Baseline } from "./compare-lint.js";
export { ConfigLinter } from "./config-linter.js";
export {
  DirectiveFinder,
  IDLE_RULE,
  mayHaveDirectives,
  replaceSpans,
  type Directive,
  type Mention,
  type Replacement,
} from "./directives.js";
export { Evidence, type Question } from "./evidence.js";
export { fixFile } from "./fix-file.js";
export { fixInPasses } from "./fix.js";
export { runBatch } from "./jobs.js";
export { RuleProber, type ProbedRule, type ProbeResult } from "./probe.js";
export { countProblems, increases, ruleOfKey, ruleOfMessage, UNUSED_DIRECTIVE, withoutRules } from "./problems.js";
export { filesIfAny, globsOfPaths, toLintTarget, type ProjectFile, type ProjectFiles } from "./project-files.js";
export { loadProject, type PathOptions, type SourceProject } from "./project.js";
export { Runner, threadCount, type Progress, type RunnerOptions } from "./runner.js";
export { SideLinter, toReported, type Linted, type Reported } from "./side-linter.js";
export { countOfEntry, findSuppressions, printSuppressions, type Suppressions } from "./suppressions.js";
export { isLayout, Surroundings } from "./surroundings.js";
export type { HarmfulFix, NewRules } from "./try-fixes.js";
export {
  failureOf,
  MOST_LOCATIONS,
  NO_VIOLATIONS,
  scopeIdOf,
  type FileTally,
  type LintTarget,
  type Measurement,
  type RuleTrial,
  type ScopeId,
  type Tally,
  type Variant,
} from "./types.js";
export { contextWith } from "./wrap-rule.js";
