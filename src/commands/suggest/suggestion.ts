import type { Location, ResolvedConfig } from "../../core/config/index.js";
import type { RuleValue, Value } from "../../core/util/index.js";
import type { OptionSearch } from "./search/option-search.js";

export const VERDICTS = ["free", "fixable", "near", "rest"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Suggestion {
  rule: string;
  value: Value;
  files: string[];
  /** Exact. */
  violations: number;
  /** It has violations, and each has an autofix. */
  fixable: boolean;
  /** It has a fixer that keeps behaviour, types and comments. Any other runs only if `rule` names it in full. */
  vetted: boolean;
  verdict: Verdict;
  /** It is among the few rules that are worth adopting unasked, and no suggested preset has it. */
  best: boolean;
  /** Up to twenty of the violations. In Markdown, the lines are those of the file. */
  locations: Location[];
  description: string | null;
  config: string;
}

/** A suggestion, with what is needed to adopt it. */
export interface Choice {
  suggestion: Suggestion;
  value: RuleValue;
  search: OptionSearch;
  config: ResolvedConfig;
}
