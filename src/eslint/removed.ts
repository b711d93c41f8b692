import { successorsOfLayoutRule, successorsOfRemovedRule } from "../knowledge/index.js";
import { dig, isList, isText } from "../shared/index.js";
import type { Installation } from "./installation.js";
import { pluginNameOf } from "./names.js";
import type { Replacement, Rule } from "./rules.js";

/** The successors of a rule that was removed; `undefined` if no such rule is known. */
export function successorsOfRemoved(eslint: Installation, id: string): string[] | undefined {
  const successors = dig(eslint.require("./conf/replacements.json"), "rules", id);
  return isList(successors) ? successors.filter(isText) : successorsOfRemovedRule(id)?.slice();
}

/** ESLint 8 deprecated its layout rules in favour of a plugin, and does not say so in their metadata. */
export function successorsOfDeprecated(eslint: Installation, rule: Rule): Replacement[] {
  const declared = rule.replacements;
  if (eslint.major > 8 || rule.plugin !== null || !rule.deprecated || declared.length > 0) return declared;
  return successorsOfLayoutRule(rule.name).map((successor) => ({
    id: `${pluginNameOf(successor.package)}/${successor.name}`,
    package: successor.package,
  }));
}
