export { lintContained } from "./contained.js";
export { RuleProber, type ProbedRule, type ProbeResult } from "./probe.js";
