import type { Scope } from "../../core/config/index.js";
import type { Rule } from "../../core/eslint/index.js";
import { areMostlyTypeScript, catchesBugs, isCheckedByTypeScript, isTaste } from "../../core/knowledge/index.js";
import { isLayout, type SourceProject } from "../../core/lint/index.js";
import { dig, isOn, parseRuleValue } from "../../core/util/index.js";

/** With more violations than this, a rule is at odds with a habit of the project, and has found no slip. */
export const FEW_VIOLATIONS = 5;

export function isMostlyTypeScript(scopes: readonly Scope[], { files }: SourceProject): boolean {
  const within = files.filter(({ scope, isChosen }) => isChosen && scopes.includes(scope));
  return within.length > 0 && areMostlyTypeScript(within.map(({ file }) => file));
}

function isInStrictPreset(rule: Rule): boolean {
  const declared = rule.meta.docs?.recommended;
  if (declared === "strict" || dig(declared, "strict") !== undefined) return true;
  const entry = dig(rule.home, "configs", "strict", "rules", rule.id);
  return entry !== undefined && isOn(parseRuleValue(entry));
}

/** Whether it catches bugs, or its plugin's recommended or strict preset has it. */
export function isEndorsed(rule: Rule): boolean {
  return catchesBugs(rule.id) || rule.recommended || isInStrictPreset(rule);
}

/** Whether its reports would tell the project anything: they are no matter of taste, and no compiler makes them. */
export function isTelling(rule: Rule, scopes: readonly Scope[], project: SourceProject): boolean {
  if (rule.deprecated || isLayout(rule) || isTaste(rule)) return false;
  return !isCheckedByTypeScript(rule) || !isMostlyTypeScript(scopes, project);
}
