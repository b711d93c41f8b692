export { lintContained } from "./contained.js";
export { findThrowing } from "./find-throwing.js";
export { RuleProber, type ProbedRule, type ProbeResult } from "./probe.js";
export { contextWith, wrapRule } from "./wrap-rule.js";
