import type { ResolvedConfig } from "../config/index.js";

/** Why the scopes may not show all that some rules do. */
export type Uncertainty = "overlaps" | "function";

export const UNCERTAINTY_MESSAGES: Record<Uncertainty, string> = {
  overlaps: "the globs of its layers overlap in more ways than can be tried",
  function: "a function in `files` or `ignores` hides where its layers apply",
};

/** Whether the scopes hold each change of value that leaving some settings out would make, severity and options together. */
export function showsEveryValue(rules: readonly string[], config: ResolvedConfig): boolean {
  const coverage = config.examineRules(...rules);
  // With options in some settings only, a value comes from two layers, and a change of it from up to four.
  const forms = new Set(rules.flatMap((id) => config.settingsOf(id)).map(({ value }) => value.options.length > 0));
  return coverage === "all" || (coverage === "pairs" && forms.size < 2);
}

/** What keeps an edit of these rules from being proved on every path. */
export function findUncertainty(rules: readonly string[], config: ResolvedConfig): Uncertainty | undefined {
  if (rules.some((id) => config.layersDeciding(id).some(({ selector }) => selector.opaque))) return "function";
  if (rules.some((id) => config.hidesOverlapsOf(id))) return "function";
  return showsEveryValue(rules, config) ? undefined : "overlaps";
}
