// Decides from what is known about a rule, before it has run, whether the rule is worth recommending.
import type { Scope } from "../../core/config/index.js";
import type { Rule } from "../../core/eslint/index.js";
import {
  areMostlyTypeScript,
  catchesBugs,
  isCheckedByTypeScript,
  isMatterOfTaste,
} from "../../core/knowledge/index.js";
import { isLayout, type SourceProject } from "../../core/lint/index.js";
import { getNested, isOn, parseRuleValue } from "../../core/util/index.js";

/** A rule with more violations than this has found a habit of the project, rather than possible bugs. */
export const MAX_BUG_VIOLATIONS = 5;

export function isMostlyTypeScript(scopes: readonly Scope[], { files }: SourceProject): boolean {
  const chosenFiles = files.filter(({ scope, isChosen }) => isChosen && scopes.includes(scope));
  return chosenFiles.length > 0 && areMostlyTypeScript(chosenFiles.map(({ file }) => file));
}

function isInStrictPreset(rule: Rule): boolean {
  const declared = rule.meta.docs?.recommended;
  if (declared === "strict" || getNested(declared, "strict") !== undefined) return true;
  const entry = getNested(rule.pluginObject, "configs", "strict", "rules", rule.id);
  return entry !== undefined && isOn(parseRuleValue(entry));
}

/** Whether the rule is known to catch bugs, or is in its plugin's recommended or strict preset. */
export function isEndorsed(rule: Rule): boolean {
  return catchesBugs(rule.id) || rule.recommended || isInStrictPreset(rule);
}

/** Whether the rule's reports are useful: it is not deprecated, a matter of taste, or a check that TypeScript makes. */
export function isInformative(rule: Rule, scopes: readonly Scope[], project: SourceProject): boolean {
  if (rule.deprecated || isLayout(rule) || isMatterOfTaste(rule)) return false;
  return !isCheckedByTypeScript(rule) || !isMostlyTypeScript(scopes, project);
}
