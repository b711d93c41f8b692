export { codeBlockPathsOf } from "./code-blocks.js";
export { describeNewProblem, findNewProblems, takeBaseline, type Baseline } from "./compare-lint.js";
export { ConfigLinter } from "./config-linter.js";
export {
  DirectiveFinder,
  mayHaveDirectives,
  replaceSpans,
  type Directive,
  type RuleMention,
  type TextReplacement,
} from "./directives.js";
export { Evidence, type LintQuestion } from "./evidence.js";
export { fixFile } from "./fix-file.js";
export { fixInPasses } from "./fix.js";
export { runBatch } from "./jobs.js";
export {
  failureOf,
  MAX_LOCATIONS,
  NO_VIOLATIONS,
  type FileTally,
  type Measurement,
  type Tally,
} from "./measurement.js";
export { RuleProber, type ProbedRule, type ProbeResult } from "./probe.js";
export {
  countProblems,
  problemIncreases,
  ruleOfKey,
  ruleOfMessage,
  UNUSED_DIRECTIVE,
  withoutRules,
} from "./problems.js";
export {
  globsOfPaths,
  listLintableFiles,
  toLintTarget,
  type LintTarget,
  type ProjectFile,
  type ProjectFiles,
} from "./project-files.js";
export { loadProject, type PathOptions, type SourceProject } from "./project.js";
export { Runner, threadCount, type Progress, type RunnerOptions } from "./runner.js";
export { SideLinter, toReportedMessage, type ReportedMessage, type SideLintResult } from "./side-linter.js";
export { countOfEntry, findSuppressions, printSuppressions, type SuppressionsFile } from "./suppressions.js";
export { isLayout, Surroundings } from "./surroundings.js";
export { scopeIdOf, type RuleTrial, type ScopeId, type Variant } from "./trials.js";
export type { HarmfulFix, NewRules } from "./try-fixes.js";
export { contextWith, NOOP_RULE } from "./wrap-rule.js";
