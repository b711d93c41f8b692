import type { Handling } from "../../core/oxlint/index.js";
import type { RuleValue } from "../../core/util/index.js";

/** About all that is handed over. `ignored` are the files that eslint-plugin-oxlint also takes from ESLint. */
export interface WholeGap {
  why: "not-installed" | "not-run" | "skips" | "ignored";
  rules: number;
}

/** About one rule. `wanted` is what ESLint would ask for. */
export type RuleGap = Pick<Handling, "place"> &
  (
    | Exclude<Handling, { why: "runs" | "skips" }>
    | { why: "milder" }
    | { why: "laxer"; value: RuleValue; wanted: RuleValue }
  );

export interface Unenforced {
  gap: WholeGap | RuleGap;
  /** Absolute. */
  files: string[];
}
