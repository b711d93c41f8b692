export { blocksOf } from "./blocks.js";
export { lintContained } from "./contained.js";
export { findThrowing } from "./find-throwing.js";
export { RuleProber, type ProbedRule, type ProbeResult } from "./probe.js";
export { contextWith, wrapRule } from "./wrap-rule.js";
export { runCommand, type CommandResult } from "./command.js";
export {
  applySuppressions,
  countOfEntry,
  findSuppressions,
  isSuppressed,
  printSuppressions,
  suppressedByFile,
  unsuppressedReports,
  type SuppressedCounts,
  type Suppressions,
} from "./suppressions.js";
