import type { Location, ResolvedConfig } from "../../core/config/index.js";
import type { RuleValue, Value } from "../../core/util/index.js";
import type { OptionSearch } from "./search/option-search.js";

/** From the cheapest to adopt to the most expensive. */
export const VERDICTS = ["free", "fixable", "near", "rest"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Suggestion {
  rule: string;
  value: Value;
  files: string[];
  /** The exact number of violations. */
  violations: number;
  /** Whether the rule has violations, and each has an autofix. */
  fixable: boolean;
  /**
   * Whether the rule has a fixer that is known to keep behaviour, types and comments.
   * Any other fixer runs only if the `rule` option names the rule in full.
   */
  vetted: boolean;
  verdict: Verdict;
  /** Whether the rule is one of the few that are most worth adopting, and no suggested preset has it. */
  best: boolean;
  /** Up to twenty of the violations. In Markdown, lines count from the start of the file, not of the code block. */
  locations: Location[];
  description: string | null;
  config: string;
}

export function needsUnvettedFixer({ verdict, vetted }: Suggestion): boolean {
  return verdict === "fixable" && !vetted;
}

/** A suggestion, with what is needed to adopt it. */
export interface Choice {
  suggestion: Suggestion;
  value: RuleValue;
  search: OptionSearch;
  config: ResolvedConfig;
}
